package iliads_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
)

func TestTheOverviewHasEveryEntityAndTheVetoedPair(t *testing.T) {
	paths := []string{"internal/review/testdata/body.ttl", "internal/review/testdata/atlas.ttl"}
	for turn := range 2 {
		source, target, err := iliads.LoadPair(t.Context(), paths[turn], paths[1-turn], iliads.LoadOptions{})
		require.NoError(t, err)
		result, err := iliads.Align(t.Context(), source, target, iliads.Options{Overview: true, Relations: []string{"equivalence"}})
		require.NoError(t, err)
		members := 0
		for _, branch := range append(result.Overview.Source, result.Overview.Target...) {
			members += len(branch.Members)
		}
		assert.Equal(t, 10, members)
		first := result.Overview.LeftOut[0]
		assert.Equal(t, []string{"organ system", "Organ system"}[turn], first.Pair.Source.Label)
		assert.True(t, first.Vetoed)
		assert.Contains(t, first.Reason, "can have no members")
		assert.NotEmpty(t, first.Axioms)
	}
}
