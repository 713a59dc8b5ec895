package saturation

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/testenv"
	"github.com/iliads/iliads/reasoner/internal/logic"
	"github.com/iliads/iliads/reasoner/internal/reasonertest"
	"github.com/iliads/iliads/reasoner/internal/tableau"
)

func compile(t require.TestingT, sides ...*owl.Ontology) *logic.Theory {
	theory, err := logic.New(context.Background(), [2]*owl.Ontology(append(sides, nil)))
	require.NoError(t, err)
	return theory
}

func subjects(theory *logic.Theory) []logic.Concept {
	return slices.Concat([]logic.Concept{logic.Thing}, theory.Individuals(), theory.Classes())
}

// statusOfA returns the status of the class :A, and the number of axioms in its cause.
func statusOfA(t *testing.T, axioms ...string) (Status, int) {
	o := reasonertest.Parse(t, "test", append(axioms, "Declaration(Class(:A))")...)
	theory := compile(t, o)
	s, a := New(theory), theory.Symbol(owl.Left, reasonertest.Entity(o, "A"))
	require.NoError(t, s.Run(t.Context(), subjects(theory)))
	if s.Status(a) != Unsatisfiable {
		return s.Status(a), 0
	}
	return Unsatisfiable, len(s.Cause(a))
}

func TestEachRuleRefutesWithAllItsAxiomsAndNoFewer(t *testing.T) {
	for name, axioms := range map[string][]string{
		"unfold":      {"SubClassOf(:A :B)", "SubClassOf(:B :C)", "SubClassOf(:A :D)", "DisjointClasses(:C :D)"},
		"exclusive":   {"SubClassOf(:A :B)", "DisjointClasses(:A :B :C)"},
		"bottom":      {"SubClassOf(:A Some(:r :B))", "SubClassOf(:B owl:Nothing)"},
		"existential": {"SubClassOf(:A Some(:r :B))", "SubClassOf(:B :C)", "SubClassOf(Some(:r :C) :D)", "DisjointClasses(:A :D)"},
		"range":       {"SubClassOf(:A Some(:r :B))", "SubObjectPropertyOf(:r :s)", "ObjectPropertyRange(:s Not(:B))"},
		"universal":   {"SubClassOf(:A :D)", "SubClassOf(:D Some(:r :B))", "SubClassOf(:A Only(:r :C))", "DisjointClasses(:B :C)"},
		"inverse":     {"SubClassOf(:A Some(:r :B))", "SubClassOf(:B Only(:s Not(:A)))", "InverseObjectProperties(:r :s)"},
		"chain": {
			"SubClassOf(:A Some(:r :B))", "SubClassOf(:B Some(:s :C))", "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)",
			"DisjointClasses(:A Some(:t :C))",
		},
		"self":       {"SubClassOf(:A ObjectHasSelf(:r))", "SubObjectPropertyOf(:r :s)", "IrreflexiveObjectProperty(:s)"},
		"functional": {"SubClassOf(:A Some(:r :B))", "SubClassOf(:A Some(:r Not(:B)))", "FunctionalObjectProperty(:r)"},
		"at most":    {"SubClassOf(:A Min(3 :r))", "SubClassOf(:A Max(2 :r))"},
		"data":       {"SubClassOf(:A DataSomeValuesFrom(:p xsd:int))", "DataPropertyRange(:p xsd:string)"},
		"nominal":    {"SubClassOf(:A Value(:r :a))", "ClassAssertion(:B :a)", "SubClassOf(:A Only(:r Not(:B)))"},
		"union":      {"SubClassOf(:A Or(:B :C))", "DisjointClasses(:A :B)", "DisjointClasses(:A :C)"},
	} {
		t.Run(name, func(t *testing.T) {
			status, cause := statusOfA(t, axioms...)
			assert.Equal(t, Unsatisfiable, status)
			assert.Equal(t, len(axioms), cause)
			for i, dropped := range axioms {
				status, _ := statusOfA(t, slices.Delete(slices.Clone(axioms), i, i+1)...)
				assert.Equal(t, Satisfiable, status, "without %s", dropped)
			}
		})
	}
}

func TestAGuessThatClashesIsTakenBack(t *testing.T) {
	axioms := []string{"SubClassOf(:A Or(:B :C))", "SubClassOf(:B Some(:r :Empty))", "SubClassOf(:Empty owl:Nothing)"}
	status, _ := statusOfA(t, append(axioms, "DisjointClasses(:C :D)")...)
	assert.Equal(t, Satisfiable, status)
	status, _ = statusOfA(t, append(axioms, "SubClassOf(:C Some(:r :Empty))")...)
	assert.Equal(t, Open, status, "a guess proves nothing")
}

func TestAnIllFormedLiteralLeavesOnlyWhatNeedsItVague(t *testing.T) {
	axioms := []string{`SubClassOf(:B DataHasValue(:p "many"^^xsd:int))`, "DataPropertyRange(:p xsd:int)"}
	status, _ := statusOfA(t, append(axioms, "SubClassOf(:A Some(:r :B))")...)
	assert.Equal(t, Vague, status)
	status, _ = statusOfA(t, append(axioms, "SubClassOf(:B :A)")...)
	assert.Equal(t, Satisfiable, status)
}

