// Package owlrdf is the W3C's mapping of OWL 2 to RDF graphs, with SWRL rules. A
// reader names each construct as functional syntax does, innermost first, and its
// triples are added at once, so no document is held as a tree.
package owlrdf

import (
	"fmt"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax/scan"
)

// Value is an argument or the result of a construct.
type Value struct {
	// Term is its node in the graph. For an annotation or an inverse it is the property.
	Term rdf.Term
	sort sort
	// object is an annotation's value.
	object rdf.Term
	// members are the parts of a list, or an annotation's own annotations.
	members []Value
}

// Named returns the Value of an IRI, whose kind follows from where it is used.
func Named(t rdf.Term) Value { return Value{Term: t, sort: iri} }

// Literal returns the Value of a literal.
func Literal(t rdf.Term) Value { return Value{Term: t, sort: literal} }

// IsLiteral reports whether v is a literal.
func (v Value) IsLiteral() bool { return v.sort == literal }

// IsIRI reports whether v is a bare IRI.
func (v Value) IsIRI() bool { return v.sort == iri }

// Mapper maps one document. The first fault sticks, and later calls do nothing.
type Mapper struct {
	b        *rdf.Builder
	ontology rdf.Term
	prefixes map[string]string
	blanks   map[string]rdf.Term
	// declared has, for each term, a bit for each sort that it has been used as.
	declared []uint8
	// related holds the symmetric relations between names.
	related map[rdf.Triple]bool
	buffer  []byte
	err     error
}

// New returns a Mapper that knows the standard prefixes.
func New(b *rdf.Builder) *Mapper {
	return &Mapper{b: b, blanks: map[string]rdf.Term{}, related: map[rdf.Triple]bool{}, prefixes: map[string]string{
		"rdf": rdf.NamespaceRDF, "rdfs": rdf.NamespaceRDFS, "owl": rdf.NamespaceOWL, "xsd": rdf.NamespaceXSD,
	}}
}

// Err returns the first fault. It has no position, which the reader adds.
func (m *Mapper) Err() error { return m.err }

func (m *Mapper) failf(format string, args ...any) Value {
	if m.err == nil {
		m.err = fmt.Errorf(format, args...)
	}
	return Value{}
}

// Prefix declares an abbreviation, whose name has no colon.
func (m *Mapper) Prefix(name, namespace string) {
	m.prefixes[strings.Clone(name)] = strings.Clone(namespace)
	m.b.Prefix(name, namespace)
}

// Expand returns the IRI of a prefixed name, or the anonymous individual of _:label.
// A name without a colon has the empty prefix.
func (m *Mapper) Expand(name string) Value {
	prefix, local, ok := strings.Cut(name, ":")
	if !ok {
		prefix, local = "", name
	}
	if prefix == "_" {
		return m.Anonymous(local)
	}
	namespace, ok := m.prefixes[prefix]
	if !ok {
		return m.failf("the prefix of %s is not declared", scan.Quote(name))
	}
	m.buffer = append(append(m.buffer[:0], namespace...), local...)
	return Named(m.b.IRIBytes(m.buffer))
}

// Anonymous returns the anonymous individual that has a label in this document.
func (m *Mapper) Anonymous(label string) Value {
	if m.blanks[label] == rdf.None {
		m.blanks[strings.Clone(label)] = m.b.Blank()
	}
	return Value{Term: m.blanks[label], sort: anonymous}
}

// Count returns the Value of a cardinality.
func (m *Mapper) Count(digits string) Value {
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		return m.failf("the cardinality %s is not a whole number", scan.Quote(digits))
	}
	return Value{Term: m.b.Literal(digits, rdf.XSDNonNegativeInteger), sort: count}
}

// Ontology starts the ontology. Either IRI may be rdf.None.
func (m *Mapper) Ontology(name, version rdf.Term) {
	if m.ontology = name; name == rdf.None {
		m.ontology = m.b.Blank()
	}
	m.b.Add(m.ontology, rdf.RDFType, rdf.OWLOntology)
	if version != rdf.None {
		m.b.Add(m.ontology, rdf.OWLVersionIRI, version)
	}
}

// State takes what stands directly in the ontology: an axiom, an import or an annotation.
func (m *Mapper) State(v Value) {
	switch v.sort {
	case axiom:
	case annotation:
		m.annotate(m.ontology, []Value{v})
	default:
		m.failf("expected an axiom, found %s", v.sort)
	}
}

// Apply maps one construct, whose annotations come first. It may change args.
func (m *Mapper) Apply(name string, args ...Value) Value {
	r, ok := constructs[name]
	if !ok {
		return m.failf("%s is not a construct of OWL 2", scan.Quote(name))
	}
	c := call{Mapper: m, args: args}
	for (r.result == axiom || r.result == annotation) && len(c.args) > 0 && c.args[0].sort == annotation {
		c.notes, c.args = args[:len(c.notes)+1], c.args[1:]
	}
	if m.check(name, r, c.args); m.err != nil {
		return Value{}
	}
	v := r.build(c)
	v.sort = r.result
	return v
}

// IsConstruct reports whether Apply knows a name.
func IsConstruct(name string) bool {
	_, ok := constructs[name]
	return ok
}

// annotate states annotations of a node, and those of the annotations in turn.
func (m *Mapper) annotate(node rdf.Term, notes []Value) {
	for _, note := range notes {
		m.add(rdf.OWLAnnotation, rdf.Triple{S: node, P: note.Term, O: note.object}, note.members)
	}
}

// add states a triple, with a node of the given class for its annotations if it has any.
func (m *Mapper) add(class rdf.Term, t rdf.Triple, notes []Value) {
	m.b.Add(t.S, t.P, t.O)
	if len(notes) > 0 {
		m.annotate(m.node(class, rdf.OWLAnnotatedSource, t.S, rdf.OWLAnnotatedProperty, t.P, rdf.OWLAnnotatedTarget, t.O).Term, notes)
	}
}

// node makes a blank node of a class, with predicates and objects in turn.
func (m *Mapper) node(class rdf.Term, pairs ...rdf.Term) Value {
	node := m.b.Blank()
	if class != rdf.None {
		m.b.Add(node, rdf.RDFType, class)
	}
	for i := 0; i < len(pairs); i += 2 {
		m.b.Add(node, pairs[i], pairs[i+1])
	}
	return Value{Term: node}
}
