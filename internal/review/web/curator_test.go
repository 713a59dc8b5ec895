package web_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func nothingIsDroppedUnseen(t *testing.T, b tab) {
	file := newFile(t)
	b.open(start(t, body, atlas, file))
	total := strings.Fields(b.text("#progress-text"))[2]
	tissues := []string{"cartilage = Cartilage", "ligament = Ligament", "tendon = Tendon"}

	// The answer is held back until C has been pressed, as it is for a quick reviewer.
	evaluate[bool](b, `{ const gate = Promise.withResolvers(), plain = fetch; window.release = gate.resolve;
		window.fetch = (url, init) => url.includes("impact") ? gate.promise.then(() => plain(url, init)) : plain(url, init); true }`)
	b.list("", "organ system")
	b.press("=")
	b.key("c")
	evaluate[bool](b, "release(), true")
	b.see("#message", "Not saved yet")
	assert.Empty(t, pairsIn(t, file))
	assert.Subset(t, b.texts("#impact .line .clip"), tissues)
	assert.Contains(t, b.text("#confirm"), "drop")
	assert.Equal(t, []string{"Broader >", "Close L"}, b.texts("#impact .offer button"))
	assert.Len(t, b.texts(".edges .clash:not(.disjoint)"), 3, "the steps of the conflict")
	assert.Len(t, b.texts(".edges .disjoint"), 1)
	assert.Len(t, b.texts(".gutter .clash"), 1)

	b.press("c")
	b.see("#changes", "tendon = Tendon")
	assert.Equal(t, total, strings.Fields(b.text("#progress-text"))[2])
	b.list("", "tendon")
	b.press("q")

	b.press("h")
	b.see("#history .step:last-child", "organ system is the same as Organ system")
	assert.Subset(t, b.texts(`#history .step:last-child [data-status="dropped"] .clip`), tissues)
	b.click("#history .step:last-child .undo")
	b.see("#preview-apply", "Undo 1 decision")
	assert.Subset(t, b.texts(`#preview-body [data-status="added"] .clip`), tissues)
	b.press("Enter")
	b.see("#history .step:last-child", "Undone")
	assert.Len(t, pairsIn(t, file), 1, "the later decision stays")

	b.press("h")
	b.list("", "organ system")
	b.press("=")
	b.click(`#impact [data-command="broader"]`)
	b.see("#impact", "drops no pair")
	b.press("c")
	assert.Contains(t, pairsIn(t, file), "System > System")
}

func keysWorkWhereverTheFocusIs(t *testing.T, b tab) {
	file := newFile(t)
	b.open(start(t, museum, shop, file))
	for i, field := range [][2]string{{"status", "accepted"}, {"kind", "class"}, {"relation", "="}, {"least", "60"}} {
		b.choose(field[0], field[1])
		b.press("c")
		assert.Len(t, pairsIn(t, file), i+1, field[0])
		assert.Equal(t, field[1], evaluate[string](b, "document.activeElement.value"))
	}
	b.list("accepted", "hautboy")
	b.settle()
	const node = `.trees button[title^="woodwind"]`
	b.until("(document.querySelector('" + node + "').focus(), true)")
	b.press("=")
	assert.True(t, evaluate[bool](b, "document.activeElement.matches('"+node+"')"), "an unchanged hierarchy is not drawn anew")
	b.click(node)
	b.see(".headline h2", "woodwind is the same as Woodwinds")
	b.press("r")
	assert.Contains(t, pairsIn(t, file), "Woodwind not Woodwinds")
}

