package schema

import (
	"context"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

const (
	// fewestDescendants is how many matched descendants make two classes alike by those alone.
	fewestDescendants = 4
	// mostByDescendants keeps that below equal names.
	mostByDescendants = 0.65
	// perStep is what a descendant counts for each further step down, so that of a chain
	// of classes above the same descendants the lowest is preferred.
	perStep = 0.9
)

// broods counts the matched descendants of the classes whose names found no partner.
type broods struct {
	sizes  [2][]int32
	shared owl.PairMap[brood]
}

type brood struct {
	count  int
	weight float64
}

// countBroods counts afresh, and emits the pairs that have enough in common.
func (s *Scorer) countBroods(ctx context.Context, m *evidence.Matches, emit func(owl.Pair)) {
	s.broods = broods{sizes: [2][]int32{make([]int32, s.size(owl.Left)), make([]int32, s.size(owl.Right))}}
	var up [2]ancestry
	for p := range m.All() {
		if s.sides[owl.Left].Kind(p[owl.Left]) != owl.Class || ctx.Err() != nil {
			break
		}
		for side := range owl.Side(2) {
			up[side].climb(&s.ladders[side], false, p[side])
			up[side].keep(func(e owl.ID) bool { return e != p[side] && m.Confidence(side, e) <= mostByDescendants })
			for _, e := range up[side].entities[:up[side].size] {
				s.broods.sizes[side][e]++
			}
		}
		for i, left := range up[owl.Left].entities[:up[owl.Left].size] {
			for j, right := range up[owl.Right].entities[:up[owl.Right].size] {
				weight, b := 1.0, s.broods.shared.Put(owl.Pair{left, right})
				for range up[owl.Left].steps[i] + up[owl.Right].steps[j] - 2 {
					weight *= perStep
				}
				if *b = (brood{b.count + 1, b.weight + weight}); b.count == fewestDescendants {
					emit(owl.Pair{left, right})
				}
			}
		}
	}
}

// chance returns how likely two classes are the same because their matched descendants
// are each other's, whatever their names, and the number of those.
func (b *broods) chance(p owl.Pair) (chance float64, count int) {
	const coincidences = 2
	shared := b.shared.Get(p)
	if shared.count < fewestDescendants {
		return 0, 0
	}
	union := int(b.sizes[owl.Left][p[owl.Left]]+b.sizes[owl.Right][p[owl.Right]]) - shared.count
	agreement := float64(shared.count) / float64(union)
	doubt := 1 - agreement*shared.weight/float64(union+coincidences)
	return mostByDescendants * (1 - doubt*doubt), shared.count
}
