package tableau

import (
	"context"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/reasoner/internal/logic"
	"github.com/iliads/iliads/reasoner/internal/reasonertest"
)

const plenty = 1_000_000

func TestMain(m *testing.M) {
	reasonertest.Seed()
	os.Exit(m.Run())
}

func build(t require.TestingT, axioms ...string) (*Tableau, *owl.Ontology) {
	o := reasonertest.Parse(t, "test", append(axioms, "Declaration(Class(:A))")...)
	theory, err := logic.New(context.Background(), [2]*owl.Ontology{o})
	require.NoError(t, err)
	graph := New(theory)
	graph.Allow(context.Background(), plenty)
	return graph, o
}

// solve asks for a model of all the individuals in which the class A has a member.
func solve(graph *Tableau, o *owl.Ontology) Verdict {
	for _, individual := range graph.theory.Individuals() {
		graph.Meet(individual)
	}
	if verdict := graph.Assume(graph.theory.Symbol(owl.Left, reasonertest.Entity(o, "A"))); verdict != Yes {
		return verdict
	}
	return graph.Solve()
}

// clashes checks that the axioms clash, that all are named as the cause, and that any
// one less is satisfiable.
func clashes(t *testing.T, axioms ...string) {
	t.Helper()
	graph, o := build(t, axioms...)
	require.Equal(t, No, solve(graph, o))
	assert.Len(t, graph.Cause(), len(o.Axioms()))
	for i, dropped := range axioms {
		assert.Equal(t, Yes, solve(build(t, slices.Delete(slices.Clone(axioms), i, i+1)...)), "without %s", dropped)
	}
}

func TestClashRule(t *testing.T) {
	clashes(t, "SubClassOf(:A owl:Nothing)")
	clashes(t, "SubClassOf(:A :B)", "SubClassOf(:A Not(:B))")
}

func TestUnfoldRule(t *testing.T) {
	clashes(t, "SubClassOf(:A :B)", "EquivalentClasses(:C :B)", "DisjointClasses(:A :C)")
	clashes(t, "SubClassOf(And(:A :B :C) owl:Nothing)", "SubClassOf(:A :B)", "SubClassOf(:A :C)")
}

func TestAbsorption(t *testing.T) {
	clashes(t, "SubClassOf(Some(:r Or(:B :C)) Not(:A))", "SubClassOf(:A Some(:r :C))")
	clashes(t, "SubClassOf(Some(:r Not(:B)) Not(:A))", "SubClassOf(:A Some(:r :C))", "DisjointClasses(:B :C)")
	clashes(t, "SubClassOf(Only(:r :B) Not(:A))", "SubClassOf(:A Max(0 :r))")
	clashes(t, "SubClassOf(And(:A Min(2 :r)) owl:Nothing)", "SubClassOf(:A Exactly(3 :r))")
	clashes(t, "SubClassOf(DataSomeValuesFrom(:p xsd:integer) Not(:A))", `SubClassOf(:A DataHasValue(:p "1"^^xsd:byte))`)
}

func TestExclusiveRule(t *testing.T) {
	clashes(t, "DisjointClasses(:A :B :C :D)", "SubClassOf(:A :D)")
	clashes(t, "DisjointClasses(:A :B Only(:r :C))", "ObjectPropertyRange(:r :C)")
	clashes(t, "DifferentIndividuals(:a :b :c)", "SameIndividual(:a :c)")
}

func TestAndRule(t *testing.T) {
	clashes(t, "SubClassOf(:A And(:B :C))", "DisjointClasses(:B :C)")
}

func TestOrRule(t *testing.T) {
	clashes(t, "SubClassOf(:A Or(:B :C))", "DisjointClasses(:A :B)", "DisjointClasses(:A :C)")
}

func TestMarkerRule(t *testing.T) {
	clashes(t, "SubClassOf(:A Some(:r owl:Thing))", "ObjectPropertyDomain(:r Not(:A))")
	clashes(t, "ObjectPropertyAssertion(:r :a :b)", "SubObjectPropertyOf(:r :s)", "ObjectPropertyRange(:s :B)", "ClassAssertion(Not(:B) :b)")
}

