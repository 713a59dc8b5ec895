package rdfxml

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax/xmlscan"
)

// xmlLiteral is 7.2.17: the element's content in exclusive canonical form.
func (r *reader) xmlLiteral() (rdf.Term, error) {
	out, err := r.canonical(nil, map[string]string{"xml": xmlscan.NamespaceXML})
	return r.b.LiteralBytes(out, rdf.RDFXMLLiteral), err
}

// canonical appends the rest of the current element; declared holds the namespaces
// that the output has in force.
func (r *reader) canonical(out []byte, declared map[string]string) ([]byte, error) {
	for {
		kind, err := r.Next()
		if err = cmp.Or(err, r.CheckLength(out)); err != nil || kind == xmlscan.End {
			return out, err
		}
		if kind == xmlscan.Text {
			out = appendEscaped(out, string(r.Text), false)
			continue
		}
		raw, added := r.Raw, r.undeclared(declared)
		out = r.appendStart(out, added)
		swap(declared, added)
		if out, err = r.canonical(out, declared); err != nil {
			return nil, err
		}
		swap(declared, added)
		out = append(out, "</"+raw+">"...)
	}
}

// swap exchanges the values of the keys of some with those in all.
func swap(all, some map[string]string) {
	for key := range some {
		all[key], some[key] = some[key], all[key]
	}
}

// undeclared returns the namespaces that the current tag uses and the output lacks.
func (r *reader) undeclared(declared map[string]string) map[string]string {
	var added map[string]string // nil for most tags, which add nothing
	use := func(t xmlscan.Tag) {
		if prefix := strings.TrimSuffix(strings.TrimSuffix(t.Raw, t.Local), ":"); declared[prefix] != t.Space {
			if added == nil {
				added = map[string]string{}
			}
			added[prefix] = t.Space
		}
	}
	use(r.Tag)
	for _, a := range r.Attrs {
		if a.Space != "" {
			use(a.Tag)
		}
	}
	return added
}

func (r *reader) appendStart(out []byte, namespaces map[string]string) []byte {
	out = append(out, "<"+r.Raw...)
	if len(namespaces) > 0 {
		for _, prefix := range slices.Sorted(maps.Keys(namespaces)) {
			out = appendAttribute(out, strings.TrimSuffix("xmlns:"+prefix, ":"), namespaces[prefix])
		}
	}
	slices.SortFunc(r.Attrs, func(a, b xmlscan.Attr) int {
		return cmp.Or(cmp.Compare(a.Space, b.Space), cmp.Compare(a.Local, b.Local))
	})
	for _, a := range r.Attrs {
		out = appendAttribute(out, a.Raw, string(a.Value))
	}
	return append(out, '>')
}

func appendAttribute(out []byte, name, value string) []byte {
	return append(appendEscaped(append(append(append(out, ' '), name...), `="`...), value, true), '"')
}

// appendEscaped escapes as canonical XML does. A control character, which XML 1.0
// cannot hold, becomes U+FFFD.
func appendEscaped(out []byte, text string, inAttribute bool) []byte {
	for i := range len(text) {
		switch c := text[i]; {
		case c == '&':
			out = append(out, "&amp;"...)
		case c == '<':
			out = append(out, "&lt;"...)
		case c == '>' && !inAttribute:
			out = append(out, "&gt;"...)
		case c == '"' && inAttribute:
			out = append(out, "&quot;"...)
		case c == '\r', inAttribute && (c == '\n' || c == '\t'):
			out = append(out, '&', '#', 'x', "0123456789ABCD"[c], ';')
		case c < ' ' && c != '\n' && c != '\t':
			out = append(out, "\uFFFD"...)
		default:
			out = append(out, c)
		}
	}
	return out
}
