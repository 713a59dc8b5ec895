package engine

import (
	"cmp"
	"strings"

	"github.com/iliads/iliads/internal/owl"
)

// comesFirst orders two ontologies by their content. The engine always works in
// this order, so swapping the inputs cannot change what it finds.
func comesFirst(a, b *owl.Ontology) bool {
	order := cmp.Compare(a.Len(), b.Len())
	for k := owl.Class; k <= owl.Individual; k++ {
		order = cmp.Or(order, cmp.Compare(a.Count(k), b.Count(k)))
	}
	for e := owl.ID(0); order == 0 && int(e) < a.Len(); e++ {
		order = strings.Compare(a.IRI(e), b.IRI(e))
	}
	return cmp.Or(order, cmp.Compare(len(a.Graph().Triples()), len(b.Graph().Triples()))) < 0
}

// turnSide, turnPair and turn translate between the engine's order and the user's,
// in either direction.
func (r *run) turnSide(s owl.Side) owl.Side {
	if r.problem.Swapped {
		return s.Other()
	}
	return s
}

func (r *run) turnPair(p owl.Pair) owl.Pair {
	return owl.PairOf(r.turnSide(owl.Left), p[owl.Left], p[owl.Right])
}

func (r *run) turn(b owl.Bridge) owl.Bridge {
	if r.problem.Swapped {
		return owl.Bridge{Pair: r.turnPair(b.Pair), Relation: b.Relation.Mirror()}
	}
	return b
}

// input returns the user's source (owl.Left) or target (owl.Right).
func (r *run) input(s owl.Side) *owl.Ontology { return r.problem.Sides[r.turnSide(s)] }
