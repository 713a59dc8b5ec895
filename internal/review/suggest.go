package review

import (
	"context"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/owl"
)

// Suggestions is one round of a review, for a program that keeps the decisions itself.
type Suggestions struct{ round *round }

// Suggest aligns two ontologies under opts.Decisions, as a [Session] does after each decision.
func Suggest(ctx context.Context, sides [2]*owl.Ontology, opts engine.Options) (Suggestions, error) {
	if opts.Decisions == nil {
		opts.Decisions = &alignment.Alignment{}
	}
	p := newProblem(sides, opts)
	decided, _ := p.resolve(savedOf(opts.Decisions), nil)
	r, err := p.align(ctx, decided)
	return Suggestions{r}, err
}

// savedOf returns decisions as if they had been read from a file.
func savedOf(a *alignment.Alignment) *decisions.Saved {
	saved := &decisions.Saved{Alignment: func() *alignment.Alignment { return a }}
	add := func(c alignment.Correspondence, v decisions.Verdict) {
		saved.Decisions = append(saved.Decisions, decisions.Decision{Source: c.Source, Target: c.Target, Verdict: v})
	}
	for _, c := range a.Correspondences {
		switch {
		case c.Relation == alignment.Incompatible:
			add(c, decisions.Rejected)
		case c.Relation != alignment.Unknown:
			add(c, decisions.Verdict(c.Relation))
		case c.Predicate != "":
			add(c, decisions.Related)
		}
	}
	for _, c := range a.Rejected {
		if c.Predicate == "" {
			add(c, decisions.Rejected)
		}
	}
	for _, c := range a.NoMatch {
		add(c, decisions.NoMatch)
	}
	return saved
}

// Outcome returns the engine's run.
func (s Suggestions) Outcome() *engine.Outcome { return s.round.outcome }

// Queue returns the undecided pairs, the most useful question first.
func (s Suggestions) Queue() []alignment.Correspondence { return s.correspondences(s.round.queue) }

// Partners returns the pairs that a source entity could be in, the likeliest first.
func (s Suggestions) Partners(iri string) []alignment.Correspondence {
	var found []suggestion
	for _, e := range s.round.sides[owl.Left].Lookup(iri) {
		found = append(found, s.round.partners(owl.Left, e)...)
	}
	return s.correspondences(found)
}

func (s Suggestions) correspondences(list []suggestion) []alignment.Correspondence {
	cells := make([]alignment.Correspondence, len(list))
	for i, x := range list {
		cells[i] = alignment.Correspondence{
			Source:   engine.Describe(s.round.sides[owl.Left], x.Pair[owl.Left]),
			Target:   engine.Describe(s.round.sides[owl.Right], x.Pair[owl.Right]),
			Relation: engine.RelationOf(x.Relation), Confidence: rounded(x.chance),
		}
	}
	return cells
}
