package loader

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
)

// importer follows the imports of one document, each once.
type importer struct {
	*loader
	folder *folder
	// met holds the IRIs that are loaded or were looked for.
	met map[string]bool
	// seen counts the triples that were searched for imports.
	seen int
}

// followImports reads what the triples so far import, and what that imports in turn.
// A stream's imports are looked for only in the catalogs.
func (l *loader) followImports(ctx context.Context, name string) error {
	im := importer{loader: l, met: map[string]bool{}}
	for wanted := im.newImports(); len(wanted) > 0; wanted = wanted[1:] {
		iri := wanted[0]
		if im.met[trimIRI(iri)] {
			continue
		}
		im.met[trimIRI(iri)] = true
		switch file := im.locate(ctx, iri); {
		case ctx.Err() != nil:
			return ctx.Err()
		case file == "":
			l.Warn(&syntax.Error{File: name, Cause: fmt.Sprintf(
				"the import <%s> is not in %s or in this file's folder, and is left out", iri, catalogName)})
		case im.isNew(file):
			if err := im.readFile(ctx, file, iri); err != nil {
				return err
			}
			l.others = append(l.others, file)
			wanted = append(wanted, im.newImports()...)
		}
	}
	return nil
}

// newImports returns the imports among the triples added since the last call, and
// notes the ontologies that those triples are.
func (im *importer) newImports() []string {
	var imports []string
	triples := im.b.Triples()[im.seen:]
	im.seen += len(triples)
	for _, t := range triples {
		if t.P == rdf.OWLImports && !isBuiltIn(im.b.Text(t.O)) && im.b.Text(t.O) != "" {
			imports = append(imports, im.b.Text(t.O))
		}
	}
	if iri, version := header(im.b, triples); iri != "" {
		im.met[trimIRI(iri)], im.met[trimIRI(version)] = true, true
	}
	slices.Sort(imports)
	return imports
}

// header returns the IRI and version IRI of the first ontology that triples declare
// and do not import.
func header(b *rdf.Builder, triples []rdf.Triple) (iri, version string) {
	imported, versions := map[rdf.Term]bool{}, map[rdf.Term]rdf.Term{}
	var declared []rdf.Term
	for _, t := range triples {
		switch {
		case t.P == rdf.OWLImports && t.O != t.S:
			imported[t.O] = true
		case t.P == rdf.OWLVersionIRI:
			versions[t.S] = t.O
		case t.P == rdf.RDFType && t.O == rdf.OWLOntology:
			declared = append(declared, t.S)
		}
	}
	if i := slices.IndexFunc(declared, func(t rdf.Term) bool { return !imported[t] }); i >= 0 {
		return b.Text(declared[i]), b.Text(versions[declared[i]])
	}
	return "", ""
}

func trimIRI(iri string) string { return strings.TrimRight(iri, "#/") }

// isBuiltIn reports whether an IRI is that of a vocabulary that needs no import.
func isBuiltIn(iri string) bool {
	return slices.ContainsFunc(rdf.StandardPrefixes(), func(p rdf.Prefix) bool { return trimIRI(p.IRI) == trimIRI(iri) })
}

// locate returns the file of an import, or "".
func (im *importer) locate(ctx context.Context, iri string) string {
	if im.folder == nil {
		if partner, err := input.Path(im.Partner); err == nil && im.path != "" {
			im.isNew(partner)
		}
		im.folder = &folder{dir: filepath.Dir(im.path), main: filepath.Base(im.path)}
		_ = im.openCatalog(ctx) // the catalogs whose faults are errors were read at the start
	}
	if path := im.catalog.find(iri); path != "" || im.path == "" {
		return path
	}
	return im.folder.find(ctx, iri)
}

// fetcher returns the Fetch of a document's options. It knows the catalogs, and the files that a
// document names by a relative path or has beside it.
func (l *loader) fetcher(ctx context.Context) func(string) ([]byte, error) {
	const maxFetched = 16 << 20
	return func(url string) ([]byte, error) {
		if err := l.openCatalog(ctx); err != nil {
			return nil, err
		}
		path := l.catalog.find(url)
		if beside := filepath.Join(filepath.Dir(l.path), filepath.Base(owl.LocalName(url))); path == "" && l.path != "" {
			if path = localFile(url); path == "" && isFile(beside) && filepath.Base(beside) != filepath.Base(l.path) {
				path = beside
			}
		}
		if path == "" {
			return nil, nil
		}
		r, name, err := input.Open(path, nil)
		if err != nil {
			return nil, err
		}
		defer func() { _ = r.Close() }() // it was only read
		return input.ReadAll(r, syntax.Options{File: name, Limits: syntax.Limits{Size: maxFetched}})
	}
}

// isNew reports whether a file has not been read, and notes that it now is.
func (l *loader) isNew(path string) bool {
	info, err := os.Stat(path)
	if err != nil {
		return true // reading it will say why
	}
	if slices.ContainsFunc(l.files, func(other os.FileInfo) bool { return os.SameFile(info, other) }) {
		return false
	}
	l.files = append(l.files, info)
	return true
}

func (im *importer) readFile(ctx context.Context, path, iri string) error {
	r, name, err := input.Open(path, nil)
	if err != nil {
		return err
	}
	defer func() { _ = r.Close() }() // it was only read
	_, err = im.read(ctx, r, syntax.Options{File: name, Base: iri}, "")
	return err
}

// includer returns the Include of a document's options: the way to the other files
// of a syntax whose parts refer to each other by location.
func (l *loader) includer(opts syntax.Options) func(string, func(io.Reader, syntax.Options) error) (bool, error) {
	if l.path == "" || l.NoImports {
		return nil
	}
	return func(url string, read func(io.Reader, syntax.Options) error) (bool, error) {
		path, err := input.Path(url)
		if err != nil || !isFile(path) { // a copy of a remote file may lie beside the main one
			path = filepath.Join(filepath.Dir(l.path), filepath.Base(owl.LocalName(url)))
		}
		if !isFile(path) || !l.isNew(path) {
			return isFile(path), nil
		}
		r, name, err := input.Open(path, nil)
		if err != nil {
			return true, err
		}
		defer func() { _ = r.Close() }() // it was only read
		l.others = append(l.others, path)
		included := opts
		included.File, included.Base, included.Include = name, input.URL(path), l.includer(opts)
		text, err := input.Decode(r, included)
		if err != nil {
			return true, err
		}
		return true, read(&growthMeter{r: text, b: l.b}, included)
	}
}
