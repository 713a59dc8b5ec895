package coherence

import (
	"context"
	"maps"
	"slices"

	"github.com/iliads/iliads/reasoner/internal/logic"
	"github.com/iliads/iliads/reasoner/internal/saturation"
	"github.com/iliads/iliads/reasoner/internal/tableau"
)

// sweep tests what is pending: by saturation, and what that leaves open by the tableau.
//
// Where no restriction looks across the edge to an unnamed neighbour, a class is a single
// node, and the tableau's walk down the hierarchy applies the same rules without storing
// anything. It then goes first, and the saturation gets what runs out of steps.
func (s *survey) sweep(ctx context.Context) []finding {
	if s.saturation == nil && !s.theory.BuildsTrees() {
		found := s.search(ctx)
		abandoned := slices.DeleteFunc(slices.Sorted(maps.Keys(s.doubts)), func(c logic.Concept) bool { return s.doubts[c] != tableau.OutOfBudget })
		if len(abandoned) == 0 {
			return found
		}
		return append(found, s.saturate(ctx, abandoned)...)
	}
	subjects := slices.Concat([]logic.Concept{logic.Thing}, s.classes, s.individuals)
	found := s.saturate(ctx, slices.DeleteFunc(subjects, func(c logic.Concept) bool { return s.standings[c] != pending }))
	if ctx.Err() != nil || slices.ContainsFunc(found, s.postponesSearch) {
		return found
	}
	return append(found, s.searchOpen(ctx)...)
}

// postponesSearch reports whether a finding is about to change the axioms, and so the tableau's
// task: a bridge will be given up for it, or a contradiction set aside.
func (s *survey) postponesSearch(f finding) bool {
	if len(s.bridgesOf(f)) > 0 {
		return s.brief || f.subject == logic.Thing
	}
	return s.theory.Kind(f.subject) != logic.Class
}

// searchOpen is search for what is pending and was not refuted by the saturation.
func (s *survey) searchOpen(ctx context.Context) (found []finding) {
	defer s.tableau.Consult(nil)
	s.tableau.Consult(s.saturation)
	isRefuted := func(c logic.Concept) bool { return s.saturation.Status(c) == saturation.Unsatisfiable }
	aside := slices.DeleteFunc(slices.Concat(s.classes, s.individuals), func(c logic.Concept) bool { return !isRefuted(c) })
	s.setAside(aside)
	// If the saturation has a model of the anchors, most classes need no other.
	anchors, unsettled := s.theory.Anchors(), func(o logic.Concept) bool { return s.saturation.Status(o) != saturation.Satisfiable }
	if len(anchors) > 0 && s.standings[logic.Thing] != pending && !slices.ContainsFunc(anchors, unsettled) {
		s.tableau.KeepLocal(true)
		found, _ = s.testClasses(ctx, s.classes)
		s.tableau.KeepLocal(false)
		for _, f := range found {
			aside = append(append(aside, f.subject), f.below...)
		}
		s.setAside(aside)
	}
	found = append(found, s.search(ctx)...)
	for _, c := range aside {
		if s.standings[c] == excused {
			s.standings[c] = settled
		}
		if s.theory.Kind(c) == logic.Nominal {
			s.await(nil, []logic.Concept{c})
		} else {
			s.await([]logic.Concept{c}, nil)
		}
	}
	return found
}

// setAside keeps subjects that are known to fail out of the tests, until they are awaited again.
func (s *survey) setAside(subjects []logic.Concept) {
	for _, c := range subjects {
		s.standings[c] = excused
	}
	s.dropSettled()
}

// saturate settles the subjects that the saturation finds a model of, and returns a finding
// for those that it refutes, which are left pending.
func (s *survey) saturate(ctx context.Context, subjects []logic.Concept) (found []finding) {
	if s.saturation == nil {
		s.saturation = saturation.New(s.theory)
	}
	if s.saturation.Run(ctx, subjects) != nil {
		return nil
	}
	defer s.dropSettled()
	if s.saturation.Status(logic.Thing) == saturation.Unsatisfiable {
		s.standings[logic.Thing] = pending
		return []finding{{subject: logic.Thing, cause: s.saturation.Cause(logic.Thing)}}
	}
	places := map[logic.Concept]int{}
	for _, c := range subjects {
		switch status := s.saturation.Status(c); {
		case status == saturation.Open, ctx.Err() != nil:
			continue
		case status == saturation.Satisfiable:
			s.standings[c] = settled
		case status == saturation.Vague:
			s.standings[c], s.doubts[c] = settled, tableau.UnknownData
			continue
		case s.theory.Kind(c) == logic.Nominal:
			s.await(nil, []logic.Concept{c})
			found = append(found, finding{subject: c, cause: s.saturation.Cause(c)})
		default:
			s.await([]logic.Concept{c}, nil)
			origin := s.saturation.Origin(c)
			if _, known := places[origin]; !known {
				places[origin], found = len(found), append(found, finding{subject: origin, cause: s.saturation.Cause(origin)})
			}
			if f := &found[places[origin]]; c != origin {
				f.below = append(f.below, c)
			}
		}
		delete(s.doubts, c)
	}
	return found
}
