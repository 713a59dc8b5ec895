package infer

import (
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoning"
)

// applicable returns the axioms of the candidate's group that would add something,
// narrowed to those that the policy prefers if there are any.
func (t *trial) applicable() []axiom {
	t.preferred = t.preferred[:0]
	group := t.group()
	for _, x := range group {
		if t.prefers(x) && t.derive(x).any() {
			t.preferred = append(t.preferred, x)
		}
	}
	if len(t.preferred) > 0 {
		return t.preferred
	}
	return slices.DeleteFunc(group, func(x axiom) bool { return t.prefers(x) || !t.derive(x).any() })
}

func (t *trial) prefers(x axiom) bool {
	switch t.settings.Policy {
	case reasoning.PropertiesFirst:
		return x.rule > equivalentClass
	case reasoning.ClassesFirst:
		return x.rule <= equivalentClass
	case reasoning.FunctionalFirst:
		// An equivalence of properties carries a fact to where the other side's
		// functional axiom can reach it, as an inverse does.
		return x.rule >= inverse || x.rule == equivalentProperty && x.a.side != x.b.side
	default:
		return true
	}
}

// group returns A₀, the axioms that bear on the candidate:
//
//	AR1  classes: the axioms on either class, and on any property of their members
//	AR2  properties: the axioms on either property
//	AR3  individuals: the axioms on their classes and their properties
func (t *trial) group() []axiom {
	left, right := t.ends()
	t.seen, t.bearing = t.seen[:0], t.bearing[:0]
	for _, f := range t.facts {
		n, isClass := f.predicate, f.predicate == membership
		if isClass {
			n = f.object
		}
		if slices.Contains(t.seen, n) {
			continue
		}
		t.seen = append(t.seen, n)
		for _, x := range t.axiomsOn(n, make([]axiom, 0, 8)) {
			onCandidate := x.a == left || x.a == right || x.b == left || x.b == right
			if t.kind == owl.Individual || onCandidate || t.kind == owl.Class && !isClass {
				t.bearing = append(t.bearing, x)
			}
		}
	}
	return t.bearing
}

// axiomsOn fills an empty slice with the axioms whose premise is a fact about a class or property.
func (t *trial) axiomsOn(n node, axioms []axiom) []axiom {
	add := func(r rule, side owl.Side, others ...owl.ID) {
		for _, other := range others {
			x := axiom{r, n, t.canonical(node{side, other})}
			if (x.b != n || r >= symmetric) && !slices.Contains(axioms, x) {
				axioms = append(axioms, x)
			}
		}
	}
	for _, alias := range t.appendAliases(make([]node, 0, 4), n) {
		o, side, e := t.sides[alias.side], alias.side, alias.id
		sub, equivalent := subProperty, equivalentProperty
		if o.Kind(e) == owl.Class {
			sub, equivalent = subClass, equivalentClass
		}
		add(sub, side, o.Parents(e)...)
		add(equivalent, side, o.Equivalents(e)...)
		add(inverse, side, o.Inverses(e)...)
		for _, partner := range t.matches.Partners(side, e) {
			if t.sides[side.Other()].Kind(partner) == o.Kind(e) {
				add(equivalent, side.Other(), partner)
			}
		}
		for _, c := range [...]struct {
			flag owl.Flags
			rule rule
		}{{owl.Symmetric, symmetric}, {owl.Transitive, transitive}, {owl.Functional, functional}, {owl.InverseFunctional, inverseFunctional}} {
			if o.Is(e, c.flag) {
				add(c.rule, side, e)
			}
		}
	}
	return axioms
}
