package iliads_test

import (
	"bytes"
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/owl/owltest"
	"github.com/iliads/iliads/internal/synthetic"
	"github.com/iliads/iliads/internal/testenv"
)

const clinic, agency = "testdata/disease/clinic.ttl", "testdata/disease/agency.owl"

func ontologyOf(t testing.TB, name, statements string) *iliads.Ontology {
	t.Helper()
	o, err := iliads.Read(t.Context(), strings.NewReader(owltest.Turtle(name, statements)), name, iliads.LoadOptions{})
	require.NoError(t, err)
	return o
}

// pairsOf aligns two documents of statements, and spells the result with labels.
func pairsOf(t *testing.T, source, target string, opts iliads.Options) (pairs []string) {
	t.Helper()
	result, err := iliads.Align(t.Context(), ontologyOf(t, "source", source), ontologyOf(t, "target", target), opts)
	require.NoError(t, err)
	for _, c := range result.Correspondences {
		require.NotEmpty(t, c.Evidence)
		pairs = append(pairs, fmt.Sprint(c.Source.Label, " ", c.Relation, " ", c.Target.Label))
	}
	return pairs
}

func settingsOf(t testing.TB, yaml string) *iliads.Config {
	t.Helper()
	config, err := iliads.ParseConfig([]byte("version: 1\n"+yaml), "settings")
	require.NoError(t, err)
	return config
}

func TestInferenceFindsAPairThatScoresAloneDoNot(t *testing.T) {
	const source = `:EColiPoisoning a both:Disease ; both:discoveredBy :TheodorEscherich . both:discoveredBy a owl:FunctionalProperty .
		:TheodorEscherich a both:Person ; both:born "1857" .`
	const target = `:EColi a both:Disease . :TEscherich a both:Person ; both:born "1857" ; both:discoverer :EColi .
		both:discoveredBy owl:inverseOf both:discoverer .`
	with := func(steps int) []string {
		return pairsOf(t, source, target, iliads.Options{Profile: "iliads", Config: settingsOf(t, fmt.Sprint("inference_steps: ", steps))})
	}
	assert.Contains(t, with(5), "EColiPoisoning = EColi")
	assert.NotContains(t, with(0), "EColiPoisoning = EColi")
}

func TestEqualNamesStayEquivalentWhateverTheExtensions(t *testing.T) {
	const members = `both:a a :Fruit . both:b a :Fruit . both:c a :Fruit .`
	assert.Equal(t, []string{"Fruit = Fruit"}, pairsOf(t, members, members+`:d a :Fruit . :e a :Fruit . :f a :Fruit .`, iliads.Options{}))
}

func TestBackgroundBridgesUnlikeNames(t *testing.T) {
	const source, target = `:A a owl:Class ; rdfs:label "zorbel" .`, `:B a owl:Class ; rdfs:label "quintax" .`
	assert.Empty(t, pairsOf(t, source, target, iliads.Options{}))
	third := ontologyOf(t, "third", `:C a owl:Class ; rdfs:label "zorbel" ; skos:altLabel "quintax" .`)
	assert.Equal(t, []string{"zorbel = quintax"}, pairsOf(t, source, target, iliads.Options{Background: []*iliads.Ontology{third}}))
	mappings := &alignment.Alignment{Correspondences: []alignment.Correspondence{{
		Source: alignment.Entity{IRI: "http://example.org/source#A"}, Target: alignment.Entity{IRI: "http://example.org/target#B"}, Relation: alignment.Equivalent,
	}}}
	assert.Equal(t, []string{"zorbel = quintax"}, pairsOf(t, source, target, iliads.Options{BackgroundMappings: []*alignment.Alignment{mappings}}))
}

func TestTheNeighbourhoodScorerIsChosenByName(t *testing.T) {
	const facts = `both:i :%[1]s both:j , both:k . both:j :%[1]s both:l .`
	source, target := fmt.Sprintf(facts, "likes"), fmt.Sprintf(facts, "mag")
	opts := iliads.Options{Config: settingsOf(t, "disable: [extensions]")}
	assert.Empty(t, pairsOf(t, source, target, opts))
	opts.Structure = "neighbourhood"
	assert.Equal(t, []string{"likes = mag"}, pairsOf(t, source, target, opts))
}

