package review

import (
	"cmp"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/owl"
)

// The engine's scores are made to be right near its threshold, and tell the pairs far
// below it apart only roughly. For classes and properties a logistic model adds the
// evidence that is too weak to merge on, but good enough to ask about. Its weights were
// fitted to the left-out pairs of the anatomy, mse and dh tracks.
const (
	baseWeight     = -1.5
	scoreWeight    = 1.35 // of the logarithm of the score
	nameWeight     = 2.7
	aroundWeight   = 2.2 // of the square root of the neighbourhood similarity
	takenWeight    = -1.6
	propertyWeight = -1.8
	// scoreFloor keeps a pair that the engine gives nothing within reach of other evidence.
	scoreFloor = 0.01
)

// toss is the chance of a pair that has one of the paper's arguments for it, at full
// strength, and nothing else: equal neighbourhoods, or a rule that leaves no choice.
const toss = 0.5

const (
	// sure is the confidence from which no further partners are sought by name.
	sure = 0.9
	// maxScanned is the most entities whose names are compared with those of one.
	maxScanned = 10_000
	// maxNamesakes is how many of them are kept, and leastLikeness from which likeness on.
	maxNamesakes  = 8
	leastLikeness = 0.2
)

// suggestionFor rates any pair.
func (r *round) suggestionFor(p owl.Pair) suggestion { return r.rate(r.outcome.Judge(p)) }

func (r *round) rate(j clustering.Judgement) suggestion {
	x := suggestion{Bridge: j.Bridge, fate: j.Fate, chance: j.Score}
	if x.accepted() {
		return x
	}
	left, right := r.taken(owl.Left, j.Pair[owl.Left]), r.taken(owl.Right, j.Pair[owl.Right])
	free, around := (1-left)*(1-right), r.neighbours.Similarity(j.Pair, r.matches)
	if kind := r.sides[owl.Left].Kind(j.Pair[owl.Left]); kind == owl.Individual {
		x.chance = free * either(j.Score, toss*around)
	} else {
		odds := baseWeight + scoreWeight*math.Log(j.Score+scoreFloor) + nameWeight*r.outcome.NameLikeness(j.Pair) +
			aroundWeight*math.Sqrt(around) + takenWeight*(left+right)
		if kind.IsProperty() {
			odds += propertyWeight
		}
		x.chance = 1 / (1 + math.Exp(-odds))
	}
	x.chance = either(x.chance, free*toss*r.leads[j.Pair].strength)
	if r.settled(j.Pair) {
		x.chance = min(x.chance, leastChance/2)
	}
	return x
}

func either(p, q float64) float64 { return p + q - p*q }

// taken returns the confidence with which an entity has a partner.
func (r *round) taken(s owl.Side, e owl.ID) float64 {
	if !r.matches.Taken(s, e) {
		return 0
	}
	return r.matches.Confidence(s, e)
}

// settled reports whether a person has given either entity its partner.
func (r *round) settled(p owl.Pair) bool {
	for s := range owl.Side(2) {
		for _, partner := range r.matches.Partners(s, p[s]) {
			if r.decided.of[owl.PairOf(s, p[s], partner)] == verdictOf(owl.Equivalent) {
				return true
			}
		}
	}
	return false
}

// partners returns the pairs that an entity could be in, the likeliest first, without
// the rejected ones. It looks further than the engine does.
func (r *round) partners(s owl.Side, e owl.ID) []suggestion {
	pairs := slices.Concat(r.led[s][e], r.namesakes(s, e))
	for _, j := range r.outcome.Candidates(s, e) {
		pairs = append(pairs, j.Pair)
	}
	for _, c := range r.neighbours.Candidates(s, e, r.matches) {
		pairs = append(pairs, c.Pair)
	}
	slices.SortFunc(pairs, func(a, b owl.Pair) int { return cmp.Compare(a.Key(), b.Key()) })
	var found []suggestion
	for _, p := range slices.Compact(pairs) {
		if r.offerable(p) && r.decided.of[p] != decisions.Rejected {
			found = append(found, r.suggestionFor(p))
		}
	}
	slices.SortFunc(found, likeliestFirst)
	return found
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
	if r.sides[s].Kind(e) == owl.Individual || to-from > maxScanned || r.taken(s, e) >= sure {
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
