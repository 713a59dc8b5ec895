package loop_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/cluster/internal/loop"
	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/owl/owltest"
	"github.com/iliads/iliads/internal/reasoning"
	"github.com/iliads/iliads/internal/sealed"
	"github.com/iliads/iliads/internal/testenv"
	"github.com/iliads/iliads/reasoner"
)

// table is a scorer whose opinions are given.
type table map[owl.Pair]float64

func (s table) Propose(_ context.Context, _ int, _ *evidence.Matches, emit func(owl.Pair)) error {
	for p := range s {
		emit(p)
	}
	return nil
}

func (table) Touched([]owl.Pair, *evidence.Matches, func(owl.Pair))   {}
func (table) Explain(owl.Pair, *evidence.Matches) []evidence.Evidence { return nil }

func (s table) Score(p owl.Pair, _ *evidence.Matches) evidence.Opinion {
	return evidence.Opinion{Similarity: s[p], Weight: evidence.Logit(s[p]) - evidence.DefaultPrior}
}

type fixture struct {
	*loop.Loop
	t     *testing.T
	sides [2]*owl.Ontology
}

// newFixture sets up a loop over scores keyed like "A B".
func newFixture(t *testing.T, left, right string, scores map[string]float64, settings clustering.Settings) fixture {
	t.Helper()
	f, scorer := fixture{t: t, sides: owltest.Sides(t, left, right)}, table{}
	for names, score := range scores {
		scorer[f.pair(names)] = score
	}
	guard, err := sealed.Open(reasoner.Parts()).NewGuard(t.Context(), f.sides)
	require.NoError(t, err)
	f.Loop = loop.New(f.sides, []evidence.Scorer{scorer}, guard, settings)
	return f
}

func (f fixture) pair(names string) owl.Pair {
	left, right, _ := strings.Cut(names, " ")
	return owltest.Pair(f.t, f.sides, left, right)
}

func (f fixture) run() (accepted []string) {
	require.NoError(f.t, f.Run(f.t.Context()))
	for _, j := range f.Accepted() {
		accepted = append(accepted, owltest.Spell(f.sides, j.Bridge))
	}
	return accepted
}

const threeClasses = `:A a owl:Class . :B a owl:Class . :C a owl:Class .`

var half = clustering.Settings{Threshold: 0.5}

// The paper's Example 4: two steps of inference equate the discoverers, whose similarity
// of 0.6 gives a factor of 1.5, which lifts the candidate from 0.5 to 0.75.
func TestExample4(t *testing.T) {
	example := func(steps int) fixture {
		return newFixture(t,
			`:E-ColiPoisoning both:discoveredBy :TheodorEscherich . both:discoveredBy a owl:FunctionalProperty .`,
			`:TSEscherich both:discoverer :E-Coli . both:discoveredBy owl:inverseOf both:discoverer .`,
			map[string]float64{"E-ColiPoisoning E-Coli": 0.5, "TheodorEscherich TSEscherich": 0.6},
			clustering.Settings{Threshold: 0.7, Published: true, Inference: reasoning.Settings{Steps: steps, Policy: reasoning.FunctionalFirst}})
	}
	f := example(2)
	assert.InDelta(t, 0.75, f.Judge(f.pair("E-ColiPoisoning E-Coli")).Score, 1e-6)
	assert.Equal(t, []string{"E-ColiPoisoning = E-Coli", "TheodorEscherich = TSEscherich"}, f.run())
	assert.Empty(t, example(1).run())
}

func TestBestFirstAndNoGuessBetweenTies(t *testing.T) {
	f := newFixture(t, threeClasses, threeClasses, map[string]float64{"A A": 0.9, "A B": 0.8, "B B": 0.7, "B C": 0.7, "C C": 0.4}, half)
	assert.Equal(t, []string{"A = A"}, f.run())
	for names, want := range map[string]clustering.Fate{"A B": clustering.Lost, "B B": clustering.Tied, "C C": clustering.BelowThreshold} {
		assert.Equal(t, want, f.Judge(f.pair(names)).Fate, names)
	}
}

func TestATieEndsWhenOneRivalIsTaken(t *testing.T) {
	f := newFixture(t, threeClasses, threeClasses, map[string]float64{"A A": 0.7, "A B": 0.7, "B B": 0.9}, half)
	assert.Equal(t, []string{"B = B", "A = A"}, f.run())
}

// dependent is a table in which some pairs score otherwise once another is matched.
type dependent struct {
	table
	once map[owl.Pair]owl.Pair
	then table
}

