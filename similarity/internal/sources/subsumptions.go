package sources

import (
	"context"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/similarity/internal/subsume"
)

// Subsumptions returns those that the default profile suggests.
func (r *Set) Subsumptions(ctx context.Context, matches *evidence.Matches) []evidence.Offer {
	if r.settings.Profile != config.Auto || r.problem.Off[config.Subsumptions] {
		return nil
	}
	return subsume.Suggest(ctx, r.problem.Sides, r.schema.names, matches, r.settings.RelationThreshold, r.schema.scorer.Overlap())
}

// Entailed returns the subsumptions that follow from the accepted pairs.
func (r *Set) Entailed(ctx context.Context, matches *evidence.Matches, accepted []evidence.Offer) []evidence.Offer {
	return subsume.Entailed(ctx, r.problem.Sides, matches, accepted)
}
