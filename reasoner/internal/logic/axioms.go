package logic

import (
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

func (t *Theory) compile(id Axiom) {
	s, a := t.Source(id)
	x, y := source{side: s, expr: a.X}, source{side: s, expr: a.Y}
	switch a.Type {
	case owl.SubClassOf:
		t.subclass(id, x, y)
	case owl.EquivalentClasses:
		t.subclass(id, x, y)
		t.subclass(id, y, x)
		if named := t.sides[s].IsNamed; named(a.X) && t.isExact(y) || named(a.Y) && t.isExact(x) {
			t.exact.put(id, true)
		}
	case owl.DisjointClasses, owl.DifferentIndividuals:
		t.disjoint(id, s, t.sides[s].Members(a))
	case owl.ClassAssertion, owl.ObjectAssertion, owl.DataAssertion, owl.SameIndividual:
		t.addAssertion(id)
	case owl.HasKey:
		t.key(id, x, t.rolesOf(s, a))
	default:
		t.compileProperty(id, s, a)
	}
}

func (t *Theory) subclass(id Axiom, sub, super source) {
	switch {
	case t.sides[sub.side].IsNamed(sub.expr):
		t.addRule(t.normal(sub), Top, t.normal(super), id)
	case t.expression(super).Op == owl.Not:
		t.absorb(id, Bottom, sub, super.not())
	default:
		t.absorb(id, t.normal(super), sub)
	}
}

// disjoint takes space in proportion to the members, not to their pairs. Individuals
// are different if their nominals are disjoint.
func (t *Theory) disjoint(id Axiom, s owl.Side, members []owl.Expr) {
	if len(members) == 2 {
		t.absorb(id, Bottom, source{side: s, expr: members[0]}, source{side: s, expr: members[1]})
		return
	}
	group := t.fresh(shape{kind: Exclusive})
	t.makeRelevant(group)
	for _, member := range members {
		x := source{side: s, expr: member}
		trigger, ok := t.trigger(x)
		if !ok {
			trigger = t.fresh(shape{})
			t.absorb(id, trigger, x)
		}
		t.addRule(trigger, Top, group, id)
	}
}

func (t *Theory) compileProperty(id Axiom, s owl.Side, a owl.Axiom) {
	p := t.role(s, a.P)
	if a.Type == owl.InverseFunctionalProperty && t.IsData(p) {
		t.roles[p].identifying = true
		return
	}
	if a.Type == owl.Range || a.Type == owl.InverseFunctionalProperty {
		p = p.Inverse()
	}
	switch a.Type {
	case owl.SubPropertyOf:
		t.include(id, p, t.role(s, a.Q))
	case owl.EquivalentProperties, owl.InverseProperties:
		q := t.role(s, a.Q)
		if a.Type == owl.InverseProperties {
			q = q.Inverse()
		}
		t.include(id, p, q)
		t.include(id, q, p)
	case owl.SymmetricProperty:
		t.include(id, p, p.Inverse())
	case owl.TransitiveProperty:
		t.addChain(id, []Role{p, p}, p)
	case owl.PropertyChain:
		t.addChain(id, t.rolesOf(s, a), p)
	case owl.ReflexiveProperty:
		t.addRule(Thing, Top, t.self(p), id)
	case owl.IrreflexiveProperty:
		t.addRule(t.self(p), Top, Bottom, id)
	case owl.AsymmetricProperty:
		t.separate(id, []Role{p, p.Inverse()})
	case owl.DisjointProperties:
		t.separate(id, t.rolesOf(s, a))
	case owl.UniversalProperty:
		t.universal(id, p)
	case owl.Domain, owl.Range:
		t.addRule(p.Marker(), Top, t.normal(source{side: s, expr: a.X}), id)
	default:
		t.addRule(p.Marker(), Top, t.atMost(1, p, Top, Bottom), id)
	}
}

// universal relates everything to everything, by way of one unnamed individual.
func (t *Theory) universal(id Axiom, u Role) {
	hub := t.nominal(t.fresh(shape{Restriction{N: int32(owl.None)}, Nominal}))
	t.addRule(Thing, Top, t.atLeast(1, u, hub), id)
	t.include(id, u, u.Inverse())
	t.addChain(id, []Role{u, u}, u)
}

// key puts a Key on each member of the class that has a value for all the roles.
func (t *Theory) key(id Axiom, class source, roles []Role) {
	key := t.fresh(shape{Restriction{N: int32(len(t.keys))}, Key})
	t.keys, t.nominals = append(t.keys, roles), append(t.nominals, key)
	t.makeRelevant(key)
	triggers, escapes := t.split(class)
	for _, r := range roles {
		triggers = append(triggers, r.Marker())
		t.makeRelevant(t.watch(r, nil)...)
	}
	t.addRules(triggers, t.unless(escapes, key), id)
}

// KeyRoles returns the roles of a Key.
func (t *Theory) KeyRoles(key Concept) []Role { return t.keys[t.concepts[key].N] }

// IsLogical reports whether a bridge is an OWL axiom. One that has a SKOS concept,
// joins entities of different kinds or ranks individuals is not.
func IsLogical(sides [2]*owl.Ontology, b owl.Bridge) bool {
	left, right := sides[owl.Left], sides[owl.Right]
	l, r := b.Pair[owl.Left], b.Pair[owl.Right]
	return left.Kind(l) == right.Kind(r) && !left.Is(l, owl.Concept) && !right.Is(r, owl.Concept) &&
		(left.Kind(l) != owl.Individual || b.Relation == owl.Equivalent)
}

// AddBridge puts a logical bridge in force, as a new axiom.
func (t *Theory) AddBridge(b owl.Bridge) Axiom {
	id := t.first[2] + Axiom(len(t.bridges))
	t.bridges = append(t.bridges, b)
	t.version++
	if left, _ := t.ends(b); t.Kind(left) == Nominal {
		t.addAssertion(id)
		return id
	}
	t.anchored = false
	t.EachInclusion(id, func(sub, super Concept) {
		if t.Kind(sub) == Marker {
			t.include(id, Role(sub), Role(super))
		} else {
			t.addRule(sub, Top, super, id)
		}
	})
	return id
}

func (t *Theory) ends(b owl.Bridge) (left, right Concept) {
	return t.Symbol(owl.Left, b.Pair[owl.Left]), t.Symbol(owl.Right, b.Pair[owl.Right])
}

// EachInclusion calls visit for each direction in which a bridge holds.
func (t *Theory) EachInclusion(bridge Axiom, visit func(sub, super Concept)) {
	b, _ := t.Bridge(bridge)
	left, right := t.ends(b)
	if b.Relation != owl.Broader {
		visit(left, right)
	}
	if b.Relation != owl.Narrower {
		visit(right, left)
	}
}

// CanClash reports whether an ontology states anything negative. Ontologies that do
// not have a model in which everything is in every class, whatever bridges join them.
func CanClash(o *owl.Ontology) bool {
	seen := map[owl.Expr]bool{}
	var negative func(owl.Expr) bool
	negative = func(x owl.Expr) bool {
		if x == owl.Thing || o.IsNamed(x) || seen[x] {
			return false
		}
		seen[x] = true
		e := o.Expression(x)
		positive := e.Op == owl.And || e.Op == owl.Or || e.Op == owl.Some || e.Op == owl.Only ||
			e.Op == owl.Self || e.Op == owl.Unknown
		return !positive || slices.ContainsFunc(e.Args, negative)
	}
	return slices.ContainsFunc(o.Axioms(), func(a owl.Axiom) bool {
		switch a.Type {
		case owl.DisjointClasses, owl.DifferentIndividuals, owl.DisjointProperties, owl.IrreflexiveProperty, owl.AsymmetricProperty:
			return true
		case owl.FunctionalProperty:
			return o.Kind(a.P.Property()) == owl.DataProperty
		case owl.SubClassOf, owl.EquivalentClasses:
			return negative(a.X) || negative(a.Y)
		case owl.Domain, owl.Range, owl.ClassAssertion, owl.HasKey:
			return negative(a.X)
		default:
			return false
		}
	})
}
