package engine

import (
	"context"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/similarity"
	"github.com/iliads/iliads/internal/similarity/extension"
	"github.com/iliads/iliads/internal/similarity/linkrule"
	"github.com/iliads/iliads/internal/similarity/profile"
	"github.com/iliads/iliads/internal/similarity/records"
)

// Rule is a link rule.
type Rule = linkrule.Rule

// recordScorers returns the scorers for individuals and for what they say of the
// schema: a rule's if one is given, and else those of the default profile.
func (r *run) recordScorers(ctx context.Context) ([]similarity.Scorer, error) {
	p := r.problem
	wanted := r.Settings.Profile == config.Auto && min(p.Sides[owl.Left].Count(owl.Individual), p.Sides[owl.Right].Count(owl.Individual)) > 0
	if !wanted && r.Rule == nil {
		return nil, nil
	}
	tables, err := profile.BuildPair(ctx, p.Sides)
	if err != nil {
		return nil, err
	}
	scorers := []similarity.Scorer{records.New(p, tables)}
	if r.Rule != nil {
		if scorers[0], err = linkrule.NewScorer(p, tables, r.Rule); err != nil || !wanted {
			return scorers, err
		}
	}
	if !p.Off[extension.Switch] {
		scorers = append(scorers, extension.New(p, tables, r.schema.names.Similarity))
	}
	return scorers, nil
}
