package obo_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/internal/syntax/syntaxtest"
	"github.com/iliads/iliads/owl/internal/syntax/obo"
)

func TestMapping(t *testing.T) {
	assert.Subset(t, syntaxtest.Statements(t, obo.Format(), syntaxtest.Fixture(t, "orchard.obo")), []string{
		"obo:orchard.owl a Ontology", "obo:orchard.owl versionIRI obo:orchard/2/orchard.owl", ":1 disjointUnionOf (:2 :3)",
		":1 a Class", `:1 label "fruit, ripe"`, `:1 oio:hasNarrowSynonym "pome"`, `:1 oio:hasExactSynonym "crop"`, `:1 oio:hasDbXref "SHOP:9"`,
		`[a Axiom; annotatedProperty obo:IAO_0000115; annotatedSource :1; annotatedTarget "What a \"tree\" bears! {all}"; ` +
			`oio:hasDbXref "BOOK:1"; oio:hasDbXref "URL:a,b"]`,
		`[a Axiom; annotatedProperty oio:hasNarrowSynonym; annotatedSource :1; annotatedTarget "pome"; oio:source "survey"]`,
		":1 subClassOf obo:PO_0009001", ":1 subClassOf [a Restriction; onProperty obo:BFO_0000050; someValuesFrom :4]",
		`:1 subClassOf [a Restriction; onClass :5; onProperty obo:BFO_0000050; qualifiedCardinality "1"^^xsd:nonNegativeInteger]`,
		":1 obo:orchard#seen_in :5", "obo:orchard#seen_in a AnnotationProperty",
		`:2 label "N-{2-amino}acid 5\" {x}"`, `:2 deprecated "true"^^xsd:boolean`, `:2 :weight "3"^^xsd:integer`,
		":2 equivalentClass [a Class; intersectionOf (:1 [a Restriction; onProperty obo:orchard#grows_on; someValuesFrom :4])]",
		"[a Class; intersectionOf (:2 [a Restriction; onProperty obo:BFO_0000050; someValuesFrom :5]); subClassOf :3]",
		":6 a :4", ":6 obo:orchard#grows_on :7", "obo:BFO_0000050 a TransitiveProperty", "obo:orchard#grows_on domain :1",
		"obo:orchard#grows_on propertyChainAxiom (obo:orchard#grows_on obo:BFO_0000050)",
	})
}

func TestLineEndsAndContinuations(t *testing.T) {
	document := "[Term]\nid: a\nname: long \\\nname\\\\\nis_a: b\n"
	for _, end := range []string{"\n", "\r\n", "\r"} {
		got := syntaxtest.Statements(t, obo.Format(), strings.ReplaceAll(document, "\n", end))
		assert.Subset(t, got, []string{`:a label "long name\\"`, ":a subClassOf :b"})
	}
}

func TestFaults(t *testing.T) {
	for document, want := range map[string]string{
		"[Term]\nname: a":                     "doc:1:1: this stanza has no id",
		"[Term]\nid: a\n\nid: b":              "doc:1:1: this stanza has two ids; a line such as [Term] may be missing",
		"[Term]\nid: a\nname a":               `doc:3:1: expected "tag: value" or a stanza such as [Term], found "name a"`,
		"[Term]\nid: a\nrelationship: p":      "doc:3:1: relationship takes 2 identifiers, not 1",
		"owl-axioms: Ontology(\\nClass(<a>))": "doc:1:1: in line 2 of owl-axioms: expected an axiom, found a class",
	} {
		assert.EqualError(t, syntaxtest.Read(obo.Format(), document).Err, want)
	}
}

func FuzzRead(f *testing.F) { syntaxtest.Fuzz(f, obo.Format(), syntaxtest.Fixture(f, "orchard.obo")) }
