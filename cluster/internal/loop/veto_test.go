package loop_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/owl"
)

func TestAVetoedEquivalenceKeepsItsHarmlessDirection(t *testing.T) {
	f := newFixture(t, `:Whale rdfs:subClassOf :Swimmer , :Mammal .`, `:Fish owl:disjointWith :Mammal .`,
		map[string]float64{"Mammal Mammal": 0.9, "Swimmer Fish": 0.8}, half)
	require.Equal(t, []string{"Mammal = Mammal"}, f.run())
	require.NoError(t, f.Add(t.Context(), f.Weakened(t.Context())))
	j := f.Judge(f.pair("Swimmer Fish"))
	assert.Equal(t, clustering.Accepted, j.Fate)
	assert.Equal(t, owl.Broader, j.Relation)
	assert.InDelta(t, 0.65, j.Score, 1e-6)
}

func TestAnEquivalenceThatConflictsBothWaysStaysVetoedAsItWas(t *testing.T) {
	f := newFixture(t, `:A rdfs:subClassOf :Plant .`, `:A rdfs:subClassOf :Animal . :Animal owl:disjointWith :Plant .`,
		map[string]float64{"Plant Plant": 0.9, "A A": 0.8}, half)
	f.run()
	require.NoError(t, f.Add(t.Context(), f.Weakened(t.Context())))
	j := f.Judge(f.pair("A A"))
	assert.Equal(t, clustering.Vetoed, j.Fate)
	assert.Equal(t, owl.Equivalent, j.Relation)
	assert.InDelta(t, 0.8, j.Score, 1e-6)
}

// The class A shows one of its conflicts at a time.
func TestOnePairYieldsToTheTotalOfThoseThatItKeepsOut(t *testing.T) {
	f := newFixture(t, `:A rdfs:subClassOf :B , :C , :D .`, `:X owl:disjointWith :B , :C , :D .`,
		map[string]float64{"A X": 0.95, "B B": 0.62, "C C": 0.61, "D D": 0.6}, half)
	assert.ElementsMatch(t, []string{"B = B", "C = C", "D = D"}, f.run())
}
