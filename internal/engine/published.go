package engine

import (
	"context"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/similarity"
	"github.com/iliads/iliads/internal/similarity/published"
)

// publishedScorers returns the ILIADS paper's similarity, or its structural part, if
// the settings ask for either.
func (r *run) publishedScorers(ctx context.Context) ([]similarity.Scorer, error) {
	switch s := r.Settings; {
	case s.Profile == config.ILIADS:
		scorer, err := published.New(ctx, r.problem, s.RelationThreshold)
		return []similarity.Scorer{scorer}, err
	case s.Profile == config.Auto && s.Structure == config.Jaccard:
		return []similarity.Scorer{published.NewStructure(r.problem.Sides)}, nil
	default:
		return nil, nil
	}
}
