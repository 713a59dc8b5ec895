// Package scan is the byte source of the readers of text syntaxes. It streams,
// counts lines, and enforces the limits on nesting and token length.
//
// The first fault sticks: from then on the input looks empty, so a parser unwinds
// through its ordinary end-of-input paths and asks for [Scanner.Err] once.
package scan

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/iliads/iliads/internal/syntax"
)

// EOF is what Peek returns at the end of the input and after a fault.
const EOF = -1

const (
	bufferSize = 64 << 10
	// quotedLength is how much of the input a message repeats.
	quotedLength = 60
)

// Position is a place in the input.
type Position struct{ Line, Column int }

// Scanner reads bytes with lookahead. Slices that it returns are valid until its
// next call.
type Scanner struct {
	ctx   context.Context
	r     io.Reader
	opts  syntax.Options
	store []byte
	rest  []byte // the unread part of store
	at    Position
	depth int
	ended bool
	err   error
}

// New returns a Scanner at the start of r.
func New(ctx context.Context, r io.Reader, opts syntax.Options) *Scanner {
	return &Scanner{ctx: ctx, r: r, opts: opts, store: make([]byte, bufferSize), at: Position{1, 1}}
}

// OfHead returns a Scanner for recognising a syntax by the start of a document.
func OfHead(head []byte) *Scanner {
	return &Scanner{opts: syntax.Options{Limits: syntax.DefaultLimits()}, rest: head, at: Position{1, 1}, ended: true}
}

// fill reads more input, and reports whether there was any.
func (s *Scanner) fill() bool {
	if s.ended {
		return false
	}
	if err := s.ctx.Err(); err != nil {
		s.stop(err)
		return false
	}
	kept := len(s.rest)
	if kept == len(s.store) {
		s.store = slices.Grow(s.store, kept)[:2*kept]
	}
	if kept > 0 && &s.rest[0] != &s.store[0] {
		copy(s.store, s.rest)
	}
	n, err := io.ReadAtLeast(s.r, s.store[kept:min(len(s.store), kept+bufferSize)], 1)
	s.rest = s.store[:kept+n]
	if err != nil && !errors.Is(err, io.EOF) {
		s.stop(err)
		return false
	}
	s.ended = n == 0
	return n > 0
}

// Peek returns the next byte, or EOF.
func (s *Scanner) Peek() int { return s.PeekAt(0) }

// PeekAt returns the byte that is n after the next one, or EOF.
func (s *Scanner) PeekAt(n int) int {
	for n >= len(s.rest) {
		if !s.fill() {
			return EOF
		}
	}
	return int(s.rest[n])
}

// Sees reports whether the input goes on with text, in either case.
func (s *Scanner) Sees(text string) bool {
	return s.PeekAt(len(text)-1) != EOF && strings.EqualFold(string(s.rest[:len(text)]), text)
}

// Accept consumes text if the input goes on with it.
func (s *Scanner) Accept(text string) bool {
	if !s.Sees(text) {
		return false
	}
	s.Skip(len(text))
	return true
}

// Skip consumes n bytes that have been peeked at, and returns them.
func (s *Scanner) Skip(n int) []byte {
	n = min(n, len(s.rest))
	taken := s.rest[:n]
	s.rest = s.rest[n:]
	for _, c := range taken {
		if c == '\n' {
			s.at = Position{s.at.Line + 1, 1}
		} else if utf8.RuneStart(c) {
			s.at.Column++
		}
	}
	return taken
}

// Until consumes and returns the bytes before the first of the stops, or the end.
func (s *Scanner) Until(stops *Set) []byte {
	n := stops.index(s.rest)
	for n == len(s.rest) && s.Fits(n) && s.fill() {
		n += stops.index(s.rest[n:])
	}
	if !s.Fits(n) {
		return nil
	}
	return s.Skip(n)
}

// SkipUntil is Until for bytes that are not wanted, and so may be of any length.
func (s *Scanner) SkipUntil(stops *Set) {
	for s.Skip(stops.index(s.rest)); len(s.rest) == 0 && s.fill(); {
		s.Skip(stops.index(s.rest))
	}
}

// SkipPast consumes everything up to and including end, and reports whether it was found.
func (s *Scanner) SkipPast(end string) bool {
	for {
		if i := bytes.Index(s.rest, []byte(end)); i >= 0 {
			s.Skip(i + len(end))
			return true
		}
		s.Skip(max(0, len(s.rest)-len(end)))
		if !s.fill() {
			s.Skip(len(s.rest))
			return false
		}
	}
}

// Fits reports whether a token of n bytes is within the limit, and fails if not.
func (s *Scanner) Fits(n int) bool {
	if n > s.opts.Limits.Token {
		s.Failf(s.at, "a token is longer than the limit of %d bytes", s.opts.Limits.Token)
	}
	return s.err == nil
}

// CheckWord fails at a bare word that holds a character which cannot be seen, such
// as the no-break spaces in text copied from a web page.
func (s *Scanner) CheckWord(at Position, word string) {
	for _, r := range word {
		if r < ' ' || r >= utf8.RuneSelf && unicode.IsSpace(r) {
			s.Failf(at, "%s holds the invisible character %U; put a plain space in its place", Quote(word), r)
			return
		}
	}
}

// Enter goes one level deeper, and fails past the limit. Each call needs a Leave.
func (s *Scanner) Enter() bool {
	if s.depth++; s.depth > s.opts.Limits.Nesting {
		s.Failf(s.at, "nesting is deeper than the limit of %d levels", s.opts.Limits.Nesting)
	}
	return s.err == nil
}

// Leave undoes Enter.
func (s *Scanner) Leave() { s.depth-- }

// Position returns the place of the next byte.
func (s *Scanner) Position() Position { return s.at }

// Err returns the first fault.
func (s *Scanner) Err() error { return s.err }

// Failf records a fault, unless there is one already.
func (s *Scanner) Failf(at Position, format string, args ...any) {
	s.stop(s.errorAt(at, format, args))
}

// Warnf reports something that was tolerated. In strict mode it is a fault.
func (s *Scanner) Warnf(at Position, format string, args ...any) {
	if s.opts.Strict {
		s.Failf(at, format, args...)
	} else if s.opts.Warn != nil && s.err == nil {
		s.opts.Warn(s.errorAt(at, format, args))
	}
}

func (s *Scanner) errorAt(at Position, format string, args []any) *syntax.Error {
	return &syntax.Error{File: s.opts.File, Line: at.Line, Column: at.Column, Cause: fmt.Sprintf(format, args...)}
}

func (s *Scanner) stop(err error) {
	if s.err == nil {
		s.err, s.rest, s.ended = err, nil, true
	}
}

// Quote returns the start of a piece of input in a form that is safe in a message.
func Quote(text string) string {
	if len(text) > quotedLength {
		text = strings.ToValidUTF8(text[:quotedLength], "") + "…"
	}
	return fmt.Sprintf("%q", text)
}

// Set is a set of bytes.
type Set [256]bool

// Of returns the set of the bytes in members.
func Of(members string) *Set {
	var set Set
	for i := range len(members) {
		set[members[i]] = true
	}
	return &set
}

// AllBut returns the set of the bytes that are not in members.
func AllBut(members string) *Set {
	set := Of(members)
	for i := range set {
		set[i] = !set[i]
	}
	return set
}

// index returns the place of the first member in text, or else its length.
func (set *Set) index(text []byte) int {
	for i, c := range text {
		if set[c] {
			return i
		}
	}
	return len(text)
}
