package obograph

// The types mirror the OBO Graphs schema. Keys match fields in either case.

type document struct{ Graphs []graph }

type graph struct {
	ID                      string
	Meta                    meta
	Nodes                   []node
	Edges                   []edge
	EquivalentNodesSets     []equivalents
	LogicalDefinitionAxioms []definition
	DomainRangeAxioms       []domainAndRange
	PropertyChainAxioms     []chain
}

type node struct {
	ID, Lbl            string
	Type, PropertyType string
	Meta               meta
}

type edge struct {
	Sub, Pred, Obj string
	// Subj is what early versions call Sub.
	Subj string
	Meta *meta
}

type meta struct {
	Definition                           value
	Comments, Subsets                    []string
	Xrefs, Synonyms, BasicPropertyValues []value
	Version                              string
	Deprecated                           bool
}

type value struct {
	Pred, Val, SynonymType string
	Xrefs                  []string
}

type definition struct {
	DefinedClassID string
	GenusIDs       []string
	Restrictions   []*struct{ PropertyID, FillerID string }
}

type domainAndRange struct {
	PredicateID                   string
	DomainClassIDs, RangeClassIDs []string
	AllValuesFromEdges            []edge
}

type equivalents struct{ NodeIDs []string }

type chain struct {
	PredicateID       string
	ChainPredicateIDs []string
}
