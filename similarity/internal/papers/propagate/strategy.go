package propagate

import (
	"context"
	"maps"
	"math"
	"slices"
	"sync/atomic"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/similarity/internal/papers/mapping"
)

const (
	// steepness is α in the paper's formula 6.
	steepness = 3
	// maxRow bounds the candidates of an entity that the hybrid strategy keeps, and
	// that the independent one examines.
	maxRow = 32
	// minWork is what each of many propagations may do, however small their share of the budget.
	minWork = 256
	// propagationBlock is how many small propagations a worker runs at a time.
	propagationBlock = 8
)

// job is the propagations of one strategy from one set of seeds.
type job struct {
	sides  [2]*side
	seeds  *seeds
	limits limits
	// cut says that the limits stopped some propagation from growing.
	cut atomic.Bool
}

// run returns the penalised similarities of the pairs that are free of credible seeds.
func (j *job) run(ctx context.Context, strategy config.Strategy) (result mapping.Mapping, err error) {
	switch strategy {
	case config.Full:
		result, err = j.between(ctx, [2]*graph{j.sides[owl.Left].graph, j.sides[owl.Right].graph}, owl.Left, j.sides[owl.Left].all(), 1)
	case config.Independent:
		result, err = j.independent(ctx)
	case config.Combined:
		result, err = j.combined(ctx)
	case config.Hybrid:
		result, err = j.hybrid(ctx)
	}
	return j.penalise(result), err
}

// between runs one of n propagations that share the budget, from the seeds of some
// entities of a side.
func (j *job) between(ctx context.Context, graphs [2]*graph, s owl.Side, entities []owl.ID, n int) (mapping.Mapping, error) {
	var start mapping.Mapping
	for _, e := range entities {
		start = append(start, j.seeds.of[s][e]...)
	}
	result, complete, err := propagate(ctx, graphs, j.seeds, start, limits{max(j.limits.work/n, minWork), j.limits.fan})
	if !complete {
		j.cut.Store(true)
	}
	ontologies := [2]*owl.Ontology{j.sides[owl.Left].Ontology, j.sides[owl.Right].Ontology}
	return result.Where(func(e mapping.Entry) bool { return j.seeds.free(e.Pair) && mapping.Comparable(ontologies, e.Pair) }), err
}

func (j *job) combined(ctx context.Context) (mapping.Mapping, error) {
	var result mapping.Mapping
	left := j.sides[owl.Left]
	for g := range left.unions {
		found, err := j.between(ctx, [2]*graph{left.unions[g], j.sides[owl.Right].unions[g]}, owl.Left, left.all(), len(left.unions))
		if err != nil {
			return nil, err
		}
		result = append(result, found.Where(func(e mapping.Entry) bool { return left.group(e.Pair[owl.Left]) == g })...)
	}
	return result, nil
}

// independent examines the pairs that the combined strategy reaches. Any other pair
// would get nothing from its two subgraphs, which are parts of the combined graphs.
func (j *job) independent(ctx context.Context) (mapping.Mapping, error) {
	reached, err := j.combined(ctx)
	if err != nil {
		return nil, err
	}
	rows := make([]mapping.Mapping, len(j.sides[owl.Left].subgraphs))
	for _, e := range reached {
		rows[e.Pair[owl.Left]] = append(rows[e.Pair[owl.Left]], e)
	}
	err = parallel.Blocks(ctx, len(rows), propagationBlock, func(_, from, to int) {
		for left := from; left < to; left++ {
			own, entities := j.sides[owl.Left].around(ctx, owl.ID(left))
			candidates := rows[left].Highest(maxRow)
			rows[left] = nil
			for _, c := range candidates {
				other, _ := j.sides[owl.Right].around(ctx, c.Pair[owl.Right])
				found, _ := j.between(ctx, [2]*graph{own, other}, owl.Left, entities, len(reached)) // Blocks reports a cancellation
				rows[left] = append(rows[left], found.Where(func(e mapping.Entry) bool { return e.Pair == c.Pair })...)
			}
		}
	})
	return slices.Concat(rows...), err
}

// hybrid validates the two directions against each other by taking their average.
func (j *job) hybrid(ctx context.Context) (mapping.Mapping, error) {
	average := map[uint64]mapping.Entry{}
	for s := range owl.Side(2) {
		found, err := j.fromEach(ctx, s)
		if err != nil {
			return nil, err
		}
		for _, e := range found {
			average[e.Key()] = mapping.Entry{Pair: e.Pair, Similarity: average[e.Key()].Similarity + e.Similarity/2}
		}
	}
	result := make(mapping.Mapping, 0, len(average))
	for _, key := range slices.Sorted(maps.Keys(average)) {
		result = append(result, average[key])
	}
	return result, nil
}

// fromEach propagates between each free entity's subgraph and the other side's union.
func (j *job) fromEach(ctx context.Context, s owl.Side) (mapping.Mapping, error) {
	own := j.sides[s]
	free := slices.DeleteFunc(own.all(), func(e owl.ID) bool { return j.seeds.credible[s][e] })
	rows := make([]mapping.Mapping, len(free))
	err := parallel.Blocks(ctx, len(free), propagationBlock, func(_, from, to int) {
		for i := from; i < to; i++ {
			var graphs [2]*graph
			var entities []owl.ID
			graphs[s], entities = own.around(ctx, free[i])
			graphs[s.Other()] = j.sides[s.Other()].unions[own.group(free[i])]
			found, _ := j.between(ctx, graphs, s, entities, len(free)) // Blocks reports a cancellation
			rows[i] = found.Where(func(e mapping.Entry) bool { return e.Pair[s] == free[i] }).Highest(maxRow)
		}
	})
	return slices.Concat(rows...), err
}

// penalise applies formulas 5 to 7: against pairs that are not the best of their
// entities, and against those with many rivals.
func (j *job) penalise(m mapping.Mapping) mapping.Mapping {
	tops := m.Tops()
	n := float64(len(j.sides[owl.Left].subgraphs) + len(j.sides[owl.Right].subgraphs))
	for i, e := range m {
		rivals := float64(tops[owl.Left][e.Pair[owl.Left]].Count + tops[owl.Right][e.Pair[owl.Right]].Count - 1)
		t := (n + 1) / (rivals + 1) / math.Log(n+1)
		m[i].Similarity *= tops.Relative(e) / (1 + math.Exp(-steepness*t))
	}
	return m
}