func (s dependent) Propose(ctx context.Context, round int, m *evidence.Matches, emit func(owl.Pair)) error {
	if round > 0 {
		return nil
	}
	return s.table.Propose(ctx, round, m, emit)
}

func (s dependent) Score(p owl.Pair, m *evidence.Matches) evidence.Opinion {
	if other, ok := s.once[p]; ok && m.Has(other) {
		return s.then.Score(p, m)
	}
	return s.table.Score(p, m)
}

// C = C is merged only after the first revision, which takes C = B back.
func TestTheLastMergeOfARoundStillRevisesEarlierOnes(t *testing.T) {
	const classes = threeClasses + `:D a owl:Class .`
	f := newFixture(t, classes, classes, nil, half)
	sure, displaced, late, weakened := f.pair("A A"), f.pair("C B"), f.pair("C C"), f.pair("D D")
	guard, err := sealed.Open(reasoner.Parts()).NewGuard(t.Context(), f.sides)
	require.NoError(t, err)
	f.Loop = loop.New(f.sides, []evidence.Scorer{dependent{
		table{sure: 0.95, displaced: 0.9, weakened: 0.8, late: 0.7},
		map[owl.Pair]owl.Pair{displaced: sure, weakened: late}, table{displaced: 0.2, weakened: 0.2},
	}}, guard, half)
	assert.Equal(t, []string{"A = A", "C = C"}, f.run())
}

func TestAConflictCostsTheWeakerPair(t *testing.T) {
	f := newFixture(t, threeClasses+`:A rdfs:subClassOf :B .`, threeClasses+`:A owl:disjointWith :B .`,
		map[string]float64{"A A": 0.7, "B B": 0.9, "A C": 0.6}, half)
	assert.Equal(t, []string{"B = B", "A = C"}, f.run())
	assert.Equal(t, clustering.Vetoed, f.Judge(f.pair("A A")).Fate)
}

func TestDecisionsOverrideScores(t *testing.T) {
	f := newFixture(t, threeClasses, threeClasses, map[string]float64{"A A": 0.9, "B B": 0.9, "B C": 0.6}, half)
	f.Confirm(owl.Bridge{Pair: f.pair("A B")})
	f.Reject(f.pair("B B"))
	assert.Equal(t, []string{"A = B", "B = C"}, f.run())
}

func TestLinkageCombinesStatedEquivalents(t *testing.T) {
	for linkage, want := range map[clustering.Linkage]float64{clustering.Max: 0.9, clustering.Min: 0.3, clustering.Average: 0.6} {
		f := newFixture(t, `:A owl:equivalentClass :B .`, threeClasses, map[string]float64{"A A": 0.9, "B A": 0.3}, clustering.Settings{Threshold: 0.5, Linkage: linkage})
		assert.InDelta(t, want, f.Judge(f.pair("A A")).Score, 1e-6, linkage)
	}
}

func TestThePolicyOrdersTheKinds(t *testing.T) {
	const both = `:i a :A .`
	for policy, want := range map[clustering.Policy][]string{clustering.ClassesFirst: {"A = A", "i = i"}, clustering.IndividualsFirst: {"i = i", "A = A"}} {
		assert.Equal(t, want, newFixture(t, both, both, map[string]float64{"A A": 0.6, "i i": 0.9}, clustering.Settings{Threshold: 0.5, Policy: policy}).run())
	}
}

// With distinct scores and no conflicts, every policy gives the greedy matching.
func TestEveryPolicyGivesTheGreedyMatching(t *testing.T) {
	var all []string
	for _, a := range "ABC" {
		for _, b := range "ABC" {
			all = append(all, fmt.Sprintf("%c %c", a, b))
		}
	}
	policies := []clustering.Policy{clustering.Alternate, clustering.Random, clustering.WeightedRandom, clustering.ClassesFirst, clustering.IndividualsFirst}
	testenv.Property(t, func(r *rapid.T) {
		scores, want := map[string]float64{}, []string(nil)
		for i, names := range rapid.Permutation(all).Draw(r, "order")[:rapid.IntRange(0, len(all)).Draw(r, "size")] {
			scores[names] = 0.9 - 0.01*float64(i)
			if !slices.ContainsFunc(want, func(taken string) bool { return taken[0] == names[0] || taken[4] == names[2] }) {
				want = append(want, strings.Replace(names, " ", " = ", 1))
			}
		}
		settings := clustering.Settings{Threshold: 0.5, Policy: rapid.SampledFrom(policies).Draw(r, "policy")}
		require.Equal(r, want, newFixture(t, threeClasses, threeClasses, scores, settings).run())
	})
}
