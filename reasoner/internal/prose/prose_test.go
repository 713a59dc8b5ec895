package prose

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/reasoner/internal/reasonertest"
)

func argument(t *testing.T, topic string, axioms ...string) []string {
	t.Helper()
	o := reasonertest.Parse(t, "test", axioms...)
	var statements []Statement
	for _, a := range o.Axioms() {
		statements = append(statements, Statement{Axiom: a})
	}
	return NewWriter([2]*owl.Ontology{o}, [2]*owl.Ontology{o}).Argument(Entity{ID: reasonertest.Entity(o, topic)}, statements)
}

func TestSentences(t *testing.T) {
	for axiom, want := range map[string]string{
		`SubClassOf(:A :B) AnnotationAssertion(rdfs:label :B "big cat")`: "A is a subclass of 'big cat'",
		"EquivalentClasses(:A Some(Inverse(:r) Or(:B Not(:C))))":         "A is equivalent to (inverse r some (B or (not C)))",
		"SubClassOf(:A Max(2 :r))":                                       "A is a subclass of (r max 2)",
		"ClassAssertion(Value(:r :b) :A)":                                "A is an instance of (r some {b})",
		"DisjointClasses(:A :B :C)":                                      "A, B and C are disjoint",
		"DifferentIndividuals(:A :b)":                                    "A and b are different",
		"SameIndividual(:A :b)":                                          "A is the same as b",
		"ObjectPropertyAssertion(:r :A :b)":                              "A has r b",
		`DataPropertyAssertion(:p :A "tiger"@de)`:                        `A has p "tiger"@de`,
		"ObjectPropertyDomain(:r :A)":                                    "r has the domain A",
		"InverseObjectProperties(:A :r)":                                 "A is the inverse of r",
		"TransitiveObjectProperty(:A)":                                   "A is transitive",

		`DataPropertyRange(:A DatatypeRestriction(xsd:int xsd:minInclusive "1"^^xsd:int))`: `A has the range int[minInclusive "1" (int)]`,
	} {
		assert.Equal(t, []string{want}, argument(t, "A", axiom))
	}
}

func TestAnArgumentFollowsItsEntities(t *testing.T) {
	assert.Equal(t, []string{"Z is a subclass of M", "M is a subclass of B", "B, Z and 4 others are disjoint"},
		argument(t, "Z", "DisjointClasses(:B :C :D :E :F :Z)", "SubClassOf(:M :B)", "SubClassOf(:Z :M)"))
}

func TestLongArgumentsAndExpressionsAreCut(t *testing.T) {
	var axioms, members []string
	for i := range maxStatements + 5 {
		axioms, members = append(axioms, fmt.Sprintf("SubClassOf(:C%d :C%d)", i, i+1)), append(members, fmt.Sprint(":C", i))
	}
	assert.Equal(t, "and 5 more axioms", argument(t, "C0", axioms...)[maxStatements])
	assert.Regexp(t, `^.{100,300}…\)$`, argument(t, "A", "SubClassOf(:A Or("+strings.Join(members, " ")+"))")[0])
}
