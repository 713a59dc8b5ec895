// Package owltest makes small ontologies for tests.
package owltest

import (
	"strings"
	"testing"

	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/owl"
)

// Turtle returns a document of statements whose empty prefix is the name's own
// namespace. The prefixes owl, rdf, rdfs, skos and xsd are declared, and "both", which
// is the same in every document.
func Turtle(name, statements string) string {
	return `@prefix : <http://example.org/` + name + `#> . @prefix both: <http://example.org/both#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
` + statements
}

// Parse returns the ontology of a Turtle document.
func Parse(t testing.TB, name, statements string) *owl.Ontology {
	t.Helper()
	o, err := load.Read(t.Context(), strings.NewReader(Turtle(name, statements)), name, load.Options{Strict: true})
	if err != nil {
		t.Fatal(err)
	}
	return o
}

// Sides returns two ontologies, named left and right.
func Sides(t testing.TB, left, right string) [2]*owl.Ontology {
	t.Helper()
	return [2]*owl.Ontology{Parse(t, "left", left), Parse(t, "right", right)}
}

// Find returns the first entity with a local name.
func Find(t testing.TB, o *owl.Ontology, local string) owl.ID {
	t.Helper()
	for e := range owl.ID(o.Len()) {
		if o.LocalName(e) == local {
			return e
		}
	}
	t.Fatalf("%s has no entity %s", o.Location(), local)
	return owl.None
}

// Pair returns the pair of two local names.
func Pair(t testing.TB, sides [2]*owl.Ontology, left, right string) owl.Pair {
	t.Helper()
	return owl.Pair{Find(t, sides[owl.Left], left), Find(t, sides[owl.Right], right)}
}

// Spell writes a bridge with local names, as in "Cat < Animal".
func Spell(sides [2]*owl.Ontology, b owl.Bridge) string {
	return sides[owl.Left].LocalName(b.Pair[owl.Left]) + [...]string{" = ", " < ", " > "}[b.Relation] + sides[owl.Right].LocalName(b.Pair[owl.Right])
}
