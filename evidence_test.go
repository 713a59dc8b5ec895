package iliads_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/nearmiss"
	"github.com/iliads/iliads/internal/owl"
)

func alignTurtle(t testing.TB, source, target string, opts iliads.Options) []alignment.Correspondence {
	t.Helper()
	result, err := iliads.Align(t.Context(), ontologyOf(t, "source", source), ontologyOf(t, "target", target), opts)
	require.NoError(t, err)
	return result.Correspondences
}

// The weights were fitted on other seeds.
func TestNearMissesAreNotEquivalent(t *testing.T) {
	made, taken, right, found := map[string]int{}, map[string]int{}, 0, 0
	for seed := range uint64(100) {
		p := nearmiss.Generate(1000 + seed)
		for _, kind := range p.Misses {
			made[kind], made["all"] = made[kind]+1, made["all"]+1
		}
		right += len(p.Right)
		for _, c := range alignTurtle(t, p.Source, p.Target, iliads.Options{Relations: []string{"equivalence"}}) {
			if pair := [2]string{c.Source.IRI, c.Target.IRI}; slices.Contains(p.Right, pair) {
				found++
			} else {
				taken[p.Misses[pair]], taken["all"] = taken[p.Misses[pair]]+1, taken["all"]+1
				t.Log(c.Source.Label, "=", c.Target.Label)
			}
		}
	}
	t.Log("taken", taken, "of", made)
	assert.Equal(t, right, found)
	assert.Less(t, 100*taken["all"], made["all"])
	assert.Len(t, made, len(nearmiss.Kinds())+1)
}

func TestTheTermsAddUpToTheConfidence(t *testing.T) {
	source, target, err := iliads.LoadPair(t.Context(), clinic, agency, iliads.LoadOptions{})
	require.NoError(t, err)
	result, err := iliads.Align(t.Context(), source, target, iliads.Options{Entailed: true})
	require.NoError(t, err)
	p := nearmiss.Generate(1)
	cells := slices.Concat(result.Correspondences, alignTurtle(t, p.Source, p.Target, iliads.Options{}))
	require.NotEmpty(t, result.Correspondences)
	for _, c := range cells {
		sum := 0.0
		for _, e := range c.Evidence {
			sum += e.Weight
		}
		assert.InDelta(t, c.Confidence, 1/(1+math.Exp(-sum)), 0.005, "%+v", c)
	}
}

