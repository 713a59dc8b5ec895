package cli

import (
	"bufio"
	"io"
	"os"
	"strconv"

	"golang.org/x/term"

	"github.com/iliads/iliads/internal/plain"
)

// terminal is standard output where a person reads it. It spells out control characters, in any
// format, and tells tables how wide they may be.
type terminal struct {
	out     *bufio.Writer
	columns int
	// line is the start of a line that has not ended yet.
	line []byte
}

func newTerminal(out *bufio.Writer, file io.Writer) *terminal {
	t := &terminal{out: out}
	if f, ok := file.(*os.File); ok {
		t.columns, _, _ = term.GetSize(int(f.Fd())) // 0 is no limit
	}
	if columns, err := strconv.Atoi(os.Getenv("COLUMNS")); err == nil && columns > 0 {
		t.columns = columns
	}
	return t
}

// Columns makes it a [plain.Screen].
func (t *terminal) Columns() int { return t.columns }

func (t *terminal) Write(p []byte) (int, error) {
	for _, c := range p {
		if c != '\n' && c != '\t' {
			t.line = append(t.line, c)
			continue
		}
		t.end()
		if err := t.out.WriteByte(c); err != nil {
			return 0, err
		}
	}
	return len(p), nil
}

func (t *terminal) end() {
	t.out.WriteString(plain.Line(string(t.line)))
	t.line = t.line[:0]
}
