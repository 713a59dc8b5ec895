package owl_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/internal/testenv"
	"github.com/iliads/iliads/owl"
)

const skos = "http://www.w3.org/2004/02/skos/core#"

func TestWhatIsBuiltCanBeLookedUp(t *testing.T) {
	year := owl.Literal{Text: "1721", Datatype: "http://www.w3.org/2001/XMLSchema#integer"}
	var b owl.Builder
	b.Class("urn:a:violin", "violin")
	b.AddLiteral("urn:a:violin", skos+"altLabel", owl.Literal{Text: "Geige", Language: "DE"})
	b.Add("urn:a:music", "http://www.w3.org/1999/02/22-rdf-syntax-ns#type", skos+"Concept")
	b.Individual("urn:a:v1", "", "urn:a:violin")
	b.Add("urn:a:v1", "urn:a:made", "_:event")
	b.AddLiteral("_:event", "urn:a:when", year)
	b.AddLiteral("_:event", "urn:a:where", owl.Literal{Text: "Cremona"})
	o, err := b.Build(t.Context())
	require.NoError(t, err)

	kinds := map[string]owl.Kind{}
	for e := range o.Entities() {
		kinds[e.IRI()] = e.Kind()
	}
	assert.Equal(t, map[string]owl.Kind{
		"urn:a:violin": owl.Class, "urn:a:music": owl.Concept, "urn:a:v1": owl.Individual,
		"urn:a:made": owl.ObjectProperty, "urn:a:when": owl.DataProperty, "urn:a:where": owl.DataProperty,
	}, kinds)

	violin, _ := o.Entity("urn:a:violin")
	assert.Equal(t, []owl.Name{{Text: "violin"}, {Text: "Geige", Language: "de", Scope: "exact"}}, violin.Names())
	v1, _ := o.Entity("urn:a:v1")
	assert.Equal(t, []owl.Entity{violin}, v1.Types())
	require.Len(t, v1.Facts(), 1)
	facts := v1.Facts()[0].Object.Facts()
	require.Len(t, facts, 2)
	assert.ElementsMatch(t, []owl.Literal{year, {Text: "Cremona"}}, []owl.Literal{facts[0].Value, facts[1].Value})
	assert.Zero(t, facts[0].Object)
	assert.Empty(t, violin.Facts())
	assert.Empty(t, v1.Parents())

	none, found := o.Entity("urn:a:absent")
	assert.False(t, found)
	assert.Equal(t, "[] [] [] []", fmt.Sprint(none.IRI(), none.Kind(), none.Label(), none.Names(), none.Parents(), none.Types(), none.Facts()))
}

func TestBuildRefusesWhatIsNotRDF(t *testing.T) {
	for cause, add := range map[string]func(*owl.Builder){
		`"violin" is not an absolute IRI`: func(b *owl.Builder) { b.Class("violin", "") },
		`"_:p" is not an absolute IRI`:    func(b *owl.Builder) { b.Add("urn:a", "_:p", "urn:b") },
		`"\xff" is not UTF-8`:             func(b *owl.Builder) { b.Class("urn:a", "\xff") },
		`"x" has both a language and a datatype`: func(b *owl.Builder) {
			b.AddLiteral("urn:a", "urn:p", owl.Literal{Text: "x", Language: "en", Datatype: "urn:d"})
		},
	} {
		var b owl.Builder
		add(&b)
		_, err := b.Build(t.Context())
		require.EqualError(t, err, cause)
		empty, err := b.Build(t.Context())
		require.NoError(t, err)
		assert.Empty(t, slices.Collect(empty.Entities()))
	}
}

func TestAnyHierarchyReadsBack(t *testing.T) {
	testenv.Property(t, func(rt *rapid.T) {
		var b owl.Builder
		var stated, up, down []string
		for _, n := range rapid.SliceOfDistinct(rapid.IntRange(0, 99), rapid.ID).Draw(rt, "edges") {
			if child, parent := fmt.Sprint("urn:c", n/10), fmt.Sprint("urn:c", n%10); child != parent {
				b.Class(child, "", parent)
				stated = append(stated, child+parent)
			}
		}
		o, err := b.Build(t.Context())
		require.NoError(rt, err)
		for e := range o.Entities() {
			for _, parent := range e.Parents() {
				up = append(up, e.IRI()+parent.IRI())
			}
			for _, child := range e.Children() {
				down = append(down, child.IRI()+e.IRI())
			}
		}
		assert.ElementsMatch(rt, stated, up)
		assert.ElementsMatch(rt, stated, down)
	})
}
