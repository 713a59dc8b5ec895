package logic

import (
	"math"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/reasoner/internal/datatype"
)

// source is an expression of one of the ontologies, or its complement.
type source struct {
	side    owl.Side
	expr    owl.Expr
	negated bool
}

func (x source) not() source { return source{x.side, x.expr, !x.negated} }

// part returns an operand of x, negated if x is.
func (x source) part(e owl.Expr) source { return source{x.side, e, x.negated} }

func (t *Theory) expression(x source) owl.Expression { return t.sides[x.side].Expression(x.expr) }

// normal returns x in negation normal form.
func (t *Theory) normal(x source) Concept {
	switch {
	case x.expr == owl.Thing && !x.negated, x.expr == owl.Nothing && x.negated:
		return Top
	case x.expr == owl.Thing, x.expr == owl.Nothing:
		return Bottom
	case t.sides[x.side].IsNamed(x.expr) && !x.negated:
		return t.symbols[x.side][x.expr]
	}
	c, ok := t.compiled[x]
	if !ok {
		c = t.normalise(x)
		t.compiled[x] = c
	}
	return c
}

func (t *Theory) normalise(x source) Concept {
	switch e := t.expression(x); e.Op {
	case owl.Not:
		return t.normal(x.part(e.Args[0]).not())
	case owl.And, owl.Or:
		parts := make([]Concept, len(e.Args))
		for i, arg := range e.Args {
			parts[i] = t.normal(x.part(arg))
		}
		if (e.Op == owl.And) != x.negated {
			return t.junction(And, parts...)
		}
		return t.junction(Or, parts...)
	case owl.OneOf:
		return t.enumeration(x, e.Individuals)
	case owl.Some, owl.Only:
		r, filler := t.role(x.side, e.Role), t.normal(x.part(e.Args[0]))
		if (e.Op == owl.Some) != x.negated {
			return t.atLeast(1, r, filler)
		}
		return t.Only(r, filler)
	case owl.AtLeast, owl.AtMost, owl.Exactly:
		return t.cardinality(x, e)
	case owl.Datatype, owl.Values:
		return t.dataRange(x, e)
	default:
		if x.negated {
			return t.negation(t.normal(x.not()))
		} else if e.Op == owl.Self {
			return t.self(t.role(x.side, e.Role))
		}
		// What the model does not hold is a class about which nothing is known.
		return t.fresh(shape{})
	}
}

func (t *Theory) enumeration(x source, individuals []owl.ID) Concept {
	parts := make([]Concept, len(individuals))
	for i, e := range individuals {
		o := t.symbols[x.side][e]
		if x.negated {
			parts[i] = t.negation(o)
			continue
		}
		parts[i] = t.nominal(o)
	}
	if x.negated {
		return t.junction(And, parts...)
	}
	return t.junction(Or, parts...)
}

// nominal notes that a class expression names an individual.
func (t *Theory) nominal(o Concept) Concept {
	if !t.concepts[o].named {
		t.concepts[o].named = true
		t.nominals = append(t.nominals, o)
		t.makeRelevant(o)
	}
	return o
}

func (t *Theory) cardinality(x source, e owl.Expression) Concept {
	r, filler := t.role(x.side, e.Role), source{side: x.side, expr: e.Args[0]}
	atLeast := func(n int32) Concept { return t.atLeast(n, r, t.normal(filler)) }
	atMost := func(n int32) Concept { return t.atMost(n, r, t.normal(filler), t.normal(filler.not())) }
	next := min(e.N, math.MaxInt32-1) + 1 // no budget reaches either number
	switch {
	case e.Op == owl.Exactly && x.negated:
		return t.junction(Or, atMost(e.N-1), atLeast(next))
	case e.Op == owl.Exactly:
		return t.junction(And, atLeast(e.N), atMost(e.N))
	case e.Op == owl.AtLeast && x.negated:
		return atMost(e.N - 1)
	case e.Op == owl.AtLeast:
		return atLeast(e.N)
	case x.negated:
		return atLeast(next)
	}
	return atMost(e.N)
}

func (t *Theory) dataRange(x source, e owl.Expression) Concept {
	r := datatype.Named(e.Name)
	for _, f := range e.Facets {
		r.Restrict(f.IRI, t.value(x.side, f.Value))
	}
	if e.Op == owl.Values {
		values := make([]datatype.Value, len(e.Literals))
		for i, l := range e.Literals {
			values[i] = t.value(x.side, l)
		}
		r = datatype.OneOf(values...)
	}
	c := t.fresh(shape{Restriction{N: int32(len(t.data))}, Data})
	t.data = append(t.data, datatype.Constraint{Range: r, Negated: x.negated})
	t.makeRelevant(c)
	return c
}
