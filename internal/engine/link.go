package engine

import (
	"context"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/similarity"
	"github.com/iliads/iliads/internal/similarity/linkrule"
	"github.com/iliads/iliads/internal/similarity/profile"
)

// Link is Run with a link rule as the only evidence: that of the options, or else one
// that it learns. It returns the rule, which is nil if none could be learned.
func Link(ctx context.Context, source, target *owl.Ontology, opts Options) (*Outcome, *Rule, error) {
	opts.Settings.InferenceSteps = 0 // it would add links that the rule does not give
	r := newRun(source, target, opts)
	err := r.prepareRule(ctx)
	if err == nil && r.Rule != nil {
		r.Progress("linking", 0)
		err = r.cluster(ctx)
	}
	if err != nil && ctx.Err() == nil {
		return nil, nil, err
	}
	outcome, err := r.outcome(ctx)
	if err == nil && r.Rule == nil {
		outcome.Notes = []string{"no rule was learned: the inputs seem to have no record in common that values could link"}
	}
	return outcome, r.Rule, err
}

func (r *run) prepareRule(ctx context.Context) error {
	r.Progress("indexing", 0)
	tables, err := profile.BuildPair(ctx, r.problem.Sides)
	if err != nil {
		return err
	}
	if r.Rule == nil {
		r.Progress("learning", 0)
		if r.Rule, err = linkrule.Learn(ctx, r.problem, tables); r.Rule == nil {
			return err
		}
	}
	scorer, err := linkrule.NewScorer(r.problem, tables, r.Rule)
	if err != nil {
		return err
	}
	r.scorers = []similarity.Scorer{scorer}
	r.guard, err = newGuard(ctx, r.problem)
	return err
}
