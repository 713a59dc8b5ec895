package functional_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/internal/syntax/syntaxtest"
	"github.com/iliads/iliads/owl/internal/syntax/functional"
)

func document(axioms string) string {
	return "Prefix(:=<" + syntaxtest.Base + "#>) Ontology(<" + syntaxtest.Base + ">\n" + axioms + ")"
}

var declarations = []string{" a Ontology", " a Class", " a ObjectProperty", " a DatatypeProperty", " a AnnotationProperty", " a NamedIndividual"}

func TestMapping(t *testing.T) {
	for axiom, want := range map[string][]string{
		"SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:p) ObjectUnionOf(:B <#C>)))": {
			":A subClassOf [a Restriction; onProperty [inverseOf :p]; someValuesFrom [a Class; unionOf (:B :C)]]",
		},
		"SubClassOf(:A DataMaxCardinality(2 :p xsd:date))": {
			`:A subClassOf [a Restriction; maxQualifiedCardinality "2"^^xsd:nonNegativeInteger; onDataRange xsd:date; onProperty :p]`,
		},
		"SubClassOf(:A ObjectMinCardinality(1 :p owl:Thing))": {
			`:A subClassOf [a Restriction; minCardinality "1"^^xsd:nonNegativeInteger; onProperty :p]`,
		},
		`DataPropertyRange(:p DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:int))`: {
			`:p range [a Datatype; onDatatype xsd:int; withRestrictions ([xsd:minInclusive "1"^^xsd:int])]`,
		},
		"EquivalentClasses(ObjectComplementOf(:A) :B :C)":           {":B equivalentClass :C", ":B equivalentClass [a Class; complementOf :A]"},
		"DisjointClasses(:A :B) DisjointClasses(:A :B :C)":          {":A disjointWith :B", "[a AllDisjointClasses; members (:A :B :C)]"},
		"HasKey(:A (:p) (:q :r))":                                   {":A hasKey (:p :q :r)"},
		"SubObjectPropertyOf(ObjectPropertyChain(:p :q) :r)":        {":r propertyChainAxiom (:p :q)"},
		"InverseObjectProperties(ObjectInverseOf(:p) :q)":           {":p equivalentProperty :q"},
		"ObjectPropertyAssertion(ObjectInverseOf(:p) :a :b)":        {":b :p :a"},
		"ObjectPropertyAssertion(:p :a _:x) ClassAssertion(:A _:x)": {":a :p [a :A]"},
		"Import(<other>) # a comment\n":                             {syntaxtest.Base + " imports http://example.org/other"},
		`AnnotationAssertion(rdfs:label :A "a\"\\\n"@en-GB) AnnotationAssertion(rdfs:label :A "b@de"^^rdf:PlainLiteral)`: {
			`:A label "a\"\\\\n"@en-gb`, `:A label "b"@de`,
		},
		`SubClassOf(Annotation(Annotation(:q "inner") :p "outer") :A :B)`: {
			":A subClassOf :B",
			`[:q "inner"; a Annotation; annotatedProperty :p; annotatedSource ` +
				`[:p "outer"; a Axiom; annotatedProperty subClassOf; annotatedSource :A; annotatedTarget :B]; annotatedTarget "outer"]`,
		},
	} {
		got := slices.DeleteFunc(syntaxtest.Statements(t, functional.Format(), document(axiom)), func(line string) bool {
			return slices.ContainsFunc(declarations, func(d string) bool { return strings.HasSuffix(line, d) })
		})
		assert.ElementsMatch(t, want, got, axiom)
	}
}

func TestUseDeclaresAnEntity(t *testing.T) {
	got := syntaxtest.Statements(t, functional.Format(), document("SubDataPropertyOf(:p :q) ClassAssertion(owl:Thing :i)"))
	assert.Subset(t, got, []string{":p a DatatypeProperty", ":q a DatatypeProperty", ":i a NamedIndividual"})
	assert.NotContains(t, got, "Thing a Class")
}

func TestFaults(t *testing.T) {
	for axiom, want := range map[string]string{
		"SubClassOf(:A)":                 "doc:2:1: SubClassOf lacks a class as argument 2",
		"SubClassOf(:A :B :C)":           "doc:2:1: SubClassOf has too many arguments",
		`SubClassOf(:A "B")`:             "doc:2:1: argument 2 of SubClassOf is a literal, not a class",
		"SubClassOf(:Ä x:B)":             `doc:2:15: the prefix of "x:B" is not declared`,
		"SubclassOf(:A :B)":              `doc:2:1: expected a construct of OWL 2 or a name with a prefix, found "SubclassOf"`,
		"Class(:A)":                      "doc:2:1: expected an axiom, found a class",
		"SubClassOf(:A :B":               `doc:2:18: expected a name, a literal, a construct or ")", found the end of the file`,
		`Annotation(rdfs:label "A`:       "doc:2:23: this string is never closed",
		") SubClassOf(:A :B":             `doc:2:3: expected nothing after the ontology, found "SubClassOf"`,
		"ObjectMinCardinality(-1 :p :A)": `doc:2:22: the cardinality "-1" is not a whole number`,
	} {
		assert.EqualError(t, syntaxtest.Read(functional.Format(), document(axiom)).Err, want)
	}
}

func FuzzRead(f *testing.F) {
	syntaxtest.Fuzz(f, functional.Format(), syntaxtest.Fixture(f, "orchard.ofn"),
		document(`SubClassOf(Annotation(:p _:x) :A DataHasValue(:p "1"^^xsd:int))`))
}
