package flood

import (
	"context"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/similarity/internal/papers/mapping"
)

// floodBlock is how many pairs a worker updates at a time.
const floodBlock = 4096

// terms returns a pair's own part of the formula, and the part that it passes on.
func terms(f config.Formula, initial, current float64) (own, passed float64) {
	switch f {
	case config.FormulaBasic:
		return current, current
	case config.FormulaA:
		return initial, current
	case config.FormulaB:
		return 0, initial + current
	default:
		return initial + current, initial + current
	}
}

// Result is the outcome of flooding.
type Result struct {
	Mapping mapping.Mapping
	Rounds  int
	// Converged says that the residual fell below its bound.
	Converged bool
}

// flood iterates the formula until the residual is small or the rounds are used up.
func (g *pairGraph) flood(ctx context.Context, s config.FloodSettings) (Result, error) {
	start := g.sortEdges()
	initial := make([]float64, len(g.pairs))
	copy(initial, g.initial)
	current, next, passed := slices.Clone(initial), make([]float64, len(initial)), make([]float64, len(initial))
	var result Result
	for ; result.Rounds < s.MaxRounds && !result.Converged; result.Rounds++ {
		for i := range current {
			next[i], passed[i] = terms(s.Formula, initial[i], current[i])
		}
		err := parallel.Blocks(ctx, len(next), floodBlock, func(_, from, to int) {
			for _, e := range g.edges[start[from]:start[to]] {
				next[e.to] += e.weight * passed[e.from]
			}
		})
		if err != nil {
			return Result{}, err
		}
		normalise(next)
		result.Converged = distance(current, next) < s.Residual
		current, next = next, current
	}
	for i, similarity := range current {
		if similarity > 0 {
			result.Mapping = append(result.Mapping, mapping.Entry{Pair: g.pairs[i], Similarity: similarity})
		}
	}
	return result, nil
}

func normalise(values []float64) {
	highest := math.SmallestNonzeroFloat64
	for _, v := range values {
		highest = max(highest, v)
	}
	for i := range values {
		values[i] /= highest
	}
}

func distance(a, b []float64) float64 {
	sum := 0.0
	for i := range a {
		sum += (a[i] - b[i]) * (a[i] - b[i])
	}
	return math.Sqrt(sum)
}
