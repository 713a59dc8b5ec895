package cli

import (
	"fmt"
	"io"
	"os"
	"slices"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/iliads/iliads/internal/plain"
)

const (
	// progressDelay keeps the bar away from work that is over at once.
	progressDelay   = 400 * time.Millisecond
	progressRefresh = 100 * time.Millisecond
	// spinnerStyle is the library's number for |/-\, which every terminal can show.
	spinnerStyle = 9
	unknownTotal = -1
	barWidth     = 24
)

// console is standard error: warnings, summaries and, on a terminal, a progress
// bar. Its methods are safe for concurrent use.
type console struct {
	stderr   io.Writer
	terminal bool
	quiet    bool
	// lines shows progress as lines of text, for logs and for other programs.
	lines bool

	mu     sync.Mutex
	watch  stopwatch
	doing  string
	logged string      // the last line of progress
	redraw *time.Timer // nil while nothing is in progress
	bar    *progressbar.ProgressBar
	// done is how many steps of total are finished. A total of unknownTotal shows as a spinner.
	done, total int
}

func newConsole(stderr io.Writer) *console {
	return &console{stderr: stderr, terminal: isTerminal(stderr) && os.Getenv("TERM") != "dumb"}
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// line prints text as it is, even under --quiet.
func (c *console) line(text string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.erase()
	fmt.Fprintln(c.stderr, text)
}

// say prints a line of the summary. The arguments may come from a user's files.
func (c *console) say(format string, args ...any) {
	if !c.quiet {
		c.line(plain.Line(fmt.Sprintf(format, args...)))
	}
}

func (c *console) warn(message string) { c.say("warning: %s", message) }

// progress shows a phase, and a count within it, until endProgress. Once an alignment is
// under way, the bar fills by its phases.
func (c *console) progress(phase string, count int) {
	phases := []string{"reading", "indexing", "clustering", "subsumptions", "reporting", "writing"}
	if finished := slices.Index(phases, phase); finished > 0 {
		c.show(phase, count, finished, len(phases))
	} else {
		c.show(phase, count, 0, unknownTotal)
	}
}

// progressOf is progress for a count whose end is known.
func (c *console) progressOf(phase string, count, total int) { c.show(phase, count, count, total) }

func (c *console) show(phase string, count, done, total int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.watch.enter(phase); c.quiet || !c.terminal && !c.lines {
		return
	}
	if c.doing = plain.Line(phase); count > 0 {
		c.doing += fmt.Sprintf(" %d", count)
	}
	if total != c.total {
		c.erase()
		c.bar = nil
	}
	c.done, c.total = done, total
	if c.redraw == nil {
		c.redraw = time.AfterFunc(progressDelay, c.draw)
	}
}

// endProgress takes the bar off the screen; it must precede writing a result.
func (c *console) endProgress() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.redraw != nil {
		c.redraw.Stop()
	}
	c.erase()
	c.redraw, c.bar = nil, nil
}

func (c *console) draw() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.redraw == nil {
		return
	}
	if c.lines {
		if c.doing != c.logged {
			c.logged = c.doing
			fmt.Fprintln(c.stderr, "progress:", c.doing)
		}
		c.redraw.Reset(progressDelay)
		return
	}
	if c.bar == nil {
		c.bar = progressbar.NewOptions(c.total, progressbar.OptionSetWriter(c.stderr),
			progressbar.OptionSetWidth(barWidth), progressbar.OptionSetTheme(progressbar.ThemeASCII),
			progressbar.OptionSetPredictTime(false), progressbar.OptionClearOnFinish(),
			progressbar.OptionSpinnerType(spinnerStyle), progressbar.OptionSetSpinnerChangeInterval(0))
	}
	_ = c.bar.Set(c.done) // there is nowhere to report a broken standard error
	c.bar.Describe(c.doing)
	c.redraw.Reset(progressRefresh)
}

func (c *console) erase() {
	if c.bar != nil {
		_ = c.bar.Clear() // there is nowhere to report a broken standard error
	}
}
