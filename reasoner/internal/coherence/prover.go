package coherence

import (
	"context"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/reasoner/internal/logic"
	"github.com/iliads/iliads/reasoner/internal/saturation"
	"github.com/iliads/iliads/reasoner/internal/tableau"
)

// Prover answers questions about the classes of one ontology. It is not safe for concurrent use.
type Prover struct {
	survey *survey
	// contradiction is nil unless the ontology is inconsistent.
	contradiction *Conflict
	// complete says that the ontology is consistent, and that no axiom that could matter is left out.
	complete bool
}

// NewProver tests an ontology for consistency, and returns its prover.
func NewProver(ctx context.Context, o *owl.Ontology) (*Prover, error) {
	s, err := newSurvey(ctx, [2]*owl.Ontology{o}, checkSteps)
	if err != nil {
		return nil, err
	}
	for _, c := range s.classes { // each waits until it is asked about
		s.standings[c] = settled
	}
	s.dropSettled()
	if _, err = s.verify(ctx); err != nil {
		return nil, err
	}
	p := &Prover{survey: s, complete: s.hasModel() && len(s.skippedNotes()) == 0}
	if i := slices.IndexFunc(s.inherited, func(c Conflict) bool { return c.Inconsistent() }); i >= 0 {
		p.contradiction = &s.inherited[i]
	}
	return p, nil
}

// Subsumed asks whether every member of a class is in another, where owl.None stands for
// owl:Nothing. The answer is nil if it was not decided. If it is yes, the axioms say why.
func (p *Prover) Subsumed(ctx context.Context, sub, super owl.ID) (holds *bool, axioms []string, err error) {
	if p.contradiction != nil {
		return new(true), p.contradiction.Axioms(), ctx.Err()
	}
	s := p.survey
	class, other := s.theory.Symbol(owl.Left, sub), logic.Bottom
	if super != owl.None {
		other = s.theory.Symbol(owl.Left, super)
	}
	if sub == super || class == logic.Top || other == logic.Top { // no axiom speaks of a SKOS concept as a class
		return new(sub == super), nil, ctx.Err()
	}
	verdict, f := s.decide(ctx, s.theory.Difference(class, other))
	switch {
	case ctx.Err() != nil:
		return nil, nil, ctx.Err()
	case verdict == tableau.No:
		c := s.explain(ctx, f)
		c.subject = class
		return new(true), c.Axioms(), nil
	case verdict == tableau.Yes && p.complete:
		return new(false), nil, nil
	}
	return nil, nil, nil
}

// decide tests one atom for satisfiability, with the whole budget of a test.
func (s *survey) decide(ctx context.Context, atom logic.Concept) (tableau.Verdict, finding) {
	if s.saturation == nil {
		s.saturation = saturation.New(s.theory)
	}
	if s.saturation.Run(ctx, []logic.Concept{atom}) != nil {
		return tableau.Unknown, finding{}
	}
	switch s.saturation.Status(atom) {
	case saturation.Satisfiable:
		return tableau.Yes, finding{}
	case saturation.Unsatisfiable:
		return tableau.No, finding{subject: atom, cause: s.saturation.Cause(atom)}
	case saturation.Open, saturation.Vague:
	}
	defer s.tableau.Undo(s.tableau.Mark())
	defer s.tableau.Consult(nil)
	s.tableau.Consult(s.saturation)
	s.tableau.Allow(ctx, s.testSteps)
	verdict := s.complete(s.tableau.Assume(atom))
	if verdict != tableau.No {
		return verdict, finding{}
	}
	return verdict, finding{subject: atom, cause: s.tableau.Cause()}
}
