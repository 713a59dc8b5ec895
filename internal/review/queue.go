package review

import (
	"cmp"
	"context"
	"slices"

	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
)

const (
	// leastChance keeps hopeless pairs out of the queue. Search still finds them.
	leastChance = 0.03
	// maxSearched is the largest product of the two sizes at which a round may compare all names.
	maxSearched = 500 * 500
	// entityBlock is how many entities a worker finds suggestions for at a time.
	entityBlock = 256
	// Finding a missed pair raises F1 by about (2-F1)/n and dropping a wrong one by
	// F1/n, so at an F1 of 0.8 a find is worth one and a half drops.
	findWorth = 1.5
)

// suggestion is a pair as a round sees it.
type suggestion struct {
	owl.Bridge
	fate clustering.Fate
	// chance estimates how likely the pair is to be right.
	chance float64
}

func (x suggestion) accepted() bool {
	return x.fate == clustering.Accepted || x.fate == clustering.Confirmed
}

// contested reports whether the pair was good enough, but stood in another's way.
func (x suggestion) contested() bool {
	return x.fate == clustering.Lost || x.fate == clustering.Tied || x.fate == clustering.Vetoed
}

// worth is what an answer on the pair can be expected to gain: the chance that the
// engine is wrong about it, times the value of putting that right.
func (x suggestion) worth() float64 {
	if x.accepted() {
		return 1 - x.chance
	}
	return findWorth * x.chance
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

// bestLeftOut looks among all of an entity's partners if the ontologies are small. In
// large ones the engine's own near misses are more than anyone can review.
func (r *round) bestLeftOut(s owl.Side, e owl.ID) suggestion {
	if !r.wanted(s, e) {
		return suggestion{}
	}
	var found []suggestion
	if r.sides[owl.Left].Len()*r.sides[owl.Right].Len() <= maxSearched && r.taken(s, e) < sure {
		found = r.partners(s, e)
	} else {
		found = r.nearMisses(s, e)
	}
	if i := slices.IndexFunc(found, func(x suggestion) bool { return !x.accepted() }); i >= 0 {
		return found[i]
	}
	return suggestion{}
}

// nearMisses returns an entity's leads and the engine's best pair that it left out, the likeliest first.
func (r *round) nearMisses(s owl.Side, e owl.ID) (found []suggestion) {
	for _, p := range r.led[s][e] {
		found = append(found, r.suggestionFor(p))
	}
	for _, j := range r.outcome.Candidates(s, e) {
		leftOut := !(suggestion{fate: j.Fate}).accepted() && j.Fate != clustering.Rejected
		if leftOut && j.Score >= leastChance && r.offerable(j.Pair) {
			found = append(found, r.rate(j))
			break
		}
	}
	slices.SortFunc(found, likeliestFirst)
	return found
}
