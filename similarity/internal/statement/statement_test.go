package statement_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/statement"
	st "github.com/iliads/iliads/similarity/internal/statement/statementtest"
)

func statements(t *testing.T, o *owl.Ontology, read func(context.Context, *owl.Ontology, func(statement.Statement)) error) (lines []string) {
	t.Helper()
	err := read(t.Context(), o, func(s statement.Statement) {
		line := fmt.Sprintf("%s/%d", s.Relation, s.N)
		for _, e := range []owl.ID{s.Subject, s.Property, s.Object} {
			if e != owl.None {
				line += " " + o.LocalName(e)
			}
		}
		lines = append(lines, strings.TrimSpace(line+" "+owl.LocalName(s.Constant)))
	})
	require.NoError(t, err)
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
	}, statements(t, o, statement.Schema))
}

func TestIndividualsSpeakForTheirClassesAndProperties(t *testing.T) {
	o := st.Turtle(t, `:i a :A ; :p :k . :j a :A ; :p :k . :k a :B ; :d "one", "two", "three" .`, ":x a owl:Class .")[0]
	assert.ElementsMatch(t, []string{"use by individuals/0 A p B", "use by individuals/0 B d"}, statements(t, o, statement.Usage))

	values, err := statement.Values(t.Context(), o, 2)
	require.NoError(t, err)
	sketches := map[string][]uint64{}
	for e, sketch := range values {
		sketches[o.LocalName(e)] = sketch
	}
	assert.Len(t, sketches["d"], 2)
	assert.Equal(t, map[string][]uint64{"B": sketches["d"], "p": sketches["d"], "d": sketches["d"]}, sketches)
}

func TestEveryIndividualSpeaksWhateverItsNumber(t *testing.T) {
	var crowd strings.Builder
	for i := range 25_000 {
		fmt.Fprintf(&crowd, ":i%05d a :A .\n", i)
	}
	const rare = ` a :B ; :d "rare" .`
	for _, o := range st.Turtle(t, crowd.String()+":i00000"+rare, crowd.String()+":i00001"+rare) {
		assert.ElementsMatch(t, []string{"use by individuals/0 A d", "use by individuals/0 B d"}, statements(t, o, statement.Usage))
		sketches, err := statement.Values(t.Context(), o, 2)
		require.NoError(t, err)
		assert.Len(t, sketches, 3)
	}
}

func TestReadingIndividualsStopsWhenCancelled(t *testing.T) {
	o := st.Turtle(t, `:i a :A ; :d "one" .`, ":x a owl:Class .")[0]
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	require.ErrorIs(t, statement.Usage(ctx, o, func(s statement.Statement) { t.Errorf("read %v", s) }), context.Canceled)
	_, err := statement.Values(ctx, o, 2)
	require.ErrorIs(t, err, context.Canceled)
}
