// Package profile tells whether bridges between properties keep the union of two ontologies
// within OWL 2 DL. Reasoners refuse an ontology that is not, even if it is consistent.
//
// Two of the global restrictions can be broken that way. A property that is transitive or
// implied by a chain, or lies above one, must not be counted, be disjoint from another, or
// have a condition on its loops. And a property must not lie below one that helps to imply it.
package profile

import (
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/reasoner/internal/prose"
)

// property is an object property of either side. Neither restriction tells it from its inverse.
type property struct {
	entities     []prose.Entity
	supers, subs []step
	// chains holds the axioms that make it composite, and parts the properties that those need before it.
	chains []prose.Statement
	parts  []step
	// restriction is an axiom that needs it to be simple. It is looked for on demand.
	restriction *prose.Statement
	searched    bool
}

type step struct {
	to *property
	by prose.Statement
}

// Checker holds the hierarchy of properties, with the bridges that were added.
type Checker struct {
	sides [2]*owl.Ontology
	// byIRI is nil until the first bridge between properties.
	byIRI map[string]*property
}

// New returns a checker without bridges.
func New(sides [2]*owl.Ontology) *Checker { return &Checker{sides: sides} }

func (c *Checker) property(s owl.Side, p owl.ID) *property { return c.byIRI[c.sides[s].IRI(p)] }

func (c *Checker) read() {
	c.byIRI = map[string]*property{}
	for s, o := range c.sides {
		for p := range o.All(owl.ObjectProperty) {
			if c.byIRI[o.IRI(p)] == nil {
				c.byIRI[o.IRI(p)] = &property{}
			}
			known := c.byIRI[o.IRI(p)]
			known.entities = append(known.entities, prose.Entity{Side: owl.Side(s), ID: p})
		}
		for p := range o.All(owl.ObjectProperty) {
			for _, i := range o.AxiomsOf(p) {
				if a := o.Axioms()[i]; a.P.Property() == p {
					c.readAxiom(owl.Side(s), a)
				}
			}
		}
	}
}

func (c *Checker) readAxiom(s owl.Side, a owl.Axiom) {
	p, by := c.property(s, a.P.Property()), prose.Statement{Side: s, Axiom: a}
	switch a.Type {
	case owl.EquivalentProperties, owl.InverseProperties:
		include(c.property(s, a.Q.Property()), p, by)
		fallthrough
	case owl.SubPropertyOf:
		include(p, c.property(s, a.Q.Property()), by)
	case owl.TransitiveProperty:
		p.chains = append(p.chains, by)
	case owl.PropertyChain:
		p.chains = append(p.chains, by)
		for _, r := range c.sides[s].Roles(a) {
			if part := c.property(s, r.Property()); part != p {
				p.parts = append(p.parts, step{part, by})
			}
		}
	default:
	}
}

func include(sub, super *property, by prose.Statement) {
	sub.supers, super.subs = append(sub.supers, step{super, by}), append(super.subs, step{sub, by})
}

// inclusions returns the sub- and superproperty of each direction of a bridge, if it joins object properties.
func (c *Checker) inclusions(b owl.Bridge) (pairs [][2]*property) {
	for s, e := range b.Pair {
		if c.sides[s].Kind(e) != owl.ObjectProperty {
			return nil
		}
	}
	if c.byIRI == nil {
		c.read()
	}
	left, right := c.property(owl.Left, b.Pair[owl.Left]), c.property(owl.Right, b.Pair[owl.Right])
	if b.Relation != owl.Broader {
		pairs = append(pairs, [2]*property{left, right})
	}
	if b.Relation != owl.Narrower {
		pairs = append(pairs, [2]*property{right, left})
	}
	return pairs
}

// Test returns the restriction that a bridge would break, or nil. One that the inputs and
// the added bridges break already does not count.
func (c *Checker) Test(b owl.Bridge) *Violation {
	for _, pair := range c.inclusions(b) {
		if v := c.test(pair[0], pair[1]); v != nil {
			v.sides, v.statements = c.sides, append(v.statements, prose.Statement{Bridge: new(b)})
			return v
		}
	}
	return nil
}

// Add takes a bridge, whatever Test says of it.
func (c *Checker) Add(b owl.Bridge) {
	for _, pair := range c.inclusions(b) {
		include(pair[0], pair[1], prose.Statement{Bridge: new(b)})
	}
}

