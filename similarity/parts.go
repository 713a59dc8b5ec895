package similarity

import (
	"context"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/sealed"
	"github.com/iliads/iliads/similarity/internal/linkrule"
	"github.com/iliads/iliads/similarity/internal/neighbourhood"
	"github.com/iliads/iliads/similarity/internal/sources"
)

// Parts connects this package with the rest of the module. Other programs can do nothing
// with its result, and should not call it.
func Parts() sealed.Value[parts] { return sealed.Seal(parts{}) }

type parts struct{}

// Build sets up the evidence of a profile. The rule may be nil.
func (parts) Build(ctx context.Context, p *evidence.Problem, settings config.Settings, rule evidence.Rule) (evidence.Sources, error) {
	return sources.Build(ctx, p, settings, rule)
}

// Link returns the scorer of a rule, which it learns if it is nil. Both results are nil
// if there is nothing to learn one from.
func (parts) Link(ctx context.Context, p *evidence.Problem, rule evidence.Rule, progress func(phase string, done int)) (evidence.Scorer, evidence.Rule, error) {
	return sources.Link(ctx, p, rule, progress)
}

// Dedupe returns the scorer of duplicates within the input that is both sides of a problem.
func (parts) Dedupe(ctx context.Context, p *evidence.Problem) (evidence.Scorer, error) {
	return sources.Dedupe(ctx, p)
}

func (parts) EmptyRule() evidence.Rule { return &linkrule.Rule{} }

func (parts) ParseRule(data []byte, name string) (evidence.Rule, error) {
	return linkrule.Parse(data, name)
}

func (parts) Neighbourhoods(sides [2]*owl.Ontology) evidence.Neighbourhoods {
	return neighbourhood.New(sides)
}
