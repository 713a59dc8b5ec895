package web_test

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/testenv"
)

// patience only keeps a broken page from hanging the tests.
const patience = 40 * time.Second

// tab is a page in a real Chromium, the size of a small laptop's window.
type tab struct {
	t   testing.TB
	ctx context.Context
}

func newBrowser(t testing.TB) context.Context {
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(testenv.Program(t, "chromium", "chromium-browser", "google-chrome")),
		chromedp.NoSandbox, chromedp.DisableGPU, chromedp.WSURLReadTimeout(patience))
	ctx, stopBrowser := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), options...)
	t.Cleanup(stopBrowser)
	ctx, closeFirstTab := chromedp.NewContext(ctx)
	t.Cleanup(closeFirstTab)
	require.NoError(t, chromedp.Do(ctx))
	return ctx
}

// TestInChromium shares one browser among its parts, since starting it takes longest.
func TestInChromium(t *testing.T) {
	browser := newBrowser(t)
	for name, test := range map[string]func(*testing.T, tab){
		"from start to export": fromStartToExport,
		"no surprise":          nothingIsDroppedUnseen,
		"keys":                 keysWorkWhereverTheFocusIs,
		"table":                tableSortsFiltersAndDecidesMany,
		"long list":            longListDrawsOnlyWhatIsVisible,
		"terms":                termByTerm,
		"verdicts":             verdictsAreSavedAsSSSOM,
		"records":              recordsAreLinedUp,
		"vet":                  vettingStartsWithDoubts,
		"two reviewers":        twoReviewersShareAFile,
		"markup stays text":    markupStaysText,
		"second tab":           secondTabFollows,
		"screen reader":        selfContainedAndNamed,
		"laptop":               fitsALaptop,
	} {
		t.Run(name, func(t *testing.T) { test(t, newTab(browser, t)) })
	}
}

// newTab opens a tab. An uncaught exception, or a breach of the page's security policy,
// fails the test.
func newTab(browser context.Context, t testing.TB) tab {
	t.Helper()
	ctx, closeTab := chromedp.NewContext(browser)
	t.Cleanup(closeTab)
	b := tab{t, ctx}
	b.do(chromedp.EmulateViewport(1366, 768))
	_, err := chromedp.Call(ctx, emulation.SetFocusEmulationEnabled, emulation.SetFocusEmulationEnabledParams{Enabled: true})
	require.NoError(t, err) // or else only the newest tab counts as visible
	require.NoError(t, chromedp.Listen(ctx, func(event any) {
		if thrown, ok := event.(*runtime.EventExceptionThrown); ok {
			t.Errorf("the page threw: %v", thrown.ExceptionDetails.Text)
		}
		if logged, ok := event.(*log.EventEntryAdded); ok && logged.Entry.Source == log.EntrySourceSecurity {
			t.Errorf("the browser objects: %s", logged.Entry.Text)
		}
	}))
	return b
}

func (b tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	require.NoError(b.t, chromedp.Do(b.ctx, steps...))
}

func (b tab) open(s server) {
	b.t.Helper()
	b.do(chromedp.Navigate(s.page.String()))
	b.see("#engine", "in the alignment")
}

// key sends one event for a key and its character, as a keyboard does. chromedp sends
// two, so the character would arrive even if the page had taken the key.
func (b tab) key(key string) {
	b.t.Helper()
	event := input.DispatchKeyEventParams{Type: input.DispatchKeyEventTypeKeyDown, Key: key, Text: key}
	if code, ok := map[string]int64{"Backspace": '\b', "Enter": '\r', "Escape": '\x1b'}[key]; ok {
		event.WindowsVirtualKeyCode, event.Text = code, string(rune(code))
	}
	_, err := chromedp.Call(b.ctx, input.DispatchKeyEvent, event)
	require.NoError(b.t, err)
}

func (b tab) write(text string) {
	b.t.Helper()
	_, err := chromedp.Call(b.ctx, input.InsertText, input.InsertTextParams{Text: text})
	require.NoError(b.t, err)
}

