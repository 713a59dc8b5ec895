package input

import (
	"bytes"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/iliads/iliads/internal/syntax"
)

// repairer passes valid UTF-8 through and reads any other byte as Windows-1252, of
// which Latin-1's letters are a part. It also makes old Mac line ends line feeds.
type repairer struct {
	r    io.Reader
	opts syntax.Options
	// buf[:held] is the start of a character that the last read cut.
	buf      []byte
	held     int
	ready    []byte
	repaired []byte
	line     int
	warned   bool
	err      error
}

func newRepairer(r io.Reader, opts syntax.Options) *repairer {
	return &repairer{r: r, opts: opts, buf: make([]byte, HeadSize), line: 1}
}

func (r *repairer) Read(p []byte) (int, error) {
	for len(r.ready) == 0 {
		if r.err != nil {
			return 0, r.err
		}
		r.refill()
	}
	n := copy(p, r.ready)
	r.ready = r.ready[n:]
	return n, nil
}

func (r *repairer) refill() {
	n, err := r.r.Read(r.buf[r.held:])
	chunk := r.buf[:r.held+n]
	whole := len(chunk)
	if r.err = err; err == nil {
		whole = wholeLength(chunk)
	}
	r.repaired = r.repaired[:0]
	if utf8.Valid(chunk[:whole]) {
		r.repaired = append(r.repaired, chunk[:whole]...)
	} else {
		r.repair(chunk[:whole])
	}
	lines := bytes.Count(r.repaired, []byte{'\n'})
	if r.line += lines; r.line == 1 && !r.opts.Strict {
		for i, c := range r.repaired {
			if c == '\r' {
				r.repaired[i] = '\n'
			}
		}
	}
	r.ready, r.held = r.repaired, copy(r.buf, chunk[whole:])
}

// wholeLength returns the length of chunk without a last character that is cut, or
// a carriage return whose line feed may follow.
func wholeLength(chunk []byte) int {
	if bytes.HasSuffix(chunk, []byte{'\r'}) {
		return len(chunk) - 1
	}
	for i := len(chunk) - 1; i >= 0 && i > len(chunk)-utf8.UTFMax; i-- {
		if utf8.RuneStart(chunk[i]) && !utf8.FullRune(chunk[i:]) {
			return i
		}
	}
	return len(chunk)
}

func (r *repairer) repair(chunk []byte) {
	for i := 0; i < len(chunk); {
		c, size := utf8.DecodeRune(chunk[i:])
		if c == utf8.RuneError && size == 1 {
			if c = charmap.Windows1252.DecodeByte(chunk[i]); !r.warned && !r.complain(chunk[:i], chunk[i]) {
				return
			}
		}
		r.repaired = utf8.AppendRune(r.repaired, c)
		i += size
	}
}

// complain reports the first byte that is not UTF-8, and whether to go on.
func (r *repairer) complain(before []byte, c byte) bool {
	r.warned = true
	err := &syntax.Error{
		File: r.opts.File, Line: r.line + bytes.Count(before, []byte{'\n'}),
		Cause: fmt.Sprintf("the byte 0x%X is not UTF-8", c),
	}
	if r.opts.Strict {
		r.err = err
		return false
	}
	if err.Cause += "; such bytes are read as Windows-1252"; r.opts.Warn != nil {
		r.opts.Warn(err)
	}
	return true
}
