package schema

import (
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

const (
	// maxAround bounds a neighbourhood: a step that would pass it is not taken.
	maxAround = 32
	// farthest is how many steps up a neighbourhood reaches.
	farthest = 3
)

// direction appends an entity's neighbours of one sort.
type direction func(to []owl.ID, o *owl.Ontology, e owl.ID) []owl.ID

// above is the parents, and what the entity is part of or otherwise tied to.
func above(to []owl.ID, o *owl.Ontology, e owl.ID) []owl.ID {
	if len(o.Parents(e))+len(o.Links(e)) > maxAround {
		return to
	}
	return appendLinked(append(to, o.Parents(e)...), o.Links(e))
}

// below is the reverse of above.
func below(to []owl.ID, o *owl.Ontology, e owl.ID) []owl.ID {
	if to = append(to, o.Children(e)...); o.Kind(e) != owl.Class {
		return to
	}
	return appendLinked(to, o.Backlinks(e))
}

// attached is the properties of a class, or the inverses and classes of a property.
func attached(to []owl.ID, o *owl.Ontology, e owl.ID) []owl.ID {
	for _, near := range [...][]owl.ID{o.DomainOf(e), o.RangeOf(e), o.Inverses(e), o.Domains(e), o.Ranges(e)} {
		to = append(to, near...)
	}
	return to
}

func appendLinked(to []owl.ID, links []owl.Link) []owl.ID {
	for _, l := range links {
		if l.Entity != owl.None {
			to = append(to, l.Entity)
		}
	}
	return to
}

// standing is how the matches so far place two entities.
type standing struct {
	// closeness is 1 if something directly above one is matched with something directly
	// above the other, and less the farther up the nearest such pair, witness, is.
	closeness float64
	witness   owl.Pair
	// crossed says that a parent of one is matched with a descendant of the other.
	crossed bool
}

func (s *Scorer) standing(p owl.Pair, m *evidence.Matches) (st standing) {
	var up [2]ancestry
	for side, e := range p {
		up[side].climb(&s.ladders[side], true, e)
	}
	for side := range owl.Side(2) {
		for i := 1; i < up[side].size; i++ {
			ancestor, steps := up[side].entities[i], int(up[side].steps[i])
			partner := m.Partner(side, ancestor)
			if partner == owl.None {
				continue
			}
			other := up[side.Other()].stepsTo(partner)
			if closeness := 1 / float64(steps+other-1); other > 0 && closeness > st.closeness {
				st.closeness, st.witness = closeness, owl.PairOf(side, ancestor, partner)
			}
			if steps == 1 && other < 0 && slices.Contains(s.sides[side].Parents(p[side]), ancestor) {
				st.crossed = st.crossed || s.isBelow(side.Other(), partner, p[side.Other()])
			}
		}
	}
	return st
}

func (s *Scorer) isBelow(side owl.Side, e, top owl.ID) bool {
	var up ancestry
	up.climb(&s.ladders[side], false, e)
	return up.stepsTo(top) > 0
}

// offspring returns how many of the entities below or attached to one of a pair have their
// partners below or attached to the other, and how many have them elsewhere.
func (s *Scorer) offspring(p owl.Pair, m *evidence.Matches) (agreeing, elsewhere int) {
	const most = 4 * maxAround
	degree := func(side owl.Side) int {
		o, e := s.sides[side], p[side]
		return len(o.Children(e)) + len(o.Backlinks(e)) + len(o.DomainOf(e)) + len(o.RangeOf(e))
	}
	side := owl.Left
	if degree(owl.Right) < degree(owl.Left) {
		side = owl.Right
	}
	if degree(side) == 0 || degree(side) > most*most {
		return 0, 0
	}
	var buffer [most]owl.ID
	var up ancestry
	there := s.sides[side.Other()]
	for _, e := range attached(below(buffer[:0], s.sides[side], p[side]), s.sides[side], p[side]) {
		partner := m.Partner(side, e)
		if partner == owl.None || partner == p[side.Other()] {
			continue
		}
		if there.Kind(partner).IsProperty() {
			up.climb(&s.ladders[side.Other()], false, slices.Concat(there.Domains(partner), there.Ranges(partner))...)
		} else {
			up.climb(&s.ladders[side.Other()], true, partner)
		}
		if up.stepsTo(p[side.Other()]) >= 0 {
			agreeing++
		} else if up.size > 0 {
			elsewhere++
		}
	}
	return agreeing, elsewhere
}

// fit is how the domains, or the ranges, of two properties compare.
type fit uint8

const (
	unstated fit = iota
	matched      // they are the same classes
	partly       // one lists classes that the other lacks, besides a matched one
	nested       // one is a part of the other
	unknown      // neither is matched with anything
	apart        // one is matched with an unrelated class
)

// fits compares two properties' domains, then their ranges.
func (s *Scorer) fits(p owl.Pair, m *evidence.Matches) [2]fit {
	left, right := s.sides[owl.Left], s.sides[owl.Right]
	return [2]fit{
		s.fit([2][]owl.ID{left.Domains(p[owl.Left]), right.Domains(p[owl.Right])}, m),
		s.fit([2][]owl.ID{left.Ranges(p[owl.Left]), right.Ranges(p[owl.Right])}, m),
	}
}

func (s *Scorer) fit(classes [2][]owl.ID, m *evidence.Matches) fit {
	if len(classes[owl.Left]) == 0 || len(classes[owl.Right]) == 0 {
		return unstated
	}
	var up [2]ancestry
	for side := range owl.Side(2) {
		up[side].climb(&s.ladders[side], false, classes[side]...)
	}
	best := unknown
	for side := range owl.Side(2) {
		for i, e := range up[side].entities[:up[side].size] {
			partner, own := m.Partner(side, e), up[side].steps[i] == 0
			switch steps := up[side.Other()].stepsTo(partner); {
			case partner == owl.None:
			case own && steps == 0 && len(classes[owl.Left]) == len(classes[owl.Right]):
				return matched
			case own && steps == 0:
				return partly
			case own && steps >= 0:
				best = nested
			case own && best == unknown:
				best = apart
			}
		}
	}
	return best
}
