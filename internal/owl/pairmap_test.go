package owl_test

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/testenv"
)

func TestAPairMapActsAsAMap(t *testing.T) {
	const lefts, rights = 4, 30 // enough partners to fill a chain
	testenv.Property(t, func(t *rapid.T) {
		var m owl.PairMap[int]
		want := map[owl.Pair]int{}
		for i := range rapid.IntRange(0, 200).Draw(t, "puts") {
			p := owl.Pair{owl.ID(rapid.IntRange(0, lefts).Draw(t, "left")), owl.ID(rapid.IntRange(0, rights).Draw(t, "right"))}
			*m.Put(p) += i
			want[p] += i
		}
		require.Equal(t, len(want), m.Len())
		for left := owl.None; left <= lefts+1; left++ {
			for right := owl.None; right <= rights+1; right++ {
				require.Equal(t, want[owl.Pair{left, right}], m.Get(owl.Pair{left, right}))
			}
		}
	})
}
