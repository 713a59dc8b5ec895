package logic

import "github.com/iliads/iliads/internal/owl"

// absorb records that whatever is in all the conditions is in then. Read plainly that
// is a disjunction on every node. Absorption turns as many conditions as it can into
// triggers, so that the disjunction is shorter or gone, and arises only where they hold:
//
//	A ⊓ B ⊓ C ⊑ D   becomes   A ⊓ B ⊑ ¬C ⊔ D
func (t *Theory) absorb(a Axiom, then Concept, conditions ...source) {
	var triggers []Concept
	alternatives := []Concept{then}
	for _, x := range t.conjuncts(conditions) {
		if trigger, ok := t.trigger(x); ok {
			triggers = append(triggers, trigger)
			continue
		}
		if e := t.expression(x); !x.negated && demandsValue(e) {
			triggers = append(triggers, t.role(x.side, e.Role).Marker())
		}
		alternatives = append(alternatives, t.normal(x.not()))
	}
	t.addRules(triggers, t.junction(Or, alternatives...), a)
}

func demandsValue(e owl.Expression) bool {
	return e.Op == owl.Some || (e.Op == owl.AtLeast || e.Op == owl.Exactly) && e.N > 0
}

// conjuncts takes intersections, negated unions and double negations apart.
func (t *Theory) conjuncts(open []source) []source {
	var found []source
	seen := map[source]bool{}
	for i := 0; i < len(open); i++ {
		x := open[i]
		if seen[x] {
			continue
		}
		seen[x] = true
		switch e := t.expression(x); {
		case e.Op == owl.Not:
			open = append(open, x.part(e.Args[0]).not())
		case e.Op == owl.And && !x.negated, e.Op == owl.Or && x.negated:
			for _, arg := range e.Args {
				open = append(open, x.part(arg))
			}
		default:
			found = append(found, x)
		}
	}
	return found
}

// addRules records that the triggers together give then, two at a time.
func (t *Theory) addRules(triggers []Concept, then Concept, a Axiom) {
	switch len(triggers) {
	case 0:
		t.addRule(Thing, Top, then, a)
	case 1:
		t.addRule(triggers[0], Top, then, a)
	default:
		both, last := triggers[0], len(triggers)-1
		for _, next := range triggers[1:last] {
			helper := t.fresh(shape{})
			t.addRule(both, next, helper, Given)
			both = helper
		}
		t.addRule(both, triggers[last], then, a)
	}
}

// trigger returns an atom that the rules put on every node that is in x, and only on
// such nodes. There is one if x is built from names by ⊓, ⊔ and ∃.
func (t *Theory) trigger(x source) (Concept, bool) {
	switch {
	case x.negated:
		return Top, false
	case x.expr == owl.Thing:
		return Thing, true
	case t.sides[x.side].IsNamed(x.expr):
		return t.symbols[x.side][x.expr], true
	}
	c, ok := t.triggers[x]
	if !ok {
		c = t.newTrigger(x)
		t.triggers[x] = c
	}
	return c, c != Top
}

// newTrigger returns Top if x can have no trigger.
func (t *Theory) newTrigger(x source) Concept {
	e := t.expression(x)
	exists := e.Op == owl.Some || e.Op == owl.AtLeast && e.N == 1
	if !exists && e.Op != owl.And && e.Op != owl.Or && e.Op != owl.OneOf {
		return Top
	}
	if exists && e.Args[0] == owl.Thing {
		return t.role(x.side, e.Role).Marker()
	}
	if exists && t.IsData(t.role(x.side, e.Role)) {
		return Top
	}
	var parts []Concept
	for _, arg := range e.Args {
		part, ok := t.trigger(x.part(arg))
		if !ok {
			return Top
		}
		parts = append(parts, part)
	}
	for _, i := range e.Individuals {
		parts = append(parts, t.symbols[x.side][i])
	}
	helper := t.fresh(shape{})
	switch {
	case exists: // ∃ R.C ⊑ H is C ⊑ ∀ R⁻.H
		t.addRule(parts[0], Top, t.Only(t.role(x.side, e.Role).Inverse(), helper), Given)
	case e.Op == owl.And:
		t.addRules(parts, helper, Given)
	default:
		for _, part := range parts {
			t.addRule(part, Top, helper, Given)
		}
	}
	return helper
}
