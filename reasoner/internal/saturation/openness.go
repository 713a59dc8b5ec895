package saturation

import (
	"slices"

	"github.com/iliads/iliads/reasoner/internal/logic"
)

// spreadOpenness marks each context that leads to a value which is not understood with one
// epoch, and then each that leads to a failed review with the next.
func (s *Saturation) spreadOpenness() {
	s.epoch++
	s.spreadFrom(func(c *node) bool { return c.vague })
	s.epoch++
	s.spreadFrom(func(c *node) bool { return !c.vague })
	// A class that no one guess suits still fares as well as the best of its subclasses.
	slices.Sort(s.open)
	for _, x := range slices.Backward(s.open) {
		for _, heir := range s.contexts[x].heirs {
			if c, h := s.contexts[x], s.contexts[heir]; !c.individual && h.edge == 0 && h.clash == 0 {
				c.openAt = min(c.openAt, h.openAt)
			}
		}
	}
}

// spreadFrom starts at the open contexts that pass. An open individual may force anything on
// those that nominals name, so they are then open too.
func (s *Saturation) spreadFrom(passes func(*node) bool) {
	for _, x := range s.open {
		if c := s.contexts[x]; c.open && c.clash == 0 && passes(c) {
			s.spread(x, c.individual || c.cut)
		}
	}
	if slices.ContainsFunc(s.theory.Anchors(), func(o logic.Concept) bool { return s.contexts[s.roots[o]].openAt == s.epoch }) {
		for _, x := range s.individuals {
			if s.theory.IsNamed(s.contexts[x].core) {
				s.spread(x, true)
			}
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
