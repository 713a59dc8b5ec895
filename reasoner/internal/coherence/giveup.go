package coherence

import (
	"cmp"
	"container/heap"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

// GiveUp chooses bridges whose removal ends all the conflicts and loses the least weight.
// That is a weighted hitting set, which is NP-hard. It first takes the bridge with the least
// weight for each conflict that it ends, again and again. A bounded search then looks for a
// lighter choice, and last it spares the bridges that others have made needless.
func GiveUp(conflicts []Conflict, weight func(owl.Bridge) float64) []owl.Bridge {
	queue := suspectsOf(conflicts, weight)
	all := slices.Clone(queue)
	heap.Init(&queue)
	hits := make([]int, len(conflicts))
	var chosen []*suspect
	for len(queue) > 0 {
		s, open := queue[0], 0
		for _, i := range s.conflicts {
			if hits[i] == 0 {
				open++
			}
		}
		if open > 0 && open < s.open {
			s.open = open
			heap.Fix(&queue, 0)
			continue
		}
		if heap.Pop(&queue); open > 0 {
			s.hit(hits, 1)
			chosen = append(chosen, s)
		}
	}
	chosen = improve(all, len(conflicts), chosen)
	clear(hits)
	for _, s := range chosen {
		s.hit(hits, 1)
	}
	slices.SortStableFunc(chosen, func(a, b *suspect) int { return cmp.Compare(b.weight, a.weight) })
	var bridges []owl.Bridge
	for _, s := range chosen {
		if slices.ContainsFunc(s.conflicts, func(i int) bool { return hits[i] == 1 }) {
			bridges = append(bridges, s.bridge)
		} else {
			s.hit(hits, -1)
		}
	}
	return bridges
}

type suspect struct {
	bridge    owl.Bridge
	weight    float64
	conflicts []int
	// open is how many of them had not been ended when last counted.
	open int
	// unspent is scratch space for a lower bound.
	unspent float64
}

func (s *suspect) hit(hits []int, by int) {
	for _, i := range s.conflicts {
		hits[i] += by
	}
}

// suspectsOf counts conflicts that have the same bridges as one.
func suspectsOf(conflicts []Conflict, weight func(owl.Bridge) float64) suspects {
	order := make([]int, len(conflicts))
	for i := range order {
		order[i] = i
	}
	compare := func(i, j int) int {
		return slices.CompareFunc(conflicts[i].Bridges, conflicts[j].Bridges, compareBridges)
	}
	slices.SortFunc(order, compare)
	var all suspects
	known := map[owl.Bridge]*suspect{}
	for _, i := range slices.CompactFunc(order, func(i, j int) bool { return compare(i, j) == 0 }) {
		for _, b := range conflicts[i].Bridges {
			s := known[b]
			if s == nil {
				s = &suspect{bridge: b, weight: weight(b)}
				known[b], all = s, append(all, s)
			}
			s.conflicts, s.open = append(s.conflicts, i), s.open+1
		}
	}
	return all
}

func compareBridges(a, b owl.Bridge) int {
	return cmp.Or(cmp.Compare(a.Key(), b.Key()), cmp.Compare(a.Relation, b.Relation))
}

// suspects is a heap with the cheapest on top.
type suspects []*suspect

func (q suspects) Len() int      { return len(q) }
func (q suspects) Swap(i, j int) { q[i], q[j] = q[j], q[i] }

func (q suspects) Less(i, j int) bool {
	a, b := q[i], q[j]
	return cmp.Or(cmp.Compare(a.weight/float64(a.open), b.weight/float64(b.open)), b.open-a.open, compareBridges(a.bridge, b.bridge)) < 0
}

func (q *suspects) Push(x any) { *q = append(*q, x.(*suspect)) }

func (q *suspects) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
