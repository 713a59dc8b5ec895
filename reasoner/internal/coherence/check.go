package coherence

import (
	"context"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/reasoner/internal/logic"
	"github.com/iliads/iliads/reasoner/internal/tableau"
)

// Report is the outcome of Check.
type Report struct {
	Consistent tableau.Verdict
	// Conflicts starts with those that need no bridge.
	Conflicts []Conflict
	// Undecided says, a sentence each, why there may be more.
	Undecided []string
}

// Check finds the conflicts of one ontology, with a nil right side, or of two and their
// bridges. If the context ends first, it returns what it knows with that error.
func Check(ctx context.Context, sides [2]*owl.Ontology, bridges []owl.Bridge) (Report, error) {
	s, err := newSurvey(ctx, sides, checkSteps)
	if err != nil {
		return Report{Undecided: []string{interrupted}}, err
	}
	var blamed []Conflict
	if _, err = s.verify(ctx); err == nil {
		s.addAll(ctx, bridges)
		blamed, err = s.verify(ctx)
	}
	skipped := s.skippedNotes()
	r := Report{Conflicts: slices.Concat(s.inherited, blamed), Undecided: slices.Concat(s.doubtNotes(), skipped)}
	if err != nil {
		r.Undecided = append(r.Undecided, interrupted)
	}
	switch {
	case slices.ContainsFunc(r.Conflicts, func(c Conflict) bool { return c.Inconsistent() }):
		r.Consistent = tableau.No
	case len(skipped) == 0 && s.hasModel() && (err == nil || len(bridges) == 0):
		r.Consistent = tableau.Yes
	}
	return r, err
}

const interrupted = "the check was stopped before its end"

func (s *survey) addAll(ctx context.Context, bridges []owl.Bridge) {
	for i, b := range bridges {
		if i%pollInterval == 0 && ctx.Err() != nil {
			return
		}
		if logic.IsLogical(s.sides, b) {
			s.add(b)
		}
	}
}

// hasModel reports whether Thing and every individual passed their tests.
func (s *survey) hasModel() bool {
	for c := range s.doubts {
		if s.theory.Kind(c) != logic.Class {
			return false
		}
	}
	return s.standings[logic.Thing] == settled && len(s.individuals) == 0
}