// press waits until the page has acted on a key, or asks a question.
func (b tab) press(key string) {
	b.t.Helper()
	b.key(key)
	b.idle()
}

func (b tab) idle() {
	b.t.Helper()
	b.until(`document.querySelector("dialog[open]") !== null || document.querySelector("main").ariaBusy !== "true"`)
}

func (b tab) until(condition string) {
	b.t.Helper()
	// chromedp.Poll stays with one document, and fails if a reload replaces it.
	for deadline := time.Now().Add(patience); ; time.Sleep(10 * time.Millisecond) {
		holds, err := chromedp.Run(b.ctx, chromedp.Evaluate[bool]("Boolean("+condition+")"))
		if holds {
			return
		}
		if time.Now().After(deadline) {
			b.t.Fatalf("never true (%v): %s\nThe page says:\n%s", err, condition, b.text("body"))
		}
	}
}

// see waits for an element to show a text.
func (b tab) see(selector, text string) {
	b.t.Helper()
	b.until(fmt.Sprintf("document.querySelector(%q)?.innerText.includes(%q) ?? false", selector, text))
}

func (b tab) text(selector string) string {
	return evaluate[string](b, fmt.Sprintf("document.querySelector(%q).innerText", selector))
}

func evaluate[T any](b tab, expression string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](expression))
	require.NoError(b.t, err)
	return value
}

// dismiss closes a dialog with Escape.
func (b tab) dismiss() {
	b.t.Helper()
	b.key("Escape")
	b.until(`document.querySelector("dialog[open]") === null && document.querySelector("main").ariaBusy !== "true"`)
}

// list chooses a status and types a name into the filter.
func (b tab) list(status, name string) {
	b.t.Helper()
	for evaluate[string](b, `document.getElementById("status").value`) != status {
		b.press("f")
	}
	b.press("/")
	b.key("Backspace")
	b.write(name)
	b.press("Enter")
}

// pair searches a partner for the first source entity of that name, in a pair or else unmatched.
func (b tab) pair(source, target string) {
	b.t.Helper()
	b.click(`[data-command="cards"]`)
	b.list("", source)
	if strings.HasPrefix(b.text("#count"), "0") {
		b.click(`[data-command="terms"]`)
	}
	b.press("t")
	b.write(target)
	b.press("Enter")
	b.see(".headline h2", target)
}

// click presses the mouse on an element, with Shift held if asked.
func (b tab) click(selector string, shift ...bool) {
	b.t.Helper()
	b.idle()
	b.until(fmt.Sprintf("document.querySelector(%q)?.checkVisibility()", selector))
	at := evaluate[[]float64](b, fmt.Sprintf(`{ const e = document.querySelector(%q); e.scrollIntoView({block: "nearest"});
		const r = e.getBoundingClientRect(); [r.x + r.width / 2, r.y + r.height / 2] }`, selector))
	var held []chromedp.Modifier
	if len(shift) > 0 {
		held = append(held, chromedp.ModifierShift)
	}
	b.do(chromedp.MouseClickXY(at[0], at[1], chromedp.ButtonModifiers(held...)))
	b.idle()
}

// choose gives a drop-down or a field the focus and a value, as a person would.
func (b tab) choose(id, value string) {
	b.t.Helper()
	require.Equal(b.t, value, evaluate[string](b, fmt.Sprintf(`{ const e = document.getElementById(%q); e.focus(); e.value = %q;
		e.dispatchEvent(new Event("input", {bubbles: true})); e.dispatchEvent(new Event("change", {bubbles: true})); e.value }`, id, value)))
	b.idle()
}

// texts returns the text of every element that a selector finds.
func (b tab) texts(selector string) []string {
	return evaluate[[]string](b, fmt.Sprintf("[...document.querySelectorAll(%q)].map((e) => e.textContent)", selector))
}

// settle waits for the engine, and for the card to say what a confirmation would do.
func (b tab) settle() {
	b.t.Helper()
	b.see("#engine", "in the alignment")
	b.until(`document.getElementById("impact").ariaBusy !== "true"`)
}
