package engine

import (
	"context"

	"github.com/iliads/iliads/internal/similarity"
)

// schemaScorers returns the scorers of names and neighbours for classes and properties, if the profile uses them.
func (r *run) schemaScorers(context.Context) ([]similarity.Scorer, error) { return nil, nil }

// schemaParts is what schemaScorers builds and later scorers reuse.
type schemaParts struct{}
