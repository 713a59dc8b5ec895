package tableau

import "github.com/iliads/iliads/reasoner/internal/logic"

func (t *Tableau) scheduleDemand(id factID) {
	f := t.facts[id]
	r := t.theory.Restriction(f.concept)
	t.markerRule(f.node, r.Role, f.why)
	switch {
	case r.N == 1 && t.theory.Kind(r.Filler) == logic.Nominal && t.theory.Watched(r.Role):
		t.valueRule(f, r)
	case t.nodes[f.node].parent == 0:
		t.schedule(rootDemands, id)
	default:
		t.schedule(demands, id)
	}
}

// valueRule is the ∃-rule for a neighbour that exists already.
//
//	value:  x: ∃ R.{a}
//	        ──────────
//	         R(x, a)
func (t *Tableau) valueRule(f fact, r logic.Restriction) {
	y, why := t.home(r.Filler)
	t.link(f.node, y, r.Role, t.join(f.why, why))
}

// demand gives a node the neighbours that an ∃ or a ≥ asks for, unless it is blocked or they are covered.
func (t *Tableau) demand(id factID) {
	f := t.facts[id]
	switch r := t.theory.Restriction(f.concept); {
	case r.N == 1 && !t.theory.Watched(r.Role):
		t.witnessRule(f)
	case t.met(id):
	case t.blocked(f.node), t.covered(id):
		t.schedule(postponed, id)
	default:
		t.atLeastRule(id)
	}
}

// resume meets the postponed demands of nodes that are no longer blocked or covered, and reports
// whether there were any.
func (t *Tableau) resume() bool {
	waiting, revision := t.agendas[postponed], t.revision()
	if t.oldest >= t.fixed.nodes {
		waiting = waiting[t.fixed.postponed:]
	}
	for _, id := range waiting {
		t.steps++
		if x := t.facts[id].node; !t.nodes[x].gone && !t.blocked(x) && !t.met(id) && !t.covered(id) {
			t.atLeastRule(id)
			return true
		}
	}
	return t.borrowed && t.revision() != revision // the earlier covers must then be looked at again
}

// met reports whether a demand has its neighbours. A root does not count the nodes of
// other trees, which may yet be pruned or blocked.
func (t *Tableau) met(id factID) bool {
	x, r := t.facts[id].node, t.theory.Restriction(t.facts[id].concept)
	for e := range t.edgesOf(x) {
		parent := t.nodes[e.to].parent
		if e.role != r.Role || t.nodes[x].parent == 0 && parent != 0 && parent != x {
			continue
		}
		if r.N == 1 && t.has(e.to, r.Filler) || r.N > 1 && t.find(e.to, token(id)) != 0 {
			return true
		}
	}
	return false
}

// atLeastRule makes new neighbours.
//
//	∃:  x: ∃ R.C             ≥:  x: ≥ n R.C
//	    ───────────────          ───────────────────────────────────────────────
//	    R(x, y)    y: C          R(x, yᵢ)    yᵢ: C    yᵢ ≠ yⱼ    for i, j = 1 … n
func (t *Tableau) atLeastRule(id factID) {
	f := t.facts[id]
	r := t.theory.Restriction(f.concept)
	data := t.theory.IsData(r.Role)
	for i := int32(0); i < r.N && !t.exhausted(); i++ {
		y := t.newNode(f.node, data, f.why)
		t.nodes[y].origin = mix(t.nodes[f.node].origin + uint64(f.concept)<<32 + uint64(i))
		t.link(f.node, y, r.Role, f.why)
		t.add(y, r.Filler, f.why)
		if r.N > 1 {
			t.store(y, token(id), f.why, false)
		}
	}
	if data && r.N > 1 {
		t.schedule(counted, id)
	}
}

// witnessRule is the ∃-rule for a role that no restriction watches. The neighbour
// cannot depend on x, so one node serves every x, in this graph and in later ones.
// That keeps long part-of chains linear.
//
//	witness:  x: ∃ R.C    R is not watched
//	          ────────────────────────────
//	             w: C    w: ∃ R⁻.⊤
func (t *Tableau) witnessRule(f fact) {
	if t.homes[f.concept] != 0 || t.proved[f.concept] == t.theory.Version() || t.theory.Trusted(f.concept) {
		return
	}
	r := t.theory.Restriction(f.concept)
	w := t.newNode(0, t.theory.IsData(r.Role), f.why)
	t.homes[f.concept], t.homed = w, append(t.homed, f.concept)
	t.nodes[w].origin = labelHash(f.concept)
	t.add(w, r.Filler, f.why)
	t.markerRule(w, r.Role.Inverse(), f.why)
}

// keepWitnesses remembers the witnesses of a complete graph, unless nominals may have
// tied them to the rest of it.
func (t *Tableau) keepWitnesses() {
	if !t.anchored {
		for _, c := range t.homed {
			t.proved[c] = t.theory.Version()
		}
	}
}
