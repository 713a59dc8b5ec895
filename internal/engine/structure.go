package engine

import (
	"context"

	"github.com/iliads/iliads/internal/similarity"
)

// structureScorers returns the scorers that match by structure, if the profile uses them.
func (r *run) structureScorers(context.Context) ([]similarity.Scorer, error) { return nil, nil }
