package web_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/review"
	"github.com/iliads/iliads/internal/synthetic"
)

// BenchmarkHundredThousandPairs times the page in Chromium, from a person's action until its
// answer has been drawn. Decisions are timed from the key until the page says "Saved", while
// the engine realigns: at the start, and again with the whole alignment confirmed.
func BenchmarkHundredThousandPairs(b *testing.B) {
	pair, err := synthetic.New(synthetic.Classes, 125_000, 1)
	require.NoError(b, err)
	var paths [2]string
	for s := range paths {
		paths[s] = filepath.Join(b.TempDir(), "side.ttl")
		file, err := os.Create(paths[s])
		require.NoError(b, err)
		require.NoError(b, pair.WriteSide(file, s))
		require.NoError(b, file.Close())
	}
	page := newTab(newBrowser(b), b)
	for b.Loop() {
		began := time.Now()
		s := start(b, paths[0], paths[1], newFile(b))
		b.ReportMetric(time.Since(began).Seconds(), "s/start")
		began = time.Now()
		page.open(s)
		b.ReportMetric(float64(time.Since(began).Milliseconds()), "ms/open")
		state, err := call[review.State](s, "state", "", nil)
		require.NoError(b, err)
		require.GreaterOrEqual(b, state.Aligned, 100_000)
		b.ReportMetric(float64(state.Open), "pairs")

		page.press("v")
		report(b, "filter", timeFilters(page))
		page.choose("status", "accepted")
		report(b, "decision", timeDecisions(page))

		all, err := call[[]owl.Pair](s, "pairs", "status=accepted", nil)
		require.NoError(b, err)
		began = time.Now()
		preview, err := call[review.Preview](s, "preview", "", review.Proposal{Pairs: all[100:], Verdict: review.Confirm})
		require.NoError(b, err)
		_, err = call[review.Receipt](s, "apply", "", map[string]string{"id": preview.ID})
		require.NoError(b, err)
		b.ReportMetric(time.Since(began).Seconds(), "s/confirm-all")
		page.choose("status", "accepted")
		report(b, "late-decision", timeDecisions(page))
	}
}

func report(b *testing.B, name string, times []float64) {
	b.Logf("%s: %.0f", name, times)
	slices.Sort(times)
	b.ReportMetric(times[len(times)/2], "ms/"+name)
	b.ReportMetric(times[len(times)-1], "ms/slowest-"+name)
}

// timed runs a script, and returns the milliseconds until an element changes and the next frame begins.
func timed(page tab, script, watched string) float64 {
	page.idle()
	evaluate[bool](page, fmt.Sprintf(`{ const $ = (s) => document.querySelector(s), began = performance.now(); window.took = 0;
		const watcher = new MutationObserver(() => { watcher.disconnect(); requestAnimationFrame(() => (took = performance.now() - began)) });
		%s; watcher.observe($(%q), {childList: true}); true }`, script, watched))
	page.until("took > 0")
	return evaluate[float64](page, "took")
}

func timeFilters(page tab) (times []float64) {
	// The card is drawn last, after the list.
	const answered = "#entities"
	for _, column := range []string{"source", "source", "target", "confidence", "status", "evidence", "source"} {
		times = append(times, timed(page, fmt.Sprintf(`$("[data-sort=%s]").click()`, column), answered))
	}
	page.press("b")
	page.until(`document.getElementById("branch-1")`)
	times = append(times, timed(page, `$("#branch-1").click()`, answered))
	page.do(chromedp.Click(chromedp.CSS("#clear")))
	for _, f := range [][2]string{{"text", "a e"}, {"text", ""}, {"relation", "="}, {"least", "80"}, {"evidence", "names"}, {"status", ""}} {
		times = append(times, timed(page, fmt.Sprintf(`$("#%s").value = %q; $("#filters").dispatchEvent(new Event("input"))`, f[0], f[1]), answered))
	}
	page.click("#clear")
	return times
}

func timeDecisions(page tab) (times []float64) {
	for i := range 20 {
		times = append(times, timed(page, fmt.Sprintf(`document.dispatchEvent(new KeyboardEvent("keydown", {key: "%c"}))`, "ccr"[i%3]), "#message"))
	}
	return times
}