func TestSubsumptions(t *testing.T) {
	for name, c := range map[string]struct {
		source, target string
		entailed       bool
		want           []string
	}{
		"head word":     {`:SteelBridge a owl:Class . :StoneBridge a owl:Class .`, `:Bridge a owl:Class .`, false, []string{"SteelBridge < Bridge", "StoneBridge < Bridge"}},
		"compound":      {`:Sportsclub a owl:Class . :Chessclub a owl:Class .`, `:Club a owl:Class .`, false, []string{"Chessclub < Club", "Sportsclub < Club"}},
		"negation":      {`:NonMember a owl:Class . :Member a owl:Class .`, `:Member a owl:Class .`, false, []string{"Member = Member"}},
		"WordNet":       {`:Conifer rdfs:subClassOf both:Flora .`, `:Arborvitae rdfs:subClassOf both:Flora . :Spoon a owl:Class .`, false, []string{"Conifer > Arborvitae"}},
		"WordNet alone": {`:Conifer a owl:Class .`, `:Arborvitae a owl:Class . :Spoon a owl:Class .`, false, nil},
		"extension": {
			`both:a a :Qux . both:b a :Qux . both:c a :Qux . both:d a :Zap . both:e a :Zap . both:f a :Zap . both:g a :Wib . both:h a :Wib .`,
			`both:a a :Gor . both:b a :Gor . both:c a :Gor . both:d a :Gor . both:e a :Gor . both:f a :Gor . both:g a :Gor . both:h a :Gor .`,
			false, []string{"Qux < Gor", "Zap < Gor"},
		},
		"what follows is left out": {`:SteelBridge rdfs:subClassOf :Bridge .`, `:Bridge a owl:Class .`, false, []string{"Bridge = Bridge"}},
		"entailed": {
			`:Kitten rdfs:subClassOf :Tabby . :Tabby rdfs:subClassOf :Feline .`, `:Feline rdfs:subClassOf :Creature . :Creature rdfs:subClassOf :Stuff .`,
			true, []string{"Feline < Creature", "Feline = Feline", "Tabby < Feline"},
		},
	} {
		assert.Equal(t, c.want, pairsOf(t, c.source, c.target, iliads.Options{Entailed: c.entailed}), name)
	}
}

// classesCalled declares a class for each label, which may carry a language tag after an @.
func classesCalled(labels ...string) string {
	var statements strings.Builder
	for i, label := range labels {
		label, language, tagged := strings.Cut(label, "@")
		if fmt.Fprintf(&statements, ":C%d a owl:Class ; rdfs:label %q", i, label); tagged {
			statements.WriteString("@" + language)
		}
		statements.WriteString(" .\n")
	}
	return statements.String()
}

func TestOnlyAnEnglishNounPhraseIsBelowItsLastWord(t *testing.T) {
	for _, c := range []struct {
		narrower, broader string
		want              bool
	}{
		{"Mountain zebras", "zebra", true},
		{"PC member", "member", true},
		{"perifornical nucleus", "nucleus", true},
		{"Microcitrus", "citrus", false},
		{"Heterodontus zebra", "zebra", false},
		{"Torpedo torpedo", "torpedo", false},
		{"leisure and tourism", "tourism", false},
		{"skin/bone", "bone", false},
		{"joint (timber)", "timber", false},
		{"Guitarfish Productus", "product", false},
		{"hand digit 2", "second", false},
		{"exploration des plantes@fr", "plantes@fr", false},
		{"Hamburg", "city", false},
		{"EU", "metal", false},
	} {
		found := pairsOf(t, classesCalled(c.narrower, c.broader), classesCalled(c.broader), iliads.Options{})
		assert.Equal(t, c.want, strings.Contains(strings.Join(found, ""), " < "), "%v gave %v", c, found)
	}
}

func TestAWordOfManyMeaningsGivesNoSubsumptionAcrossDomains(t *testing.T) {
	body := []string{"heart", "lung", "kidney", "liver", "spleen", "retina", "cornea", "femur", "tibia", "aorta", "tuberal area", "preoptic area"}
	travel := []string{"hotel", "ticket", "luggage", "airport", "museum", "tourist", "ferry", "passport", "currency", "souvenir", "visa", "area"}
	assert.Empty(t, pairsOf(t, classesCalled(body...), classesCalled(travel...), iliads.Options{}))
	related := classesCalled(append([]string{"area"}, body[:10]...)...)
	assert.Contains(t, pairsOf(t, classesCalled(body...), related, iliads.Options{}), "tuberal area < area")
}

