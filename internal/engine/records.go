package engine

import (
	"context"

	"github.com/iliads/iliads/internal/similarity"
)

// recordScorers returns the scorers for individuals, if the profile uses them.
func (r *run) recordScorers(context.Context) ([]similarity.Scorer, error) { return nil, nil }

// Rule is a link rule.
type Rule struct{}
