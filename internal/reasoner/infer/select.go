package infer

import (
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

// applicable returns the axioms of the candidate's group that would add something,
// narrowed to those that the policy prefers if there are any.
func (t *trial) applicable() []axiom {
	var preferred, others []axiom
	for _, x := range t.group() {
		if t.prefers(x) {
			preferred = append(preferred, x)
		} else {
			others = append(others, x)
		}
	}
	idle := func(x axiom) bool { return !t.derive(x).any() }
	if preferred = slices.DeleteFunc(preferred, idle); len(preferred) > 0 {
		return preferred
	}
	return slices.DeleteFunc(others, idle)
}

func (t *trial) prefers(x axiom) bool {
	switch t.settings.Policy {
	case PropertiesFirst:
		return x.rule > equivalentClass
	case ClassesFirst:
		return x.rule <= equivalentClass
	case FunctionalFirst:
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
	var seen []node
	var axioms []axiom
	for _, f := range t.facts {
		n, isClass := f.predicate, f.predicate == membership
		if isClass {
			n = f.object
		}
		if slices.Contains(seen, n) {
			continue
		}
		seen = append(seen, n)
		for _, x := range t.axiomsOn(n) {
			onCandidate := x.a == left || x.a == right || x.b == left || x.b == right
			if t.kind == owl.Individual || onCandidate || t.kind == owl.Class && !isClass {
				axioms = append(axioms, x)
			}
		}
	}
	return axioms
}

// axiomsOn returns the axioms whose premise is a fact about a class or property.
func (t *trial) axiomsOn(n node) []axiom {
	var axioms []axiom
	add := func(r rule, side owl.Side, others ...owl.ID) {
		for _, other := range others {
			x := axiom{r, n, t.canonical(node{side, other})}
			if (x.b != n || r >= symmetric) && !slices.Contains(axioms, x) {
				axioms = append(axioms, x)
			}
		}
	}
	for _, alias := range t.aliases(n) {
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
