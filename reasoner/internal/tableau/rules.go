package tableau

import "github.com/iliads/iliads/reasoner/internal/logic"

// agenda names a queue of facts whose rule must wait.
type agenda int

const (
	functional   agenda = iota // ≤ 1 R, which needs no choice
	rootDemands                // ∃ and ≥ on a root, which no choice can block
	disjunctions               // ⊔
	limits                     // any other ≤
	demands                    // ∃ and ≥ on a tree node
	postponed                  // demands that were met on a blocked node
	counted                    // ≥ on data, whose values must be told apart in the end
	chained                    // ≤ on a role that may be transitive, to be looked at in the end
	agendaCount
)

func (t *Tableau) schedule(a agenda, f factID) { t.agendas[a] = append(t.agendas[a], f) }

// take returns the next fact of an agenda whose node is still there, or 0.
func (t *Tableau) take(a agenda) factID {
	for int(t.next[a]) < len(t.agendas[a]) {
		f := t.agendas[a][t.next[a]]
		t.next[a]++
		t.steps++
		if !t.nodes[t.facts[f].node].gone {
			return f
		}
	}
	return 0
}

// propagate is saturate, with the assertions about every individual that it meets.
func (t *Tableau) propagate() Verdict {
	verdict := t.saturate()
	for verdict == Yes && int(t.nextTold) < len(t.told) {
		t.nextTold++
		t.assertionRule(t.told[t.nextTold-1])
		verdict = t.saturate()
	}
	return verdict
}

// saturate applies the rules that need no choice and no new node.
func (t *Tableau) saturate() Verdict {
	for !t.clashed {
		switch {
		case t.exhausted():
			return Unknown
		case int(t.nextFact) < len(t.facts):
			t.nextFact++
			t.applyToFact(factID(t.nextFact - 1))
		case int(t.nextEdge) < len(t.edges):
			t.nextEdge++
			t.applyToEdge(t.edges[t.nextEdge-1])
		default:
			f := t.take(functional)
			if f == 0 {
				return Yes
			}
			t.atMostRule(f)
		}
	}
	return No
}

func (t *Tableau) applyToFact(id factID) {
	f := t.facts[id]
	if f.concept < 0 || t.nodes[f.node].gone {
		return
	}
	switch t.theory.Kind(f.concept) {
	case logic.Helper, logic.Class, logic.Marker, logic.Negation:
		t.unfoldRule(f)
	case logic.Nominal:
		t.unfoldRule(f)
		t.nominalRule(f)
	case logic.And:
		t.andRule(f)
	case logic.Or:
		t.schedule(disjunctions, id)
	case logic.Only:
		t.subroleRule(f)
		r := t.theory.Restriction(f.concept).Role
		for e := range t.edgesOf(f.node) {
			if e.role == r {
				t.onlyRule(f, e)
			}
		}
	case logic.AtLeast:
		t.scheduleDemand(id)
	case logic.AtMost:
		t.scheduleLimit(id)
		if t.theory.Chained(t.theory.Restriction(f.concept).Role) {
			t.schedule(chained, id)
		}
	case logic.Data:
		t.dataRule(f)
	case logic.Exclusive:
	}
}

func (t *Tableau) applyToEdge(e edge) {
	if t.nodes[e.from].gone || t.nodes[e.to].gone {
		return
	}
	t.markerRule(e.from, e.role, e.why)
	t.hierarchyRule(e)
	for f, r := range t.restrictionsOf(e.from) {
		switch kind := t.theory.Kind(t.facts[f].concept); {
		case r.Role != e.role:
		case kind == logic.Only:
			t.onlyRule(t.facts[f], e)
		case kind == logic.AtMost:
			t.scheduleLimit(f)
		}
	}
}

