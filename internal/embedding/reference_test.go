package embedding

import (
	"encoding/json"
	"math"
	"os"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/testenv"
)

// TestRealModelsAgreeWithSentenceTransformers compares with what testdata/reference.py recorded.
func TestRealModelsAgreeWithSentenceTransformers(t *testing.T) {
	type reference struct {
		Model, Text string
		Tokens      []int32
		Vector      []byte
	}
	data, err := os.ReadFile("testdata/reference.json")
	require.NoError(t, err)
	var all []reference
	require.NoError(t, json.Unmarshal(data, &all))
	for _, name := range []string{English, Multilingual} {
		t.Run(name, func(t *testing.T) {
			m, err := Open(testenv.Model(t, name))
			require.NoError(t, err)
			cases := slices.DeleteFunc(slices.Clone(all), func(r reference) bool { return fullName(r.Model) != name })
			require.NotEmpty(t, cases)
			var texts []string
			for _, c := range cases {
				texts = append(texts, c.Text)
			}
			s := &Session{Model: m}
			vectors, err := s.Encode(t.Context(), texts)
			require.NoError(t, err)
			lowest := 1.0
			for i, c := range cases {
				assert.Equal(t, c.Tokens, s.tokens(c.Text), c.Text)
				var dot, ours, theirs float64
				for k, v := range vectors[i] {
					x, y := float64(v), float64(int8(c.Vector[k]))
					dot, ours, theirs = dot+x*y, ours+x*x, theirs+y*y
				}
				cosine := dot / math.Sqrt(ours*theirs)
				assert.Greater(t, cosine, 0.999, c.Text)
				lowest = min(lowest, cosine)
			}
			t.Log("lowest cosine", lowest)

			defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
			slices.Reverse(texts)
			again, err := s.Encode(t.Context(), texts)
			require.NoError(t, err)
			slices.Reverse(again)
			assert.Equal(t, vectors, again, "on one core and in other batches")
		})
	}
}
