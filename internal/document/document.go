// Package document holds what goes into the loading of a file and what comes out.
package document

import (
	"context"
	"io"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
)

// Options says how to load. The zero value suits published files.
type Options struct {
	// Syntax names the syntax of the main document; by default its content decides.
	Syntax string
	// Base resolves relative IRIs; by default it is the document's own URL.
	Base   string
	Strict bool
	// Limits are the defaults where they are zero.
	Limits syntax.Limits
	// NoImports leaves owl:imports unfollowed.
	NoImports bool
	// Partner locates the other input of an alignment. It is never read as an import,
	// which would leave nothing to align.
	Partner string
	// Catalogs locates XML catalogs that come before those beside the document.
	Catalogs []string
	// LabelProperties holds the IRIs or prefixed names of properties whose values are labels.
	LabelProperties []string
	Table           TableOptions
	Stdin           io.Reader
	// Warn hears of what was tolerated. It may be nil.
	Warn func(error)
}

// Document is the triples of a file and of its imports.
type Document struct {
	Graph *rdf.Graph
	// Name stands for the file in messages.
	Name   string
	Syntax string
	// Imports lists the files that were read for its imports.
	Imports []string
	// Note says in a sentence how a table was read.
	Note string
	// LabelProperties holds those of the options that the document uses.
	LabelProperties []string
	// Table is nil unless the document is one.
	Table *Table
}

// Ontology builds the model. A document without triples is refused: it is far more
// likely a mistake than an ontology.
func (d *Document) Ontology(ctx context.Context) (*owl.Ontology, error) {
	if len(d.Graph.Triples()) == 0 {
		return nil, &syntax.Error{File: d.Name, Line: 1, Cause: "not an ontology: it states nothing"}
	}
	return owl.Build(ctx, d.Graph, d.Name)
}
