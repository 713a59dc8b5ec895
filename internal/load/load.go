// Package load is how this module reads a document, through the readers beneath the
// public package owl.
package load

import (
	"context"
	"io"

	"github.com/iliads/iliads/internal/document"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/sealed"
	readers "github.com/iliads/iliads/owl"
)

// Options says how to load.
type Options = document.Options

// Document is what was loaded.
type Document = document.Document

// Syntaxes returns the names that Options.Syntax accepts.
func Syntaxes() []string { return sealed.Open(readers.Parts()).Syntaxes() }

// Graph reads the document at a path, a file: URL or "-", with its imports.
func Graph(ctx context.Context, location string, opts Options) (*Document, error) {
	return sealed.Open(readers.Parts()).Graph(ctx, location, opts)
}

// Ontology is Graph, made into the model.
func Ontology(ctx context.Context, location string, opts Options) (*owl.Ontology, error) {
	d, err := Graph(ctx, location, opts)
	if err != nil {
		return nil, err
	}
	return d.Ontology(ctx)
}

// Stream is Graph for a stream. It opens no file, so it follows no import.
func Stream(ctx context.Context, r io.Reader, name string, opts Options) (*Document, error) {
	return sealed.Open(readers.Parts()).Stream(ctx, r, name, opts)
}

// Read is Stream, made into the model.
func Read(ctx context.Context, r io.Reader, name string, opts Options) (*owl.Ontology, error) {
	d, err := Stream(ctx, r, name, opts)
	if err != nil {
		return nil, err
	}
	return d.Ontology(ctx)
}

// ReadGraph is Read for the triples alone.
func ReadGraph(ctx context.Context, r io.Reader, name string, opts Options) (*rdf.Graph, error) {
	opts.NoImports = true
	d, err := Stream(ctx, r, name, opts)
	if err != nil {
		return nil, err
	}
	return d.Graph, nil
}