func TestUntaggedEnglishIgnoresFalseFriends(t *testing.T) {
	const target = `:T1 a owl:Class ; rdfs:label "Poison"@en , "Gift"@de . :T2 a owl:Class ; rdfs:label "Child"@en , "Kind"@de .`
	english := classesCalled("Gift", "Child", "parcel", "ribbon", "birthday", "candle", "guest", "letter", "wedding", "flower")
	assert.Equal(t, []string{"Child = Child"}, pairsOf(t, english, target, iliads.Options{}))
	german := classesCalled("Gift", "Kind", "Vergiftung", "Gegenmittel", "Krankenhaus", "Schlange", "Pflanze", "Wirkung", "Notruf", "Apotheke")
	assert.Equal(t, []string{"Gift = Poison", "Kind = Child"}, pairsOf(t, german, target, iliads.Options{}))
}

func TestAnEmptyResultSaysWhy(t *testing.T) {
	result, err := iliads.Align(t.Context(), ontologyOf(t, "a", `:Volcano a owl:Class .`), ontologyOf(t, "b", `:Spoon a owl:Class .`), iliads.Options{})
	require.NoError(t, err)
	assert.Contains(t, strings.Join(result.Notes, "\n"), "the alignment is empty: no two entities have")
}

func TestSubclassCyclesAreOrdinary(t *testing.T) {
	const cycle = `:Apple rdfs:subClassOf :Brick . :Brick rdfs:subClassOf :Cloud . :Cloud rdfs:subClassOf :Apple , :Cloud .`
	assert.Equal(t, []string{"Apple = Apple", "Brick = Brick", "Cloud = Cloud"}, pairsOf(t, cycle, cycle, iliads.Options{}))
}

func TestAnEndedContextGivesAPartialResult(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	source, target, _ := synthesize(t, synthetic.Classes, 300, 1)
	result, err := iliads.Align(ctx, source, target, iliads.Options{Progress: func(_ string, done int) {
		if done > 0 {
			cancel()
		}
	}})
	require.ErrorIs(t, err, context.Canceled)
	assert.True(t, result.Partial)
	assert.NotEmpty(t, result.Correspondences)
}

func synthesize(t testing.TB, shape synthetic.Shape, size int, seed uint64) (source, target *iliads.Ontology, reference *alignment.Alignment) {
	t.Helper()
	pair, err := synthetic.New(shape, size, seed)
	require.NoError(t, err)
	var sides [2]*iliads.Ontology
	var text bytes.Buffer
	for s := range sides {
		require.NoError(t, pair.WriteSide(&text, s))
		sides[s], err = iliads.Read(t.Context(), &text, "side", iliads.LoadOptions{Strict: true})
		require.NoError(t, err)
	}
	require.NoError(t, pair.WriteReference(&text))
	reference, err = alignment.Read(t.Context(), &text, "reference", alignment.ReadOptions{})
	require.NoError(t, err)
	return sides[0], sides[1], reference
}

func TestEveryShapeAligns(t *testing.T) {
	for _, shape := range synthetic.Shapes() {
		size := 2000
		if shape == synthetic.Chain {
			size = 100_000
		}
		source, target, reference := synthesize(t, shape, size, 1)
		result, err := iliads.Align(t.Context(), source, target, iliads.Options{OmitEvidence: true})
		require.NoError(t, err)
		report := eval.Compare(eval.Found{Alignment: &result.Alignment}, reference, eval.Protocol{Relations: eval.Equivalence})
		if shape == synthetic.Namesakes {
			assert.Less(t, report.Wrong, size/50, "namesakes are not guessed at")
		} else {
			assert.Greater(t, report.F1, 0.9, shape)
		}
	}
}

func TestCoresChangeNothingAndSwappingMirrors(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	testenv.Property(t, func(r *rapid.T) {
		source, target, _ := synthesize(t, rapid.SampledFrom(synthetic.Shapes()).Draw(r, "shape"), rapid.IntRange(1, 400).Draw(r, "size"), rapid.Uint64().Draw(r, "seed"))
		align := func(cores int, source, target *iliads.Ontology) []alignment.Correspondence {
			runtime.GOMAXPROCS(cores)
			result, err := iliads.Align(t.Context(), source, target, iliads.Options{Entailed: true})
			require.NoError(r, err)
			for _, c := range result.Correspondences {
				for i := range c.Evidence {
					c.Evidence[i].Detail = "" // it may name the source's entity first
				}
			}
			return result.Correspondences
		}
		want, swapped := align(1, source, target), align(5, target, source)
		for i, c := range swapped {
			swapped[i] = c.Mirror()
		}
		slices.SortFunc(swapped, func(a, b alignment.Correspondence) int {
			return strings.Compare(a.Source.IRI+" "+a.Target.IRI, b.Source.IRI+" "+b.Target.IRI)
		})
		require.Equal(r, want, swapped)
	})
}
