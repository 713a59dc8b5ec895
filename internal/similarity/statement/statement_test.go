package statement_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/similarity/statement"
	st "github.com/iliads/iliads/internal/similarity/statement/statementtest"
)

func statements(o *owl.Ontology, read func(*owl.Ontology, func(statement.Statement))) (lines []string) {
	read(o, func(s statement.Statement) {
		line := fmt.Sprintf("%s/%d", s.Relation, s.N)
		for _, e := range []owl.ID{s.Subject, s.Property, s.Object} {
			if e != owl.None {
				line += " " + o.LocalName(e)
			}
		}
		lines = append(lines, strings.TrimSpace(line+" "+owl.LocalName(s.Constant)))
	})
	return lines
}

func TestSchema(t *testing.T) {
	o := st.Turtle(t, `
		:p a owl:ObjectProperty, owl:TransitiveProperty ; rdfs:domain [ owl:unionOf (:A :B) ] ; owl:inverseOf :q .
		:d a owl:DatatypeProperty ; rdfs:range xsd:date .
		:A owl:disjointWith :B ; rdfs:subClassOf :C, owl:Thing, <http://www.w3.org/1999/02/22-rdf-syntax-ns#List>,
			[ a owl:Restriction ; owl:onProperty :d ; owl:maxCardinality 2 ],
			[ a owl:Restriction ; owl:onProperty :p ; owl:allValuesFrom [ owl:unionOf (:B :C) ] ] .`, ":x a owl:Class .")[0]
	assert.ElementsMatch(t, []string{
		"characteristic/0 p transitive", "domain/0 p A", "domain/0 p B", "inverse/0 p q", "inverse/0 q p", "datatype/0 d date",
		"disjointness/0 A B", "disjointness/0 B A", "subclass/0 A C", "characteristic/0 A List",
		"at most/2 A d", "only/0 A p B", "only/0 A p C",
	}, statements(o, func(o *owl.Ontology, emit func(statement.Statement)) {
		assert.NoError(t, statement.Schema(t.Context(), o, emit))
	}))
}

func TestIndividualsSpeakForTheirClassesAndProperties(t *testing.T) {
	o := st.Turtle(t, `:i a :A ; :p :k . :j a :A ; :p :k . :k a :B ; :d "one", "two", "three" .`, ":x a owl:Class .")[0]
	assert.ElementsMatch(t, []string{"use by individuals/0 A p B", "use by individuals/0 B d"}, statements(o, statement.Usage))

	sketches := map[string][]uint64{}
	for e, sketch := range statement.Values(o, 2) {
		sketches[o.LocalName(e)] = sketch
	}
	assert.Len(t, sketches["d"], 2)
	assert.Equal(t, map[string][]uint64{"B": sketches["d"], "p": sketches["d"], "d": sketches["d"]}, sketches)
}
