package sources

import (
	"context"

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
	return r.schema.names.Similarity(p)
}

// Difference is zero where NameLikeness has nothing to say.
func (r *Set) Difference(p owl.Pair) evidence.Difference {
	if r.schema.names == nil {
		return evidence.Difference{}
	}
	return r.schema.names.Difference(p)
}

// nearestByName returns the entities of the other side whose names are most like e's, best first.
func (r *Set) nearestByName(s owl.Side, e owl.ID) []owl.ID {
	if r.records != nil && r.problem.Sides[s].Kind(e) == owl.Individual {
		return r.records.Nearest(s, e)
	}
	if r.schema.scorer == nil {
		return nil
	}
	return r.schema.scorer.Nearest(s, e)
}

// Observe returns the features of a pair of classes or properties.
func (r *Set) Observe(p owl.Pair, m *evidence.Matches) []float64 {
	return r.schema.scorer.Observe(p, m)
}

// Alike searches again for classes and properties with alike names, among the wanted ones alone.
func (r *Set) Alike(ctx context.Context, wanted func(owl.Side, owl.ID) bool) ([]owl.Pair, error) {
	if r.schema.names == nil {
		return nil, nil
	}
	return r.schema.names.Search(ctx, wanted)
}
