// Package owl is the model that everything else works on: an immutable, indexed
// ontology with integer ids, made from an RDF graph by [Build].
//
// Nothing in the model depends on the order of the input. Ids follow the order of
// the graph's terms, so they may fix an order of work but must never decide a match. Slices
// that methods return belong to the model and must not be changed.
package owl

import (
	"iter"
	"sort"
	"sync"

	"github.com/iliads/iliads/internal/rdf"
)

// ID numbers an entity within one ontology, from 0 to Len()-1. The entities of a
// kind are consecutive. An IRI that is used as two kinds is two entities.
// owl:Thing, owl:Nothing and the other built-in terms are not entities.
type ID int32

// None is no entity.
const None ID = -1

// Kind is the sort of an entity. A SKOS concept is a Class.
type Kind uint8

// The kinds of entity, in the order of their ids.
const (
	Class Kind = iota
	ObjectProperty
	DataProperty
	Individual
	kindCount
)

// IsProperty reports whether k is either kind of property.
func (k Kind) IsProperty() bool { return k == ObjectProperty || k == DataProperty }

func (k Kind) String() string {
	return [...]string{"class", "object property", "data property", "individual"}[k]
}

// Flags are facts about an entity that take one bit.
type Flags uint16

// The flags. Those from Functional on are the characteristics of properties.
const (
	// Described marks an entity about which the ontology states more than its kind.
	Described Flags = 1 << iota
	// Declared marks an entity whose kind is stated, not recognised by use.
	Declared
	// Anonymous marks an individual that is a blank node. It has no IRI, and is
	// evidence but never part of a correspondence.
	Anonymous
	Deprecated
	// ContextOnly marks an entity that its publisher excludes from alignments.
	ContextOnly
	// Concept marks a class that is a SKOS concept: its hierarchy is not logical.
	Concept
	Functional
	InverseFunctional
	Transitive
	Symmetric

	Characteristics = Functional | InverseFunctional | Transitive | Symmetric
)

// Literal numbers a literal within one ontology. Equal literals have equal numbers.
type Literal = rdf.Term

// Fact is one property value of an individual: another individual, or, if Object
// is None, the literal Value.
type Fact struct {
	Property, Object ID
	Value            Literal
}

// Link is one step through a property to another entity. Property is None for
// skos:related.
type Link struct{ Property, Entity ID }

// Skipped counts the uses of a construct that the model does not hold. The
// triples stay in the graph, and are written back with it.
type Skipped struct {
	Construct string
	Count     int
	// Logical says that the construct could make the ontology inconsistent.
	Logical bool
}

// Ontology is safe for concurrent use.
type Ontology struct {
	graph    *rdf.Graph
	iri      string
	location string
	terms    []rdf.Term
	flags    []Flags
	first    [kindCount + 1]ID
	skipped  []Skipped

	axioms      []Axiom
	expressions []Expression
	lists       [][]Expr
	roleLists   [][]Role
	ruleBodies  [][]ID
	// omitsAxioms and omitsAssertions say what only the Logical view holds.
	omitsAxioms, omitsAssertions bool

	names, notes, references table[Name]
	parents, children        table[ID]
	equivalents, inverses    table[ID]
	types, instances         table[ID]
	domains, ranges          table[ID]
	domainOf, rangeOf        table[ID]
	facts                    table[Fact]
	incoming                 table[Link]
	links, backlinks         table[Link]
	axiomsOf                 table[int32]

	// derived holds what Derived has built.
	derived sync.Map
}

// Graph returns every triple that was read.
func (o *Ontology) Graph() *rdf.Graph { return o.graph }

// OntologyIRI returns the ontology's own IRI, or "" if it states none.
func (o *Ontology) OntologyIRI() string { return o.iri }

// Location returns the name of the file that the ontology came from.
func (o *Ontology) Location() string { return o.location }

// Skipped lists what the model does not hold, sorted by construct.
func (o *Ontology) Skipped() []Skipped { return o.skipped }

// Len returns the number of entities.
func (o *Ontology) Len() int { return len(o.terms) }

// Span returns the ids of a kind: from first up to, but not including, end.
func (o *Ontology) Span(k Kind) (first, end ID) { return o.first[k], o.first[k+1] }

// Count returns the number of entities of a kind.
func (o *Ontology) Count(k Kind) int { return int(o.first[k+1] - o.first[k]) }

