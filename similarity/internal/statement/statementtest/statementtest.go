// Package statementtest makes ontologies for the tests of the structural scorers.
package statementtest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/owl"
)

const prefixes = `@prefix : <http://example.org/%s#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
`

// Read loads a document in any syntax.
func Read(t testing.TB, name, document string) *owl.Ontology {
	t.Helper()
	o, err := load.Read(t.Context(), strings.NewReader(document), name, load.Options{Base: "http://example.org/" + name})
	require.NoError(t, err)
	return o
}

// Turtle loads two bodies of Turtle, each in a namespace of its own and with the usual prefixes.
func Turtle(t testing.TB, left, right string) [2]*owl.Ontology {
	t.Helper()
	return [2]*owl.Ontology{Read(t, "left", fmt.Sprintf(prefixes, "left")+left), Read(t, "right", fmt.Sprintf(prefixes, "right")+right)}
}

// Name returns the local names of a pair as "left=right".
func Name(sides [2]*owl.Ontology, p owl.Pair) string {
	return sides[owl.Left].LocalName(p[owl.Left]) + "=" + sides[owl.Right].LocalName(p[owl.Right])
}

// Accept returns matches of the pairs, which are given as Name gives them.
func Accept(t testing.TB, sides [2]*owl.Ontology, pairs ...string) *evidence.Matches {
	t.Helper()
	m := evidence.NewMatches(sides)
	for _, pair := range pairs {
		left, right, _ := strings.Cut(pair, "=")
		a, b := sides[owl.Left].Lookup("http://example.org/left#"+left), sides[owl.Right].Lookup("http://example.org/right#"+right)
		require.Len(t, slices.Concat(a, b), 2, pair)
		m.Add(owl.Pair{a[0], b[0]}, 0.95)
	}
	return m
}

// Supported runs one round of a scorer, and returns the sorted names of the pairs
// that reach a support of one half.
func Supported(t testing.TB, s evidence.Scorer, sides [2]*owl.Ontology, round int, m *evidence.Matches) []string {
	t.Helper()
	var names []string
	require.NoError(t, s.Propose(t.Context(), round, m, func(p owl.Pair) {
		if s.Score(p, m).Similarity >= 0.5 {
			names = append(names, Name(sides, p))
		}
	}))
	slices.Sort(names)
	return slices.Compact(names)
}

// Random describes a random ontology: a tree of classes, with properties between
// them that some classes are restricted on.
type Random struct {
	Seed                uint64
	Classes, Properties int
	// Lost is the share of the statements that are left out.
	Lost float64
}

// Names returns a meaningless name for each class, and then for each property.
func (r Random) Names(seed uint64) []string {
	random := rand.New(rand.NewPCG(seed, 1))
	names := make([]string, r.Classes+r.Properties)
	for i := range names {
		letters := make([]byte, 12)
		for j := range letters {
			letters[j] = byte('a' + random.IntN(26))
		}
		names[i] = string(letters)
	}
	return names
}

// Turtle returns the ontology under some names.
func (r Random) Turtle(names []string) string {
	var out strings.Builder
	random, loss := rand.New(rand.NewPCG(r.Seed, 2)), rand.New(rand.NewPCG(r.Seed, 3))
	state := func(format string, args ...any) {
		if loss.Float64() >= r.Lost {
			fmt.Fprintf(&out, format+" .\n", args...)
		}
	}
	class := func() string { return names[random.IntN(r.Classes)] }
	for i, name := range names[:r.Classes] {
		fmt.Fprintf(&out, ":%s a owl:Class .\n", name)
		if i > 0 {
			state(":%s rdfs:subClassOf :%s", name, names[random.IntN(i)])
		}
	}
	for _, name := range names[r.Classes:] {
		fmt.Fprintf(&out, ":%s a owl:ObjectProperty .\n", name)
		state(":%s rdfs:domain :%s", name, class())
		state(":%s rdfs:range :%s", name, class())
		for range random.IntN(4) {
			state(":%s rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :%s ; owl:someValuesFrom :%s ]", class(), name, class())
		}
	}
	return out.String()
}

// Count returns how many of the pairs, given as Name gives them, join names of the
// same index, and how many do not.
func Count(pairs, left, right []string) (correct, wrong int) {
	truth := map[string]bool{}
	for i := range min(len(left), len(right)) {
		truth[left[i]+"="+right[i]] = true
	}
	for _, p := range pairs {
		if truth[p] {
			correct++
		}
	}
	return correct, len(pairs) - correct
}

// Opaque is the names of two ontologies when they say nothing.
type Opaque struct{}

// Similarity is 0 for every pair.
func (Opaque) Similarity(owl.Pair) float64 { return 0 }

// Informative is 0 for every entity.
func (Opaque) Informative(owl.Side, owl.ID) float64 { return 0 }

// Different is the names of two ontologies when they can be read, and all differ.
type Different struct{ Opaque }

// Informative is 1 for every entity.
func (Different) Informative(owl.Side, owl.ID) float64 { return 1 }
