package records_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/recordtest"
	"github.com/iliads/iliads/similarity/internal/records"
)

func withSteps(t *testing.T, steps int, source, target string) []alignment.Correspondence {
	t.Helper()
	settings, err := config.Default(config.Auto)
	require.NoError(t, err)
	settings.InferenceSteps = steps
	outcome, err := engine.Run(t.Context(), recordtest.Ontology(t, "a", source), recordtest.Ontology(t, "b", target), engine.Options{Settings: settings})
	require.NoError(t, err)
	return slices.DeleteFunc(outcome.Alignment.Correspondences, func(c alignment.Correspondence) bool { return c.Source.Kind != alignment.Individual })
}

// network returns two copies of a random graph, with other properties and other names for all but a few nodes.
func network(size, named int) (source, target string) {
	c := catalogue{random: rand.New(rand.NewPCG(1, 2))}
	for i := range size {
		name := c.word() + " " + c.word()
		source += fmt.Sprintf(":r%dc0 rdfs:label %q .\n", i, name)
		if i >= named {
			name = c.word() + " " + c.word()
		}
		target += fmt.Sprintf(":r%dc0 rdfs:label %q .\n", i, name)
		for range 3 {
			property, object := c.random.IntN(3), c.random.IntN(size)
			source += fmt.Sprintf(":r%dc0 :%s :r%dc0 .\n", i, []string{"owns", "owes", "knows"}[property], object)
			target += fmt.Sprintf(":r%dc0 :%s :r%dc0 .\n", i, []string{"p", "q", "r"}[property], object)
		}
	}
	return source, target
}

func TestMatchesSpreadFromAFewNamesOnlyByInference(t *testing.T) {
	const size, named = 200, 25
	source, target := network(size, named)
	right, wrong := recordtest.Count(withSteps(t, 5, source, target))
	assert.GreaterOrEqual(t, right, size*95/100)
	assert.LessOrEqual(t, wrong, 2)
	right, _ = recordtest.Count(withSteps(t, 0, source, target))
	assert.Equal(t, named, right)
}

func TestTheTermsAddUpAndNameTheImpliedEqualities(t *testing.T) {
	source, target := network(100, 20)
	var implied []string
	for _, c := range withSteps(t, 5, source, target) {
		var sum float64
		for _, e := range c.Evidence {
			if sum += e.Weight; e.Source == records.Inference && owl.LocalName(c.Source.IRI) == "r50c0" {
				implied = append(implied, e.Detail)
			}
		}
		assert.InDelta(t, c.Confidence, evidence.Logistic(sum), 0.005)
	}
	assert.Regexp(t, `by (inverse of )?(owns and (inverse of )?p|owes and (inverse of )?q|knows and (inverse of )?r) it implies \w+ \w+ = \w+ \w+, which holds`, fmt.Sprint(implied))
}

func TestDeclarationsAreCertain(t *testing.T) {
	const mothers = `:%[1]s1 rdfs:label "Ann Reed"; x:mother :%[1]s2 . :%[1]s2 rdfs:label %[2]q; x:born %[3]q; x:town %[4]q .`
	const books = `:%[1]s1 a x:Book; x:title %[2]q; x:shelf "K"; x:place "4"; x:author %[3]q . :%[1]s2 a x:Book; x:title %[3]q; x:shelf "K"; x:place %[4]q .`
	for name, c := range map[string]struct {
		declaration, template string
		want                  string
	}{
		"a functional property":               {"x:mother a owl:ObjectProperty, owl:FunctionalProperty .", mothers, "a2=b2"},
		"an inverse functional data property": {"x:place a owl:InverseFunctionalProperty .", books, "a1=b1"},
		"a key of two properties":             {"x:Book owl:hasKey (x:shelf x:place) .", books, "a1=b1"},
	} {
		t.Run(name, func(t *testing.T) {
			source, target := fmt.Sprintf(c.template, "a", "Mary Stone", "Vega", "Hull"), fmt.Sprintf(c.template, "b", "Polly Quinn", "Orion", "Bath")
			assert.NotContains(t, recordtest.Align(t, source, target), c.want)
			assert.Contains(t, recordtest.Align(t, c.declaration+source, target), c.want)
		})
	}
}

func TestAContradictedEqualityTellsNamesakesApart(t *testing.T) {
	const turtle = `:%[1]s1 rdfs:label "Lyon" . :%[1]s2 rdfs:label "Oslo" . :%[1]s3 rdfs:label "Ann Reed"; x:bornIn :%[1]s1 .
		:%[1]s4 rdfs:label "Bob Hale"; x:bornIn :%[1]s2 . :%[1]s5 rdfs:label "Jo Park"; x:bornIn :%[1]s%[2]d . :%[1]s6 rdfs:label "Jo Park"; x:bornIn :%[1]s%[3]d .`
	found := recordtest.Align(t, fmt.Sprintf(turtle, "a", 1, 2), fmt.Sprintf(turtle, "b", 2, 1))
	assert.ElementsMatch(t, []string{"a1=b1", "a2=b2", "a3=b3", "a4=b4", "a5=b6", "a6=b5"}, individuals(found))
}
