package web_test

import (
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var screenshots = flag.String("screenshots", "", "save pictures of the page in this folder")

// fitsALaptop also takes the picture in the README.
func fitsALaptop(t *testing.T, b tab) {
	look := func(name string) {
		b.settle()
		assert.Empty(t, evaluate[[]string](b, `[...document.querySelectorAll("body, .top, #filters, #actions, #pair, #pair .panel, #impact .lines, dialog")]
			.filter((e) => e.scrollHeight > e.clientHeight + 1 || e.scrollWidth > e.clientWidth + 1).map((e) => e.id || e.className || e.tagName)`), name)
		if *screenshots != "" {
			picture, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
			require.NoError(t, err)
			require.NoError(t, os.WriteFile(filepath.Join(*screenshots, name+".png"), picture, 0o600))
		}
	}
	b.open(start(t, museum, shop, newFile(t), "--author", "Ana"))
	b.list("accepted", "bassoon")
	b.press("c")
	b.pair("oboe", "Bassoons")
	look("rival")
	b.press("c")
	look("conflict")
	b.dismiss()
	b.pair("Riverside", "Stone Bridge")
	look("individuals")
	b.pair("violoncello", "Flutes")
	b.click(`[data-command="cards"]`)
	look("path")
	b.list("queue", "")
	b.click(`#rows [aria-label^="woodwind is the same as Woodwinds"]`)
	b.see(".headline h2", "woodwind")
	look("light")
	b.press("d")
	for _, name := range []string{"table", "terms", "history", "dark"} {
		b.press("v")
		look(name)
	}
	for key, name := range map[string]string{"b": "branch", "a": "bulk", "e": "export", "?": "help"} {
		b.press(key)
		b.until(`document.querySelector("dialog[open]") !== null`)
		look(name)
		b.dismiss()
	}
	b.press("d")
}
