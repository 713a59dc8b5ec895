package engine

import (
	"context"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/similarity"
	"github.com/iliads/iliads/internal/similarity/names"
	"github.com/iliads/iliads/internal/similarity/schema"
)

// schemaParts is what schemaScorers builds and later scorers reuse.
type schemaParts struct{ names *names.Index }

// schemaScorers returns the default profile's scorer of classes and properties.
func (r *run) schemaScorers(ctx context.Context) (_ []similarity.Scorer, err error) {
	if r.Settings.Profile != config.Auto {
		return nil, nil
	}
	if r.schema.names, err = names.Build(ctx, r.problem); err != nil {
		return nil, err
	}
	scorer, err := schema.New(ctx, r.problem, r.schema.names)
	return []similarity.Scorer{scorer}, err
}
