package owlrdf

import (
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
)

// sort is a set of the kinds of Value. A Value has one; a parameter may admit several.
type sort uint32

const (
	class sort = 1 << iota // the first six are the kinds of entity
	dataRange
	objectProperty
	dataProperty
	annotationProperty
	individual

	iri
	anonymous
	literal
	count
	inverse
	chain
	keys
	facet
	annotation
	variable
	atom
	atoms
	axiom

	entity = iri - 1
	// role is an object property or the inverse of one.
	role = objectProperty | inverse
	// someone is an individual with or without a name.
	someone = individual | anonymous
)

var sortNames = [...]string{
	"a class", "a data range", "an object property", "a data property", "an annotation property", "an individual",
	"an IRI", "an anonymous individual", "a literal", "a cardinality", "an inverse property", "a property chain",
	"a list of keys", "a facet", "an annotation", "a variable", "an atom", "a list of atoms", "an axiom",
}

// String names the first kind in the set.
func (s sort) String() string {
	for i, name := range sortNames {
		if s&(1<<i) != 0 {
			return name
		}
	}
	return "nothing"
}

// check holds the arguments against a construct's parameters.
func (m *Mapper) check(name string, r construct, args []Value) {
	if len(args) < len(r.parameters) {
		m.failf("%s lacks %s as argument %d", name, r.parameters[len(args)], len(args)+1)
	}
	for i := 0; i < len(args) && m.err == nil; i++ {
		want := r.more
		if i < len(r.parameters) {
			want = r.parameters[i]
		} else if i == len(r.parameters) {
			want |= r.optional
		}
		if want == 0 {
			m.failf("%s has too many arguments", name)
		} else if !m.admit(&args[i], want) {
			m.failf("argument %d of %s is %s, not %s", i+1, name, args[i].sort, want)
		}
	}
}

// admit reports whether v suits a parameter. A bare IRI takes the kind of entity
// that the parameter asks for and is declared so, since triples would not show it.
func (m *Mapper) admit(v *Value, want sort) bool {
	kind := want & entity
	if v.sort == iri && want&iri == 0 && kind != 0 && kind&(kind-1) == 0 {
		v.sort = kind
		m.declare(v.Term, kind)
	}
	return v.sort&want != 0
}

func declaredAs(kind sort) rdf.Term {
	switch kind {
	case class:
		return rdf.OWLClass
	case dataRange:
		return rdf.RDFSDatatype
	case objectProperty:
		return rdf.OWLObjectProperty
	case dataProperty:
		return rdf.OWLDatatypeProperty
	case annotationProperty:
		return rdf.OWLAnnotationProperty
	}
	return rdf.OWLNamedIndividual
}

var reserved = []string{rdf.NamespaceRDF, rdf.NamespaceRDFS, rdf.NamespaceOWL, rdf.NamespaceXSD}

func (m *Mapper) declare(t rdf.Term, kind sort) {
	if missing := int(t) + 1 - len(m.declared); missing > 0 {
		m.declared = append(m.declared, make([]uint8, missing)...)
	}
	if m.declared[t]&uint8(kind) != 0 {
		return
	}
	m.declared[t] |= uint8(kind)
	if !slices.ContainsFunc(reserved, func(namespace string) bool { return strings.HasPrefix(m.b.Text(t), namespace) }) {
		m.b.Add(t, rdf.RDFType, declaredAs(kind))
	}
}

func (m *Mapper) isDeclared(t rdf.Term, kind sort) bool {
	return int(t) < len(m.declared) && m.declared[t]&uint8(kind) != 0
}

// IsObjectProperty reports whether t has been declared or used as one so far.
func (m *Mapper) IsObjectProperty(t rdf.Term) bool {
	return m.isDeclared(t, objectProperty) || t == rdf.OWLTopObjectProperty || t == rdf.OWLBottomObjectProperty
}

// IsDataProperty reports whether t has been declared or used as one so far.
func (m *Mapper) IsDataProperty(t rdf.Term) bool {
	return m.isDeclared(t, dataProperty) || t == rdf.OWLTopDataProperty || t == rdf.OWLBottomDataProperty
}

// IsDatatype reports whether t is a built-in datatype, or has been declared or used as one so far.
func (m *Mapper) IsDatatype(t rdf.Term) bool {
	return m.isDeclared(t, dataRange) || strings.HasPrefix(m.b.Text(t), rdf.NamespaceXSD) ||
		t == rdf.RDFSLiteral || t == rdf.RDFPlainLiteral || t == rdf.RDFXMLLiteral || t == rdf.RDFLangString
}
