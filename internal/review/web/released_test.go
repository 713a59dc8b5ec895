package web_test

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/review"
)

// The first release saved this file. It rejected the violin after it had been confirmed as broader.
func TestDecisionsOfTheFirstPageKeepTheirMeaning(t *testing.T) {
	stored, err := os.ReadFile("../testdata/decisions-v1.sssom.tsv")
	require.NoError(t, err)
	file := newFile(t)
	require.NoError(t, os.WriteFile(file, stored, 0o600))
	verdicts := func(s server) (found []string) {
		listing, err := call[review.Listing](s, "rows", "limit=1000", nil)
		require.NoError(t, err)
		for _, row := range listing.Rows {
			if row.Verdict != "" {
				found = append(found, row.Ends[0].Label+" "+string(row.Verdict))
			}
		}
		return found
	}
	want := []string{"oboe =", "trumpet not", "bassoon <", "violin not", "violoncello >"}
	s := start(t, museum, shop, file, "--author", "Ana")
	assert.ElementsMatch(t, want, verdicts(s))

	_, err = call[review.Receipt](s, "decide", "", map[string]any{"pair": pairOf(t, s, "workshop", "maker"), "verdict": "close"})
	require.NoError(t, err)
	assert.ElementsMatch(t, append(want, "workshop close"), verdicts(start(t, museum, shop, file)), "also once the file has new columns")
}

// pairOf returns the ids of two classes by their names.
func pairOf(t *testing.T, s server, source, target string) []any {
	branches, err := call[[]review.Branch](s, "branches", "text="+source, nil)
	require.NoError(t, err)
	id, err := strconv.Atoi(strings.TrimPrefix(branches[0].Key, "0:"))
	require.NoError(t, err)
	listing, err := call[review.Listing](s, "partners", fmt.Sprintf("source=%d&text=%s", id, target), nil)
	require.NoError(t, err)
	return []any{id, listing.Rows[0].Ends[1].ID}
}

// fields returns the path of every field in a JSON value.
func fields(value any, prefix string) (paths []string) {
	switch v := value.(type) {
	case []any:
		for _, element := range v {
			paths = append(paths, fields(element, prefix)...)
		}
	case map[string]any:
		for name, element := range v {
			paths = append(append(paths, prefix+name), fields(element, prefix+name+".")...)
		}
	}
	return paths
}

func TestTheRoutesOfTheFirstReleaseAnswerAsTheyDid(t *testing.T) {
	s := start(t, museum, shop, newFile(t))
	has := func(want, path, query string, body any) map[string]any {
		answer, err := call[map[string]any](s, path, query, body)
		require.NoError(t, err, path)
		assert.Subset(t, fields(answer, ""), strings.Fields(want), path)
		return answer
	}
	const rows = "total rows.confidence rows.ends.id rows.ends.iri rows.ends.kind rows.ends.label rows.relation rows.status rows.verdict"
	has("aligned busy decided file inputs notes open revision", "state", "after=0", nil)
	pair := pairOf(t, s, "workshop", "maker")
	has(`cards.fields.name cards.fields.values.text cards.notes cards.tree.depth cards.tree.id cards.tree.label cards.tree.self links reason
		evidence.detail evidence.score evidence.source rivals row.ends.id row.status`, "detail", fmt.Sprintf("source=%d&target=%d", pair...), nil)
	has(rows, "partners", fmt.Sprintf("source=%d&target=-1&text=city", pair[0]), nil)
	step := has("id count", "decide", "", map[string]any{"pair": pair, "verdict": "=", "was": "", "reject": []any{}, "keepBoth": false})
	has("id count", "undo", "", map[string]any{"id": step["id"]})
	total := has(rows, "rows", "status=accepted&kind=class&text=hautboy&least=0.5&limit=5", nil)["total"]
	filter := map[string]any{"status": "accepted", "kind": "class", "text": "hautboy", "least": 0.5}
	assert.Equal(t, total, has("id count", "confirm-all", "", map[string]any{"filter": filter, "count": total})["count"])
}
