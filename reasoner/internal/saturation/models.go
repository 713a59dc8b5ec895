package saturation

import (
	"context"

	"github.com/iliads/iliads/reasoner/internal/logic"
)

// stepsPerTableauStep is how many steps here take as long as one of the tableau.
const stepsPerTableauStep = 4

// Revision changes whenever a guess is made about an individual, or a fact is retracted.
func (s *Saturation) Revision() int32 { return s.revision }

// Neighbour saturates the neighbour for an ∃ or a ≥ that is given a sorted set of concepts, and
// says whether that shows a model of it. The theory must not have changed since the last Run.
func (s *Saturation) Neighbour(ctx context.Context, r logic.Restriction, given []logic.Concept) (m logic.Model) {
	if s.overflowed || len(s.contexts) > baseContexts+contextsPerAxiom*s.size {
		return m
	}
	s.steps, s.polled = 0, 0
	key := neighbourKey{role: r.Role, filler: r.Filler, given: s.intern(given), several: r.N > 1}
	if !s.theory.Relevant(key.filler) {
		key.filler = logic.Top
	}
	x := s.neighbour(s.contexts[0], key)
	c := s.contexts[x]
	if c.users++; c.users == 1 { // it stays awake from now on
		s.counted = 0
		s.wake(x, false)
	}
	if s.settle(ctx) == nil && !s.overflowed {
		m.Exists, m.HasIndividuals = s.closed(x)
	}
	if m.Exists && m.HasIndividuals { // any of these may force something on those that nominals name
		homes := make([]contextID, len(s.theory.Anchors()))
		for i, o := range s.theory.Anchors() {
			homes[i] = s.roots[o]
		}
		m.Exists, _ = s.closed(homes...)
	}
	for _, e := range c.exports {
		m.Demands = append(m.Demands, e.concept)
	}
	m.Steps = s.steps / stepsPerTableauStep
	return m
}

// closed reports whether some contexts and all that they lead to have passed their reviews, and
// whether an individual may be among those. It remembers a yes for the present revision.
func (s *Saturation) closed(open ...contextID) (closed, individuals bool) {
	seen, linksSeen := map[contextID]bool{}, map[contextID]bool{}
	for ; len(open) > 0; open = open[1:] {
		c := s.contexts[open[0]]
		if s.steps++; c.closedAt == s.revision || seen[open[0]] {
			individuals = individuals || c.closedAt == s.revision && c.nearIndividuals
			continue
		}
		if seen[open[0]] = true; c.open || c.clash != 0 {
			return false, individuals
		}
		if individuals = individuals || c.individual; c.named {
			open = append(open, c.base)
		}
		for x := open[0]; x != 0 && !linksSeen[x]; x = s.contexts[x].base {
			if linksSeen[x] = true; s.contexts[x].cut {
				return false, individuals
			}
			for _, l := range s.contexts[x].links {
				open = append(open, l.target)
			}
		}
	}
	for x := range seen {
		s.contexts[x].closedAt, s.contexts[x].nearIndividuals = s.revision, individuals
	}
	return true, individuals
}
