package sources

import (
	"context"
	"iter"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/names"
	"github.com/iliads/iliads/similarity/internal/schema"
)

// schemaParts is what schemaScorers builds and later scorers reuse.
type schemaParts struct {
	names  *names.Index
	scorer *schema.Scorer
}

// schemaScorers returns the default profile's scorer of classes and properties.
func (r *Set) schemaScorers(ctx context.Context) (_ []evidence.Scorer, err error) {
	if r.settings.Profile != config.Auto {
		return nil, nil
	}
	if r.schema.names, err = names.Build(ctx, r.problem); err != nil {
		return nil, err
	}
	r.schema.scorer, err = schema.New(ctx, r.problem, r.schema.names)
	return []evidence.Scorer{r.schema.scorer}, err
}

// NameLikeness is 0 for individuals, and under a profile that has no index of names.
func (r *Set) NameLikeness(p owl.Pair) float64 {
	if r.schema.names == nil || r.problem.Sides[owl.Left].Kind(p[owl.Left]) == owl.Individual {
		return 0
	}
	return float64(r.schema.names.Compare(p).Fair)
}

// Observations yields what the default scorer observed of the wanted candidates.
func (r *Set) Observations(m *evidence.Matches, wanted func(owl.Pair) bool) iter.Seq2[owl.Pair, []float64] {
	return func(yield func(owl.Pair, []float64) bool) {
		for _, p := range r.schema.scorer.Candidates() {
			if wanted(p) && !yield(p, r.schema.scorer.Observe(p, m)) {
				return
			}
		}
	}
}
