package owl

import (
	"cmp"

	"github.com/iliads/iliads/internal/rdf"
)

// relation collects pairs of entities for a table and its reverse.
type relation struct{ forward, backward rows[ID] }

func (r *relation) add(from, to ID) {
	if from != to {
		r.forward.add(from, to)
		r.backward.add(to, from)
	}
}

func (r *relation) tables() (forward, backward table[ID]) {
	return r.forward.table(cmp.Compare[ID]), r.backward.table(cmp.Compare[ID])
}

func compareLinks(x, y Link) int {
	if x.Property != y.Property {
		return cmp.Compare(x.Property, y.Property)
	}
	return cmp.Compare(x.Entity, y.Entity)
}

// schemaIndex gathers the direct views of the axioms that scorers use.
type schemaIndex struct {
	*builder
	hierarchy, domain, scope relation
	equal, inverse           rows[ID]
	forward, backward        rows[Link]
	mentions                 rows[int32]
	// seen stamps the expressions that the current walk has visited, since they
	// share parts.
	seen  []int32
	stamp int32
}

func (b *builder) indexSchema() {
	x := schemaIndex{builder: b, seen: make([]int32, len(b.expressions))}
	for i, a := range b.axioms {
		x.addAxiom(a)
		x.addMentions(int32(i), a)
	}
	x.addConcepts()
	b.parents, b.children = x.hierarchy.tables()
	b.domains, b.domainOf = x.domain.tables()
	b.ranges, b.rangeOf = x.scope.tables()
	b.equivalents, b.inverses = x.equal.table(cmp.Compare[ID]), x.inverse.table(cmp.Compare[ID])
	b.links, b.backlinks = x.forward.table(compareLinks), x.backward.table(compareLinks)
	b.axiomsOf = x.mentions.table(cmp.Compare[int32])
}

func (x *schemaIndex) addAxiom(a Axiom) {
	both := func(into *rows[ID], p, q ID) {
		into.add(p, q)
		into.add(q, p)
	}
	plain := !a.P.IsInverse() && !a.Q.IsInverse()
	switch {
	case a.Type == SubClassOf && x.IsNamed(a.X):
		x.addSuperclass(ID(a.X), a.Y)
	case a.Type == EquivalentClasses && x.IsNamed(a.X) && x.IsNamed(a.Y) && a.X != a.Y:
		both(&x.equal, ID(a.X), ID(a.Y))
	case a.Type == EquivalentClasses && x.IsNamed(a.X):
		x.addDefinition(ID(a.X), a.Y)
	case a.Type == EquivalentClasses && x.IsNamed(a.Y):
		x.addDefinition(ID(a.Y), a.X)
	case a.Type == SubPropertyOf && plain:
		x.hierarchy.add(ID(a.P), ID(a.Q))
	case a.Type == EquivalentProperties && plain && a.P != a.Q:
		both(&x.equal, ID(a.P), ID(a.Q))
	case a.Type == InverseProperties && plain:
		both(&x.inverse, ID(a.P), ID(a.Q))
	case a.Type == SameIndividual && a.I != a.J:
		both(&x.equal, a.I, a.J)
	case a.Type == Domain && plain:
		x.eachOperand(a.X, isJunction, func(c Expr) { x.addNamed(&x.domain, ID(a.P), c) })
	case a.Type == Range && plain:
		x.eachOperand(a.X, isJunction, func(c Expr) { x.addNamed(&x.scope, ID(a.P), c) })
	}
}

func (x *schemaIndex) addNamed(into *relation, from ID, to Expr) {
	if x.IsNamed(to) {
		into.add(from, ID(to))
	}
}

func isJunction(op Op) bool    { return op == And || op == Or }
func isConjunction(op Op) bool { return op == And }
func isAny(Op) bool            { return true }

// eachOperand visits e and, through the constructors that pass, its operands.
func (x *schemaIndex) eachOperand(e Expr, through func(Op) bool, visit func(Expr)) {
	x.stamp++
	x.walk(e, through, visit)
}

func (x *schemaIndex) walk(e Expr, through func(Op) bool, visit func(Expr)) {
	i := int(e) - len(x.terms)
	if i < 0 {
		visit(e)
		return
	}
	if x.seen[i] == x.stamp {
		return
	}
	x.seen[i] = x.stamp
	visit(e)
	if through(x.expressions[i].Op) {
		for _, arg := range x.expressions[i].Args {
			x.walk(arg, through, visit)
		}
	}
}

