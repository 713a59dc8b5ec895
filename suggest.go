package iliads

import (
	"context"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/review"
)

// Suggestions is an alignment, without evidence, and the questions that would improve it.
type Suggestions struct {
	Result
	// Queue holds the undecided pairs, in the alignment or not, the most useful question first.
	Queue []alignment.Correspondence

	round review.Suggestions
}

// Suggest is one round of a [Review], for a program that asks the questions itself:
// add the answers to [Options.Decisions] and call it again.
func Suggest(ctx context.Context, source, target *Ontology, opts Options) (*Suggestions, error) {
	source, target, err := apart(source, target)
	if err != nil {
		return nil, err
	}
	resolved, err := opts.resolve(ctx)
	if err != nil {
		return nil, err
	}
	round, err := review.Suggest(ctx, [2]*owl.Ontology{source.model, target.model}, resolved)
	if err != nil {
		return nil, err
	}
	outcome := round.Outcome()
	return &Suggestions{Result{Alignment: outcome.Alignment, Notes: outcome.Notes}, round.Queue(), round}, nil
}

// Partners returns the pairs that an entity of the source could be in, the likeliest first.
func (s *Suggestions) Partners(sourceIRI string) []alignment.Correspondence {
	return s.round.Partners(sourceIRI)
}
