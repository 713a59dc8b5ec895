package names

import (
	"context"
	"math/bits"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

// What remains of the weight of a word that is excused.
const (
	saidByOther = 0.2 // by the other entity's neighbours: "heart valve" and a "valve" that is part of the heart
	saidByOwn   = 0.4
)

// excuse returns the weight of the remaining terms, less what the entities' neighbours
// or the lessons explain. Terms that the other entity's neighbours explain are answered.
func (c *comparison) excuse(ownHeads bool) (weight float32) {
	idle := ownHeads && min(c.left[0], c.left[1]) == 0
	for s := range owl.Side(2) {
		for set := c.left[s]; set != 0; set &= set - 1 {
			t := c.terms[s][bits.TrailingZeros32(set)]
			share := 1 - c.Index.terms[t].optional
			switch {
			case !c.use.context:
			case c.surrounds(s.Other(), c.names[s.Other()].entity, t):
				share = min(share, saidByOther)
				c.left[s] &^= set & -set
			case idle || c.surrounds(s, c.names[s].entity, t):
				share = min(share, saidByOwn)
			}
			weight += share * c.Index.terms[t].weight
		}
	}
	return weight
}

// sketch is a set of terms in which each has one bit, shared with others. Two sets whose
// sketches do not meet have no term in common.
type sketch [2]uint64

func sketchBit(t term) uint64 { return uint64(t) * scatter >> 57 }

func (k *sketch) add(t term) { k[sketchBit(t)/64] |= 1 << (sketchBit(t) % 64) }

func (k *sketch) mayHold(t term) bool { return k[sketchBit(t)/64]>>(sketchBit(t)%64)&1 != 0 }

func (k *sketch) addAll(other sketch) { k[0], k[1] = k[0]|other[0], k[1]|other[1] }

func (k sketch) meets(other sketch) bool { return k[0]&other[0]|k[1]&other[1] != 0 }

// sketchSurroundings notes what surrounds may find, which spares most of its walks.
func (x *Index) sketchSurroundings(ctx context.Context) error {
	for t := range x.terms {
		x.terms[t].likes.add(term(t))
	}
	return bothSides(ctx, func(s owl.Side) {
		o := &x.sides[s]
		own := make([]sketch, o.size())
		for e := range own {
			for _, t := range o.labelTerms(owl.ID(e)) {
				own[e].add(t)
			}
		}
		o.surroundings = make([]sketch, o.size())
		for range 2 {
			inner := slices.Clone(o.surroundings)
			for e := owl.ID(0); int(e) < o.size() && !stopped(ctx, e); e++ {
				o.anyAbove(e, func(near owl.ID) bool {
					o.surroundings[e].addAll(own[near])
					o.surroundings[e].addAll(inner[near])
					return false
				})
			}
		}
	})
}

func (s *side) labelTerms(e owl.ID) []term {
	if names := s.namesOf(e); len(names) > 0 {
		return s.termsOf(&names[0])
	}
	return nil
}

// surrounds reports whether a term is in the label of something that an entity is
// below, part of or attached to, up to two steps away.
func (x *Index) surrounds(s owl.Side, e owl.ID, t term) bool {
	o, likes := &x.sides[s], x.terms[t].likes
	says := func(other owl.ID) bool {
		return slices.ContainsFunc(o.labelTerms(other), func(u term) bool { return x.kinship(t, u) >= sameStart })
	}
	return o.surroundings[e].meets(likes) && o.anyAbove(e, func(near owl.ID) bool {
		return says(near) || o.surroundings[near].meets(likes) && o.anyAbove(near, says)
	})
}

func (s *side) anyAbove(e owl.ID, test func(owl.ID) bool) bool {
	const most = 16 // an entity with more neighbours of a sort is not described by them
	for _, near := range [...][]owl.ID{s.Parents(e), s.Domains(e), s.Ranges(e)} {
		if len(near) <= most && slices.ContainsFunc(near, test) {
			return true
		}
	}
	links := s.Links(e)
	return len(links) <= most && slices.ContainsFunc(links, func(l owl.Link) bool {
		return l.Entity != owl.None && int(l.Entity) < s.size() && test(l.Entity)
	})
}
