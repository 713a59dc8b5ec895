package loader

import (
	"context"
	"path/filepath"
	"strings"

	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/syntax/xmlscan"
)

const (
	catalogName = "catalog-v001.xml"
	// maxAbove is how many folders above a document may hold its catalog.
	maxAbove    = 8
	maxCatalogs = 100
)

// catalog is the entries of OASIS XML catalogs, which lead from IRIs to files.
type catalog struct {
	// files has the file: URLs of each IRI, best first.
	files    map[string][]string
	rewrites []rewrite
	// read holds the catalogs that were read.
	read map[string]bool
}

// rewrite replaces the start of an IRI.
type rewrite struct{ start, prefix string }

// openCatalog reads the catalogs that the user named, and then those from the document's folder up to
// the root of its checkout. Only a fault in one of the first is an error.
func (l *loader) openCatalog(ctx context.Context) error {
	if l.catalog != nil {
		return nil
	}
	l.catalog = &catalog{files: map[string][]string{}, read: map[string]bool{}}
	for _, location := range l.Catalogs {
		if err := l.catalog.add(ctx, location); err != nil {
			return err
		}
	}
	if l.path == "" {
		return nil
	}
	folders, _ := above(filepath.Dir(l.path))
	for _, dir := range folders {
		if path := filepath.Join(dir, catalogName); isFile(path) {
			if err := l.catalog.add(ctx, path); err != nil {
				l.Warn(err)
			}
		}
	}
	return nil
}

// above returns a folder and those above it, and whether the last is the root of a checkout.
func above(dir string) (folders []string, checkout bool) {
	for folders = []string{dir}; len(folders) <= maxAbove; folders = append(folders, dir) {
		if exists(filepath.Join(dir, ".git")) {
			return folders, true
		}
		absolute, err := filepath.Abs(dir)
		if dir = filepath.Join(dir, ".."); err != nil || filepath.Dir(absolute) == absolute {
			break
		}
	}
	return folders, false
}

func (c *catalog) add(ctx context.Context, location string) error {
	r, name, err := input.Open(location, nil)
	if err != nil {
		return err
	}
	defer func() { _ = r.Close() }() // it was only read
	if c.read[input.URL(name)] || len(c.read) == maxCatalogs {
		return nil
	}
	c.read[input.URL(name)] = true
	opts := syntax.Options{File: name}
	text, err := input.Decode(r, opts)
	if err != nil {
		return err
	}
	s := xmlscan.New(ctx, text, opts)
	for bases := []string{input.URL(name)}; ; {
		kind, err := s.Next()
		if err != nil || kind == xmlscan.EOF {
			return err
		}
		if kind != xmlscan.Start {
			continue
		}
		own, _ := s.Attr(xmlscan.NamespaceXML, "base")
		bases = append(bases[:s.Depth()], rdf.Resolve(bases[s.Depth()-1], own))
		attribute := func(name string) string { value, _ := s.Attr("", name); return value }
		switch base := bases[s.Depth()]; s.Local {
		case "uri", "system":
			iri := trimIRI(attribute("name") + attribute("systemId"))
			c.files[iri] = append(c.files[iri], rdf.Resolve(base, attribute("uri")))
		case "rewriteURI", "rewriteSystem":
			c.rewrites = append(c.rewrites, rewrite{attribute("uriStartString") + attribute("systemIdStartString"), rdf.Resolve(base, attribute("rewritePrefix"))})
		case "nextCatalog":
			if next := localFile(rdf.Resolve(base, attribute("catalog"))); next != "" {
				if err := c.add(ctx, next); err != nil {
					return err
				}
			}
		}
	}
}

// find returns the path for an IRI, or "". An entry for a missing file is passed over: catalogs
// often outlive a move to another machine.
func (c *catalog) find(iri string) (path string) {
	for _, url := range c.files[trimIRI(iri)] {
		if path := localFile(url); path != "" {
			return path
		}
	}
	longest := 0
	for _, r := range c.rewrites {
		if rest, ok := strings.CutPrefix(iri, r.start); ok && len(r.start) > longest && !strings.Contains(rest, "..") && localFile(r.prefix+rest) != "" {
			path, longest = localFile(r.prefix+rest), len(r.start)
		}
	}
	return path
}

// localFile returns the path of a URL that names a file, or "".
func localFile(url string) string {
	if path, err := input.Path(url); err == nil && strings.HasPrefix(url, "file:") && isFile(path) {
		return path
	}
	return ""
}
