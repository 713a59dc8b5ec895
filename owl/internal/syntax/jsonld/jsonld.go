// Package jsonld reads JSON-LD 1.1. The json-gold library applies the contexts; the
// expanded document is then walked here, in linear time. Named graphs are merged.
package jsonld

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/piprate/json-gold/ld"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/owl/internal/syntax/jsondoc"
)

// Format is JSON-LD.
func Format() syntax.Format { return syntax.Format{Name: "jsonld", Sniff: sniff, Read: read} }

// sniff takes any JSON but OBO Graphs, so that other JSON is refused by name.
func sniff(head []byte) bool {
	keys := jsondoc.Keys(head)
	return len(keys) > 0 && !slices.Contains(keys, "graphs")
}

func read(ctx context.Context, r io.Reader, b *rdf.Builder, opts syntax.Options) error {
	var document any
	if err := jsondoc.Decode(ctx, r, opts, &document); err != nil {
		return err
	}
	w := walker{b: b, blanks: map[string]rdf.Term{}, written: new([256]bool)}
	contexts := &localContexts{opts: opts, loaded: map[string]any{}, written: w.written}
	if err := survey(document, false, w.written); err != nil {
		return &syntax.Error{File: opts.File, Line: 1, Cause: err.Error()}
	}
	noteEscapes(opts.Base, w.written)
	before := len(b.Triples())
	for _, part := range parts(document, opts.Base) {
		if err := ctx.Err(); err != nil {
			return err
		}
		nodes, err := expand(part, opts.Base, contexts)
		if err != nil {
			return &syntax.Error{File: opts.File, Cause: err.Error()}
		}
		w.nodes(nodes)
	}
	if len(b.Triples()) == before {
		return &syntax.Error{File: opts.File, Cause: `this JSON states nothing as JSON-LD: it lacks a "@context" or IRIs as keys`}
	}
	return nil
}

// batch is how many nodes are expanded at once. The library cannot be interrupted,
// and it holds all that it has expanded.
const batch = 5000

// parts cuts a document into documents that together state the same.
func parts(document any, base string) []any {
	var found []any
	switch d := document.(type) {
	case []any:
		var plain []any
		for _, member := range d {
			if cut := parts(member, base); len(cut) > 1 {
				found = append(found, cut...)
			} else if plain = append(plain, member); len(plain) == batch {
				found, plain = append(found, plain), nil
			}
		}
		return append(found, plain)
	case map[string]any:
		resolveVocabulary(d["@context"], base)
		graph, _ := d["@graph"].([]any)
		size, narrow := batch, func(context any, _ []any) any { return context }
		if hasScopes(d["@context"]) {
			size, narrow = scopedBatch, narrowed
		}
		for len(graph) > size && d["@type"] == nil { // a type could bring a context of its own
			found = append(found, map[string]any{"@context": narrow(d["@context"], graph[:size]), "@graph": graph[:size]})
			graph = graph[size:]
			d["@graph"] = graph
		}
	}
	return append(found, document)
}

func expand(document any, base string, loader *localContexts) (nodes []any, err error) {
	defer func() {
		// The library asserts the types of some values without checking them.
		if cause := recover(); cause != nil {
			err = fmt.Errorf("invalid JSON-LD: a value has the wrong type (%v)", cause)
		}
	}()
	options := ld.NewJsonLdOptions(base)
	options.DocumentLoader = loader
	if _, isText := document.(string); isText {
		return nil, nil // the library would take it for an address
	}
	nodes, err = ld.NewJsonLdProcessor().Expand(document, options)
	switch {
	case loader.err != nil:
		return nil, loader.err
	case err != nil:
		return nil, fmt.Errorf("invalid JSON-LD: %.200s", err.Error())
	}
	return nodes, nil
}
