package records

import (
	"cmp"
	"context"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

const (
	// maxGroupPairs is the most pairs that a group of duplicates may have to be completed.
	maxGroupPairs = 1 << 16
	// joiningChance is the mean probability of the pairs between two groups from which they are one.
	joiningChance = 0.5
	// margin keeps a probability that a group decides clear of a half.
	margin = 0.05
)

// groups clusters the records that have several partners.
type groups struct {
	*clusters
	members map[int32]*[2][]owl.ID
}

func (g groups) membersOf(s owl.Side, e owl.ID) (int32, *[2][]owl.ID) {
	root, _ := g.of(s, e)
	if g.members[root] == nil {
		g.members[root] = new([2][]owl.ID)
		g.members[root][s] = []owl.ID{e}
		if g.right == 0 {
			g.members[root][s.Other()] = []owl.ID{e}
		}
	}
	return root, g.members[root]
}

// sharing returns the likely pairs that share a record with another, the best first.
func (r *Scorer) sharing() (pairs []*candidate) {
	partners := r.countPartners()
	for i := range r.pairs {
		if c := &r.pairs[i]; c.likely() && partners[owl.Left][c.pair[owl.Left]]+partners[owl.Right][c.pair[owl.Right]] > 2 {
			pairs = append(pairs, c)
		}
	}
	slices.SortStableFunc(pairs, func(a, b *candidate) int { return cmp.Compare(b.strength(), a.strength()) })
	return pairs
}

// group joins the likely pairs that share a record, the best first, as long as the pairs
// between two groups are likely on average. One wrong link so cannot chain two large groups.
func (r *Scorer) group(least float64) groups {
	g := groups{r.newClusters(), map[int32]*[2][]owl.ID{}}
	apart := map[[2]int32]bool{}
	for _, c := range r.sharing() {
		x, a := g.membersOf(owl.Left, c.pair[owl.Left])
		y, b := g.membersOf(owl.Right, c.pair[owl.Right])
		if x == y || apart[[2]int32{x, y}] {
			continue
		}
		if r.meanChance(g, a, b, x, y) < least {
			apart[[2]int32{x, y}] = true
			continue
		}
		if g.join(c.pair) == y {
			y, a, b = x, b, a
		}
		for s := range a {
			a[s] = append(a[s], b[s]...)
		}
		delete(g.members, y)
	}
	return g
}

// meanChance averages over the candidates between two groups, whose roots are x and y.
func (r *Scorer) meanChance(g groups, a, b *[2][]owl.ID, x, y int32) float64 {
	if len(a[owl.Left])+len(a[owl.Right]) > len(b[owl.Left])+len(b[owl.Right]) {
		a, b, y = b, a, x
	}
	var sum float64
	for s := range owl.Side(2) {
		for _, e := range a[s] {
			for _, i := range r.of(s, e) {
				if root, _ := g.of(s.Other(), r.pairs[i].pair[s.Other()]); root == y {
					sum += float64(r.pairs[i].chance)
				}
			}
		}
	}
	return sum / float64(len(a[owl.Left])*len(b[owl.Right])+len(a[owl.Right])*len(b[owl.Left]))
}

// complete makes candidates of all pairs within the groups, of which blocking finds only some.
func (r *Scorer) complete(ctx context.Context) error {
	var pairs []owl.Pair
	for _, members := range r.group(0).members {
		if len(members[owl.Left])*len(members[owl.Right]) > maxGroupPairs {
			continue
		}
		for _, a := range members[owl.Left] {
			for _, b := range members[owl.Right] {
				pairs = append(pairs, owl.Pair{a, b})
			}
		}
	}
	return r.add(ctx, sorted(pairs))
}

// closeGroups makes the links transitive: a pair within a group is as likely as the
// group's pairs are on average, and a pair between two groups as those between them.
func (r *Scorer) closeGroups() {
	g := r.group(joiningChance)
	type mean struct{ sum, n float32 }
	means := map[[2]int32]mean{}
	roots := func(c *candidate) ([2]int32, bool) {
		x, _ := g.of(owl.Left, c.pair[owl.Left])
		y, _ := g.of(owl.Right, c.pair[owl.Right])
		return [2]int32{min(x, y), max(x, y)}, g.members[x] != nil && g.members[y] != nil
	}
	for i := 0; i < len(r.pairs) && len(g.members) > 0; i++ {
		if key, ok := roots(&r.pairs[i]); ok {
			means[key] = mean{means[key].sum + r.pairs[i].chance, means[key].n + 1}
		}
	}
	for i := 0; i < len(r.pairs) && len(g.members) > 0; i++ {
		c := &r.pairs[i]
		key, ok := roots(c)
		if c.grouped = ok && (key[0] == key[1]) != (c.chance > 0.5) && c.decision == open; c.grouped {
			chance := float64(means[key].sum / means[key].n)
			if key[0] == key[1] {
				chance = max(chance, 0.5+margin)
			} else {
				chance = min(chance, 0.5-margin)
			}
			c.setOdds(chance / (1 - chance))
		}
	}
}

// keepBest leaves each record the best of its likely pairs. Between exact duplicates the
// order decides, which is no guess: any of them is right.
func (r *Scorer) keepBest() {
	taken := perEntity[bool](r.tables)
	for _, c := range r.sharing() {
		if a, b := &taken[owl.Left][c.pair[owl.Left]], &taken[owl.Right][c.pair[owl.Right]]; !*a && !*b {
			*a, *b = true, true
		} else if c.decision == open {
			c.grouped = true
			c.setOdds(1 - 4*margin)
		}
	}
}
