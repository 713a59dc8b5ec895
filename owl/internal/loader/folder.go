package loader

import (
	"bytes"
	"context"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/syntax/xmlscan"
	"github.com/iliads/iliads/owl/internal/syntax/jsonld"
	"github.com/iliads/iliads/owl/internal/syntax/obograph"
)

const (
	catalogName = "catalog-v001.xml"
	// maxNeighbours bounds the files of a folder whose headers are read.
	maxNeighbours = 1000
	// wholeBudget bounds the bytes of a folder's JSON files that are read for their
	// headers: unlike the other syntaxes, JSON gives nothing until it is read whole.
	wholeBudget = 16 << 20
)

// folder finds the files of imports beside a document.
type folder struct {
	dir, main string
	// catalog maps an IRI to a file: URL, and headers to the path of the file that
	// declares it. named maps the name of an ontology file to its path; one that
	// declares no IRI is also there without its extension.
	catalog, headers, named map[string]string
	// spent is the part of wholeBudget that is used.
	spent int64
}

// openFolder returns a usable folder even with an error, which is that of its catalog.
func openFolder(ctx context.Context, dir, main string) (*folder, error) {
	f := &folder{dir: dir, main: main, catalog: map[string]string{}}
	path := filepath.Join(dir, catalogName)
	if !isFile(path) {
		return f, nil
	}
	r, name, err := input.Open(path, nil)
	if err != nil {
		return f, err
	}
	defer func() { _ = r.Close() }() // it was only read
	opts := syntax.Options{File: name}
	text, err := input.Decode(r, opts)
	if err != nil {
		return f, err
	}
	return f, f.readCatalog(xmlscan.New(ctx, text, opts), input.URL(path))
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func (f *folder) readCatalog(s *xmlscan.Scanner, base string) error {
	for bases := []string{base}; ; {
		kind, err := s.Next()
		if err != nil || kind == xmlscan.EOF {
			return err
		}
		if kind != xmlscan.Start {
			continue
		}
		own, _ := s.Attr(xmlscan.NamespaceXML, "base")
		bases = append(bases[:s.Depth()], rdf.Resolve(bases[s.Depth()-1], own))
		name, _ := s.Attr("", "name")
		if uri, ok := s.Attr("", "uri"); ok && s.Local == "uri" && f.catalog[trimIRI(name)] == "" {
			f.catalog[trimIRI(name)] = rdf.Resolve(bases[s.Depth()], uri)
		}
	}
}

// find returns the path of an import, or "". It looks in the catalog, then for a
// file that declares the IRI, then for one that has its path or name. An entry for
// a missing file is passed over: catalogs often outlive a move to another machine.
func (f *folder) find(ctx context.Context, iri string) string {
	if path, err := input.Path(f.catalog[trimIRI(iri)]); err == nil && isFile(path) {
		return path
	}
	if f.headers == nil {
		f.readHeaders(ctx)
	}
	if path := f.headers[trimIRI(iri)]; path != "" {
		return path
	}
	if strings.HasPrefix(iri, "file:") {
		below, _ := strings.CutPrefix(iri, strings.TrimSuffix(input.URL(f.dir), "/")+"/")
		below, _ = url.PathUnescape(below) // a bad escape gives "", which is not local
		for _, name := range []string{filepath.FromSlash(below), owl.LocalName(iri)} {
			if path := filepath.Join(f.dir, name); filepath.IsLocal(name) && isFile(path) {
				return path
			}
		}
	}
	return f.named[owl.LocalName(iri)]
}

func (f *folder) readHeaders(ctx context.Context) {
	f.headers, f.named = map[string]string{}, map[string]string{}
	entries, _ := os.ReadDir(f.dir) // a folder that cannot be listed offers no import
	for _, entry := range entries[:min(len(entries), maxNeighbours)] {
		path := filepath.Join(f.dir, entry.Name())
		if entry.Name() == f.main || ctx.Err() != nil || !isFile(path) {
			continue
		}
		iri, version, ok := f.peekHeader(ctx, path)
		for _, declared := range [...]string{trimIRI(iri), trimIRI(version)} {
			if declared != "" && f.headers[declared] == "" {
				f.headers[declared] = path
			}
		}
		if ok {
			f.named[entry.Name()] = path
		}
		if ok && iri == "" {
			f.named[strings.TrimSuffix(entry.Name(), filepath.Ext(entry.Name()))] = path
		}
	}
}

// peekHeader returns the IRIs that the start of a file declares, and whether the file
// is an ontology at all.
func (f *folder) peekHeader(ctx context.Context, path string) (iri, version string, ok bool) {
	r, _, err := input.Open(path, nil)
	if err != nil {
		return "", "", false
	}
	defer func() { _ = r.Close() }() // it was only read
	opts := syntax.Options{Limits: syntax.DefaultLimits()}
	text, err := input.Decode(r, opts)
	if err != nil {
		return "", "", false
	}
	head, _ := input.Head(text) // Decode has read it once
	format, err := choose("", path, head)
	if err != nil {
		return "", "", false
	}
	var start io.Reader = bytes.NewReader(head)
	if format.Name == jsonld.Format().Name || format.Name == obograph.Format().Name {
		rest := &io.LimitedReader{R: text, N: wholeBudget - f.spent}
		defer func() { f.spent = wholeBudget - rest.N }()
		start = rest
	}
	b := rdf.NewBuilder()
	_ = format.Read(ctx, start, b, opts) // it may be cut, so only the triples before the error count
	iri, version = header(b, b.Triples())
	return iri, version, len(b.Triples()) > 0
}
