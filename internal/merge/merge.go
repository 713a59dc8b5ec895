// Package merge folds two ontologies and a bridge into one RDF graph. It copies triples,
// not the model, so even the axioms that the model does not hold are kept.
package merge

import (
	"bytes"
	"context"
	"slices"
	"strings"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/rdf"
)

// pollInterval is how many triples are copied between looks at the context.
const pollInterval = 1 << 16

// Graphs returns the union, with the triples that more adds.
// A document has one header, so that of the bridge takes over
// the annotations of the others, and those imports that are not in the union.
func Graphs(ctx context.Context, source, target *rdf.Graph, a *alignment.Alignment, more func(*rdf.Builder)) (*rdf.Graph, error) {
	var text bytes.Buffer
	if err := alignment.Write(&text, a, alignment.FormatBridgeTurtle); err != nil {
		return nil, err
	}
	bridge, err := load.ReadGraph(ctx, &text, "the bridge", load.Options{Syntax: "turtle"})
	if err != nil {
		return nil, err
	}
	u := union{b: rdf.NewBuilder(), inputs: []*rdf.Graph{source, target}, included: map[string]bool{}}
	u.header = u.b.IRI(bridge.Text(headers(bridge)[0]))
	for _, g := range u.inputs {
		for _, h := range headers(g) {
			u.included[trim(g.Text(h))], u.included[trim(g.Text(g.Object(h, rdf.OWLVersionIRI)))] = true, true
		}
	}
	for _, g := range []*rdf.Graph{source, target, bridge} {
		if err := u.add(ctx, g, g == bridge); err != nil {
			return nil, err
		}
	}
	more(u.b)
	return u.b.Graph(), ctx.Err()
}

type union struct {
	b      *rdf.Builder
	header rdf.Term
	inputs []*rdf.Graph
	// included holds the IRIs of the ontologies whose triples are in the inputs.
	included map[string]bool
}

func trim(iri string) string { return strings.TrimRight(iri, "#/") }

func headers(g *rdf.Graph) []rdf.Term {
	var found []rdf.Term
	for _, t := range g.Triples() {
		if t.P == rdf.RDFType && t.O == rdf.OWLOntology {
			found = append(found, t.S)
		}
	}
	return found
}

func (u *union) add(ctx context.Context, g *rdf.Graph, isBridge bool) error {
	for _, p := range g.Prefixes() {
		u.b.Prefix(p.Name, p.IRI)
	}
	isHeader := map[rdf.Term]bool{}
	for _, h := range headers(g) {
		isHeader[h] = true
	}
	term := u.b.Copier(g)
	for i, t := range g.Triples() {
		if i%pollInterval == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		switch {
		case t.P == rdf.OWLImports && u.included[trim(g.Text(t.O))], t.P == rdf.OWLVersionIRI && isHeader[t.S]:
		case isHeader[t.S] && (t.P != rdf.RDFType || t.O == rdf.OWLOntology):
			u.b.Add(u.header, term(t.P), term(t.O))
		case t.P == rdf.OWLAnnotatedSource && isHeader[t.O]:
			u.b.Add(term(t.S), t.P, u.header)
		case isBridge && t.P == rdf.RDFType && t.O == rdf.OWLAnnotationProperty && u.declares(g.Text(t.S)):
		default:
			u.b.Add(term(t.S), term(t.P), term(t.O))
		}
	}
	return nil
}

// declares reports whether an input gives an IRI a type, which the bridge must not contradict.
func (u *union) declares(iri string) bool {
	return slices.ContainsFunc(u.inputs, func(g *rdf.Graph) bool { return g.Object(g.Lookup(iri), rdf.RDFType) != rdf.None })
}
