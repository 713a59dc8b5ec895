package review

import (
	"cmp"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

const (
	// maxSearched is the largest product of the two sizes at which a round looks further than the engine.
	maxSearched = 500 * 500
	// maxNearest is how many partners are sought by name.
	maxNearest = 12
)

// small reports whether the inputs are small enough to look further than the engine in each round.
func (p *problem) small() bool {
	return p.sides[owl.Left].Len()*p.sides[owl.Right].Len() <= maxSearched
}

// candidates returns the pairs that the engine kept for an entity and those that confirmations
// brought up, the likeliest first. If far is set, it adds those that the engine thought too weak to keep.
func (r *round) candidates(s owl.Side, e owl.ID, far bool) (found []suggestion) {
	for _, j := range r.outcome.Candidates(s, e) {
		if r.offerable(j.Pair) {
			found = append(found, suggestionOf(j))
		}
	}
	more := r.led[s][e]
	if far {
		more = slices.Clone(more)
		for _, other := range r.outcome.Nearest(s, e, maxNearest) {
			more = append(more, owl.PairOf(s, e, other))
		}
		for _, c := range r.neighbours.Candidates(s, e, r.matches) {
			more = append(more, c.Pair)
		}
	}
	for _, p := range more {
		if r.offerable(p) && !slices.ContainsFunc(found, func(x suggestion) bool { return x.Pair == p }) {
			found = append(found, r.suggestionFor(p))
		}
	}
	slices.SortFunc(found, likeliestFirst)
	return found
}

// partners returns all the pairs that an entity could be in, but for those that a person excluded.
func (r *round) partners(s owl.Side, e owl.ID) []suggestion {
	return slices.DeleteFunc(r.candidates(s, e, true), func(x suggestion) bool { return excludes(r.decided.of(x.Pair)) })
}

// likeliestFirst puts the alignment's own pairs before all others.
func likeliestFirst(a, b suggestion) int {
	rank := func(x suggestion) float64 {
		if x.accepted() {
			return 1 + x.chance
		}
		return x.chance
	}
	return cmp.Or(cmp.Compare(rank(b), rank(a)), cmp.Compare(a.Key(), b.Key()))
}
