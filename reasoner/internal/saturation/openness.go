package saturation

import (
	"slices"

	"github.com/iliads/iliads/reasoner/internal/logic"
)

// spreadOpenness marks as open each context that failed its review or leads to one that did.
// An open individual may force anything on those that nominals name, so they are then open too.
func (s *Saturation) spreadOpenness() {
	s.epoch++
	for _, x := range s.counting {
		if c := s.contexts[x]; c.clash == 0 && (c.edge == 0 || c.users > 0) {
			s.load(x)
			if _, exceeded := s.exceeded(c); exceeded {
				s.spread(x, c.individual)
			}
		}
	}
	for _, x := range s.open {
		if c := s.contexts[x]; c.open && c.clash == 0 {
			s.spread(x, c.individual || c.cut)
		}
	}
	if slices.ContainsFunc(s.theory.Anchors(), func(o logic.Concept) bool { return s.Status(o) == Open }) {
		for _, x := range s.individuals {
			if s.theory.IsNamed(s.contexts[x].core) {
				s.spread(x, true)
			}
		}
	}
	// A class that no one guess suits is still satisfiable if one of its subclasses is.
	slices.Sort(s.open)
	for _, x := range slices.Backward(s.open) {
		closed := func(heir contextID) bool { h := s.contexts[heir]; return h.edge == 0 && h.clash == 0 && h.openAt != s.epoch }
		if c := s.contexts[x]; !c.individual && slices.ContainsFunc(c.heirs, closed) {
			c.openAt = 0
		}
	}
}

func (s *Saturation) spread(from contextID, toHeirs bool) {
	type visit struct {
		context contextID
		toHeirs bool
	}
	for open := []visit{{from, toHeirs}}; len(open) > 0; {
		v := open[len(open)-1]
		open = open[:len(open)-1]
		c := s.contexts[v.context]
		if c.openAt != s.epoch {
			c.openAt = s.epoch
			for _, parent := range c.parents {
				if s.contexts[parent].linksTo(v.context) {
					open = append(open, visit{parent, true})
				}
			}
		}
		if v.toHeirs && c.heirsOpenAt != s.epoch {
			c.heirsOpenAt = s.epoch
			for _, heir := range c.heirs {
				open = append(open, visit{heir, true})
			}
		}
	}
}
