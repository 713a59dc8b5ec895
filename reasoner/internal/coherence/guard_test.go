package coherence_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/testenv"
	"github.com/iliads/iliads/reasoner/internal/coherence"
	"github.com/iliads/iliads/reasoner/internal/reasonertest"
)

type sides [2]*owl.Ontology

func parse(t require.TestingT, left, right string) sides {
	return sides{reasonertest.Parse(t, "left", left), reasonertest.Parse(t, "right", right)}
}

// bridge reads "A = B", "A < B" or "A > B".
func (s sides) bridge(text string) owl.Bridge {
	words := strings.Fields(text)
	return owl.Bridge{
		Pair:     owl.Pair{reasonertest.Entity(s[0], words[0]), reasonertest.Entity(s[1], words[2])},
		Relation: owl.Relation(strings.Index("=<>", words[1])),
	}
}

func (s sides) bridges(texts ...string) (all []owl.Bridge) {
	for _, text := range texts {
		all = append(all, s.bridge(text))
	}
	return all
}

func guardOf(t require.TestingT, s sides) *coherence.Guard {
	g, err := coherence.New(context.Background(), s)
	require.NoError(t, err)
	return g
}

func verify(t require.TestingT, g *coherence.Guard) []coherence.Conflict {
	conflicts, err := g.Verify(context.Background())
	require.NoError(t, err)
	return conflicts
}

func TestAddRefusesAConflictInTheHierarchy(t *testing.T) {
	s := parse(t, "SubClassOf(:Author :Person)", "DisjointClasses(:Human :Text) SubClassOf(:Abstract :Text)")
	for _, order := range [][]owl.Bridge{s.bridges("Person = Human", "Author = Abstract"), s.bridges("Author = Abstract", "Person = Human")} {
		g := guardOf(t, s)
		require.Nil(t, g.Add(order[0]))
		c := g.Add(order[1])
		require.NotNil(t, c)
		assert.ElementsMatch(t, order, c.Bridges)
		assert.Contains(t, c.Summary(), "left:Author can have no members if ")
		assert.ElementsMatch(t, []string{
			"left:Author is a subclass of left:Person",
			"left:Person = right:Human (in the alignment)",
			"right:Human and right:Text are disjoint",
			"right:Abstract is a subclass of right:Text",
			"left:Author = right:Abstract (in the alignment)",
		}, c.Axioms())
		assert.Empty(t, verify(t, g), "the refused bridge is not kept")

		g.Remove(order[0])
		assert.Nil(t, g.Add(order[1]))
		assert.Nil(t, g.Add(order[0]), "a removed bridge is accepted again")
		assert.NotEmpty(t, verify(t, g))
	}
}

func TestVerifyFindsDeepConflicts(t *testing.T) {
	for name, c := range map[string]struct {
		left, right string
		bridges     []string
	}{
		"domain": {"SubClassOf(:A Some(:r owl:Thing))", "ObjectPropertyDomain(:s Not(:B))", []string{"A < B", "r < s"}},
		"range":  {"SubClassOf(:A Some(:r :C))", "ObjectPropertyRange(:s Not(:D))", []string{"C = D", "r = s"}},
		"universal restriction": {
			"SubClassOf(:A Some(:r :C))", "SubClassOf(:B Only(:s :E)) DisjointClasses(:D :E)", []string{"A = B", "C = D", "r = s"},
		},
		"cardinality": {"SubClassOf(:A Min(2 :r))", "FunctionalObjectProperty(:s)", []string{"r = s"}},
		"datatypes":   {"SubClassOf(:A DataMinCardinality(1 :p)) DataPropertyRange(:p xsd:int)", "DataPropertyRange(:q xsd:string)", []string{"p = q"}},
		"functional values": {
			`DataPropertyAssertion(:p :a "1")`, `DataPropertyAssertion(:q :b "2") FunctionalDataProperty(:q)`, []string{"a = b", "p = q"},
		},
		"types":         {"ClassAssertion(:A :a)", "ClassAssertion(Not(:B) :b)", []string{"A < B", "a = b"}},
		"shared entity": {"ClassAssertion(shared:A :a)", "ClassAssertion(Not(shared:A) :b)", []string{"a = b"}},
		"nominal":       {"SubClassOf(:A OneOf(:a)) ClassAssertion(Not(shared:B) :a)", "SubClassOf(:C Some(:r And(:D shared:B)))", []string{"A > D"}},
	} {
		t.Run(name, func(t *testing.T) {
			s := parse(t, c.left, c.right)
			g, bridges := guardOf(t, s), s.bridges(c.bridges...)
			for _, b := range bridges {
				assert.Empty(t, verify(t, g))
				g.Remove(b) // so that Add leaves it to Verify
				require.Nil(t, g.Add(b))
			}
			conflicts := verify(t, g)
			require.NotEmpty(t, conflicts)
			assert.ElementsMatch(t, bridges, conflicts[0].Bridges)
			assert.NotEmpty(t, verify(t, g), "it stands until a bridge goes")
			g.Remove(bridges[0])
			assert.Empty(t, verify(t, g))
			assert.Empty(t, g.Notes())
		})
	}
}

