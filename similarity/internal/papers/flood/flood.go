// Package flood is similarity flooding (Melnik, Garcia-Molina and Rahm, 2002): two
// nodes are similar as far as their neighbours along equally labelled edges are.
package flood

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/papers/mapping"
	"github.com/iliads/iliads/similarity/internal/statement"
)

// Source names this evidence in explanations.
const Source = "flooding"

const (
	// maxPairs and maxEdges bound the published form, to about a gigabyte.
	maxPairs, maxEdges = 1_000_000, 16_000_000
	// The sparse form has at most sparseEdges edges and edgesPerSeed more for each
	// seed. It follows no label that fans out to more than sparseFan pairs, and goes
	// sparseDepth steps from the seeds in each round of the loop.
	sparseEdges, edgesPerSeed, sparseFan, sparseDepth = 2_000_000, 16, 1024, 3
)

// AllPairs floods as published, from a string match of all names and the given
// pairs. The result holds the pairs of classes and of properties.
func AllPairs(ctx context.Context, sides [2]*owl.Ontology, given mapping.Mapping, s config.FloodSettings) (Result, error) {
	left, right := statement.Entities(sides[owl.Left]), statement.Entities(sides[owl.Right])
	tooLarge := fmt.Errorf("%w of flooding (%d by %d classes and properties; it takes %d pairs and %d edges between them): use --structure flood",
		mapping.ErrTooLarge, left, right, maxPairs, maxEdges)
	if int64(left)*int64(right) > maxPairs {
		return Result{}, tooLarge
	}
	graphs, err := graphsOf(ctx, sides, true)
	if err != nil {
		return Result{}, err
	}
	g := pairGraph{graphs: graphs, coefficients: s.Coefficients, limits: limits{edges: maxEdges, fan: math.MaxInt, depth: math.MaxInt}}
	seeds, err := stringMatch(ctx, graphs)
	if err != nil {
		return Result{}, err
	}
	if complete, err := g.grow(ctx, slices.Concat(given, seeds, commonConstants(graphs))); !complete {
		return Result{}, cmp.Or(err, tooLarge)
	}
	result, err := g.flood(ctx, s)
	result.Mapping = result.Mapping.Typed(sides)
	return result, err
}

// Sparse returns a method that floods outward from the accepted pairs, over the
// entities that are still free.
func Sparse(ctx context.Context, sides [2]*owl.Ontology, s config.FloodSettings) (mapping.Method, error) {
	graphs, err := graphsOf(ctx, sides, false)
	return func(ctx context.Context, m *evidence.Matches) (mapping.Mapping, error) {
		seeds := slices.Concat(mapping.Accepted(sides, m), commonConstants(graphs))
		g := pairGraph{graphs: graphs, coefficients: s.Coefficients, limits: limits{
			edges: sparseEdges + edgesPerSeed*len(seeds), fan: sparseFan, depth: sparseDepth,
			admit: func(p owl.Pair) bool {
				return !mapping.Comparable(sides, p) || m.Has(p) || !m.Taken(owl.Left, p[owl.Left]) && !m.Taken(owl.Right, p[owl.Right])
			},
		}}
		if _, err := g.grow(ctx, seeds); err != nil {
			return nil, err
		}
		result, err := g.flood(ctx, s)
		return result.Mapping.Typed(sides), err
	}, err
}

// commonConstants pairs the datatypes and kinds that both graphs have.
func commonConstants(graphs [2]*graph) mapping.Mapping {
	var seeds mapping.Mapping
	for _, name := range slices.Sorted(maps.Keys(graphs[owl.Left].constants)) {
		if right, ok := graphs[owl.Right].constants[name]; ok {
			seeds = append(seeds, mapping.Entry{Pair: owl.Pair{graphs[owl.Left].constants[name], right}, Similarity: 1})
		}
	}
	return seeds
}
