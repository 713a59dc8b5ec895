package neighbourhood_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/recordtest"
	"github.com/iliads/iliads/similarity/internal/neighbourhood"
)

type fixture struct {
	sides [2]*owl.Ontology
	*evidence.Matches
}

// twice loads one text as both sides, in two namespaces.
func twice(t *testing.T, turtle string) fixture {
	t.Helper()
	sides := [2]*owl.Ontology{recordtest.Ontology(t, "a", turtle), recordtest.Ontology(t, "b", turtle)}
	f := fixture{sides, evidence.NewMatches(sides)}
	f.Share(sides)
	return f
}

func (f fixture) pair(left, right string) owl.Pair {
	return owl.Pair{f.sides[owl.Left].Lookup("http://a.example/" + left)[0], f.sides[owl.Right].Lookup("http://b.example/" + right)[0]}
}

func TestARareNeighbourWeighsMore(t *testing.T) {
	f := twice(t, `:n1 x:to x:rare, x:hub . :n2 x:to x:rare . :n3 x:to x:hub . :n4 x:to x:hub . :n5 x:to x:hub . :n6 x:to x:other .`)
	x := neighbourhood.New(f.sides)
	assert.InDelta(t, 1, x.Similarity(f.pair("n1", "n1"), f.Matches), 1e-9)
	assert.Greater(t, x.Similarity(f.pair("n1", "n2"), f.Matches), x.Similarity(f.pair("n1", "n3"), f.Matches))
	assert.Zero(t, x.Similarity(f.pair("n1", "n6"), f.Matches))
}

func TestEachMatchRaisesTheSimilarity(t *testing.T) {
	f := twice(t, `:n1 :to :n2 . :n2 :next :n3 .`)
	x, last := neighbourhood.New(f.sides), 0.0
	require.Zero(t, x.Similarity(f.pair("n1", "n1"), f.Matches))
	for _, name := range []string{"n3", "n2", "to"} {
		f.Add(f.pair(name, name), 1)
		next := x.Similarity(f.pair("n1", "n1"), f.Matches)
		assert.Greater(t, next, last, name)
		last = next
	}
	assert.InDelta(t, 1, last, 1e-9)
}

func TestCandidatesOfEveryKind(t *testing.T) {
	f := twice(t, `:C rdfs:subClassOf x:Top . :D rdfs:subClassOf x:Top . x:i a :C; :p x:j . x:j a :D; :q x:k . :n1 x:r x:i, x:k . :n2 x:r x:k .`)
	x := neighbourhood.New(f.sides)
	for _, name := range []string{"C", "p", "n1"} {
		want := f.pair(name, name)
		for s := range owl.Side(2) {
			found := x.Candidates(s, want[s], f.Matches)
			require.NotEmpty(t, found, name)
			assert.Equal(t, want, found[0].Pair, name)
		}
	}
}

func TestScorerSupportsOnlyAClearBest(t *testing.T) {
	f := twice(t, `x:i :p x:j, x:k . x:j :p x:l . x:l :q x:m . :n1 x:r x:m . :n2 x:r x:m .`)
	scorer := neighbourhood.NewScorer(f.sides)
	var proposed []owl.Pair
	require.NoError(t, scorer.Propose(t.Context(), 1, f.Matches, func(p owl.Pair) { proposed = append(proposed, p) }))
	assert.Contains(t, proposed, f.pair("p", "p"))
	assert.Greater(t, scorer.Score(f.pair("p", "p"), f.Matches).Similarity, 0.5)
	assert.NotEmpty(t, scorer.Explain(f.pair("p", "p"), f.Matches))
	assert.Zero(t, scorer.Score(f.pair("n1", "n1"), f.Matches).Similarity, "n2 is as good")
}
