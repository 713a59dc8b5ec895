package engine

import (
	"context"
	"slices"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

// subsume adds the subsumptions that the evidence suggests, then lists those that follow
// from everything accepted.
func (r *run) subsume(ctx context.Context) error {
	if r.Report.NoSubsumptions {
		return nil
	}
	sides, matches := r.problem.Sides, r.loop.Matches()
	offers := r.sources.Subsumptions(ctx, matches)
	if !r.problem.Off[config.Subsumptions] {
		offers = append(offers, r.loop.Weakened(ctx)...)
	}
	if len(offers) > 0 {
		if err := r.loop.Add(ctx, offers); err != nil {
			return err
		}
	}
	if r.Report.Entailed {
		var accepted []evidence.Offer
		for _, p := range owl.Shared(sides[owl.Left], sides[owl.Right]) {
			accepted = append(accepted, evidence.Offer{Bridge: owl.Bridge{Pair: p}, Score: 1})
		}
		for _, j := range r.loop.Accepted() {
			accepted = append(accepted, evidence.Offer{Bridge: j.Bridge, Score: j.Score})
		}
		r.entailed = slices.DeleteFunc(r.sources.Entailed(ctx, matches, accepted), func(o evidence.Offer) bool { return r.loop.Rejects(o.Pair) })
	}
	return ctx.Err()
}
