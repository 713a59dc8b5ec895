package schema_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/owl/owltest"
	"github.com/iliads/iliads/similarity/internal/names"
	"github.com/iliads/iliads/similarity/internal/schema"
)

// judge scores a pair of local names, such as "A B", given the entities that both sides share.
func judge(t *testing.T, left, right, pair string, off ...string) (score float64, reasons string) {
	t.Helper()
	p := &evidence.Problem{Sides: owltest.Sides(t, left, right), Off: map[string]bool{}}
	for _, name := range off {
		p.Off[name] = true
	}
	index, err := names.Build(t.Context(), p)
	require.NoError(t, err)
	s, err := schema.New(t.Context(), p, index)
	require.NoError(t, err)
	m := evidence.NewMatches(p.Sides)
	m.Share(p.Sides)
	require.NoError(t, s.Propose(t.Context(), 1, m, func(owl.Pair) {}))
	a, b, _ := strings.Cut(pair, " ")
	for _, e := range s.Explain(owltest.Pair(t, p.Sides, a, b), m) {
		reasons += e.Detail + "\n"
	}
	prior, _ := s.Prior(owltest.Pair(t, p.Sides, a, b))
	return evidence.Logistic(prior + s.Score(owltest.Pair(t, p.Sides, a, b), m).Weight), reasons
}

func TestAgreeingNeighboursLowerTheBar(t *testing.T) {
	const left = `:LensEpithelium rdfs:subClassOf both:EyePart . :SkinEpithelium rdfs:subClassOf both:SkinPart . both:EyePart a owl:Class .`
	near, reasons := judge(t, left, `:LensEpitheliumRegion rdfs:subClassOf both:EyePart .`, "LensEpithelium LensEpitheliumRegion")
	far, _ := judge(t, left, `:LensEpitheliumRegion rdfs:subClassOf both:Organ . both:SkinPart a owl:Class .`, "LensEpithelium LensEpitheliumRegion")
	assert.Greater(t, near, 0.5)
	assert.Less(t, far, near-0.2)
	assert.Contains(t, reasons, "below, or part of, matched entities")
}

func TestAMergeThatClosesACycleNeedsMore(t *testing.T) {
	score, reasons := judge(t, `:Plant rdfs:subClassOf both:Works .`, `both:Works rdfs:subClassOf :Plant .`, "Plant Plant")
	alone, _ := judge(t, `:Plant rdfs:subClassOf both:Works .`, `:Mill rdfs:subClassOf :Plant . both:Works a owl:Class .`, "Plant Plant")
	assert.Less(t, score, alone-0.1)
	assert.Contains(t, reasons, "cycle")
}

func TestPropertiesGoByDomainAndRange(t *testing.T) {
	const left = `:submitPaper rdfs:domain both:Author ; rdfs:range both:Paper .`
	same, _ := judge(t, left, `:submits rdfs:domain both:Author ; rdfs:range both:Paper .`, "submitPaper submits")
	turned, reasons := judge(t, left, `:submittedBy rdfs:domain both:Paper ; rdfs:range both:Author .`, "submitPaper submittedBy")
	assert.Greater(t, same, 0.9)
	assert.Less(t, turned, 0.1)
	assert.Contains(t, reasons, "matched with other classes")
}

func TestOnlyARangeSetsAnObjectPropertyApartFromADataProperty(t *testing.T) {
	const left = `:volume a owl:DatatypeProperty .`
	bare, _ := judge(t, left, `:volume a owl:ObjectProperty .`, "volume volume")
	ranged, _ := judge(t, left, `:volume a owl:ObjectProperty ; rdfs:range :Tome .`, "volume volume")
	assert.Greater(t, bare, ranged+0.1)
}

func TestLanguagesMustAgree(t *testing.T) {
	const left = `:C1 a owl:Class ; rdfs:label "lock"@en , "Schleuse"@de , "écluse"@fr .`
	agreed, _ := judge(t, left, left, "C1 C1")
	homonym, _ := judge(t, left, `:C1 a owl:Class ; rdfs:label "lock"@en , "Riegel"@de , "serrure"@fr .`, "C1 C1")
	assert.Greater(t, 1-homonym, 4*(1-agreed))
}

func TestALocalNameTellsTwoEqualLabelsApart(t *testing.T) {
	const left, right = `:Book a owl:Class .`, `:Book rdfs:label "Book" ; a owl:Class . :Composite rdfs:label "Book" ; a owl:Class .`
	meant, _ := judge(t, left, right, "Book Book")
	mislabelled, reasons := judge(t, left, right, "Book Composite")
	assert.Greater(t, meant, mislabelled)
	assert.Contains(t, reasons, "local name")
}

func TestMatchedDescendantsCarryUnlikeNames(t *testing.T) {
	children := func(parent string) (statements string) {
		for child := range strings.FieldsSeq("A B C D E F") {
			statements += "both:" + child + " rdfs:subClassOf :" + parent + " . "
		}
		return statements + ":" + parent + " rdfs:subClassOf :Top ."
	}
	lowest, reasons := judge(t, children("Entry"), children("Opus"), "Entry Opus")
	assert.Greater(t, lowest, 0.5)
	assert.Contains(t, reasons, "directly below them")
	higher, _ := judge(t, children("Entry"), children("Opus"), "Entry Top")
	assert.Less(t, higher, lowest)
}

func TestTheMostGeneralClassOfAWordCountsAsANeighbour(t *testing.T) {
	const left, right = `:Atlas rdfs:subClassOf :LibraryBook .`, `:Novel rdfs:subClassOf :Book .`
	_, reasons := judge(t, left, right, "LibraryBook Book")
	assert.Contains(t, reasons, "most general class")
	_, reasons = judge(t, left, right, "LibraryBook Book", schema.Neighbours)
	assert.NotContains(t, reasons, "most general class")
}
