package alignment_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/testenv"
)

func TestReportInABrowser(t *testing.T) {
	const markup = `</script><!--<img src=x onerror="document.title='ran'">{{script}}`
	a := sample()
	a.Source.Location, a.Correspondences[0].Source.Label, a.Correspondences[0].Evidence[0].Detail = markup, markup, markup
	a.Correspondences[1].Confidence = 0.25
	for i := range 300 {
		a.Correspondences = append(a.Correspondences, pair(fmt.Sprint("left", i), alignment.Equivalent, fmt.Sprint("right", i), alignment.Individual))
	}
	path := filepath.Join(t.TempDir(), "report.html")
	require.NoError(t, os.WriteFile(path, []byte(written(t, a, alignment.FormatHTML)), 0o600))

	ctx, stop := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(testenv.Program(t, "chromium", "chromium-browser", "google-chrome")),
		chromedp.NoSandbox, chromedp.WSURLReadTimeout(2*time.Minute))...)
	defer stop()
	ctx, closeTab := chromedp.NewContext(ctx)
	defer closeTab()
	require.NoError(t, chromedp.Do(ctx, chromedp.Navigate(input.URL(path))))
	run := func(script string) string {
		value, err := chromedp.Run(ctx, chromedp.Evaluate[string]("{ const $ = (s) => document.querySelector(s); String("+script+") }"))
		require.NoError(t, err)
		return value
	}
	choose := func(id, value string) string {
		return run(fmt.Sprintf(`($(%q).value = %q, $("form").dispatchEvent(new Event("input")), $("#count").innerText)`, id, value))
	}

	assert.Equal(t, "306 of 306 pairs, the first 200 shown", run(`$("#count").innerText`))
	assert.Equal(t, "306", run(`($("#more").click(), $("#pairs").rows.length)`))
	assert.Equal(t, "collapse", run(`getComputedStyle($("table")).borderCollapse`), "the policy lets the style apply")

	assert.Equal(t, markup, run(`$("bdi").innerText`))
	assert.Equal(t, "names 0.50 "+markup, run(`($("summary").click(), $("li").innerText)`))
	assert.Equal(t, "Alignment report,0", run(`[document.title, document.images.length]`))

	choose("#sort", "weakest")
	assert.Equal(t, "limb", run(`$("bdi").innerText`))
	assert.Equal(t, "2 of 306 pairs", choose("#relation", ">"))
	assert.Equal(t, "1 of 306 pairs", choose("#confidence", "0.5"))
	assert.Equal(t, "1 of 306 pairs", choose("#search", "THEME topic"))
	assert.Equal(t, "0 of 306 pairs", choose("#kind", "class"))
}
