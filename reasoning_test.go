package iliads_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/testenv"
)

// sharedRows reads a table of the benchmark material, without its header.
func sharedRows(t *testing.T, parts ...string) (folder string, rows [][]string) {
	t.Helper()
	path := testenv.Shared(t, parts...)
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	reader := csv.NewReader(bytes.NewReader(text))
	reader.Comma = '\t'
	rows, err = reader.ReadAll()
	require.NoError(t, err)
	return filepath.Dir(path), rows[1:]
}

func TestCheckOnTheW3CSuite(t *testing.T) {
	folder, rows := sharedRows(t, "w3c", "owl-tests", "cases.tsv")
	var undecided []string
	cases := map[string]int{}
	for _, row := range rows {
		name, kind, level, premise, base, imports := row[0], row[1], row[2], row[3], row[5], row[6]
		// The case left out by name assumes a reasoner that lacks rdf:XMLLiteral.
		if !strings.HasSuffix(kind, "consistency") || level == "Full" || imports != "" || name == "miscellaneous-205" {
			continue
		}
		o, err := iliads.Load(t.Context(), filepath.Join(folder, premise), iliads.LoadOptions{Base: base})
		require.NoError(t, err, name)
		report, err := iliads.Check(t.Context(), o, nil, nil)
		require.NoError(t, err, name)
		if cases[level]++; report.Consistent == nil {
			undecided = append(undecided, name)
		} else {
			assert.Equal(t, kind == "consistency", *report.Consistent, name)
		}
	}
	t.Logf("cases by level: %v", cases)
	assert.Equal(t, []string{"I5.8-002", "I5.8-012", "description-logic-909"}, undecided, "docs/reasoning.md gives the reasons")
}

func TestCheckOnTheW3CSuiteOfOWL2(t *testing.T) {
	folder, rows := sharedRows(t, "w3c", "owl2-tests", "cases.tsv")
	var undecided []string
	for _, row := range rows {
		name, kind, premise := row[0], row[1], row[3]
		if !strings.HasSuffix(kind, "consistency") {
			continue
		}
		o, err := iliads.Load(t.Context(), filepath.Join(folder, premise), iliads.LoadOptions{})
		require.NoError(t, err, name)
		report, err := iliads.Check(t.Context(), o, nil, nil)
		require.NoError(t, err, name)
		if report.Consistent == nil {
			undecided = append(undecided, name)
		} else {
			assert.Equal(t, kind == "consistency", *report.Consistent, name)
		}
	}
	assert.Equal(t, []string{"New-Feature-Rational-002", "New-Feature-Rational-003", "WebOnt-description-logic-661"}, undecided,
		"docs/reasoning.md gives the reasons")
}

func TestPublishedOntologiesAreDecided(t *testing.T) {
	folder, rows := sharedRows(t, "ontologies", "PROVENANCE.tsv")
	require.NotEmpty(t, rows)
	for _, row := range rows {
		o, err := iliads.Load(t.Context(), filepath.Join(folder, row[0]), iliads.LoadOptions{})
		require.NoError(t, err)
		report, err := iliads.Check(t.Context(), o, nil, nil)
		require.NoError(t, err)
		assert.Equal(t, &iliads.Report{Consistent: new(true)}, report, row[0])
	}
}

func TestExpressivePairsStayWithinTheBudget(t *testing.T) {
	for _, track := range []string{"envo-sweet", "units", "mse"} {
		eachSharedPair(t, track, func(t *testing.T, p sharedPair) {
			result, err := iliads.Align(t.Context(), p.source, p.target, iliads.Options{OmitEvidence: true})
			require.NoError(t, err)
			assert.NotContains(t, strings.Join(result.Notes, "\n"), "budget")
		})
	}
}

func TestNothingLogicalIsDroppedUnseen(t *testing.T) {
	const header = `@prefix : <urn:o:> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
		@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
		@prefix swrl: <http://www.w3.org/2003/11/swrl#> . :A owl:disjointWith :B . `
	const rule = `:r a owl:ObjectProperty . [] a swrl:Imp ; swrl:body ( [ a swrl:IndividualPropertyAtom ; swrl:propertyPredicate :r ] ) . `
	const small = `:Small a rdfs:Datatype ; owl:equivalentClass [ a rdfs:Datatype ; owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:maxInclusive 9 ] ) ] .
		:size a owl:DatatypeProperty ; rdfs:range :Small . `
	for triples, consistent := range map[string]*bool{
		`:x a skos:Concept , :A , :B .`:                                                            new(false),
		`:x a skos:Collection , :A , :B .`:                                                         new(false),
		`:x a skos:Concept , :A . :y a :B ; skos:broader :x .`:                                     new(true),
		`:topic rdfs:range skos:Concept . skos:Concept owl:disjointWith :A . :x :topic [ a :A ] .`: new(false),
		`skos:broader rdfs:domain :A ; rdfs:range :B . :x skos:broader :y . :y skos:broader :z .`:  new(false),
		`:p a owl:ObjectProperty ; rdfs:domain :A . :x a skos:Concept , :B ; :p :y .`:              new(false),
		`:kind rdfs:range rdfs:Class . :x :kind :y .`:                                              new(true),
		`:x a [ owl:onProperty rdfs:label ; owl:maxCardinality 1 ] ; rdfs:label "a" , "b" .`:       new(false),
		`:x owl:bottomDataProperty 1 .`:                                                            new(false),
		`:x a [ owl:onProperty owl:topObjectProperty ; owl:allValuesFrom :A ] . :y a :B .`:         new(false),
		small + `:x :size 9 .`:  new(true),
		small + `:x :size 10 .`: new(false),
		`:id a owl:DatatypeProperty , owl:InverseFunctionalProperty . :x a :A .`:  new(true),
		`:id a owl:DatatypeProperty , owl:InverseFunctionalProperty . :x :id 1 .`: nil,
		rule + `:x a :A .`:  new(true),
		rule + `:x :r :y .`: nil,
	} {
		o, err := iliads.Read(t.Context(), strings.NewReader(header+triples), "o.ttl", iliads.LoadOptions{})
		require.NoError(t, err)
		report, err := iliads.Check(t.Context(), o, nil, nil)
		require.NoError(t, err)
		assert.Equal(t, consistent, report.Consistent, triples)
	}
}

