package review_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/review"
)

// fixture is a review of two files in testdata, which names entities by their local names.
type fixture struct {
	*review.Session
	t     *testing.T
	sides [2]*owl.Ontology
	files [2]string
	file  string
}

var instruments = [2]string{"museum", "shop"}

func open(t *testing.T, file string, threshold float64) fixture {
	return openOn(t, instruments, file, threshold, review.Options{})
}

func openOn(t *testing.T, files [2]string, file string, threshold float64, opts review.Options) fixture {
	t.Helper()
	f := fixture{t: t, files: files, file: file}
	if file == "" {
		f.file = filepath.Join(t.TempDir(), "decisions.sssom.tsv")
	}
	settings, err := config.Default(config.Auto)
	require.NoError(t, err)
	settings.Threshold = threshold
	for s, name := range files {
		name = "testdata/" + name + ".ttl"
		f.sides[s], err = load.Ontology(t.Context(), name, load.Options{})
		require.NoError(t, err)
	}
	opts.Engine = engine.Options{Settings: settings}
	f.Session, err = review.Open(t.Context(), f.sides, f.file, opts)
	require.NoError(t, err)
	t.Cleanup(f.Close)
	return f
}

func fresh(t *testing.T) fixture { return open(t, "", 0.5) }

func (f fixture) pair(source, target string) owl.Pair {
	p := owl.Pair{owl.None, owl.None}
	for s, iri := range []string{"http://" + f.files[0] + ".example/" + source, "http://" + f.files[1] + ".example/" + target} {
		if found := f.sides[s].Lookup(iri); found != nil {
			p[s] = found[0]
		}
	}
	return p
}

func (f fixture) decide(source string, v decisions.Verdict, target string) review.Receipt {
	f.t.Helper()
	receipt, err := f.Decide(f.t.Context(), review.Decision{Pair: f.pair(source, target), Verdict: v})
	require.NoError(f.t, err)
	return receipt
}

// settled waits for the engine.
func (f fixture) settled() review.State {
	f.t.Helper()
	return f.await(func(review.State) bool { return true })
}

func (f fixture) await(ready func(review.State) bool) (state review.State) {
	f.t.Helper()
	for state.Revision == 0 || state.Busy || !ready(state) {
		var err error
		state, err = f.State(f.t.Context(), state.Revision)
		require.NoError(f.t, err)
	}
	return state
}

func (f fixture) detail(source, target string) review.Detail {
	f.t.Helper()
	d, err := f.Detail(f.pair(source, target))
	require.NoError(f.t, err)
	return d
}

func (f fixture) listed(status review.Status) []string {
	return names(f.rows(review.Filter{Status: status})...)
}

func (f fixture) rows(filter review.Filter) []review.Row {
	f.t.Helper()
	listing, err := f.Rows(filter, 0, 1000)
	require.NoError(f.t, err)
	return listing.Rows
}

func names(rows ...review.Row) (list []string) {
	for _, row := range rows {
		var ends []string
		for _, end := range row.Ends {
			if end != nil {
				ends = append(ends, owl.LocalName(end.IRI))
			}
		}
		list = append(list, strings.Join(ends, string(row.Relation)))
	}
	return list
}

func TestADecisionLeavesTheQueueAtOnceAndCanBeUndone(t *testing.T) {
	f := fresh(t)
	require.Contains(t, f.listed(review.Accepted), "Oboe=Oboes")
	receipt := f.decide("Oboe", decisions.Rejected, "Oboes")
	assert.NotContains(t, f.listed(review.Queue), "Oboe=Oboes")
	assert.Equal(t, []string{"Oboe=Oboes"}, f.listed(review.Rejected))
	assert.Equal(t, 1, f.settled().Decided)

	_, err := f.Undo(t.Context(), receipt.ID, "")
	require.NoError(t, err)
	assert.Zero(t, f.settled().Decided)
	assert.Contains(t, f.listed(review.Accepted), "Oboe=Oboes")
}

func TestTheQueueStartsWithDoubt(t *testing.T) {
	queue := fresh(t).rows(review.Filter{Status: review.Queue})
	doubt := func(row review.Row) float64 { return min(row.Confidence, 1-row.Confidence) }
	assert.Greater(t, doubt(queue[0]), 0.1)
	assert.Less(t, doubt(queue[len(queue)-1]), 0.01)
	before(t, names(queue...), "Workshop=Maker", "Strings=Bowed")
	before(t, names(queue...), "Strings=Bowed", "Oboe=Oboes")
}

