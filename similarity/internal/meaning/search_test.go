package meaning

import (
	"cmp"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const testWidth = 32

// near returns a random direction at some distance from a vector, which may be nil.
func near(r *rand.Rand, v vector, distance float32) vector {
	s := newSum(testWidth)
	for i := range s {
		s[i] = float32(r.NormFloat64())
	}
	noise := s.direction()
	clear(s)
	s.add(v, 1)
	s.add(noise, distance)
	return s.direction()
}

func TestSmallSetIsSearchedExactly(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, size := range []int{1, 5, listSize + 7} {
		var vectors []vector
		for range size {
			vectors = append(vectors, near(r, nil, 1))
		}
		x, err := newIndex(t.Context(), vectors)
		require.NoError(t, err)
		found, err := x.search(t.Context(), vectors, neighbourCount)
		require.NoError(t, err)
		for q, query := range vectors {
			want := upTo(size)
			slices.SortStableFunc(want, func(a, b int32) int { return cmp.Compare(cosine(query, vectors[b]), cosine(query, vectors[a])) })
			want = append(want, slices.Repeat([]int32{-1}, neighbourCount)...)
			for i, n := range found[q] {
				require.Equal(t, want[i], n.index)
			}
		}
	}
}

func TestLargeSetIsSearchedInPartAndAlikeOnAnyCores(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	var vectors, queries []vector
	for range 4 * probes * listSize {
		vectors = append(vectors, near(r, nil, 1))
	}
	for _, v := range vectors[:2*queryBlock] {
		queries = append(queries, near(r, v, 0.5))
	}
	search := func(cores int) []neighbours {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		x, err := newIndex(t.Context(), vectors)
		require.NoError(t, err)
		require.NotNil(t, x.centres)
		found, err := x.search(t.Context(), queries, 1)
		require.NoError(t, err)
		return found
	}
	found, right := search(1), 0
	for q, n := range found {
		if int(n[0].index) == q {
			right++
		}
	}
	assert.Greater(t, right, len(queries)*98/100)
	assert.Equal(t, found, search(3))
}
