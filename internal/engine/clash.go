package engine

import (
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoning"
)

// Clash is a conflict in words and in its parts, with the user's source on the left.
type Clash struct {
	Summary string
	Axioms  []string
	Bridges []owl.Bridge
	// Stated holds the inputs' own axioms that take part.
	Stated [2][]owl.Axiom
	// Empty is the IRI of the class that can have no members, if there is one.
	Empty string
}

// ClashOf spells out a conflict whose sides are in the user's order already.
func ClashOf(c *reasoning.Conflict) *Clash {
	clash := &Clash{Summary: c.Summary(), Axioms: c.Axioms(), Bridges: c.Bridges, Stated: c.Stated()}
	if classes := c.Classes(); len(classes) > 0 {
		clash.Empty = classes[0]
	}
	return clash
}

// Clash spells out the conflict of a judgement.
func (o *Outcome) Clash(c *reasoning.Conflict) *Clash {
	clash := ClashOf(c)
	clash.Stated = [2][]owl.Axiom{clash.Stated[o.run.turnSide(owl.Left)], clash.Stated[o.run.turnSide(owl.Right)]}
	clash.Bridges = make([]owl.Bridge, len(c.Bridges))
	for i, b := range c.Bridges {
		clash.Bridges[i] = o.run.turn(b)
	}
	return clash
}

// Clashes returns the conflicts among a person's confirmed pairs alone.
func (o *Outcome) Clashes() (found []*Clash) {
	for _, c := range o.run.loop.Contradictions() {
		found = append(found, o.Clash(c))
	}
	return found
}
