package iliads_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
)

// The files under testdata/stored are what users of a release have on disk: they may be
// added to, never changed. Package alignment keeps the samples of its own formats.

func stored(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/stored/" + name)
	require.NoError(t, err)
	return data
}

func alignDisease(t *testing.T, opts iliads.Options) (pairs []string) {
	t.Helper()
	source, target, err := iliads.LoadPair(t.Context(), clinic, agency, iliads.LoadOptions{})
	require.NoError(t, err)
	result, err := iliads.Align(t.Context(), source, target, opts)
	require.NoError(t, err)
	for _, c := range result.Correspondences {
		pairs = append(pairs, c.Source.Label+string(c.Relation)+c.Target.Label)
	}
	return pairs
}

func TestStoredSettingsStillApply(t *testing.T) {
	settings, err := iliads.ParseConfig(stored(t, "settings-v1.yaml"), "settings-v1.yaml")
	require.NoError(t, err)
	pairs := alignDisease(t, iliads.Options{Config: settings})
	assert.Contains(t, pairs, "Culture=Culture", "coherence is off")
	assert.NotContains(t, pairs, "Physician=Doctor", "WordNet is off")
}

func TestAStoredRuleStillLinks(t *testing.T) {
	rule, err := iliads.ParseRule(stored(t, "rule-v1.yaml"), "rule-v1.yaml")
	require.NoError(t, err)
	pairs := alignDisease(t, iliads.Options{Rule: rule, Kinds: []string{"individual"}})
	assert.Contains(t, pairs, "E-ColiPoisoning=E-Coli")
	assert.NotContains(t, pairs, "ClostridiumBotulinum=Clostridium_botulinum")
}

func TestStoredDecisionsAreStillHonoured(t *testing.T) {
	decisions, err := alignment.Load(t.Context(), "testdata/stored/decisions-v1.sssom.tsv", alignment.ReadOptions{})
	require.NoError(t, err)
	pairs := alignDisease(t, iliads.Options{Decisions: decisions})
	assert.Contains(t, pairs, "Condition>Infections")
	assert.NotContains(t, pairs, "Person=Person")
}
