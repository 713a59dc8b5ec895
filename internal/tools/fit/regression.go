package main

import (
	"cmp"
	"math"
	"slices"
)

const (
	sweeps = 300
	// trackSize is how many right pairs each track counts for, so that a large one does not
	// drown the rest; maxWeight keeps a small one from counting for too much.
	trackSize, maxWeight = 300, 1.5
)

// belief is what a weight is taken to be without data, and how firmly.
type belief struct{ mean, precision float64 }

// beliefOf holds firm for the clues whose meaning is plain and that the tracks hardly show.
func beliefOf(clue string) belief {
	b, ok := map[string]belief{
		"prior": {-5, 0.01}, "overlap": {1, 2}, "refers": {4, 5}, "wordsAgree": {2, 0.5}, "wordsFair": {3, 0.5},
		"contrary": {-2, 5}, "reversed": {-1, 3}, "crossed": {-2, 3}, "roots": {1, 2}, "otherKind": {-1, 3},
		"aliased": {-0.5, 5}, "endsNested": {0, 10}, "inverseMatched": {0.7, 10},
	}[clue]
	if !ok {
		b.precision = 0.3
	}
	return b
}

// fit is a logistic regression with Gaussian priors, by Newton steps on one weight at a time.
func fit(samples []sample, names []string) []float64 {
	var examples []example
	var shares []float64
	for _, s := range samples {
		examples = append(examples, s.examples...)
		shares = append(shares, slices.Repeat([]float64{min(maxWeight, trackSize/float64(s.wanted))}, len(s.examples))...)
	}
	weights, odds := make([]float64, len(names)), make([]float64, len(examples))
	for range sweeps {
		for j, name := range names {
			b := beliefOf(name)
			slope, curvature := b.precision*(weights[j]-b.mean), b.precision
			for i, e := range examples {
				if x := e.clues[j]; x != 0 {
					p := 1 / (1 + math.Exp(-odds[i]))
					curvature += shares[i] * x * x * p * (1 - p)
					if e.right {
						p--
					}
					slope += shares[i] * x * p
				}
			}
			step := max(-1, min(1, -slope/curvature))
			weights[j] += step
			for i, e := range examples {
				odds[i] += step * e.clues[j]
			}
		}
	}
	return weights
}

// f1 chooses pairs best first, each entity once, as the loop would.
func (s sample) f1(weights []float64) float64 {
	odds := func(e example) (sum float64) {
		for j, x := range e.clues {
			sum += weights[j] * x
		}
		return sum
	}
	likely := slices.DeleteFunc(slices.Clone(s.examples), func(e example) bool { return odds(e) < 0 })
	slices.SortStableFunc(likely, func(a, b example) int { return cmp.Compare(odds(b), odds(a)) })
	taken, chosen, right := map[int]bool{}, 0, 0
	for _, e := range likely {
		if taken[e.ends[0]] || taken[e.ends[1]] {
			continue
		}
		taken[e.ends[0]], taken[e.ends[1]] = true, true
		if chosen++; e.right {
			right++
		}
	}
	return 2 * float64(right) / float64(chosen+s.wanted)
}
