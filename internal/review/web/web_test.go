package web_test

import (
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/cli"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/review"
	"github.com/iliads/iliads/internal/testenv"
)

func TestRequestsAreChecked(t *testing.T) {
	file := newFile(t)
	s := start(t, museum, shop, file)
	const decision = `{"pair": [0, 0], "verdict": "not"}`
	decide := s.address("/api/decide", "")
	for name, c := range map[string]struct {
		address, body, host, origin string
		want                        int
	}{
		"the page":               {address: s.page.String(), want: http.StatusOK},
		"the page without token": {address: "http://" + s.page.Host, want: http.StatusForbidden},
		"export without token":   {address: "http://" + s.page.Host + "/api/export?format=json", want: http.StatusForbidden},
		"decision without token": {address: "http://" + s.page.Host + "/api/decide", body: decision, want: http.StatusForbidden},
		"another host":           {address: decide, body: decision, host: "other.test", want: http.StatusForbidden},
		"another origin":         {address: decide, body: decision, origin: "http://other.test", want: http.StatusForbidden},
		"decision by GET":        {address: decide, want: http.StatusMethodNotAllowed},
		"not JSON":               {address: decide, body: "{", want: http.StatusBadRequest},
		"no pair":                {address: decide, body: `{"verdict": "not"}`, want: http.StatusBadRequest},
		"half a pair":            {address: decide, body: `{"pair": [1], "verdict": "not"}`, want: http.StatusBadRequest},
		"no such entity":         {address: decide, body: `{"pair": [0, 9999], "verdict": "not"}`, want: http.StatusBadRequest},
		"no such verdict":        {address: decide, body: `{"pair": [0, 0], "verdict": "maybe"}`, want: http.StatusBadRequest},
		"stale":                  {address: decide, body: `{"pair": [0, 0], "verdict": "not", "was": "="}`, want: http.StatusConflict},
		"no such step":           {address: s.address("/api/undo", ""), body: `{"id": "x"}`, want: http.StatusBadRequest},
		"no such format":         {address: s.address("/api/export", "format=x"), want: http.StatusBadRequest},
		"no such column":         {address: s.address("/api/rows", "sort=x"), want: http.StatusBadRequest},
		"no such branch":         {address: s.address("/api/pairs", "branch=2:0"), want: http.StatusBadRequest},
		"impact of no relation":  {address: s.address("/api/impact", "source=0&target=0&relation=x"), want: http.StatusBadRequest},
		"no match for a pair":    {address: decide, body: `{"pair": [0, 0], "verdict": "none"}`, want: http.StatusBadRequest},
		"no match for nothing":   {address: decide, body: `{"pair": [-1, -1], "verdict": "none"}`, want: http.StatusBadRequest},
		"preview of half a pair": {address: s.address("/api/preview", ""), body: `{"pairs": [[1]], "verdict": "not"}`, want: http.StatusBadRequest},
		"preview of no verdict":  {address: s.address("/api/preview", ""), body: `{"pairs": [[0, 0]], "verdict": "x"}`, want: http.StatusBadRequest},
		"no such preview":        {address: s.address("/api/apply", ""), body: `{"id": "x"}`, want: http.StatusBadRequest},
		"claim of nothing":       {address: s.address("/api/claim", ""), body: `{"tab": "x", "pairs": [[0, 9999]]}`, want: http.StatusBadRequest},
		"detail of nothing":      {address: s.address("/api/detail", "source=x"), want: http.StatusBadRequest},
		"partners of nothing":    {address: s.address("/api/partners", "target=9999"), want: http.StatusBadRequest},
	} {
		method := map[bool]string{true: http.MethodGet, false: http.MethodPost}[c.body == ""]
		request, err := http.NewRequestWithContext(t.Context(), method, c.address, strings.NewReader(c.body))
		require.NoError(t, err)
		request.Host = c.host
		request.Header.Set("Origin", c.origin)
		response, err := http.DefaultClient.Do(request)
		require.NoError(t, err)
		require.NoError(t, response.Body.Close())
		assert.Equal(t, c.want, response.StatusCode, name)
	}
	assert.Empty(t, pairsIn(t, file))
}

func TestEveryFormatIsExported(t *testing.T) {
	s := start(t, museum, shop, newFile(t))
	formats, err := call[[]struct{ Name, File string }](s, "formats", "", nil)
	require.NoError(t, err)
	require.Len(t, formats, 11)
	for _, f := range formats {
		response, err := http.Get(s.address("/api/export", "format="+f.Name))
		require.NoError(t, err)
		require.NoError(t, response.Body.Close())
		assert.Equal(t, http.StatusOK, response.StatusCode, f.Name)
		assert.Contains(t, response.Header.Get("Content-Disposition"), f.File)
	}
}

func TestTheExportIsWhatAlignWrites(t *testing.T) {
	file := newFile(t)
	s := start(t, museum, shop, file)
	_, err := call[review.Receipt](s, "decide", "", review.Decision{Pair: owl.Pair{1, 2}, Verdict: "<"})
	require.NoError(t, err)
	exported, err := call[json.RawMessage](s, "export", "format=json", nil)
	require.NoError(t, err)
	var written strings.Builder
	require.Zero(t, cli.Run(t.Context(), []string{"align", museum, shop, "--decisions", file, "--format", "json"}, nil, &written, io.Discard))
	assert.JSONEq(t, written.String(), string(exported))
}

