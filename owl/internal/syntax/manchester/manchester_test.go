package manchester_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/internal/syntax/syntaxtest"
	"github.com/iliads/iliads/owl/internal/syntax/functional"
	"github.com/iliads/iliads/owl/internal/syntax/manchester"
)

// cases pairs frames with the same axioms in functional syntax.
var cases = map[string]string{
	"Class: A SubClassOf: p some B or not C and D, inverse p only {i, j} ObjectProperty: p": `
		SubClassOf(:A ObjectUnionOf(ObjectSomeValuesFrom(:p :B) ObjectIntersectionOf(ObjectComplementOf(:C) :D)))
		SubClassOf(:A ObjectAllValuesFrom(ObjectInverseOf(:p) ObjectOneOf(:i :j)))`,
	"Class: A EquivalentTo: B that p min 1 and p max 2 C and p Self": `
		EquivalentClasses(:A ObjectIntersectionOf(:B ObjectMinCardinality(1 :p) ObjectMaxCardinality(2 :p :C) ObjectHasSelf(:p)))`,
	"Class: A SubClassOf: p exactly 1 (not T) HasKey: q p DataProperty: p ObjectProperty: q": `
		SubClassOf(:A DataExactCardinality(1 :p DataComplementOf(:T))) HasKey(:A (:q) (:p))`,
	"Class: A SubClassOf: p some xsd:int[>= 1, <5], q value -1.5f": `
		SubClassOf(:A DataSomeValuesFrom(:p DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:integer xsd:maxExclusive "5"^^xsd:integer)))
		SubClassOf(:A DataHasValue(:q "-1.5"^^xsd:float))`,
	`Class: A Annotations: Annotations: n "why" rdfs:label "Ah"@en, n B SubClassOf: Annotations: n 1, n true B`: `
		AnnotationAssertion(Annotation(:n "why") rdfs:label :A "Ah"@en) AnnotationAssertion(:n :A :B)
		SubClassOf(Annotation(:n "1"^^xsd:integer) Annotation(:n "true"^^xsd:boolean) :A :B)`,
	"ObjectProperty: p Characteristics: Transitive, Symmetric SubPropertyChain: p o inverse (q) InverseOf: q Domain: A": `
		TransitiveObjectProperty(:p) SymmetricObjectProperty(:p) InverseObjectProperties(:p :q) ObjectPropertyDomain(:p :A)
		SubObjectPropertyOf(ObjectPropertyChain(:p ObjectInverseOf(:q)) :p)`,
	`DataProperty: p Range: {"a", 1.5} or T DisjointProperties: p, q, r DataProperty: r`: `
		DataPropertyRange(:p DataUnionOf(DataOneOf("a" "1.5"^^xsd:decimal) :T)) DisjointDataProperties(:p :q :r)`,
	`Individual: i Types: A Facts: p _:x, not q "a" Individual: _:x Types: B`: `
		ClassAssertion(:A :i) ObjectPropertyAssertion(:p :i _:x) NegativeDataPropertyAssertion(:q :i "a") ClassAssertion(:B _:x)`,
	"Class: p some A SubClassOf: B": "SubClassOf(ObjectSomeValuesFrom(:p :A) :B)",
	"DataProperty: p Rule: A(?x), p(?x, ?<#y>), swrlb:equal(?y, 1) -> SameAs(?x, i)": `
		DLSafeRule(Body(ClassAtom(:A Variable(:x)) DataPropertyAtom(:p Variable(:x) Variable(:y))
		BuiltInAtom(<http://www.w3.org/2003/11/swrlb#equal> Variable(:y) "1"^^xsd:integer)) Head(SameIndividualAtom(Variable(:x) :i)))`,
	`<#v2> Import: <other> Annotations: rdfs:label "O"`: `<#v2> Import(<other>) Annotation(rdfs:label "O")`,
}

func TestFramesMeanWhatFunctionalSyntaxDoes(t *testing.T) {
	for frames, axioms := range cases {
		want := syntaxtest.Statements(t, functional.Format(), "Prefix(:=<#>) Ontology(<>"+axioms+")")
		assert.Equal(t, want, syntaxtest.Statements(t, manchester.Format(), "Ontology: <> "+frames), frames)
	}
}

func TestFaults(t *testing.T) {
	for document, want := range map[string]string{
		"Class: A\n SubclassOf: B":                   `doc:2:2: expected a keyword such as "Class:" that suits this place, found "SubclassOf:"`,
		"Class: A SubClassOf: B C":                   `doc:1:24: expected a keyword such as "Class:" that suits this place, found "C"`,
		"Class: A SubClassOf:\nClass: B":             `doc:2:1: expected a name, found "Class:"`,
		"Class: A\u00a0":                             `doc:1:8: "A\u00a0" holds the invisible character U+00A0; put a plain space in its place`,
		"Class: A SubClassOf: (B":                    `doc:1:24: expected ")", found the end of the file`,
		"Class: A SubClassOf: p min few":             `doc:1:28: the cardinality "few" is not a whole number`,
		"Class: A SubClassOf: {1}":                   "doc:1:22: argument 1 of ObjectOneOf is a literal, not an individual",
		"DataProperty: p Characteristics: Symmetric": `doc:1:34: "SymmetricDataProperty" is not a construct of OWL 2`,
	} {
		assert.EqualError(t, syntaxtest.Read(manchester.Format(), document).Err, want)
	}
}

func FuzzRead(f *testing.F) {
	var seeds []string
	for frames := range cases {
		seeds = append(seeds, "Prefix: x: <x#> Ontology: <> "+frames)
	}
	syntaxtest.Fuzz(f, manchester.Format(), seeds...)
}
