package loader

import (
	"bytes"
	"context"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/owl/internal/syntax/jsonld"
	"github.com/iliads/iliads/owl/internal/syntax/obograph"
)

const (
	// maxNeighbours bounds the files of a folder whose headers are read.
	maxNeighbours = 1000
	// maxEntries bounds the names that are listed in other folders.
	maxEntries = 50_000
	// wholeBudget bounds the bytes of a folder's JSON files that are read for their
	// headers: unlike the other syntaxes, JSON gives nothing until it is read whole.
	wholeBudget = 16 << 20
)

// folder finds the files of imports beside a document.
type folder struct {
	dir, main string
	// headers maps an IRI to the path of the file that declares it. named maps the name of an
	// ontology file in dir to its path; one that declares no IRI is also there without its extension.
	headers, named map[string]string
	// widened says that headers holds the files of other folders too.
	widened bool
	// spent is the part of wholeBudget that is used.
	spent int64
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// find returns the path of an import, or "". It looks for a file beside the document that declares
// the IRI, then for one that has its path or name, and then in other folders.
func (f *folder) find(ctx context.Context, iri string) string {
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
	if path := f.named[owl.LocalName(iri)]; path != "" {
		return path
	}
	if !f.widened {
		f.widen(ctx)
	}
	return f.headers[trimIRI(iri)]
}

// widen reads the headers of the files that are named as ontologies in the folders below the
// document's, and then in the rest of its checkout, the nearest first.
func (f *folder) widen(ctx context.Context) {
	f.widened = true
	roots, checkout := above(f.dir)
	if !checkout {
		roots = roots[:1]
	}
	files, entries, seen := 0, 0, map[string]bool{}
	for _, root := range roots {
		for queue := []string{root}; len(queue) > 0 && entries < maxEntries && ctx.Err() == nil; queue = queue[1:] {
			dir, _ := filepath.Abs(queue[0]) // without a working folder nothing is found
			if seen[dir] {
				continue
			}
			list, _ := os.ReadDir(dir) // a folder that cannot be listed offers no import
			seen[dir], entries = true, entries+len(list)
			for _, entry := range list {
				switch path := filepath.Join(queue[0], entry.Name()); {
				case entry.IsDir() && entry.Name()[0] != '.' && entry.Name() != "node_modules":
					queue = append(queue, path)
				case queue[0] != f.dir && files < maxNeighbours && isOntologyName(entry.Name()) && isFile(path):
					files++
					f.declare(ctx, path)
				}
			}
		}
	}
}

func isOntologyName(name string) bool {
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(name), ".gz"))
	return slices.Contains([]string{".owl", ".rdf", ".ttl", ".nt", ".n3", ".obo", ".owx", ".ofn", ".omn", ".jsonld"}, extension)
}

// declare notes the IRIs that a file declares. It returns the first, and whether the file is an ontology at all.
func (f *folder) declare(ctx context.Context, path string) (iri string, ok bool) {
	iri, version, ok := f.peekHeader(ctx, path)
	for _, declared := range [...]string{trimIRI(iri), trimIRI(version)} {
		if declared != "" && f.headers[declared] == "" {
			f.headers[declared] = path
		}
	}
	return iri, ok
}

func (f *folder) readHeaders(ctx context.Context) {
	f.headers, f.named = map[string]string{}, map[string]string{}
	entries, _ := os.ReadDir(f.dir) // a folder that cannot be listed offers no import
	for _, entry := range entries[:min(len(entries), maxNeighbours)] {
		path := filepath.Join(f.dir, entry.Name())
		if entry.Name() == f.main || ctx.Err() != nil || !isFile(path) {
			continue
		}
		iri, ok := f.declare(ctx, path)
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
	if err != nil || format.Read == nil {
		return "", "", false
	}
	var start io.Reader = bytes.NewReader(head)
	if format.Name == jsonld.Format().Name || format.Name == obograph.Format().Name {
		rest := &io.LimitedReader{R: text, N: wholeBudget - f.spent}
		defer func() { f.spent = wholeBudget - rest.N }()
		start = rest
	}
	b := rdf.NewBuilder()
	b.Allow(freeGrowth)
	_ = format.Read(ctx, start, b, opts) // it may be cut, so only the triples before the error count
	iri, version = header(b, b.Triples())
	return iri, version, len(b.Triples()) > 0
}
