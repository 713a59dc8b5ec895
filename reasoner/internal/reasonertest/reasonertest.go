// Package reasonertest makes small ontologies for the tests of the reasoner.
package reasonertest

import (
	"context"
	"flag"
	"fmt"
	"regexp"
	"strings"

	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/owl"
)

// Parse reads axioms in the functional syntax, as an ontology with a short name. The
// prefix ":" is its own and "shared:" is common to all. Object constructors may be
// shortened to Some, Only, Min, Max, Exactly, Value, And, Or, Not, OneOf and Inverse.
func Parse(t require.TestingT, name string, axioms ...string) *owl.Ontology {
	long := map[string]string{
		"Some": "SomeValuesFrom", "Only": "AllValuesFrom", "Min": "MinCardinality", "Max": "MaxCardinality",
		"Exactly": "ExactCardinality", "Value": "HasValue", "And": "IntersectionOf", "Or": "UnionOf",
		"Not": "ComplementOf", "OneOf": "OneOf", "Inverse": "InverseOf",
	}
	body := regexp.MustCompile(`\w+\(`).ReplaceAllStringFunc(strings.Join(axioms, "\n"), func(word string) string {
		if full, ok := long[strings.TrimSuffix(word, "(")]; ok {
			return "Object" + full + "("
		}
		return word
	})
	text := fmt.Sprintf("Prefix(:=<http://example.org/%s#>) Prefix(shared:=<http://example.org/shared#>)\n"+
		"Ontology(<http://example.org/%[1]s>\n%s\n)", name, body)
	o, err := load.Read(context.Background(), strings.NewReader(text), name+".ofn", load.Options{})
	require.NoError(t, err)
	return o
}

// Entity returns the entity that has a local name, or owl.None.
func Entity(o *owl.Ontology, name string) owl.ID {
	for e := range owl.ID(o.Len()) {
		if o.LocalName(e) == name {
			return e
		}
	}
	return owl.None
}

// Seed fixes the seed of the property tests, unless the command line sets another. Call
// it from TestMain.
func Seed() {
	_ = flag.Set("rapid.seed", "1") // rapid, which this package imports, defines the flag
}
