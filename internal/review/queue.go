package review

import (
	"cmp"
	"context"
	"slices"

	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
)

const (
	// leastChance keeps hopeless pairs out of the queue. The term view still shows them.
	leastChance = 0.02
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
	// worth is what an answer can be expected to gain. It is set only in the queue.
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

// worthOf is the chance that the engine is wrong about a pair, times the value of putting that right.
func (r *round) worthOf(x suggestion) float64 {
	if x.accepted() {
		return 1 - x.chance
	}
	if x.contested() && !r.settled(x.Pair) {
		return findWorth * max(r.prospect(x), leastChance) // a conflict is always listed
	}
	return findWorth * r.prospect(x)
}

// prospect is the chance of a pair that was left out, given the pairs in its way. It cannot
// hold together with them, so its odds compete with theirs.
func (r *round) prospect(x suggestion) float64 {
	if x.fate == clustering.Rejected || r.settled(x.Pair) {
		return 0
	}
	free := 1.0
	for s := range owl.Side(2) {
		if x.Relation == owl.Equivalent && r.matches.Taken(s, x.Pair[s]) {
			free *= 1 - r.matches.Confidence(s, x.Pair[s])
		}
	}
	if x.fate == clustering.Vetoed {
		weakest := 1.0
		for _, b := range r.outcome.Opponents(r.outcome.Judge(x.Pair)) {
			weakest = min(weakest, r.suggestionFor(b.Pair).chance)
		}
		free *= 1 - weakest
	}
	chance := evidence.Logistic(evidence.Logit(x.chance) + r.leads[x.Pair].weight())
	return chance * free / max(chance*free+1-chance, 1e-9)
}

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
		x.worth = r.worthOf(x)
		r.queue = append(r.queue, x)
	}
	for s := range owl.Side(2) {
		r.best[s] = make([]suggestion, r.sides[s].Len())
		err := parallel.Blocks(ctx, len(r.best[s]), entityBlock, func(_, from, to int) {
			for e := from; e < to; e++ {
				r.best[s][e] = r.bestLeftOut(s, owl.ID(e))
			}
		})
		if err != nil {
			return err
		}
		for _, x := range r.best[s] {
			if x.worth >= findWorth*leastChance {
				r.queue = append(r.queue, x)
			}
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

// bestLeftOut returns an entity's undecided pair outside the alignment that is most worth asking about.
func (r *round) bestLeftOut(s owl.Side, e owl.ID) (best suggestion) {
	if !r.outcome.Wants(s, e) {
		return best
	}
	far := r.sides[owl.Left].Len()*r.sides[owl.Right].Len() <= maxSearched && !r.matches.Taken(s, e)
	for _, x := range r.candidates(s, e, far) {
		if !x.accepted() && r.decided.of(x.Pair) == decisions.Undecided {
			if x.worth = r.worthOf(x); x.worth > best.worth {
				best = x
			}
		}
	}
	return best
}
