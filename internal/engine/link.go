package engine

import (
	"context"
	"errors"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/sealed"
	"github.com/iliads/iliads/similarity"
)

// Link is Run with a link rule as the only evidence: that of the options, or else one
// that it learns. It returns the rule, which is nil if none could be learned.
func Link(ctx context.Context, source, target *owl.Ontology, opts Options) (*Outcome, evidence.Rule, error) {
	r := newRun(source, target, opts)
	if err := r.settleScope(); err != nil {
		return nil, nil, err
	}
	err := r.prepareRule(ctx)
	why := "the inputs seem to have no record in common"
	if errors.Is(err, evidence.ErrLinksOnly) {
		why, err = err.Error(), nil
	}
	if err == nil && r.Rule != nil {
		r.Progress("linking", 0)
		err = r.cluster(ctx)
	}
	if err != nil && ctx.Err() == nil {
		return nil, nil, err
	}
	outcome, err := r.outcome(ctx)
	if err == nil && r.Rule == nil {
		outcome.Notes = []string{"no rule was learned: " + why}
	}
	return outcome, r.Rule, err
}

func (r *run) prepareRule(ctx context.Context) error {
	r.Progress("indexing", 0)
	scorer, rule, err := sealed.Open(similarity.Parts()).Link(ctx, r.problem, r.Rule, r.Progress)
	if r.Rule = rule; err != nil || rule == nil {
		return err
	}
	r.scorers = []evidence.Scorer{scorer}
	r.guard, err = newGuard(ctx, r.problem)
	return err
}
