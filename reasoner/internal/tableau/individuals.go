package tableau

import "github.com/iliads/iliads/reasoner/internal/logic"

// told is an assertion waiting to be applied to one of its individuals.
type told struct {
	logic.Assertion
	axiom logic.Axiom
}

// Load brings an individual into the graph with all those that can affect it, and
// applies the rules that need no choice. It tries their assertions one at a time. One
// that causes a clash is undone, and the cause is given to rejected, so that a single
// pass finds many conflicts.
func (t *Tableau) Load(individual logic.Concept, rejected func(cause []logic.Axiom)) Verdict {
	t.Meet(individual)
	verdict := t.saturate()
	for verdict == Yes && int(t.nextTold) < len(t.told) {
		t.nextTold++
		before := t.Mark()
		t.assertionRule(t.told[t.nextTold-1])
		if verdict = t.saturate(); verdict == No {
			rejected(t.Cause())
			t.Undo(before)
			verdict = Yes
		}
	}
	return verdict
}

// Meet gives an individual its node, for the next call of Assume to take up.
func (t *Tableau) Meet(individual logic.Concept) { t.home(individual) }

// Loaded calls visit for each individual in the graph.
func (t *Tableau) Loaded(visit func(individual logic.Concept)) {
	for _, c := range t.homed {
		if t.theory.Kind(c) == logic.Nominal {
			visit(c)
		}
	}
}

// home returns the node of an individual, which it makes if need be, and the reason
// why that node is the individual.
func (t *Tableau) home(individual logic.Concept) (nodeID, reason) {
	if t.homes[individual] == 0 {
		t.settle(individual)
	}
	if t.theory.IsNamed(individual) && !t.anchored {
		t.anchor()
	}
	return t.survivor(t.homes[individual])
}

// anchor brings in the individuals that nominals and keys can tie together.
func (t *Tableau) anchor() {
	if t.local {
		t.doubt = FixedChoice
		return
	}
	t.anchored = true
	for _, other := range t.theory.Anchors() {
		if t.homes[other] == 0 && !t.exhausted() {
			t.settle(other)
		}
	}
}

func (t *Tableau) settle(individual logic.Concept) {
	x := t.newNode(0, false, given)
	t.homes[individual], t.homed = x, append(t.homed, individual)
	t.nodes[x].origin, t.nodes[x].individual = labelHash(individual), true
	t.store(x, individual, given, false)
	first := len(t.told)
	for a := range t.theory.Assertions(individual) {
		t.steps++
		t.told = append(t.told, told{axiom: a})
	}
	// The axioms lie far apart in memory, and reading them in one loop lets the waits overlap.
	for i := first; i < len(t.told); i++ {
		a, _ := t.theory.Assertion(t.told[i].axiom)
		t.told[i].Assertion = a.From(individual)
	}
}

// assertionRule applies an assertion. Where no restriction watches the role, each end
// gets only its marker, and the other individual stays out of the graph.
//
//	assert:  C(a)      R(a, b)      a = b
//	         ────      ───────      ──────
//	         a: C      R(a, b)      a: {b}
func (t *Tableau) assertionRule(next told) {
	a := next.Assertion
	x, why := t.home(a.Subject)
	why = t.join(why, because(next.axiom))
	switch {
	case a.Role == 0 && t.theory.Kind(a.Object) == logic.Nominal:
		t.nominalRule(fact{node: x, concept: a.Object, why: why})
	case a.Role == 0:
		t.add(x, a.Object, why)
	case t.theory.IsData(a.Role):
		t.assertValue(x, a, why)
	case t.theory.Watched(a.Role) || a.Subject == a.Object:
		y, same := t.home(a.Object)
		t.link(x, y, a.Role, t.join(why, same))
	default:
		t.markerRule(x, a.Role, why)
	}
}

func (t *Tableau) assertValue(x nodeID, a logic.Assertion, why reason) {
	t.markerRule(x, a.Role, why)
	if !t.theory.Relevant(a.Role.Inverse().Marker()) {
		return
	}
	y := t.newNode(0, true, why)
	t.nodes[y].origin = labelHash(a.Object)
	t.add(y, a.Object, why)
	t.markerRule(y, a.Role.Inverse(), why)
	if t.theory.Watched(a.Role) {
		t.link(x, y, a.Role, why)
	}
}

// nominalRule keeps one node for each individual.
//
//	o:  x: {a}    y: {a}
//	    ────────────────
//	         x = y
func (t *Tableau) nominalRule(f fact) {
	if y, why := t.home(f.concept); y != f.node {
		t.merge(f.node, y, t.join(f.why, why))
	}
}
