package shape_test

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/shape"
	st "github.com/iliads/iliads/similarity/internal/statement/statementtest"
)

// rich is an ontology in which nearly every entity has a place of its own.
var rich = st.Random{Seed: 1, Classes: 60, Properties: 30}

func supported(t testing.TB, sides [2]*owl.Ontology, accepted ...string) []string {
	t.Helper()
	return st.Supported(t, shape.New(sides, st.Opaque{}), sides, 1, st.Accept(t, sides, accepted...))
}

// extended returns two scrambled copies of rich, each with more statements, in which
// ROOT stands for its first class.
func extended(t testing.TB, left, right string) [2]*owl.Ontology {
	t.Helper()
	text := func(seed uint64, more string) string {
		names := rich.Names(seed)
		return rich.Turtle(names) + strings.ReplaceAll(more, "ROOT", ":"+names[0])
	}
	return st.Turtle(t, text(1, left), text(2, right))
}

func TestScrambledCopy(t *testing.T) {
	for _, c := range []struct {
		lost    float64
		atLeast int
	}{{0, 90}, {0.05, 85}, {0.2, 65}} {
		damaged := rich
		damaged.Lost = c.lost
		left, right := rich.Names(1), rich.Names(2)
		correct, wrong := st.Count(supported(t, st.Turtle(t, rich.Turtle(left), damaged.Turtle(right))), left, right)
		assert.GreaterOrEqual(t, correct, c.atLeast, "with %v of the statements lost", c.lost)
		assert.LessOrEqual(t, wrong, int(10*c.lost), "with %v of the statements lost", c.lost)
	}
}

func TestUnrelatedOntologiesGiveNothing(t *testing.T) {
	for _, size := range []st.Random{{Classes: 3}, {Classes: 15}, {Classes: 15, Properties: 7}, {Classes: 100}, {Classes: 100, Properties: 50}} {
		for seed := range uint64(10) {
			a, b := size, size
			a.Seed, b.Seed = seed, seed+100
			assert.Empty(t, supported(t, st.Turtle(t, a.Turtle(a.Names(1)), b.Turtle(b.Names(2)))), "%+v", a)
		}
	}
}

func TestTwinsAreLeftOutUnlessSomethingTellsThemApart(t *testing.T) {
	twins := func(a, b, more string) string {
		const property = ":%s a owl:DatatypeProperty ; rdfs:domain ROOT .\n"
		return fmt.Sprintf(property+property, a, b) + more
	}
	for name, c := range map[string]struct {
		left, right string
		accepted    []string
		want        bool
	}{
		"nothing":     {},
		"elimination": {accepted: []string{"q=y"}, want: true},
		"datatype":    {left: ":p rdfs:range xsd:date .", right: ":x rdfs:range xsd:date .", want: true},
		"comment":     {left: `:p rdfs:comment "Day of birth" .`, right: `:x rdfs:comment "Day of birth" .`, want: true},
		"value":       {left: `:i :p "Oslo" ; :q "Rome" .`, right: `:j :x "Oslo" ; :y "Rome" .`, want: true},
	} {
		t.Run(name, func(t *testing.T) {
			pairs := supported(t, extended(t, twins("p", "q", c.left), twins("x", "y", c.right)), c.accepted...)
			assert.Equal(t, c.want, slices.Contains(pairs, "p=x"))
			assert.NotContains(t, pairs, "p=y")
			assert.NotContains(t, pairs, "q=x")
		})
	}
}

func TestAWrongPairIsDoubtedAndExplained(t *testing.T) {
	sides, left, right := extended(t, "", ""), rich.Names(1), rich.Names(2)
	m := st.Accept(t, sides, left[1]+"="+right[2])
	s := shape.New(sides, st.Opaque{})
	assert.Contains(t, st.Supported(t, s, sides, 1, m), left[1]+"="+right[1])
	for p := range m.All() {
		assert.Negative(t, s.Score(p, m).Weight)
		assert.Contains(t, s.Explain(p, m)[0].Detail, "another counterpart")
	}
	for p := range st.Accept(t, sides, left[1]+"="+right[1]).All() {
		assert.Regexp(t, `agree to 100%; in common: .*subclass \(\d+\)`, s.Explain(p, m)[0].Detail)
	}
}

func TestAbstainsWhereAcceptedPairsShowThatStructuresDiffer(t *testing.T) {
	a, b := st.Random{Seed: 1, Classes: 400}, st.Random{Seed: 2, Classes: 400}
	left, right := a.Names(1), b.Names(2)
	var accepted []string
	for i := range 300 {
		accepted = append(accepted, left[i]+"="+right[i])
	}
	assert.Empty(t, supported(t, st.Turtle(t, a.Turtle(left), b.Turtle(right)), accepted...))
}

func TestNeitherNamesNorCoresDecide(t *testing.T) {
	a := st.Random{Seed: 1, Classes: 600, Properties: 60}
	b := a
	b.Lost = 0.03
	indexes := func(seed uint64, cores int) (found []int) {
		defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(cores))
		left, right := a.Names(seed), a.Names(seed+1)
		pairs := supported(t, st.Turtle(t, a.Turtle(left), b.Turtle(right)))
		for i := range left {
			if slices.Contains(pairs, left[i]+"="+right[i]) {
				found = append(found, i)
			}
		}
		return found
	}
	want := indexes(1, 1)
	require.Greater(t, len(want), 500)
	assert.Equal(t, want, indexes(3, 4))
}

func TestCancellation(t *testing.T) {
	sides := extended(t, "", "")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	err := shape.New(sides, st.Opaque{}).Propose(ctx, 1, st.Accept(t, sides), func(owl.Pair) {})
	assert.ErrorIs(t, err, context.Canceled)
}

func BenchmarkScrambledCopy(b *testing.B) {
	for _, classes := range []int{1000, 10_000, 100_000} {
		b.Run(fmt.Sprint(classes), func(b *testing.B) {
			r := st.Random{Seed: 1, Classes: classes, Properties: classes / 10}
			left, right := r.Names(1), r.Names(2)
			sides := st.Turtle(b, r.Turtle(left), r.Turtle(right))
			var pairs []string
			for b.Loop() {
				pairs = supported(b, sides)
			}
			correct, wrong := st.Count(pairs, left, right)
			b.ReportMetric(float64(correct)/float64(len(left)), "recall")
			b.ReportMetric(float64(wrong), "wrong")
		})
	}
}

func TestAbstainsWhereReadableNamesHaveNothingInCommon(t *testing.T) {
	sides := extended(t, "", "")
	assert.Empty(t, st.Supported(t, shape.New(sides, st.Different{}), sides, 1, st.Accept(t, sides)))
}

// BenchmarkNamesWork measures what the scorer costs when readable names have matched
// nine entities in ten.
func BenchmarkNamesWork(b *testing.B) {
	r := st.Random{Seed: 1, Classes: 1_000_000}
	names := r.Names(1)
	sides := st.Turtle(b, r.Turtle(names), r.Turtle(names))
	m := evidence.NewMatches(sides)
	for e := range sides[owl.Left].All(owl.Class) {
		if e%10 != 0 {
			m.Add(owl.Pair{e, e}, 0.95)
		}
	}
	for b.Loop() {
		st.Supported(b, shape.New(sides, st.Different{}), sides, 1, m)
	}
}
