package records

import (
	"context"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
)

const (
	// passes is how often the rivals give way to each other.
	passes = 3
	// maxScore is a log-odds of which a sum of exponentials is far from overflowing.
	maxScore = 600
	// copyScore is the score from which a copy of a record's partner is a partner too.
	copyScore = 4
)

// strength returns the odds with which a pair stands in the way of others.
func (c *candidate) strength() float64 {
	switch c.decision {
	case accepted:
		return math.Exp(maxScore)
	case refused:
		return 0
	default:
		return math.Exp(min(float64(c.score), maxScore))
	}
}

func (c *candidate) setOdds(odds float64) {
	c.odds, c.chance = float32(max(math.Log(odds), -maxScore)), float32(1-1/(1+odds))
}

// contest is the state of the competition for records.
type contest struct {
	*Scorer
	// contenders are the indexes of the pairs that have a chance at all, and the other
	// slices follow them.
	contenders []int32
	strengths  []float64
	chances    []float32
	// rivals holds, for each side, the odds of the other pairs of a pair's record there.
	rivals [2][]float64
	sums   [2][]sum
	// taken is the chance that a record has a partner.
	taken [2][]float32
}

// sum is the odds of a record's pairs. The strongest is kept apart, so that the rest is not lost in rounding.
type sum struct{ strongest, rest float64 }

// compete turns scores into probabilities. A pair shares its records with its rivals, in
// proportion to their odds. A rival counts as far as its other record is free.
func (r *Scorer) compete(ctx context.Context) error {
	const negligible = -7
	x := contest{Scorer: r, taken: perEntity[float32](r.tables), sums: perEntity[sum](r.tables)}
	for i := range r.pairs {
		if c := &r.pairs[i]; c.score > negligible || c.decision == accepted {
			x.contenders = append(x.contenders, int32(i))
		} else {
			c.odds, c.chance = c.score, 0
		}
	}
	x.chances, x.strengths = make([]float32, len(x.contenders)), make([]float64, len(x.contenders))
	for k, i := range x.contenders {
		x.strengths[k] = r.pairs[i].strength()
	}
	x.rivals = [2][]float64{make([]float64, len(x.contenders)), make([]float64, len(x.contenders))}
	for range passes {
		if err := parallel.Blocks(ctx, len(x.rivals), 1, func(_, s, _ int) { x.sumRivals(owl.Side(s)) }); err != nil {
			return err
		}
		clear(x.taken[owl.Left])
		clear(x.taken[owl.Right])
		for k, i := range x.contenders {
			x.chances[k] = float32(x.strengths[k] / (x.strengths[k] + x.against(k)))
			for s, e := range r.pairs[i].pair {
				x.taken[s][e] += x.chances[k]
			}
		}
	}
	return parallel.Blocks(ctx, len(x.contenders), block, func(_, from, to int) {
		for k := from; k < to; k++ {
			c := &r.pairs[x.contenders[k]]
			c.setOdds(math.Exp(min(float64(c.score), maxScore)) / x.against(k))
		}
	})
}

// against returns the odds of all that excludes a contender, staying unmatched included.
func (x *contest) against(k int) float64 { return 1 + x.rivals[owl.Left][k] + x.rivals[owl.Right][k] }

// isCopy reports whether a pair's records read nearly alike in several fields, and differ in
// nothing that tells near twins apart: a word, a number, a link or a reliable field.
func (r *Scorer) isCopy(c *candidate) bool {
	const copyCosine, telling = 0.8, -1.5
	return c.n > 1 && float64(c.cosine) >= copyCosine && c.contradicted == 0 && !slices.ContainsFunc(r.outcomesOf(c), func(o outcome) bool {
		return substituted <= o.level() && o.level() <= conflicting || r.fields.weights[o].ratio < telling
	})
}

// further returns the prior odds that a pair's record on one side has this partner beside another.
func (x *contest) further(s owl.Side, c *candidate) float64 {
	odds := x.at(s, c.pair[s]).further
	if c.copy && x.allowsDuplicates() {
		return max(odds, math.Exp(-copyScore))
	}
	return odds
}

func (x *contest) sumRivals(s owl.Side) {
	sums, other, rivals := x.sums[s], s.Other(), x.rivals[s]
	clear(sums)
	for k, i := range x.contenders {
		c := &x.pairs[i]
		w := x.strengths[k]
		if held := float64(x.taken[other][c.pair[other]] - x.chances[k]); held > 0 {
			w *= 1 - min(held, 1)/(1+x.further(other, c)*w)
		}
		own := &sums[c.pair[s]]
		rivals[k], own.strongest, own.rest = w, max(own.strongest, w), own.rest+min(own.strongest, w)
	}
	for k, i := range x.contenders {
		c := &x.pairs[i]
		own := sums[c.pair[s]]
		w := own.rest + (own.strongest - rivals[k])
		if w > 0 {
			w = min(w, 1/x.further(s, c))
		}
		rivals[k] = w
	}
}
