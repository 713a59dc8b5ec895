package propagate

import (
	"cmp"
	"maps"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

const (
	// radius is how many triples away from its entity a semantic subgraph reaches.
	radius = 2
	// decay scales the relevance that passes from a triple to the next.
	decay = 0.5
)

// subgraph returns the semantic subgraph of an entity: the indexes of the triples
// most relevant to it, at most size of them.
//
// The entity has relevance 1. It divides that equally among the triples of each of
// its sites, so one of many like statements says little. A triple passes its
// relevance, decayed, to its other entities. Triples that tie at the cut are all
// left out.
func (g *graph) subgraph(e owl.ID, size int) []int32 {
	relevance := map[int32]float64{}
	frontier := map[owl.ID]float64{e: 1}
	for range radius {
		next := map[owl.ID]float64{}
		for from, share := range frontier {
			for _, s := range g.slots[from] {
				triples := g.at[site{from, s}]
				if len(triples) > size {
					continue
				}
				for _, t := range triples {
					relevance[t] = max(relevance[t], share/float64(len(triples)))
				}
			}
		}
		keepMost(relevance, size)
		for t, r := range relevance {
			for _, to := range g.triples[t].nodes {
				if to != owl.None && to != e {
					next[to] = max(next[to], decay*r)
				}
			}
		}
		frontier = next
	}
	return slices.Sorted(maps.Keys(relevance))
}

func keepMost(relevance map[int32]float64, size int) {
	if len(relevance) > size {
		cut := slices.SortedFunc(maps.Values(relevance), func(a, b float64) int { return cmp.Compare(b, a) })[size]
		maps.DeleteFunc(relevance, func(_ int32, r float64) bool { return r <= cut })
	}
}
