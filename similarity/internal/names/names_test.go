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

func TestHowNamesRelate(t *testing.T) {
	for want, pairs := range map[names.Relation][][2]string{
		names.Same: {{"e-mail", "Email"}, {"CD4+ cell", "CD4-positive cell"}, {"会议论文", "会议论文"}, {"Turkey (country)", "Turkey"}, {"50 mg dose", "50 milligram dose"}},
		names.Variant: {
			{"liver lobe", "Lobes_of_the_Liver"}, {"third ventricle", "3rd ventricle"}, {"layer IV", "layer 4"}, {"musicalbum cover", "cover of music album"},
			{"Grabhügel", "Grabhügeln"}, {"organisation", "organization"}, {"fibre colour", "fiber color"}, {"sponsorship fee", "sponzorship fee"},
			{"part no", "part number"}, {"bacteria", "bacterium"}, {"order qty", "order quantity"}, {"heat to power conversion", "conversion of heat to power"},
		},
		names.Paraphrase: {
			{"kidney tubule", "renal tubule"}, {"left oviduct", "left Fallopian tube"}, {"attorney", "lawyer"}, {"PC chair", "program committee chair"},
			{"Mesolithikum", "mesolithic"}, {"Fe", "iron"},
		},
		names.Modified:    {{"racing bicycle", "bicycle"}, {"measles", "measles vaccine"}},
		names.Substituted: {{"copper pipe", "plastic pipe"}, {"automatic mode", "aromatic mode"}, {"rib 3", "growth stage 3"}, {"URL", "uniform resource locator"}},
	} {
		for _, c := range pairs {
			l, proposed := compare(t, class(c[0]), class(c[1]))
			assert.Equal(t, want, l.Relation, c)
			assert.True(t, proposed, c)
		}
	}
}

func TestWhichPropertiesRunTheOtherWay(t *testing.T) {
	property := func(label string) string { return fmt.Sprintf(":X1 a owl:ObjectProperty ; rdfs:label %q .", label) }
	for want, pairs := range map[bool][][2]string{
		true:  {{"has part", "part of"}, {"parts", "is part of"}, {"owner of", "owned by"}, {"writes", "written by"}, {"reviews", "reviewed by"}},
		false: {{"has owner", "owned by"}, {"creator", "created by"}, {"owner of", "owns"}, {"reviewer of", "is reviewing"}, {"member of", "member of club"}},
	} {
		for _, c := range pairs {
			l, _ := compare(t, property(c[0]), property(c[1]))
			assert.Equal(t, want, l.Reversed, c)
		}
	}
}

func TestWhichNeighboursExcuseAWord(t *testing.T) {
	const longer = `:X1 rdfs:label "zorbel valve" . :Z rdfs:label "zorbel" ; a owl:Class . :partOf a owl:TransitiveProperty . :needs a owl:ObjectProperty .`
	some := func(class, property string) string {
		return fmt.Sprintf(`:%s rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :%s ; owl:someValuesFrom :Z ] .`, class, property)
	}
	shorter := strings.Replace(longer, "zorbel valve", "valve", 1) + `:X1 rdfs:subClassOf :P .`
	words := func(left, right string) float32 {
		l, _ := compare(t, longer+`:X1 a owl:Class .`+left, shorter+right)
		return l.Words
	}
	plain := words("", "")
	assert.Greater(t, words("", some("X1", "needs")), plain, "the other's restriction")
	assert.Greater(t, words("", some("P", "partOf")), plain, "what the other's parent is part of")
	assert.Greater(t, words("", `:needs rdfs:domain :X1 ; rdfs:range :Z .`), plain, "the other end of the other's property")
	assert.Greater(t, words(`:X1 rdfs:subClassOf :Z .`, ""), plain, "its own parent")
	assert.InDelta(t, plain, words("", some("P", "needs")), 1e-6, "another restriction of the other's parent")
	assert.InDelta(t, plain, words(some("X1", "needs"), ""), 1e-6, "its own restriction")
}

