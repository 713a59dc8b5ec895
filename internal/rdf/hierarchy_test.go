package rdf_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/testenv"
)

type statement struct {
	subject   string
	predicate rdf.Term
	object    string
}

func graphOf(statements []statement) *rdf.Graph {
	b := rdf.NewBuilder()
	for _, s := range statements {
		b.Add(b.IRI(s.subject), s.predicate, b.IRI(s.object))
	}
	return b.Graph()
}

// drawHierarchy may give cycles and several parents. It also returns the IRIs, sorted.
func drawHierarchy(t *rapid.T) (statements []statement, iris []string) {
	iri := rapid.Map(rapid.IntRange(0, 60), func(n int) string { return fmt.Sprint("x:", n) })
	predicate := rapid.SampledFrom([]rdf.Term{rdf.RDFSSubClassOf, rdf.SKOSBroader, rdf.SKOSNarrower, rdf.SKOSRelated})
	seen := map[string]bool{}
	for range rapid.IntRange(0, 50).Draw(t, "statements") {
		s := statement{iri.Draw(t, "subject"), predicate.Draw(t, "predicate"), iri.Draw(t, "object")}
		statements, seen[s.subject], seen[s.object] = append(statements, s), true, true
	}
	return statements, slices.Sorted(maps.Keys(seen))
}

func TestEachClassIsFollowedByItsDescendants(t *testing.T) {
	g := graphOf([]statement{
		{"x:ant", rdf.RDFSSubClassOf, "x:insect"}, {"x:wasp", rdf.SKOSBroader, "x:insect"}, {"x:zoo", rdf.SKOSNarrower, "x:insect"},
		{"x:bird", rdf.RDFSSubClassOf, "x:zoo"}, {"x:tit", rdf.RDFSSubClassOf, "x:bird"}, {"x:keeper", rdf.SKOSRelated, "x:zoo"},
	})
	var order []string
	for x := g.Lookup("x:keeper"); int(x) < g.Terms(); x++ {
		order = append(order, g.Text(x))
	}
	require.Equal(t, []string{"x:keeper", "x:zoo", "x:bird", "x:tit", "x:insect", "x:ant", "x:wasp"}, order)
}

func TestAnyHierarchyIsFoundRankedAndWrittenByText(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		statements, iris := drawHierarchy(t)
		g := graphOf(statements)
		require.Equal(t, g.Triples(), graphOf(rapid.Permutation(statements).Draw(t, "shuffled")).Triples())
		require.Equal(t, graphOf(nil).Terms()+len(iris), g.Terms())
		require.Equal(t, rdf.None, g.Lookup("x:absent"))
		for rank, iri := range iris {
			require.Equal(t, iri, g.Text(g.Lookup(iri)))
			require.EqualValues(t, rank, g.Ranks()[g.Lookup(iri)])
		}
		var written, want []string
		for about := range g.Subjects() {
			for _, x := range about {
				written = append(written, fmt.Sprintf("%s %03d %s", g.Text(x.S), x.P, g.Text(x.O)))
			}
		}
		for _, s := range statements {
			want = append(want, fmt.Sprintf("%s %03d %s", s.subject, s.predicate, s.object))
		}
		require.Equal(t, slices.Compact(slices.Sorted(slices.Values(want))), written)
	})
}

func TestCommonYieldsTheIRIsOfBothGraphs(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		first, firstIRIs := drawHierarchy(t)
		second, secondIRIs := drawHierarchy(t)
		a, b := graphOf(first), graphOf(second)
		var found, want []string
		for x, y := range rdf.Common(a, b) {
			require.Equal(t, a.Text(x), b.Text(y))
			found = append(found, a.Text(x))
		}
		for _, iri := range firstIRIs {
			if slices.Contains(secondIRIs, iri) {
				want = append(want, iri)
			}
		}
		require.Equal(t, want, found)
	})
}