func TestTheDefaultEvidenceHandles(t *testing.T) {
	const obo = "<http://www.geneontology.org/formats/oboInOwl#"
	column := func(table, name string) string {
		return fmt.Sprintf(":%[1]s_%[2]s a owl:DatatypeProperty ; rdfs:label %[2]q ; rdfs:domain :%[1]s . ", table, name)
	}
	for name, c := range map[string]struct {
		source, target string
		want           []string
	}{
		"a paraphrase":          {classesCalled("Crude Petroleum Extraction"), classesCalled("Extraction of crude petroleum"), []string{"C0 = C0"}},
		"one general word":      {classesCalled("offshore turbine blade repair services"), classesCalled("offshore turbine blade repair activities"), []string{"C0 = C0"}},
		"a cognate":             {classesCalled("Administrator@de", "Konferenzprogramm@de"), classesCalled("administrador@es"), []string{"C0 = C0"}},
		"a narrow synonym":      {classesCalled("zorbel") + `:C0 ` + obo + `hasNarrowSynonym> "quintax" .`, classesCalled("quintax"), []string{"C0 > C0"}},
		"a broad synonym":       {classesCalled("zorbel") + `:C0 ` + obo + `hasBroadSynonym> "quintax" .`, classesCalled("quintax"), []string{"C0 < C0"}},
		"a related synonym":     {classesCalled("zorbel") + `:C0 ` + obo + `hasRelatedSynonym> "quintax" .`, classesCalled("quintax"), nil},
		"an acronym alone":      {classesCalled("zorbel quintax") + `:C0 skos:altLabel "ZQ" .`, classesCalled("zinc quota") + `:C0 skos:altLabel "ZQ" .`, nil},
		"a property of labels":  {`:C1 a owl:Class ; :term "hay fever" ; :status "current" . :C2 a owl:Class ; :term "gout" ; :status "current" .`, classesCalled("gout"), []string{"C2 = C0"}},
		"a retired term":        {`both:Old a owl:Class ; rdfs:label "zorbel" .`, `both:Old a owl:Class ; owl:deprecated true ; <http://purl.org/dc/terms/isReplacedBy> :New . :New a owl:Class .`, []string{"Old = New"}},
		"a merged term":         {`<http://purl.obolibrary.org/obo/ZZ_1> a owl:Class .`, classesCalled("quintax") + `:C0 ` + obo + `hasAlternativeId> "ZZ:1" .`, []string{"ZZ_1 = C0"}},
		"stated equivalents":    {classesCalled("zorbel", "zorbel") + `:C0 owl:equivalentClass :C1 .`, classesCalled("zorbel"), []string{"C0 = C0", "C1 = C0"}},
		"a column in two roles": {column("Contact", "fax"), column("BuyerContact", "fax") + column("SellerContact", "fax"), []string{"Contact_fax = BuyerContact_fax", "Contact_fax = SellerContact_fax"}},
		"columns by their path": {
			column("Buyer", "city") + column("Seller", "city"), column("Buyer", "city") + column("Seller", "city"),
			[]string{"Buyer = Buyer", "Buyer_city = Buyer_city", "Seller = Seller", "Seller_city = Seller_city"},
		},
		"a homonym": {
			`:Bank rdfs:subClassOf :Landform .`, `:B1 rdfs:label "bank" ; rdfs:subClassOf :Landform . :B2 rdfs:label "bank" ; rdfs:subClassOf :Company .`,
			[]string{"Bank = B1", "Landform = Landform"},
		},
		"a synonym of one word": {classesCalled("attorney", "gout"), classesCalled("lawyer", "gout"), []string{"C0 = C0", "C1 = C1"}},
		"a property and its inverse": {
			`:hasVenue a owl:ObjectProperty . :isVenueOf a owl:ObjectProperty .`, `:venueOf a owl:ObjectProperty .`, []string{"isVenueOf = venueOf"},
		},
		"a doubt":                {classesCalled("suspected offshore turbine blade crack"), classesCalled("offshore turbine blade crack"), nil},
		"a conjunct in a name":   {classesCalled("tidal and offshore turbine blades"), classesCalled("tidal turbine blades"), []string{"C0 = C0"}},
		"a repeating group":      {column("Site", "street1") + column("Site", "street2"), column("Site", "street"), []string{"Site = Site", "Site_street1 = Site_street", "Site_street2 = Site_street"}},
		"a label over a synonym": {classesCalled("Zorbia") + `:C0 skos:altLabel "Upper Zorbish Peoples Republic" .`, classesCalled("Zorbia", "Upper Zorbish Peoples Republic"), []string{"C0 = C0"}},
		"a repeated level": {
			`:Low rdfs:label "quintax repair" ; rdfs:subClassOf :High . :High rdfs:label "quintax repair" ; rdfs:subClassOf :Zorbel . :Zorbel rdfs:subClassOf :Velm .`,
			`:Only rdfs:label "quintax repair" ; rdfs:subClassOf :Zorbel . :Zorbel rdfs:subClassOf :Velm .`,
			[]string{"Low = Only", "Velm = Velm", "Zorbel = Zorbel"},
		},
		"the main one of several labels": {
			`:Zorbia a owl:Class ; rdfs:label "Zorbia", "East Quintax", "Velm" .`, classesCalled("Zorbia", "East Quintax", "Velm") + `:C0 rdfs:label "Zorbish Republic" .`,
			[]string{"Zorbia = C0"},
		},
		"a gap": {
			`:Kitten rdfs:subClassOf :X17 . :X17 rdfs:subClassOf :Mammal .`, `:Kitten rdfs:subClassOf :Cat . :Cat rdfs:subClassOf :Mammal .`,
			[]string{"Kitten = Kitten", "Mammal = Mammal", "X17 = Cat"},
		},
	} {
		var found []string
		for _, cell := range alignTurtle(t, c.source, c.target, iliads.Options{Kinds: []string{"class", "property"}}) {
			if cell.Relation == alignment.Equivalent || cell.Source.Label == "zorbel" {
				found = append(found, fmt.Sprint(owl.LocalName(cell.Source.IRI), " ", cell.Relation, " ", owl.LocalName(cell.Target.IRI)))
			}
		}
		assert.Equal(t, c.want, found, name)
	}
}

func TestEverySwitchOfTheFirstSettingsFormatStillWorks(t *testing.T) {
	for name := range strings.FieldsSeq(`coherence subsumptions synonyms wordnet spelling learned-words context-words references
		neighbours signatures shape comments individual-names values individual-links duplicates extensions`) {
		assert.Contains(t, pairsOf(t, `:Zorbel a owl:Class .`, `:Zorbel a owl:Class .`, iliads.Options{Config: settingsOf(t, "disable: ["+name+"]")}), "Zorbel = Zorbel", name)
	}
}

func TestOfSeveralLabelsTheOneInTheLocalNameIsShown(t *testing.T) {
	cells := alignTurtle(t, `:Upper_Zorbia a owl:Class ; rdfs:label "Acre", "Upper Zorbia", "Velm" .`, classesCalled("Upper Zorbia"), iliads.Options{})
	require.Len(t, cells, 1)
	assert.Equal(t, "Upper Zorbia", cells[0].Source.Label)
}
