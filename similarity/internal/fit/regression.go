package main

import (
	"math"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/similarity/internal/schema"
)

const (
	sweeps = 400
	// trackSize is how many right pairs each track counts for, so that a large one does not
	// drown the rest; maxWeight keeps a small one from counting for too much.
	trackSize, maxWeight = 300, 2.5
	// unlisted is the share of right pairs that a reference is taken to lack.
	unlisted = 0.15
	// precision is that of a Gaussian prior around 0 on every weight but the intercept.
	precision = 0.3
)

// entry is one example's value of a feature.
type entry struct {
	example int
	x       float64
}

// fit is a logistic regression, by Newton steps on one weight at a time. It starts from
// zero, and takes from the product's weights only their signs and those that are set.
func fit(samples []*sample) []float64 {
	features := schema.Features()
	weights, columns := make([]float64, len(features)), make([][]entry, len(features))
	var odds, shares []float64
	var right []bool
	for _, s := range samples {
		for _, e := range s.examples {
			for _, v := range e.features {
				columns[v.feature] = append(columns[v.feature], entry{len(odds), v.x})
			}
			odds, right = append(odds, e.offset), append(right, e.right)
			shares = append(shares, s.share*min(maxWeight, trackSize/float64(s.wanted)))
		}
	}
	move := func(j int, to float64) {
		for _, e := range columns[j] {
			odds[e.example] += (to - weights[j]) * e.x
		}
		weights[j] = to
	}
	for range sweeps {
		for j, f := range features {
			if f.Set {
				move(j, f.Weight)
				continue
			}
			slope, curvature := precision*weights[j]*min(1, float64(j)), precision
			for _, e := range columns[j] {
				p, chance := evidence.Logistic(odds[e.example]), 1.0 // that the pair is right, given the reference
				if !right[e.example] {
					chance = unlisted * p / (1 - (1-unlisted)*p)
				}
				slope += shares[e.example] * e.x * (p - chance)
				curvature += shares[e.example] * e.x * e.x * p * (1 - p)
			}
			to := weights[j] + max(-1, min(1, -slope/curvature))
			if to*f.Weight < 0 {
				to = 0
			}
			move(j, to)
		}
	}
	for j, w := range weights {
		weights[j] = math.Round(10*w) / 10
	}
	return weights
}
