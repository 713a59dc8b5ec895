package alignment

// Overview is what the HTML report shows beyond the pairs. No other format holds it.
type Overview struct {
	// Source and Target divide all the entities that could have had a partner.
	Source []Branch `json:"source"`
	Target []Branch `json:"target"`
	// LeftOut holds the vetoed pairs, and the best candidate of each entity without a partner.
	LeftOut []Exclusion `json:"leftOut,omitempty"`
}

// Branch is a part of a hierarchy.
type Branch struct {
	// Name is the label of the class at its top. It is empty for the entities in no other branch.
	Name    string   `json:"name"`
	Members []Entity `json:"members"`
}

// Exclusion is a pair that is not in the alignment, and why.
type Exclusion struct {
	Pair   Correspondence `json:"pair"`
	Reason string         `json:"reason"`
	// Vetoed says that the reasoner kept it out, because of Axioms.
	Vetoed bool     `json:"vetoed,omitempty"`
	Axioms []string `json:"axioms,omitempty"`
}
