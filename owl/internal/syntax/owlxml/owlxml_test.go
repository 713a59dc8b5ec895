package owlxml_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/internal/syntax/syntaxtest"
	"github.com/iliads/iliads/owl/internal/syntax/functional"
	"github.com/iliads/iliads/owl/internal/syntax/owlxml"
)

func document(content string) string {
	return `<Ontology xmlns="http://www.w3.org/2002/07/owl#" ontologyIRI=""><Prefix name="" IRI="#"/>` + "\n" + content + "</Ontology>"
}

// cases pairs elements with the same axioms in functional syntax.
var cases = map[string]string{
	`<SubClassOf><Annotation><AnnotationProperty abbreviatedIRI="rdfs:seeAlso"/><IRI> #B </IRI></Annotation><Class IRI="#A"/>
	<ObjectMaxCardinality cardinality="2"><ObjectProperty abbreviatedIRI=":p"/><Class IRI="#B"/></ObjectMaxCardinality></SubClassOf>`: `
		SubClassOf(Annotation(rdfs:seeAlso :B) :A ObjectMaxCardinality(2 :p :B))`,
	`<AnnotationAssertion xml:lang="de"><AnnotationProperty IRI="#n"/><AbbreviatedIRI>:A</AbbreviatedIRI>
	<Literal datatypeIRI="http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral"> a@b &amp; <![CDATA[<c>]]></Literal></AnnotationAssertion>`: `
		AnnotationAssertion(:n :A " a@b & <c>"@de)`,
	`<DatatypeDefinition><Datatype IRI="#T"/><DatatypeRestriction><Datatype abbreviatedIRI="xsd:string"/>
	<FacetRestriction facet="http://www.w3.org/2001/XMLSchema#pattern"><Literal>a*</Literal></FacetRestriction>
	</DatatypeRestriction></DatatypeDefinition>`: `DatatypeDefinition(:T DatatypeRestriction(xsd:string xsd:pattern "a*"))`,
	`<HasKey><Class IRI="#A"/><ObjectProperty IRI="#p"/><DataProperty IRI="#q"/></HasKey>`:             "HasKey(:A (:p) (:q))",
	`<ClassAssertion xml:base="x/"><Class IRI="A"/><AnonymousIndividual nodeID="i"/></ClassAssertion>`: "ClassAssertion(<x/A> _:i)",
	`<Import>other</Import><Declaration><NamedIndividual IRI="#i"/></Declaration>`:                     "Import(<other>) Declaration(NamedIndividual(:i))",
}

func TestElementsMeanWhatFunctionalSyntaxDoes(t *testing.T) {
	for elements, axioms := range cases {
		want := syntaxtest.Statements(t, functional.Format(), "Prefix(:=<#>) Ontology(<>"+axioms+")")
		assert.Equal(t, want, syntaxtest.Statements(t, owlxml.Format(), document(elements)), elements)
	}
}

func TestLeavesRDFXMLAlone(t *testing.T) {
	assert.False(t, owlxml.Format().Sniff([]byte(
		`<Ontology xmlns="http://www.w3.org/2002/07/owl#" xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" r:about=""/>`)))
}

func TestFaults(t *testing.T) {
	for content, want := range map[string]string{
		`<Subclass/>`: "doc:2:1: <Subclass> is not a construct of OWL 2",
		`<SubClassOf><Class IRI="#A"/><DataProperty IRI="#p"/></SubClassOf>`: "doc:2:54: argument 2 of SubClassOf is a data property, not a class",
		`<Declaration><Class/></Declaration>`:                                "doc:2:14: Class lacks a class as argument 1",
		`<Declaration>A</Declaration>`:                                       `doc:2:14: expected an element, found the text "A"`,
	} {
		assert.EqualError(t, syntaxtest.Read(owlxml.Format(), document(content)).Err, want)
	}
}

func FuzzRead(f *testing.F) {
	var seeds []string
	for elements := range cases {
		seeds = append(seeds, document(elements))
	}
	syntaxtest.Fuzz(f, owlxml.Format(), seeds...)
}
