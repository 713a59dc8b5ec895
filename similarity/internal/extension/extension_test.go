package extension_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/recordtest"
	"github.com/iliads/iliads/similarity/internal/extension"
	"github.com/iliads/iliads/similarity/internal/profile"
)

// members states a member of a class for each label.
func members(class string, labels ...string) (turtle string) {
	for _, label := range labels {
		turtle += fmt.Sprintf(":%s a :%s .\n", strings.ReplaceAll(label, " ", "_"), class)
	}
	return turtle
}

// weight returns what the scorer alone says of two classes, when individuals with one
// local name are matched.
func weight(t *testing.T, source, target, left, right string) float64 {
	t.Helper()
	sides := [2]*owl.Ontology{recordtest.Ontology(t, "a", source), recordtest.Ontology(t, "b", target)}
	m := evidence.NewMatches(sides)
	for e := range sides[owl.Left].All(owl.Individual) {
		for _, partner := range sides[owl.Right].Lookup("http://b.example/" + sides[owl.Left].LocalName(e)) {
			m.Add(owl.Pair{e, partner}, 1)
		}
	}
	tables, err := profile.BuildPair(t.Context(), sides)
	assert.NoError(t, err)
	scorer := extension.New(&evidence.Problem{Sides: sides}, tables)
	assert.NoError(t, scorer.Propose(t.Context(), 0, m, func(owl.Pair) {}))
	return scorer.Score(owl.Pair{sides[owl.Left].Lookup("http://a.example/" + left)[0], sides[owl.Right].Lookup("http://b.example/" + right)[0]}, m).Weight
}

func TestMatchedRecordsAlignTheirSchemas(t *testing.T) {
	var schema []string
	for _, c := range recordtest.Run(t, recordtest.People{Size: 100, Common: 60}.Ontologies(t)) {
		if c.Source.Kind != alignment.Individual {
			schema = append(schema, c.Source.Label+"="+c.Target.Label)
		}
	}
	assert.ElementsMatch(t, []string{"Person=Client", "born=birthday", "family=last", "given=first", "phone=tel", "town=place"}, schema)
}

func TestMembers(t *testing.T) {
	trees := strings.Fields("oak elm ash yew fir pine lime beech birch alder")
	birds := strings.Fields("owl jay tit wren crow rook lark swift robin finch")
	both := members("A", trees...) + members("B", birds...)

	assert.Greater(t, weight(t, both, both, "A", "A"), -evidence.DefaultPrior, "the same members")
	assert.Negative(t, weight(t, both, both, "A", "B"), "other members")
	assert.Less(t, weight(t, members("A", "oak"), members("A", "oak"), "A", "A"), 3.5, "one member")
	subset := members("A", trees[:3]...) + members("B", slices.Concat(trees[3:], birds)...)
	assert.Less(t, weight(t, subset, members("C", slices.Concat(trees, birds)...), "A", "C"), 1.5, "a subset")
}

func TestWordsInMembersNamesBackASimilarName(t *testing.T) {
	source := members("A", "Lake Eyre", "Lake Chad", "Great Salt Lake") + members("B", "Mount Kenya", "Mount Etna")
	target := members("C", "Lake Titicaca", "Great Bear Lake", "Lake Como") + members("D", "Mount Fuji", "Mount Cook")
	assert.Greater(t, weight(t, source, target, "A", "C"), 2.5)
	assert.Less(t, weight(t, source, target, "A", "C"), -evidence.DefaultPrior)
	assert.Zero(t, weight(t, source, target, "A", "D"))
}
