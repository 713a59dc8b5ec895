// Package oboowl holds what OBO files and OBO Graphs share on their way to OWL: the
// IRIs of identifiers and the annotation vocabulary.
package oboowl

import (
	"strings"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/owl/internal/syntax/owlrdf"
)

// The namespaces of OBO identifiers and of OBO's annotation properties.
const (
	Namespace  = rdf.NamespaceOBO
	Vocabulary = "http://www.geneontology.org/formats/oboInOwl#"
)

// Properties that both formats map to.
const (
	Label      = rdf.NamespaceRDFS + "label"
	Comment    = rdf.NamespaceRDFS + "comment"
	Deprecated = rdf.NamespaceOWL + "deprecated"
	Definition = Namespace + "IAO_0000115"
	Xref       = Vocabulary + "hasDbXref"
	Subset     = Vocabulary + "inSubset"
	// SynonymType annotates the assertion of a synonym.
	SynonymType = Vocabulary + "hasSynonymType"
)

// Mapper is an owlrdf.Mapper that also knows OBO identifiers.
type Mapper struct {
	*owlrdf.Mapper
	b *rdf.Builder
	// local is the namespace of identifiers that have no prefix.
	local  string
	spaces map[string]string
}

// New returns a Mapper that knows the prefixes which OBO files use without declaring them.
func New(b *rdf.Builder) *Mapper {
	return &Mapper{Mapper: owlrdf.New(b), b: b, spaces: map[string]string{
		"owl": rdf.NamespaceOWL, "rdf": rdf.NamespaceRDF, "rdfs": rdf.NamespaceRDFS, "xsd": rdf.NamespaceXSD,
		"skos": rdf.NamespaceSKOS, "obo": Namespace, "oboInOwl": Vocabulary, "foaf": "http://xmlns.com/foaf/0.1/",
		"dc": "http://purl.org/dc/elements/1.1/", "dcterms": "http://purl.org/dc/terms/",
	}}
}

// IsIRI reports whether an identifier is a whole IRI.
func IsIRI(id string) bool {
	scheme, rest, _ := strings.Cut(id, ":")
	return strings.HasPrefix(rest, "//") || scheme == "urn" || scheme == "mailto" || scheme == "file"
}

// SetLocal makes the identifiers without a prefix fragments of an IRI.
func (m *Mapper) SetLocal(iri string) { m.local = strings.TrimSuffix(iri, "#") + "#" }

// Space declares the namespace of a prefix.
func (m *Mapper) Space(prefix, namespace string) {
	m.spaces[prefix] = namespace
	m.b.Prefix(prefix, namespace)
}

// ID returns the IRI of an identifier, as the OWL API forms it.
func (m *Mapper) ID(id string) owlrdf.Value {
	id = strings.ReplaceAll(id, " ", "%20")
	prefix, local, prefixed := strings.Cut(id, ":")
	namespace, declared := m.spaces[prefix]
	switch {
	case !prefixed:
		return m.IRI(m.local + id)
	case declared:
		return m.IRI(namespace + local)
	case IsIRI(id):
		return m.IRI(id)
	case strings.Contains(local, "_"):
		return m.IRI(Namespace + prefix + "#_" + local)
	}
	return m.IRI(Namespace + prefix + "_" + local)
}

// IRI returns the Value of a whole IRI.
func (m *Mapper) IRI(iri string) owlrdf.Value { return owlrdf.Named(m.b.IRI(iri)) }

// Text returns a plain literal.
func (m *Mapper) Text(text string) owlrdf.Value { return m.Typed(text, rdf.XSDString) }

// Typed returns a literal of a datatype.
func (m *Mapper) Typed(text string, datatype rdf.Term) owlrdf.Value {
	return owlrdf.Literal(m.b.Literal(text, datatype))
}

// Note returns an annotation for an axiom.
func (m *Mapper) Note(property string, value owlrdf.Value) owlrdf.Value {
	return m.Apply("Annotation", m.IRI(property), value)
}

// Sources returns the annotations that cite the sources of a definition or synonym.
func (m *Mapper) Sources(xrefs []string) []owlrdf.Value {
	notes := make([]owlrdf.Value, len(xrefs))
	for i, xref := range xrefs {
		notes[i] = m.Note(Xref, m.Text(xref))
	}
	return notes
}

// Axiom states an axiom with its annotations.
func (m *Mapper) Axiom(name string, notes []owlrdf.Value, args ...owlrdf.Value) {
	m.Apply(name, append(notes, args...)...)
}

// Annotate gives a subject a value of an annotation property.
func (m *Mapper) Annotate(subject owlrdf.Value, property string, value owlrdf.Value, notes ...owlrdf.Value) {
	m.Axiom("AnnotationAssertion", notes, m.IRI(property), subject, value)
}
