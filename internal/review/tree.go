package review

import (
	"fmt"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

// The size of a tree: levels above the nearest parents, those parents, and children.
const (
	maxAncestors = 2
	maxParents   = 3
	maxChildren  = 4
)

// Node is one line of an entity's place in its hierarchy.
type Node struct {
	// ID is owl.None for the line that counts the children left out.
	ID    owl.ID `json:"id"`
	Label string `json:"label"`
	Depth int    `json:"depth"`
	Self  bool   `json:"self,omitempty"`
	// Partner is the label of the entity that it is matched to.
	Partner string `json:"partner,omitempty"`
}

// tree returns one line of ancestors, the parents, the entity and its children.
// Where some must be left out, it keeps the matched ones.
func (r *round) tree(s owl.Side, e owl.ID) []Node {
	o := r.sides[s]
	matched := func(x owl.ID) bool { return r.matches.Partner(s, x) != owl.None }
	parents := foremost(slices.Concat(o.Types(e), o.Parents(e)), maxParents, matched)
	var ancestors []owl.ID
	for above := parents; len(above) > 0 && len(ancestors) < maxAncestors; {
		above = foremost(o.Parents(above[0]), 1, matched)
		if len(above) > 0 && (above[0] == e || slices.Contains(parents, above[0]) || slices.Contains(ancestors, above[0])) {
			break
		}
		ancestors = append(above[:len(above):len(above)], ancestors...)
	}
	var nodes []Node
	depth := 0
	level := func(entities ...owl.ID) {
		for _, x := range entities {
			n := Node{ID: x, Label: o.Label(x), Depth: depth, Self: x == e}
			if matched(x) && x != e {
				n.Partner = r.sides[s.Other()].Label(r.matches.Partner(s, x))
			}
			nodes = append(nodes, n)
		}
		depth += min(len(entities), 1)
	}
	for _, x := range ancestors {
		level(x)
	}
	level(parents...)
	level(e)
	level(foremost(o.Children(e), maxChildren, matched)...)
	if hidden := len(o.Children(e)) - maxChildren; hidden > 0 {
		nodes = append(nodes, Node{ID: owl.None, Label: fmt.Sprintf("and %d more", hidden), Depth: depth - 1})
	}
	return nodes
}

func (r *round) links(cards [2]*Card, p owl.Pair) [][2]int {
	if cards[owl.Left] == nil || cards[owl.Right] == nil {
		return nil
	}
	var links [][2]int
	for i, a := range cards[owl.Left].Tree {
		for j, b := range cards[owl.Right].Tree {
			if pair := (owl.Pair{a.ID, b.ID}); pair == p || a.ID != owl.None && b.ID != owl.None && r.matches.Has(pair) {
				links = append(links, [2]int{i, j})
			}
		}
	}
	return links
}
