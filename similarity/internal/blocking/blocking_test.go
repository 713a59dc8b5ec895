package blocking_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/blocking"
)

func bothSides(n int) (records [2][]owl.ID) {
	for e := range owl.ID(n) {
		records[owl.Left] = append(records[owl.Left], e)
	}
	records[owl.Right] = records[owl.Left]
	return records
}

func key(n owl.ID) uint64 { return uint64(n+1) * 0x9E3779B97F4A7C15 }

func TestAKeyThatAllShareAddsNoPair(t *testing.T) {
	const n = 20_000
	found, err := blocking.Candidates(t.Context(), bothSides(n), func(keys []uint64, _ owl.Side, e owl.ID) []uint64 {
		return append(keys, key(n), key(e))
	})
	require.NoError(t, err)
	require.Len(t, found, n)
	for i, c := range found {
		require.Equal(t, blocking.Candidate{Pair: owl.Pair{owl.ID(i), owl.ID(i)}, Overlap: 1}, c)
	}
}

func TestIdsNeverChooseAmongEquals(t *testing.T) {
	same := func(keys []uint64, _ owl.Side, _ owl.ID) []uint64 { return append(keys, key(0)) }
	for n, want := range map[int]int{3: 9, 20: 0} {
		found, err := blocking.Candidates(t.Context(), bothSides(n), same)
		require.NoError(t, err)
		assert.Len(t, found, want)
	}
}

func TestAnEndedContextStopsBlocking(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	_, err := blocking.Candidates(ctx, bothSides(5000), func(keys []uint64, _ owl.Side, e owl.ID) []uint64 {
		cancel()
		return append(keys, key(e))
	})
	assert.ErrorIs(t, err, context.Canceled)
}
