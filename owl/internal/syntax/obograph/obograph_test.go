package obograph_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/internal/syntax/syntaxtest"
	"github.com/iliads/iliads/owl/internal/syntax/obograph"
)

func TestMapping(t *testing.T) {
	got := syntaxtest.Statements(t, obograph.Format(), syntaxtest.Fixture(t, "orchard.json"))
	assert.Subset(t, got, []string{
		syntaxtest.Base + " versionIRI :2", "obo:X_1 a Class", `obo:X_1 label "fruit"`, `obo:X_1 obo:IAO_0000115 "What a tree bears."`,
		`obo:X_1 oio:hasExactSynonym "crop"`, `obo:X_1 oio:hasDbXref "SHOP:9"`, `obo:X_1 comment "Sweet."`, `obo:X_1 :by "hand"`,
		`obo:X_1 deprecated "true"^^xsd:boolean`, "obo:X_1 subClassOf obo:X_2", "obo:X_1 equivalentClass obo:Y_1",
		"obo:X_1 subClassOf [a Restriction; onProperty :on; someValuesFrom obo:X_3]",
		"obo:X_4 equivalentClass [a Class; intersectionOf (obo:X_1 [a Restriction; onProperty :on; someValuesFrom obo:X_5])]",
		":on subPropertyOf :near", ":on domain obo:X_1", ":on range obo:X_3", ":near propertyChainAxiom (:on :near)",
		":elder a obo:X_3", ":elder :near :gate",
	})
	assert.NotContains(t, got, "obo:X_6 a Class", "half a definition defines nothing")
}

func TestFaults(t *testing.T) {
	for document, want := range map[string]string{
		`{"graphs": [{"nodes": [{"id": "a"}, {"lbl": "b"}]}]}`: `doc: member 2 of "nodes" has no "id"`,
		"{\"graphs\":\n 1}":   `doc:2:2: the value of "Graphs" cannot be a JSON number`,
		"{\"graphs\":\n [,]}": "doc:2:3: invalid character ',' looking for beginning of value",
		`{"graphs": [`:        "doc:1:12: unexpected end of JSON input",
		`{"graphs": []} {}`:   "doc:1:16: invalid character '{' after top-level value",
	} {
		assert.EqualError(t, syntaxtest.Read(obograph.Format(), document).Err, want)
	}
}

func FuzzRead(f *testing.F) {
	syntaxtest.Fuzz(f, obograph.Format(), syntaxtest.Fixture(f, "orchard.json"))
}
