package logic

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/reasoner/internal/reasonertest"
)

func theoryOf(t *testing.T, left, right string) *Theory {
	t.Helper()
	theory, err := New(t.Context(), [2]*owl.Ontology{reasonertest.Parse(t, "left", left), reasonertest.Parse(t, "right", right)})
	require.NoError(t, err)
	return theory
}

func (t *Theory) names(concepts []Concept) (names []string) {
	for _, c := range concepts {
		s, e := t.Entity(c)
		names = append(names, t.sides[s].LocalName(e))
	}
	return names
}

func (t *Theory) equate(left, right string) Axiom {
	return t.AddBridge(owl.Bridge{Pair: owl.Pair{reasonertest.Entity(t.sides[0], left), reasonertest.Entity(t.sides[1], right)}})
}

func TestCanClash(t *testing.T) {
	for axiom, want := range map[string]bool{
		"EquivalentClasses(:A And(:B Some(:r Or(:C Only(:r :D)))))": false,
		"FunctionalObjectProperty(:r)":                              false,
		`DataPropertyAssertion(:p :a "x")`:                          false,
		"FunctionalDataProperty(:p)":                                true,
		"DataPropertyRange(:p xsd:int)":                             true,
		"SubClassOf(:A Some(:r Not(:B)))":                           true,
		"SubClassOf(:A owl:Nothing)":                                true,
		"DifferentIndividuals(:a :b)":                               true,
	} {
		assert.Equal(t, want, CanClash(reasonertest.Parse(t, "test", axiom)), axiom)
	}
}

func TestRelevanceSpreadsBackFromClashes(t *testing.T) {
	theory := theoryOf(t, "DisjointClasses(:A :B) SubClassOf(:A :Above) SubClassOf(:Holder Some(:r :A)) SubClassOf(:Either Or(:A :Free))",
		"SubClassOf(:Below :Other)")
	relevant := func() []string {
		return theory.names(slices.DeleteFunc(slices.Clone(theory.Classes()), func(c Concept) bool { return !theory.Relevant(c) }))
	}
	assert.Equal(t, []string{"A", "B", "Holder"}, relevant())
	theory.equate("B", "Other")
	assert.ElementsMatch(t, []string{"A", "B", "Holder", "Below", "Other"}, relevant())
}

func TestAffectedIsWhatLeadsToABridge(t *testing.T) {
	theory := theoryOf(t, `SubClassOf(:Cat :Animal) SubClassOf(:Kitten :Cat) SubClassOf(:Owner Some(:has :Cat)) SubClassOf(:Dog :Animal)
		ClassAssertion(:Kitten :tom) ClassAssertion(:Dog :rex)`, "DisjointClasses(:Feline :Plant)")
	classes, individuals := theory.Affected(t.Context(), []Axiom{theory.equate("Cat", "Feline")})
	assert.ElementsMatch(t, []string{"Cat", "Kitten", "Owner", "Feline"}, theory.names(classes))
	assert.Equal(t, []string{"tom"}, theory.names(individuals))
}

func TestDefinitionsLeaveNoChoiceOnEveryNode(t *testing.T) {
	theory := theoryOf(t, "EquivalentClasses(:A And(:B Only(:r :C))) EquivalentClasses(:D Some(:r Not(:C))) SubClassOf(Min(2 :r) :E)",
		`EquivalentClasses(:F DataHasValue(:p "x")) EquivalentClasses(:G Or(:H OneOf(:a)))`)
	assert.Empty(t, slices.Collect(theory.Rules(Thing)))
}

func TestATrialTakesRelevanceBack(t *testing.T) {
	theory := theoryOf(t, "DisjointClasses(:A :B)", "SubClassOf(:Below :Other) SubClassOf(:Holder Only(:r :Other)) SubClassOf(:Either Or(:Other :Below))")
	relevant := func() []string {
		return theory.names(slices.DeleteFunc(slices.Clone(theory.Classes()), func(c Concept) bool { return !theory.Relevant(c) }))
	}
	r := Role(theory.Symbol(owl.Right, reasonertest.Entity(theory.sides[owl.Right], "r")))
	all := []string{"A", "B", "Below", "Other", "Holder", "Either"}

	theory.BeginTrial()
	bridge := theory.equate("A", "Other")
	require.ElementsMatch(t, all, relevant())
	theory.Switch(bridge, false)
	theory.EndTrial(false)
	assert.ElementsMatch(t, []string{"A", "B"}, relevant())
	assert.False(t, theory.Watched(r))

	theory.Switch(bridge, true)
	assert.ElementsMatch(t, all, relevant())
	assert.True(t, theory.Watched(r))
}

func TestABridgeThatComesBackAfterATrialBringsItsAnchors(t *testing.T) {
	theory := theoryOf(t, "SubClassOf(:A OneOf(:o))", "ClassAssertion(:Other :x)")
	theory.BeginTrial()
	bridge := theory.equate("A", "Other")
	theory.Switch(bridge, false)
	theory.EndTrial(false)
	require.Equal(t, []string{"o"}, theory.names(theory.Anchors()))
	theory.Switch(bridge, true)
	assert.ElementsMatch(t, []string{"o", "x"}, theory.names(theory.Anchors()))
}