func TestOnlyRule(t *testing.T) {
	clashes(t, "SubClassOf(:A Some(:r :B))", "SubClassOf(:A Only(:r Not(:B)))")
	clashes(t, "SubClassOf(:A Some(:r :B))", "SubClassOf(:B Only(:s Not(:A)))", "InverseObjectProperties(:r :s)")
}

func TestOnlyRuleOnATransitiveRole(t *testing.T) {
	clashes(t, "SubClassOf(:A Some(:r Some(:r :B)))", "SubClassOf(:A Only(:r Not(:B)))", "TransitiveObjectProperty(:r)")
}

func TestSubroleRule(t *testing.T) {
	clashes(t, "SubClassOf(:A Some(:r Some(:r :B)))", "SubClassOf(:A Only(:t Not(:B)))", "TransitiveObjectProperty(:r)",
		"SubObjectPropertyOf(:r :s)", "SubObjectPropertyOf(:s :t)")
}

func TestHierarchyRule(t *testing.T) {
	clashes(t, "SubClassOf(:A Some(:r :B))", "SubClassOf(:A Only(:s Not(:B)))", "SubObjectPropertyOf(:r :s)")
	clashes(t, "SubClassOf(:A Some(:r Only(:r Not(:A))))", "SymmetricObjectProperty(:r)")
}

func TestAtLeastRule(t *testing.T) {
	clashes(t, "SubClassOf(:A Min(3 :r))", "SubClassOf(:A Max(2 :r))")
}

func TestWitnessRule(t *testing.T) {
	clashes(t, "SubClassOf(:A Some(:r :B))", "ObjectPropertyRange(:r Not(:B))")

	graph, o := build(t, "SubClassOf(:A Some(:r :B))", "SubClassOf(:B Some(:r :B))", "DisjointClasses(:B :C)")
	empty := graph.Mark()
	require.Equal(t, Yes, solve(graph, o))
	assert.Len(t, graph.nodes[1:], 2, "one witness serves both demands")
	graph.Undo(empty)
	require.Equal(t, Yes, solve(graph, o))
	assert.Len(t, graph.nodes[1:], 1, "it is remembered")
}

func TestAtMostRule(t *testing.T) {
	clashes(t, "SubClassOf(:A Some(:r :B))", "SubClassOf(:A Some(:r Not(:B)))", "FunctionalObjectProperty(:r)")
	clashes(t, "SubClassOf(:A And(Some(:r :B) Some(:r :C) Some(:r :D)))", "SubClassOf(:A Max(2 :r))",
		"DisjointClasses(:B :C)", "DisjointClasses(:B :D)", "DisjointClasses(:C :D)")
}

func TestNoUniqueNames(t *testing.T) {
	clashes(t, "ObjectPropertyAssertion(:r :a :c)", "ObjectPropertyAssertion(:r :b :c)",
		"InverseFunctionalObjectProperty(:r)", "DifferentIndividuals(:a :b)")
}

func TestChooseRule(t *testing.T) {
	clashes(t, "SubClassOf(:A Min(3 :r))", "SubClassOf(:A Max(1 :r :B))", "SubClassOf(:A Max(1 :r Not(:B)))")
}

func TestAssertionRule(t *testing.T) {
	clashes(t, "ClassAssertion(Only(:r :B) :a)", "ObjectPropertyAssertion(:r :a :b)", "SameIndividual(:b :c)", "ClassAssertion(Not(:B) :c)")
}

func TestNominalRule(t *testing.T) {
	clashes(t, "SubClassOf(:A OneOf(:a :b))", "ClassAssertion(Not(:A) :a)", "ClassAssertion(Not(:A) :b)")
}

func TestValueRule(t *testing.T) {
	clashes(t, "SubClassOf(:A Value(:r :a))", "ClassAssertion(Only(Inverse(:r) Not(:A)) :a)")
}

// The axioms ask for an endless chain, each link of which points at a. Blocking would
// hide that a can count only three.
func TestRootRule(t *testing.T) {
	clashes(t, "SubClassOf(:A And(:B Max(0 Inverse(:next))))", "SubClassOf(:B Some(:next :B))", "InverseFunctionalObjectProperty(:next)",
		"SubClassOf(:B Value(:r :a))", "ClassAssertion(Max(3 Inverse(:r)) :a)")
}

