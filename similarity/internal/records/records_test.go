package records_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/recordtest"
	"github.com/iliads/iliads/similarity/internal/records"
)

// individuals keeps the pairs whose source starts in lower case and holds a digit.
func individuals(pairs []string) []string {
	return slices.DeleteFunc(pairs, func(pair string) bool {
		source, _, _ := strings.Cut(pair, "=")
		return !strings.ContainsAny(source, "0123456789")
	})
}

func TestSmallCases(t *testing.T) {
	for name, c := range map[string]struct {
		source, target string
		want           []string
	}{
		"values in other spellings under other properties": {
			`:a1 :born "1970-03-25"; :phone "020 7946 0958" . :a2 :born "1981-11-02"; :phone "0161 496 0123" .`,
			`:b1 :dob "2 Nov 1981"; :tel "0161-4960123" . :b2 :dob "25/03/1970"; :tel "+44 20 7946 0958" .`,
			[]string{"a1=b2", "a2=b1"},
		},
		"one record a side": {
			`:a1 :called "Ada Lovelace"; :born "1815-12-10" .`, `:b7 :known "Ada Lovelace"; :dob "10 December 1815" .`,
			[]string{"a1=b7"},
		},
		"namesakes told apart by their addresses": {
			`:a1 :n "Jo Park"; :home [ :street "1 Mill Lane" ] . :a2 :n "Jo Park"; :home [ :street "80 Quay Road" ] .`,
			`:b1 :m "Jo Park"; :road "80 Quay Road" . :b2 :m "Jo Park"; :road "1 Mill Lane" .`,
			[]string{"a1=b2", "a2=b1"},
		},
		"namesakes whose values disagree": {
			`:a1 rdfs:label "Ann Reed"; :born "1950-01-02"; :code "7731905" . :a2 rdfs:label "Bob Hale"; :born "1961-07-19"; :code "2248160" .
			 :a3 rdfs:label "Cy Webb"; :born "1972-09-30"; :code "9054417" .`,
			`:b1 rdfs:label "Ann Reed"; :born "1950-01-02"; :code "7731905" . :b2 rdfs:label "Bob Hale"; :born "1961-07-19"; :code "2248160" .
			 :b3 rdfs:label "Cy Webb"; :born "2004-02-11"; :code "3186652" .`,
			[]string{"a1=b1", "a2=b2"},
		},
		"a record with two copies": {
			`:a1 :n "Ines Duarte"; :mail "ines@duarte.example"; :born "1988-04-17" . :a2 :n "Olaf Berg"; :mail "ob@north.example"; :born "1959-12-01" .`,
			`:b1 :m "Ines Duarte"; :e "ines@duarte.example"; :d "17.4.1988" . :b2 :m "Ines Duarta"; :e "ines@duarte.example"; :d "17.4.1988" .
			 :b3 :m "Olaf Berg"; :e "ob@north.example"; :d "1.12.1959" .`,
			[]string{"a1=b1", "a1=b2", "a2=b3"},
		},
		"known only by their links": {
			`:a1 rdfs:label "Ann Reed" . :a2 rdfs:label "Bob Hale" . :a3 a x:Pet; x:of :a1 . :a4 a x:Pet; x:of :a2 .`,
			`:b1 rdfs:label "Ann Reed" . :b2 rdfs:label "Bob Hale" . :b3 a x:Pet; x:of :b2 . :b4 a x:Pet; x:of :b1 .`,
			[]string{"a1=b1", "a2=b2", "a3=b4", "a4=b3"},
		},
		"one outside reference": {
			`:a1 rdfs:seeAlso x:page17 . :a2 rdfs:seeAlso x:page18 . :a1 a x:T . :a2 a x:T .`,
			`:b1 rdfs:seeAlso x:page18 . :b2 rdfs:seeAlso x:page19 . :b1 a x:T . :b2 a x:T .`,
			[]string{"a2=b1"},
		},
		"nodes that only join others": {
			`:a1 rdfs:label "Ann Reed"; x:role :a2 . :a2 x:in x:Choir .`, `:b1 rdfs:label "Ann Reed"; x:role :b2 . :b2 x:in x:Choir .`,
			[]string{"a1=b1"},
		},
		"only a city in common": {
			`:a1 :name "Ann Reed"; :city "Leeds" . :a2 :name "Bob Hale"; :city "York" . :a3 :name "Cy Webb"; :city "York" .`,
			`:b1 :name "Dot Finch"; :city "Leeds" . :b2 :name "Eli Moss"; :city "York" .`,
			nil,
		},
		"only numbering in common": {
			`:item1 a x:T; x:row 1 . :item2 a x:T; x:row 2 . :item3 a x:T; x:row 3 .`,
			`:item1 a x:T; x:row 1 . :item2 a x:T; x:row 2 . :item3 a x:T; x:row 3 .`,
			nil,
		},
		"resembling names and a second field": {
			`:a1 rdfs:label "Ann Reed"; :born "1950-01-02" . :a2 rdfs:label "Hale"; :born "1961-07-19" .`,
			`:b1 rdfs:label "Ann Reed"; :born "1950-01-02" . :b2 rdfs:label "Bob Hale"; :born "1961-07-19" .`,
			[]string{"a1=b1", "a2=b2"},
		},
		"two equally good partners": {
			`:a1 a x:T; rdfs:label "Springfield" .`, `:b1 a x:T; rdfs:label "Springfield" . :b2 a x:T; rdfs:label "Springfield" .`, nil,
		},
	} {
		t.Run(name, func(t *testing.T) {
			assert.ElementsMatch(t, c.want, individuals(recordtest.Align(t, c.source, c.target)))
		})
	}
}

