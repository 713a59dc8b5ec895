package owlrdf

import (
	"slices"
	"strconv"

	"github.com/iliads/iliads/internal/rdf"
)

const namespaceSWRL = "http://www.w3.org/2003/11/swrl#"

// call is one use of a construct, with arguments that suit it.
type call struct {
	*Mapper
	notes, args []Value
}

// term returns the node of an argument. That of an inverse is made only here,
// because an assertion needs none.
func (c call) term(i int) rdf.Term {
	if c.args[i].sort == inverse {
		return c.node(rdf.None, rdf.OWLInverseOf, c.args[i].Term).Term
	}
	return c.args[i].Term
}

// listOf returns an RDF list of values.
func (c call) listOf(values []Value) rdf.Term {
	c.args = values
	terms := make([]rdf.Term, len(values))
	for i := range values {
		terms[i] = c.term(i)
	}
	return c.b.List(terms)
}

// state adds an axiom's main triple.
func (c call) state(s, p, o rdf.Term) Value {
	c.add(rdf.OWLAxiom, rdf.Triple{S: s, P: p, O: o}, c.notes)
	return Value{}
}

// stateNode adds an axiom that is a blank node.
func (c call) stateNode(class rdf.Term, pairs ...rdf.Term) Value {
	c.annotate(c.node(class, pairs...).Term, c.notes)
	return Value{}
}

func first(c call) Value { return c.args[0] }

func listing(c call) Value { return Value{members: slices.Clone(c.args)} }

func annotating(c call) Value {
	return Value{Term: c.term(0), object: c.term(1), members: slices.Clone(c.notes)}
}

func importing(c call) Value { return c.state(c.ontology, rdf.OWLImports, c.term(0)) }

// declaration has only annotations to add: using the entity has declared it.
func declaration(c call) Value {
	if len(c.notes) == 0 {
		return Value{}
	}
	return c.state(c.term(0), rdf.RDFType, declaredAs(c.args[0].sort))
}

func junction(class, operator rdf.Term) func(call) Value {
	return func(c call) Value { return c.node(class, operator, c.listOf(c.args)) }
}

func complement(class, operator rdf.Term) func(call) Value {
	return func(c call) Value { return c.node(class, operator, c.term(0)) }
}

func datatypeRestriction(c call) Value {
	return c.node(rdf.RDFSDatatype, rdf.OWLOnDatatype, c.term(0), rdf.OWLWithRestrictions, c.listOf(c.args[1:]))
}

func facetRestriction(c call) Value { return c.node(rdf.None, c.term(0), c.term(1)) }

func restriction(constraint rdf.Term) func(call) Value {
	return func(c call) Value {
		return c.node(rdf.OWLRestriction, rdf.OWLOnProperty, c.term(0), constraint, c.term(1))
	}
}

func selfRestriction(c call) Value {
	return c.node(rdf.OWLRestriction, rdf.OWLOnProperty, c.term(0), rdf.OWLHasSelf, c.b.Literal("true", rdf.XSDBoolean))
}

func counting(plain, qualified rdf.Term) func(call) Value {
	return func(c call) Value {
		if len(c.args) == 2 || c.term(2) == rdf.OWLThing || c.term(2) == rdf.RDFSLiteral {
			return c.node(rdf.OWLRestriction, rdf.OWLOnProperty, c.term(1), plain, c.term(0))
		}
		on := rdf.OWLOnClass
		if c.args[2].sort == dataRange {
			on = rdf.OWLOnDataRange
		}
		return c.node(rdf.OWLRestriction, rdf.OWLOnProperty, c.term(1), qualified, c.term(0), on, c.term(2))
	}
}

func relation(predicate rdf.Term) func(call) Value {
	return func(c call) Value { return c.state(c.term(0), predicate, c.term(1)) }
}

func characteristic(class rdf.Term) func(call) Value {
	return func(c call) Value { return c.state(c.term(0), rdf.RDFType, class) }
}

