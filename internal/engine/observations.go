package engine

import (
	"slices"

	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/owl"
)

// Observation is what the default weights are fitted on.
type Observation struct {
	owl.Pair
	// Features is what the scorer of classes and properties observed, and Weight the sum of
	// all scorers' evidence, without the prior.
	Features []float64
	Weight   float64
}

// Observations yields the pairs of classes and properties that were considered, and that
// no other pair or conflict kept out.
func (o *Outcome) Observations(yield func(Observation) bool) {
	r, m := o.run, o.run.loop.Matches()
	left := r.problem.Sides[owl.Left]
	for e := range owl.ID(left.Len() - left.Count(owl.Individual)) {
		partners := r.sources.Nearest(owl.Left, e)
		for _, j := range r.loop.Candidates(owl.Left, e) {
			partners = append(partners, j.Pair[owl.Right])
		}
		slices.Sort(partners)
		for _, partner := range slices.Compact(partners) {
			p := owl.Pair{e, partner}
			if j := r.loop.Judge(p); j.Fate == clustering.Vetoed || j.Fate == clustering.Shared || j.Fate == clustering.Ineligible || !m.Has(p) && j.Blocked {
				continue
			}
			observed := Observation{Pair: r.turnPair(p), Features: r.sources.Observe(p, m)}
			for _, scorer := range r.scorers {
				observed.Weight += scorer.Score(p, m).Weight
			}
			if !yield(observed) {
				return
			}
		}
	}
}
