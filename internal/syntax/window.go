package syntax

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"
)

const windowSize = 64 << 10

// Window is the part of a stream that a tokenizer has in view. A tokenizer scans
// Buf from Pos; when a token runs off the end, it calls More and scans it again.
type Window struct {
	Buf []byte
	Pos int
	// Err is why More failed, unless the stream simply ended.
	Err error

	ctx   context.Context //nolint:containedctx // a Window lives within one call
	r     io.Reader
	opts  Options
	ended bool
	read  int64
	// line and column are those of Buf[counted], from 0.
	counted, line, column int
}

// NewWindow returns an empty window on r.
func NewWindow(ctx context.Context, r io.Reader, opts Options) *Window {
	return &Window{ctx: ctx, r: r, opts: opts, Buf: make([]byte, 0, windowSize)}
}

// Size returns the number of bytes read so far.
func (w *Window) Size() int64 { return w.read }

// More drops what lies before Pos and reads on. It reports whether anything was added.
func (w *Window) More() bool {
	if w.ended || w.Err != nil {
		return false
	}
	rest := w.Buf[w.Pos:]
	if len(rest) > w.opts.Limits.Token {
		w.Err = w.TooLong()
		return false
	}
	if w.Err = w.ctx.Err(); w.Err != nil {
		return false
	}
	w.Position(w.Pos)
	if 2*len(rest) > cap(w.Buf) {
		w.Buf = make([]byte, 0, 2*cap(w.Buf))
	}
	w.Buf, w.Pos, w.counted = append(w.Buf[:0], rest...), 0, 0
	n, err := w.fill(w.Buf[len(rest):cap(w.Buf)])
	w.Buf = w.Buf[:len(rest)+n]
	w.read += int64(n)
	if w.ended = errors.Is(err, io.EOF); !w.ended {
		w.Err = err
	}
	return n > 0 && w.Err == nil
}

// fill is io.ReadFull, but keeps the end of the stream apart from a truncated archive.
func (w *Window) fill(buf []byte) (n int, err error) {
	for n < len(buf) && err == nil {
		var more int
		more, err = w.r.Read(buf[n:])
		n += more
	}
	return n, err
}

// Position returns the line and column of Buf[at], from 1. It cannot go back: an
// offset before the last one asked about gets that one's answer.
func (w *Window) Position(at int) (line, column int) {
	if at = min(at, len(w.Buf)); at > w.counted {
		passed := w.Buf[w.counted:at]
		if last := bytes.LastIndexByte(passed, '\n'); last >= 0 {
			w.line += bytes.Count(passed, []byte{'\n'})
			w.column, passed = 0, passed[last+1:]
		}
		w.column += utf8.RuneCount(passed)
		w.counted = at
	}
	return w.line + 1, w.column + 1
}

// Errorf returns an error at Buf[at].
func (w *Window) Errorf(at int, format string, args ...any) *Error {
	line, column := w.Position(at)
	return &Error{File: w.opts.File, Line: line, Column: column, Cause: fmt.Sprintf(format, args...)}
}

// TooLong returns the error for a token at Pos that is past the limit.
func (w *Window) TooLong() error {
	return w.Errorf(w.Pos, "a name, literal or comment is longer than the limit of %d bytes", w.opts.Limits.Token)
}

// Tolerate reports a breach of the specification at Buf[at]: as an error if the
// options are strict, and otherwise as a warning.
func (w *Window) Tolerate(at int, format string, args ...any) error {
	err := w.Errorf(at, format, args...)
	if w.opts.Strict {
		return err
	}
	if w.opts.Warn != nil {
		w.opts.Warn(err)
	}
	return nil
}
