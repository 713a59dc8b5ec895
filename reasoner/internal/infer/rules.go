package infer

import (
	"fmt"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

// rule is the form of an axiom, read as a rule of inference (the paper's section 5).
type rule uint8

const (
	//	a ⊑ b   a(X)
	//	────────────
	//	    b(X)
	subClass rule = iota
	//	a ≡ b   a(X)
	//	────────────
	//	    b(X)
	equivalentClass
	//	a ⊑ b   a(X, Y)
	//	───────────────
	//	    b(X, Y)
	subProperty
	//	a ≡ b   a(X, Y)
	//	───────────────
	//	    b(X, Y)
	equivalentProperty
	//	symmetric(a)   a(X, Y)
	//	──────────────────────
	//	       a(Y, X)
	symmetric
	//	a ≡ b⁻   a(X, Y)
	//	────────────────
	//	    b(Y, X)
	inverse
	//	transitive(a)   a(X, Y)   a(Y, Z)
	//	─────────────────────────────────
	//	             a(X, Z)
	transitive
	//	functional(a)   a(X, Y)   a(X, Y′)
	//	──────────────────────────────────
	//	              Y = Y′
	functional
	//	inverseFunctional(a)   a(X, Y)   a(X′, Y)
	//	─────────────────────────────────────────
	//	                 X = X′
	inverseFunctional
)

// axiom is a rule with its entities; b repeats a in a rule that has only one.
type axiom struct {
	rule rule
	a, b node
}

func (r *Reasoner) describe(x axiom) string {
	return fmt.Sprintf([...]string{
		subClass:           "%[1]s is a subclass of %[2]s",
		equivalentClass:    "%[1]s is equivalent to %[2]s",
		subProperty:        "%[1]s is a subproperty of %[2]s",
		equivalentProperty: "%[1]s is equivalent to %[2]s",
		symmetric:          "%[1]s is symmetric",
		inverse:            "%[1]s is the inverse of %[2]s",
		transitive:         "%[1]s is transitive",
		functional:         "%[1]s is functional",
		inverseFunctional:  "%[1]s is inverse functional",
	}[x.rule], r.label(x.a), r.label(x.b))
}

// conclusions is what one application of an axiom adds.
type conclusions struct {
	facts []fact
	equal [][2]node
	clash string
}

func (c *conclusions) any() bool { return len(c.facts) > 0 || len(c.equal) > 0 || c.clash != "" }

// derive applies an axiom's rule to the facts without changing them. The result lasts
// until the next call.
func (t *trial) derive(x axiom) *conclusions {
	c := &t.derived
	c.facts, c.equal, c.clash = c.facts[:0], c.equal[:0], ""
	conclude := func(f fact) {
		if !slices.Contains(t.facts, f) {
			c.facts = append(c.facts, f)
		}
	}
	for i, f := range t.facts {
		if x.rule <= equivalentClass {
			if f.predicate == membership && f.object == x.a {
				conclude(fact{subject: f.subject, predicate: membership, object: x.b})
			}
			continue
		}
		if x.rule == inverse && f.predicate == x.b && f.value == 0 { // the axiom holds both ways
			conclude(fact{subject: f.object, predicate: x.a, object: f.subject})
		}
		if f.predicate != x.a || f.value != 0 && x.rule > equivalentProperty && x.rule != functional {
			continue
		}
		switch x.rule {
		case subProperty, equivalentProperty:
			conclude(fact{f.subject, x.b, f.object, f.value})
		case symmetric, inverse:
			conclude(fact{subject: f.object, predicate: x.b, object: f.subject})
		case transitive:
			for _, next := range t.successors(f) {
				conclude(fact{subject: f.subject, predicate: x.a, object: next})
			}
		default:
			for _, g := range t.facts[:i] {
				t.deriveEquality(x, g, f, c)
			}
		}
	}
	return c
}

// successors returns what the object of f leads to by the same property, in the
// trial or in its own ontology.
func (t *trial) successors(f fact) []node {
	var next []node
	for _, g := range t.facts {
		if g.subject == f.object && g.predicate == f.predicate && g.value == 0 {
			next = append(next, g.object)
		}
	}
	side := f.object.side
	if stated := t.sides[side].Facts(f.object.id); len(stated) <= maxFacts {
		for _, g := range stated {
			if g.Object != owl.None && t.canonical(node{side, g.Property}) == f.predicate {
				next = append(next, t.canonical(node{side, g.Object}))
			}
		}
	}
	return next
}

func (t *trial) deriveEquality(x axiom, f, g fact, c *conclusions) {
	switch {
	case f.predicate != g.predicate || (f.value == 0) != (g.value == 0):
	case x.rule == inverseFunctional:
		if f.object == g.object {
			c.equal = append(c.equal, [2]node{f.subject, g.subject})
		}
	case f.subject != g.subject:
	case f.value == 0:
		c.equal = append(c.equal, [2]node{f.object, g.object})
	case c.clash == "":
		c.clash = t.valueClash(f, g)
	}
}

func (t *trial) apply(x axiom) {
	c := t.derive(x)
	for _, f := range c.facts {
		t.add(f)
	}
	for _, e := range c.equal {
		t.equate(e[0], e[1])
	}
	if t.clash == "" {
		t.clash = c.clash
	}
}