func TestPairsWithoutLogicalEffect(t *testing.T) {
	s := parse(t, "SubClassOf(:A Some(:r owl:Thing)) ClassAssertion(<http://www.w3.org/2004/02/skos/core#Concept> :c)",
		"DataPropertyDomain(:p owl:Nothing) SubClassOf(:Empty owl:Nothing)")
	g := guardOf(t, s)
	assert.Nil(t, g.Add(s.bridge("r = p")))
	assert.Nil(t, g.Add(s.bridge("c = Empty")))
	assert.Empty(t, verify(t, g))
}

func TestAnInputsOwnConflictsCostNoPair(t *testing.T) {
	const axioms = `DisjointClasses(:Cat :Dog) SubClassOf(:Chimera And(:Cat :Dog))
		ClassAssertion(:Cat :rex) ClassAssertion(:Dog :rex) ClassAssertion(:Cat :tom) ClassAssertion(:Dog :fido)`
	s := parse(t, axioms, axioms)
	g := guardOf(t, s)
	for _, b := range s.bridges("Cat = Cat", "Dog = Dog", "Chimera = Chimera", "rex = rex", "tom = fido") {
		assert.Nil(t, g.Add(b))
	}
	conflicts := verify(t, g)
	require.NotEmpty(t, conflicts)
	for _, c := range conflicts {
		assert.Contains(t, c.Bridges, s.bridge("tom = fido"))
	}
	g.Remove(s.bridge("tom = fido"))
	assert.Empty(t, verify(t, g))
	assert.Subset(t, g.Notes(), []string{
		"left.ofn is incoherent before any alignment: left:Chimera can have no members; `iliads check` shows why",
		"right.ofn is inconsistent before any alignment: what is stated of right:rex is contradictory; `iliads check` shows why",
	})
}

func TestWhatNeedsAnInputsEmptyClassIsSetAsideToo(t *testing.T) {
	s := parse(t, `DisjointClasses(:Cat :Dog) SubClassOf(:Chimera And(:Cat :Dog))
		SubClassOf(:Keeper Some(:owns :Chimera)) SubClassOf(:Zoo Some(:employs :Keeper))`, "DisjointClasses(:Park :Person)")
	g := guardOf(t, s)
	require.Len(t, g.Notes(), 1)
	assert.Contains(t, g.Notes()[0], "(one of 3 conflicts)")
	assert.Nil(t, g.Add(s.bridge("Zoo < Park")))
	assert.Empty(t, verify(t, g))
}

func TestNotesSayWhatWasNotDecided(t *testing.T) {
	s := parse(t, "SubClassOf(:A DataMinCardinality(100 :p))", "SubClassOf(:B Some(:r :B)) IrreflexiveObjectProperty(:r) TransitiveObjectProperty(:r)")
	assert.Equal(t, []string{
		"the reasoner could not decide on left:A: a number restriction is too large",
		"the reasoner could not fully check right:r: OWL 2 DL forbids Self, irreflexivity, asymmetry and disjointness " +
			"on a property that is transitive or implied by a chain",
	}, guardOf(t, s).Notes())
}

func TestOneStrongBridgeYieldsToManyThatItContradicts(t *testing.T) {
	s := parse(t, "SubClassOf(:A :Top) SubClassOf(:B :Top) SubClassOf(:C :Top)",
		"SubClassOf(:A :Top) SubClassOf(:B :Top) SubClassOf(:C :Top) DisjointClasses(:Top :Other)")
	g, wrong := guardOf(t, s), s.bridge("Top = Other")
	require.Nil(t, g.Add(wrong))
	require.NotNil(t, g.Add(s.bridge("A = A")))
	require.Nil(t, g.Add(s.bridge("B = B")))
	require.Nil(t, g.Add(s.bridge("C = C")))
	weight := func(b owl.Bridge) float64 { return map[bool]float64{true: 0.95, false: 0.6}[b == wrong] }
	assert.Equal(t, []owl.Bridge{wrong}, coherence.GiveUp(verify(t, g), weight))
}

func TestAFixedBridgeRefusesAllThatContradictIt(t *testing.T) {
	s := parse(t, "SubClassOf(:A :Top) SubClassOf(:B :Top)", "SubClassOf(:A :Top) SubClassOf(:B :Top) DisjointClasses(:Top :Other)")
	g := guardOf(t, s)
	require.Nil(t, g.Add(s.bridge("Top = Other")))
	require.NotNil(t, g.Add(s.bridge("A = A")))
	g.Fix()
	assert.NotNil(t, g.Add(s.bridge("A < A")))
	assert.NotNil(t, g.Add(s.bridge("B < B")))
	assert.Empty(t, verify(t, g))
}