// search asks the tableau about a class with the anchors, or about all the individuals.
func search(theory *logic.Theory, subject logic.Concept, individuals []logic.Concept, models tableau.Models) tableau.Verdict {
	graph := tableau.New(theory)
	graph.Consult(models)
	graph.Allow(context.Background(), 300_000)
	for _, o := range individuals {
		graph.Meet(o)
	}
	if theory.Kind(subject) == logic.Nominal {
		subject = logic.Thing
	}
	if verdict := graph.Assume(subject); verdict != tableau.Yes {
		return verdict
	}
	return graph.Solve()
}

// compare checks every status but Open against the tableau, and each cause too. The tableau
// must also answer the same when it leaves out the neighbours that the saturation has models of.
func compare(t *rapid.T, theory *logic.Theory, s *Saturation) (open int) {
	require.NoError(t, s.Run(context.Background(), subjects(theory)))
	consistent := !slices.ContainsFunc(theory.Individuals(), func(o logic.Concept) bool { return s.Status(o) != Satisfiable })
	for _, c := range subjects(theory) {
		switch s.Status(c) {
		case Open, Vague:
			open++
		case Satisfiable:
			if consistent {
				require.NotEqual(t, tableau.No, search(theory, c, theory.Individuals(), nil), "concept %d", c)
			}
		case Unsatisfiable:
			theory.Focus(s.Cause(c))
			require.NotEqual(t, tableau.Yes, search(theory, c, theory.Individuals(), nil), "concept %d", c)
			theory.Focus(nil)
			require.False(t, slices.ContainsFunc(s.Cause(c), func(a logic.Axiom) bool { return !theory.Holds(a) }))
		}
	}
	for _, c := range theory.Classes() {
		alone, helped := search(theory, c, theory.Individuals(), nil), search(theory, c, theory.Individuals(), s)
		if alone != tableau.Unknown && helped != tableau.Unknown {
			require.Equal(t, alone, helped, "concept %d", c)
		}
	}
	return open
}

// follow draws two ontologies, and compares after each change to the bridges between them.
func follow(t *rapid.T, draw func() []reasonertest.Term, roles bool) (open int) {
	sides := [2]*owl.Ontology{}
	for i, name := range []string{"left", "right"} {
		sides[i] = reasonertest.Parse(t, name, reasonertest.Strings(draw())...)
	}
	theory := compile(t, sides[:]...)
	s := New(theory)
	open = compare(t, theory, s)
	var bridges []logic.Axiom
	for range rapid.IntRange(0, 8).Draw(t, "changes") {
		if len(bridges) > 0 && rapid.IntRange(0, 2).Draw(t, "switch") == 0 {
			a := rapid.SampledFrom(bridges).Draw(t, "bridge")
			theory.Switch(a, !theory.Holds(a))
			s.Switched(a)
		} else {
			kind := rapid.SampledFrom([]owl.Kind{owl.Class, owl.Class, owl.ObjectProperty, owl.Individual}).Draw(t, "kind")
			var b owl.Bridge
			for side, o := range sides {
				b.Pair[side] = rapid.SampledFrom(slices.Collect(o.All(kind))).Draw(t, "entity")
			}
			if kind == owl.ObjectProperty && !roles {
				b.Pair = owl.Pair{reasonertest.Entity(sides[0], sides[1].LocalName(b.Pair[1])), b.Pair[1]} // which keeps the chains regular
			}
			if kind != owl.Individual {
				b.Relation = owl.Relation(rapid.IntRange(0, 2).Draw(t, "relation"))
			}
			bridges = append(bridges, theory.AddBridge(b))
			s.Switched(bridges[len(bridges)-1])
		}
		if rapid.IntRange(0, 3).Draw(t, "wait") < 3 {
			open += compare(t, theory, s)
		}
	}
	return open
}

func TestDecidesHornOntologiesAsTheTableauDoes(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		l := reasonertest.Language{Classes: 7, Roles: 3, Individuals: 3, Transitive: true}
		require.Zero(t, follow(t, func() []reasonertest.Term { return l.Horn(t, 5, 14) }, false))
	})
}

func TestNeverContradictsTheTableau(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		l := reasonertest.Language{Classes: 5, Roles: 3, Individuals: 3, Keys: true}
		l.Nominals, l.Transitive = rapid.Bool().Draw(t, "nominals"), rapid.Bool().Draw(t, "chains")
		l.Data = rapid.Bool().Draw(t, "data")
		follow(t, func() []reasonertest.Term { return l.Axioms(t, 2, 10) }, !l.Transitive)
	})
}

func TestAnInterruptedRunIsTakenUp(t *testing.T) {
	o := reasonertest.Parse(t, "test", "SubClassOf(:A Some(:r :B)) SubClassOf(:B owl:Nothing)")
	theory := compile(t, o)
	s := New(theory)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	require.ErrorIs(t, s.Run(ctx, theory.Classes()), context.Canceled)
	require.NoError(t, s.Run(t.Context(), theory.Classes()))
	for _, c := range theory.Classes() {
		assert.Equal(t, Unsatisfiable, s.Status(c))
	}
}
