package iliads_test

import (
	"bytes"
	"context"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/syntax/turtle"
	"github.com/iliads/iliads/internal/testenv"
)

// structuralMethods holds each way of matching by structure.
var structuralMethods = map[string]iliads.Options{
	"auto": {}, "flood": {Structure: "flood"}, "propagate": {Structure: "propagate"},
	"flooding": {Profile: "flooding"}, "propagation": {Profile: "propagation"},
}

// scoreBenchmark scores the named cases of benchmark2008, or all if none is named.
func scoreBenchmark(t *testing.T, opts iliads.Options, cases ...string) *eval.SuiteReport {
	t.Helper()
	suite, err := eval.LoadSuite(testenv.Shared(t, "tracks", "benchmark2008"))
	require.NoError(t, err)
	suite.Cases = slices.DeleteFunc(suite.Cases, func(c eval.Case) bool { return len(cases) > 0 && !slices.Contains(cases, c.Name) })
	report, err := suite.Run(t.Context(), func(ctx context.Context, c eval.Case) (eval.Found, error) {
		result, err := alignLocations(ctx, c.Source, c.Target, opts)
		if err != nil {
			return eval.Found{}, err
		}
		return eval.Found{Alignment: &result.Alignment}, nil
	})
	require.NoError(t, err)
	require.Zero(t, report.Failed)
	return report
}

func alignLocations(ctx context.Context, source, target string, opts iliads.Options) (*iliads.Result, error) {
	left, right, err := iliads.LoadPair(ctx, source, target, iliads.LoadOptions{})
	if err != nil {
		return nil, err
	}
	return iliads.Align(ctx, left, right, opts)
}

func benchmarkOntology(t *testing.T, name string) string {
	t.Helper()
	return testenv.Shared(t, "tracks", "benchmark2008", name, "onto.rdf")
}

func TestBenchmarkWithoutFlags(t *testing.T) {
	assert.GreaterOrEqual(t, scoreBenchmark(t, iliads.Options{OmitEvidence: true}).Micro.F1, 0.92)
}

func TestAnUnrelatedOntologyGivesAtMostThreePairs(t *testing.T) {
	result, err := alignLocations(t.Context(), benchmarkOntology(t, "101"), benchmarkOntology(t, "102"), iliads.Options{})
	require.NoError(t, err)
	assert.LessOrEqual(t, len(result.Correspondences), 3)
}

func TestHybridPropagationReachesThePublishedFigure(t *testing.T) {
	assert.GreaterOrEqual(t, scoreBenchmark(t, iliads.Options{Profile: "propagation"}, "248").Micro.F1, 0.83)
}

// withShuffledTriples loads an ontology from its triples in a random order.
func withShuffledTriples(t *testing.T, location string, seed uint64) *iliads.Ontology {
	t.Helper()
	model, err := load.Ontology(t.Context(), location, load.Options{})
	require.NoError(t, err)
	var triples bytes.Buffer
	require.NoError(t, turtle.WriteNTriples(&triples, model.Graph()))
	lines := slices.Collect(strings.Lines(triples.String()))
	rand.New(rand.NewPCG(seed, 0)).Shuffle(len(lines), func(i, j int) { lines[i], lines[j] = lines[j], lines[i] })
	o, err := iliads.Read(t.Context(), strings.NewReader(strings.Join(lines, "")), "shuffled.nt", iliads.LoadOptions{})
	require.NoError(t, err)
	return o
}

func TestShufflingTriplesChangesNoStructuralResult(t *testing.T) {
	for _, target := range []string{"248", "258-8"} {
		var inputs [2][2]*iliads.Ontology
		for seed := range uint64(2) {
			inputs[seed] = [2]*iliads.Ontology{
				withShuffledTriples(t, benchmarkOntology(t, "101"), seed), withShuffledTriples(t, benchmarkOntology(t, target), seed),
			}
		}
		for name, opts := range structuralMethods {
			first, err := iliads.Align(t.Context(), inputs[0][0], inputs[0][1], opts)
			require.NoError(t, err)
			second, err := iliads.Align(t.Context(), inputs[1][0], inputs[1][1], opts)
			require.NoError(t, err)
			assert.NotEmpty(t, first.Correspondences, "%s on %s", name, target)
			assert.Equal(t, first.Correspondences, second.Correspondences, "%s on %s", name, target)
		}
	}
}

// localPairs aligns two files, and returns the pairs as "source=target" in local names.
func localPairs(t *testing.T, source, target string, opts iliads.Options) []string {
	t.Helper()
	result, err := alignLocations(t.Context(), source, target, opts)
	require.NoError(t, err)
	var pairs []string
	for _, c := range result.Correspondences {
		pairs = append(pairs, owl.LocalName(c.Source.IRI)+"="+owl.LocalName(c.Target.IRI))
	}
	return pairs
}

func TestFloodingAlignsXMLSchemaWithEachSQLDialect(t *testing.T) {
	for _, dialect := range []string{"postgresql", "mysql", "sqlite"} {
		dump := filepath.Join("owl", "internal", "syntax", "sqlddl", "testdata", dialect+".sql")
		pairs := localPairs(t, filepath.Join("testdata", "structure", "catalogue.xsd"), dump, iliads.Options{Profile: "flooding"})
		assert.Subset(t, pairs, []string{"Writer=author", "BookEntry=book", "birthDate=born", "writerName=full name", "listPrice=price"}, dialect)
	}
}

func TestFloodingConstraintsFollowTheUsersOrder(t *testing.T) {
	config, err := iliads.ParseConfig([]byte("version: 1\nprofile: flooding\nflooding: {source_partners: 1..1}\ndisable: [coherence]\n"), "settings.yaml")
	require.NoError(t, err)
	personnel, employee := filepath.Join("testdata", "structure", "personnel.sql"), filepath.Join("testdata", "structure", "employee.sql")
	assert.ElementsMatch(t, []string{"Personnel=Employee", "Pno=EmpNo", "Pname=EmpName", "Dept=DeptName", "Born=Birthdate"},
		localPairs(t, personnel, employee, iliads.Options{Config: config}))
	assert.Contains(t, localPairs(t, employee, personnel, iliads.Options{Config: config}), "Department=Personnel")
}

func TestBadStructureSettingsAreRefused(t *testing.T) {
	for setting, want := range map[string]string{
		"flooding:\n  formula: d":            `settings.yaml:3: flooding.formula: "d" is not one of basic, a, b, c`,
		"flooding:\n  max_rounds: 0":         "flooding.max_rounds: 0 is not between 1 and 10000",
		"flooding:\n  source_partners: 2..3": "flooding.source_partners",
		"propagation:\n  strategy: all":      "propagation.strategy",
		"propagation:\n  credible: .nan":     "propagation.credible",
	} {
		_, err := iliads.ParseConfig([]byte("version: 1\n"+setting), "settings.yaml")
		assert.ErrorContains(t, err, want)
	}
}
