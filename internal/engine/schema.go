package engine

import (
	"context"

	"github.com/iliads/iliads/internal/cluster"
	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/similarity"
	"github.com/iliads/iliads/internal/similarity/names"
	"github.com/iliads/iliads/internal/similarity/schema"
)

// schemaParts is what schemaScorers builds and later scorers reuse.
type schemaParts struct {
	names  *names.Index
	scorer *schema.Scorer
}

// schemaScorers returns the default profile's scorer of classes and properties.
func (r *run) schemaScorers(ctx context.Context) (_ []similarity.Scorer, err error) {
	if r.Settings.Profile != config.Auto {
		return nil, nil
	}
	if r.schema.names, err = names.Build(ctx, r.problem); err != nil {
		return nil, err
	}
	r.schema.scorer, err = schema.New(ctx, r.problem, r.schema.names)
	return []similarity.Scorer{r.schema.scorer}, err
}

// Observations yields what the default scorer observed of each pair that it considered
// and that no other pair or conflict kept out. Its weights are fitted on those.
func (o *Outcome) Observations(yield func(owl.Pair, []float64) bool) {
	r := o.run
	for _, p := range r.schema.scorer.Candidates() {
		m := r.loop.Matches()
		free := !m.Taken(owl.Left, p[owl.Left]) && !m.Taken(owl.Right, p[owl.Right]) && r.loop.Judge(p).Fate != cluster.Vetoed
		if (free || m.Has(p)) && !yield(r.turnPair(p), r.schema.scorer.Observe(p, m)) {
			return
		}
	}
}
