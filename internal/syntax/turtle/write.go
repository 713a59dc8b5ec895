package turtle

import (
	"bufio"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
)

type writer struct {
	g *rdf.Graph
	// prefixes maps a namespace to its name.
	prefixes map[string]string
}

// WriteNTriples writes a graph, a triple to a line.
func WriteNTriples(out io.Writer, g *rdf.Graph) error {
	w, buffered := writer{g: g}, bufio.NewWriter(out)
	var b []byte
	for _, t := range g.Triples() {
		b = b[:0]
		for _, x := range [...]rdf.Term{t.S, t.P, t.O} {
			b = append(w.appendTerm(b, x), ' ')
		}
		b = append(b, ".\n"...)
		_, _ = buffered.Write(b) // Flush reports any error
	}
	return buffered.Flush()
}

// Write writes a graph as Turtle, a subject to a paragraph.
func Write(out io.Writer, g *rdf.Graph) error {
	w, buffered := writer{g: g, prefixes: map[string]string{}}, bufio.NewWriter(out)
	declared := map[string]string{}
	for _, p := range slices.Concat(rdf.StandardPrefixes(), g.Prefixes()) {
		legal := p.Name == "" || isLocalName(p.Name) && p.Name[0] != '_'
		if _, taken := w.prefixes[p.IRI]; legal && !taken && declared[p.Name] == "" && rdf.IsAbsolute(p.IRI) {
			w.prefixes[p.IRI], declared[p.Name] = p.Name, p.IRI
		}
	}
	var b []byte
	for _, name := range slices.Sorted(maps.Keys(declared)) {
		b = append(appendIRI(append(b, "@prefix "+name+": "...), declared[name]), " .\n"...)
	}
	_, _ = buffered.Write(b) // Flush reports any error
	for about := range g.Subjects() {
		b = w.appendSubject(b[:0], about)
		_, _ = buffered.Write(b)
	}
	return buffered.Flush()
}

func (w *writer) appendSubject(b []byte, about []rdf.Triple) []byte {
	b = w.appendTerm(append(b, '\n'), about[0].S)
	for i, t := range about {
		switch {
		case i > 0 && t.P == about[i-1].P:
			b = append(b, " ,\n       "...)
		case i > 0:
			b = w.appendTerm(append(b, " ;\n    "...), t.P)
		case t.P == rdf.RDFType:
			b = append(b, " a"...)
		default:
			b = w.appendTerm(append(b, ' '), t.P)
		}
		b = w.appendTerm(append(b, ' '), t.O)
	}
	return append(b, " .\n"...)
}

func (w *writer) appendTerm(b []byte, x rdf.Term) []byte {
	text := w.g.Text(x)
	switch w.g.Kind(x) {
	case rdf.Blank:
		return append(append(b, "_:"...), w.g.BlankLabel(x)...)
	case rdf.IRI:
		cut := strings.LastIndexAny(text, "#/") + 1
		if name, ok := w.prefixes[text[:cut]]; ok && isLocalName(text[cut:]) {
			return append(append(append(b, name...), ':'), text[cut:]...)
		}
		return appendIRI(b, text)
	default:
	}
	b = appendString(b, text)
	if language := w.g.Language(x); language != "" {
		return appendLanguage(b, language)
	}
	if datatype := w.g.Datatype(x); datatype != rdf.XSDString {
		return w.appendTerm(append(b, "^^"...), datatype)
	}
	return b
}

func isLocalName(s string) bool { return syntax.IsName(s) && !strings.HasSuffix(s, ".") }

func appendIRI(b []byte, iri string) []byte {
	b = append(b, '<')
	for i := range len(iri) {
		if illegalInIRI(iri[i]) {
			b = fmt.Appendf(b, `\u%04X`, iri[i])
		} else {
			b = append(b, iri[i])
		}
	}
	return append(b, '>')
}

func appendString(b []byte, text string) []byte {
	b = append(b, '"')
	for i := range len(text) {
		c := text[i]
		if short := strings.IndexByte("\"\\\n\r\t", c); short >= 0 {
			b = append(b, '\\', `"\nrt`[short])
		} else if c < ' ' || c == 0x7F {
			b = fmt.Appendf(b, `\u%04X`, c)
		} else {
			b = append(b, c)
		}
	}
	return append(b, '"')
}

// appendLanguage writes a tag in the form that the grammar allows, since XML lets
// any text stand as one.
func appendLanguage(b []byte, language string) []byte {
	parts := strings.FieldsFunc(language, func(r rune) bool { return r >= 0x80 || !isLetter(byte(r)) && !isDigit(byte(r)) })
	if len(parts) == 0 || strings.ContainsAny(parts[0], "0123456789") {
		parts = slices.Insert(parts, 0, "x")
	}
	return append(append(b, '@'), strings.Join(parts, "-")...)
}