// Remove takes a bridge back.
func (c *Checker) Remove(b owl.Bridge) {
	isIt := func(s step) bool { return s.by.Bridge != nil && *s.by.Bridge == b }
	for _, pair := range c.inclusions(b) {
		pair[0].supers, pair[1].subs = slices.DeleteFunc(pair[0].supers, isIt), slices.DeleteFunc(pair[1].subs, isIt)
	}
}

func (c *Checker) test(sub, super *property) *Violation {
	below, above := walk(sub, subs), walk(super, supers)
	composite := slices.IndexFunc(below, isComposite)
	if composite < 0 {
		return nil
	}
	for i, up := range above {
		if by := c.restriction(up.to); by != nil && !slices.ContainsFunc(walk(up.to, subs), isComposite) {
			return &Violation{topic: up.to.entities[0], statements: slices.Concat(
				below[composite].to.chains[:1], way(below, composite), way(above, i), []prose.Statement{*by})}
		}
	}
	for i, down := range below {
		needed := walk(down.to, func(p *property) []step { return p.parts })
		for j, up := range above {
			isUp := func(v visit) bool { return v.to == up.to }
			if k := slices.IndexFunc(needed, isUp); k > 0 && !slices.ContainsFunc(walk(down.to, supers), isUp) {
				return &Violation{topic: down.to.entities[0], circular: true, statements: slices.Concat(way(needed, k), way(below, i), way(above, j))}
			}
		}
	}
	return nil
}

// visit is a property that a walk reached, by a step from an earlier visit.
type visit struct {
	step
	from int
}

func subs(p *property) []step   { return p.subs }
func supers(p *property) []step { return p.supers }
func isComposite(v visit) bool  { return len(v.to.chains) > 0 }

func walk(start *property, next func(*property) []step) []visit {
	visits, seen := []visit{{step: step{to: start}}}, map[*property]bool{start: true}
	for i := 0; i < len(visits); i++ {
		for _, s := range next(visits[i].to) {
			if !seen[s.to] {
				seen[s.to], visits = true, append(visits, visit{s, i})
			}
		}
	}
	return visits
}

// way returns the statements that led to a visit.
func way(visits []visit, i int) (statements []prose.Statement) {
	for ; i > 0; i = visits[i].from {
		statements = append(statements, visits[i].by)
	}
	return statements
}

func (c *Checker) restriction(p *property) *prose.Statement {
	for i := 0; i < len(p.entities) && !p.searched && p.restriction == nil; i++ {
		e := p.entities[i]
		o, seen := c.sides[e.Side], map[owl.Expr]bool{}
		if at := slices.IndexFunc(o.AxiomsOf(e.ID), func(a int32) bool { return needsSimple(o, o.Axioms()[a], e.ID, seen) }); at >= 0 {
			p.restriction = &prose.Statement{Side: e.Side, Axiom: o.Axioms()[o.AxiomsOf(e.ID)[at]]}
		}
	}
	p.searched = true
	return p.restriction
}

// needsSimple reports whether an axiom that names p is allowed only if p is simple. The
// expressions in seen are known not to count it.
func needsSimple(o *owl.Ontology, a owl.Axiom, p owl.ID, seen map[owl.Expr]bool) bool {
	var counts func(owl.Expr) bool
	counts = func(x owl.Expr) bool {
		if o.IsNamed(x) || seen[x] {
			return false
		}
		seen[x] = true
		e := o.Expression(x)
		restricted := e.Op == owl.AtLeast || e.Op == owl.AtMost || e.Op == owl.Exactly || e.Op == owl.Self
		return restricted && e.Role.Property() == p || slices.ContainsFunc(e.Args, counts)
	}
	switch a.Type {
	case owl.FunctionalProperty, owl.InverseFunctionalProperty, owl.IrreflexiveProperty, owl.AsymmetricProperty, owl.DisjointProperties:
		return true
	case owl.SubClassOf, owl.EquivalentClasses:
		return counts(a.X) || counts(a.Y)
	case owl.Domain, owl.Range, owl.ClassAssertion, owl.HasKey:
		return counts(a.X)
	case owl.DisjointClasses:
		return slices.ContainsFunc(o.Members(a), counts)
	default:
		return false
	}
}
