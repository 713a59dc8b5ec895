package review

import (
	"context"
	"fmt"
	"math"

	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/plain"
)

// Pairs whose names differ in the same words tend to be right or wrong together, as
// "heart disease" = "heart disorder" and "skin disease" = "skin disorder" are.
const (
	// ownVote is what a pair's own evidence counts beside one decision on such a pair.
	ownVote = 0.5
	// The odds of a pair in a series of n grow as n to the power seriesPower, up to longestSeries.
	seriesPower, longestSeries = 3, 4
)

// countDecisions fills precedents and rejections.
func (r *round) countDecisions() {
	r.precedents, r.rejections = map[evidence.Difference]map[decisions.Verdict]int{}, [2]map[owl.ID]int{{}, {}}
	for row := range r.decided.latestFirst {
		if isAlone(row.pair) || row.verdict == decisions.Unsure {
			continue
		}
		if excludes(row.verdict) {
			r.rejections[owl.Left][row.pair[owl.Left]]++
			r.rejections[owl.Right][row.pair[owl.Right]]++
		}
		if d := r.outcome.Difference(row.pair); d != (evidence.Difference{}) {
			if r.precedents[d] == nil {
				r.precedents[d] = map[decisions.Verdict]int{}
			}
			r.precedents[d][row.verdict]++
		}
	}
}

// votes counts the decided pairs whose names differ as a bridge's do, and those of them that
// were confirmed in its relation.
func (r *round) votes(b owl.Bridge) (confirmed, all int) {
	if len(r.precedents) == 0 {
		return 0, 0
	}
	verdicts := r.precedents[r.outcome.Difference(b.Pair)]
	for _, n := range verdicts {
		all += n
	}
	return verdicts[verdictOf(b.Relation)], all
}

// byPrecedent moves the chance of a pair towards the share of those votes that are for it.
func (r *round) byPrecedent(x suggestion, chance float64) float64 {
	confirmed, all := r.votes(x.Bridge)
	return (float64(confirmed) + ownVote*chance) / (float64(all) + ownVote)
}

// findSeries counts, for each substitution of words, the pairs of unmatched entities that it would
// give one name. It is incomplete if the context ends.
func (r *round) findSeries(ctx context.Context) {
	type member struct {
		difference evidence.Difference
		entity     owl.Pair
	}
	seen, sizes := map[member]bool{}, map[evidence.Difference][2]int{}
	searched := r.sides[:]
	if !r.small() { // both sides then have the same candidates
		searched = searched[:1]
	}
	for s, o := range searched {
		for e := owl.ID(0); int(e) < o.Len()-o.Count(owl.Individual) && ctx.Err() == nil; e++ {
			if r.matches.Taken(owl.Side(s), e) {
				continue
			}
			for _, x := range r.candidates(owl.Side(s), e, r.small()) {
				d := r.outcome.Difference(x.Pair)
				if d[0] == 0 || d[1] == 0 || r.matches.Taken(owl.Side(1-s), x.Pair[1-s]) {
					continue
				}
				size := sizes[d]
				for side, end := range x.Pair {
					if m := (member{d, alone(owl.Side(side), end)}); !seen[m] {
						seen[m] = true
						size[side]++
					}
				}
				sizes[d] = size
			}
		}
	}
	r.series = map[evidence.Difference]int{}
	for d, size := range sizes {
		if n := min(size[owl.Left], size[owl.Right]); n > 1 {
			r.series[d] = n
		}
	}
}

// seriesWeight is what its series adds to the log-odds of a pair.
func (r *round) seriesWeight(p owl.Pair) float64 {
	if len(r.series) == 0 {
		return 0
	}
	return seriesPower * math.Log(float64(min(max(1, r.series[r.outcome.Difference(p)]), longestSeries)))
}

// analogies tells of the other pairs whose names differ as those of an undecided pair do.
func (r *round) analogies(p owl.Pair) (found []Evidence) {
	if r.decided.of(p) != decisions.Undecided {
		return nil
	}
	x := r.suggestionFor(p)
	if confirmed, all := r.votes(x.Bridge); all > 0 {
		found = append(found, Evidence{Source: "decisions", Score: float64(confirmed) / float64(all),
			Detail: fmt.Sprintf("of %s whose names differ in the same words, %d confirmed in this relation", plain.Count(all, "decided pair"), confirmed)})
	}
	if n := r.series[r.outcome.Difference(p)]; n > 0 && !x.accepted() {
		found = append(found, Evidence{Source: "series", Score: 1 - 1/float64(n), Detail: fmt.Sprintf("the names of %d unmatched pairs differ in just these words", n)})
	}
	return found
}
