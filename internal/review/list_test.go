package review_test

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/review"
)

func TestEachFilterKeepsExactlyItsRows(t *testing.T) {
	f := fresh(t)
	f.decide("CorAnglais", "<", "Oboes")
	f.settled()
	all, reeds := f.rows(review.Filter{}), f.Branches("double reed instrument")
	require.Len(t, reeds, 1)
	assert.Equal(t, 4, reeds[0].Size)
	for name, c := range map[string]struct {
		filter review.Filter
		keeps  func(review.Row) bool
	}{
		"relation":   {review.Filter{Relation: "<"}, func(r review.Row) bool { return r.Relation == "<" }},
		"confidence": {review.Filter{Least: 0.1, Most: new(0.95)}, func(r review.Row) bool { return r.Confidence >= 0.1 && r.Confidence <= 0.95 }},
		"with":       {review.Filter{Evidence: "names"}, func(r review.Row) bool { return slices.Contains(r.Evidence, "names") }},
		"without":    {review.Filter{Evidence: "-names"}, func(r review.Row) bool { return !slices.Contains(r.Evidence, "names") }},
		"branch": {review.Filter{Branch: reeds[0].Key}, func(r review.Row) bool {
			return slices.Contains([]string{"Reed", "Oboe", "Bassoon", "CorAnglais"}, owl.LocalName(r.Ends[owl.Left].IRI))
		}},
	} {
		want := slices.DeleteFunc(slices.Clone(all), func(r review.Row) bool { return !c.keeps(r) })
		assert.Equal(t, names(want...), names(f.rows(c.filter)...), name)
		assert.True(t, len(want) > 0 && len(want) < len(all), name)
	}
}

func TestSortedPagesMakeUpTheList(t *testing.T) {
	f := fresh(t)
	for column, compare := range map[string]func(a, b review.Row) int{
		"source": func(a, b review.Row) int {
			return cmp.Compare(strings.ToLower(a.Ends[0].Label), strings.ToLower(b.Ends[0].Label))
		},
		"-target": func(a, b review.Row) int {
			return cmp.Compare(strings.ToLower(b.Ends[1].Label), strings.ToLower(a.Ends[1].Label))
		},
		"-confidence": func(a, b review.Row) int { return cmp.Compare(b.Confidence, a.Confidence) },
		"status":      func(a, b review.Row) int { return cmp.Compare(a.Status, b.Status) },
	} {
		var rows []review.Row
		for offset := 0; offset == len(rows); offset += 7 {
			page, err := f.Rows(review.Filter{Sort: column}, offset, 7)
			require.NoError(t, err)
			rows = append(rows, page.Rows...)
		}
		assert.True(t, slices.IsSortedFunc(rows, compare), column)
		assert.ElementsMatch(t, f.listed(""), names(rows...), column)
	}
}

func TestTheTermsOfEachCardAddUpToItsConfidence(t *testing.T) {
	f := fresh(t)
	for _, row := range f.rows(review.Filter{}) {
		d, err := f.Detail(owl.Pair{row.Ends[0].ID, row.Ends[1].ID})
		require.NoError(t, err)
		sum := 0.0
		for _, e := range d.Evidence {
			require.NotNil(t, e.Weight, "%v", names(row))
			sum += *e.Weight
		}
		assert.InDelta(t, row.Confidence, 1/(1+math.Exp(-sum)), 0.011, "%v", names(row))
	}
}

func TestRecordsAreNamedLinedUpAndFoundByTheirValues(t *testing.T) {
	f := openOn(t, [2]string{"stock", "offers"}, "", 0.5, review.Options{})
	d := f.detail("s1", "o7")
	assert.Contains(t, d.Row.Ends[owl.Left].Label, "Folding camp chair FC-220 green")
	var lines []string
	for _, line := range d.Lines {
		var fields [2]string
		for s, i := range line {
			if i >= 0 {
				fields[s] = d.Cards[s].Fields[i].Name
			}
		}
		lines = append(lines, fields[0]+"/"+fields[1])
	}
	assert.ElementsMatch(t, []string{"article/heading", "maker/brand", "cost/cost", "shelf/"}, lines)

	found, err := f.Partners(f.pair("s1", "none"), "cedar")
	require.NoError(t, err)
	require.Equal(t, []string{"s1=o9"}, names(found.Rows...))
	assert.Empty(t, f.rows(review.Filter{Text: "birch"}), "values are searched only on request")
	assert.Contains(t, names(f.rows(review.Filter{Text: "birch", Values: true})...), "s2=o8")
}
