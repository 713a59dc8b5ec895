package owl

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"unicode/utf8"

	model "github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
)

// Builder collects the RDF triples of an ontology, in any order. The zero value is empty
// and ready to use. It is not safe for concurrent use.
//
// A node is an absolute IRI, or a blank node's label such as "_:b1". Build reports the
// first argument that was neither.
type Builder struct {
	graph  *rdf.Builder
	blanks map[string]rdf.Term
	err    error
}

// Class declares a class, with its superclasses. The label may be "".
func (b *Builder) Class(iri, label string, parents ...string) {
	b.add(iri, rdf.RDFType, rdf.OWLClass)
	b.describe(iri, label, rdf.RDFSSubClassOf, parents)
}

// Individual declares an individual, with the classes that it is in. The label may be "".
func (b *Builder) Individual(iri, label string, types ...string) {
	b.add(iri, rdf.RDFType, rdf.OWLNamedIndividual)
	b.describe(iri, label, rdf.RDFType, types)
}

// Add adds a triple whose object is a node. Any OWL axiom can be stated so.
func (b *Builder) Add(subject, predicate, object string) {
	b.add(subject, b.iri(predicate), b.node(object))
}

// AddLiteral adds a triple whose object is a literal.
func (b *Builder) AddLiteral(subject, predicate string, value Literal) {
	b.add(subject, b.iri(predicate), b.literal(value))
}

// Build returns the ontology of the triples, and leaves the Builder empty.
func (b *Builder) Build(ctx context.Context) (*Ontology, error) {
	graph, err := b.triples(), b.err
	if *b = (Builder{}); err != nil {
		return nil, err
	}
	built, err := model.Build(ctx, graph.Graph(), "")
	return (*Ontology)(built), err
}

func (b *Builder) describe(subject, label string, predicate rdf.Term, classes []string) {
	if label != "" {
		b.add(subject, rdf.RDFSLabel, b.literal(Literal{Text: label}))
	}
	for _, class := range classes {
		b.add(subject, predicate, b.node(class))
	}
}

func (b *Builder) add(subject string, predicate, object rdf.Term) {
	b.triples().Add(b.node(subject), predicate, object)
}

func (b *Builder) triples() *rdf.Builder {
	if b.graph == nil {
		b.graph, b.blanks = rdf.NewBuilder(), map[string]rdf.Term{}
	}
	return b.graph
}

func (b *Builder) node(name string) rdf.Term {
	if !strings.HasPrefix(name, "_:") {
		return b.iri(name)
	}
	if _, known := b.blanks[name]; !known {
		blank := b.triples().Blank()
		b.blanks[name] = blank
	}
	return b.blanks[name]
}

func (b *Builder) iri(iri string) rdf.Term {
	if !rdf.IsAbsolute(iri) || !utf8.ValidString(iri) {
		b.refuse("%q is not an absolute IRI", iri)
	}
	return b.triples().IRI(iri)
}

func (b *Builder) literal(value Literal) rdf.Term {
	switch {
	case !utf8.ValidString(value.Text):
		b.refuse("%q is not UTF-8", value.Text)
	case value.Datatype != "" && value.Language != "":
		b.refuse("%q has both a language and a datatype", value.Text)
	case value.Datatype != "":
		return b.triples().Literal(value.Text, b.iri(value.Datatype))
	}
	return b.triples().Tagged(value.Text, value.Language)
}

func (b *Builder) refuse(format, text string) { b.err = cmp.Or(b.err, fmt.Errorf(format, text)) }