func TestAConfirmationShowsWhatItDisplaced(t *testing.T) {
	f := fresh(t)
	f.decide("Oboe", "=", "AltoOboes")
	changes := map[string]string{}
	for _, c := range f.settled().Changes.List {
		changes[names(c.Row)[0]] = c.What
	}
	assert.Equal(t, "dropped", changes["Oboe=Oboes"])
}

// With the highest threshold the engine accepts nothing, so only the paper's rules are at work.
func TestAConfirmedPairBringsUpPropertiesAndValues(t *testing.T) {
	f := open(t, "", 1)
	follows := func(source, target string) (list []string) {
		f.decide(source, "=", target)
		for _, c := range f.settled().Changes.List {
			if c.What == "follows" {
				list = append(list, names(c.Row)...)
			}
		}
		return list
	}
	assert.Equal(t, []string{"stamp=serial"}, follows("redViolin", "lot"), "the properties that lead to a shared value")
	assert.Equal(t, []string{"builtBy=madeBy"}, follows("riverside", "bridge"), "the properties that lead to a confirmed pair")
	assert.Equal(t, []string{"ratisbon=regensburg"}, follows("locatedIn", "locatedIn"), "the values of a shared property")
	assert.Contains(t, f.detail("ratisbon", "regensburg").Evidence, review.Evidence{Source: "decisions", Score: 1,
		Detail: "the confirmed pair Riverside workshop = By the Stone Bridge leads to these two through the same property"})
}

func TestASecondPartnerIsAConflictThatThePersonSettles(t *testing.T) {
	f := fresh(t)
	f.decide("Oboe", "=", "Oboes")
	held := f.decide("CorAnglais", "=", "Oboes")
	require.NotNil(t, held.Conflict)
	assert.Equal(t, []string{"Oboe=Oboes"}, names(held.Conflict.Rows...))
	assert.Equal(t, []string{"Oboe=Oboes"}, f.listed(review.Confirmed))

	replacing := review.Decision{Pair: f.pair("CorAnglais", "Oboes"), Verdict: "=", Reject: []owl.Pair{f.pair("Oboe", "Oboes")}}
	receipt, err := f.Decide(t.Context(), replacing)
	require.NoError(t, err)
	assert.Equal(t, []string{"CorAnglais=Oboes"}, f.listed(review.Confirmed))
	assert.Equal(t, []string{"Oboe=Oboes"}, f.listed(review.Rejected))

	_, err = f.Undo(t.Context(), receipt.ID, "")
	require.NoError(t, err)
	assert.Equal(t, []string{"Oboe=Oboes"}, f.listed(review.Confirmed))
	assert.Nil(t, f.decide("CorAnglais", "<", "Oboes").Conflict, "a subsumption takes no partner")
}

func TestALogicalConflictIsExplainedAndStaysInTheQueueIfKept(t *testing.T) {
	f := fresh(t)
	f.decide("Woodwind", "=", "Woodwinds")
	held := f.decide("Violin", "=", "Oboes")
	require.NotNil(t, held.Conflict)
	assert.Equal(t, []string{"Woodwind=Woodwinds"}, names(held.Conflict.Rows...))
	assert.Contains(t, strings.ToLower(strings.Join(held.Conflict.Axioms, "\n")), "disjoint")

	_, err := f.Decide(t.Context(), review.Decision{Pair: f.pair("Violin", "Oboes"), Verdict: "=", KeepBoth: true})
	require.NoError(t, err)
	f.settled()
	assert.Equal(t, []string{"Violin=Oboes", "Woodwind=Woodwinds"}, f.listed(review.Queue)[:2])
	assert.NotNil(t, f.detail("Violin", "Oboes").Conflict)
}

