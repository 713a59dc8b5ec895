package sources

import (
	"context"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/extension"
	"github.com/iliads/iliads/similarity/internal/linkrule"
	"github.com/iliads/iliads/similarity/internal/profile"
	"github.com/iliads/iliads/similarity/internal/records"
)

// recordScorers returns the scorers for individuals and for what they say of the
// schema: a rule's if one is given, and else those of the default profile.
func (r *Set) recordScorers(ctx context.Context) ([]evidence.Scorer, error) {
	p := r.problem
	wanted := r.settings.Profile == config.Auto && min(p.Sides[owl.Left].Count(owl.Individual), p.Sides[owl.Right].Count(owl.Individual)) > 0
	if !wanted && r.rule == nil {
		return nil, nil
	}
	tables, err := profile.BuildPair(ctx, p.Sides)
	if err != nil {
		return nil, err
	}
	scorers := []evidence.Scorer{records.New(p, tables)}
	if r.rule != nil {
		if scorers[0], err = linkrule.NewScorer(p, tables, r.rule); err != nil || !wanted {
			return scorers, err
		}
	}
	if !p.Off[extension.Switch] {
		scorers = append(scorers, extension.New(p, tables))
	}
	return scorers, nil
}

// Link returns the scorer of a rule, which it learns if it is nil. Both results are nil
// if there is nothing to learn one from.
func Link(ctx context.Context, p *evidence.Problem, given evidence.Rule, progress func(phase string, done int)) (evidence.Scorer, evidence.Rule, error) {
	tables, err := profile.BuildPair(ctx, p.Sides)
	if err != nil {
		return nil, given, err
	}
	rule, _ := given.(*linkrule.Rule)
	if rule == nil {
		progress("learning", 0)
		if rule, err = linkrule.Learn(ctx, p, tables); rule == nil {
			return nil, nil, err
		}
	}
	scorer, err := linkrule.NewScorer(p, tables, rule)
	return scorer, rule, err
}