// All yields the entities of a kind.
func (o *Ontology) All(k Kind) iter.Seq[ID] {
	return func(yield func(ID) bool) {
		for e := o.first[k]; e < o.first[k+1]; e++ {
			if !yield(e) {
				return
			}
		}
	}
}

// Kind returns the sort of entity that e is.
func (o *Ontology) Kind(e ID) Kind {
	k := Class
	for e >= o.first[k+1] {
		k++
	}
	return k
}

// Flags returns all of an entity's flags.
func (o *Ontology) Flags(e ID) Flags { return o.flags[e] }

// Is reports whether e has any of the flags.
func (o *Ontology) Is(e ID, f Flags) bool { return o.flags[e]&f != 0 }

// Term returns the entity's node in the graph.
func (o *Ontology) Term(e ID) rdf.Term { return o.terms[e] }

// IRI returns the entity's IRI, or "" for an anonymous individual.
func (o *Ontology) IRI(e ID) string { return o.graph.Text(o.terms[e]) }

// Entity returns the entity of a kind that a graph node stands for, or None.
func (o *Ontology) Entity(t rdf.Term, k Kind) ID {
	terms := o.terms[o.first[k]:o.first[k+1]]
	i := sort.Search(len(terms), func(i int) bool { return terms[i] >= t })
	if i == len(terms) || terms[i] != t {
		return None
	}
	return o.first[k] + ID(i)
}

// Lookup returns the entities that have an IRI, at most one of each kind.
func (o *Ontology) Lookup(iri string) []ID {
	var found []ID
	t := o.graph.Lookup(iri)
	for k := range kindCount {
		if e := o.Entity(t, k); e != None {
			found = append(found, e)
		}
	}
	return found
}

// Text returns a literal's lexical form.
func (o *Ontology) Text(l Literal) string { return o.graph.Text(l) }

// Language returns a literal's language tag in lower case, or "".
func (o *Ontology) Language(l Literal) string { return o.graph.Language(l) }

// Datatype returns the IRI of a literal's datatype.
func (o *Ontology) Datatype(l Literal) string { return o.graph.Text(o.graph.Datatype(l)) }

// Parents returns the stated named superclasses, broader concepts or
// superproperties of e, with the named conjuncts of a class's definition. The
// hierarchy may hold cycles.
func (o *Ontology) Parents(e ID) []ID { return o.parents.row(e) }

// Children is the reverse of Parents.
func (o *Ontology) Children(e ID) []ID { return o.children.row(e) }

// Equivalents returns the entities stated to be equivalent to, or the same as, e.
func (o *Ontology) Equivalents(e ID) []ID { return o.equivalents.row(e) }

// Inverses returns the stated inverses of a property.
func (o *Ontology) Inverses(p ID) []ID { return o.inverses.row(p) }

// Types returns the named classes that an individual is stated to be in.
func (o *Ontology) Types(i ID) []ID { return o.types.row(i) }

// Instances is the reverse of Types.
func (o *Ontology) Instances(c ID) []ID { return o.instances.row(c) }

// Domains returns the named classes in a property's domain, those inside unions
// and intersections included. Axioms has the exact form.
func (o *Ontology) Domains(p ID) []ID { return o.domains.row(p) }

// Ranges is Domains for the range of an object property.
func (o *Ontology) Ranges(p ID) []ID { return o.ranges.row(p) }

// DomainOf is the reverse of Domains.
func (o *Ontology) DomainOf(c ID) []ID { return o.domainOf.row(c) }

// RangeOf is the reverse of Ranges.
func (o *Ontology) RangeOf(c ID) []ID { return o.rangeOf.row(c) }

// Facts returns an individual's property values, sorted by property.
func (o *Ontology) Facts(i ID) []Fact { return o.facts.row(i) }

// Incoming returns the property and subject of each fact whose object is i, ordered by property.
func (o *Ontology) Incoming(i ID) []Link { return o.incoming.row(i) }

// Links returns what a class is tied to outside the hierarchy: the named fillers
// of its restrictions, such as "part of some heart", and related concepts. Entity
// is None for a restriction without a named filler.
func (o *Ontology) Links(c ID) []Link { return o.links.row(c) }

// Backlinks is the reverse of Links. For a property it returns the classes that
// are restricted on it.
func (o *Ontology) Backlinks(e ID) []Link { return o.backlinks.row(e) }
