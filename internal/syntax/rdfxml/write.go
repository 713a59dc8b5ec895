package rdfxml

import (
	"bufio"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/syntax/xmlscan"
)

type writer struct {
	g *rdf.Graph
	// known maps a namespace to the graph's prefix for it; used, a prefix to its namespace.
	known, used map[string]string
	qualified   map[rdf.Term]string
}

// Write writes a graph, a subject at a time. It fails before writing anything if a
// predicate cannot be spelled as an XML name.
func Write(out io.Writer, g *rdf.Graph) error {
	w := writer{g: g, known: map[string]string{}, used: map[string]string{"rdf": rdf.NamespaceRDF}, qualified: map[rdf.Term]string{}}
	for _, p := range slices.Concat(g.Prefixes(), rdf.StandardPrefixes()) {
		if syntax.IsName(p.Name) && !strings.HasPrefix(strings.ToLower(p.Name), "xml") {
			w.known[p.IRI] = p.Name
		}
	}
	for _, t := range g.Triples() {
		if w.qualify(t.P) == "" {
			return fmt.Errorf("RDF/XML cannot spell the property <%s>: write Turtle instead", g.Text(t.P))
		}
		if w.namesElement(t) {
			w.qualify(t.O)
		}
	}
	buffered := bufio.NewWriter(out)
	b := []byte("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF")
	for _, prefix := range slices.Sorted(maps.Keys(w.used)) {
		b = appendAttribute(append(b, "\n   "...), "xmlns:"+prefix, w.used[prefix])
	}
	_, _ = buffered.Write(append(b, ">\n"...)) // Flush reports any error
	for about := range g.Subjects() {
		b = w.appendNode(b[:0], about)
		_, _ = buffered.Write(b)
	}
	_, _ = buffered.WriteString("</rdf:RDF>\n")
	return buffered.Flush()
}

// namesElement reports whether a triple gives a kind of OWL entity, such as owl:Class.
func (w *writer) namesElement(t rdf.Triple) bool {
	return t.P == rdf.RDFType && t.O >= rdf.OWLOntology && t.O <= rdf.OWLRestriction
}

// qualify returns the XML name of an IRI, or "" if it has none.
func (w *writer) qualify(t rdf.Term) string {
	if name, done := w.qualified[t]; done {
		return name
	}
	space, local := split(w.g.Text(t))
	if local == "" || space == "" || space == xmlscan.NamespaceXML || space == rdf.NamespaceRDF && roleOf(local) != roleOrdinary {
		return ""
	}
	prefix := w.known[space]
	for n := len(w.used); prefix == "" || w.used[prefix] != "" && w.used[prefix] != space; n++ {
		prefix = "ns" + strconv.Itoa(n)
	}
	w.known[space], w.used[prefix], w.qualified[t] = prefix, space, prefix+":"+local
	return w.qualified[t]
}

// split cuts an IRI before the longest XML name that ends it.
func split(iri string) (space, local string) {
	cut := len(iri)
	for i := len(iri); i > 0; {
		r, size := utf8.DecodeLastRuneInString(iri[:i])
		if i -= size; !syntax.IsNamePart(r) {
			break
		}
		if syntax.IsNameStart(r) {
			cut = i
		}
	}
	return iri[:cut], iri[cut:]
}

func (w *writer) appendNode(b []byte, about []rdf.Triple) []byte {
	element, typed := "rdf:Description", slices.IndexFunc(about, w.namesElement)
	if typed >= 0 {
		element = w.qualified[about[typed].O]
	}
	b = append(w.appendReference(append(b, "  <"+element...), "rdf:about", about[0].S), ">\n"...)
	for i, t := range about {
		if i != typed {
			b = w.appendProperty(b, t)
		}
	}
	return append(b, "  </"+element+">\n"...)
}

func (w *writer) appendProperty(b []byte, t rdf.Triple) []byte {
	name := w.qualified[t.P]
	b = append(append(b, "    <"...), name...)
	switch {
	case w.g.Kind(t.O) != rdf.Literal:
		return append(w.appendReference(b, "rdf:resource", t.O), "/>\n"...)
	case w.g.Language(t.O) != "":
		b = appendAttribute(b, "xml:lang", w.g.Language(t.O))
	case w.g.Datatype(t.O) != rdf.XSDString:
		b = appendAttribute(b, "rdf:datatype", w.g.Text(w.g.Datatype(t.O)))
	}
	return append(appendEscaped(append(b, '>'), w.g.Text(t.O), false), "</"+name+">\n"...)
}

func (w *writer) appendReference(b []byte, attribute string, t rdf.Term) []byte {
	if w.g.Kind(t) == rdf.Blank {
		return appendAttribute(b, "rdf:nodeID", w.g.BlankLabel(t))
	}
	return appendAttribute(b, attribute, w.g.Text(t))
}
