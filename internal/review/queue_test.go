package review_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/owl/owltest"
	"github.com/iliads/iliads/internal/review"
)

// classes declares one for each word.
func classes(words string) string {
	return ":" + strings.Join(strings.Fields(words), " a owl:Class . :") + " a owl:Class . "
}

// suggest runs a round under decisions such as "A=B", or "A!B" for a rejection.
func suggest(t *testing.T, left, right, decided string) (review.Suggestions, [2]*owl.Ontology) {
	t.Helper()
	settings, err := config.Default(config.Auto)
	require.NoError(t, err)
	sides, given := owltest.Sides(t, left, right), &alignment.Alignment{}
	for d := range strings.FieldsSeq(decided) {
		i := strings.IndexAny(d, "=!")
		p := owltest.Pair(t, sides, d[:i], d[i+1:])
		c := alignment.Correspondence{Source: engine.Describe(sides[0], p[0]), Target: engine.Describe(sides[1], p[1]), Relation: alignment.Equivalent}
		if d[i] == '=' {
			given.Correspondences = append(given.Correspondences, c)
		} else {
			given.Rejected = append(given.Rejected, c)
		}
	}
	s, err := review.Suggest(t.Context(), sides, engine.Options{Settings: settings, Decisions: given, Report: engine.Report{NoSubsumptions: true}})
	require.NoError(t, err)
	return s, sides
}

func spell(pairs []alignment.Correspondence) (list []string) {
	for _, c := range pairs {
		list = append(list, owl.LocalName(c.Source.IRI)+"="+owl.LocalName(c.Target.IRI))
	}
	return list
}

func queueOf(t *testing.T, left, right, decided string) []string {
	t.Helper()
	s, _ := suggest(t, left, right, decided)
	return spell(s.Queue())
}

// before asserts that a queue has the first pair, and the second later or not at all.
func before(t *testing.T, queue []string, first, second string) {
	t.Helper()
	i := slices.Index(queue, first)
	if assert.GreaterOrEqual(t, i, 0, "%s is not in %v", first, queue) {
		assert.NotContains(t, queue[:i], second)
	}
}

func TestARecurringSubstitutionComesUp(t *testing.T) {
	left, right := classes("BrassGadget CedarGadget WoolGadget MarbleKettle"), classes("BrassParcel CedarParcel WoolParcel MarbleOrchard")
	queue := queueOf(t, left, right, "")
	for _, pair := range []string{"BrassGadget=BrassParcel", "CedarGadget=CedarParcel", "WoolGadget=WoolParcel"} {
		before(t, queue, pair, "MarbleKettle=MarbleOrchard")
	}
}

func TestADecisionMovesThePairsThatDifferInTheSameWords(t *testing.T) {
	left, right := classes("BrassGadget CedarGadget WoolKettle MarbleKettle"), classes("BrassParcel CedarParcel WoolOrchard MarbleOrchard")
	const gadget, kettle = "CedarGadget=CedarParcel", "MarbleKettle=MarbleOrchard"
	before(t, queueOf(t, left, right, "BrassGadget=BrassParcel WoolKettle!WoolOrchard"), gadget, kettle)
	before(t, queueOf(t, left, right, "BrassGadget!BrassParcel WoolKettle=WoolOrchard"), kettle, gadget)
}

func TestARejectionCastsDoubtOnAcceptedPairsLikeIt(t *testing.T) {
	left, right := classes("BrassAutomobile CedarAutomobile WoolSofa MarbleSofa"), classes("BrassCar CedarCar WoolCouch MarbleCouch")
	const car, couch = "CedarAutomobile=CedarCar", "MarbleSofa=MarbleCouch"
	s, _ := suggest(t, left, right, "BrassAutomobile!BrassCar")
	require.Subset(t, spell(s.Outcome().Alignment.Correspondences), []string{car, couch}, "only the order changes")
	before(t, spell(s.Queue()), car, couch)
	before(t, queueOf(t, left, right, "WoolSofa!WoolCouch"), couch, car)
}

func TestARejectedNamesakeMakesWayForOtherCandidates(t *testing.T) {
	left, right := classes("Harbour HarbourBasin"), classes("Harbour")
	assert.NotContains(t, queueOf(t, left, right, ""), "HarbourBasin=Harbour")
	s, _ := suggest(t, left, right, "Harbour!Harbour")
	assert.Equal(t, []string{"HarbourBasin=Harbour"}, spell(s.Queue()))
	assert.Empty(t, s.Outcome().Alignment.Correspondences, "it is asked about, not accepted")
}

func TestACandidateThatStandsOutComesBeforeOneOfMany(t *testing.T) {
	left, right := classes("Lantern Saddle"), classes("LanternHook SaddleHorn SaddleBag SaddleCloth")
	queue := queueOf(t, left, right, "")
	for _, pair := range []string{"Saddle=SaddleHorn", "Saddle=SaddleBag", "Saddle=SaddleCloth"} {
		before(t, queue, "Lantern=LanternHook", pair)
	}
}

func TestAlikeNeighbourhoodsBringUpUnlikeNames(t *testing.T) {
	const left = `:Jaunt rdfs:subClassOf both:Event ; a owl:Class . :Gadget a owl:Class .`
	const right = `:Voyage rdfs:subClassOf both:Event ; a owl:Class . :Parcel a owl:Class .`
	assert.Equal(t, []string{"Jaunt=Voyage"}, queueOf(t, left, right, ""))
}

func TestACardTellsOfThePairsLikeIt(t *testing.T) {
	f := openOn(t, [2]string{"gadgets", "parcels"}, "", 0.5, review.Options{})
	reasons := func() (details []string) {
		for _, e := range f.detail("WoolGadget", "WoolParcel").Evidence {
			details = append(details, e.Detail)
		}
		return details
	}
	assert.Contains(t, reasons(), "the names of 3 unmatched pairs differ in just these words")
	f.decide("BrassGadget", "=", "BrassParcel")
	f.decide("CedarGadget", decisions.Rejected, "CedarParcel")
	f.settled()
	assert.Contains(t, reasons(), "of 2 decided pairs whose names differ in the same words, 1 confirmed in this relation")
}
