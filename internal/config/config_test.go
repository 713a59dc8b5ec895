package config_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/testenv"
)

func TestAFileOverridesOnlyWhatItStates(t *testing.T) {
	file, err := config.Parse([]byte("version: 1\nprofile: iliads\nweights:\n  class: {lexical: 0.6}\n"), "s.yaml")
	require.NoError(t, err)
	s, err := file.Settings("")
	require.NoError(t, err)
	assert.Equal(t, []float64{0.7, 0.6, 0.5}, []float64{s.Threshold, s.Weights.Class.Lexical, s.Weights.Class.Structural})
	s, err = file.Settings(config.Auto)
	require.NoError(t, err)
	assert.Equal(t, []float64{0.5, 0.6}, []float64{s.Threshold, s.Weights.Class.Lexical})
}

func TestErrorsNameTheLine(t *testing.T) {
	for text, want := range map[string]string{
		"version: 1\ntreshold: 0.5":                  `s.yaml:2: unknown key "treshold"`,
		"version: 1\n\nthreshold: 1.5":               "s.yaml:3: threshold: 1.5 is not between 0 and 1",
		"version: 1\nlinkage: single":                `s.yaml:2: linkage: "single" is not one of max, min, average`,
		"version: 1\nweights:\n  class:\n    x: 0.1": `s.yaml:4: unknown key "x"`,
		"version: 2":     "s.yaml:1: format version 2 is newer",
		"threshold: 0.5": "s.yaml:1: the format version is missing",
	} {
		_, err := config.Parse([]byte(text), "s.yaml")
		assert.ErrorContains(t, err, want)
	}
}

func TestSettingsReadBack(t *testing.T) {
	testenv.Property(t, func(r *rapid.T) {
		want, err := config.Default(rapid.SampledFrom(config.Profiles()).Draw(r, "profile"))
		require.NoError(r, err)
		require.Len(r, want.Parameters(), 10)
		for _, p := range want.Parameters() {
			*p.Value = rapid.Float64Range(0, 1).Draw(r, p.Key)
		}
		data, err := want.Marshal()
		require.NoError(r, err)
		file, err := config.Parse(data, "s.yaml")
		require.NoError(r, err)
		got, err := file.Settings("")
		require.NoError(r, err)
		require.Equal(r, want, got)
	})
}
