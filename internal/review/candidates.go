package review

import (
	"cmp"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

const (
	// maxSearched is the largest product of the two sizes at which a round looks further than the engine.
	maxSearched = 500 * 500
	// maxScanned is the most entities whose names are compared with those of one.
	maxScanned = 10_000
	// maxNamesakes is how many of them are kept, and leastLikeness from which likeness on.
	maxNamesakes  = 8
	leastLikeness = 0.2
)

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
		more = slices.Concat(more, r.namesakes(s, e))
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

// namesakes pairs a class or property with those whose names are most like its own.
func (r *round) namesakes(s owl.Side, e owl.ID) []owl.Pair {
	there := r.sides[s.Other()]
	from, to := there.Span(owl.Class)
	if r.sides[s].Kind(e).IsProperty() {
		from = to
		_, to = there.Span(owl.DataProperty)
	}
	if r.sides[s].Kind(e) == owl.Individual || to-from > maxScanned {
		return nil
	}
	var alike []suggestion
	for other := from; other < to; other++ {
		p := owl.PairOf(s, e, other)
		if likeness := r.outcome.NameLikeness(p); likeness >= leastLikeness {
			alike = append(alike, suggestion{Bridge: owl.Bridge{Pair: p}, chance: likeness})
		}
	}
	slices.SortFunc(alike, likeliestFirst)
	var pairs []owl.Pair
	for _, x := range first(alike, maxNamesakes) {
		pairs = append(pairs, x.Pair)
	}
	return pairs
}
