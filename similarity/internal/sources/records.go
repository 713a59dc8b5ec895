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
	model := records.New(p, tables)
	r.records = model
	scorers := []evidence.Scorer{model}
	if r.rule != nil {
		if scorers[0], err = linkrule.NewScorer(p, model, r.rule); err != nil || !wanted {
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
	model := records.New(p, tables)
	rule, _ := given.(*linkrule.Rule)
	if rule == nil {
		progress("learning", 0)
		if rule, err = linkrule.Learn(ctx, p, model); rule == nil {
			if err == nil && len(model.Likely()) > 0 {
				err = evidence.ErrLinksOnly
			}
			return nil, nil, err
		}
	}
	scorer, err := linkrule.NewScorer(p, model, rule)
	return scorer, rule, err
}

// Dedupe returns the scorer of duplicates within the input that is both sides of a problem.
func Dedupe(ctx context.Context, p *evidence.Problem) (evidence.Scorer, error) {
	table, err := profile.Build(ctx, p.Sides[owl.Left])
	return records.NewWithin(p, table), err
}
