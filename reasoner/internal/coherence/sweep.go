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
	// The tableau can wait while the caller has a conflict to resolve, which changes its task.
	contradiction := func(f finding) bool { return s.theory.Kind(f.subject) != logic.Class }
	blamed := func(f finding) bool { return len(s.bridgesOf(f)) > 0 }
	if ctx.Err() != nil || s.brief && slices.ContainsFunc(found, blamed) || slices.ContainsFunc(found, func(f finding) bool { return contradiction(f) && !blamed(f) || f.subject == logic.Thing }) {
		return found
	}
	return append(found, s.searchOpen(ctx)...)
}

// searchOpen is search for what is pending and was not refuted by the saturation.
func (s *survey) searchOpen(ctx context.Context) []finding {
	var classes, individuals []logic.Concept
	for _, c := range slices.Concat(s.classes, s.individuals) {
		if s.saturation.Status(c) != saturation.Unsatisfiable {
			continue
		}
		if s.standings[c] = excused; s.theory.Kind(c) == logic.Class {
			classes = append(classes, c)
		} else {
			individuals = append(individuals, c)
		}
	}
	s.dropSettled()
	more := s.search(ctx)
	for _, c := range slices.Concat(classes, individuals) {
		s.standings[c] = settled
	}
	s.await(classes, individuals)
	return more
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
