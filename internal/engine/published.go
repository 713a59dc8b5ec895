package engine

import (
	"context"

	"github.com/iliads/iliads/internal/similarity"
)

// publishedScorers returns the scorers of the published ILIADS method, if the profile uses them.
func (r *run) publishedScorers(context.Context) ([]similarity.Scorer, error) { return nil, nil }