func TestGiveUp(t *testing.T) {
	bridge := func(name rune) owl.Bridge { return owl.Bridge{Pair: owl.Pair{owl.ID(name)}} }
	weights := map[owl.Bridge]float64{bridge('a'): 0.9, bridge('b'): 0.6, bridge('c'): 0.5, bridge('d'): 0.2}
	for sets, want := range map[string]string{"ab": "b", "ab ac": "a", "ab ab ab": "b", "ac ad": "cd", "a ad": "a", "": ""} {
		var conflicts []coherence.Conflict
		for set := range strings.FieldsSeq(sets) {
			var c coherence.Conflict
			for _, name := range set {
				c.Bridges = append(c.Bridges, bridge(name))
			}
			conflicts = append(conflicts, c)
		}
		got := ""
		for _, b := range coherence.GiveUp(conflicts, func(b owl.Bridge) float64 { return weights[b] }) {
			got += string(rune(b.Pair[owl.Left]))
		}
		assert.Equal(t, want, got, sets)
	}
}

func drawPair(t *rapid.T) (sides, []owl.Bridge) {
	l := reasonertest.Language{Classes: 5, Roles: 3, Individuals: 3, Nominals: rapid.Bool().Draw(t, "nominals")}
	draw := func() string { return strings.Join(reasonertest.Strings(l.Axioms(t, 3, 8)), " ") }
	s := parse(t, draw(), draw())
	bridge := rapid.Custom(func(t *rapid.T) (b owl.Bridge) {
		kind := rapid.SampledFrom([]owl.Kind{owl.Class, owl.Class, owl.ObjectProperty, owl.Individual}).Draw(t, "kind")
		for side, o := range s {
			b.Pair[side] = rapid.SampledFrom(slices.Collect(o.All(kind))).Draw(t, "entity")
		}
		b.Relation = owl.Relation(rapid.IntRange(0, 2).Draw(t, "relation"))
		return b
	})
	return s, rapid.SliceOfNDistinct(bridge, 3, 10, rapid.ID).Draw(t, "bridges")
}

// coherent runs a fresh check, and skips the case if that leaves a doubt.
func coherent(t *rapid.T, s sides, bridges []owl.Bridge) bool {
	r, err := coherence.Check(context.Background(), s, bridges)
	require.NoError(t, err)
	if len(r.Undecided) > 0 {
		t.Skip("undecided")
	}
	return !slices.ContainsFunc(r.Conflicts, func(c coherence.Conflict) bool { return len(c.Bridges) > 0 })
}

func TestAnEmptyClassIsReportedWithoutThoseThatNeedIt(t *testing.T) {
	s := parse(t, "SubClassOf(:Wheel :Part) SubClassOf(:Cart ObjectSomeValuesFrom(:has :Wheel))", "DisjointClasses(:Piece :Circle)")
	g := guardOf(t, s)
	for _, b := range s.bridges("Part = Piece", "Wheel = Circle") {
		g.Remove(b) // so that Add does not look
		require.Nil(t, g.Add(b))
	}
	conflicts := verify(t, g)
	require.Len(t, conflicts, 1)
	assert.NotContains(t, conflicts[0].Summary(), "Cart")
}

func TestAGuardAgreesWithAFreshCheck(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		s, bridges := drawPair(t)
		g := guardOf(t, s)
		var kept []owl.Bridge
		for _, b := range bridges {
			accepted := g.Add(b) == nil && len(verify(t, g)) == 0
			require.Equal(t, coherent(t, s, append(kept, b)), accepted)
			if accepted {
				kept = append(kept, b)
			} else {
				g.Remove(b)
			}
		}
	})
}

func TestRefusedBridgesLeaveNoGapInLaterChecks(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		s, bridges := drawPair(t)
		g := guardOf(t, s)
		var kept []owl.Bridge
		for range 30 {
			b := rapid.SampledFrom(bridges).Draw(t, "next")
			if i := slices.Index(kept, b); i >= 0 {
				g.Remove(b)
				kept = slices.Delete(kept, i, i+1)
			} else if c := g.Add(b); c == nil {
				kept = append(kept, b)
			} else if b.Relation == owl.Equivalent {
				g.Weaken(t.Context(), b, c)
			}
			if rapid.Bool().Draw(t, "check") {
				require.Equal(t, coherent(t, s, kept), len(verify(t, g)) == 0)
			}
		}
	})
}

func TestRepairIsCoherentAndMaximal(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		s, bridges := drawPair(t)
		weight := func(b owl.Bridge) float64 { return float64(1 + slices.Index(bridges, b)) }
		removed, _, err := coherence.Repair(context.Background(), s, bridges, weight)
		require.NoError(t, err)
		kept := slices.DeleteFunc(slices.Clone(bridges), func(b owl.Bridge) bool { return removed[b] != nil })
		require.True(t, coherent(t, s, kept))
		for b, conflict := range removed {
			require.False(t, coherent(t, s, append(kept, b)))
			require.Subset(t, append(kept, b), conflict.Bridges)
		}
	})
}
