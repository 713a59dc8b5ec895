package records

import (
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

// clusters is a union-find over the entities of both sides, the left ones first.
type clusters struct {
	// parent holds the negated size of a cluster at its root.
	parent []int32
	// right is where the right side starts. It is 0 if the sides are one input.
	right int32
}

func (r *Scorer) newClusters() *clusters {
	c := &clusters{}
	if !r.within {
		c.right = int32(r.tables[owl.Left].Len())
	}
	c.parent = slices.Repeat([]int32{-1}, int(c.right)+r.tables[owl.Right].Len())
	return c
}

// of returns the cluster of an entity, and whether that reaches the other side.
func (c *clusters) of(s owl.Side, e owl.ID) (root int32, matched bool) {
	for root = int32(e) + int32(s)*c.right; c.parent[root] >= 0; {
		root = c.parent[root]
	}
	return root, c.parent[root] < -1 || c.right == 0
}

// join merges the clusters of a pair, and returns the root that is left.
func (c *clusters) join(p owl.Pair) int32 {
	a, _ := c.of(owl.Left, p[owl.Left])
	b, _ := c.of(owl.Right, p[owl.Right])
	if c.parent[a] > c.parent[b] {
		a, b = b, a
	}
	if a != b {
		c.parent[a], c.parent[b] = c.parent[a]+c.parent[b], a
	}
	return a
}
