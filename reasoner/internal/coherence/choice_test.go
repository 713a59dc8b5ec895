package coherence_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/testenv"
	"github.com/iliads/iliads/reasoner/internal/coherence"
	"github.com/iliads/iliads/reasoner/internal/reasonertest"
)

func TestGiveUpLosesTheLeastWeight(t *testing.T) {
	const bridges = 9
	testenv.Property(t, func(t *rapid.T) {
		weights := rapid.SliceOfN(rapid.Float64Range(0.1, 1), bridges, bridges).Draw(t, "weights")
		sets := rapid.SliceOfN(rapid.SliceOfNDistinct(rapid.IntRange(0, bridges-1), 1, 3, rapid.ID), 1, 16).Draw(t, "conflicts")
		conflicts := make([]coherence.Conflict, len(sets))
		for i, set := range sets {
			for _, b := range set {
				conflicts[i].Bridges = append(conflicts[i].Bridges, owl.Bridge{Pair: owl.Pair{owl.ID(b)}})
			}
		}
		cost := func(choice int) (sum float64) {
			for _, set := range sets {
				if !slices.ContainsFunc(set, func(b int) bool { return choice>>b&1 == 1 }) {
					return math.Inf(1)
				}
			}
			for b, weight := range weights {
				sum += weight * float64(choice>>b&1)
			}
			return sum
		}
		least, chosen := math.Inf(1), 0
		for choice := range 1 << bridges {
			least = min(least, cost(choice))
		}
		for _, b := range coherence.GiveUp(conflicts, func(b owl.Bridge) float64 { return weights[b.Pair[owl.Left]] }) {
			chosen |= 1 << b.Pair[owl.Left]
		}
		require.InDelta(t, least, cost(chosen), 1e-9)
	})
}

// The class A shows one of its three conflicts at a time.
func TestRepairWeighsConflictsThatHideOneAnother(t *testing.T) {
	s := parse(t, "SubClassOf(:A And(:B :C :D))", "DisjointClasses(:X :B) DisjointClasses(:X :C) DisjointClasses(:X :D)")
	bridges := s.bridges("A < X", "B < B", "C < C", "D < D")
	removed, _, err := coherence.Repair(t.Context(), s, bridges, func(b owl.Bridge) float64 {
		return map[bool]float64{true: 0.95, false: 0.6}[b == bridges[0]]
	})
	require.NoError(t, err)
	assert.Len(t, removed, 1)
	assert.Contains(t, removed, bridges[0])
}

func TestWeakenKeepsTheDirectionThatIsNotInTheConflict(t *testing.T) {
	s := parse(t, "SubClassOf(:Whale :Swimmer) SubClassOf(:Whale :Mammal)", "DisjointClasses(:Fish :Mammal)")
	g := guardOf(t, s)
	require.Nil(t, g.Add(s.bridge("Mammal = Mammal")))
	conflict := g.Add(s.bridge("Swimmer = Fish"))
	require.NotNil(t, conflict)
	half, ok := g.Weaken(t.Context(), s.bridge("Swimmer = Fish"), conflict)
	require.True(t, ok)
	assert.Equal(t, s.bridge("Swimmer > Fish"), half)
	assert.Nil(t, g.Add(half))
	assert.Empty(t, verify(t, g))
}

func TestProver(t *testing.T) {
	o := reasonertest.Parse(t, "pets", `EquivalentClasses(:Owner Some(:has :Pet)) SubClassOf(:Cat :Pet) SubClassOf(:Dog :Pet)
		SubClassOf(:Breeder Some(:has Or(:Cat :Dog))) SubClassOf(:Chimera And(:Cat Not(:Pet)))`)
	prover, err := coherence.NewProver(t.Context(), o)
	require.NoError(t, err)
	for _, c := range []struct {
		sub, super string
		axioms     int
	}{{"Breeder", "Owner", 4}, {"Owner", "Breeder", 0}, {"Cat", "Pet", 1}, {"Cat", "Dog", 0}, {"Chimera", "Nothing", 2}, {"Cat", "Nothing", 0}} {
		holds, axioms, err := prover.Subsumed(t.Context(), reasonertest.Entity(o, c.sub), reasonertest.Entity(o, c.super))
		require.NoError(t, err)
		require.NotNil(t, holds, c)
		assert.Equal(t, c.axioms > 0, *holds, c)
		assert.Len(t, axioms, c.axioms, c)
	}
}

func TestAnInconsistentOntologyEntailsEverything(t *testing.T) {
	o := reasonertest.Parse(t, "pets", "DisjointClasses(:Cat :Dog) ClassAssertion(And(:Cat :Dog) :rex)")
	prover, err := coherence.NewProver(t.Context(), o)
	require.NoError(t, err)
	holds, axioms, err := prover.Subsumed(t.Context(), reasonertest.Entity(o, "Cat"), owl.None)
	require.NoError(t, err)
	assert.Equal(t, new(true), holds)
	assert.Len(t, axioms, 2)
}
