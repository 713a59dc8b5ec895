package alignment

import (
	"bufio"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"strings"
)

var (
	//go:embed report/report.html
	reportPage string
	//go:embed report/report.css
	reportStyle string
	//go:embed report/data.js
	reportData string
	//go:embed report/lists.js
	reportLists string
	//go:embed report/pictures.js
	reportPictures string
)

// writeHTML writes a fixed page around the alignment's JSON. The script shows users'
// text only as text, and the page's policy lets nothing else run or be fetched.
func writeHTML(out *bufio.Writer, a *Alignment) error {
	style, script := withLineFeeds(reportStyle), withLineFeeds(reportData+reportLists+reportPictures)
	before, after, _ := strings.Cut(strings.NewReplacer(
		"{{policy}}", "default-src 'none'; style-src "+hashSource(style)+"; script-src "+hashSource(script),
		"{{style}}", style, "{{script}}", script,
	).Replace(reportPage), "{{alignment}}")
	out.WriteString(before)
	if err := writeJSON(out, a); err != nil {
		return err
	}
	between, after, _ := strings.Cut(after, "{{overview}}")
	out.WriteString(between)
	if err := json.NewEncoder(out).Encode(a.Overview); err != nil { // it escapes what could end the script element
		return err
	}
	return put(out, after)
}

// withLineFeeds ends lines as a browser does before it hashes them, whatever the checkout did.
func withLineFeeds(text string) string { return strings.ReplaceAll(text, "\r\n", "\n") }

func hashSource(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
