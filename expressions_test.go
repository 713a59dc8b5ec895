package iliads_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
)

func readAxioms(t *testing.T, name, axioms string) *iliads.Ontology {
	t.Helper()
	o, err := iliads.Read(t.Context(), strings.NewReader("Prefix(:=<urn:"+name+":>) Prefix(skos:=<http://www.w3.org/2004/02/skos/core#>) Ontology("+axioms+")"),
		name+".ofn", iliads.LoadOptions{})
	require.NoError(t, err)
	return o
}

// edoalCells reads cells written as "entity1 | relation | entity2 | measure".
func edoalCells(t *testing.T, cells ...string) *alignment.Alignment {
	t.Helper()
	text := `<rdf:RDF xmlns="http://knowledgeweb.semanticweb.org/heterogeneity/alignment#" xmlns:e="http://ns.inria.org/edoal/1.0/#"
		xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><Alignment>`
	for _, cell := range cells {
		parts := strings.Split(cell, " | ")
		text += "<map><Cell><entity1>" + parts[0] + "</entity1><entity2>" + parts[2] + "</entity2><relation>" + parts[1] +
			"</relation><measure>" + parts[3] + "</measure></Cell></map>"
	}
	return readCells(t, text+"</Alignment></rdf:RDF>")
}

func readCells(t *testing.T, text string) *alignment.Alignment {
	t.Helper()
	a, err := alignment.Read(t.Context(), strings.NewReader(text), "cells.rdf", alignment.ReadOptions{})
	require.NoError(t, err)
	return a
}

func named(iri string) string { return `<e:Class rdf:about="urn:` + iri + `"/>` }

func restricted(kind, attribute, rest string) string {
	return "<e:Attribute" + kind + "Restriction><e:onAttribute>" + attribute + "</e:onAttribute>" + rest + "</e:Attribute" + kind + "Restriction>"
}

func compared(comparator, value string) string {
	return `<e:comparator rdf:resource="http://ns.inria.org/edoal/1.0/#` + comparator + `"/><e:value>` + value + "</e:value>"
}

const (
	pets = `SubClassOf(:Owner ObjectSomeValuesFrom(:owns :Dog)) SubClassOf(:Owner ObjectMaxCardinality(1 :owns)) DisjointClasses(:Dog :Cat)
		SubClassOf(:Owner DataHasValue(:age "30"^^xsd:integer)) FunctionalDataProperty(:age) ClassAssertion(:Cat :tom)
		SubClassOf(:Dog ObjectAllValuesFrom(ObjectInverseOf(:owns) :Owner))`
	keepers = "Declaration(Class(:Keeper))"
	owns    = `<e:Relation rdf:about="urn:b:owns"/>`
	age     = `<e:Property rdf:about="urn:b:age"/>`
)

func TestCheckReadsClassExpressions(t *testing.T) {
	source, target := readAxioms(t, "a", keepers), readAxioms(t, "b", pets)
	number := func(n string) string {
		return `<e:Literal e:type="http://www.w3.org/2001/XMLSchema#integer" e:string="` + n + `"/>`
	}
	not := func(class string) string { return "<e:Class><e:not>" + class + "</e:not></e:Class>" }
	there := "<e:Relation><e:compose>" + owns + "<e:Relation><e:inverse>" + owns + "</e:inverse></e:Relation></e:compose></e:Relation>"
	for expression, conflicts := range map[string]bool{
		not(named("b:Owner")): true,
		"<e:Class><e:and>" + named("b:Dog") + named("b:Cat") + "</e:and></e:Class>":                 true,
		"<e:Class><e:or>" + named("b:Dog") + named("b:Cat") + "</e:or></e:Class>":                   false,
		restricted("Domain", owns, "<e:class>"+named("b:Cat")+"</e:class>"):                         true,
		restricted("Domain", owns, "<e:exists>"+named("b:Dog")+"</e:exists>"):                       false,
		restricted("Domain", there, "<e:exists>"+not(named("b:Owner"))+"</e:exists>"):               true,
		restricted("Occurence", owns, compared("greater-than", "1")):                                true,
		restricted("Occurence", owns, compared("greater-than", number("0"))):                        false,
		restricted("Value", owns, compared("equals", `<e:Instance rdf:about="urn:b:tom"/>`)):        true,
		restricted("Value", age, compared("less-than", number("30"))):                               true,
		restricted("Value", age, compared("equals", number("30"))):                                  false,
		restricted("Type", age, `<e:datatype>http://www.w3.org/2001/XMLSchema#string</e:datatype>`): true,
	} {
		a := edoalCells(t, named("a:Keeper")+" | &lt; | "+named("b:Owner")+" | 1", named("a:Keeper")+" | &lt; | "+expression+" | 0.5")
		report, err := iliads.Check(t.Context(), source, target, a)
		require.NoError(t, err)
		assert.Empty(t, report.Undecided, expression)
		require.Equal(t, conflicts, len(report.Conflicts) > 0, expression)
		if conflicts {
			assert.Equal(t, []string{"urn:a:Keeper"}, report.Conflicts[0].Unsatisfiable, expression)
		}

		var merged bytes.Buffer
		require.NoError(t, iliads.Merge(t.Context(), &merged, source, target, a, "turtle"))
		union, err := iliads.Read(t.Context(), &merged, "merged.ttl", iliads.LoadOptions{})
		require.NoError(t, err)
		report, err = iliads.Check(t.Context(), union, nil, nil)
		require.NoError(t, err)
		assert.Equal(t, conflicts, len(report.Conflicts) > 0, "merged: %s", expression)
	}
}

func TestRepairRemovesAndKeepsComplexCells(t *testing.T) {
	source, target := readAxioms(t, "a", keepers), readAxioms(t, "b", pets)
	good := named("a:Keeper") + " | = | " + restricted("Domain", owns, "<e:exists>"+named("b:Dog")+"</e:exists>") + " | 0.9"
	bad := named("a:Keeper") + " | &lt; | " + restricted("Domain", owns, "<e:all>"+named("b:Cat")+"</e:all>") + " | 0.4"
	result, removals, err := iliads.Repair(t.Context(), source, target, edoalCells(t, bad, good))
	require.NoError(t, err)
	require.Len(t, removals, 1)
	assert.Equal(t, "(owns only Cat)", removals[0].Target.Label)
	var text bytes.Buffer
	require.NoError(t, alignment.Write(&text, &result.Alignment, alignment.FormatAlignment))
	assert.Equal(t, edoalCells(t, good).Complex, readCells(t, text.String()).Complex)
}

func TestCellsThatNoBridgeCarries(t *testing.T) {
	source, target := readAxioms(t, "a", keepers), readAxioms(t, "b", pets)
	report, err := iliads.Check(t.Context(), source, target,
		edoalCells(t, named("a:Keeper")+" | = | "+named("b:Owner")+" | 1", named("a:Keeper")+" | % | "+named("b:Owner")+" | 1"))
	require.NoError(t, err)
	assert.NotEmpty(t, report.Conflicts)

	report, err = iliads.Check(t.Context(), source, target, edoalCells(t, owns+" | = | <e:Relation><e:transitive>"+owns+"</e:transitive></e:Relation> | 1"))
	require.NoError(t, err)
	assert.Nil(t, report.Consistent)
	require.Len(t, report.Undecided, 1)
	assert.Contains(t, report.Undecided[0], "urn:b:owns = an expression")
}
