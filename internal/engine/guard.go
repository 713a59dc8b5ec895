package engine

import (
	"context"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoning"
	"github.com/iliads/iliads/internal/sealed"
	"github.com/iliads/iliads/reasoner"
)

func newGuard(ctx context.Context, p *evidence.Problem) (reasoning.Guard, error) {
	if p.Off[config.Coherence] {
		return unguarded{}, nil
	}
	return sealed.Open(reasoner.Parts()).NewGuard(ctx, p.Sides)
}

// unguarded accepts everything, to measure what the reasoner adds.
type unguarded struct{}

func (unguarded) Add(owl.Bridge) *reasoning.Conflict                   { return nil }
func (unguarded) Remove(owl.Bridge)                                    {}
func (unguarded) Fix()                                                 {}
func (unguarded) Verify(context.Context) ([]reasoning.Conflict, error) { return nil, nil }

func (unguarded) GiveUp([]reasoning.Conflict, func(owl.Bridge) float64) []owl.Bridge { return nil }

func (unguarded) Weaken(_ context.Context, b owl.Bridge, _ *reasoning.Conflict) (owl.Bridge, bool) {
	return b, false
}

func (unguarded) Notes() []string {
	return []string{"coherence is switched off, so the alignment may be inconsistent"}
}
