package main

// peers is what others score on a track; page.md.tmpl says how those were measured.
type peers struct {
	track                        string
	baseline, aml, logMap, other string
	// entailed says that the references hold what follows from the equivalences.
	entailed bool
}

func published() []peers {
	return []peers{
		{"anatomy", "0.768", "0.894", "0.881", "AML 0.944 with background ontologies", false},
		{"conference", "0.579", "0.739", "0.677", "GraphMatcher 0.78, trained on the references", false},
		{"benchmark2008", "0.615", "", "", "Lily 0.92", false},
		{"foam", "0.608", "0.716", "0.557", "", false},
		{"pr2010", "0", "0.567", "0", "PARIS 0.767", false},
		{"im2016", "0.008", "timed out", "", "on SPIMBENCH alone, AML 0.92 and RiMOM 0.99", false},
		{"dh", "0.551", "", "", "Matcha 0.607", false},
		{"mse", "0.449", "0.475", "0.459", "Matcha 0.18, 0.34 and 0.92 by case", false},
		{"commonkg", "0.829", "timed out", "", "LLMs4OM 0.94 and 0.92 by case", false},
		{"oriented2011", "0.543", "", "", "", true},
		{"thesauri2007", "0.700", "", "", "", false},
	}
}
