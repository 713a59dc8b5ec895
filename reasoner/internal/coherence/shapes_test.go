package coherence_test

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/reasoner/internal/coherence"
)

// shape is an awkward ontology: some axioms once, and others for each i, in which # stands
// for i, + for the next, and ^ for the parent of i in a binary tree.
type shape struct{ once, each string }

func shapes() map[string]shape {
	return map[string]shape{
		"tree":             {"DisjointClasses(:C1 :C2)", "SubClassOf(:C+ :C^)"},
		"deep chain":       {"DisjointClasses(:C0 :Other)", "SubClassOf(:C+ :C#)"},
		"comb":             {"", "SubClassOf(:C+ :C#) SubClassOf(:Leaf# :C#) DisjointClasses(:Leaf# :C+)"},
		"disjoint classes": {"DisjointClasses(*)", "SubClassOf(:C# :Top)"},
		"part-of chain":    {"TransitiveObjectProperty(:r) DisjointClasses(:Top :Other)", "SubClassOf(:C# :Top) SubClassOf(:C# Some(:r :C+))"},
		"watched chain":    {"TransitiveObjectProperty(:r) SubClassOf(:Top Only(:r Not(:Other)))", "SubClassOf(:C# :Top) SubClassOf(:C# Some(:r :C+))"},
		"transitive facts": {"TransitiveObjectProperty(:r) ClassAssertion(Only(:r Not(:Other)) :i0)", "ObjectPropertyAssertion(:r :i# :i+)"},
		"records": {
			"DisjointClasses(:Person :City) FunctionalDataProperty(:p) FunctionalObjectProperty(:r) ObjectPropertyRange(:r :City)",
			`ClassAssertion(:Person :i#) DataPropertyAssertion(:p :i# "#") ObjectPropertyAssertion(:r :i# :city)`,
		},
		"one key": {"DisjointClasses(:Person :City) InverseFunctionalObjectProperty(:r)", "ObjectPropertyAssertion(:r :i# :key)"},
	}
}

// grow returns two copies of a shape, and a bridge for each entity.
func (sh shape) grow(t testing.TB, n int) (sides, []owl.Bridge) {
	var text, members strings.Builder
	for i := range n {
		text.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "+", fmt.Sprint(i+1), "^", fmt.Sprint(i/2)).Replace(sh.each) + "\n")
		fmt.Fprintf(&members, " :C%d", i)
	}
	text.WriteString(strings.Replace(sh.once, "*", members.String(), 1))
	s := parse(t, text.String(), text.String())
	bridges := make([]owl.Bridge, s[owl.Left].Len())
	for e := range bridges {
		bridges[e].Pair = owl.Pair{owl.ID(e), owl.ID(e)}
	}
	return s, bridges
}

func accept(t testing.TB, s sides, bridges []owl.Bridge) {
	g := guardOf(t, s)
	refused := slices.ContainsFunc(bridges, func(b owl.Bridge) bool { return g.Add(b) != nil })
	require.False(t, refused)
	require.Empty(t, verify(t, g))
	require.Empty(t, g.Notes())
}

// A quadratic cost would run out of steps at this size, and leave a note.
func TestAwkwardShapesAreDecided(t *testing.T) {
	for name, sh := range shapes() {
		t.Run(name, func(t *testing.T) {
			s, bridges := sh.grow(t, 10_000)
			accept(t, s, bridges)
		})
	}
}

func TestAConflictAtTheEndOfALongChainIsFound(t *testing.T) {
	const n = 5000
	s, _ := shapes()["deep chain"].grow(t, n)
	bridges := s.bridges("C0 = C0", fmt.Sprintf("C%d = Other", n))
	r, err := coherence.Check(t.Context(), s, bridges)
	require.NoError(t, err)
	require.NotEmpty(t, r.Conflicts)
	assert.ElementsMatch(t, bridges, r.Conflicts[0].Bridges)
}

func TestALongChainFallsWithItsTop(t *testing.T) {
	const n = 20_000
	s, _ := shape{"SubClassOf(:C0 And(Some(:r :A) Only(:r Not(:A))))", "SubClassOf(:C+ :C#)"}.grow(t, n)
	r, err := coherence.Check(t.Context(), sides{s[owl.Left]}, nil)
	require.NoError(t, err)
	require.Len(t, r.Conflicts, 1)
	assert.Len(t, r.Conflicts[0].Classes(), n+1)
	assert.Len(t, r.Conflicts[0].Axioms(), 1)
}

func TestAnEndedContextIsReported(t *testing.T) {
	s := parse(t, "DisjointClasses(:A :B)", "SubClassOf(:C :D)")
	g := guardOf(t, s)
	for _, b := range s.bridges("A = C", "B = D") {
		g.Remove(b) // so that Add leaves it to Verify
		require.Nil(t, g.Add(b))
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := g.Verify(ctx)
	require.ErrorIs(t, err, context.Canceled)
	assert.NotEmpty(t, verify(t, g), "what was interrupted is tested next time")

	r, err := coherence.Check(ctx, s, nil)
	require.ErrorIs(t, err, context.Canceled)
	assert.NotEmpty(t, r.Undecided)
}

func BenchmarkGuard(b *testing.B) {
	for _, name := range slices.Sorted(maps.Keys(shapes())) {
		for _, n := range []int{10_000, 100_000} {
			b.Run(fmt.Sprintf("%s/%d", name, n), func(b *testing.B) {
				s, bridges := shapes()[name].grow(b, n)
				b.ReportAllocs()
				for b.Loop() {
					accept(b, s, bridges)
				}
			})
		}
	}
}
