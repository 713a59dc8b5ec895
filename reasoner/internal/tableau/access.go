package tableau

import (
	"iter"

	"github.com/iliads/iliads/reasoner/internal/logic"
)

// label yields the facts of x, newest first.
func (t *Tableau) label(x nodeID) iter.Seq[fact] {
	return func(yield func(fact) bool) {
		for f := t.nodes[x].label; f != 0 && yield(t.facts[f]); f = t.facts[f].older {
			t.steps++
		}
	}
}

// restrictionsOf yields the ∀, ≥ and ≤ facts of x, with their parts.
func (t *Tableau) restrictionsOf(x nodeID) iter.Seq2[factID, logic.Restriction] {
	return func(yield func(factID, logic.Restriction) bool) {
		for f := t.nodes[x].restrictions; f != 0 && yield(f, t.theory.Restriction(t.facts[f].concept)); f = t.facts[f].olderRestriction {
			t.steps++
		}
	}
}

// edgesOf yields the edges from x to nodes that are not gone. It cuts the others out of
// the list, or a node whose neighbours keep merging would pass them again and again.
func (t *Tableau) edgesOf(x nodeID) iter.Seq[edge] {
	return func(yield func(edge) bool) {
		for e := t.nodes[x].edges; e != 0; e = t.edges[e].older {
			t.steps++
			if !t.nodes[t.edges[e].to].gone && !yield(t.edges[e]) {
				return
			}
			for next := t.edges[e].older; next != 0 && t.nodes[t.edges[next].to].gone; next = t.edges[e].older {
				t.steps++
				t.splices, t.edges[e].older = append(t.splices, splice{e, next}), t.edges[next].older
			}
		}
	}
}

// linked reports whether y is an r-neighbour of x. It looks from the end with fewer edges.
func (t *Tableau) linked(x, y nodeID, r logic.Role) bool {
	if t.nodes[x].degree > t.nodes[y].degree {
		x, y, r = y, x, r.Inverse()
	}
	for e := range t.edgesOf(x) {
		if e.to == y && e.role == r {
			return true
		}
	}
	return false
}

// link makes y an r-neighbour of x.
func (t *Tableau) link(x, y nodeID, r logic.Role, why reason) {
	if !t.linked(x, y, r) {
		t.storeEdge(x, y, r, why)
		t.storeEdge(y, x, r.Inverse(), why)
	}
}

func (t *Tableau) newNode(parent nodeID, data bool, why reason) nodeID {
	t.steps++
	x := nodeID(len(t.nodes))
	t.nodes = push(t.nodes, node{standing: standing{parent: parent}, data: data})
	if !data {
		t.add(x, logic.Thing, why)
	}
	return x
}

// survivor returns the node that the root x has been merged into, and why.
func (t *Tableau) survivor(x nodeID) (nodeID, reason) {
	why := given
	for ; t.nodes[x].gone; x = t.nodes[x].into {
		t.steps++
		why = t.join(why, t.nodes[x].merged)
	}
	return x, why
}

// has reports whether x is in c as far as the search cares.
func (t *Tableau) has(x nodeID, c logic.Concept) bool {
	return !t.theory.Relevant(c) || t.find(x, c) != 0
}

// add puts c in the label of x.
//
//	clash:  x: ⊥
//	        ────
//	        fail
func (t *Tableau) add(x nodeID, c logic.Concept, why reason) {
	t.steps++
	if c == logic.Bottom {
		t.fail(why)
	} else if !t.has(x, c) {
		k := t.theory.Kind(c)
		t.store(x, c, why, k == logic.Only || k == logic.AtLeast || k == logic.AtMost)
	}
}