func (x *schemaIndex) addDefinition(c ID, definition Expr) {
	x.addSuperclass(c, definition)
	if e := x.Expression(definition); e.Op == Or {
		for _, member := range e.Args {
			if x.IsNamed(member) {
				x.hierarchy.add(ID(member), c)
			}
		}
	}
}

func (x *schemaIndex) addSuperclass(c ID, super Expr) {
	x.eachOperand(super, isConjunction, func(conjunct Expr) {
		switch e := x.Expression(conjunct); e.Op {
		case Named:
			x.hierarchy.add(c, e.Class)
		case Some, Only, AtLeast, AtMost, Exactly:
			x.addRestriction(c, e)
		default:
		}
	})
}

func (x *schemaIndex) addRestriction(c ID, e Expression) {
	p := e.Role.Property()
	x.backward.add(p, Link{p, c})
	var fillers []ID
	switch filler := x.Expression(e.Args[0]); filler.Op {
	case Named:
		fillers = []ID{filler.Class}
	case OneOf:
		fillers = filler.Individuals
	case And, Or:
		for _, arg := range filler.Args {
			if x.IsNamed(arg) {
				fillers = append(fillers, ID(arg))
			}
		}
	default:
	}
	if len(fillers) == 0 {
		x.forward.add(c, Link{p, None})
	}
	for _, filler := range fillers {
		x.addLink(c, Link{p, filler})
	}
}

func (x *schemaIndex) addLink(from ID, to Link) {
	x.forward.add(from, to)
	x.backward.add(to.Entity, Link{to.Property, from})
}

// addConcepts indexes the SKOS relations, which are not logical axioms.
func (x *schemaIndex) addConcepts() {
	for c := range x.All(Class) {
		for _, t := range x.g.About(x.terms[c]) {
			if t.P < rdf.SKOSBroader || t.P > rdf.SKOSRelated {
				continue
			}
			switch other := x.id(t.O, Class); {
			case other == None:
			case t.P == rdf.SKOSRelated:
				x.addLink(c, Link{None, other})
			case t.P == rdf.SKOSBroader, t.P == rdf.SKOSBroaderTransitive && x.g.Object(t.S, rdf.SKOSBroader) == rdf.None:
				x.hierarchy.add(c, other)
			case t.P == rdf.SKOSNarrower:
				x.hierarchy.add(other, c)
			}
		}
	}
}

func (x *schemaIndex) addMentions(index int32, a Axiom) {
	mention := func(e ID) { x.mentions.add(e, index) }
	inside := func(root Expr) {
		x.eachOperand(root, isAny, func(part Expr) {
			switch e := x.Expression(part); e.Op {
			case Named:
				mention(e.Class)
			case OneOf:
				for _, i := range e.Individuals {
					mention(i)
				}
			case Some, Only, AtLeast, AtMost, Exactly, Self:
				mention(e.Role.Property())
			default:
			}
		})
	}
	switch a.Type {
	case ObjectAssertion, DataAssertion:
	case ClassAssertion:
		if !x.IsNamed(a.X) {
			mention(a.I)
			inside(a.X)
		}
	case SubClassOf, EquivalentClasses:
		inside(a.X)
		inside(a.Y)
	case DisjointClasses, DifferentIndividuals:
		for _, member := range x.Members(a) {
			inside(member)
		}
	case SameIndividual:
		mention(a.I)
		mention(a.J)
	case SubPropertyOf, EquivalentProperties, InverseProperties:
		mention(a.P.Property())
		mention(a.Q.Property())
	case Domain, Range:
		mention(a.P.Property())
		inside(a.X)
	case PropertyChain, DisjointProperties, HasKey:
		for _, r := range x.Roles(a) {
			mention(r.Property())
		}
		if a.Type == PropertyChain {
			mention(a.P.Property())
		}
		if a.Type == HasKey {
			inside(a.X)
		}
	default:
		mention(a.P.Property())
	}
}

func (b *builder) indexData() {
	var membership relation
	for _, a := range b.axioms {
		if a.Type == ClassAssertion && b.IsNamed(a.X) {
			membership.add(a.I, ID(a.X))
		}
	}
	b.types, b.instances = membership.tables()
	var incoming rows[Link]
	for i := range b.All(Individual) {
		for _, f := range b.Facts(i) {
			if f.Object != None {
				incoming.add(f.Object, Link{f.Property, i})
			}
		}
	}
	b.incoming = incoming.table(compareLinks)
}
