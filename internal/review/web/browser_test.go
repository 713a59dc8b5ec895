package web_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/accessibility"
	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func fromStartToExport(t *testing.T, b tab) {
	file := newFile(t)
	s := start(t, museum, shop, file)
	b.open(s)
	// saved presses a key, and returns what is on disk as soon as the page says so.
	saved := func(key, message string) []string {
		b.press(key)
		b.see("#message", message)
		return pairsIn(t, file)
	}

	b.list("accepted", "hautboy")
	b.see(".headline h2", "oboe is the same as Oboes")
	assert.Equal(t, []string{"Oboe = Oboes"}, saved("c", "Saved: oboe is the same as"))
	b.list("accepted", "trumpet")
	assert.Contains(t, saved("r", "Saved: trumpet does not match"), "Trumpet not Trumpets")

	b.do(chromedp.Reload())
	b.see("#engine", "in the alignment")
	assert.Equal(t, "trumpet", evaluate[string](b, `document.getElementById("text").value`), "the filter outlasts a reload")
	assert.Equal(t, []string{"Oboe = Oboes"}, saved("u", "Undone: trumpet does not match"), "and so does undo")

	b.pair("cor anglais", "Oboes")
	b.settle()
	b.press("c")
	b.see("#conflict-dialog", "oboe is the same as Oboes")
	b.dismiss()
	b.press("<")
	b.settle()
	assert.Equal(t, []string{"Oboe = Oboes", "CorAnglais < Oboes"}, saved("c", "cor anglais is narrower than Oboes"))

	b.click(`[data-command="cards"]`)
	b.list("confirmed", "anglais")
	b.press("=")
	if b.settle(); strings.HasPrefix(b.text("#message"), "Not saved yet") {
		b.press("c")
	}
	b.see("#conflict-dialog", "has a partner already")
	assert.Equal(t, []string{"CorAnglais = Oboes", "Oboe not Oboes"}, saved("1", "cor anglais is the same as Oboes"))

	b.list("queue", "bassoon")
	b.see("#engine", "in the alignment")
	b.press("a")
	b.write("50")
	b.see("#preview-apply", "Confirm 1 pair")
	assert.Contains(t, saved("Enter", "Saved: confirm 1 pair"), "Bassoon = Bassoons")

	s.stop(t)
	b.see("#alert", "The server does not answer")
	b.open(start(t, museum, shop, file))
	b.see("#progress-text", "3 of")

	exported := pairsIn(t, b.export("1", "alignment.rdf"))
	assert.Subset(t, exported, []string{"CorAnglais = Oboes", "Bassoon = Bassoons", "Trumpet = Trumpets"})
	assert.NotContains(t, exported, "Oboe = Oboes")
}

// export downloads a format by its key, and returns the file.
func (b tab) export(key, name string) string {
	b.t.Helper()
	folder := b.t.TempDir()
	_, err := chromedp.CallBrowser(b.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: "allow", DownloadPath: folder})
	require.NoError(b.t, err)
	b.press("e")
	b.press(key)
	path := filepath.Join(folder, name)
	require.Eventually(b.t, func() bool {
		info, err := os.Stat(path)
		return err == nil && info.Size() > 0
	}, patience, 10*time.Millisecond)
	return path
}

func markupStaysText(t *testing.T, b tab) {
	const markup = `<img src=x onerror=alert(1)><b>bold</b></script>`
	var paths [2]string
	for s, name := range []string{"a", "b"} {
		paths[s] = filepath.Join(t.TempDir(), name+".ttl")
		require.NoError(t, os.WriteFile(paths[s], fmt.Appendf(nil, `@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
			@base <http://%s.example/> .
			<x> rdfs:subClassOf <y> ; rdfs:label "child %[2]s" ; rdfs:comment "note %[2]s" .
			<y> rdfs:label "parent %[2]s" .`, name, markup), 0o600))
	}
	b.open(start(t, paths[0], paths[1], newFile(t), "--author", markup))
	b.list("queue", "child")
	stays := func(places ...string) {
		for _, place := range places {
			b.see(place, markup)
		}
		assert.Zero(t, evaluate[int](b, `document.querySelectorAll("b, img:not(h1 img)").length`))
	}
	stays("#rows", ".headline", "#entities .name", "#entities .note", ".trees", "#terms", "#author")
	b.press("t")
	b.write("parent")
	stays("#partners")
	b.press("Enter")
	stays("#impact")
	b.press("b")
	stays("#branches")
	b.dismiss()
	b.list("accepted", "child")
	b.press("m")
	b.write(markup)
	b.press("Enter")
	b.press("a")
	b.write("0")
	stays("#preview-body")
	b.dismiss()
	b.press("c")
	stays("#message")
	b.press("h")
	stays("#history strong", "#history .line", "#history q")
}

func secondTabFollows(t *testing.T, one tab) {
	other, s := newTab(one.ctx, t), start(t, museum, shop, newFile(t))
	for _, b := range []tab{one, other} {
		b.open(s)
		b.list("accepted", "hautboy")
	}
	one.press("r")
	other.see(".headline .badge", "Rejected")
	assert.True(t, evaluate[bool](other, `document.getElementById("undo").disabled`), "a tab undoes only its own steps")
}

func selfContainedAndNamed(t *testing.T, b tab) {
	s := start(t, museum, shop, newFile(t))
	b.open(s)
	b.press("v")
	fetched := evaluate[[]string](b, `performance.getEntriesByType("resource").map((entry) => new URL(entry.name).host)`)
	require.NotEmpty(t, fetched)
	assert.Subset(t, []string{s.page.Host}, fetched)

	tree, err := chromedp.Call(b.ctx, accessibility.GetFullAXTree, accessibility.GetFullAXTreeParams{})
	require.NoError(t, err)
	controls, roles := 0, []string{"button", "combobox", "searchbox", "listbox", "option", "grid", "textbox", "spinbutton", "progressbar"}
	for _, node := range tree.Nodes {
		if !node.Ignored && slices.Contains(roles, strings.Trim(string(node.Role.Value), `"`)) {
			controls++
			assert.NotEqual(t, `""`, string(node.Name.Value), "%s", node.Role.Value)
		}
	}
	assert.Greater(t, controls, 20)
}
