package flood

import (
	"context"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/internal/similarity/mapping"
)

// floodBlock is how many pairs a worker updates at a time.
const floodBlock = 4096

// Formula is a fixpoint formula of the paper's Table 3, where φ is what a pair's
// neighbours pass to it. Each is normalised by the highest similarity.
type Formula string

// The formulas.
const (
	Basic Formula = "basic" // σi + φ(σi)
	A     Formula = "a"     // σ0 + φ(σi)
	B     Formula = "b"     // φ(σ0 + σi)
	C     Formula = "c"     // σ0 + σi + φ(σ0 + σi)
)

// terms returns a pair's own part of the formula, and the part that it passes on.
func (f Formula) terms(initial, current float64) (own, passed float64) {
	switch f {
	case Basic:
		return current, current
	case A:
		return initial, current
	case B:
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
func (g *pairGraph) flood(ctx context.Context, s Settings) (Result, error) {
	start := g.sortEdges()
	initial := make([]float64, len(g.pairs))
	copy(initial, g.initial)
	current, next, passed := slices.Clone(initial), make([]float64, len(initial)), make([]float64, len(initial))
	var result Result
	for ; result.Rounds < s.MaxRounds && !result.Converged; result.Rounds++ {
		for i := range current {
			next[i], passed[i] = s.Formula.terms(initial[i], current[i])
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
