package linkrule

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const sample = `version: 1
comparisons:
  - source: name
    target: [address, street]
    function: token-jaro
    weight: 0.5
threshold: 0.9
duplicates: source
`

func TestARuleSurvivesSavingAndMirroring(t *testing.T) {
	rule, err := Parse([]byte(sample), "rule.yaml")
	require.NoError(t, err)
	assert.Contains(t, rule.String(), "token-jaro of name and address/street, weight 0.5")
	assert.Contains(t, rule.Mirror().String(), "of address/street and name, weight 0.5\nThe target holds duplicates")

	text, err := rule.Mirror().Marshal()
	require.NoError(t, err)
	again, err := Parse(text, "again.yaml")
	require.NoError(t, err)
	assert.Equal(t, rule.String(), again.Mirror().String())
}

func TestBadRules(t *testing.T) {
	for _, c := range [][3]string{
		{"version: 1", "version: 2", "rule.yaml:1: format version 2 is newer"},
		{"version: 1\n", "", "rule.yaml:1: the format version is missing"},
		{sample, "a rule", "rule.yaml:1: not a rule file"},
		{sample, "version: 1", "this one has 0"},
		{"token-jaro", "soundex", `rule.yaml:5: function: "soundex" is not one of edit, jaro`},
		{"0.5", "1.5", "rule.yaml:6: weight: 1.5 is not between 0 and 1"},
		{"0.5", ".nan", "rule.yaml:6: weight: NaN"},
		{"0.5", "0", "every weight is 0"},
		{"weight", "wait", `rule.yaml:6: unknown key "wait"`},
		{"source: name", "source:", "rule.yaml:3: source: expected a property"},
		{"source: name", "source: {a: b}", "rule.yaml:3: expected a list"},
		{"0.9", "0", "rule.yaml:7: threshold: expected a number above 0"},
		{"threshold: 0.9", "", "threshold: expected a number above 0"},
		{"duplicates: source", "duplicates: many", `rule.yaml:8: duplicates: "many" is not one of`},
		{"duplicates: source", "aggregation: sum", `rule.yaml:8: aggregation: "sum" is not one of average, maximum`},
	} {
		_, err := Parse([]byte(strings.Replace(sample, c[0], c[1], 1)), "rule.yaml")
		assert.ErrorContains(t, err, c[2])
	}
}

func TestTheCosineOfWholeRecordsTakesNoProperty(t *testing.T) {
	const rule = "version: 1\nthreshold: 0.5\ncomparisons:\n  - function: record-cosine\n"
	parsed, err := Parse([]byte(rule), "rule.yaml")
	require.NoError(t, err)
	text, err := parsed.Marshal()
	require.NoError(t, err)
	assert.NotContains(t, string(text), "source:")
	_, err = Parse([]byte(rule+"    source: name\n"), "rule.yaml")
	assert.ErrorContains(t, err, "rule.yaml:5")
}
