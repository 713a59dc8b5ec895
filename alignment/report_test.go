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

// overviewOf puts the first six pairs in a branch of each side, and adds a target that a veto left unmatched.
func overviewOf(a *alignment.Alignment, name string) *alignment.Overview {
	o := &alignment.Overview{Source: []alignment.Branch{{Name: name}, {}}, Target: []alignment.Branch{{Name: "Body"}, {}}}
	for i, c := range a.Correspondences {
		source, target := &o.Source[min(i/6, 1)], &o.Target[min(i/6, 1)]
		source.Members, target.Members = append(source.Members, c.Source), append(target.Members, c.Target)
	}
	vetoed := pair("heart", alignment.Narrower, "spare", alignment.Class)
	o.Target[1].Members = append(o.Target[1].Members, vetoed.Target)
	o.LeftOut = []alignment.Exclusion{{Pair: vetoed, Reason: "vetoed: " + name, Vetoed: true, Axioms: []string{name}}}
	return o
}

func TestReportInABrowser(t *testing.T) {
	const markup = `</script><!--<img src=x onerror="document.title='ran'">{{script}}`
	a := sample()
	a.Source.Location, a.Correspondences[0].Source.Label, a.Correspondences[0].Evidence[0].Detail = markup, markup, markup
	a.Correspondences[1].Confidence = 0.25
	for i := range 300 {
		a.Correspondences = append(a.Correspondences, pair(fmt.Sprint("left", i), alignment.Equivalent, fmt.Sprint("right", i), alignment.Individual))
	}
	a.Overview = overviewOf(a, markup)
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

	assert.Equal(t, markup, run(`$("td bdi").innerText`))
	assert.Equal(t, "names 0.50 "+markup, run(`($("summary").click(), $("td li").innerText)`))
	assert.Equal(t, "Alignment report,0", run(`[document.title, document.images.length]`))

	all := func(selector string) string {
		return run(fmt.Sprintf(`[...document.querySelectorAll(%q)].map((e) => e.textContent).filter(Boolean).join("|")`, selector))
	}
	assert.Equal(t, "306|100%|99%|0", all("#figures b"))
	assert.Equal(t, markup+"100%of 6|In no branch above100%of 300|Body100%of 6|In no branch above99%of 301", all(".branch"))
	assert.Equal(t, "1|305", all("#spread .count"))
	assert.Equal(t, "In no branch above and In no branch above: 300|"+markup+" and Body: 6", all(".band title"))
	assert.Equal(t, "6 of 306 pairs", run(`($(".branch").click(), $("#count").innerText)`))
	choose("#branch", "")
	run(`$("#tabs :nth-child(3)").click()`)
	assert.Equal(t, "spare|"+markup, all("td bdi"), "an unmatched target comes first, then its candidate")
	assert.Contains(t, all("td"), "> broader")
	run(`$("#tabs :nth-child(4)").click()`)
	assert.Equal(t, "vetoed: "+markup+"|"+markup, all("td summary, td li"))
	assert.Equal(t, "Alignment report,0,0", run(`[document.title, document.images.length, performance.getEntriesByType("resource").length]`))
	run(`$("#tabs :first-child").click()`)

	choose("#sort", "weakest")
	assert.Equal(t, "limb", run(`$("td bdi").innerText`))
	assert.Equal(t, "2 of 306 pairs", choose("#relation", ">"))
	assert.Equal(t, "1 of 306 pairs", choose("#confidence", "0.5"))
	assert.Equal(t, "1 of 306 pairs", choose("#search", "THEME topic"))
	assert.Equal(t, "0 of 306 pairs", choose("#kind", "class"))
}
