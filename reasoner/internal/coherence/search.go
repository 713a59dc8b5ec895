package coherence

import (
	"context"
	"slices"

	"github.com/iliads/iliads/reasoner/internal/logic"
	"github.com/iliads/iliads/reasoner/internal/tableau"
)

// search puts what is pending to the tableau. Nominals bring the same individuals into every
// test, so classes are first tried on top of one model of those, and from scratch only if
// they do not fit it. If there is no such model, every class could fail, and they wait.
func (s *survey) search(ctx context.Context) []finding {
	if found := s.testThing(ctx); found != nil || len(s.classes)+len(s.individuals) == 0 {
		return found
	}
	var found []finding
	empty, misfits := s.tableau.Mark(), s.classes
	contradicted := s.fixAnchors(ctx) == tableau.No
	if !contradicted {
		found, misfits = s.testClasses(ctx, s.classes)
	}
	s.tableau.Undo(empty)
	if found = append(s.testIndividuals(ctx), found...); !contradicted || len(found) == 0 {
		more, _ := s.testClasses(ctx, misfits)
		found = append(found, more...)
	}
	s.dropSettled()
	return found
}

func (s *survey) dropSettled() {
	isDone := func(c logic.Concept) bool { return s.standings[c] != pending }
	s.classes, s.individuals = slices.DeleteFunc(s.classes, isDone), slices.DeleteFunc(s.individuals, isDone)
}

// fixAnchors leaves a model of the anchors in the graph, if it finds one.
func (s *survey) fixAnchors(ctx context.Context) (verdict tableau.Verdict) {
	empty := s.tableau.Mark()
	s.metered(ctx, func() (covered int) {
		for _, o := range s.theory.Anchors() {
			s.tableau.Meet(o)
		}
		verdict = s.tableau.Solve()
		s.tableau.Loaded(func(o logic.Concept) {
			s.conclude(ctx, o, verdict)
			covered++
		})
		return covered
	})
	if verdict != tableau.No && s.tableau.Doubt() != tableau.OutOfBudget { // any other doubt stays in the graph
		s.tableau.Fix()
	} else {
		s.tableau.Undo(empty)
	}
	return verdict
}

// metered runs a test under the budget. The test returns how many subjects it covered.
func (s *survey) metered(ctx context.Context, test func() int) {
	start := s.tableau.Steps()
	allowed := freeSteps + min(s.testSteps, max(s.credit, 0))
	s.tableau.Allow(ctx, allowed)
	covered := test()
	spent := s.tableau.Steps() - start
	if s.tableau.Doubt() == tableau.OutOfBudget {
		spent, covered = waste*spent, 0
	}
	s.credit -= max(0, spent-freeSteps*int64(covered))
}

// try is metered for the test of one subject.
func (s *survey) try(ctx context.Context, test func() tableau.Verdict) (verdict tableau.Verdict) {
	s.metered(ctx, func() int {
		verdict = test()
		return 1
	})
	return verdict
}

// complete runs the full search, unless the rules that need none have already answered.
func (s *survey) complete(verdict tableau.Verdict) tableau.Verdict {
	if verdict == tableau.Yes {
		return s.tableau.Solve()
	}
	return verdict
}

// conclude records that a subject passed its test, or that the test was undecided. An
// interrupted test concludes nothing.
func (s *survey) conclude(ctx context.Context, c logic.Concept, verdict tableau.Verdict) {
	switch {
	case s.standings[c] != pending:
	case verdict == tableau.Yes:
		s.standings[c] = settled
		delete(s.doubts, c)
	case verdict == tableau.Unknown && ctx.Err() == nil:
		s.standings[c], s.doubts[c] = settled, s.tableau.Doubt()
	}
}

// testThing tests whether anything at all can exist.
func (s *survey) testThing(ctx context.Context) []finding {
	if s.standings[logic.Thing] != pending {
		return nil
	}
	defer s.tableau.Undo(s.tableau.Mark())
	verdict := s.try(ctx, func() tableau.Verdict { return s.complete(s.tableau.Assume(logic.Thing)) })
	if s.conclude(ctx, logic.Thing, verdict); verdict != tableau.No {
		return nil
	}
	return []finding{{subject: logic.Thing, cause: s.tableau.Cause()}}
}

// testIndividuals tests each group of individuals that can affect one another.
func (s *survey) testIndividuals(ctx context.Context) []finding {
	var found []finding
	var failed []logic.Concept
	empty := s.tableau.Mark()
	for _, o := range s.individuals {
		if s.standings[o] != pending || s.places[o] != 0 {
			continue
		}
		if ctx.Err() != nil {
			break
		}
		s.metered(ctx, func() (covered int) {
			verdict := s.testGroup(o, &found)
			s.tableau.Loaded(func(member logic.Concept) {
				if s.conclude(ctx, member, verdict); verdict == tableau.No {
					s.places[member], failed = 1, append(failed, member)
				}
				covered++
			})
			return covered
		})
		s.tableau.Undo(empty)
	}
	for _, o := range failed {
		s.places[o] = 0
	}
	return found
}

func (s *survey) testGroup(o logic.Concept, found *[]finding) tableau.Verdict {
	before := len(*found)
	record := func(cause []logic.Axiom) { *found = append(*found, finding{subject: o, cause: cause}) }
	verdict := s.tableau.Load(o, record)
	if len(*found) > before {
		return tableau.No
	}
	if verdict = s.complete(verdict); verdict == tableau.No {
		record(s.tableau.Cause())
	}
	return verdict
}