func TestAPairThatLeavesOWL2DLIsKeptOutOrWarnedOf(t *testing.T) {
	source, target := readAxioms(t, "a", "TransitiveObjectProperty(:partOf)"), readAxioms(t, "b", "FunctionalObjectProperty(:partOf)")
	explanation, err := iliads.Explain(t.Context(), source, target, "partOf", "partOf", iliads.Options{})
	require.NoError(t, err)
	assert.Contains(t, fmt.Sprint(explanation), "outside OWL 2 DL")

	report, err := iliads.Check(t.Context(), source, target, &alignment.Alignment{Correspondences: []alignment.Correspondence{
		{Source: alignment.Entity{IRI: "urn:a:partOf"}, Target: alignment.Entity{IRI: "urn:b:partOf"}, Relation: alignment.Equivalent},
	}})
	require.NoError(t, err)
	require.Len(t, report.Notes, 1)
	assert.Contains(t, report.Notes[0], "outside OWL 2 DL if a:partOf = b:partOf")
}

// sharedPair is a case of a benchmark track.
type sharedPair struct {
	paths          [2]string
	source, target *iliads.Ontology
}

func eachSharedPair(t *testing.T, track string, test func(t *testing.T, p sharedPair)) {
	folder, rows := sharedRows(t, "tracks", track, "tasks.tsv")
	for _, row := range rows {
		t.Run(track+"/"+row[0], func(t *testing.T) {
			p := sharedPair{paths: [2]string{filepath.Join(folder, row[1]), filepath.Join(folder, row[2])}}
			var err error
			p.source, p.target, err = iliads.LoadPair(t.Context(), p.paths[0], p.paths[1], iliads.LoadOptions{})
			require.NoError(t, err)
			test(t, p)
		})
	}
}

// equalNames pairs the entities of one kind whose local names differ in case at most.
func (p sharedPair) equalNames(t *testing.T) *alignment.Alignment {
	var sides [2]*owl.Ontology
	for s, path := range p.paths {
		var err error
		sides[s], err = load.Ontology(t.Context(), path, load.Options{})
		require.NoError(t, err)
	}
	a := &alignment.Alignment{}
	for l := range owl.ID(sides[0].Len()) {
		for r := range sides[1].All(sides[0].Kind(l)) {
			if strings.EqualFold(sides[0].LocalName(l), sides[1].LocalName(r)) {
				a.Correspondences = append(a.Correspondences, alignment.Correspondence{
					Source: alignment.Entity{IRI: sides[0].IRI(l)}, Target: alignment.Entity{IRI: sides[1].IRI(r)},
					Relation: alignment.Equivalent, Confidence: 1,
				})
			}
		}
	}
	return a
}

// eachRepair repairs the name-equality alignment of each conference pair, and asks a
// judge about the result and about the result with each removed pair put back.
func eachRepair(t *testing.T, coherent func(*testing.T, sharedPair, *alignment.Alignment) bool) {
	eachSharedPair(t, "conference", func(t *testing.T, p sharedPair) {
		given := p.equalNames(t)
		result, removals, err := iliads.Repair(t.Context(), p.source, p.target, given)
		require.NoError(t, err)
		assert.Len(t, given.Correspondences, len(result.Correspondences)+len(removals))
		assert.True(t, coherent(t, p, &result.Alignment))
		for _, r := range removals {
			restored := &alignment.Alignment{Correspondences: append(slices.Clone(result.Correspondences), r.Correspondence)}
			assert.False(t, coherent(t, p, restored), r.Conflict.Summary)
		}
	})
}

func TestRepairOfEqualNames(t *testing.T) {
	eachRepair(t, func(t *testing.T, p sharedPair, a *alignment.Alignment) bool {
		report, err := iliads.Check(t.Context(), p.source, p.target, a)
		require.NoError(t, err)
		require.Empty(t, report.Undecided)
		return len(report.Conflicts) == 0
	})
}

func TestReasoningRefusesMissingInputs(t *testing.T) {
	o, err := iliads.Read(t.Context(), strings.NewReader("<urn:a> a <urn:A> ."), "a.ttl", iliads.LoadOptions{})
	require.NoError(t, err)
	_, err = iliads.Check(t.Context(), o, o, nil)
	require.ErrorContains(t, err, "need an alignment")
	_, _, err = iliads.Repair(t.Context(), o, nil, nil)
	require.ErrorContains(t, err, "an ontology is missing")
	require.ErrorContains(t, iliads.Merge(t.Context(), &bytes.Buffer{}, o, o, &alignment.Alignment{}, "obo"), `"obo" is not one of`)
}
