package shape

import (
	"cmp"
	"context"
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/statement"
)

// maxAnchors bounds the accepted pairs that are put in play, where they show what
// the two sides have in common and may be overturned. The others are taken as given.
const maxAnchors = 512

// An anchor counts as one feature, or as sameNameWeight of them if its names are as
// alike as sameName. A class keeps its name when its axioms move to a new superclass.
const sameName, sameNameWeight = 0.95, 8

// start is what the other scorers have settled.
type start struct {
	// blocks has a block for each accepted pair, and one for the rest of each kind.
	blocks blocks
	fresh  block
	// anchors is a sample of the accepted pairs, drawn by their labels and not by their order.
	anchors []owl.Pair
	// free lists the entities without a partner.
	free [2][]owl.ID
}

func newStart(sides [2]*owl.Ontology, m *evidence.Matches) *start {
	st := &start{fresh: firstBlock}
	for s, o := range sides {
		st.blocks[s] = make([]block, statement.Entities(o))
		for e := range owl.ID(len(st.blocks[s])) {
			st.blocks[s][e] = block(o.Kind(e))
			if m.Partner(owl.Side(s), e) == owl.None && !o.Is(e, owl.Deprecated) {
				st.free[s] = append(st.free[s], e)
			}
		}
	}
	var accepted []owl.Pair
	for left := range owl.ID(len(st.blocks[owl.Left])) {
		right := m.Partner(owl.Left, left)
		if right == owl.None || m.Partner(owl.Right, right) != left {
			continue
		}
		st.blocks[owl.Left][left], st.blocks[owl.Right][right] = st.fresh, st.fresh
		st.fresh++
		if sides[owl.Left].IRI(left) != sides[owl.Right].IRI(right) {
			accepted = append(accepted, owl.Pair{left, right})
		}
	}
	st.anchors = evidence.Sample(accepted, maxAnchors, func(p owl.Pair) uint64 {
		return xxhash.Sum64String(sides[owl.Left].Label(p[owl.Left])) + xxhash.Sum64String(sides[owl.Right].Label(p[owl.Right]))
	})
	slices.SortFunc(st.anchors, func(a, b owl.Pair) int { return cmp.Compare(a[owl.Left], b[owl.Left]) })
	return st
}

// sides puts the anchors in play, and after them the given entities.
func (st *start) sides(ctx context.Context, ontologies [2]*owl.Ontology, others [2][]owl.ID) (sides [2]*side, err error) {
	for s, o := range ontologies {
		members := make([]owl.ID, 0, len(st.anchors)+len(others[s]))
		for _, p := range st.anchors {
			members = append(members, p[s])
		}
		if sides[s], err = newSide(ctx, o, append(members, others[s]...)); err != nil {
			return sides, err
		}
	}
	return sides, nil
}

// refinement puts the free entities in play with all their traits.
func (st *start) refinement(ctx context.Context, ontologies [2]*owl.Ontology, names evidence.Names) (*refinement, error) {
	weights := make([]int, len(st.anchors))
	for i, p := range st.anchors {
		weights[i] = 1
		if names.Similarity(p) >= sameName {
			weights[i] = sameNameWeight
		}
	}
	sides, err := st.sides(ctx, ontologies, st.free)
	if err != nil {
		return nil, err
	}
	for _, s := range sides {
		if err := cmp.Or(s.addContent(ctx, weights), s.sortTraits(ctx)); err != nil {
			return nil, err
		}
	}
	return &refinement{sides: sides, blocks: st.blocks, fresh: st.fresh, anchors: len(st.anchors)}, nil
}
