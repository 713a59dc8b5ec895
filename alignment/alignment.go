// Package alignment holds correspondences between two ontologies, with their
// reasons, and reads and writes them in the formats of the field.
package alignment

import "strings"

// Relation says how a correspondence's source entity stands to its target entity.
type Relation string

// The relations, spelled as in the Alignment format.
const (
	Equivalent   Relation = "="
	Narrower     Relation = "<" // the source is the subclass or subproperty
	Broader      Relation = ">" // the source is the superclass or superproperty
	Incompatible Relation = "%"
	Unknown      Relation = "?" // in a reference: neither right nor wrong
)

// Kind is the sort of an entity. It is empty where a file does not say.
type Kind string

// The kinds of entity.
const (
	Class          Kind = "class"
	Concept        Kind = "concept" // a SKOS concept, matched like a class
	ObjectProperty Kind = "object property"
	DataProperty   Kind = "data property"
	Individual     Kind = "individual"
)

// Entity is one end of a correspondence.
type Entity struct {
	IRI   string `json:"iri"`
	Label string `json:"label,omitempty"`
	Kind  Kind   `json:"kind,omitempty"`
}

// Name returns an entity's label, or else the last part of its IRI.
func (e Entity) Name() string {
	if e.Label != "" {
		return e.Label
	}
	if local := e.IRI[strings.LastIndexAny(e.IRI, "#/")+1:]; local != "" {
		return local
	}
	return e.IRI
}

// Evidence is one reason for or against a correspondence.
type Evidence struct {
	// Source is a short name for the kind of evidence, such as "names".
	Source string `json:"source"`
	// Score is its strength, from 0 to 1.
	Score float64 `json:"score"`
	// Detail says it in words.
	Detail string `json:"detail,omitempty"`
	// Weight is its term in the log-odds of the pair: the confidence is the logistic
	// function of the weights' sum. It is 0 under the published profiles.
	Weight float64 `json:"weight,omitempty"`
}

// Correspondence relates an entity of the source ontology to one of the target.
type Correspondence struct {
	Source   Entity   `json:"source"`
	Target   Entity   `json:"target"`
	Relation Relation `json:"relation"`
	// Confidence, from 0 to 1, estimates the chance that it is right.
	Confidence float64 `json:"confidence"`
	// Order is its place in the order of merges, from 1; 0 if unknown.
	Order    int        `json:"order,omitempty"`
	Evidence []Evidence `json:"evidence,omitempty"`
	// Confirmed says that a person decided on it.
	Confirmed bool `json:"confirmed,omitempty"`
}

// Mirror returns the correspondence as seen from the other ontology.
func (c Correspondence) Mirror() Correspondence {
	c.Source, c.Target = c.Target, c.Source
	switch c.Relation {
	case Narrower:
		c.Relation = Broader
	case Broader:
		c.Relation = Narrower
	}
	return c
}

// Ontology identifies one side of an alignment. Either field may be empty.
type Ontology struct {
	IRI      string `json:"iri,omitempty"`
	Location string `json:"location,omitempty"`
}

// Alignment is a set of correspondences between two ontologies.
type Alignment struct {
	Source, Target  Ontology
	Correspondences []Correspondence
	// Rejected holds the pairs that a person denied, as a decisions file does.
	Rejected []Correspondence
}
