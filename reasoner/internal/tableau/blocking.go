package tableau

import "github.com/iliads/iliads/reasoner/internal/logic"

// spareBlockers is how many outdated entries the table of blockers may gather.
const spareBlockers = 1 << 12

// blocking ends the growth of the graph. A tree node is blocked if its parent is, or
// if an earlier node anywhere, itself not blocked, has the same signature: the model
// repeats that node's subtree in its place.
type blocking struct {
	// blockers maps a signature to the first node that had it. Entries are not undone,
	// but checked when used.
	blockers map[uint64]nodeID
	// completed holds the signatures whose subtrees an earlier test has built. They block too.
	completed map[uint64]bool
}

func (t *Tableau) blocked(x nodeID) bool {
	if t.nodes[x].parent == 0 {
		return false
	}
	t.refresh(x)
	return t.nodes[x].isBlocked
}

// refresh brings the nodes up to x up to date, since labels change.
func (t *Tableau) refresh(x nodeID) {
	if len(t.blockers) > spareBlockers+2*len(t.nodes) {
		t.blockers, t.stale = map[uint64]nodeID{}, 1
	}
	for ; t.stale <= x; t.stale++ {
		t.steps++
		t.updateBlocking(t.stale)
	}
}

func (t *Tableau) updateBlocking(x nodeID) {
	n := &t.nodes[x]
	n.signature, n.isBlocked = 0, n.parent != 0 && t.nodes[n.parent].isBlocked
	if n.parent == 0 || n.data || n.isBlocked {
		return
	}
	signature := t.signature(x)
	if n.parent >= t.fixed.nodes && t.sameSurroundings() && t.completed[t.dated(signature)] {
		n.isBlocked = true
		return
	}
	if y := t.blockers[signature]; y != 0 && y < x && t.nodes[y].signature == signature {
		n.isBlocked = !t.reachesAside(y, n.parent)
		return
	}
	n.signature, t.blockers[signature] = signature, x
}

// sameSurroundings reports whether a subtree depends on nothing but its signature: the
// graph has no nominals, or has them just as Fix left them.
func (t *Tableau) sameSurroundings() bool {
	return t.oldest >= t.fixed.nodes && (!t.anchored || t.fixed.nodes > 1)
}

// dated ties a signature to the present axioms and fixed graph.
func (t *Tableau) dated(signature uint64) uint64 {
	return signature + mix(uint64(t.theory.Version())+mix(uint64(t.fixed.step)))
}

// keepSignatures remembers the subtrees of a complete graph.
func (t *Tableau) keepSignatures() {
	if !t.sameSurroundings() {
		return
	}
	if len(t.completed) > baseFacts {
		clear(t.completed)
	}
	t.refresh(nodeID(len(t.nodes) - 1))
	for _, n := range t.nodes[t.fixed.nodes:] {
		if n.signature != 0 {
			t.completed[t.dated(n.signature)] = true
		}
	}
}

// reachesAside reports whether y has an edge to a root that is not its parent. A copy of
// y under that root would have two neighbours fall together.
func (t *Tableau) reachesAside(y, root nodeID) bool {
	if t.nodes[root].parent == 0 && t.nodes[y].parent != root && t.anchored {
		for e := range t.edgesOf(y) {
			if e.to == root {
				return true
			}
		}
	}
	return false
}

// signature is a 64-bit hash of all that a subtree depends on: the node's label, and
// which of its ∃, ≥ and ≤ count its parent. That is pairwise blocking without the parts
// of the parent that cannot matter.
func (t *Tableau) signature(x nodeID) uint64 {
	signature, parent := t.nodes[x].hash, t.nodes[x].parent
	for f, r := range t.restrictionsOf(x) {
		c := t.facts[f].concept
		if t.theory.Kind(c) != logic.Only && t.has(parent, r.Filler) && t.linked(x, parent, r.Role) {
			signature += mix(1<<32 | uint64(c))
		}
	}
	return signature | 1
}
