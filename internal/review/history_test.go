package review_test

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/review"
)

func as(t *testing.T, author, file string) fixture {
	return openOn(t, instruments, file, 0.5, review.Options{Author: author})
}

func TestEveryVerdictOutlastsARestartAndCanThenBeUndone(t *testing.T) {
	f := as(t, "orcid:0000-0002-1825-0097", "")
	const comment = "=two\tlines,\n\"quoted\""
	verdicts := map[decisions.Verdict][2]string{
		decisions.Close: {"Oboe", "Oboes"}, decisions.Related: {"Trumpet", "Trumpets"}, decisions.Unsure: {"Bassoon", "Bassoons"},
		decisions.NoMatch: {"Violin", "none"},
	}
	for verdict, pair := range verdicts {
		_, err := f.Decide(t.Context(), review.Decision{Pair: f.pair(pair[0], pair[1]), Verdict: verdict, Comment: new(comment)})
		require.NoError(t, err)
	}
	f = as(t, "Bo", f.file)
	for verdict, pair := range verdicts {
		row := f.detail(pair[0], pair[1]).Row
		assert.Equal(t, []any{verdict, comment, "https://orcid.org/0000-0002-1825-0097"}, []any{row.Verdict, row.Comment, row.Author})
		assert.GreaterOrEqual(t, row.Date, time.Now().AddDate(0, 0, -1).Format(time.DateOnly))
		assert.Equal(t, names(row), f.listed(review.Status(verdict)))
	}
	assert.Subset(t, f.exported(), []string{"Bassoon=Bassoons", "Oboe?Oboes"})
	assert.NotContains(t, f.exported(), "Violin=Violins")
	assert.NotContains(t, f.listed(review.Queue), "Violin=Violins")

	steps := f.History(10).Steps
	require.Len(t, steps, 4)
	for _, i := range []int{2, 0, 3, 1} {
		_, err := f.Undo(t.Context(), steps[i].ID, "")
		require.NoError(t, err)
	}
	assert.Zero(t, f.settled().Decided)
	assert.Subset(t, f.listed(review.Accepted), []string{"Oboe=Oboes", "Violin=Violins"})
}

func (f fixture) exported() (pairs []string) {
	a, err := f.Alignment(f.t.Context(), false)
	require.NoError(f.t, err)
	for _, c := range a.Correspondences {
		pairs = append(pairs, owl.LocalName(c.Source.IRI)+string(c.Relation)+owl.LocalName(c.Target.IRI))
	}
	return pairs
}

func TestNoMatchAndAPartnerContradictEachOther(t *testing.T) {
	f := fresh(t)
	f.decide("Oboe", "=", "Oboes")
	assert.NotNil(t, f.decide("none", decisions.NoMatch, "Oboes").Conflict)
	f.decide("Violin", decisions.NoMatch, "none")
	assert.NotNil(t, f.decide("Violin", "=", "Violins").Conflict)
	_, err := f.Decide(t.Context(), review.Decision{Pair: f.pair("Violin", "Violins"), Verdict: "=", Reject: []owl.Pair{f.pair("Violin", "none")}})
	require.NoError(t, err)
	assert.Empty(t, f.listed("none"))
}

func TestWhatStillStandsOfABulkStepCanBeUndone(t *testing.T) {
	f := fresh(t)
	bulk, err := f.Apply(t.Context(), f.preview(review.Proposal{Pairs: []owl.Pair{f.pair("Oboe", "Oboes"), f.pair("Violin", "Violins")}, Verdict: review.Confirm}).ID)
	require.NoError(t, err)
	_, err = f.Decide(t.Context(), review.Decision{Pair: f.pair("Oboe", "Oboes"), Was: "=", Verdict: "<"})
	require.NoError(t, err)
	undo := f.preview(review.Proposal{Undo: bulk.ID})
	assert.Equal(t, []review.Skipped{{Why: "decided again since", Count: 1}}, undo.Skipped)
	_, err = f.Apply(t.Context(), undo.ID)
	require.NoError(t, err)
	assert.Equal(t, []string{"Oboe<Oboes"}, f.listed(review.Confirmed))
	steps := f.History(3).Steps
	assert.Equal(t, []bool{true, false, true}, []bool{steps[0].Undoes, steps[1].Undone, steps[2].Undone})
}

