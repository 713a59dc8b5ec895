package sources

import (
	"context"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/similarity/internal/papers/published"
)

// publishedScorers returns the ILIADS paper's similarity, or its structural part, if
// the settings ask for either.
func (r *Set) publishedScorers(ctx context.Context) ([]evidence.Scorer, error) {
	switch s := r.settings; {
	case s.Profile == config.ILIADS:
		scorer, err := published.New(ctx, r.problem, s.RelationThreshold)
		return []evidence.Scorer{scorer}, err
	case s.Profile == config.Auto && s.Structure == config.Jaccard:
		return []evidence.Scorer{published.NewStructure(r.problem.Sides)}, nil
	default:
		return nil, nil
	}
}
