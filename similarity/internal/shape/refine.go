package shape

import (
	"context"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

const (
	// maxRounds is the budget: each round takes time linear in the traits.
	maxRounds = 16
	// The number of blocks is steady once it has changed by no more than
	// steadyShare in each of steadyRounds.
	steadyShare, steadyRounds = 0.002, 2
	// The rounds also end if the fidelity is below hopelessFidelity and the blocks did not
	// multiply by minGrowth. Large copies start from a few blocks, but these multiply.
	hopelessFidelity, minGrowth = 0.03, 1.2
	// warmUp is how many rounds the model gets, before that, to drop misleading features.
	warmUp = 3
	// plausible is the share of a cohort that must go to another for both to be in one block.
	plausible = 0.2
)

// refinement is the state of the fixpoint: blocks give features, features give
// probable pairs, and those give the next blocks and the next model.
type refinement struct {
	sides  [2]*side
	blocks blocks
	// fresh is the first block that no entity outside the play is in.
	fresh block
	// anchors is how many of the first members of each side are accepted pairs.
	anchors int
	model   *model
	table   *table
	links   []link
}

func (r *refinement) run(ctx context.Context) error {
	counts := []float64{0}
	for round := 0; round < maxRounds && !settled(counts); round++ {
		if err := r.estimate(ctx); err != nil {
			return err
		}
		count := float64(r.regroup())
		if round >= warmUp && count <= minGrowth*counts[round] && measure(r.table, r.links).fidelity < hopelessFidelity {
			break
		}
		counts = append(counts, count)
	}
	return nil
}

// settled reports whether the numbers of blocks, round by round, have come to rest or
// swing between two values.
func settled(counts []float64) bool {
	steady := func(period int) bool {
		for at := len(counts) - steadyRounds; at < len(counts); at++ {
			if at < period || math.Abs(counts[at]-counts[at-period]) > steadyShare*counts[at] {
				return false
			}
		}
		return true
	}
	return steady(1) || steady(2)
}

func (r *refinement) estimate(ctx context.Context) (err error) {
	skip := func(f family) bool { return r.model != nil && r.model.ignores(f) }
	if r.table, err = tabulate(ctx, r.sides, r.blocks, skip); err != nil {
		return err
	}
	if r.model == nil {
		r.model = newModel(r.table, r.table.anchorLinks(r.anchors))
	}
	if r.links, err = findLinks(ctx, r.table, r.model.weigh(r.table)); err != nil {
		return err
	}
	if err := balance(ctx, r.table, r.links); err != nil {
		return err
	}
	r.model.learn(r.table, r.links)
	return nil
}

// regroup makes a block of each set of cohorts that plausible links connect, and
// returns their number.
func (r *refinement) regroup() int {
	c := r.table
	offset := [2]int32{0, int32(len(c.cohorts[owl.Left]))}
	sets := newDisjointSets(len(c.cohorts[owl.Left]) + len(c.cohorts[owl.Right]))
	linked := make([]bool, len(sets))
	for _, l := range r.links {
		left, right := l.ends[owl.Left], l.ends[owl.Right]
		if l.chance*max(c.cohorts[owl.Left][left].size, c.cohorts[owl.Right][right].size) >= plausible {
			sets.join(left, offset[owl.Right]+right)
			linked[left], linked[offset[owl.Right]+right] = true, true
		}
	}
	numbers := slices.Repeat([]block{noBlock}, len(sets))
	next := r.fresh
	for s, side := range r.sides {
		for i, e := range side.members {
			root := sets.find(offset[s] + c.cohortOf[s][i])
			if numbers[root] == noBlock && linked[root] {
				numbers[root] = next
				next++
			}
			r.blocks[s][e] = numbers[root]
		}
	}
	return int(next - r.fresh)
}

// disjointSets is a union-find forest.
type disjointSets []int32

func newDisjointSets(n int) disjointSets {
	sets := make(disjointSets, n)
	for i := range sets {
		sets[i] = int32(i)
	}
	return sets
}

func (d disjointSets) find(i int32) int32 {
	for d[i] != i {
		d[i] = d[d[i]]
		i = d[i]
	}
	return i
}

func (d disjointSets) join(i, j int32) { d[d.find(i)] = d.find(j) }
