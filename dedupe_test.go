package iliads_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/recordtest"
)

func dedupe(t *testing.T, input *iliads.Ontology) *iliads.Result {
	t.Helper()
	result, err := iliads.Dedupe(t.Context(), input, iliads.DedupeOptions{})
	require.NoError(t, err)
	return result
}

func TestDedupeListsEachPairOfAGroupOnce(t *testing.T) {
	const groups, size = 40, 4
	_, input := readPeople(t, recordtest.People{Size: 150, Common: groups, Copies: size - 1})
	result := dedupe(t, input)
	right, wrong := recordtest.Count(result.Correspondences)
	assert.InDelta(t, groups*size*(size-1)/2, right, 6)
	assert.Zero(t, wrong)
	for _, c := range result.Correspondences {
		assert.Less(t, c.Source.IRI, c.Target.IRI)
	}
}

func TestDedupeSaysWhenThereAreNoDuplicates(t *testing.T) {
	input, _ := readPeople(t, recordtest.People{Size: 500})
	result := dedupe(t, input)
	assert.Empty(t, result.Correspondences)
	assert.Equal(t, []string{"no duplicates were found among 500 individuals"}, result.Notes)
}

func TestDedupeKeepsDifferentIndividualsApart(t *testing.T) {
	input, err := iliads.Read(t.Context(), strings.NewReader(`@prefix : <http://a.example/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
		:p1 :name "Ann Reed"; :born "1950-01-02" . :p2 :name "Reed, Ann"; :born "2 Jan 1950" .
		:p3 :name "Bob Hale"; :born "1961-07-19"; owl:differentFrom :p4 . :p4 :name "Bob Hale"; :born "1961-07-19" .`), "in.ttl", iliads.LoadOptions{})
	require.NoError(t, err)
	var pairs []string
	for _, c := range dedupe(t, input).Correspondences {
		pairs = append(pairs, owl.LocalName(c.Source.IRI)+"="+owl.LocalName(c.Target.IRI))
	}
	assert.Equal(t, []string{"p1=p2"}, pairs)
}

func TestDedupeHonoursItsContext(t *testing.T) {
	input, _ := readPeople(t, recordtest.People{Size: 50})
	for _, last := range []string{"indexing", "clustering"} {
		ctx, cancel := context.WithCancel(t.Context())
		result, err := iliads.Dedupe(ctx, input, iliads.DedupeOptions{Progress: func(phase string, _ int) {
			if phase == last {
				cancel()
			}
		}})
		cancel()
		require.ErrorIs(t, err, context.Canceled, last)
		assert.True(t, result.Partial, last)
	}
}
