package coherence

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

// Repair chooses bridges to remove so that the rest is coherent, losing little weight.
// It returns each with a conflict that it has with bridges that stay, so none could be
// put back, and with notes like those of a Guard.
func Repair(ctx context.Context, sides [2]*owl.Ontology, bridges []owl.Bridge, weight func(owl.Bridge) float64) (map[owl.Bridge]*Conflict, []string, error) {
	g, err := newGuard(ctx, sides, checkSteps)
	if err != nil {
		return nil, nil, err
	}
	if g.survey == nil {
		return nil, g.Notes(), nil
	}
	g.survey.addAll(ctx, bridges)
	dropped, err := g.survey.resolve(ctx, weight)
	if err != nil {
		return nil, nil, err
	}
	removed, err := g.survey.putBack(ctx, dropped, weight)
	return removed, g.Notes(), err
}

// maxRevisions is how often resolve may reconsider the bridges that it has removed.
const maxRevisions = 32

// resolve removes bridges until no conflict is left, and returns them with the conflicts that
// they were in. One conflict can hide another, so each time that it finds more, it chooses anew
// among all that it knows. The last choice is then the lightest for all that there are.
func (s *survey) resolve(ctx context.Context, weight func(owl.Bridge) float64) (map[owl.Bridge][]*Conflict, error) {
	var known []Conflict
	var gone []owl.Bridge
	for round := 0; ; round++ {
		conflicts, err := s.verify(ctx)
		if err != nil {
			return nil, err
		}
		if len(conflicts) == 0 {
			break
		}
		if known = append(known, conflicts...); round < maxRevisions {
			for _, b := range gone {
				s.add(b)
			}
			gone, conflicts = nil, known
		}
		for _, b := range GiveUp(conflicts, weight) {
			s.remove(b)
			gone = append(gone, b)
		}
	}
	dropped := map[owl.Bridge][]*Conflict{}
	for _, b := range gone {
		dropped[b] = nil
	}
	for i := range known {
		for _, b := range known[i].Bridges {
			if others, ok := dropped[b]; ok {
				dropped[b] = append(others, &known[i])
			}
		}
	}
	return dropped, nil
}

// putBack tries the dropped bridges again, the heaviest first, and returns those that
// still have a conflict. One whose old conflict still stands needs no test.
func (s *survey) putBack(ctx context.Context, dropped map[owl.Bridge][]*Conflict, weight func(owl.Bridge) float64) (map[owl.Bridge]*Conflict, error) {
	order := slices.SortedFunc(maps.Keys(dropped), func(a, b owl.Bridge) int {
		return cmp.Or(cmp.Compare(weight(b), weight(a)), compareBridges(a, b))
	})
	removed := map[owl.Bridge]*Conflict{}
	for _, b := range order {
		stands := func(c *Conflict) bool {
			return !slices.ContainsFunc(c.Bridges, func(other owl.Bridge) bool { return other != b && !s.theory.Holds(s.axiomOf(other)) })
		}
		if i := slices.IndexFunc(dropped[b], stands); i >= 0 {
			removed[b] = dropped[b][i]
			continue
		}
		s.add(b)
		conflicts, err := s.verify(ctx)
		if err != nil {
			return nil, err
		}
		if len(conflicts) > 0 {
			s.remove(b)
			removed[b] = &conflicts[0]
		}
	}
	return removed, nil
}