func TestAShortNameThatOnlyResemblesAnotherIsNoMatch(t *testing.T) {
	common := strings.Fields("Peru Chile Kenya Japan Norway Canada Egypt Nepal Ghana Brazil Sweden Vietnam Mexico Poland Uruguay Tunisia")
	places := func(prefix string, own ...string) (statements string) {
		for i, name := range slices.Concat(own, common) {
			statements += fmt.Sprintf(":%s%d a x:Place; rdfs:label %q .\n", prefix, i, name)
		}
		return statements
	}
	found := recordtest.Align(t, places("a", "Mozambique", "Guinea", "Brain"), places("b", "Mocambique", "New Guinea", "Bahrain"))
	assert.Contains(t, found, "a0=b0")
	assert.Len(t, individuals(found), len(common)+1)
}

func TestPeople(t *testing.T) {
	for name, people := range map[string]recordtest.People{
		"all in common":               {Size: 300, Common: 300},
		"few in common":               {Size: 600, Common: 12},
		"duplicates":                  {Size: 300, Common: 100, Copies: 3},
		"one town and label":          {Size: 600, Common: 300, Towns: 1, Label: "unknown"},
		"none in common":              {Size: 600},
		"none in common but the town": {Size: 600, Towns: 1},
		"none in common, rare towns":  {Size: 300, Towns: 600},
	} {
		t.Run(name, func(t *testing.T) {
			right, wrong := recordtest.Count(recordtest.Run(t, people.Ontologies(t)))
			assert.GreaterOrEqual(t, right, people.Common*(1+people.Copies)*98/100)
			assert.LessOrEqual(t, wrong, people.Size/300)
		})
	}
}

func TestDuplicatesCanBeSwitchedOff(t *testing.T) {
	right, _ := recordtest.Count(recordtest.Run(t, recordtest.People{Size: 100, Common: 50, Copies: 3}.Ontologies(t), records.Duplicates))
	assert.LessOrEqual(t, right, 50)
}

func TestThousandsWithOneLabelGiveNoLinks(t *testing.T) {
	var turtle strings.Builder
	for i := range 5000 {
		fmt.Fprintf(&turtle, ":r%d a x:Thing; rdfs:label \"untitled\" .\n", i)
	}
	assert.Empty(t, recordtest.Align(t, turtle.String(), turtle.String()))
}

func TestResultDependsOnNeitherCoresNorDirection(t *testing.T) {
	sides := recordtest.People{Size: 600, Common: 300, Copies: 1}.Ontologies(t)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := recordtest.Run(t, sides)
	runtime.GOMAXPROCS(4)
	assert.Equal(t, one, recordtest.Run(t, sides))

	confidence := map[[2]string]float64{}
	for _, c := range recordtest.Run(t, [2]*owl.Ontology{sides[owl.Right], sides[owl.Left]}) {
		confidence[[2]string{c.Target.IRI, c.Source.IRI}] = c.Confidence
	}
	require.Len(t, confidence, len(one))
	for _, c := range one {
		assert.Equal(t, c.Confidence, confidence[[2]string{c.Source.IRI, c.Target.IRI}])
	}
}