// numbered writes an ontology whose class number i has the id i.
func numbered(t *testing.T, name string, classes int) string {
	var text strings.Builder
	for i := range classes {
		fmt.Fprintf(&text, "<http://%s.example/%03d> a <http://www.w3.org/2002/07/owl#Class> .\n", name, i)
	}
	path := filepath.Join(t.TempDir(), name+".ttl")
	require.NoError(t, os.WriteFile(path, []byte(text.String()), 0o600))
	return path
}

// Two processes share the file. Each is killed at a random moment in a stream of
// decisions, and started again.
func TestNoAcknowledgedDecisionIsLostToAKill(t *testing.T) {
	const kills, classes = 15, 60
	source, target, file := numbered(t, "a", classes), numbered(t, "b", classes), newFile(t)
	random := rand.New(rand.NewPCG(1, 1))
	var mu sync.Mutex
	var acknowledged []string
	sent := 0
	stream := func(s server, delay time.Duration) {
		for first := true; ; first = false {
			mu.Lock()
			pair := owl.Pair{owl.ID(sent / classes), owl.ID(sent % classes)}
			verdict := []decisions.Verdict{"not", "<"}[sent%2]
			sent++
			mu.Unlock()
			if _, err := call[review.Receipt](s, "decide", "", review.Decision{Pair: pair, Verdict: verdict, KeepBoth: true}); err != nil {
				assert.False(t, first, "%v", err)
				return
			}
			mu.Lock()
			acknowledged = append(acknowledged, fmt.Sprintf("%03d %s %03d", pair[0], verdict, pair[1]))
			mu.Unlock()
			if first {
				time.AfterFunc(delay, func() { _ = s.Process.Kill() })
			}
		}
	}
	for range kills {
		var streams sync.WaitGroup
		for _, s := range []server{start(t, source, target, file), start(t, source, target, file)} {
			delay := time.Duration(random.IntN(20_000)) * time.Microsecond
			streams.Go(func() { stream(s, delay) })
		}
		streams.Wait()
		require.Subset(t, pairsIn(t, file), acknowledged)
	}
	assert.GreaterOrEqual(t, len(acknowledged), 2*kills)
}

// BenchmarkDecisionOnAnatomy times a decision over HTTP until it is acknowledged and
// until the new queue has arrived: at the start of a review, and with most pairs confirmed.
func BenchmarkDecisionOnAnatomy(b *testing.B) {
	folder := testenv.Shared(b, "tracks", "anatomy")
	for _, stage := range []string{"start", "late"} {
		b.Run(stage, func(b *testing.B) {
			s := start(b, filepath.Join(folder, "mouse.owl"), filepath.Join(folder, "human.owl"), newFile(b))
			if stage == "late" {
				confirmMost(b, s)
			}
			var acknowledging, suggesting, slowest time.Duration
			for top := settled(b, s); b.Loop(); {
				began := time.Now()
				receipt, err := call[review.Receipt](s, "decide", "", review.Decision{Pair: owl.Pair{top.Ends[0].ID, top.Ends[1].ID}, Verdict: "="})
				if err == nil && receipt.Conflict != nil {
					_, err = call[review.Receipt](s, "decide", "", review.Decision{Pair: owl.Pair{top.Ends[0].ID, top.Ends[1].ID}, Verdict: "not"})
				}
				require.NoError(b, err)
				acknowledging += time.Since(began)
				top = settled(b, s)
				suggesting, slowest = suggesting+time.Since(began), max(slowest, time.Since(began))
			}
			b.ReportMetric(acknowledging.Seconds()*1000/float64(b.N), "ms/acknowledgement")
			b.ReportMetric(suggesting.Seconds()*1000/float64(b.N), "ms/suggestions")
			b.ReportMetric(slowest.Seconds()*1000, "ms/slowest")
		})
	}
}

func confirmMost(b *testing.B, s server) {
	sure, err := call[review.Listing](s, "rows", "status=accepted&least=0.8", nil)
	require.NoError(b, err)
	_, err = call[review.Receipt](s, "confirm-all", "", map[string]any{"filter": review.Filter{Least: 0.8}, "count": sure.Total})
	require.NoError(b, err)
}

// settled waits for the engine, and returns the first undecided pair of the queue.
func settled(b *testing.B, s server) review.Row {
	for state := (review.State{Busy: true}); state.Busy; {
		var err error
		state, err = call[review.State](s, "state", fmt.Sprint("after=", state.Revision), nil)
		require.NoError(b, err)
	}
	queue, err := call[review.Listing](s, "rows", "status=queue&limit=100", nil)
	require.NoError(b, err)
	for queue.Rows[0].Verdict != decisions.Undecided {
		queue.Rows = queue.Rows[1:]
	}
	return queue.Rows[0]
}
