package reasoner

import (
	"context"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoning"
	"github.com/iliads/iliads/internal/sealed"
	"github.com/iliads/iliads/reasoner/internal/coherence"
	"github.com/iliads/iliads/reasoner/internal/infer"
	"github.com/iliads/iliads/reasoner/internal/profile"
	"github.com/iliads/iliads/reasoner/internal/tableau"
)

// Parts connects this package with the rest of the module. Other programs can do nothing
// with its result, and should not call it.
func Parts() sealed.Value[parts] { return sealed.Seal(parts{}) }

type parts struct{}

func (parts) NewInferrer(sides [2]*owl.Ontology, settings reasoning.Settings) reasoning.Inferrer {
	return infer.New(sides, settings)
}

func (parts) NewGuard(ctx context.Context, sides [2]*owl.Ontology) (reasoning.Guard, error) {
	g, err := coherence.New(ctx, sides)
	return guard{g, profile.New(sides)}, err
}

func (parts) Check(ctx context.Context, sides [2]*owl.Ontology, bridges []owl.Bridge) (reasoning.Report, error) {
	found, err := coherence.Check(ctx, sides, bridges)
	r := reasoning.Report{Conflicts: conflicts(found.Conflicts), Undecided: found.Undecided}
	checker := profile.New(sides)
	for _, b := range bridges {
		if v := checker.Test(b); v != nil {
			r.Warnings = append(r.Warnings, v.Summary())
		}
		checker.Add(b)
	}
	if found.Consistent == tableau.Yes || found.Consistent == tableau.No {
		r.Consistent = new(found.Consistent == tableau.Yes)
	}
	return r, err
}

func (parts) Repair(ctx context.Context, sides [2]*owl.Ontology, bridges []owl.Bridge, weight func(owl.Bridge) float64) (map[owl.Bridge]*reasoning.Conflict, []string, error) {
	found, notes, err := coherence.Repair(ctx, sides, bridges, weight)
	removed := make(map[owl.Bridge]*reasoning.Conflict, len(found))
	for b, c := range found {
		removed[b] = conflict(c)
	}
	return removed, notes, err
}

func (parts) NewProver(ctx context.Context, o *owl.Ontology) (reasoning.Prover, error) {
	return coherence.NewProver(ctx, o)
}

// guard keeps bridges coherent and within OWL 2 DL.
type guard struct {
	*coherence.Guard
	profile *profile.Checker
}

func (g guard) Add(b owl.Bridge) *reasoning.Conflict {
	if v := g.profile.Test(b); v != nil {
		return &reasoning.Conflict{Bridges: v.Bridges(), Cause: v}
	}
	c := g.Guard.Add(b)
	if c == nil {
		g.profile.Add(b)
	}
	return conflict(c)
}

func (g guard) Remove(b owl.Bridge) {
	g.profile.Remove(b)
	g.Guard.Remove(b)
}

func (g guard) Weaken(ctx context.Context, b owl.Bridge, c *reasoning.Conflict) (owl.Bridge, bool) {
	if logical, ok := c.Cause.(*coherence.Conflict); ok {
		return g.Guard.Weaken(ctx, b, logical)
	}
	return b, false
}

func (g guard) Verify(ctx context.Context) ([]reasoning.Conflict, error) {
	found, err := g.Guard.Verify(ctx)
	return conflicts(found), err
}

func (guard) GiveUp(among []reasoning.Conflict, weight func(owl.Bridge) float64) []owl.Bridge {
	bare := make([]coherence.Conflict, len(among))
	for i, c := range among {
		bare[i].Bridges = c.Bridges
	}
	return coherence.GiveUp(bare, weight)
}

func conflict(c *coherence.Conflict) *reasoning.Conflict {
	if c == nil {
		return nil
	}
	return &reasoning.Conflict{Bridges: c.Bridges, Cause: c}
}

func conflicts(found []coherence.Conflict) (all []reasoning.Conflict) {
	for i := range found {
		all = append(all, *conflict(&found[i]))
	}
	return all
}