func TestEvidenceNamesFieldsAndValues(t *testing.T) {
	cells := recordtest.Run(t, [2]*owl.Ontology{
		recordtest.Ontology(t, "a", `:a1 :called "Ada Lovelace"; :born "1815-12-10" .`),
		recordtest.Ontology(t, "b", `:b1 :known "Ada Lovelase"; :born "10 December 1815" .`),
	})
	var details []string
	for _, c := range cells {
		for _, e := range c.Evidence {
			if c.Source.Kind == alignment.Individual && e.Source == records.Values {
				details = append(details, e.Detail)
			}
		}
	}
	assert.ElementsMatch(t, []string{`their words and codes have a cosine of 0.79`, `born equal and unique: "1815-12-10"`, `called and known nearly equal: "ada lovelace" and "ada lovelase"`}, details)
}

func TestFreeTextIsLinkedByItsCodes(t *testing.T) {
	found := recordtest.Align(t,
		`:a1 :t "Brio steel kettle KT410X" . :a2 :t "Brio steel kettle KT875X" . :a3 :t "Nolan oak desk lamp DL22" . :a4 :t "Tessel wool rug 160 cm" .`,
		`:b1 :d "KT-875X kettle by Brio" . :b2 :d "Brio KT-410X steel kettle" . :b3 :d "Nolan desk lamp, oak (DL-22)" . :b4 :d "Tessel wool rug 240 cm" .`)
	assert.ElementsMatch(t, []string{"a1=b2", "a2=b1", "a3=b3"}, individuals(found))
}

func TestPagesAboutRecordsAreNoRivals(t *testing.T) {
	found := recordtest.Align(t,
		`:a1 rdfs:label "Silver Heron"; :page <http://wiki.test/Silver_Heron> . :a2 rdfs:label "Old Mill"; :page <http://wiki.test/Old_Mill> .`,
		`:b1 rdfs:label "Silver Heron"; :map <http://maps.test/Silver_Heron> . :b2 rdfs:label "Old Mill"; :map <http://maps.test/Old_Mill> .`)
	assert.ElementsMatch(t, []string{"a1=b1", "a2=b2"}, found)
}

func TestLargeGroupsAreLinkedWhole(t *testing.T) {
	const groups, size = 5, 15
	c := catalogue{random: rand.New(rand.NewPCG(3, 4))}
	var turtle [2]string
	for g := range groups {
		title, author := c.words(6), c.word()
		for i := range 2 * size {
			words := slices.Clone(title)
			words[i%len(words)] += c.word()[:1]
			turtle[i%2] += fmt.Sprintf(":r%dc%d a x:Paper; x:title %q; x:by %q .\n", g, i, strings.Join(words, " "), author)
		}
	}
	right, wrong := recordtest.Count(recordtest.Run(t, [2]*owl.Ontology{recordtest.Ontology(t, "a", turtle[0]), recordtest.Ontology(t, "b", turtle[1])}))
	assert.Equal(t, groups*size*size, right)
	assert.Zero(t, wrong)
}

func TestVariantsWithCodesOfTheirOwnAreNotOne(t *testing.T) {
	const rest = `; x:maker "Dermex"; x:price "7.99" .`
	found := recordtest.Align(t,
		`:a1 rdfs:label "Nitrile gloves M box of 100"; x:sku "S-103"`+rest+`:a2 rdfs:label "Cotton swabs"; x:sku "S-200"`+rest,
		`:b1 rdfs:label "Nitrile gloves L box of 100"; x:sku "S-104"`+rest+`:b2 rdfs:label "Cotton swabs"; x:sku "S-200"`+rest)
	assert.Equal(t, []string{"a2=b2"}, individuals(found))
}

func TestASignOrANumberAloneTellsTwinsApart(t *testing.T) {
	for _, twins := range [][2]string{{"Time zone UTC+11", "Time zone UTC-11"}, {"2010 Harbour Open final", "2011 Harbour Open final"}} {
		const turtle = `:%[1]s1 a :T; rdfs:label %[2]q . :%[1]s2 a :T; rdfs:label "Peru" . :%[1]s3 a :T; rdfs:label "Chile" .`
		assert.Equal(t, []string{"a2=b2", "a3=b3"}, individuals(recordtest.Align(t, fmt.Sprintf(turtle, "a", twins[0]), fmt.Sprintf(turtle, "b", twins[1]))))
	}
}
