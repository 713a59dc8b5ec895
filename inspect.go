package iliads

import (
	"context"
	"io"

	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax/turtle"
)

// Inspection says what a document holds.
type Inspection struct {
	// Syntax is the syntax it was read as, and IRI the ontology's own, if it has one.
	Syntax, IRI string
	// Note says how a table was read, as [Ontology.Note] does.
	Note string
	// Imports lists the files that were read for its imports.
	Imports []string

	Triples, Axioms int
	// Classes includes the SKOS concepts.
	Classes, ObjectProperties, DataProperties, Individuals int
	// Names counts the labels and synonyms.
	Names int
	// Skipped counts, by construct, what matching and reasoning do not use. It is kept
	// when the ontology is written back.
	Skipped map[string]int

	graph *rdf.Graph
}

// Inspect reads a document as [Load] does, but accepts one that states nothing.
func Inspect(ctx context.Context, location string, opts LoadOptions) (*Inspection, error) {
	d, err := load.Graph(ctx, location, opts.internal())
	if err != nil {
		return nil, err
	}
	if err := load.CheckUsed(opts.internal(), d); err != nil {
		return nil, err
	}
	o, err := owl.Build(ctx, d.Graph, d.Name)
	if err != nil {
		return nil, err
	}
	in := &Inspection{
		Syntax: d.Syntax, IRI: o.OntologyIRI(), Imports: d.Imports, Note: d.Note,
		Triples: len(d.Graph.Triples()), Axioms: len(o.Axioms()),
		Classes: o.Count(owl.Class), Individuals: o.Count(owl.Individual),
		ObjectProperties: o.Count(owl.ObjectProperty), DataProperties: o.Count(owl.DataProperty),
		Skipped: map[string]int{}, graph: d.Graph,
	}
	for e := range owl.ID(o.Len()) {
		in.Names += len(o.Names(e))
	}
	for _, s := range o.Skipped() {
		in.Skipped[s.Construct] += s.Count
	}
	return in, nil
}

// WriteNTriples writes the document's triples, in an order that does not depend on its own.
func (in *Inspection) WriteNTriples(w io.Writer) error { return turtle.WriteNTriples(w, in.graph) }
