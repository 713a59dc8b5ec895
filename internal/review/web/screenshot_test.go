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
	b.open(start(t, museum, shop, newFile(t)))
	size := evaluate[[]int64](b, "[innerWidth, innerHeight]")
	look := func(name string) {
		b.see("#engine", "in the alignment")
		assert.Equal(t, size, evaluate[[]int64](b, "[document.body.scrollWidth, document.body.scrollHeight]"), name)
		if *screenshots != "" {
			picture, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
			require.NoError(t, err)
			require.NoError(t, os.WriteFile(filepath.Join(*screenshots, name+".png"), picture, 0o600))
		}
	}
	b.list("accepted", "bassoon")
	b.press("c")
	b.pair("bass viol", "Bassoons")
	b.press("c")
	look("conflict")
	b.dismiss()
	b.pair("Riverside", "Stone Bridge")
	look("individuals")
	b.press("c")
	b.list("queue", "")
	size = []int64{1440, 900}
	b.do(chromedp.EmulateViewport(size[0], size[1]))
	b.do(chromedp.Click(chromedp.CSS(`#rows [aria-label^="double reed instrument is the same as Double"]`)))
	b.see(".headline h2", "double reed")
	look("light")
	b.press("d")
	look("dark")
	for key, name := range map[string]string{"t": "search", "a": "bulk", "e": "export", "?": "help"} {
		b.press(key)
		b.until(`document.querySelector("dialog[open]") !== null`)
		look(name)
		b.dismiss()
	}
}
