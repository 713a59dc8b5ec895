package coherence

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/iliads/iliads/reasoner/internal/logic"
	"github.com/iliads/iliads/reasoner/internal/tableau"
)

const (
	// maxShrunk is the longest cause that is worth a test for each of its axioms.
	maxShrunk = 200
	// shrinkSteps is what each of those tests may take, on average.
	shrinkSteps = 5000
)

// explainAll turns findings into conflicts. A contradiction that was reached from
// several individuals is kept once.
func (s *survey) explainAll(ctx context.Context, found []finding) []Conflict {
	var conflicts []Conflict
	seen := map[string]bool{}
	reported := bridgeSets{}
	if s.brief {
		slices.SortStableFunc(found, func(a, b finding) int { return len(s.bridgesOf(a)) - len(s.bridgesOf(b)) })
	}
	for _, f := range found {
		if s.brief && reported.within(s.bridgesOf(f)) {
			continue
		}
		c := s.explain(ctx, f)
		reported.add(s.bridgesOf(c.finding))
		if c.Inconsistent() {
			var key []byte
			for _, a := range c.cause {
				key = binary.AppendUvarint(key, uint64(a))
			}
			if seen[string(key)] {
				continue
			}
			seen[string(key)] = true
		}
		conflicts = append(conflicts, c)
	}
	return conflicts
}

// bridgesOf returns the bridges of a cause, which come last in it.
func (s *survey) bridgesOf(f finding) []logic.Axiom {
	first := len(f.cause)
	for ; first > 0; first-- {
		if _, isBridge := s.theory.Bridge(f.cause[first-1]); !isBridge {
			break
		}
	}
	return f.cause[first:]
}

// bridgeSets holds sorted sets of bridges, each under its last.
type bridgeSets map[logic.Axiom][][]logic.Axiom

func (b bridgeSets) add(set []logic.Axiom) {
	if len(set) > 0 {
		b[set[len(set)-1]] = append(b[set[len(set)-1]], set)
	}
}

// within reports whether one of the sets is a subset of outer, which is sorted.
func (b bridgeSets) within(outer []logic.Axiom) bool {
	missing := func(a logic.Axiom) bool { _, found := slices.BinarySearch(outer, a); return !found }
	return slices.ContainsFunc(outer, func(last logic.Axiom) bool {
		return slices.ContainsFunc(b[last], func(set []logic.Axiom) bool { return !slices.ContainsFunc(set, missing) })
	})
}

func (s *survey) explain(ctx context.Context, f finding) Conflict {
	if len(f.cause) <= maxShrunk && ctx.Err() == nil {
		s.tableau.Allow(ctx, shrinkSteps*int64(len(f.cause)))
		f.cause = s.shrink(f)
	}
	c := Conflict{finding: f, sides: s.sides, theory: s.theory}
	for _, a := range f.cause {
		if b, ok := s.theory.Bridge(a); ok {
			c.Bridges = append(c.Bridges, b)
		}
	}
	return c
}

// shrink drops each axiom without which the finding still stands. Bridges have the
// highest numbers and are tried first, so that none is blamed needlessly.
func (s *survey) shrink(f finding) []logic.Axiom {
	defer s.theory.Focus(nil)
	cause := f.cause
	for _, a := range slices.Backward(f.cause) {
		if i, ok := slices.BinarySearch(cause, a); ok {
			if smaller := s.refute(f.subject, slices.Delete(slices.Clone(cause), i, i+1)); smaller != nil {
				cause = smaller
			}
		}
	}
	return cause
}

// refute returns those of the axioms that make the subject fail, or nil.
func (s *survey) refute(subject logic.Concept, axioms []logic.Axiom) []logic.Axiom {
	s.theory.Focus(axioms)
	defer s.tableau.Undo(s.tableau.Mark())
	for _, id := range axioms {
		if a, ok := s.theory.Assertion(id); ok {
			s.tableau.Meet(a.Subject)
			if s.theory.Kind(a.Object) == logic.Nominal {
				s.tableau.Meet(a.Object)
			}
		}
	}
	if s.theory.Kind(subject) == logic.Nominal {
		s.tableau.Meet(subject)
		subject = logic.Thing
	}
	if s.complete(s.tableau.Assume(subject)) != tableau.No {
		return nil
	}
	return s.tableau.Cause()
}
