package propagate

import (
	"context"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/owl/owltest"
	"github.com/iliads/iliads/similarity/internal/papers/mapping"
	st "github.com/iliads/iliads/similarity/internal/statement/statementtest"
)

func whole(t *testing.T, o *owl.Ontology) *graph {
	t.Helper()
	g, err := graphOf(t.Context(), o)
	require.NoError(t, err)
	return g
}

// spread propagates between two whole ontologies from credible seeds alone, and
// returns the similarities of the other pairs.
func spread(t *testing.T, left, right string, credible ...string) map[string]float64 {
	t.Helper()
	sides := st.Turtle(t, left, right)
	s := newSeeds(mapping.Accepted(sides, st.Accept(t, sides, credible...)), nil, 1)
	graphs := [2]*graph{whole(t, sides[0]), whole(t, sides[1])}
	result, complete, err := propagate(t.Context(), graphs, s, s.trusted, limits{1000, 1000})
	require.NoError(t, err)
	require.True(t, complete)
	values := map[string]float64{}
	for _, e := range result {
		if s.free(e.Pair) {
			values[st.Name(sides, e.Pair)] = e.Similarity
		}
	}
	return values
}

func keys(values map[string]float64) []string { return slices.Sorted(maps.Keys(values)) }

func TestStrongConstraints(t *testing.T) {
	some := func(c, p, d string) string {
		return ":" + p + " a owl:ObjectProperty . :" + c + " rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :" + p + " ; owl:someValuesFrom :" + d + " ] ."
	}
	for name, c := range map[string]struct {
		left, right    string
		credible, want []string
	}{
		"a primitive and one pair suffice": {":a rdfs:subClassOf :b .", ":x rdfs:subClassOf :y .", []string{"b=y"}, []string{"a=x"}},
		"the primitives must be equal":     {":a rdfs:subClassOf :b .", ":x owl:disjointWith :y .", []string{"b=y"}, nil},
		"one pair of three is too few":     {some("a", "p", "b"), some("x", "q", "y"), []string{"a=x"}, nil},
		"two pairs give the predicate":     {some("a", "p", "b"), some("x", "q", "y"), []string{"a=x", "b=y"}, []string{"p=q"}},
		"declarations give nothing":        {":p a owl:TransitiveProperty .", ":q a owl:TransitiveProperty .", nil, nil},
		"the graph grows step by step": {
			":a rdfs:subClassOf :b . :b rdfs:subClassOf :c .", ":x rdfs:subClassOf :y . :y rdfs:subClassOf :z .",
			[]string{"c=z"}, []string{"a=x", "b=y"},
		},
		"a credible seed has no rivals": {
			":a rdfs:subClassOf :c . :b rdfs:subClassOf :c .", ":x rdfs:subClassOf :z . :y rdfs:subClassOf :z .",
			[]string{"c=z", "a=x"}, []string{"b=y"},
		},
	} {
		assert.Equal(t, c.want, keys(spread(t, c.left, c.right, c.credible...)), name)
	}
}

func TestThePropagationFactorDividesAmongLikeTriples(t *testing.T) {
	values := spread(t,
		":a rdfs:subClassOf :c . :p rdfs:domain :c . :q rdfs:domain :c .",
		":x rdfs:subClassOf :z . :r rdfs:domain :z . :s rdfs:domain :z .", "c=z")
	assert.InDelta(t, 0.25, values["p=r"]/values["a=x"], 1e-9)
}

func TestPenalties(t *testing.T) {
	j := job{sides: [2]*side{{subgraphs: make([][]int32, 2)}, {subgraphs: make([][]int32, 2)}}}
	m := j.penalise(mapping.Mapping{{Pair: owl.Pair{0, 0}, Similarity: 0.8}, {Pair: owl.Pair{0, 1}, Similarity: 0.4}})
	crowding := 1 / (1 + math.Exp(-3*(5.0/3)/math.Log(5)))
	assert.InDelta(t, 0.8*crowding, m[0].Similarity, 1e-9)
	assert.InDelta(t, 0.4*0.5*crowding, m[1].Similarity, 1e-9)
}

func TestASemanticSubgraphPrefersNearAndDistinctiveTriples(t *testing.T) {
	o := st.Turtle(t, `:a rdfs:subClassOf :b . :b rdfs:subClassOf :c . :c rdfs:subClassOf :d .
		:k1 rdfs:subClassOf :a . :k2 rdfs:subClassOf :a . :k3 rdfs:subClassOf :a .`, ":x a owl:Class .")[0]
	g := whole(t, o)
	for size, want := range map[int][]string{1: {"a", "b"}, 3: {"a", "b", "c"}, 9: {"a", "b", "c", "k1", "k2", "k3"}} {
		var names []string
		for _, e := range g.entitiesOf(g.subgraph(owltest.Find(t, o, "a"), size)) {
			names = append(names, o.LocalName(e))
		}
		assert.ElementsMatch(t, want, names, "size %d", size)
	}
}

func TestEachStrategyExtendsAFewReadableNames(t *testing.T) {
	r := st.Random{Seed: 1, Classes: 40, Properties: 20}
	left, right := r.Names(1), r.Names(2)
	for i := 0; i < len(left); i += 3 {
		right[i] = left[i]
	}
	sides := st.Turtle(t, r.Turtle(left), r.Turtle(right))
	for _, strategy := range config.Strategies() {
		s := config.DefaultPropagation()
		s.Strategy = strategy
		published := mapping.Published(Source, func(ctx context.Context, _ *evidence.Matches) (mapping.Mapping, error) {
			return AllPairs(ctx, sides, nil, s)
		})
		var pairs []string
		require.NoError(t, published.Propose(t.Context(), 0, nil, func(p owl.Pair) { pairs = append(pairs, st.Name(sides, p)) }))
		correct, wrong := st.Count(pairs, left, right)
		assert.Greater(t, correct, 40, strategy)
		assert.Less(t, wrong, 10, strategy)

		method, err := Sparse(t.Context(), sides, s)
		require.NoError(t, err)
		correct, wrong = st.Count(st.Supported(t, mapping.InLoop(Source, method, st.Opaque{}), sides, 1, st.Accept(t, sides)), left, right)
		assert.Greater(t, correct, 35, strategy)
		assert.Less(t, wrong, 5, strategy)
	}
}

func TestAllPairsRefusesLargeInputsAndHonoursItsContext(t *testing.T) {
	r := st.Random{Classes: 1100}
	sides := st.Turtle(t, r.Turtle(r.Names(1)), r.Turtle(r.Names(2)))
	_, err := AllPairs(t.Context(), sides, nil, config.DefaultPropagation())
	require.ErrorIs(t, err, mapping.ErrTooLarge)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = Sparse(ctx, sides, config.DefaultPropagation())
	assert.ErrorIs(t, err, context.Canceled)
}
