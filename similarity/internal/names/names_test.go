package names_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/owl/owltest"
	"github.com/iliads/iliads/internal/testenv"
	"github.com/iliads/iliads/similarity/internal/names"
)

// compare returns the likeness of the two entities called X, and whether they are a candidate.
func compare(t *testing.T, left, right string) (names.Likeness, bool) {
	t.Helper()
	sides := owltest.Sides(t, left, right)
	index, err := names.Build(t.Context(), &evidence.Problem{Sides: sides})
	require.NoError(t, err)
	candidates, err := index.Candidates(t.Context())
	require.NoError(t, err)
	p := owltest.Pair(t, sides, "X1", "X1")
	for _, c := range candidates {
		if c == p {
			return index.Compare(p), true
		}
	}
	return index.Compare(p), false
}

func class(label string) string { return fmt.Sprintf(":X1 a owl:Class ; rdfs:label %q .", label) }

func TestNamesThatAreEqual(t *testing.T) {
	for _, c := range [][2]string{
		{"liver lobe", "Lobes_of_the_Liver"}, {"e-mail", "Email"}, {"third ventricle", "3rd ventricle"}, {"layer IV", "layer 4"},
		{"musicalbum cover", "cover of music album"}, {"Grabhügel", "Grabhügeln"}, {"会议论文", "会议论文"}, {"Turkey (country)", "Turkey"},
	} {
		l, proposed := compare(t, class(c[0]), class(c[1]))
		assert.True(t, l.Equal && proposed, c)
	}
}

func TestNamesThatAreAlike(t *testing.T) {
	for _, c := range [][2]string{
		{"kidney tubule", "renal tubule"}, {"left oviduct", "left Fallopian tube"}, {"attorney", "lawyer"}, {"organisation", "organization"},
		{"sponsorship fee", "sponzorship fee"}, {"PC chair", "program committee chair"}, {"Mesolithikum", "mesolithic"}, {"Fe", "iron"},
	} {
		l, proposed := compare(t, class(c[0]), class(c[1]))
		assert.True(t, proposed, c)
		assert.Greater(t, l.Score, float32(0.6), c)
	}
}

func TestOneWordCanDecide(t *testing.T) {
	for _, c := range [][2]string{
		{"left lung", "right lung"}, {"diabetes type 1", "diabetes type 2"}, {"vitamin A", "vitamin B"}, {"member", "non-member"}, {"stock", "in stock"},
	} {
		l, _ := compare(t, class(c[0]), class(c[1]))
		assert.True(t, l.Contrary, "%v: %+v", c, l)
	}
	for _, c := range [][2]string{{"ileum", "ilium"}, {"会议", "作者"}, {"1.12", "11.2"}} {
		l, _ := compare(t, class(c[0]), class(c[1]))
		assert.Zero(t, l.Score, c)
	}
}

func TestNeighboursExcuseAWord(t *testing.T) {
	const others = ` :Y rdfs:label "lung valve" ; a owl:Class .`
	alone, _ := compare(t, class("heart valve")+others, class("valve"))
	placed, _ := compare(t, class("heart valve")+others, class("valve")+`:X1 rdfs:subClassOf [ owl:onProperty :partOf ; owl:someValuesFrom :Heart ] .`)
	assert.Greater(t, placed.Fair, alone.Fair+0.3)
}

func TestWordsAreLearnedFromSynonyms(t *testing.T) {
	const lesson = ` :Y a owl:Class ; rdfs:label "zorbel wall" ; skos:altLabel "quintax wall" .`
	before, _ := compare(t, class("zorbel duct"), class("quintax duct"))
	after, _ := compare(t, class("zorbel duct")+lesson, class("quintax duct"))
	assert.Greater(t, after.Score, before.Score+0.3)
}

func TestCrossReferencesInAnySpelling(t *testing.T) {
	l, proposed := compare(t, class("one")+`:X1 <http://www.geneontology.org/formats/oboInOwl#hasDbXref> "ABC:0042" .`,
		class("other")+`:X1 skos:exactMatch <http://purl.obolibrary.org/obo/ABC_0042> .`)
	assert.True(t, l.Refers && proposed)
}

func TestSerialNumbersAndRetiredEntitiesAreNoNames(t *testing.T) {
	const numbered = `:X1 a owl:Class . :X2 a owl:Class . :X3 a owl:Class .`
	l, _ := compare(t, numbered, numbered)
	assert.Zero(t, l.Score)
	l, _ = compare(t, class("heart"), class("heart")+`:X1 owl:deprecated true .`)
	assert.Zero(t, l.Score)
}

func TestAnyNamesGiveABoundedLikeness(t *testing.T) {
	word := rapid.SampledFrom(strings.Fields("a of the in non 1 2nd rd heart hearts cardiac HV valve heartvalve (x) é 会 - +"))
	testenv.Property(t, func(r *rapid.T) {
		label := func(name string) string { return class(strings.Join(rapid.SliceOfN(word, 0, 40).Draw(r, name), " ")) }
		sides := owltest.Sides(t, label("left")+label("synonym"), label("right"))
		index, err := names.Build(t.Context(), &evidence.Problem{Sides: sides})
		require.NoError(r, err)
		l := index.Compare(owl.Pair{})
		require.True(r, 0 <= l.Score && l.Score <= l.Fair+1e-6 && l.Fair <= 1, "%+v", l)
	})
}
