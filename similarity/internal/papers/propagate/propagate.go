// Package propagate is similarity propagation under strong constraints (Wang and
// Xu, 2009): where two triples are similar in two places, the third gains.
package propagate

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/similarity/internal/papers/description"
	"github.com/iliads/iliads/similarity/internal/papers/mapping"
	"github.com/iliads/iliads/similarity/internal/statement"
)

// Source names this evidence in explanations.
const Source = "propagation"

const (
	// maxPairs bounds the pairs of entities in the published form, and maxWork the
	// pairs of triples that its propagations may look at.
	maxPairs, maxWork = 1_000_000, 1_000_000_000
	// The sparse form looks at sparseWork pairs of triples in each round of the loop,
	// and workPerSeed more for each seed. It pairs none where one site would give
	// more than sparseFan.
	sparseWork, workPerSeed, sparseFan = 2_000_000, 16, 256
	entityBlock                        = 256
)

// side is an ontology as triples.
type side struct {
	*owl.Ontology
	*graph
	// subgraphs holds the semantic subgraph of each class and property.
	subgraphs [][]int32
	// unions combines the subgraphs of the classes, and those of the properties.
	unions [2]*graph
}

func newSide(ctx context.Context, o *owl.Ontology, size int) (*side, error) {
	whole, err := graphOf(ctx, o)
	if err != nil {
		return nil, err
	}
	s := &side{Ontology: o, graph: whole, subgraphs: make([][]int32, statement.Entities(o))}
	err = parallel.Blocks(ctx, len(s.subgraphs), entityBlock, func(_, from, to int) {
		for e := from; e < to; e++ {
			s.subgraphs[e] = s.subgraph(owl.ID(e), size)
		}
	})
	if err != nil {
		return nil, err
	}
	classes := o.Count(owl.Class)
	for g, subgraphs := range [...][][]int32{s.subgraphs[:classes], s.subgraphs[classes:]} {
		union := slices.Concat(subgraphs...)
		slices.Sort(union)
		s.unions[g] = s.part(ctx, slices.Compact(union))
	}
	return s, ctx.Err()
}

// group returns the index in unions for an entity.
func (s *side) group(e owl.ID) int { return int(min(s.Kind(e), owl.ObjectProperty)) }

func (s *side) all() []owl.ID {
	all := make([]owl.ID, len(s.subgraphs))
	for e := range all {
		all[e] = owl.ID(e)
	}
	return all
}

// around returns an entity's semantic subgraph, and the entities in it.
func (s *side) around(ctx context.Context, e owl.ID) (*graph, []owl.ID) {
	if len(s.subgraphs[e]) == 0 {
		return newGraph(ctx, nil), []owl.ID{e}
	}
	return s.part(ctx, s.subgraphs[e]), s.entitiesOf(s.subgraphs[e])
}

// prepare builds the sides, and compares their entities' descriptions.
func prepare(ctx context.Context, ontologies [2]*owl.Ontology, size int) (sides [2]*side, texts mapping.Mapping, err error) {
	var documents [2][]description.Document
	for s, o := range ontologies {
		if sides[s], err = newSide(ctx, o, size); err != nil {
			return sides, nil, err
		}
		if documents[s], err = sides[s].describe(ctx); err != nil {
			return sides, nil, err
		}
	}
	texts, err = description.Compare(ctx, ontologies, documents, minSeed)
	return sides, texts, err
}

// AllPairs propagates as published, from the descriptions and the given pairs, and
// returns a one-to-one mapping.
func AllPairs(ctx context.Context, ontologies [2]*owl.Ontology, given mapping.Mapping, s config.PropagationSettings) (mapping.Mapping, error) {
	left, right := statement.Entities(ontologies[owl.Left]), statement.Entities(ontologies[owl.Right])
	tooLarge := fmt.Errorf("%w of propagation (%d by %d classes and properties; it takes %d pairs of them and %d pairs of triples): use --structure propagate",
		mapping.ErrTooLarge, left, right, maxPairs, maxWork)
	if int64(left)*int64(right) > maxPairs {
		return nil, tooLarge
	}
	sides, texts, err := prepare(ctx, ontologies, s.SubgraphSize)
	if err != nil {
		return nil, err
	}
	j := &job{sides: sides, seeds: newSeeds(given, texts, s.Credible), limits: limits{maxWork, math.MaxInt}}
	result, err := j.run(ctx, s.Strategy)
	if err != nil || j.cut.Load() {
		return nil, cmp.Or(err, tooLarge)
	}
	return slices.Concat(j.seeds.trusted, result.StableMarriage()), nil
}

// Sparse returns a method that propagates under a budget, with the accepted pairs
// as further credible seeds.
func Sparse(ctx context.Context, ontologies [2]*owl.Ontology, s config.PropagationSettings) (mapping.Method, error) {
	sides, texts, err := prepare(ctx, ontologies, s.SubgraphSize)
	return func(ctx context.Context, m *evidence.Matches) (mapping.Mapping, error) {
		j := &job{sides: sides, seeds: newSeeds(mapping.Accepted(ontologies, m), texts, s.Credible)}
		j.limits = limits{sparseWork + workPerSeed*len(j.seeds.trusted), sparseFan}
		result, err := j.run(ctx, s.Strategy)
		return slices.Concat(j.seeds.trusted, result), err
	}, err
}
