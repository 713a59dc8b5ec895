package mapping

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/testenv"
)

// figure4 is the flooding paper's example, with a1 and b1 as entity 1.
var figure4 = Mapping{{owl.Pair{1, 1}, 1}, {owl.Pair{1, 2}, 0.81}, {owl.Pair{2, 1}, 0.54}, {owl.Pair{2, 2}, 0.27}}

func total(m Mapping) (sum float64) {
	for _, e := range m {
		sum += e.Similarity
	}
	return sum
}

func selected(t *testing.T, m Mapping, s config.Selection) (pairs []string) {
	t.Helper()
	chosen, err := m.Select(t.Context(), s)
	require.NoError(t, err)
	for _, e := range chosen.sorted() {
		pairs = append(pairs, fmt.Sprintf("a%d b%d", e.Pair[owl.Left], e.Pair[owl.Right]))
	}
	return pairs
}

func TestStableMarriageAndBestAssignmentDiffer(t *testing.T) {
	for filter, want := range map[config.Filter]float64{config.FilterStable: 1.27, config.FilterBest: 1.35} {
		chosen, err := figure4.Select(t.Context(), config.Selection{Filter: filter})
		require.NoError(t, err)
		assert.InDelta(t, want, total(chosen), 1e-9, filter)
	}
}

func TestFilters(t *testing.T) {
	three := append(Mapping{{owl.Pair{3, 1}, 0.1}}, figure4...)
	tie := Mapping{{owl.Pair{1, 1}, 1}, {owl.Pair{1, 2}, 1}, {owl.Pair{2, 3}, 0.5}}
	for _, c := range []struct {
		m    Mapping
		s    config.Selection
		want []string
	}{
		{figure4, config.Selection{Filter: config.FilterThreshold, Relative: 1}, []string{"a1 b1"}},
		// a2 would accept b2, at 0.5, but b2 rejects a2, at 0.33.
		{figure4, config.Selection{Filter: config.FilterThreshold, Relative: 0.5}, []string{"a1 b1", "a1 b2", "a2 b1"}},
		{figure4, config.Selection{Filter: config.FilterExact, Relative: 0.5}, []string{"a1 b1"}},
		{figure4, config.Selection{Filter: config.FilterOuter, Relative: 1}, []string{"a1 b1", "a1 b2", "a2 b1"}},
		{three, config.Selection{Filter: config.FilterLeft}, []string{"a1 b2", "a2 b1", "a3 b1"}},
		{three, config.Selection{Filter: config.FilterRight}, []string{"a1 b2", "a2 b1"}},
		{figure4, config.Selection{Filter: config.FilterThreshold, Relative: 0.5, Partners: [2]config.Cardinality{config.AtMostOne, config.Any}}, []string{"a1 b1", "a2 b1"}},
		{figure4, config.Selection{Filter: config.FilterThreshold, Relative: 1, Partners: [2]config.Cardinality{config.Any, config.ExactlyOne}}, []string{"a1 b1", "a1 b2"}},
		{tie, config.Selection{Filter: config.FilterThreshold, Relative: 1}, []string{"a1 b1", "a1 b2", "a2 b3"}},
		{tie, config.Selection{Filter: config.FilterExact, Relative: 1}, []string{"a2 b3"}},
		{tie, config.Selection{Filter: config.FilterStable}, []string{"a2 b3"}},
		{nil, config.Selection{Filter: config.FilterLeft}, nil},
	} {
		assert.Equal(t, c.want, selected(t, c.m, c.s), "%+v", c.s)
	}
}

func TestMirror(t *testing.T) {
	assert.Equal(t, config.Selection{Filter: config.FilterRight, Relative: 1, Partners: [2]config.Cardinality{config.Any, config.AtMostOne}}, config.Selection{Filter: config.FilterLeft, Relative: 1, Partners: [2]config.Cardinality{config.AtMostOne, config.Any}}.Mirror())
}

func TestHighestLeavesOutATieAtTheCut(t *testing.T) {
	m := Mapping{{owl.Pair{1, 1}, 0.5}, {owl.Pair{1, 2}, 0.9}, {owl.Pair{1, 3}, 0.5}}
	assert.Equal(t, m[1:2], m.Highest(2))
}

// bestTotal tries every one-to-one subset.
func bestTotal(m Mapping) float64 {
	if len(m) == 0 {
		return 0
	}
	rest := m[1:].Where(func(e Entry) bool { return e.Pair[0] != m[0].Pair[0] && e.Pair[1] != m[0].Pair[1] })
	return max(bestTotal(m[1:]), m[0].Similarity+bestTotal(rest))
}

func TestBestIsOptimalAndStableIsStable(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		var m Mapping
		similarities := rapid.SliceOfNDistinct(rapid.IntRange(1, 1000), 25, 25, rapid.ID).Draw(t, "similarities")
		for i, n := range similarities {
			if rapid.Bool().Draw(t, "present") {
				m = append(m, Entry{owl.Pair{owl.ID(i / 5), owl.ID(i % 5)}, float64(n) / 1000})
			}
		}
		best, err := m.Select(t.Context(), config.Selection{Filter: config.FilterBest})
		require.NoError(t, err)
		assert.InDelta(t, bestTotal(m), total(best), 1e-9)

		married := m.StableMarriage().Tops()
		for _, e := range m {
			assert.LessOrEqual(t, e.Similarity, max(married[0][e.Pair[0]].First, married[1][e.Pair[1]].First), "%v would elope", e.Pair)
		}
	})
}
