package load

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
)

// importer follows the imports of one document, each once.
type importer struct {
	*loader
	folder *folder
	// met holds the IRIs that are loaded or were looked for, and files the files read.
	met   map[string]bool
	files []os.FileInfo
	// seen counts the triples that were searched for imports.
	seen int
}

// followImports reads what the triples so far import, and what that imports in turn,
// and returns the files. For a stream, whose path is "", it only warns.
func (l *loader) followImports(ctx context.Context, name, path string) ([]string, error) {
	im := importer{loader: l, met: map[string]bool{}}
	var read []string
	for wanted := im.newImports(); len(wanted) > 0; wanted = wanted[1:] {
		iri := wanted[0]
		if im.met[trimIRI(iri)] {
			continue
		}
		im.met[trimIRI(iri)] = true
		file, err := im.locate(ctx, path, iri)
		switch {
		case err != nil:
			return nil, err
		case file == "":
			l.Warn(&syntax.Error{File: name, Cause: fmt.Sprintf(
				"the import <%s> is not in %s or in this file's folder, and is left out", iri, catalogName)})
		case im.isNew(file):
			if err := im.readFile(ctx, file, iri); err != nil {
				return nil, err
			}
			read = append(read, file)
			wanted = append(wanted, im.newImports()...)
		}
	}
	return read, nil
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

// locate returns the file of an import of the document at path, or "".
func (im *importer) locate(ctx context.Context, path, iri string) (file string, err error) {
	if path == "" {
		return "", nil
	}
	if im.folder == nil {
		im.isNew(path)
		if partner, err := input.Path(im.Partner); err == nil {
			im.isNew(partner)
		}
		if im.folder, err = openFolder(ctx, filepath.Dir(path), filepath.Base(path)); err != nil {
			return "", err
		}
	}
	return im.folder.find(ctx, iri)
}

// isNew reports whether a file has not been read, and notes that it now is.
func (im *importer) isNew(path string) bool {
	info, err := os.Stat(path)
	if err != nil {
		return true // reading it will say why
	}
	if slices.ContainsFunc(im.files, func(other os.FileInfo) bool { return os.SameFile(info, other) }) {
		return false
	}
	im.files = append(im.files, info)
	return true
}

func (im *importer) readFile(ctx context.Context, path, iri string) error {
	r, name, err := input.Open(path, nil)
	if err != nil {
		return err
	}
	defer func() { _ = r.Close() }() // it was only read
	_, err = im.read(ctx, r, name, iri, "")
	return err
}