// symmetric states a relation whose direction is free. A name becomes its subject if
// there is one, and it is stated one way only: Manchester syntax has it in both frames.
func (c call) symmetric(x, predicate, y rdf.Term) Value {
	if c.b.Kind(x) == rdf.Blank && c.b.Kind(y) == rdf.IRI || c.related[rdf.Triple{S: y, P: predicate, O: x}] {
		x, y = y, x
	}
	if c.b.Kind(y) == rdf.IRI {
		c.related[rdf.Triple{S: x, P: predicate, O: y}] = true
	}
	return c.state(x, predicate, y)
}

// equivalence ties each argument to the one before it.
func equivalence(predicate rdf.Term) func(call) Value {
	return func(c call) Value {
		for i := 1; i < len(c.args); i++ {
			c.symmetric(c.term(i-1), predicate, c.term(i))
			c.notes = nil // repeating them for each pair would take quadratic space
		}
		return Value{}
	}
}

func difference(pair, many rdf.Term) func(call) Value {
	return func(c call) Value {
		if len(c.args) == 2 {
			return c.symmetric(c.term(0), pair, c.term(1))
		}
		return c.stateNode(many, rdf.OWLMembers, c.listOf(c.args))
	}
}

func disjointUnion(c call) Value {
	return c.state(c.term(0), rdf.OWLDisjointUnionOf, c.listOf(c.args[1:]))
}

func hasKey(c call) Value {
	var properties []Value
	for _, arg := range c.args[1:] {
		if arg.sort == keys {
			properties = append(properties, arg.members...)
		} else {
			properties = append(properties, arg)
		}
	}
	return c.state(c.term(0), rdf.OWLHasKey, c.listOf(properties))
}

func subObjectProperty(c call) Value {
	if c.args[0].sort == chain {
		return c.state(c.term(1), rdf.OWLPropertyChainAxiom, c.listOf(c.args[0].members))
	}
	return c.state(c.term(0), rdf.RDFSSubPropertyOf, c.term(1))
}

// inverseProperties cancels inverses first, since a blank node with two
// owl:inverseOf triples could not be told from an inverse itself.
func inverseProperties(c call) Value {
	predicate := rdf.OWLInverseOf
	if c.args[0].sort != c.args[1].sort {
		predicate = rdf.OWLEquivalentProperty
	}
	return c.symmetric(c.args[0].Term, predicate, c.args[1].Term)
}

func classAssertion(c call) Value { return c.state(c.term(1), rdf.RDFType, c.term(0)) }

func assertion(c call) Value {
	if c.args[0].sort == inverse {
		return c.state(c.term(2), c.args[0].Term, c.term(1))
	}
	return c.state(c.term(1), c.term(0), c.term(2))
}

func denial(target rdf.Term) func(call) Value {
	return func(c call) Value {
		return c.stateNode(rdf.OWLNegativePropertyAssertion,
			rdf.OWLAssertionProperty, c.term(0), rdf.OWLSourceIndividual, c.term(1), target, c.term(2))
	}
}

func (c call) swrl(name string) rdf.Term { return c.b.IRI(namespaceSWRL + name) }

func rule(c call) Value {
	return c.stateNode(c.swrl("Imp"), c.swrl("body"), c.listOf(c.args[0].members), c.swrl("head"), c.listOf(c.args[1].members))
}

func ruleVariable(c call) Value {
	c.b.Add(c.term(0), rdf.RDFType, c.swrl("Variable"))
	return c.args[0]
}

// ruleAtom maps an atom whose first argument is its predicate, unless that has no name.
func ruleAtom(class, predicate string) func(call) Value {
	return func(c call) Value {
		var pairs []rdf.Term
		if predicate != "" {
			pairs = append(pairs, c.swrl(predicate), c.term(0))
			c.args = c.args[1:]
		}
		for i := range c.args {
			pairs = append(pairs, c.swrl("argument"+strconv.Itoa(i+1)), c.term(i))
		}
		return c.node(c.swrl(class), pairs...)
	}
}

func builtInAtom(c call) Value {
	return c.node(c.swrl("BuiltinAtom"), c.swrl("builtin"), c.term(0), c.swrl("arguments"), c.listOf(c.args[1:]))
}
