package outline_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/internal/outline"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/owl/owltest"
)

func all(owl.ID) bool { return true }

func TestBranchesLieBelowARootThatHoldsAll(t *testing.T) {
	o := owltest.Parse(t, "a", `
		:Organ rdfs:subClassOf :Top . :Bone rdfs:subClassOf :Top . :Odd rdfs:subClassOf :Top .
		:Heart rdfs:subClassOf :Organ . :Lung rdfs:subClassOf :Organ . :Liver rdfs:subClassOf :Organ .
		:Rib rdfs:subClassOf :Bone .
		:Marrow rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :part_of ; owl:someValuesFrom :Bone ] .
		:Nurse rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :treats ; owl:someValuesFrom :Bone ] .`)
	var found []string
	for _, b := range outline.New(o).Branches(5, func(e owl.ID) bool { return o.Kind(e) == owl.Class }) {
		var members []string
		for _, e := range b.Members {
			members = append(members, o.Label(e))
		}
		slices.Sort(members)
		found = append(found, strings.Join(members, " "))
	}
	assert.Equal(t, []string{"Heart Liver Lung Organ", "Bone Marrow Rib", "Nurse Odd Top"}, found)
}

func TestEveryEntityIsInOneBranchAndBelowItsHead(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		var text strings.Builder
		for _, edge := range rapid.SliceOfN(rapid.IntRange(0, 399), 1, 40).Draw(r, "edges") {
			fmt.Fprintf(&text, ":c%d rdfs:subClassOf :c%d .\n", edge/20, edge%20)
		}
		o := owltest.Parse(t, "a", text.String())
		x := outline.New(o)
		branches := x.Branches(3, all)
		require.LessOrEqual(r, len(branches), 4)
		var members []owl.ID
		for _, b := range branches {
			for _, e := range b.Members {
				require.True(r, b.Head == owl.None || x.Within(b.Head)[e])
			}
			members = append(members, b.Members...)
		}
		require.ElementsMatch(r, slices.Collect(o.All(owl.Class)), members)
	})
}

func TestARecordWithoutALabelIsNamedByItsValues(t *testing.T) {
	o := owltest.Parse(t, "a", `
		:r1 :sku "A-4471" ; :colour "red" ; :item "Folding camp chair, steel frame" ; :blurb "`+strings.Repeat("very good ", 40)+`" .
		:r2 :sku "A-4472" ; :colour "red" ; :item "Camp table" .
		:p1 :given_name "Ada" ; :surname "Byron" ; :street "Long Lane" .
		:Paris :motto "Fluctuat nec mergitur" .
		:r3 rdfs:label "Tent" ; :item "Two-person tent" .
		:r4 :near :r3 .`)
	x, names := outline.New(o), map[string]string{}
	for e := range o.All(owl.Individual) {
		names[o.LocalName(e)] = x.Name(e)
	}
	assert.Equal(t, map[string]string{
		"r1": "Folding camp chair, steel frame", "r2": "Camp table, red", "p1": "Ada, Byron", "Paris": "Paris", "r3": "Tent", "r4": "r4",
	}, names)
}
