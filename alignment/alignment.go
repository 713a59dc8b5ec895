// Package alignment holds correspondences between two ontologies, with their
// reasons, and reads and writes them in the formats of the field.
package alignment

import (
	"strings"

	"github.com/iliads/iliads/internal/sssom"
)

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
	// ID is the entity's identifier as its input writes it, such as a row's id. It may be empty.
	ID string `json:"id,omitempty"`
}

// Name returns an entity's label, or else its id or the last part of its IRI.
func (e Entity) Name() string {
	if e.Label != "" {
		return e.Label
	}
	if e.ID != "" {
		return e.ID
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
	// Predicate is the IRI of a predicate that no Relation stands for, such as skos:closeMatch;
	// Relation is then Unknown. In a rejected pair it is the one predicate that is denied, and
	// is empty if the pair is rejected in every relation.
	Predicate string `json:"predicate,omitempty"`
	// Provenance is nil unless a file states some.
	Provenance *Provenance `json:"provenance,omitempty"`
	// Rank is its place among the candidates of its source, from 1; 0 unless candidates were
	// asked for. A candidate that is not in the alignment has no Order.
	Rank int `json:"rank,omitempty"`
}

// Provenance is what a mapping file says of a correspondence's origin.
type Provenance struct {
	// Justification says how a matcher found it, as in "semapv:LexicalMatching". It is empty for a person's work.
	Justification string `json:"justification,omitempty"`
	// Author is an IRI or a name.
	Author  string `json:"author,omitempty"`
	Date    string `json:"date,omitempty"`
	Comment string `json:"comment,omitempty"`
}

// Mirror returns the correspondence as seen from the other ontology.
func (c Correspondence) Mirror() Correspondence {
	m := c.mapping(false).Mirror()
	c.Source, c.Target, c.Relation, c.Predicate = c.Target, c.Source, Relation(m.Relation), m.Predicate
	return c
}

func (c *Correspondence) mapping(rejected bool) sssom.Mapping {
	return sssom.Mapping{Subject: c.Source.IRI, Object: c.Target.IRI, Relation: string(c.Relation), Predicate: c.Predicate, Negated: rejected}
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
	// Complex holds the cells that relate expressions. Check, Repair and Merge use them.
	Complex []Complex
	// Rejected holds the pairs that a person denied, as a decisions file does.
	Rejected []Correspondence
	// NoMatch holds the entities that are known to have no partner, as SSSOM's NoTermFound
	// says. The other end of each has no IRI.
	NoMatch []Correspondence
	// Overview adds pictures and the unmatched entities to the HTML report. It may be nil.
	Overview *Overview

	// file is the table that it was read from, if any. It is never changed.
	file *sssom.Table
	// also holds the pairs whose rows stay although the alignment lacks them.
	also []Correspondence
	// inherited says that file is another alignment's.
	inherited bool
}

// Inherit makes a keep what the mapping file that from was read from says beside its pairs.
// Written as SSSOM, CSV, xlsx or JSON, a then has that file's metadata, and every cell of the rows
// that state one of a's pairs, one of also, or no pair at all. An alignment that was read inherits
// from its own file.
func (a *Alignment) Inherit(from *Alignment, also ...Correspondence) {
	a.file, a.also, a.inherited = from.file, also, true
}

// all yields the correspondences, then the rejected pairs, then the entities without a match,
// and whether each is rejected.
func (a *Alignment) all(yield func(c *Correspondence, rejected bool) bool) {
	for which, list := range [...][]Correspondence{a.Correspondences, a.Rejected, a.NoMatch} {
		for i := range list {
			if !yield(&list[i], which == 1) {
				return
			}
		}
	}
}
