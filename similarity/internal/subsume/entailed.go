package subsume

import (
	"context"
	"fmt"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

// maxNearest is the most broader partners of an entity that are compared with each other.
const maxNearest = 8

// anchor is a broader partner, with the accepted pair that it follows from.
type anchor struct {
	broader owl.ID
	because *evidence.Offer
}

// Entailed returns the subsumptions that follow from the accepted pairs, and in which each
// entity is the other's nearest broader or narrower partner. Those between entities
// farther apart follow from these and one hierarchy.
func Entailed(ctx context.Context, sides [2]*owl.Ontology, m *evidence.Matches, accepted []evidence.Offer) (found []evidence.Offer) {
	stated := make(map[owl.Pair]bool, len(accepted))
	for _, a := range accepted {
		stated[a.Pair] = true
	}
	for s := range owl.Side(2) {
		anchors := anchorsOf(sides, s, accepted)
		for e := range owl.ID(len(anchors)) {
			for _, a := range anchors[e] {
				b := Below(s, e, a.broader)
				if ctx.Err() != nil || stated[b.Pair] || m.Has(b.Pair) || !nearest(sides[s.Other()], a, anchors[e]) {
					continue
				}
				stated[b.Pair] = true
				found = append(found, evidence.Offer{Bridge: b, Score: a.because.Score, Evidence: []evidence.Evidence{{Source: "hierarchy", Weight: evidence.Logit(a.because.Score), Detail: fmt.Sprintf(
					"follows from the pair of %s and %s", sides[owl.Left].Label(a.because.Pair[owl.Left]), sides[owl.Right].Label(a.because.Pair[owl.Right]))}}})
			}
		}
	}
	return found
}

// anchorsOf returns the broader partners that are one step from one side's entities: the
// parents of their equivalents, the equivalents of their parents, and those accepted.
func anchorsOf(sides [2]*owl.Ontology, s owl.Side, accepted []evidence.Offer) [][]anchor {
	anchors := make([][]anchor, sides[s].Len()-sides[s].Count(owl.Individual))
	for i := range accepted {
		a := &accepted[i]
		e, partner := a.Pair[s], a.Pair[s.Other()]
		switch narrowerSide, _, _ := ends(a.Bridge); {
		case int(e) >= len(anchors):
		case a.Relation == owl.Equivalent:
			for _, parent := range sides[s.Other()].Parents(partner) {
				anchors[e] = append(anchors[e], anchor{parent, a})
			}
			for _, child := range sides[s].Children(e) {
				anchors[child] = append(anchors[child], anchor{partner, a})
			}
		case narrowerSide == s:
			anchors[e] = append(anchors[e], anchor{partner, a})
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
