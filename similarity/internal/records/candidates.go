package records

import (
	"context"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/similarity/internal/blocking"
	"github.com/iliads/iliads/similarity/internal/profile"
)

const (
	// hopeless is the logarithm of the odds below which a pair is not proposed, and
	// forgotten those below which it is not even weighed again.
	hopeless, forgotten = -3, -12
	// block is how many pairs a worker compares at a time.
	block = 256
)

// candidate is a pair with the verdict of the latest round.
type candidate struct {
	pair owl.Pair
	odds float32
	// corroborated says that more than one field agrees.
	corroborated bool
}

// candidates holds pairs in order, and lists them by entity.
type candidates struct {
	pairs []candidate
	// around[s][start[s][e]:start[s][e+1]] are the indexes of the pairs of e.
	start, around [2][]int32
}

func (c *candidates) of(s owl.Side, e owl.ID) []int32 {
	return c.around[s][c.start[s][e]:c.start[s][e+1]]
}

// with returns the pairs together with some new ones.
func (c *candidates) with(tables [2]*profile.Table, found []blocking.Candidate) candidates {
	if len(found) == 0 && c.start[owl.Left] != nil {
		return *c
	}
	kept := c.pairs
	merged := candidates{pairs: make([]candidate, 0, len(kept)+len(found))}
	for _, f := range found {
		for ; len(kept) > 0 && kept[0].pair.Key() <= f.Pair.Key(); kept = kept[1:] {
			if kept[0].pair != f.Pair {
				merged.pairs = append(merged.pairs, kept[0])
			}
		}
		merged.pairs = append(merged.pairs, candidate{pair: f.Pair})
	}
	merged.pairs = append(merged.pairs, kept...)
	for s, t := range tables {
		next := make([]int32, t.Len()+2)
		for _, x := range merged.pairs {
			next[x.pair[s]+2]++
		}
		for i := 2; i < len(next); i++ {
			next[i] += next[i-1]
		}
		merged.start[s], merged.around[s] = next, make([]int32, len(merged.pairs))
		for i, x := range merged.pairs {
			merged.around[s][next[x.pair[s]+1]] = int32(i)
			next[x.pair[s]+1]++
		}
	}
	return merged
}

func (s *Scorer) weighCandidates(ctx context.Context, m *evidence.Matches) error {
	return parallel.Blocks(ctx, len(s.field.pairs), block, func(_, from, to int) {
		for i := from; i < to; i++ {
			c := &s.field.pairs[i]
			settled := c.odds < hopeless && (m.Taken(owl.Left, c.pair[owl.Left]) || m.Taken(owl.Right, c.pair[owl.Right]))
			if settled || c.odds < forgotten {
				continue
			}
			v := s.model.judge(c.pair, m)
			c.odds, c.corroborated = float32(v.odds), v.agreeing > 1
		}
	})
}

// rivalOdds sums the odds of the other pairs of p's entity on one side, relative to
// p's own. A rival that has found another partner no longer competes.
func (s *Scorer) rivalOdds(side owl.Side, p owl.Pair, odds float64, m *evidence.Matches) float64 {
	var sum float64
	other := side.Other()
	for _, i := range s.field.of(side, p[side]) {
		rival := s.field.pairs[i]
		e := rival.pair[other]
		switch {
		case rival.pair == p, slices.Contains(s.tables[other].Equivalents(e), p[other]):
		case m.Taken(other, e) && !m.Has(rival.pair) && !s.duplicated[other][s.tables[other].Group(e)]:
		default:
			sum += math.Exp(float64(rival.odds) - odds)
		}
	}
	return sum
}
