package rdf

import (
	"iter"
	"slices"
	"sort"
)

// Lookup returns the term of an IRI, or None if the graph does not hold it.
func (g *Graph) Lookup(iri string) Term {
	if rest := g.from(g.byText, iri); len(rest) > 0 && g.Text(rest[0]) == iri {
		return rest[0]
	}
	return Term(max(slices.Index(builtinIRIs[:], iri), int(None)))
}

// from drops the IRIs that sort before text, in a time that follows the logarithm of their number.
func (g *Graph) from(sorted []Term, text string) []Term {
	end := 1
	for end < len(sorted) && g.Text(sorted[end-1]) < text {
		end *= 2
	}
	return sorted[sort.Search(min(end, len(sorted)), func(i int) bool { return g.Text(sorted[i]) >= text }):]
}

// Common yields the two terms of each IRI that both graphs hold, unless it is built in.
func Common(a, b *Graph) iter.Seq2[Term, Term] {
	return func(yield func(Term, Term) bool) {
		for xs, ys := a.byText, b.byText; len(xs) > 0 && len(ys) > 0; {
			switch x, y := a.Text(xs[0]), b.Text(ys[0]); {
			case x < y:
				xs = a.from(xs[1:], y)
			case x > y:
				ys = b.from(ys[1:], x)
			case yield(xs[0], ys[0]):
				xs, ys = xs[1:], ys[1:]
			default:
				return
			}
		}
	}
}

// Ranks returns, by term, the place of each IRI that is not built in among them all when
// they are sorted by text.
func (g *Graph) Ranks() []uint32 {
	ranks := make([]uint32, g.firstBlank)
	for i, x := range g.byText {
		ranks[x] = uint32(i)
	}
	return ranks
}