// unfoldRule applies an axiom only to the nodes that have its triggers. B may be
// absent. With ¬A for B and ⊥ for C, it finds the plain contradiction.
//
//	unfold:  x: A    x: B    A ⊓ B ⊑ C
//	         ─────────────────────────
//	                   x: C
func (t *Tableau) unfoldRule(f fact) {
	for r := range t.theory.Rules(f.concept) {
		t.steps++
		if !t.theory.Relevant(r.Then) || !t.theory.Holds(r.Axiom) {
			continue
		}
		why := f.why
		if r.With != logic.Top {
			other := t.find(f.node, r.With)
			if other == 0 {
				continue
			}
			why = t.join(why, t.facts[other].why)
		}
		if t.theory.Kind(r.Then) == logic.Exclusive {
			t.exclusiveRule(f.node, r.Then, t.join(why, because(r.Axiom)))
		} else if t.find(f.node, r.Then) == 0 {
			t.add(f.node, r.Then, t.join(why, because(r.Axiom)))
		}
	}
}

// exclusiveRule keeps a node in at most one member of a disjointness axiom. Each
// member reports once, so the second report is from another.
//
//	exclusive:  x: Aᵢ    x: Aⱼ    disjoint(A₁ … Aₙ)    i ≠ j
//	            ────────────────────────────────────────────
//	                               x: ⊥
func (t *Tableau) exclusiveRule(x nodeID, group logic.Concept, why reason) {
	if earlier := t.find(x, group); earlier != 0 {
		t.fail(t.join(why, t.facts[earlier].why))
		return
	}
	t.store(x, group, why, false)
}

// andRule takes an intersection apart.
//
//	⊓:  x: C ⊓ D
//	    ────────────
//	    x: C    x: D
func (t *Tableau) andRule(f fact) {
	for _, part := range t.theory.Operands(f.concept) {
		t.add(f.node, part, f.why)
	}
}

// markerRule notes that a node has a value for a role, from which unfolding gives
// the role's domain, its range and whether it is functional.
//
//	marker:  R(x, y)  or  x: ≥ n R.C
//	         ───────────────────────
//	                x: ∃ R.⊤
func (t *Tableau) markerRule(x nodeID, r logic.Role, why reason) { t.add(x, r.Marker(), why) }

// hierarchyRule copies an edge to the roles above its own. Inverse and symmetric
// properties are inclusions too, since every edge is stored both ways.
//
//	⊑:  R(x, y)    R ⊑ S
//	    ────────────────
//	        S(x, y)
func (t *Tableau) hierarchyRule(e edge) {
	for _, up := range t.theory.Supers(e.role) {
		t.steps++
		if t.theory.Watched(up.Role) && t.theory.Holds(up.Axiom) {
			t.link(e.from, e.to, up.Role, t.join(e.why, because(up.Axiom)))
		}
	}
}

// onlyRule pushes a universal restriction along an edge.
//
//	∀:  x: ∀ R.C    R(x, y)        ∀₊:  x: ∀ R.C    R(x, y)    R transitive
//	    ───────────────────             ───────────────────────────────────
//	           y: C                                  y: ∀ R.C
func (t *Tableau) onlyRule(f fact, e edge) {
	why := t.join(f.why, e.why)
	t.add(e.to, t.theory.Restriction(f.concept).Filler, why)
	if a, ok := t.theory.Transitive(e.role); ok {
		t.add(e.to, f.concept, t.join(why, because(a)))
	}
}

// subroleRule hands a universal restriction down towards the transitive roles, for ∀₊.
//
//	∀⊑:  x: ∀ S.C    R ⊑ S
//	     ─────────────────
//	         x: ∀ R.C
func (t *Tableau) subroleRule(f fact) {
	r := t.theory.Restriction(f.concept)
	if !t.theory.Chained(r.Role) {
		return
	}
	for _, down := range t.theory.Subs(r.Role) {
		t.steps++
		if t.theory.Chained(down.Role) && t.theory.Holds(down.Axiom) {
			t.add(f.node, t.theory.Only(down.Role, r.Filler), t.join(f.why, because(down.Axiom)))
		}
	}
}
