package manchester

import (
	"strings"

	"github.com/iliads/iliads/internal/syntax/scan"
	"github.com/iliads/iliads/owl/internal/syntax/owllex"
)

// section reads one item under a keyword, as an axiom about the frame's subject.
type section func(p *parser, subject node) node

type frame struct {
	entity   string
	sections map[string]section
}

var frames = map[string]frame{
	"Datatype:": {"Datatype", map[string]section{"EquivalentTo:": binary("DatatypeDefinition")}},
	"Class:": {"Class", map[string]section{
		"SubClassOf:": binary("SubClassOf"), "SuperClassOf:": reversed("SubClassOf"),
		"EquivalentTo:": binary("EquivalentClasses"), "DisjointWith:": binary("DisjointClasses"),
		"DisjointUnionOf:": disjointUnion, "HasKey:": hasKey,
	}},
	"ObjectProperty:": {"ObjectProperty", map[string]section{
		"Domain:": binary("ObjectPropertyDomain"), "Range:": binary("ObjectPropertyRange"),
		"SubPropertyOf:": binary("SubObjectPropertyOf"), "SubPropertyChain:": propertyChain,
		"EquivalentTo:": binary("EquivalentObjectProperties"), "DisjointWith:": binary("DisjointObjectProperties"),
		"InverseOf:": binary("InverseObjectProperties"), "Characteristics:": characteristic("ObjectProperty"),
	}},
	"DataProperty:": {"DataProperty", map[string]section{
		"Domain:": binary("DataPropertyDomain"), "Range:": binary("DataPropertyRange"),
		"SubPropertyOf:": binary("SubDataPropertyOf"), "Characteristics:": characteristic("DataProperty"),
		"EquivalentTo:": binary("EquivalentDataProperties"), "DisjointWith:": binary("DisjointDataProperties"),
	}},
	"AnnotationProperty:": {"AnnotationProperty", map[string]section{
		"Domain:": binary("AnnotationPropertyDomain"), "Range:": binary("AnnotationPropertyRange"),
		"SubPropertyOf:": binary("SubAnnotationPropertyOf"),
	}},
	"Individual:": {"NamedIndividual", map[string]section{
		"Types:": reversed("ClassAssertion"), "Facts:": fact,
		"SameAs:": binary("SameIndividual"), "DifferentFrom:": binary("DifferentIndividuals"),
	}},
}

// groupAxioms stand outside the frames of entities.
var groupAxioms = map[string]string{
	"EquivalentClasses:": "EquivalentClasses", "DisjointClasses:": "DisjointClasses",
	"EquivalentProperties:": "Equivalent*Properties", "DisjointProperties:": "Disjoint*Properties",
	"SameIndividual:": "SameIndividual", "DifferentIndividuals:": "DifferentIndividuals",
}

func binary(name string) section {
	return func(p *parser, subject node) node { return node{name: name, args: []node{subject, p.expression()}} }
}

func reversed(name string) section {
	return func(p *parser, subject node) node { return node{name: name, args: []node{p.expression(), subject}} }
}

func characteristic(kind string) section {
	return func(p *parser, subject node) node { return node{name: p.Next().Text + kind, args: []node{subject}} }
}

func annotationAssertion(p *parser, subject node) node {
	return node{name: "AnnotationAssertion", args: []node{p.name(), subject, p.nameOrLiteral()}}
}

func disjointUnion(p *parser, subject node) node {
	return node{name: "DisjointUnion", args: append([]node{subject}, p.list(",", p.expression)...)}
}

// hasKey takes properties with or without commas, as writers differ.
func hasKey(p *parser, subject node) node {
	axiom := node{name: "HasKey", args: []node{subject}}
	for ; p.seesName(); p.Take(",") {
		axiom.args = append(axiom.args, node{name: "*Keys", at: p.Token.At, args: []node{p.property()}})
	}
	return axiom
}

func propertyChain(p *parser, subject node) node {
	chain := node{name: "ObjectPropertyChain", at: p.Token.At, args: p.list("o", p.property)}
	return node{name: "SubObjectPropertyOf", args: []node{chain, subject}}
}

func fact(p *parser, subject node) node {
	name := ""
	if p.Take("not") {
		name = "Negative"
	}
	property, value := p.property(), p.nameOrLiteral()
	return node{name: name + side(value.value.IsLiteral()) + "PropertyAssertion", args: []node{property, subject, value}}
}

func (p *parser) rule(at scan.Position) node {
	args := p.annotations()
	for _, part := range []string{"Body", "Head"} {
		atoms := node{name: part, at: at}
		if p.seesName() && !p.Token.Is("->") || p.Token.Is("(") || p.Token.Is("{") {
			atoms.args = p.list(",", p.atom)
		}
		if args = append(args, atoms); part == "Body" {
			p.Expect("->")
		}
	}
	return node{name: "DLSafeRule", args: args, at: at}
}

func (p *parser) atom() node {
	atom := node{at: p.Token.At}
	switch {
	case p.Take("SameAs"):
		atom.name = "SameIndividualAtom"
	case p.Take("DifferentFrom"):
		atom.name = "DifferentIndividualsAtom"
	default:
		atom.name, atom.args = unsettledAtom, []node{p.primary()}
	}
	p.Expect("(")
	atom.args = append(atom.args, p.list(",", p.atomArgument)...)
	p.Expect(")")
	return atom
}

func (p *parser) atomArgument() node {
	if p.Token.Kind != owllex.Word || !strings.HasPrefix(p.Token.Text, "?") {
		return p.nameOrLiteral()
	}
	t := p.Next()
	if t.Text = t.Text[1:]; t.Text == "" {
		t = p.Next()
	}
	return node{name: "Variable", args: []node{{value: p.Name(t)}}, at: t.At}
}
