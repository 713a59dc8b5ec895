package logic

import (
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

// absorb records that whatever is in all the conditions is in then. Read plainly that
// is a disjunction on every node. Absorption turns as many conditions as it can into
// triggers, so that the disjunction is shorter or gone, and arises only where they hold:
//
//	A ⊓ B ⊓ C ⊑ D   becomes   A ⊓ B ⊑ ¬C ⊔ D
func (t *Theory) absorb(a Axiom, then Concept, conditions ...source) {
	triggers, escapes := t.split(conditions...)
	t.addRules(triggers, t.unless(escapes, then), a)
}

// unless returns the union of the escapes and a conclusion.
func (t *Theory) unless(escapes []Concept, conclusion Concept) Concept {
	first := Concept(t.Len())
	c := t.junction(Or, append(escapes, conclusion)...)
	if c >= first && conclusion != Bottom {
		t.concepts[c].implication = true
	}
	return c
}

// split returns the triggers of the conditions, and the complement of each that has none.
func (t *Theory) split(conditions ...source) (triggers, escapes []Concept) {
	for _, x := range t.conjuncts(conditions) {
		if trigger, ok := t.trigger(x); ok {
			triggers = append(triggers, trigger)
			continue
		}
		if e := t.expression(x); !x.negated && (e.Op == owl.AtLeast || e.Op == owl.Exactly) && e.N > 0 {
			triggers = append(triggers, t.role(x.side, e.Role).Marker())
		}
		escapes = append(escapes, t.normal(x.not()))
	}
	return triggers, escapes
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
// such nodes. There is none if only a choice on every node could tell, as for ∀ and ¬.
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
		switch e := t.expression(x); {
		case e.Op == owl.Some, e.Op == owl.AtLeast && e.N == 1:
			c = t.existentialTrigger(t.role(x.side, e.Role), x.part(e.Args[0]))
		case e.Op == owl.Self:
			c = t.normal(x)
		case e.Op == owl.And:
			c = t.intersectionTrigger(x)
		case e.Op == owl.Or, e.Op == owl.OneOf:
			c = t.unionTrigger(x, e)
		}
		t.triggers[x] = c
	}
	return c, c != Top
}

// isExact reports whether x is complex, and its trigger comes about without any choice.
func (t *Theory) isExact(x source) bool {
	seen := map[owl.Expr]bool{}
	var exact func(owl.Expr) bool
	exact = func(part owl.Expr) bool {
		if part == owl.Thing || t.sides[x.side].IsNamed(part) || seen[part] {
			return true
		}
		seen[part] = true
		e := t.expression(x.part(part))
		plain := e.Op == owl.And || e.Op == owl.Or || e.Op == owl.OneOf || e.Op == owl.Some && !t.IsData(t.role(x.side, e.Role))
		return plain && !slices.ContainsFunc(e.Args, func(arg owl.Expr) bool { return !exact(arg) })
	}
	return x.expr != owl.Thing && !t.sides[x.side].IsNamed(x.expr) && exact(x.expr)
}

// Defines reports whether an axiom defines a class in such a way that a node which it puts into
// the class already meets the definition.
func (t *Theory) Defines(a Axiom) bool { return t.exact.has(a) }

// existentialTrigger reads ∃ R.C ⊑ H backwards, as ∃ R⁻.⊤ ⊓ C ⊑ ∀ R⁻.H.
func (t *Theory) existentialTrigger(r Role, filler source) Concept {
	if filler.expr == owl.Thing {
		return r.Marker()
	}
	var triggers, escapes []Concept
	if t.IsData(r) {
		escapes = []Concept{t.normal(filler.not())}
	} else {
		triggers, escapes = t.split(filler)
	}
	helper := t.fresh(shape{})
	then := t.unless(escapes, t.Only(r.Inverse(), helper))
	if len(escapes) > 0 || len(triggers) == 0 {
		triggers = append(triggers, r.Inverse().Marker())
	}
	t.addRules(triggers, then, Given)
	return helper
}

// intersectionTrigger returns Top if no operand has a trigger.
func (t *Theory) intersectionTrigger(x source) Concept {
	triggers, escapes := t.split(x)
	if len(triggers) == 0 {
		return Top
	}
	helper := t.fresh(shape{})
	t.addRules(triggers, t.unless(escapes, helper), Given)
	return helper
}

// unionTrigger returns Top unless every operand has a trigger.
func (t *Theory) unionTrigger(x source, e owl.Expression) Concept {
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
	for _, part := range parts {
		t.addRule(part, Top, helper, Given)
	}
	return helper
}
