// Package owl looks into an ontology, and builds one in memory.
//
// An [Ontology] comes from a [Builder], or from the Model method of one that package
// iliads loaded. It holds what is stated; package reasoner says what follows from that.
package owl

import (
	"iter"

	model "github.com/iliads/iliads/internal/owl"
)

// Ontology is a set of entities with what is stated about them. It never changes, and is
// safe for concurrent use.
type Ontology model.Ontology

// Entities yields every entity that has an IRI: the classes, then the object properties,
// the data properties and the individuals. Built-in terms such as owl:Thing are not
// entities. The order is the same for the same content.
func (o *Ontology) Entities() iter.Seq[Entity] {
	m := (*model.Ontology)(o)
	return func(yield func(Entity) bool) {
		for e := range model.ID(m.Len()) {
			if !m.Is(e, model.Anonymous) && !yield(Entity(m.Handle(e))) {
				return
			}
		}
	}
}

// Entity returns the entity that has an IRI. An IRI that is used in several ways is
// several entities, of which this is the first in the order of Entities.
func (o *Ontology) Entity(iri string) (e Entity, found bool) {
	m := (*model.Ontology)(o)
	if ids := m.Lookup(iri); len(ids) > 0 {
		return Entity(m.Handle(ids[0])), true
	}
	return Entity{}, false
}