func TestDataRule(t *testing.T) {
	clashes(t, `DataPropertyAssertion(:p :a "-1"^^xsd:integer)`, "DataPropertyRange(:p xsd:nonNegativeInteger)")
	clashes(t, `DataPropertyAssertion(:p :a "x")`, `DataPropertyAssertion(:p :a "y")`, "FunctionalDataProperty(:p)")
	clashes(t, "SubClassOf(:A DataSomeValuesFrom(:p xsd:int))", "SubClassOf(:A DataAllValuesFrom(:p xsd:string))")
	assert.Equal(t, Yes, solve(build(t,
		`DataPropertyAssertion(:p :a "1"^^xsd:int)`, `DataPropertyAssertion(:p :a "01.0"^^xsd:decimal)`, "FunctionalDataProperty(:p)")))
}

func TestDistinctValuesRule(t *testing.T) {
	clashes(t, "SubClassOf(:A DataMinCardinality(3 :p))", "DataPropertyRange(:p xsd:boolean)")
	assert.Equal(t, Yes, solve(build(t,
		"ClassAssertion(DataExactCardinality(2 :p) :a)", "DataPropertyRange(:p xsd:boolean)", `DataPropertyAssertion(:p :a "false"^^xsd:boolean)`)))
}

func TestBlocking(t *testing.T) {
	t.Run("ends a graph whose models are all infinite", func(t *testing.T) {
		assert.Equal(t, Yes, solve(build(t,
			"SubClassOf(:A And(Some(:r :B) Max(0 Inverse(:r))))", "SubClassOf(:B Some(:r :B))", "InverseFunctionalObjectProperty(:r)")))
	})
	t.Run("looks at the parent", func(t *testing.T) {
		clashes(t, "SubClassOf(:A And(Not(:C) Some(:f :C) Some(:g :B)))", "SubClassOf(:B Some(:g :D))", "SubClassOf(:D And(Not(:A) Some(:f :C)))",
			"SubClassOf(:C Some(Inverse(:f) :A))", "InverseFunctionalObjectProperty(:f)")
	})
}

func TestBackjumpingSkipsUnrelatedChoices(t *testing.T) {
	axioms := []string{"SubClassOf(:A Some(:r Some(:r Or(:B :C))))", "SubClassOf(:A Only(:r Only(:r And(Not(:B) Not(:C)))))"}
	for _, name := range "abcdefghijklmnopqrstuvwxyz" {
		left, right := ":L"+string(name), ":R"+string(name)
		axioms = append(axioms, "SubClassOf(:A Or("+left+" "+right+"))", "DisjointClasses("+left+" "+right+")")
	}
	graph, o := build(t, axioms...)
	require.Equal(t, No, solve(graph, o))
	assert.Len(t, graph.Cause(), 2)
	assert.Less(t, graph.Steps(), int64(2000))
}

func TestUnknown(t *testing.T) {
	for doubt, axioms := range map[Doubt][]string{
		OutOfBudget: {"SubClassOf(:A Min(5000000 :r))"},
		UnknownData: {"SubClassOf(:A DataSomeValuesFrom(:p :custom))", "Declaration(Datatype(:custom))"},
		CountedChain: {
			"TransitiveObjectProperty(:r)", "FunctionalObjectProperty(:r)", "SubClassOf(:A Some(:r And(:B Some(:r Not(:B)))))",
		},
		IrregularChain: {
			"SubObjectPropertyOf(ObjectPropertyChain(:r :t :r) :t)", "SubClassOf(:A And(Some(:r :A) Only(:t Not(:B))))", "DisjointClasses(:B :C)",
		},
		LargeCount: {"SubClassOf(:A DataMinCardinality(100 :p))"},
	} {
		graph, o := build(t, axioms...)
		assert.Equal(t, Unknown, solve(graph, o), doubt)
		assert.Equal(t, doubt, graph.Doubt())
	}
}

func TestAnEndedContextStopsTheSearch(t *testing.T) {
	graph, o := build(t, "SubClassOf(:A Min(100000 :r))")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	graph.Allow(ctx, 100*plenty)
	assert.Equal(t, Unknown, solve(graph, o))
	assert.Less(t, graph.Steps(), int64(2*pollInterval))
}