func TestUndoGivesAMatchersRowBack(t *testing.T) {
	file := filepath.Join(t.TempDir(), "d.sssom.tsv")
	require.NoError(t, os.WriteFile(file, []byte("subject_id\tpredicate_id\tobject_id\tmapping_justification\n"+
		"http://museum.example/Oboe\tskos:exactMatch\thttp://shop.example/Oboes\tsemapv:LexicalMatching\n"), 0o600))
	f := as(t, "Ana", file)
	for _, verdict := range []decisions.Verdict{"=", decisions.Rejected, decisions.Undecided} {
		receipt, err := f.Decide(t.Context(), review.Decision{Pair: f.pair("Oboe", "Oboes"), Was: "=", Verdict: verdict})
		require.NoError(t, err)
		assert.NotContains(t, f.detail("Oboe", "Oboes").Reason, "matcher")
		_, err = f.Undo(t.Context(), receipt.ID, "")
		require.NoError(t, err)
		assert.Contains(t, f.detail("Oboe", "Oboes").Reason, "matcher")
		content, err := os.ReadFile(file)
		require.NoError(t, err)
		assert.NotContains(t, string(content), "Manual")
	}
}

func TestTheTotalNeverChanges(t *testing.T) {
	f := trap(t)
	total := f.settled().Progress.Total
	f.decide("System", "=", "System")
	state := f.settled()
	assert.Equal(t, []int{total, 1}, []int{state.Progress.Total, state.Progress.Decided})
	assert.Subset(t, f.listed(review.Conflicted), tissues, "what was dropped can still be found")
	assert.Equal(t, state.Open, total-1-state.Progress.Lapsed+state.Progress.Fresh)
}

func TestColleaguesGetDifferentCardsAndSeeEachOthersSteps(t *testing.T) {
	ana := as(t, "Ana", "")
	bo := as(t, "Bo", ana.file)
	cards := []owl.Pair{ana.pair("Oboe", "Oboes"), ana.pair("Violin", "none")}
	claim := func(f fixture, tab string, cards ...owl.Pair) int {
		i, err := f.Claim(tab, "", cards)
		require.NoError(t, err)
		return i
	}
	assert.Equal(t, []int{0, 1, -1, 0}, []int{claim(ana, "a", cards...), claim(bo, "b", cards...), claim(bo, "c", cards...), claim(ana, "a", cards...)})
	assert.Contains(t, ana.await(func(s review.State) bool { return len(s.Viewers) == 2 }).Viewers, review.Viewer{Tab: "b", Author: "Bo", Pair: cards[1]})

	claim(ana, "a")
	assert.Equal(t, 0, claim(bo, "c", cards...), "a card that was let go is free")
	files, err := filepath.Glob(filepath.Join(filepath.Dir(ana.file), ".*.open", "*"))
	require.NoError(t, err)
	for _, file := range files {
		require.NoError(t, os.Chtimes(file, time.Time{}, time.Now().Add(-time.Hour)))
	}
	assert.Equal(t, 0, claim(ana, "a", cards...), "and so is that of a tab that fell silent")

	bo.decide("Oboe", "=", "AltoOboes")
	ana.await(func(s review.State) bool { return s.Decided == 1 })
	step := ana.History(1).Steps[0]
	assert.Equal(t, "Bo", step.Author)
	assert.Contains(t, happened(step.Changes, review.Dropped), "Oboe=Oboes")
}

func TestVettingPutsDoubtsFirstAndExportsTheFileWithTheDecisions(t *testing.T) {
	theirs := &alignment.Alignment{}
	for _, c := range [][3]string{{"Oboe", "=", "Oboes"}, {"Trumpet", "<", "Trumpets"}, {"Town", "=", "Flutes"}, {"Lyre", "=", "Lyres"}} {
		theirs.Correspondences = append(theirs.Correspondences, alignment.Correspondence{
			Source: alignment.Entity{IRI: "http://museum.example/" + c[0]}, Relation: alignment.Relation(c[1]),
			Target: alignment.Entity{IRI: "http://shop.example/" + c[2]}, Confidence: 0.7,
		})
	}
	f := openOn(t, instruments, "", 0.5, review.Options{Vet: theirs})
	queue := f.listed(review.Queue)
	assert.Equal(t, []string{"Town=Flutes", "Trumpet<Trumpets"}, f.listed(review.Doubted))
	assert.Equal(t, f.listed(review.Doubted), queue[:2])
	assert.Equal(t, []string{"Oboe=Oboes"}, f.listed(review.Accepted))
	assert.Contains(t, f.listed(review.Suggested), "Violin=Violins")
	assert.Contains(t, f.settled().Notes[0], "Lyre")

	f.decide("Town", decisions.Rejected, "Flutes")
	f.decide("Trumpet", "=", "Trumpets")
	f.decide("Violin", "=", "Violins")
	assert.Equal(t, []string{"Oboe=Oboes", "Lyre=Lyres", "Trumpet=Trumpets", "Violin=Violins"}, f.exported())

	theirs.Correspondences = theirs.Correspondences[3:]
	_, err := review.Open(t.Context(), f.sides, f.file, review.Options{Vet: theirs})
	require.ErrorContains(t, err, "the alignment to vet has no equivalence")
}
