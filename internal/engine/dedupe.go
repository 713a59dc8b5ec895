package engine

import (
	"context"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/plain"
	"github.com/iliads/iliads/internal/sealed"
	"github.com/iliads/iliads/similarity"
)

// Dedupe is Run on an input and itself, for individuals that are duplicates of each other.
func Dedupe(ctx context.Context, input *owl.Ontology, opts Options) (*Outcome, error) {
	r := newRun(input, input, opts)
	if err := r.findDuplicates(ctx); err != nil && ctx.Err() == nil {
		return nil, err
	}
	outcome, err := r.outcome(ctx)
	switch {
	case err != nil || len(outcome.Alignment.Correspondences) > 0:
	case input.Count(owl.Individual) == 0:
		outcome.Notes = []string{"the input has no individuals"}
	default: // in place of the note on why an alignment of two inputs is empty
		outcome.Notes[0] = "no duplicates were found among " + plain.Count(input.Count(owl.Individual), "individual")
	}
	return outcome, err
}

func (r *run) findDuplicates(ctx context.Context) error {
	r.Progress("indexing", 0)
	scorer, err := sealed.Open(similarity.Parts()).Dedupe(ctx, r.problem)
	if err != nil {
		return err
	}
	r.scorers = []evidence.Scorer{scorer}
	if r.guard, err = newGuard(ctx, r.problem); err != nil {
		return err
	}
	r.Progress("clustering", 0)
	return r.cluster(ctx)
}
