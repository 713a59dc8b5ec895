// Package loader reads a document in any supported syntax, with its imports, into an
// RDF graph.
package loader

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/iliads/iliads/internal/document"
	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
)

// maxWarnings is how many warnings about one file are passed on.
const maxWarnings = 5

// Options and Document are those of package document.
type (
	Options  = document.Options
	Document = document.Document
)

// loader reads documents into one graph.
type loader struct {
	Options
	b *rdf.Builder
	// path is the main document's file, or "" for a stream.
	path string
	// files holds the files that have been read, and others the paths of all but the main one.
	files  []os.FileInfo
	others []string
}

// Graph reads the document at a path, a file: URL or "-", with its imports.
func Graph(ctx context.Context, location string, opts Options) (*Document, error) {
	r, name, err := input.Open(location, opts.Stdin)
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }() // it was only read
	if location == input.Stdin {
		return readDocument(ctx, r, name, "", opts)
	}
	return readDocument(ctx, r, name, name, opts)
}

// Stream is Graph for a stream. It opens no file, so it follows no import.
func Stream(ctx context.Context, r io.Reader, name string, opts Options) (*Document, error) {
	return readDocument(ctx, r, name, "", opts)
}

// readDocument reads r, which is the file at path, or a stream if that is "".
func readDocument(ctx context.Context, r io.Reader, name, path string, opts Options) (*Document, error) {
	opts.Limits = opts.Limits.OrDefault()
	if opts.Warn == nil {
		opts.Warn = func(error) {}
	}
	l := loader{Options: opts, b: rdf.NewBuilder(), path: path}
	l.isNew(path)
	d := &Document{Name: name}
	var err error
	if d.Syntax, err = l.read(ctx, r, name, cmp.Or(opts.Base, baseOf(name, path)), opts.Syntax); err != nil {
		return nil, err
	}
	if !opts.NoImports {
		if err := l.followImports(ctx, name); err != nil {
			return nil, err
		}
	}
	d.Graph, d.Imports = l.b.Graph(), l.others
	return d, ctx.Err()
}

// baseOf returns the base of a document that sets none. Two streams with different
// names get different ones, so that their relative IRIs stay apart.
func baseOf(name, path string) string {
	if path == "" {
		return input.URL("/" + name)
	}
	return input.URL(path)
}

// read adds one document's triples, and returns the name of its syntax.
func (l *loader) read(ctx context.Context, r io.Reader, name, base, syntaxName string) (string, error) {
	if f, ok := r.(fs.File); ok {
		if info, err := f.Stat(); err == nil && info.Size() > l.Limits.Size {
			return "", &syntax.Error{File: name, Cause: fmt.Sprintf("larger than the limit of %d bytes", l.Limits.Size)}
		}
	}
	warnings := 0
	opts := syntax.Options{File: name, Base: base, Strict: l.Strict, Limits: l.Limits, Warn: func(w *syntax.Error) {
		if warnings++; warnings <= maxWarnings {
			l.Warn(w)
		}
	}}
	opts.Include = l.includer(opts)
	text, err := input.Decode(r, opts)
	if err != nil {
		return "", err
	}
	format, text, err := recognise(text, syntaxName, name)
	if err != nil {
		return "", err
	}
	if err := format.Read(ctx, text, l.b, opts); err != nil {
		return "", err
	}
	if warnings > maxWarnings {
		l.Warn(&syntax.Error{File: name, Cause: fmt.Sprintf("%d more warnings are not shown", warnings-maxWarnings)})
	}
	return format.Name, nil
}
