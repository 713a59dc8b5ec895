package rdf

import (
	"net/url"
	"path"
	"slices"
	"strings"
)

// NamespaceOBO is where the IRIs of OBO identifiers lie: GO:1 is NamespaceOBO + "GO_1".
const NamespaceOBO = "http://purl.obolibrary.org/obo/"

// Home is the namespace that was made up for the entities of a table or a schema, which have
// no IRIs of their own. It holds the file's name but not its folder: "file:///terms.csv/".
type Home struct {
	Namespace string
	// Rows says that the local names in the namespace are the ids of a table's rows.
	Rows bool
}

// SetHome records the namespace that a reader made up.
func (b *Builder) SetHome(home Home) { b.home = home }

// Home returns the namespace that was made up for the document, if any.
func (t *table) Home() Home { return t.home }

// MarkImported records that only an import defines a term.
func (b *Builder) MarkImported(x Term) { b.terms[x].imported = true }

// Imported reports whether only an import defines a term.
func (t *table) Imported(x Term) bool { return t.terms[x].imported }

// MarkRow records that a term stands for a row of a table or of an SQL dump.
func (b *Builder) MarkRow(x Term) { b.terms[x].row = true }

// IsRow reports whether a term stands for a row. Its local name is then a key, and no name.
func (t *table) IsRow(x Term) bool { return t.terms[x].row }

// Row returns the IRI of the row that has an id. A colon stays, so that an id that is a
// CURIE is the same CURIE in SSSOM.
func (h Home) Row(id string) string { return h.Namespace + url.PathEscape(id) }

// ID returns the id of the row that has an IRI, or "".
func (h Home) ID(iri string) string {
	local, ok := strings.CutPrefix(iri, h.Namespace)
	if !ok || !h.Rows {
		return ""
	}
	id, _ := url.PathUnescape(local) // Row made the escapes
	return id
}

// OBOIdentifier returns the OBO identifier that an IRI stands for, or else the IRI.
func OBOIdentifier(iri string) string {
	if local, ok := strings.CutPrefix(iri, NamespaceOBO); ok && !strings.ContainsAny(local, "#/") && strings.Contains(local, "_") {
		return strings.Replace(local, "_", ":", 1)
	}
	return iri
}

// Identifier returns an IRI as the document writes it: a row's id, a CURIE, or else the IRI.
func (g *Graph) Identifier(iri string) string {
	if id := g.home.ID(iri); id != "" {
		return id
	}
	if id := OBOIdentifier(iri); id != iri {
		return id
	}
	var best Prefix
	for _, p := range g.prefixes {
		if p.Name != "" && len(p.IRI) > len(best.IRI) && len(p.IRI) < len(iri) && strings.HasPrefix(iri, p.IRI) {
			best = p
		}
	}
	if best.Name == "" {
		return iri
	}
	return best.Name + ":" + iri[len(best.IRI):]
}

// Expand is the reverse of Identifier, and reports whether the graph holds the IRI. It returns
// "" for what cannot be an identifier of this document. A file: IRI of a schema's entity may
// also name the file's folder, as it does in stored alignments.
func (g *Graph) Expand(id string) (iri string, found bool) {
	if strings.HasPrefix(id, "file:") {
		for rest := strings.Replace(strings.TrimPrefix(id, "file:"), ".gz/", "/", 1); rest != ""; {
			if iri := "file:///" + rest; g.home.Namespace != "" && g.Lookup(iri) != None {
				return iri, true
			}
			_, rest, _ = strings.Cut(rest, "/")
		}
	}
	if g.Lookup(id) != None {
		return id, true
	}
	if id == "" || strings.Contains(id, "://") {
		return "", false
	}
	var readings []string
	if name, local, isCURIE := strings.Cut(id, ":"); isCURIE {
		for _, p := range g.prefixes {
			if p.Name == name {
				readings = append(readings, p.IRI+local)
			}
		}
		space := NamespaceOBO + name + "_"
		if rest := g.from(g.byText, space); len(rest) > 0 && strings.HasPrefix(g.Text(rest[0]), space) {
			readings = append(readings, space+local)
		}
	}
	if g.home.Rows {
		readings = append(readings, g.home.Row(id))
	}
	for _, iri := range readings {
		if g.Lookup(iri) != None {
			return iri, true
		}
	}
	return append(readings, "")[0], false
}

// Rehomed returns a copy of a graph whose made-up IRIs lie in another namespace.
func Rehomed(g *Graph, namespace string) *Graph {
	b := NewBuilder()
	b.home = Home{namespace, g.home.Rows}
	from, to, copyOf := strings.TrimSuffix(g.home.Namespace, "/"), strings.TrimSuffix(namespace, "/"), b.Copier(g)
	moved := func(x Term) Term {
		rest, ok := strings.CutPrefix(g.Text(x), from)
		if !ok || g.Kind(x) != IRI {
			return copyOf(x)
		}
		y := b.IRI(to + rest)
		b.terms[y].row = g.IsRow(x)
		return y
	}
	for _, t := range g.triples {
		b.Add(moved(t.S), moved(t.P), moved(t.O))
	}
	return b.Graph()
}

// cutFolders splits the file: IRI of an entity of a table or a schema before the file's name and after it.
func cutFolders(iri string) (name, rest string) {
	if !strings.HasPrefix(iri, "file:") {
		return "", ""
	}
	for rest = iri; rest != ""; {
		end := strings.IndexAny(rest, "/#")
		if end < 0 {
			break
		}
		name, rest = strings.TrimSuffix(rest[:end], ".gz"), rest[end:]
		switch strings.ToLower(path.Ext(name)) {
		case ".sql", ".ddl", ".xsd", ".csv", ".tsv", ".txt", ".xlsx":
			return name, rest
		}
		rest = rest[1:]
	}
	return "", ""
}

// WithoutFolders returns the IRI of an entity of a table or a schema without the folders
// that it may name, and any other IRI as it is.
func WithoutFolders(iri string) string {
	if name, rest := cutFolders(iri); name != "" {
		return "file:///" + name + rest
	}
	return iri
}

// HomeOf returns the home of a table, as far as the IRI of one of its rows shows it.
func HomeOf(iri string) Home {
	name, rest := cutFolders(iri)
	if name == "" || rest[0] != '/' || slices.Contains([]string{".sql", ".ddl", ".xsd"}, strings.ToLower(path.Ext(name))) {
		return Home{}
	}
	return Home{iri[:strings.LastIndexByte(iri, '/')+1], true}
}
