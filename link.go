package iliads

import (
	"context"

	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/sealed"
	"github.com/iliads/iliads/similarity"
)

// Rule is a link rule: similarities of pairs of properties, with a threshold.
// docs/records.md describes its file. Get one from [Link] or [ParseRule].
type Rule struct{ rule evidence.Rule }

func (r *Rule) internal() evidence.Rule {
	if r.rule == nil {
		return sealed.Open(similarity.Parts()).EmptyRule()
	}
	return r.rule
}

// ParseRule checks the YAML text of a rule file. The name stands in errors.
func ParseRule(data []byte, name string) (*Rule, error) {
	rule, err := sealed.Open(similarity.Parts()).ParseRule(data, name)
	if err != nil {
		return nil, err
	}
	return &Rule{rule}, nil
}

// String puts the rule in words, over several lines.
func (r *Rule) String() string { return r.internal().String() }

// MarshalText returns the YAML text that [ParseRule] reads.
func (r *Rule) MarshalText() ([]byte, error) { return r.internal().Marshal() }

// LinkOptions steers [Link]. The zero value learns a rule.
type LinkOptions struct {
	// Rule is applied if it is set, and nothing is learned.
	Rule *Rule
	// Seed fixes the learner's random choices.
	Seed uint64
	// OmitEvidence, Progress and OneToOne are as in [Options].
	OmitEvidence bool
	Progress     func(phase string, done int)
	OneToOne     bool
	// These too are as in [Options].
	SourceScope, TargetScope []string
	NoImported, Unmatched    bool
	Candidates               int
}

// LinkResult is the links between two sets of records, with the rule that gave them.
type LinkResult struct {
	Result
	// Rule is nil if there was nothing to learn one from.
	Rule *Rule
}

// Link links the individuals of two ontologies by a rule, which it learns without
// examples unless one is given. It treats its context as [Align] does.
func Link(ctx context.Context, source, target *Ontology, opts LinkOptions) (*LinkResult, error) {
	source, target, err := apart(source, target)
	if err != nil {
		return nil, err
	}
	resolved, err := Options{
		Rule: opts.Rule, Seed: opts.Seed, OneToOne: opts.OneToOne, OmitEvidence: opts.OmitEvidence, Progress: opts.Progress, Kinds: []string{"individual"},
		SourceScope: opts.SourceScope, TargetScope: opts.TargetScope, NoImported: opts.NoImported, Unmatched: opts.Unmatched, Candidates: opts.Candidates,
	}.resolve(ctx)
	if err != nil {
		return nil, err
	}
	outcome, rule, err := engine.Link(ctx, source.model, target.model, resolved)
	if outcome == nil {
		return nil, err
	}
	result := &LinkResult{Result: Result{Alignment: outcome.Alignment, Notes: outcome.Notes, Partial: outcome.Partial}}
	if result.cover(outcome); rule != nil {
		result.Rule = &Rule{rule}
	}
	return result, err
}