func TestFixedChoicesAreNeverRevised(t *testing.T) {
	graph, o := build(t, "ClassAssertion(Or(:B :C) :a)", "DisjointClasses(:B :C)",
		"SubClassOf(:NeedsB Some(:r And(OneOf(:a) :B)))", "SubClassOf(:NeedsC Some(:r And(OneOf(:a) :C)))")
	require.Equal(t, Yes, solve(graph, o))
	graph.Fix()
	fixed := graph.Mark()
	var verdicts []Verdict
	for _, name := range []string{"NeedsB", "NeedsC"} {
		require.Equal(t, Yes, graph.Assume(graph.theory.Symbol(owl.Left, reasonertest.Entity(o, name))))
		verdicts = append(verdicts, graph.Solve())
		graph.Undo(fixed)
	}
	assert.ElementsMatch(t, []Verdict{Yes, Unknown}, verdicts)
}

func TestOnlyRuleOnAChain(t *testing.T) {
	const path = "SubClassOf(:A Some(:r Some(:s Some(:s :B))))"
	clashes(t, path, "SubClassOf(:A Only(:t Not(:B)))", "SubObjectPropertyOf(ObjectPropertyChain(:r :s :s) :t)")
	clashes(t, path, "SubClassOf(:A Only(:r Not(:B)))", "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r)")
	clashes(t, path, "SubClassOf(:A Only(:t Not(:B)))", "SubObjectPropertyOf(ObjectPropertyChain(:r :u) :t)",
		"SubObjectPropertyOf(ObjectPropertyChain(:s :s) :u)")
	clashes(t, path, "SubClassOf(:B Only(Inverse(:t) Not(:A)))", "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)", "TransitiveObjectProperty(:s)")
	clashes(t, path, "ObjectPropertyDomain(:t Not(:A))", "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)")
	clashes(t, path, "ObjectPropertyRange(:t Not(:B))", "SubObjectPropertyOf(ObjectPropertyChain(:s :s) :t)")
}

func TestSelfAndLoopRules(t *testing.T) {
	clashes(t, "SubClassOf(:A ObjectHasSelf(:r))", "SubClassOf(:A Only(:r Not(:A)))")
	clashes(t, "ReflexiveObjectProperty(:r)", "SubObjectPropertyOf(:r :s)", "IrreflexiveObjectProperty(:s)")
	clashes(t, "ObjectPropertyAssertion(:r :a :b)", "SameIndividual(:a :b)", "IrreflexiveObjectProperty(:r)")
}

func TestDisjointRule(t *testing.T) {
	clashes(t, "ObjectPropertyAssertion(:r :a :b)", "ObjectPropertyAssertion(:r :b :a)", "AsymmetricObjectProperty(:r)")
	clashes(t, "SubClassOf(:A Some(:r :B))", "SubObjectPropertyOf(:r :s)", "DisjointObjectProperties(:r :s :t)")
	clashes(t, `DataPropertyAssertion(:p :a "1"^^xsd:int)`, `DataPropertyAssertion(:q :a "1.0"^^xsd:decimal)`, "DisjointDataProperties(:p :q)")
}

func TestKeyRule(t *testing.T) {
	clashes(t, "HasKey(:B () (:p))", "ClassAssertion(:B :a)", "ClassAssertion(:B :b)", "DifferentIndividuals(:a :b)",
		`DataPropertyAssertion(:p :a "1"^^xsd:int)`, `ClassAssertion(DataHasValue(:p "01"^^xsd:byte) :b)`)
	assert.Equal(t, Yes, solve(build(t, "HasKey(owl:Thing (:r) ())", "DifferentIndividuals(:a :b)",
		"ObjectPropertyAssertion(:r :a _:x)", "ObjectPropertyAssertion(:r :b _:x)")), "a key's value needs a name")
}

func TestNegativeAssertions(t *testing.T) {
	clashes(t, "NegativeObjectPropertyAssertion(:r :a :b)", "ObjectPropertyAssertion(:s :b :a)", "InverseObjectProperties(:r :s)")
	clashes(t, `NegativeDataPropertyAssertion(:p :a "1"^^xsd:int)`, `DataPropertyAssertion(:p :a "1"^^xsd:byte)`)
}
