package jsonld

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/piprate/json-gold/ld"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/syntax/scan"
)

const (
	// maxNamespace bounds a string of a context, which the library copies into every IRI that uses it.
	maxNamespace = 2 << 10
	// scopedBatch is the batch under a context with scopes. The library copies the whole context for each
	// node that enters one, so a batch gets only the terms that it uses.
	scopedBatch = 20
)

// localContexts loads contexts from files, and never over the network.
type localContexts struct {
	opts    syntax.Options
	loaded  map[string]any
	written *[256]bool
	err     error
}

func (l *localContexts) LoadDocument(iri string) (*ld.RemoteDocument, error) {
	if l.loaded[iri] == nil {
		l.loaded[iri], l.err = l.load(iri)
	}
	return &ld.RemoteDocument{DocumentURL: iri, Document: l.loaded[iri]}, l.err
}

func (l *localContexts) load(iri string) (document any, err error) {
	var data []byte
	if l.opts.Fetch != nil {
		if data, err = l.opts.Fetch(iri); err != nil {
			return nil, err
		}
	}
	if data == nil {
		return nil, fmt.Errorf("the context %s is not in the file and is never fetched; put its content in its place, "+
			"or save a copy and name it in a catalog (catalog-v001.xml or --catalog)", scan.Quote(iri))
	}
	if err := json.Unmarshal(data, &document); err != nil {
		return nil, fmt.Errorf("the context %s is not JSON: %w", scan.Quote(iri), err)
	}
	return document, survey(document, false, l.written)
}

// survey holds contexts to their limit, and notes the percent-escapes of all strings.
func survey(value any, inContext bool, written *[256]bool) error {
	switch v := value.(type) {
	case string:
		if noteEscapes(v, written); inContext && len(v) > maxNamespace {
			return fmt.Errorf("an IRI in a context is longer than the limit of %d bytes", maxNamespace)
		}
	case []any:
		for _, member := range v {
			if err := survey(member, inContext, written); err != nil {
				return err
			}
		}
	case map[string]any:
		for key, member := range v {
			if err := survey(member, inContext || key == "@context", written); err != nil {
				return err
			}
		}
	}
	return nil
}

// escapeAt returns the byte that the start of text spells as %XX.
func escapeAt(text string) (byte, bool) {
	if len(text) < len("%XX") || text[0] != '%' {
		return 0, false
	}
	n, err := strconv.ParseUint(text[1:3], 16, 8)
	return byte(n), err == nil
}

func noteEscapes(text string, written *[256]bool) {
	for i := strings.IndexByte(text, '%'); i >= 0; i = strings.IndexByte(text, '%') {
		if c, ok := escapeAt(text[i:]); ok {
			written[c] = true
		}
		text = text[i+1:]
	}
}

// unescaped takes back the escapes that the library makes when it resolves a relative IRI.
func unescaped(iri string, written *[256]bool) string {
	if !strings.Contains(iri, "%") {
		return iri
	}
	var out []byte
	for i := 0; i < len(iri); i++ {
		if c, ok := escapeAt(iri[i:]); ok && !written[c] {
			out, i = append(out, c), i+2
		} else {
			out = append(out, iri[i])
		}
	}
	if !utf8.Valid(out) {
		return iri
	}
	return string(out)
}

func listOf(context any) []any {
	if list, ok := context.([]any); ok {
		return list
	}
	return []any{context}
}

// resolveVocabulary makes "@vocab": "#" absolute, since the library would drop the #.
func resolveVocabulary(context any, base string) {
	for _, member := range listOf(context) {
		c, _ := member.(map[string]any)
		if own, ok := c["@base"].(string); ok {
			base = rdf.Resolve(base, own)
		}
		if c["@vocab"] == "#" {
			c["@vocab"] = rdf.Resolve(base, "#")
		}
	}
}

// hasScopes reports whether a context is all in the document, and gives some term a context of its own.
func hasScopes(context any) (scoped bool) {
	for _, member := range listOf(context) {
		c, ok := member.(map[string]any)
		if !ok {
			return false
		}
		for _, definition := range c {
			d, _ := definition.(map[string]any)
			if _, remote := d["@context"].(string); remote {
				return false
			}
			scoped = scoped || d["@context"] != nil
		}
	}
	return scoped
}

// narrowed returns a context with only the terms that nodes, or the definitions of those terms, mention.
func narrowed(context any, nodes []any) any {
	all := listOf(context)
	kept := make([]any, len(all))
	for i := range kept {
		kept[i] = map[string]any{}
	}
	var visit func(value any)
	mention := func(word string) {
		for i, member := range all {
			definition, defined := member.(map[string]any)[word]
			if _, done := kept[i].(map[string]any)[word]; defined && !done {
				kept[i].(map[string]any)[word] = definition
				visit(definition)
			}
		}
	}
	visit = func(value any) {
		switch v := value.(type) {
		case string:
			prefix, _, _ := strings.Cut(v, ":")
			mention(v)
			mention(prefix)
		case []any:
			for _, member := range v {
				visit(member)
			}
		case map[string]any:
			for key, member := range v {
				visit(key)
				visit(member)
			}
		}
	}
	for keyword := range strings.FieldsSeq("@base @vocab @language @direction @version @protected @propagate @import @type") {
		mention(keyword)
	}
	visit(nodes)
	return kept
}
