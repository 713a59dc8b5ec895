package engine

import (
	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/owl"
)

// Observations yields what the default scorer observed of each pair that it considered
// and that no other pair or conflict kept out. Its weights are fitted on those.
func (o *Outcome) Observations(yield func(owl.Pair, []float64) bool) {
	r, m := o.run, o.run.loop.Matches()
	wanted := func(p owl.Pair) bool {
		return m.Has(p) || !m.Taken(owl.Left, p[owl.Left]) && !m.Taken(owl.Right, p[owl.Right]) && r.loop.Judge(p).Fate != clustering.Vetoed
	}
	for p, observed := range r.sources.Observations(m, wanted) {
		if !yield(r.turnPair(p), observed) {
			return
		}
	}
}
