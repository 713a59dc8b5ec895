package tableau

import "github.com/iliads/iliads/reasoner/internal/logic"

// agenda names a queue of facts whose rule must wait.
type agenda int

const (
	functional  agenda = iota // ≤ 1 R, which needs no choice
	rootDemands               // ∃ and ≥ on a root, which no choice can block
	rootUnions                // ⊔ on a root
	unions                    // ⊔ on a tree node
	limits                    // any other ≤
	demands                   // ∃ and ≥ on a tree node
	postponed                 // unmet demands that are covered, or on a blocked node
	counted                   // ≥ on data, whose values must be told apart in the end
	apart                     // the first of two tokens on data values that must differ
	chained                   // ≤ on a role that may not be simple, to be looked at in the end
	keyed                     // keys, which are applied in the end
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

// scheduleUnion puts the unions of roots on a stack. The choices that follow from one are then
// made right after it, and a clash among them undoes no choice of another individual.
// The stack is a list in the agenda, whose head is in next.
func (t *Tableau) scheduleUnion(f factID) {
	if t.nodes[t.facts[f].node].parent != 0 {
		t.schedule(unions, f)
		return
	}
	t.agendas[rootUnions] = append(t.agendas[rootUnions], factID(t.next[rootUnions]), f)
	t.next[rootUnions] = int32(len(t.agendas[rootUnions]))
}

func (t *Tableau) takeRootUnion() factID {
	for head := &t.next[rootUnions]; *head != 0; {
		f := t.agendas[rootUnions][*head-1]
		*head = int32(t.agendas[rootUnions][*head-2])
		if t.steps++; !t.nodes[t.facts[f].node].gone {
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
		if f.concept == logic.Gap {
			t.doubt = IrregularChain
		}
	case logic.Self:
		t.unfoldRule(f)
		t.selfRule(f)
	case logic.Key:
		t.schedule(keyed, id)
	case logic.Nominal:
		t.unfoldRule(f)
		t.nominalRule(f)
	case logic.And:
		t.andRule(f)
	case logic.Or:
		t.scheduleUnion(id)
	case logic.Only:
		r := t.theory.Restriction(f.concept)
		for e := range t.edgesOf(f.node) {
			t.onlyRule(f, r, e)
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
	case logic.Exclusive, logic.After:
	}
}

func (t *Tableau) applyToEdge(e edge) {
	if t.nodes[e.from].gone || t.nodes[e.to].gone {
		return
	}
	t.markerRule(e.from, e.role, e.why)
	t.hierarchyRule(e)
	t.loopRule(e)
	t.disjointRule(e)
	for f, r := range t.restrictionsOf(e.from) {
		switch kind := t.theory.Kind(t.facts[f].concept); {
		case kind == logic.Only:
			t.onlyRule(t.facts[f], r, e)
		case kind == logic.AtMost && r.Role == e.role:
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

// onlyRule pushes a universal restriction along an edge. Where a chain implies its role,
// the theory says what is left of the restriction after that step.
//
//	∀:  x: ∀ R.C    R(x, y)        ∀∘:  x: ∀ T.C    R(x, y)    R ∘ S ⊑ T
//	    ───────────────────             ────────────────────────────────
//	           y: C                                y: ∀ S.C
func (t *Tableau) onlyRule(f fact, r logic.Restriction, e edge) {
	switch {
	case !t.theory.Chained(r.Role) && t.theory.Kind(r.Filler) != logic.After:
		if r.Role == e.role {
			t.add(e.to, r.Filler, t.join(f.why, e.why))
		}
	case t.theory.Begins(e.role, r.Role):
		t.across(f, e)
	}
}

func (t *Tableau) across(f fact, e edge) {
	for _, next := range t.theory.Across(f.concept, e.role) {
		if t.steps++; t.has(e.to, next.Concept) {
			continue
		}
		why := t.join(f.why, e.why)
		for _, a := range next.Axioms {
			why = t.join(why, because(a))
		}
		t.add(e.to, next.Concept, why)
	}
}

// selfRule gives a node an edge to itself, and loopRule notes that it has one. A reflexive
// role puts its Self on every node, and an irreflexive one has the rule Self ⊑ ⊥.
//
//	self:  x: ∃ R.Self        loop:    R(x, x)
//	       ───────────               ───────────
//	         R(x, x)                 x: ∃ R.Self
func (t *Tableau) selfRule(f fact) {
	t.link(f.node, f.node, t.theory.Restriction(f.concept).Role, f.why)
}

func (t *Tableau) loopRule(e edge) {
	if e.from == e.to {
		t.add(e.from, t.theory.SelfOf(e.role), e.why)
	}
}

// disjointRule keeps disjoint roles apart. An asymmetric role is disjoint from its inverse.
// Two data nodes may stand for one value, so those are marked as different.
//
//	disjoint:  R(x, y)    S(x, y)    disjoint(R, S)
//	           ────────────────────────────────────
//	                           x: ⊥
func (t *Tableau) disjointRule(e edge) {
	if t.nodes[e.from].data {
		return
	}
	for role, axiom := range t.theory.Disjoint(e.role) {
		if t.steps++; !t.nodes[e.to].data && !t.linked(e.from, e.to, role) {
			continue
		}
		for other := range t.edgesOf(e.from) {
			if other.role != role || other.to != e.to && !t.nodes[e.to].data {
				continue
			}
			why := t.join(t.join(e.why, other.why), because(axiom))
			if other.to == e.to {
				t.fail(why)
				return
			}
			first := factID(len(t.facts))
			t.store(e.to, token(first), why, false)
			t.store(other.to, token(first), why, false)
			t.schedule(apart, first)
		}
	}
}
