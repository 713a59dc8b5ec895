package iliads

import (
	"context"

	"github.com/iliads/iliads/internal/engine"
)

// DedupeOptions steers [Dedupe]. Its fields are as in [Options].
type DedupeOptions struct {
	OmitEvidence bool
	Progress     func(phase string, done int)
}

// Dedupe finds the individuals of one ontology that are duplicates of each other. The
// result holds every two members of a group once, the one with the lower IRI as the source.
// It treats its context as [Align] does.
func Dedupe(ctx context.Context, input *Ontology, opts DedupeOptions) (*Result, error) {
	if err := loaded(input); err != nil {
		return nil, err
	}
	resolved, err := Options{OmitEvidence: opts.OmitEvidence, Progress: opts.Progress}.resolve(ctx)
	if err != nil {
		return nil, err
	}
	outcome, err := engine.Dedupe(ctx, input.model, resolved)
	if outcome == nil {
		return nil, err
	}
	return &Result{Alignment: outcome.Alignment, Notes: outcome.Notes, Partial: outcome.Partial}, err
}
