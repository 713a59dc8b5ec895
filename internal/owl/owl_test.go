package owl_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/owl/owltest"
	"github.com/iliads/iliads/internal/testenv"
)

func locals(o *owl.Ontology, entities []owl.ID) (names []string) {
	for _, e := range entities {
		names = append(names, o.LocalName(e))
	}
	return names
}

func TestUndeclaredEntitiesAreRecognisedByUse(t *testing.T) {
	o := owltest.Parse(t, "o", `
		:Cat rdfs:subClassOf :Animal . :tom a :Cat ; :chases :jerry ; :age 3 .
		:weight rdfs:range xsd:decimal . :netWeight rdfs:subPropertyOf :weight .
		:poetry skos:broader :literature .`)
	for name, kind := range map[string]owl.Kind{
		"Cat": owl.Class, "Animal": owl.Class, "poetry": owl.Class, "tom": owl.Individual, "jerry": owl.Individual,
		"chases": owl.ObjectProperty, "age": owl.DataProperty, "weight": owl.DataProperty, "netWeight": owl.DataProperty,
	} {
		assert.Equal(t, kind, o.Kind(owltest.Find(t, o, name)), name)
	}
	poetry := owltest.Find(t, o, "poetry")
	assert.True(t, o.Is(poetry, owl.Concept))
	assert.Equal(t, []string{"literature"}, locals(o, o.Parents(poetry)))
	assert.False(t, o.Is(owltest.Find(t, o, "jerry"), owl.Described))
}

func TestExpressionsAndViews(t *testing.T) {
	o := owltest.Parse(t, "o", `
		:Valve owl:equivalentClass [ owl:intersectionOf ( :Flap [ owl:onProperty :partOf ; owl:someValuesFrom :Heart ] ) ] .
		:partOf a owl:ObjectProperty , owl:TransitiveProperty ; owl:inverseOf :hasPart ; rdfs:domain [ owl:unionOf ( :Flap :Heart ) ] .
		:Heart rdfs:subClassOf [ owl:onProperty :hasPart ; owl:cardinality 4 ] ; owl:disjointWith :Flap .`)
	valve, partOf := owltest.Find(t, o, "Valve"), owltest.Find(t, o, "partOf")
	assert.Equal(t, []string{"Flap"}, locals(o, o.Parents(valve)))
	assert.Equal(t, []owl.Link{{Property: partOf, Entity: owltest.Find(t, o, "Heart")}}, o.Links(valve))
	assert.Equal(t, []string{"Flap", "Heart"}, locals(o, o.Domains(partOf)))
	assert.Equal(t, []string{"hasPart"}, locals(o, o.Inverses(partOf)))
	assert.True(t, o.Is(partOf, owl.Transitive))
	assert.Len(t, o.Axioms(), 6)
	assert.Empty(t, o.Skipped())
}

func TestNamesComeFromLabelsSynonymsAndTheirNodes(t *testing.T) {
	o := owltest.Parse(t, "o", `@prefix obo: <http://www.geneontology.org/formats/oboInOwl#> .
		:C1 a owl:Class ; rdfs:label "Herz"@de , "heart"@en ; obo:hasRelatedSynonym :n1 ; obo:hasDefinition :n2 ; owl:deprecated true .
		:n1 rdfs:label "ticker" . :n2 rdfs:label "A pump." .`)
	require.Equal(t, 1, o.Len(), "the nodes of synonyms are no entities")
	var names []string
	for _, n := range o.Names(0) {
		names = append(names, o.Text(n.Value))
	}
	assert.Equal(t, []string{"Herz", "heart", "ticker"}, names)
	assert.Equal(t, "heart", o.Label(0))
	assert.Equal(t, "A pump.", o.Text(o.Notes(0)[0].Value))
	assert.True(t, o.Is(0, owl.Deprecated))
}

func TestWhatTheModelLacksIsCounted(t *testing.T) {
	o := owltest.Parse(t, "o", `:p a owl:ObjectProperty ; owl:propertyChainAxiom :p .
		:A rdfs:subClassOf _:loop . _:loop owl:complementOf _:loop .`)
	assert.Equal(t, []owl.Skipped{
		{Construct: "circular class expression", Count: 1, Logical: true},
		{Construct: "malformed list", Count: 1, Logical: true},
	}, o.Skipped())
}

func TestTheOrderOfStatementsChangesNothing(t *testing.T) {
	statements := []string{
		`:A rdfs:subClassOf [ owl:onProperty :p ; owl:someValuesFrom :B ] .`, `:B rdfs:subClassOf [ owl:unionOf ( :A :C ) ] .`,
		`:x a :A ; :p [ a :B ; :q "one" ] .`, `:y :p [ a :C ; :q "two" ] .`, `:C rdfs:label "sea" , "see" .`, `:p a owl:FunctionalProperty .`,
	}
	describe := func(statements []string) string {
		o := owltest.Parse(t, "o", strings.Join(statements, "\n"))
		return fmt.Sprint(o.Graph().Triples(), o.Axioms())
	}
	want := describe(statements)
	testenv.Property(t, func(r *rapid.T) {
		require.Equal(r, want, describe(rapid.Permutation(statements).Draw(r, "order")))
	})
}

func TestLocalName(t *testing.T) {
	for iri, want := range map[string]string{
		"http://e.org/o#A": "A", "http://e.org/a/B/": "B", "urn:x:C": "C", "http://e.org/caf%C3%A9": "café", "http://e.org/100%": "100%",
	} {
		assert.Equal(t, want, owl.LocalName(iri))
	}
}
