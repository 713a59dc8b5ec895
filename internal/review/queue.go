package review

import (
	"cmp"
	"context"
	"slices"

	"github.com/iliads/iliads/internal/cluster"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
)

const (
	// leastChance keeps hopeless pairs out of the queue. Search still finds them.
	leastChance = 0.05
	// entityBlock is how many entities a worker finds suggestions for at a time.
	entityBlock = 256
	// Finding a missed pair raises F1 by about (2-F1)/n and dropping a wrong one by
	// F1/n, so at an F1 of 0.8 a find is worth one and a half drops.
	findWorth = 1.5
)

// suggestion is a pair as a round sees it.
type suggestion struct {
	owl.Bridge
	fate cluster.Fate
	// chance estimates how likely the pair is to be right.
	chance float64
}

func (x suggestion) accepted() bool { return x.fate == cluster.Accepted || x.fate == cluster.Confirmed }

// contested reports whether the pair was good enough, but stood in another's way.
func (x suggestion) contested() bool {
	return x.fate == cluster.Lost || x.fate == cluster.Tied || x.fate == cluster.Vetoed
}

// worth is what an answer on the pair can be expected to gain: the chance that the
// engine is wrong about it, times the value of putting that right.
func (x suggestion) worth() float64 {
	if x.accepted() {
		return 1 - x.chance
	}
	return findWorth * x.chance
}

// suggestionFor rates any pair.
func (r *round) suggestionFor(p owl.Pair) suggestion { return r.rate(r.outcome.Judge(p)) }

func (r *round) rate(j cluster.Judgement) suggestion {
	x := suggestion{Bridge: j.Bridge, fate: j.Fate, chance: j.Score}
	if !x.accepted() {
		x.chance = r.chanceOf(j)
	}
	return x
}

func (r *round) chanceOf(j cluster.Judgement) float64 {
	chance := 1 - (1-j.Score)*(1-0.4*r.leads[j.Pair].strength)
	for s, e := range j.Pair {
		if r.matches.Taken(owl.Side(s), e) {
			chance *= 1 - r.matches.Confidence(owl.Side(s), e)
		}
	}
	return chance
}

// partners returns the pairs that an entity could be in, the likeliest first,
// without the rejected ones.
func (r *round) partners(s owl.Side, e owl.ID) []suggestion {
	var found []suggestion
	for _, j := range r.outcome.Candidates(s, e) {
		if j.Fate != cluster.Rejected && r.offerable(j.Pair) {
			found = append(found, r.rate(j))
		}
	}
	for _, p := range r.led[s][e] {
		if !slices.ContainsFunc(found, func(x suggestion) bool { return x.Pair == p }) {
			found = append(found, r.suggestionFor(p))
		}
	}
	slices.SortFunc(found, likeliestFirst)
	return found
}

func likeliestFirst(a, b suggestion) int {
	return cmp.Or(cmp.Compare(b.chance, a.chance), cmp.Compare(a.Key(), b.Key()))
}

// fillQueue gathers the undecided pairs of the alignment, and for each entity the
// best pair that was left out.
func (r *round) fillQueue(ctx context.Context) error {
	for _, b := range r.aligned {
		if r.decided.of[b.Pair] == "" {
			r.queue = append(r.queue, r.suggestionFor(b.Pair))
		}
	}
	for s := range owl.Side(2) {
		best := make([]suggestion, r.sides[s].Len())
		err := parallel.Blocks(ctx, len(best), entityBlock, func(_, from, to int) {
			for e := from; e < to; e++ {
				best[e] = r.bestLeftOut(s, owl.ID(e))
			}
		})
		if err != nil {
			return err
		}
		r.queue = append(r.queue, slices.DeleteFunc(best, func(x suggestion) bool { return x.chance < leastChance })...)
	}
	slices.SortFunc(r.queue, func(a, b suggestion) int {
		return cmp.Or(cmp.Compare(b.worth(), a.worth()), cmp.Compare(a.Key(), b.Key()))
	})
	r.queue = slices.CompactFunc(r.queue, func(a, b suggestion) bool { return a.Pair == b.Pair })
	return nil
}

func (r *round) bestLeftOut(s owl.Side, e owl.ID) suggestion {
	if r.wanted(s, e) {
		for _, x := range r.partners(s, e) {
			if !x.accepted() {
				return x
			}
		}
	}
	return suggestion{}
}