func TestTwoSessionsCannotOverwriteEachOther(t *testing.T) {
	one := fresh(t)
	other := open(t, one.file, 0.5)
	receipt := one.decide("Oboe", "=", "Oboes")
	_, err := other.Decide(t.Context(), review.Decision{Pair: one.pair("Oboe", "Oboes"), Verdict: decisions.Rejected})
	require.ErrorIs(t, err, review.ErrStale)

	_, err = other.Decide(t.Context(), review.Decision{Pair: one.pair("Oboe", "Oboes"), Was: "=", Verdict: "<"})
	require.NoError(t, err)
	_, err = one.Undo(t.Context(), receipt.ID, "")
	require.ErrorIs(t, err, review.ErrStale)
	assert.Equal(t, []string{"Oboe<Oboes"}, one.listed(review.Confirmed))
}

func TestConfirmAllTakesWhatThePersonCounted(t *testing.T) {
	f := fresh(t)
	filter := review.Filter{Status: review.Accepted, Kind: "class", Least: 0.8}
	sure := f.rows(filter)
	require.NotEmpty(t, sure)
	_, err := f.ConfirmAll(t.Context(), filter, len(sure)-1)
	require.ErrorIs(t, err, review.ErrStale)
	_, err = f.ConfirmAll(t.Context(), filter, len(sure))
	require.NoError(t, err)
	assert.ElementsMatch(t, names(sure...), f.listed(review.Confirmed))
}

func TestEditsToTheFileAreNoticed(t *testing.T) {
	f := fresh(t)
	const rows = "http://shop.example/Oboes\t<\thttp://museum.example/Wind\nhttp://museum.example/Lyre\t=\thttp://shop.example/Lyres\n"
	require.NoError(t, os.WriteFile(f.file, []byte(rows), 0o600))
	state := f.await(func(s review.State) bool { return s.Decided > 0 })
	assert.Contains(t, state.Notes, "1 decision did not fit these ontologies and had no effect")
	assert.Equal(t, []string{"Wind>Oboes"}, f.listed(review.Confirmed))

	require.NoError(t, os.WriteFile(f.file, []byte(rows+"half a row"), 0o600))
	assert.Contains(t, f.await(func(s review.State) bool { return s.Error != "" }).Error, "decisions.sssom.tsv:3")
	_, err := f.Alignment(t.Context(), false)
	require.Error(t, err, "nothing is exported from a damaged file")
	require.NoError(t, os.WriteFile(f.file, []byte(rows), 0o600))
	assert.Equal(t, 1, f.await(func(s review.State) bool { return s.Error == "" }).Decided)
}

func TestFiltersAndSearch(t *testing.T) {
	f := fresh(t)
	assert.Equal(t, []string{"Oboe=Oboes"}, names(f.rows(review.Filter{Status: review.Accepted, Text: "HAUTBOY"})...))
	assert.Equal(t, []string{"price"}, names(f.rows(review.Filter{Status: review.Unmatched, Kind: "property", Text: "price"})...))
	assert.Empty(t, f.rows(review.Filter{Status: review.Unmatched, Kind: "class", Text: "price"}))
	found, err := f.Partners(f.pair("CorAnglais", "none"), "oboes")
	require.NoError(t, err)
	assert.Equal(t, []string{"CorAnglais=Oboes", "CorAnglais=AltoOboes"}, names(found.Rows...), "the very label comes first")
}

func TestDetailShowsBothEntitiesInTheirPlaces(t *testing.T) {
	f := fresh(t)
	d := f.detail("Reed", "DoubleReeds")
	assert.Contains(t, d.Cards[owl.Left].Notes[0], "blades of cane")
	var linked []string
	for _, l := range d.Links {
		linked = append(linked, d.Cards[owl.Left].Tree[l[0]].Label+"="+d.Cards[owl.Right].Tree[l[1]].Label)
	}
	assert.Subset(t, linked, []string{"woodwind=Woodwinds", "double reed instrument=Double reeds", "oboe=Oboes"})

	values := map[string]bool{}
	for _, field := range f.detail("redViolin", "lot").Cards[owl.Right].Fields {
		values[field.Name+": "+field.Values[0].Text] = field.Values[0].Shared
	}
	assert.Subset(t, values, map[string]bool{"serial number: KX-1714": true, "price: 90000": false})
	examples := f.detail("stamp", "serial").Cards[owl.Left].Fields[0]
	assert.Equal(t, []any{"values", "KX-1714", true}, []any{examples.Name, examples.Values[0].Text, examples.Values[0].Shared})
}
