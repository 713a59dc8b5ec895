package tableau

import "github.com/iliads/iliads/reasoner/internal/logic"

func (t *Tableau) scheduleLimit(f factID) {
	switch r := t.theory.Restriction(t.facts[f].concept); {
	case r.N == 1 && r.Filler == logic.Top:
		t.schedule(functional, f)
	case r.N > logic.MaxCount:
		t.doubt = LargeCount
	default:
		t.schedule(limits, f)
	}
}

// atMostRule merges two neighbours when there are too many. With n = 1, as for a
// functional property, there is no choice; if all are known to differ, it is a clash.
//
//	≤:  x: ≤ n R.C    R(x, yᵢ)    yᵢ: C    for i = 0 … n
//	    ────────────────────────────────────────────────
//	             yᵢ = yⱼ    for some i < j
func (t *Tableau) atMostRule(id factID) {
	excess, why := t.tooMany(t.facts[id])
	if excess == nil {
		return
	}
	t.scheduleLimit(id) // one merge may not be enough
	var options []option
	for i, y := range excess {
		for _, z := range excess[:i] {
			if differ, ok := t.different(y, z); ok {
				why = t.join(why, differ)
			} else {
				options = append(options, option{node: y, other: z})
			}
		}
		if t.exhausted() {
			return
		}
	}
	t.choose(options, why)
}

// tooMany returns one neighbour more than an at-most restriction allows, if there are
// that many.
func (t *Tableau) tooMany(f fact) ([]nodeID, reason) {
	r := t.theory.Restriction(f.concept)
	var space [4]edge
	found := space[:0]
	for e := range t.edgesOf(f.node) {
		if e.role != r.Role {
			continue
		}
		if t.nodes[f.node].parent == 0 && t.nodes[e.to].parent != f.node {
			t.rootRule(e.to)
		}
		if t.has(e.to, r.Filler) {
			found = append(found, e)
		}
		if len(found) > int(r.N) {
			break
		}
	}
	if len(found) <= int(r.N) {
		return nil, given
	}
	excess, why := make([]nodeID, len(found)), f.why
	for i, e := range found {
		excess[i], why = e.to, t.join(t.join(why, e.why), t.facts[t.find(e.to, r.Filler)].why)
	}
	return excess, why
}

// countsChain reports whether an at-most restriction may have missed a neighbour that
// only a chain gives: its role is not simple and, if merely transitive, goes on from a neighbour.
func (t *Tableau) countsChain(id factID) bool {
	f := t.facts[id]
	r := t.theory.Restriction(f.concept).Role
	simple, onlyTransitive := t.theory.Simple(r)
	if simple || t.nodes[f.node].gone || !onlyTransitive {
		return !simple && !t.nodes[f.node].gone && t.has(f.node, r.Marker())
	}
	for e := range t.edgesOf(f.node) {
		if e.role == r && t.has(e.to, r.Marker()) {
			return true
		}
	}
	return false
}

// rootRule makes a root of a node that a nominal counts, and of its ancestors. A
// blocked branch stands for endless copies of its nodes, which the count would miss.
// The rule adds no fact, so it is sound; where it does not end, the budget does.
//
//	root:  a: ≤ n R.C    R(a, y)    a is a root, but not the parent of y
//	       ─────────────────────────────────────────────────────────────
//	                               y is a root
func (t *Tableau) rootRule(y nodeID) {
	for t.nodes[y].parent != 0 {
		parent := t.nodes[y].parent
		t.setStanding(y, standing{})
		y, t.oldest = parent, 0 // it counts as a change to the nominal
	}
}

// token returns a token that no fact but f gives rise to.
func token(f factID) logic.Concept { return logic.Concept(-f) }

func (t *Tableau) different(x, y nodeID) (reason, bool) {
	for f := range t.label(x) {
		if f.concept < 0 {
			if other := t.find(y, f.concept); other != 0 {
				return t.join(f.why, t.facts[other].why), true
			}
		}
	}
	return given, false
}

// merge makes two nodes one. The survivor takes over the other's label and edges,
// but not its subtree, which it will grow again as far as it needs it.
func (t *Tableau) merge(from, into nodeID, why reason) {
	if t.outranks(from, into) {
		from, into = into, from
	}
	for f := range t.label(from) {
		t.inherit(into, f, why)
	}
	for e := range t.edgesOf(from) {
		switch {
		case e.to == from:
			t.link(into, into, e.role, t.join(why, e.why))
		case t.nodes[e.to].parent == from:
			t.prune(e.to)
		default:
			t.link(into, e.to, e.role, t.join(why, e.why))
		}
	}
	t.setStanding(from, standing{gone: true, into: into, merged: why})
}

// outranks reports whether x should survive a merge with y: a root before a tree node,
// then the older tree node or the root with more edges.
func (t *Tableau) outranks(x, y nodeID) bool {
	a, b := &t.nodes[x], &t.nodes[y]
	switch {
	case (a.parent == 0) != (b.parent == 0):
		return a.parent == 0
	case a.parent == 0 && a.degree != b.degree:
		return a.degree > b.degree
	}
	return x < y
}

func (t *Tableau) inherit(x nodeID, f fact, why reason) {
	own := t.find(x, f.concept)
	switch {
	case f.concept < 0 && own != 0:
		t.fail(t.join(why, t.join(f.why, t.facts[own].why)))
	case own != 0:
	case f.concept < 0:
		t.store(x, f.concept, t.join(why, f.why), false)
	case t.theory.Kind(f.concept) != logic.Exclusive: // its members report again
		t.add(x, f.concept, t.join(why, f.why))
	}
}

func (t *Tableau) prune(top nodeID) {
	t.setStanding(top, standing{gone: true})
	for open := []nodeID{top}; len(open) > 0; open = open[1:] {
		for e := range t.edgesOf(open[0]) {
			if t.nodes[e.to].parent == open[0] {
				t.setStanding(e.to, standing{gone: true})
				open = append(open, e.to)
			}
		}
	}
}
