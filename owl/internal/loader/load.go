// Package loader reads a document in any supported syntax, with its imports, into an
// RDF graph.
package loader

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/iliads/iliads/internal/document"
	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/sheet"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/owl/internal/syntax/table"
)

// maxWarnings is how many warnings about one file are passed on.
const maxWarnings = 5

// Options says how to load.
type Options = document.Options

// Document is what was loaded.
type Document = document.Document

// loader reads documents into one graph.
type loader struct {
	Options
	b *rdf.Builder
	// path is the main document's file, or "" for a stream.
	path string
	// files holds the files that have been read, and others the paths of all but the main one.
	files  []os.FileInfo
	others []string
	// depth is 1 while imports are read.
	depth   int
	catalog *catalog
	table   *table.Table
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

// Stream is Graph for a stream. It follows only the imports that opts.Catalogs locates.
func Stream(ctx context.Context, r io.Reader, name string, opts Options) (*Document, error) {
	return readDocument(ctx, r, name, "", opts)
}

// readDocument reads r, which is the file at path, or a stream if that is "".
func readDocument(ctx context.Context, r io.Reader, name, path string, opts Options) (*Document, error) {
	if rows := opts.Table.Rows; rows != "" && rows != document.Terms && rows != document.Records {
		return nil, fmt.Errorf("rows: %q is not one of terms, records", rows)
	}
	opts.Limits = opts.Limits.OrDefault()
	if opts.Warn == nil {
		opts.Warn = func(error) {}
	}
	l := loader{Options: opts, b: rdf.NewBuilder(), path: path}
	l.isNew(path)
	if len(opts.Catalogs) > 0 {
		if err := l.openCatalog(ctx); err != nil {
			return nil, err
		}
	}
	d, home := &Document{Name: name}, cmp.Or(opts.Base, homeOf(name))
	var err error
	if d.Syntax, err = l.read(ctx, r, syntax.Options{File: name, Base: cmp.Or(opts.Base, baseOf(name, path)), MadeUp: home}, opts.Syntax); err != nil {
		return nil, err
	}
	if l.table != nil {
		return l.tableDocument(name, strings.TrimRight(home, "/#"), l.table.Rows), ctx.Err()
	}
	own, ownHome := len(l.b.Triples()), l.b.Home()
	if l.depth++; !opts.NoImports {
		if err := l.followImports(ctx, name); err != nil {
			return nil, err
		}
	}
	l.b.SetHome(ownHome)
	markImported(l.b, own)
	if l.mendText(l.b, name); !opts.Strict {
		declareShapes(l.b)
	}
	d.LabelProperties = l.addLabels()
	d.Graph, d.Imports = l.b.Graph(), l.others
	return d, ctx.Err()
}

// homeOf returns the IRI below which the entities of a table or a schema are named. It is the
// same in any folder, and whether or not the file is packed.
func homeOf(name string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimSuffix(filepath.Base(name), ".gz")}).String()
}

// baseOf returns the base of a document that sets none. Two streams with different
// names get different ones, so that their relative IRIs stay apart.
func baseOf(name, path string) string {
	if path == "" {
		return input.URL("/" + name)
	}
	return input.URL(path)
}

// read adds one document's triples, or keeps it as a table, and returns the name of its syntax.
func (l *loader) read(ctx context.Context, r io.Reader, opts syntax.Options, syntaxName string) (string, error) {
	if f, ok := r.(fs.File); ok {
		if info, err := f.Stat(); err == nil && info.Size() > l.Limits.Size {
			return "", &syntax.Error{File: opts.File, Cause: fmt.Sprintf("larger than the limit of %d bytes", l.Limits.Size)}
		}
	}
	warnings := 0
	opts.Strict, opts.Limits, opts.Warn = l.Strict, l.Limits, func(w *syntax.Error) {
		if warnings++; warnings <= maxWarnings {
			l.Warn(w)
		} else if warnings == maxWarnings+1 && l.table != nil { // a table warns as its rows are stated, which is later
			l.Warn(&syntax.Error{File: w.File, Cause: "more warnings are not shown"})
		}
	}
	opts.Include, opts.Fetch = l.includer(opts), l.fetcher(ctx)
	name, err := l.parse(ctx, r, opts, syntaxName)
	if err == nil && warnings > maxWarnings {
		l.Warn(&syntax.Error{File: opts.File, Cause: fmt.Sprintf("%d more warnings are not shown", warnings-maxWarnings)})
	}
	return name, err
}

func (l *loader) parse(ctx context.Context, r io.Reader, opts syntax.Options, syntaxName string) (string, error) {
	start, r, err := input.Start(r)
	if err != nil {
		return "", fmt.Errorf("%s: %w", opts.File, err)
	}
	if sheet.IsWorkbook(start) && (syntaxName == "" || syntaxName == table.XLSX) {
		return table.XLSX, l.readTable(ctx, r, table.XLSX, opts)
	}
	text, err := input.Decode(r, opts)
	if err != nil {
		return "", err
	}
	format, text, err := recognise(text, syntaxName, opts.File)
	if err != nil {
		return "", err
	}
	if format.Read == nil {
		return format.Name, l.readTable(ctx, text, syntaxName, opts)
	}
	l.b.Allow(freeGrowth)
	metered := &growthMeter{r: text, b: l.b}
	err = format.Read(ctx, metered, l.b, opts)
	if located, ok := errors.AsType[*syntax.Error](err); l.b.Exhausted() && (!ok || located.Cause != syntax.TooMuchGrowth) {
		err = &syntax.Error{File: opts.File, Line: max(metered.lines, 1), Cause: "before this line, " + syntax.TooMuchGrowth}
	}
	return format.Name, err
}

// What a reader may spend of its [rdf.Builder]: enough to keep 16 MiB, and 50 bytes for each byte that it reads.
const (
	freeGrowth    = 11 * 16 << 20
	growthPerByte = 11 * 50
)

// growthMeter allows a builder to grow with the text that is read.
type growthMeter struct {
	r     io.Reader
	b     *rdf.Builder
	lines int
}

func (m *growthMeter) Read(p []byte) (int, error) {
	if m.b.Exhausted() {
		return 0, errors.New(syntax.TooMuchGrowth)
	}
	n, err := m.r.Read(p)
	m.b.Allow(growthPerByte * int64(n))
	m.lines += bytes.Count(p[:n], []byte("\n"))
	return n, err
}
