package subsume

import (
	"context"
	"fmt"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/similarity"
)

// maxNearest is the most broader partners that an entity inherits.
const maxNearest = 8

// Accepted is a pair of the alignment.
type Accepted struct {
	owl.Bridge
	Score float64
}

// anchor is a broader partner, and the accepted pair from which that follows.
type anchor struct {
	broader owl.ID
	because *Accepted
}

// Entailed returns each entity's nearest broader partners, as far as they follow from
// the accepted pairs and the two hierarchies. Seen from the other side, those are the
// nearest narrower ones.
func Entailed(ctx context.Context, sides [2]*owl.Ontology, m *similarity.Matches, accepted []Accepted) (found []Suggestion) {
	stated := make(map[owl.Pair]bool, len(accepted))
	for _, a := range accepted {
		stated[a.Pair] = true
	}
	for s := range owl.Side(2) {
		anchors := inherit(ctx, sides, m, s, accepted)
		for e := range owl.ID(len(anchors)) {
			for _, a := range anchors[e] {
				b := Below(s, e, a.broader)
				if ctx.Err() != nil || stated[b.Pair] || m.Has(b.Pair) || !nearest(sides[s.Other()], a, anchors[e]) {
					continue
				}
				stated[b.Pair] = true
				found = append(found, Suggestion{b, similarity.Evidence{Source: "hierarchy", Score: a.because.Score, Detail: fmt.Sprintf(
					"follows from the pair of %s and %s", sides[owl.Left].Label(a.because.Pair[owl.Left]), sides[owl.Right].Label(a.because.Pair[owl.Right]))}})
			}
		}
	}
	return found
}

// inherit finds the anchors of one side's entities. One with an equivalent has that
// one's parents; any other has the partners of its nearest ancestors that have any.
func inherit(ctx context.Context, sides [2]*owl.Ontology, m *similarity.Matches, s owl.Side, accepted []Accepted) [][]anchor {
	type step struct {
		entity owl.ID
		anchor
	}
	o := sides[s]
	anchors := make([][]anchor, o.Len()-o.Count(owl.Individual))
	var queue []step
	for i := range accepted {
		a := &accepted[i]
		e, partner := a.Pair[s], a.Pair[s.Other()]
		if narrowerSide, _, _ := ends(a.Bridge); int(e) >= len(anchors) || a.Relation != owl.Equivalent && narrowerSide != s {
			continue
		}
		queue = append(queue, step{e, anchor{partner, a}})
		if a.Relation != owl.Equivalent {
			anchors[e] = append(anchors[e], anchor{partner, a})
			continue
		}
		for _, parent := range sides[s.Other()].Parents(partner) {
			anchors[e] = append(anchors[e], anchor{parent, a})
		}
	}
	for ; len(queue) > 0 && ctx.Err() == nil; queue = queue[1:] {
		from := queue[0]
		for _, child := range o.Children(from.entity) {
			if len(anchors[child]) >= maxNearest || slices.ContainsFunc(anchors[child], func(a anchor) bool { return a.broader == from.broader }) {
				continue
			}
			if anchors[child] = append(anchors[child], from.anchor); !m.Taken(s, child) {
				queue = append(queue, step{child, from.anchor})
			}
		}
	}
	return anchors
}

// nearest reports whether none of the other anchors lies below a.
func nearest(o *owl.Ontology, a anchor, all []anchor) bool {
	return len(all) > maxNearest || !slices.ContainsFunc(all, func(other anchor) bool {
		return other.broader != a.broader && slices.Contains(ancestors(o, other.broader), a.broader)
	})
}
