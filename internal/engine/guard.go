package engine

import (
	"context"

	"github.com/iliads/iliads/internal/cluster"
	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoner/coherence"
	"github.com/iliads/iliads/internal/similarity"
)

// guard is the loop's guard, with what it has to tell the user.
type guard interface {
	cluster.Guard
	Notes() []string
}

func newGuard(ctx context.Context, p *similarity.Problem) (guard, error) {
	if p.Off[config.Coherence] {
		return unguarded{}, nil
	}
	return coherence.New(ctx, p.Sides)
}

// unguarded accepts everything, to measure what the reasoner adds.
type unguarded struct{}

func (unguarded) Add(owl.Bridge) *coherence.Conflict                   { return nil }
func (unguarded) Remove(owl.Bridge)                                    {}
func (unguarded) Verify(context.Context) ([]coherence.Conflict, error) { return nil, nil }

func (unguarded) Notes() []string {
	return []string{"coherence is switched off, so the alignment may be inconsistent"}
}
