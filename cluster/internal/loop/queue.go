package loop

import (
	"container/heap"

	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/owl"
)

// group is the sort of cluster that one wave works on.
type group int

const (
	classes group = iota
	individuals
	properties
	groupCount
)

func groupOf(k owl.Kind) group {
	switch k {
	case owl.Class:
		return classes
	case owl.Individual:
		return individuals
	default:
		return properties
	}
}

// nextGroup chooses among the groups that have candidates, if any has.
func (l *Loop) nextGroup() (group, bool) {
	var ready []group
	start := (l.lastGroup + 1) % groupCount
	order := [...]group{start, (start + 1) % groupCount, (start + 2) % groupCount}
	switch l.settings.Policy {
	case clustering.ClassesFirst:
		order = [...]group{classes, individuals, properties}
	case clustering.IndividualsFirst:
		order = [...]group{individuals, classes, properties}
	default:
	}
	for _, g := range order {
		if len(l.queues[g]) > 0 {
			ready = append(ready, g)
		}
	}
	if len(ready) == 0 {
		return 0, false
	}
	l.lastGroup = ready[0]
	if l.settings.Policy == clustering.Random || l.settings.Policy == clustering.WeightedRandom {
		l.lastGroup = l.draw(ready)
	}
	return l.lastGroup, true
}

// draw picks a group at random: evenly, or in proportion to its entities.
func (l *Loop) draw(ready []group) group {
	chosen, total := ready[0], 0
	for _, g := range ready {
		weight := 1
		if l.settings.Policy == clustering.WeightedRandom {
			weight = l.size(g)
		}
		if total += weight; l.random.IntN(total) < weight {
			chosen = g
		}
	}
	return chosen
}

func (l *Loop) size(g group) int {
	n := 0
	for k := owl.Class; k <= owl.Individual; k++ {
		if groupOf(k) == g {
			n += l.sides[owl.Left].Count(k) + l.sides[owl.Right].Count(k)
		}
	}
	return n
}

// entry is a candidate at the score it had when queued; it is ignored if the score
// has changed since.
type entry struct {
	score float32
	ref   ref
}

// queue is a heap with the best entry first.
type queue []entry

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }

func (q queue) Less(i, j int) bool {
	return q[i].score > q[j].score || q[i].score == q[j].score && q[i].ref < q[j].ref
}

// Push and Pop only resize, so that no entry is boxed: see push and pop.
func (q *queue) Push(any) {}
func (q *queue) Pop() any { *q = (*q)[:len(*q)-1]; return nil }

func (q *queue) push(e entry) {
	*q = append(*q, e)
	heap.Push(q, nil)
}

func (q *queue) pop() entry {
	best := (*q)[0]
	heap.Pop(q)
	return best
}

// enqueue makes a candidate open, and due for a wave if it scores enough.
func (l *Loop) enqueue(r ref) {
	c := &l.candidates[r]
	c.state = open
	if l.passes(c.score) {
		l.queues[groupOf(l.sides[owl.Left].Kind(c.pair[owl.Left]))].push(entry{c.score, r})
	}
}

func (l *Loop) passes(score float32) bool { return score > 0 && score >= float32(l.settings.Threshold) }