func tableSortsFiltersAndDecidesMany(t *testing.T, b tab) {
	file := newFile(t)
	b.open(start(t, museum, shop, file))
	b.press("v")
	b.choose("status", "accepted")
	b.choose("relation", "=")
	b.choose("evidence", "names")
	b.choose("least", "50")
	b.press("b")
	b.write("wind instrument")
	b.press("Enter")
	b.see("#branch", "wind instrument")
	b.click(`[data-sort="source"]`)
	listed := b.texts("#sheet .first")
	assert.True(t, slices.IsSorted(listed))
	assert.Subset(t, listed, []string{"bassoon", "oboe", "trumpet"})
	assert.NotContains(t, listed, "violin")
	b.click(`[data-sort="source"]`)
	assert.Equal(t, listed[len(listed)-1], b.texts("#sheet .first")[0])

	b.click(`[data-index="0"] .tick`)
	b.click(`[data-index="2"] .first`, true)
	b.see("#count", "3 selected")
	b.press("r")
	b.see("#preview-apply", "Reject 3 pairs")
	assert.Contains(t, b.text("#preview-body"), "trumpet does not match Trumpets")
	assert.Empty(t, pairsIn(t, file), "a preview saves nothing")
	b.press("Enter")
	b.see("#message", "reject 3 pairs")
	assert.Len(t, pairsIn(t, file), 3)
	b.press("u")
	assert.Empty(t, pairsIn(t, file))

	b.see("#count", fmt.Sprint(len(listed), " pairs"))
	b.click("#tick-all")
	b.see("#count", "selected")
	b.press("c")
	b.see("#preview-apply", fmt.Sprint("Confirm ", len(listed), " pairs"))
	b.press("Enter")
	b.see("#empty", "Nothing to show")
	assert.Len(t, pairsIn(t, file), len(listed))
}

func longListDrawsOnlyWhatIsVisible(t *testing.T, b tab) {
	b.open(start(t, numbered(t, "a", 900), museum, newFile(t)))
	b.click(`[data-command="terms"]`)
	b.see("#count", "900 terms")
	evaluate[int](b, `document.getElementById("scroll").scrollTop = 500 * 46`)
	b.see(`[data-index="505"]`, "505")
	assert.Less(t, len(b.texts("#sheet > div")), 40)
	b.press("End")
	b.see("#sheet .current", "899")
	b.press("k")
	b.see("#sheet .current", "898")
}

func termByTerm(t *testing.T, b tab) {
	file := newFile(t)
	b.open(start(t, museum, shop, file, "--threshold", "1"))
	b.click(`[data-command="terms"]`)
	b.choose("text", "bassoon")
	b.press("Enter")
	b.see(".headline h2", "bassoon is the same as Bassoons")
	assert.Contains(t, b.text(`#partners [aria-selected="true"]`), "Bassoons")
	b.press("r")
	assert.Contains(t, b.text(".headline h2"), "bassoon", "the term stays until it is dealt with")
	assert.NotContains(t, b.text("#partners"), "Bassoons")
	b.press("t")
	b.write("family")
	b.see("#partners", "Double reeds · oboe family")
	b.press("Enter")
	b.see(".headline h2", "Double reeds")
	b.press("<")
	b.settle()
	b.press("c")
	b.see("#count", "0 terms")

	b.press("f")
	b.choose("text", "clarinets")
	b.press("Enter")
	b.press("n")
	b.see("#message", "Bass clarinets has no match")
	assert.Equal(t, []string{"Bassoon < DoubleReeds", "Bassoon not Bassoons"}, pairsIn(t, file))
	assert.Contains(t, cells(t, file, "subject_id", "object_label"), "sssom:NoTermFound Bass clarinets")
}

// cells returns some columns of each row of a TSV file.
func cells(t *testing.T, file string, columns ...string) (rows []string) {
	content, err := os.ReadFile(file)
	require.NoError(t, err)
	lines := slices.DeleteFunc(strings.Split(string(content), "\n"), func(line string) bool { return line == "" || line[0] == '#' })
	for _, line := range lines[1:] {
		var row []string
		for _, column := range columns {
			row = append(row, strings.Split(line, "\t")[slices.Index(strings.Split(lines[0], "\t"), column)])
		}
		rows = append(rows, strings.TrimSpace(strings.Join(row, " ")))
	}
	return rows
}

