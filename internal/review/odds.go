package review

import (
	"math"

	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

// The engine's weights for classes and properties are fitted to draw the line between right and
// wrong. These order the pairs below that line, as log-odds. docs/review.md says how they were chosen.
const (
	// Pairs just under the line are right less often than their confidence says, and weak ones more often.
	slope, offset = 0.75, -0.75
	// alikeNeighbours is for neighbourhoods that agree in full.
	alikeNeighbours = 2.0
	// perRejection halves the odds: an entity whose best candidates are wrong may well have no partner.
	perRejection = -math.Ln2
)

// odds are those of a pair that was left out, given the decisions and the accepted pairs in its
// way. It cannot hold together with those, so they count against it.
func (r *round) odds(x suggestion) float64 {
	if x.fate == clustering.Rejected || r.settled(x.Pair) {
		return 0
	}
	odds := math.Exp(evidence.Logit(r.byPrecedent(x, evidence.Logistic(r.logOdds(x)))))
	for s := range owl.Side(2) {
		if x.Relation == owl.Equivalent && r.matches.Taken(s, x.Pair[s]) {
			odds *= 1 - r.matches.Confidence(s, x.Pair[s])
		}
	}
	if x.fate == clustering.Vetoed {
		weakest := 1.0
		for _, b := range r.outcome.Opponents(r.outcome.Judge(x.Pair)) {
			weakest = min(weakest, r.suggestionFor(b.Pair).chance)
		}
		odds *= 1 - weakest
	}
	return odds
}

// logOdds adds to the engine's sum what is too weak to accept a pair, but is a reason to ask.
func (r *round) logOdds(x suggestion) float64 {
	sum, lead := evidence.Logit(x.chance), r.leads[x.Pair].weight()
	if r.sides[owl.Left].Kind(x.Pair[owl.Left]) == owl.Individual { // their weights are learned from the inputs
		return sum + lead
	}
	rejections := r.rejections[owl.Left][x.Pair[owl.Left]] + r.rejections[owl.Right][x.Pair[owl.Right]]
	if rejections > 0 { // the engine still counts a rejected rival, so as not to accept the next best unasked
		for _, e := range r.outcome.Evidence(x.Pair) {
			if e.Source == evidence.RivalsSource {
				sum -= min(0, e.Weight)
			}
		}
	}
	sum = slope*sum + offset + perRejection*float64(rejections) + lead + r.seriesWeight(x.Pair)
	if r.small() {
		sum += alikeNeighbours * math.Sqrt(r.neighbours.Similarity(x.Pair, r.matches))
	}
	return sum
}
