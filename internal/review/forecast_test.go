package review_test

import (
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/review"
)

var tissues = []string{"Cartilage=Cartilage", "Ligament=Ligament", "Tendon=Tendon"}

func trap(t *testing.T) fixture {
	return openOn(t, [2]string{"body", "atlas"}, "", 0.5, review.Options{})
}

func happened(changes *review.Changes, what string) (list []string) {
	for _, c := range changes.List {
		if c.What == what {
			list = append(list, names(c.Row)...)
		}
	}
	return list
}

func (f fixture) impact(source string, relation alignment.Relation, target string) review.Impact {
	f.t.Helper()
	impact, err := f.Impact(f.t.Context(), f.pair(source, target), relation)
	require.NoError(f.t, err)
	return impact
}

func TestTheImpactNamesEveryPairThatWouldGoAndTheRelationThatIsFree(t *testing.T) {
	for _, slow := range []bool{false, true} {
		f := trap(t)
		if slow {
			f.Slow()
		}
		for range 2 { // the first forecast must leave nothing behind
			impact := f.impact("System", "=", "System")
			assert.Equal(t, !slow, impact.Complete)
			assert.Subset(t, happened(impact.Changes, review.Dropped), tissues)
			assert.Equal(t, []alignment.Relation{alignment.Broader}, impact.Weaker)
			assert.Empty(t, happened(f.impact("System", ">", "System").Changes, review.Dropped))
			assert.Contains(t, happened(f.impact("Tendon", "=", "Ligament").Changes, review.Dropped), "Ligament=Ligament")
		}
		assert.Zero(t, f.settled().Decided)
	}
}

func TestEveryForecastComesTrue(t *testing.T) {
	f := fresh(t)
	for _, pair := range [][2]string{{"Oboe", "AltoOboes"}, {"Violin", "Flutes"}, {"Wind", "Woodwinds"}, {"Cello", "Cellos"}, {"Town", "Maker"}} {
		forecast := f.impact(pair[0], "=", pair[1]).Changes
		_, err := f.Decide(t.Context(), review.Decision{Pair: f.pair(pair[0], pair[1]), Verdict: "=", KeepBoth: true})
		require.NoError(t, err)
		f.settled()
		actual := f.History(1).Steps[0].Changes
		for _, what := range []string{review.Added, review.Dropped} {
			assert.Equal(t, happened(forecast, what), happened(actual, what), "%v", pair)
		}
	}
}

func TestTheConflictsPathIsInTheTrees(t *testing.T) {
	d := trap(t).impact("System", "=", "System")
	require.NotNil(t, d.Conflict)
	tissue := d.Conflict.Rows[0].Ends
	var marks []string
	for _, tree := range d.Drawing.Trees {
		for _, n := range tree {
			for _, i := range n.Path {
				marks = append(marks, n.Label+" < "+tree[i].Label)
			}
			for _, i := range n.Disjoint {
				marks = append(marks, n.Label+" | "+tree[i].Label)
			}
		}
	}
	assert.ElementsMatch(t, []string{
		tissue[owl.Left].Label + " < framework", "framework < organ system",
		tissue[owl.Right].Label + " < Microanatomy", "Microanatomy | Organ system", "Organ system | Microanatomy",
	}, marks)
	assert.Len(t, d.Drawing.Clashes, 2)
}

func (f fixture) preview(p review.Proposal) review.Preview {
	f.t.Helper()
	preview, err := f.Preview(f.t.Context(), p)
	require.NoError(f.t, err)
	return preview
}

func TestAPreviewSavesNothingAndItsStepSavesWhatItShowed(t *testing.T) {
	f := trap(t)
	before, err := os.ReadFile(f.file)
	require.NoError(t, err)
	preview := f.preview(review.Proposal{Pairs: []owl.Pair{f.pair("System", "System")}, Verdict: "="})
	assert.Subset(t, happened(preview.Changes, review.Dropped), tissues)
	after, err := os.ReadFile(f.file)
	require.NoError(t, err)
	assert.Equal(t, before, after)

	_, err = f.Apply(t.Context(), preview.ID)
	require.NoError(t, err)
	assert.Equal(t, []string{"System=System"}, f.listed(review.Confirmed))
	_, err = f.Apply(t.Context(), preview.ID)
	require.ErrorIs(t, err, review.ErrStale)
}

func TestABulkConfirmationLeavesOutRivalsContradictionsAndColleagues(t *testing.T) {
	f := trap(t)
	_, err := f.Decide(t.Context(), review.Decision{Pair: f.pair("Tendon", "Tendon"), Verdict: decisions.Unsure, Author: "Bo"})
	require.NoError(t, err)
	f.decide("Ligament", "=", "Ligament")
	pairs := []owl.Pair{
		f.pair("System", "System"), f.pair("Cartilage", "Tendon"), f.pair("Cartilage", "Cartilage"), f.pair("Tendon", "Tendon"), f.pair("Ligament", "Ligament"),
	}
	preview := f.preview(review.Proposal{Pairs: slices.Concat(pairs, pairs), Verdict: "="})
	assert.Equal(t, []string{"Cartilage=Cartilage"}, names(preview.Rows...))
	assert.ElementsMatch(t, []review.Skipped{
		{Why: "that a colleague has decided", Count: 1}, {Why: "with this verdict already", Count: 1},
		{Why: "in conflict with a decision, or with a likelier pair among these", Count: 2},
	}, preview.Skipped)
}
