package iliads_test

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
)

func TestAResultExplainsWithoutAligningAgain(t *testing.T) {
	source, target, err := iliads.LoadPair(t.Context(), clinic, agency, iliads.LoadOptions{})
	require.NoError(t, err)
	steps := 0
	result, err := iliads.Align(t.Context(), source, target, iliads.Options{Explainable: true, Progress: func(string, int) { steps++ }})
	require.NoError(t, err)
	steps = 0
	var all sync.WaitGroup
	for _, names := range [][2]string{{"Person", "Person"}, {"Culture", "Culture"}, {"Bacterium", "Doctor"}, {"Physician", ""}} {
		want, err := iliads.Explain(t.Context(), source, target, names[0], names[1], iliads.Options{})
		require.NoError(t, err)
		require.NotEmpty(t, want)
		all.Go(func() {
			got, err := result.Explain(names[0], names[1])
			assert.NoError(t, err)
			assert.Equal(t, want, got)
		})
	}
	all.Wait()
	assert.Zero(t, steps)

	result, err = iliads.Align(t.Context(), source, target, iliads.Options{})
	require.NoError(t, err)
	_, err = result.Explain("Person", "")
	assert.ErrorContains(t, err, "Options.Explainable")
}
