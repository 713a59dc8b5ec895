package review

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
)

const (
	// leastOdds keeps hopeless pairs out of the queue. The term view still shows them.
	leastOdds = 0.02
	// Finding a missed pair raises F1 by about (2-F1)/n and dropping a wrong one by
	// F1/n, so at an F1 of 0.8 a find is worth one and a half drops.
	findWorth = 1.5
)

// suggestion is a pair as a round sees it.
type suggestion struct {
	owl.Bridge
	fate clustering.Fate
	// chance is the engine's confidence: the sum of the pair's evidence, as a probability.
	chance float64
	// worth is what an answer can be expected to gain: the chance that the engine is wrong about the
	// pair, times the value of putting that right. It is set only in the queue.
	worth float64
}

func suggestionOf(j clustering.Judgement) suggestion {
	return suggestion{Bridge: j.Bridge, fate: j.Fate, chance: j.Score}
}

// suggestionFor rates any pair.
func (r *round) suggestionFor(p owl.Pair) suggestion {
	if isAlone(p) {
		return suggestion{Bridge: owl.Bridge{Pair: p}}
	}
	return suggestionOf(r.outcome.Judge(p))
}

func (x suggestion) accepted() bool {
	return x.fate == clustering.Accepted || x.fate == clustering.Confirmed
}

// contested reports whether the pair was good enough, but stood in another's way.
func (x suggestion) contested() bool {
	return x.fate == clustering.Lost || x.fate == clustering.Tied || x.fate == clustering.Vetoed
}

func descending(a, b float64) int { return cmp.Compare(b, a) }

// settled reports whether a person has given either entity its partner, or said that it has none.
func (r *round) settled(p owl.Pair) bool {
	for s := range owl.Side(2) {
		for _, partner := range r.matches.Partners(s, p[s]) {
			if r.decided.of(owl.PairOf(s, p[s], partner)) == verdictOf(owl.Equivalent) {
				return true
			}
		}
	}
	return r.decided.closes(p) && r.decided.of(p) == decisions.Undecided
}

// fillQueue gathers the undecided pairs of the alignment, and for each entity the
// best pair that was left out.
func (r *round) fillQueue(ctx context.Context) error {
	for _, b := range r.aligned {
		x := r.suggestionFor(b.Pair)
		x.worth = 1 - r.byPrecedent(x, x.chance)
		r.queue = append(r.queue, x)
	}
	var summed [2][]float64
	for s := range owl.Side(2) {
		r.best[s], summed[s] = make([]suggestion, r.sides[s].Len()), make([]float64, r.sides[s].Len())
		err := parallel.Blocks(ctx, len(r.best[s]), entityBlock, func(_, from, to int) {
			for e := from; e < to; e++ {
				r.best[s][e], summed[s][e] = r.bestLeftOut(s, owl.ID(e))
			}
		})
		if err != nil {
			return err
		}
	}
	for _, x := range slices.Concat(r.best[:]...) {
		if x.chance == 0 {
			continue
		}
		// At most one of an entity's candidates is right, so they share the chance among them. One
		// that does not stand out is seldom right, however weak all of them are.
		odds := r.odds(x)
		rivals := max(0, summed[owl.Left][x.Pair[owl.Left]]-odds) + max(0, summed[owl.Right][x.Pair[owl.Right]]-odds)
		if odds > 0 {
			x.worth = findWorth * odds / (1 + odds + rivals) * math.Sqrt(odds/(odds+rivals))
		}
		if odds >= leastOdds || x.contested() {
			r.queue = append(r.queue, x)
		}
	}
	if r.vetted != nil {
		r.queue = r.vetted.questions(r)
	}
	r.queue = slices.DeleteFunc(r.queue, func(x suggestion) bool { return r.decided.closes(x.Pair) })
	slices.SortFunc(r.queue, func(a, b suggestion) int {
		if a.worth != b.worth {
			return descending(a.worth, b.worth)
		}
		return cmp.Compare(a.Key(), b.Key())
	})
	r.queue = slices.CompactFunc(r.queue, func(a, b suggestion) bool { return a.Pair == b.Pair })
	return nil
}

// bestLeftOut returns an entity's likeliest undecided pair outside the alignment, and the sum
// of the odds of all such pairs. Partners with one name count once, since all may be right.
func (r *round) bestLeftOut(s owl.Side, e owl.ID) (best suggestion, sum float64) {
	if !r.outcome.Wants(s, e) {
		return best, 0
	}
	highest, byName := -1.0, map[string]float64{}
	for _, x := range r.candidates(s, e, r.small() && !r.matches.Taken(s, e)) {
		if x.accepted() || r.decided.of(x.Pair) != decisions.Undecided || r.settled(x.Pair) {
			continue
		}
		odds, name := r.odds(x), r.sides[s.Other()].Label(x.Pair[s.Other()])
		if more := odds - byName[name]; more > 0 {
			sum, byName[name] = sum+more, odds
		}
		if x.contested() {
			odds = max(odds, leastOdds) // a conflict is listed rather than a hopeless pair
		}
		if odds > highest {
			best, highest = x, odds
		}
	}
	return best, sum
}
