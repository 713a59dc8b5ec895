// Package xmlscan is a streaming XML tokenizer with namespaces and internal DTD
// entities. It exists because encoding/xml reads no DTD and allocates for every
// token. It never reads an external entity.
package xmlscan

import (
	"bytes"
	"context"
	"io"

	"github.com/iliads/iliads/internal/syntax"
)

// NamespaceXML is the namespace of xml:lang and xml:base.
const NamespaceXML = "http://www.w3.org/XML/1998/namespace"

// Kind is the sort of a token. Comments and processing instructions are skipped.
type Kind uint8

// The kinds of token. An empty element gives a Start and an End.
const (
	EOF Kind = iota
	Start
	End
	Text

	// skipped is a token of no interest, and cut one that runs off the window.
	skipped
	cut
)

// Name is an expanded name.
type Name struct{ Space, Local string }

// Tag is the name of an element or an attribute.
type Tag struct {
	Name
	// Raw is the name as written, with its prefix.
	Raw string
	// ID numbers the distinct Names of a document from 0, to index a cache.
	ID int
}

// Attr is an attribute other than a namespace declaration.
type Attr struct {
	Tag
	Value []byte
}

// Scanner reads one document. Its bytes are valid until the next call of Next.
type Scanner struct {
	// Tag is the name of a Start or an End, and Attrs are those of a Start.
	Tag
	Attrs []Attr
	// Text is character data. One run of it may come as several tokens.
	Text []byte
	// OnPrefix, if set, hears of each namespace declaration.
	OnPrefix func(prefix, iri string)

	w      *syntax.Window
	limits syntax.Limits
	// start is where the current token begins in the window.
	start   int
	open    []element
	closing bool // the last Start was an empty element
	rooted  bool
	scratch []byte
	written []attribute
	namespaces
	entities
}

// element is an open element, with the number of bindings in force outside it.
type element struct {
	Tag
	bindings int
}

// New returns a Scanner of UTF-8 input.
func New(ctx context.Context, r io.Reader, opts syntax.Options) *Scanner {
	opts.Limits = opts.Limits.OrDefault()
	return &Scanner{w: syntax.NewWindow(ctx, r, opts), limits: opts.Limits, namespaces: newNamespaces()}
}

// AtRoot returns a Scanner at the first element of a document that starts with head,
// and whether there is one.
func AtRoot(head []byte) (*Scanner, bool) {
	s := New(context.Background(), bytes.NewReader(head), syntax.Options{})
	kind, err := s.Next()
	return s, err == nil && kind == Start
}

// Depth returns the number of open elements.
func (s *Scanner) Depth() int { return len(s.open) }

// Position returns the line and column at which the current token starts.
func (s *Scanner) Position() (line, column int) { return s.w.Position(s.start) }

// Errorf returns an error at the current token.
func (s *Scanner) Errorf(format string, args ...any) error {
	return s.w.Errorf(s.start, format, args...)
}

// Tolerate is Errorf if the options are strict, and otherwise warns and returns nil.
func (s *Scanner) Tolerate(format string, args ...any) error {
	return s.w.Tolerate(s.start, format, args...)
}

// CheckLength returns an error if a text that was gathered from several tokens is
// past the limit for one.
func (s *Scanner) CheckLength(text []byte) error {
	if len(text) > s.limits.Token {
		return s.w.TooLong()
	}
	return nil
}

// Attr returns the value of an attribute of the current Start.
func (s *Scanner) Attr(space, local string) (string, bool) {
	for i := range s.Attrs {
		if a := &s.Attrs[i]; a.Local == local && a.Space == space {
			return string(a.Value), true
		}
	}
	return "", false
}

