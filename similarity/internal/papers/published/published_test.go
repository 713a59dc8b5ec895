package published_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/owl/owltest"
	"github.com/iliads/iliads/similarity/internal/papers/published"
)

func opinion(t *testing.T, left, right, a, b string, relationThreshold float64) evidence.Opinion {
	t.Helper()
	sides := owltest.Sides(t, left, right)
	m := evidence.NewMatches(sides)
	m.Share(sides)
	s, err := published.New(t.Context(), &evidence.Problem{Sides: sides}, relationThreshold)
	require.NoError(t, err)
	return s.Score(owltest.Pair(t, sides, a, b), m)
}

// The paper's Example 2: one of three food poisonings, and two of four food-borne
// diseases, lie outside the other class.
func TestExample2(t *testing.T) {
	const left = `both:botulism a :FoodPoisoning . both:salmonellosis a :FoodPoisoning . :eColi a :FoodPoisoning .`
	const right = `both:botulism a :FoodBorneDisease . both:salmonellosis a :FoodBorneDisease . :cholera a :FoodBorneDisease .
		:listeriosis a :Rare . :Rare rdfs:subClassOf :FoodBorneDisease .`
	assert.Equal(t, owl.Narrower, opinion(t, left, right, "FoodPoisoning", "FoodBorneDisease", 0.5).Relation)
	assert.Equal(t, owl.Broader, opinion(t, right, left, "FoodBorneDisease", "FoodPoisoning", 0.5).Relation)
	assert.Equal(t, owl.Equivalent, opinion(t, left, right, "FoodPoisoning", "FoodBorneDisease", 0.7).Relation)
}

func TestTable1(t *testing.T) {
	for name, c := range map[string]struct {
		left, right, a, b string
		want              float64
	}{
		"a name alone":   {`:Car a owl:Class .`, `:Car a owl:Class .`, "Car", "Car", 0.2},
		"WordNet":        {`:Car a owl:Class .`, `:Automobile a owl:Class .`, "Car", "Automobile", 0.2},
		"distance two":   {`:A rdfs:subClassOf :B . :B rdfs:subClassOf both:C . both:C rdfs:subClassOf both:D .`, `:A rdfs:subClassOf both:C .`, "A", "A", 0.2 + 0.5/2},
		"features":       {`:p a owl:FunctionalProperty , owl:SymmetricProperty ; rdfs:subPropertyOf both:q .`, `:p a owl:FunctionalProperty ; rdfs:subPropertyOf both:q .`, "p", "p", 0.1 + 0.4/2},
		"property facts": {`both:i :p "x" , "y" .`, `both:i :p "x" .`, "p", "p", 0.1 + 0.5/2},
		"individuals":    {`:i a both:A ; both:p "x" .`, `:i a both:A ; both:p "y" .`, "i", "i", 0.4 + 0.6/3},
		"no numbering":   {`:r17 a :A .`, `:r942 a :A .`, "r17", "r942", 0.4},
	} {
		assert.InDelta(t, c.want, opinion(t, c.left, c.right, c.a, c.b, 0.2).Similarity, 1e-9, name)
	}
}
