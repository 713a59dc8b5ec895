package flood

import (
	"context"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/papers/mapping"
)

// cancelEvery is how many pairs are expanded between looks at the context.
const cancelEvery = 256

// limits bounds the growth of a propagation graph.
type limits struct {
	// edges is the most edges in all, fan the most of one label from one pair, and
	// depth the most steps from a seed.
	edges, fan, depth int
	// admit, if set, says which pairs may join.
	admit func(owl.Pair) bool
}

// edge carries a share of the similarity of one pair to another.
type edge struct {
	from, to int32
	weight   float64
}

// pairGraph is the part of the pairwise connectivity graph that seeds can reach, with
// the coefficients that make it the induced propagation graph. The similarity of
// any other pair is 0 in every round.
type pairGraph struct {
	graphs       [2]*graph
	coefficients config.Coefficients
	limits       limits

	pairs   []owl.Pair
	numbers map[owl.Pair]int32
	// initial is σ0 of the first pairs, which are the seeds.
	initial []float64
	edges   []edge
}

// grow adds the seeds and then their neighbours, one whole step at a time so that
// the order of the pairs decides nothing. It reports whether the limits let it finish.
func (g *pairGraph) grow(ctx context.Context, seeds mapping.Mapping) (complete bool, err error) {
	g.numbers = make(map[owl.Pair]int32, len(seeds))
	for _, seed := range seeds {
		g.number(seed.Pair)
		g.initial = append(g.initial, seed.Similarity)
	}
	for depth, from := 0, 0; from < len(g.pairs); depth++ {
		step, cost := g.pairs[from:], 0
		for _, p := range step {
			g.fans(p, func(left, right []arc) { cost += len(left) * len(right) })
		}
		if depth == g.limits.depth || len(g.edges)+cost > g.limits.edges {
			return false, nil
		}
		for i, p := range step {
			if i%cancelEvery == 0 && ctx.Err() != nil {
				return false, ctx.Err()
			}
			g.fans(p, func(left, right []arc) { g.connect(int32(from+i), left, right) })
		}
		from += len(step)
	}
	return true, nil
}

func (g *pairGraph) fans(p owl.Pair, visit func(left, right []arc)) {
	commonLabels(g.graphs[owl.Left].arcs[p[owl.Left]], g.graphs[owl.Right].arcs[p[owl.Right]], func(left, right []arc) {
		if len(left)*len(right) <= g.limits.fan {
			visit(left, right)
		}
	})
}

// connect adds the edges of one label that leave a pair.
func (g *pairGraph) connect(from int32, left, right []arc) {
	weight := 1 / float64(len(left)*len(right))
	if g.coefficients == config.InverseAverage {
		weight = 2 / float64(len(left)+len(right))
	}
	for _, a := range left {
		for _, b := range right {
			if p := (owl.Pair{a.to, b.to}); g.limits.admit == nil || g.limits.admit(p) {
				g.edges = append(g.edges, edge{from, g.number(p), weight})
			}
		}
	}
}

func (g *pairGraph) number(p owl.Pair) int32 {
	n, ok := g.numbers[p]
	if !ok {
		n = int32(len(g.pairs))
		g.numbers[p], g.pairs = n, append(g.pairs, p)
	}
	return n
}

// sortEdges groups the edges by the pair that they lead to, and returns where each
// group starts.
func (g *pairGraph) sortEdges() (start []int32) {
	start = make([]int32, len(g.pairs)+1)
	for _, e := range g.edges {
		start[e.to]++
	}
	for i := range g.pairs {
		start[i+1] += start[i]
	}
	sorted := make([]edge, len(g.edges))
	for _, e := range g.edges {
		start[e.to]--
		sorted[start[e.to]] = e
	}
	g.edges = sorted
	return start
}
