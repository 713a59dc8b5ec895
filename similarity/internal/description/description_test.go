package description_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/similarity/internal/description"
	st "github.com/iliads/iliads/similarity/internal/statement/statementtest"
)

func TestComments(t *testing.T) {
	sides := st.Turtle(t, `
		:same a owl:Class ; rdfs:comment "A vessel that carries blood from the heart" .
		:close a owl:Class ; skos:definition "Organ which filters waste and makes urine" .
		:twin1 a owl:Class ; rdfs:comment "Imported in bulk without any review" .
		:twin2 a owl:Class ; rdfs:comment "Imported in bulk without any review" .
		:tag a owl:Class ; rdfs:comment "Draft" .
		:kind a owl:Class ; rdfs:comment "Weight of the organ in grams" .`, `
		:a a owl:Class ; rdfs:comment "a vessel that carries blood from the heart." .
		:b a owl:Class ; rdfs:comment "Paired organ which filters waste and makes urine" .
		:c a owl:Class ; rdfs:comment "Imported in bulk without any review" .
		:d a owl:Class ; rdfs:comment "Draft" .
		:e a owl:DatatypeProperty ; rdfs:comment "Weight of the organ in grams" .`)
	supported := func(names evidence.Names, accepted ...string) []string {
		return st.Supported(t, description.NewScorer(sides, names), sides, 1, st.Accept(t, sides, accepted...))
	}
	assert.Equal(t, []string{"close=b", "same=a"}, supported(st.Opaque{}))
	assert.Equal(t, []string{"same=a"}, supported(st.Different{}), "names that differ ask for more")
	assert.Equal(t, []string{"close=b"}, supported(st.Opaque{}, "same=d"), "an accepted pair is left alone")
}