// Next reads the next token.
func (s *Scanner) Next() (Kind, error) {
	if s.closing {
		s.closing = false
		return s.close(), nil
	}
	for {
		s.start = s.w.Pos
		kind, length, err := s.scan(s.w.Buf[s.start:])
		switch {
		case err != nil:
			return EOF, err
		case length > s.limits.Token:
			return EOF, s.w.TooLong()
		case kind != cut:
			if s.w.Pos += length; kind != skipped {
				return kind, nil
			}
		case !s.w.More():
			return EOF, s.finish()
		}
	}
}

// NextTag is Next without the white space that comes before a tag.
func (s *Scanner) NextTag() (Kind, error) {
	if !s.closing {
		buf, i := s.w.Buf, s.w.Pos
		for i < len(buf) && syntax.IsSpace(buf[i]) {
			i++
		}
		s.w.Pos = i
	}
	for {
		if kind, err := s.Next(); kind != Text || !IsBlank(s.Text) {
			return kind, err
		}
	}
}

// IsBlank reports whether text is all white space.
func IsBlank(text []byte) bool { return skipSpace(text, 0) == len(text) }

func skipSpace(b []byte, i int) int {
	for i < len(b) && syntax.IsSpace(b[i]) {
		i++
	}
	return i
}

// finish checks that the input did not end too early.
func (s *Scanner) finish() error {
	s.start = len(s.w.Buf)
	switch rest := s.w.Buf[s.w.Pos:]; {
	case s.w.Err != nil:
		return s.w.Err
	case len(s.open) > 0:
		return s.Errorf("the file ends inside <%s>: it is truncated", s.open[len(s.open)-1].Raw)
	case !s.rooted:
		return s.Errorf("the file ends before its first element")
	case !IsBlank(rest):
		return s.Tolerate("text after the last element")
	}
	return nil
}

// scan reads the token at the start of b, and returns its length.
func (s *Scanner) scan(b []byte) (Kind, int, error) {
	switch {
	case len(b) < 2:
		return cut, 0, nil
	case b[0] != '<':
		return s.scanText(b)
	case b[1] == '/':
		return s.scanEnd(b)
	case b[1] == '?':
		return skipTo(b, 2, "?>")
	case b[1] != '!':
		return s.scanStart(b)
	case bytes.HasPrefix(b, []byte("<!--")):
		return skipTo(b, 4, "-->")
	case len(b) < len("<![CDATA["):
		return cut, 0, nil
	case bytes.HasPrefix(b, []byte("<![CDATA[")) && len(s.open) > 0:
		return s.scanCDATA(b)
	case bytes.EqualFold(b[:9], []byte("<!DOCTYPE")) && !s.rooted:
		return s.scanDoctype(b)
	}
	return EOF, 0, s.Errorf("malformed markup %q", b[:9])
}

func skipTo(b []byte, from int, end string) (Kind, int, error) {
	if i := bytes.Index(b[from:], []byte(end)); i >= 0 {
		return skipped, from + i + len(end), nil
	}
	return cut, 0, nil
}

func (s *Scanner) scanText(b []byte) (kind Kind, length int, err error) {
	if length = bytes.IndexByte(b, '<'); length < 0 {
		return cut, 0, nil
	}
	if len(s.open) == 0 {
		if !IsBlank(b[:length]) {
			s.start += skipSpace(b, 0)
			return EOF, 0, s.Errorf("text outside the root element")
		}
		return skipped, length, nil
	}
	if s.Text = b[:length]; bytes.IndexByte(s.Text, '&') >= 0 || bytes.IndexByte(s.Text, '\r') >= 0 {
		s.scratch, err = s.expand(s.scratch[:0], s.Text, false)
		s.Text = s.scratch
	}
	return Text, length, err
}

func (s *Scanner) scanCDATA(b []byte) (Kind, int, error) {
	const open, end = "<![CDATA[", "]]>"
	kind, length, _ := skipTo(b, len(open), end)
	if kind == cut {
		return cut, 0, nil
	}
	s.Text = bytes.ReplaceAll(b[len(open):length-len(end)], []byte("\r\n"), []byte("\n"))
	return Text, length, nil
}
