package infer_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/owl/owltest"
	"github.com/iliads/iliads/internal/reasoning"
	"github.com/iliads/iliads/reasoner/internal/infer"
)

// try assumes that the left x and the right y are the same.
func try(t *testing.T, left, right string, steps int, policy reasoning.Policy) (result reasoning.Inference, equal []string) {
	t.Helper()
	sides := owltest.Sides(t, left, right)
	m := evidence.NewMatches(sides)
	m.Share(sides)
	result = infer.New(sides, reasoning.Settings{Steps: steps, Policy: policy}).Try(owl.Bridge{Pair: owltest.Pair(t, sides, "x", "y")}, m)
	for _, p := range result.Equal {
		equal = append(equal, owltest.Spell(sides, owl.Bridge{Pair: p}))
	}
	return result, equal
}

// The paper's Example 3: subclass and subproperty axioms enlarge the extensions. Each
// conclusion shows in the clash or the equality that only it allows.
func TestExample3(t *testing.T) {
	result, _ := try(t, `:x a :FoodPoisoning . :FoodPoisoning rdfs:subClassOf both:BacterialInfection .`,
		`:y a :Allergy . :Allergy owl:disjointWith both:BacterialInfection .`, 1, reasoning.ClassesFirst)
	assert.Equal(t, []string{"FoodPoisoning is a subclass of BacterialInfection"}, result.Steps())
	assert.Contains(t, result.Clash, "BacterialInfection")

	result, equal := try(t, `:x both:associatedWith :Gastroenteritis . both:associatedWith a owl:FunctionalProperty .`,
		`:y :resultsFrom :AcuteGastroenteritis . :resultsFrom rdfs:subPropertyOf both:associatedWith .`, 2, reasoning.PropertiesFirst)
	assert.Equal(t, []string{"resultsFrom is a subproperty of associatedWith", "associatedWith is functional"}, result.Steps())
	assert.Equal(t, []string{"Gastroenteritis = AcuteGastroenteritis"}, equal)
}

func TestEachRuleLeadsToAnEquality(t *testing.T) {
	const functional = `:x both:p :a . both:p a owl:FunctionalProperty .`
	for rule, c := range map[string][2]string{
		"functional":          {functional, `:y both:p :b .`},
		"inverse functional":  {`:a both:p :x . both:p a owl:InverseFunctionalProperty .`, `:b both:p :y .`},
		"equivalent property": {functional, `:y :q :b . :q owl:equivalentProperty both:p .`},
		"inverse":             {functional, `:b :q :y . :q owl:inverseOf both:p .`},
		"symmetric":           {functional, `:b :q :y . :q a owl:SymmetricProperty ; rdfs:subPropertyOf both:p .`},
		"transitive":          {functional, `:y :q :c . :c :q :b . :q a owl:TransitiveProperty ; rdfs:subPropertyOf both:p .`},
	} {
		_, equal := try(t, c[0], c[1], 8, reasoning.FunctionalFirst)
		assert.Contains(t, equal, "a = b", rule)
		_, equal = try(t, c[0], c[1], 0, reasoning.FunctionalFirst)
		assert.Empty(t, equal, rule)
	}
}

func TestClashes(t *testing.T) {
	for want, c := range map[string][2]string{
		"stated to be different": {`:x both:p both:a . both:p a owl:FunctionalProperty .`, `:y both:p :b . :b owl:differentFrom both:a .`},
		"which are disjoint":     {`:x a :A . :A owl:equivalentClass both:B .`, `:y a :C . :C owl:disjointWith both:B .`},
		"as its one code":        {`:x both:code "1" . both:code a owl:FunctionalProperty .`, `:y both:code "2" .`},
	} {
		result, _ := try(t, c[0], c[1], 5, reasoning.Random)
		assert.Contains(t, result.Clash, want)
	}
}

func TestThePolicyChoosesTheFirstStep(t *testing.T) {
	for policy, want := range map[reasoning.Policy]string{reasoning.ClassesFirst: "A is a subclass of B", reasoning.FunctionalFirst: "p is functional", reasoning.PropertiesFirst: "p is functional"} {
		result, _ := try(t, `:x a :A ; both:p :a . :A rdfs:subClassOf :B . both:p a owl:FunctionalProperty .`, `:y both:p :b .`, 1, policy)
		assert.Equal(t, []string{want}, result.Steps(), policy)
	}
}