func verdictsAreSavedAsSSSOM(t *testing.T, b tab) {
	file := newFile(t)
	b.open(start(t, museum, shop, file, "--author", "0000-0002-1825-0097"))
	comment := func(text string) {
		b.press("m")
		b.write(text)
		b.press("Enter")
	}
	b.list("accepted", "hautboy")
	comment("Baroque only")
	b.press("l")
	for _, step := range [][2]string{{"trumpet", "o"}, {"bassoon", "q"}, {"fiddle", "n"}} {
		b.list("accepted", step[0])
		b.press(step[1])
	}
	b.list("unsure", "")
	comment("ask the dealer")
	b.see(".headline", "ask the dealer")
	assert.Equal(t, []string{
		"oboe skos:closeMatch Oboes Baroque only", "trumpet skos:relatedMatch Trumpets",
		"bassoon skos:mappingRelation Bassoons ask the dealer", "violin skos:exactMatch",
	}, cells(t, file, "subject_label", "predicate_id", "object_label", "comment"))
	for _, signature := range cells(t, file, "author_id", "mapping_date", "mapping_justification") {
		assert.Regexp(t, `^\w+:0000-0002-1825-0097 \d{4}-\d\d-\d\d semapv:ManualMappingCuration$`, signature)
	}
}

func recordsAreLinedUp(t *testing.T, b tab) {
	b.open(start(t, "../testdata/stock.ttl", "../testdata/offers.ttl", newFile(t)))
	b.list("", "green olive")
	b.see(".headline h2", "Folding camp chair FC-220 green")
	assert.Subset(t, b.texts(`#entities [scope="row"]`), []string{"article / heading", "maker / brand", "cost"})
	assert.ElementsMatch(t, []string{"green", "olive", "24.90", "22.00"}, b.texts("#entities td mark"))
	assert.Regexp(t, `^[+−]\d+\.\dPrior`, b.texts("#terms li")[0])
	assert.Contains(t, b.text("#sum"), b.text(".confidence strong"))
}

func vettingStartsWithDoubts(t *testing.T, b tab) {
	theirs := filepath.Join(t.TempDir(), "theirs.tsv")
	require.NoError(t, os.WriteFile(theirs, []byte("http://museum.example/Oboe\t=\thttp://shop.example/Oboes\t0.6\n"+
		"http://museum.example/Town\t=\thttp://shop.example/Flutes\t0.9\n"), 0o600))
	b.open(start(t, museum, shop, newFile(t), "--vet", theirs))
	b.see("#inputs", "Vetting theirs.tsv")
	b.see(".headline h2", "town is the same as Flutes")
	assert.Equal(t, []string{"Doubted", "the file says 90%"}, b.texts(".headline .badge, .confidence small"))
	b.press("r")
	assert.Equal(t, []string{"Oboe = Oboes"}, pairsIn(t, b.export("1", "alignment.rdf")))
}

func twoReviewersShareAFile(t *testing.T, ana tab) {
	bo, file := newTab(ana.ctx, t), newFile(t)
	ana.open(start(t, museum, shop, file, "--author", "Ana"))
	bo.open(start(t, museum, shop, file, "--author", "Bo"))
	ana.see("#colleagues", "Bo")
	bo.see(`[data-index="0"]`, "with Ana")
	for range 3 {
		require.NotEqual(t, ana.text(".headline h2"), bo.text(".headline h2"))
		ana.key("q")
		bo.press("q")
		ana.idle()
	}
	assert.ElementsMatch(t, []string{"Ana", "Bo", "Ana", "Bo", "Ana", "Bo"}, cells(t, file, "author_label"))

	for _, b := range []tab{ana, bo} {
		b.list("", "hautboy Oboes")
		b.click(`#rows [aria-label^="oboe is the same as Oboes"]`)
	}
	bo.see(".headline", "Ana has this card open")
	ana.press("r")
	bo.see(".headline", "Rejected")
	assert.Contains(t, bo.text(".headline p"), "Ana, 2")
	bo.press("l")
	bo.see("#override-dialog", "Ana has decided this")
	bo.dismiss()
	assert.Contains(t, pairsIn(t, file), "Oboe not Oboes")
	bo.press("l")
	bo.press("y")
	bo.see("#message", "oboe is close to Oboes")
	assert.Contains(t, cells(t, file, "subject_label", "predicate_id", "author_label"), "oboe skos:closeMatch Bo")
	ana.press("h")
	ana.see("#history .step", "oboe is close to Oboes")
	assert.Equal(t, "Bo", ana.text("#history .step strong"))
	ana.do(chromedp.Reload())
	ana.see("#history", "8 steps")
}