func TestOneWordCanDecide(t *testing.T) {
	for _, c := range [][2]string{
		{"left lung", "right lung"}, {"diabetes type 1", "diabetes type 2"}, {"vitamin A", "vitamin B"}, {"member", "non-member"}, {"stock", "in stock"},
		{"CD4+ cell", "CD4- cell"}, {"50 mg dose", "50 mcg dose"}, {"5 mW laser", "5 MW laser"}, {"wire 1.5", "wire 5.1"}, {"store at -20", "store at 20"},
		{"type 2A", "type 2"}, {"watt per metre", "watt metre"}, {"metre per second", "second per metre"}, {"flight to Oslo", "flight from Oslo"},
		{"history of philosophy", "philosophy of history"}, {"hypertension", "hypotension"}, {"age < 5", "age > 5"}, {"3 month trial", "3 year trial"},
		{"milk chocolate", "chocolate milk"}, {"alpha tubulin", "β-tubulin"}, {"former mayor", "mayor"},
	} {
		l, _ := compare(t, class(c[0]), class(c[1]))
		assert.Equal(t, names.Conflict, l.Relation, c)
	}
	for _, c := range [][2]string{{"ileum", "ilium"}, {"会议", "作者"}, {"1.12", "11.2"}} {
		l, _ := compare(t, class(c[0]), class(c[1]))
		assert.Zero(t, l.Words, c)
	}
}

func TestWordsThatTellEntitiesApartAreNoSynonyms(t *testing.T) {
	const other = ` :Y a owl:Class ; rdfs:label "lawyer fee" .`
	alone, _ := compare(t, class("attorney fee"), class("lawyer fee"))
	contrasted, _ := compare(t, class("attorney fee")+other, class("lawyer fee"))
	assert.Equal(t, names.Paraphrase, alone.Relation)
	assert.Equal(t, names.Substituted, contrasted.Relation)
}

func TestARelatedSynonymIsWeakOnlyWhereScopesAreUsed(t *testing.T) {
	const obo = "<http://www.geneontology.org/formats/oboInOwl#"
	weak := func(scope string) float32 {
		left := class("one") + `:X1 ` + obo + `hasRelatedSynonym> "zorbel" .`
		for i := range 100 {
			left += fmt.Sprintf(`:Y%d a owl:Class ; %shas%sSynonym> "name %[1]d" .`, i, obo, scope)
		}
		l, _ := compare(t, left, class("zorbel"))
		return l.Weak
	}
	assert.Greater(t, weak("Exact"), float32(0.9))
	assert.Less(t, weak("Related"), float32(0.1))
}

func TestNeighboursExcuseAWord(t *testing.T) {
	const others = ` :Y rdfs:label "lung valve" ; a owl:Class .`
	alone, _ := compare(t, class("heart valve")+others, class("valve"))
	placed, _ := compare(t, class("heart valve")+others, class("valve")+`:X1 rdfs:subClassOf [ owl:onProperty :partOf ; owl:someValuesFrom :Heart ] .`)
	assert.Greater(t, placed.Words, alone.Words+0.3)
}

func TestWordsAreLearnedFromSynonyms(t *testing.T) {
	const lesson = ` :Y a owl:Class ; rdfs:label "zorbel wall" ; skos:altLabel "quintax wall" .`
	before, _ := compare(t, class("zorbel duct"), class("quintax duct"))
	after, _ := compare(t, class("zorbel duct")+lesson, class("quintax duct"))
	assert.Greater(t, after.Plain, before.Plain+0.3)
}

func TestCrossReferencesInAnySpelling(t *testing.T) {
	l, proposed := compare(t, class("one")+`:X1 <http://www.geneontology.org/formats/oboInOwl#hasDbXref> "ABC:0042" .`,
		class("other")+`:X1 skos:exactMatch <http://purl.obolibrary.org/obo/ABC_0042> .`)
	assert.True(t, l.Refers && proposed)
}

func TestSerialNumbersAndRetiredEntitiesAreNoNames(t *testing.T) {
	const numbered = `:X1 a owl:Class . :X2 a owl:Class . :X3 a owl:Class .`
	l, _ := compare(t, numbered, numbered)
	assert.Zero(t, l.Plain)
	l, _ = compare(t, class("heart"), class("heart")+`:X1 owl:deprecated true .`)
	assert.Zero(t, l.Plain)
}

func TestAnyNamesGiveABoundedLikeness(t *testing.T) {
	word := rapid.SampledFrom(strings.Fields("a of the in non 1 2nd rd heart hearts cardiac HV valve heartvalve (x) é 会 - +"))
	testenv.Property(t, func(r *rapid.T) {
		label := func(name string) string { return class(strings.Join(rapid.SliceOfN(word, 0, 40).Draw(r, name), " ")) }
		sides := owltest.Sides(t, label("left")+label("synonym"), label("right"))
		index, err := names.Build(t.Context(), &evidence.Problem{Sides: sides})
		require.NoError(r, err)
		l := index.Compare(owl.Pair{})
		require.True(r, 0 <= l.Plain && l.Plain <= l.Words+1e-6 && l.Words <= 1+1e-6, "%+v", l)
	})
}
