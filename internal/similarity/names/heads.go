package names

import (
	"context"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

// several stands for more than one entity.
const several owl.ID = -2

// findOwners finds, for each term, the one class that heads all the classes whose label
// has that term as its main word. Where an ontology has only "research topic" and its
// subclasses, "research" tells nothing apart, and that class is its notion of a topic.
func (x *Index) findOwners(ctx context.Context) error {
	return bothSides(ctx, func(s owl.Side) {
		o := &x.sides[s]
		o.owners = slices.Repeat([]owl.ID{owl.None}, len(x.terms))
		for e := range o.All(owl.Class) {
			head, named := o.headOf(e)
			sameHead := func(other owl.ID) bool { t, ok := o.headOf(other); return ok && t == head }
			inherited := named && slices.ContainsFunc(o.Parents(e), func(parent owl.ID) bool {
				return sameHead(parent) || len(o.Parents(parent)) <= maxFamily && slices.ContainsFunc(o.Parents(parent), sameHead)
			})
			if !named || inherited {
				continue
			}
			if o.owners[head] == owl.None {
				o.owners[head] = e
			} else {
				o.owners[head] = several
			}
		}
	})
}

// headOf returns the main term of an entity's first name.
func (s *side) headOf(e owl.ID) (term, bool) {
	if names := s.namesOf(e); len(names) > 0 {
		return s.termsOf(&names[0])[names[0].head], true
	}
	return 0, false
}

// ownHeads reports whether two names have one main word, of which each entity is the
// owner on its side.
func (c *comparison) ownHeads() bool {
	a, b := c.terms[0][c.names[0].head], c.terms[1][c.names[1].head]
	return c.kinship(a, b) >= sameStart && c.sides[owl.Left].owners[a] == c.names[0].entity && c.sides[owl.Right].owners[b] == c.names[1].entity
}
