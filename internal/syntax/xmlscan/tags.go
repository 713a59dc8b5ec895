package xmlscan

import (
	"bytes"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/syntax"
)

// maxAttributes bounds the attributes of one element, which are compared pairwise.
const maxAttributes = 10_000

// attribute is an attribute as written.
type attribute struct{ name, value []byte }

// nameEnd returns the end of the name that starts at b[i].
func nameEnd(b []byte, i int) int {
	const delimiters uint64 = 1<<'>' | 1<<'/' | 1<<'=' | 1<<'<' | 1<<'"' | 1<<'\'' | (1<<('!') - 1)
	for i < len(b) && (b[i] >= 64 || delimiters>>b[i]&1 == 0) {
		i++
	}
	return i
}

func (s *Scanner) scanEnd(b []byte) (Kind, int, error) {
	end := bytes.IndexByte(b, '>')
	if end < 0 {
		return cut, 0, nil
	}
	name := b[2:end]
	for len(name) > 0 && syntax.IsSpace(name[len(name)-1]) {
		name = name[:len(name)-1]
	}
	if len(s.open) == 0 {
		return EOF, 0, s.Errorf("</%.80s> closes no element", name)
	}
	if expected := s.open[len(s.open)-1].Raw; string(name) != expected {
		return EOF, 0, s.Errorf("<%s> is closed by </%.80s>", expected, name)
	}
	return s.close(), end + 1, nil
}

func (s *Scanner) close() Kind {
	last := &s.open[len(s.open)-1]
	s.Tag = last.Tag
	s.unbind(last.bindings)
	s.open = s.open[:len(s.open)-1]
	return End
}

func (s *Scanner) scanStart(b []byte) (Kind, int, error) {
	i := nameEnd(b, 1)
	name := b[1:i]
	s.written = s.written[:0]
	for {
		switch i = skipSpace(b, i); {
		case i == len(b), b[i] == '/' && i+1 == len(b):
			return cut, 0, nil
		case b[i] == '>':
			return Start, i + 1, s.enter(name)
		case b[i] == '/' && b[i+1] == '>':
			s.closing = true
			return Start, i + 2, s.enter(name)
		}
		var err error
		if i, err = s.scanAttribute(b, i); err != nil {
			return EOF, 0, err
		}
	}
}

// scanAttribute returns the end of the attribute at b[from], or len(b) if it is cut.
func (s *Scanner) scanAttribute(b []byte, from int) (int, error) {
	end := nameEnd(b, from)
	equals := skipSpace(b, end)
	quote := skipSpace(b, equals+1)
	switch {
	case quote >= len(b):
		return len(b), nil
	case end == from || b[equals] != '=' || b[quote] != '"' && b[quote] != '\'':
		return 0, s.w.Errorf(s.start+from, `malformed tag: expected name="value" or ">", found %q`, b[from:min(quote+1, from+40)])
	case len(s.written) == maxAttributes:
		return 0, s.Errorf("an element has more than the limit of %d attributes", maxAttributes)
	}
	length := bytes.IndexByte(b[quote+1:], b[quote])
	if length < 0 {
		return len(b), nil
	}
	s.written = append(s.written, attribute{b[from:end], b[quote+1 : quote+1+length]})
	return quote + length + 2, nil
}

// enter opens an element whose attributes are in s.written.
func (s *Scanner) enter(name []byte) error {
	switch {
	case len(s.open) >= s.limits.Nesting:
		return s.Errorf("elements are nested deeper than the limit of %d", s.limits.Nesting)
	case s.rooted && len(s.open) == 0:
		return s.Errorf("a second root element, <%.80s>", name)
	}
	s.rooted = true
	outer := len(s.bindings)
	if err := s.readValues(); err != nil {
		return err
	}
	tag, err := s.tag(name, false)
	if err != nil {
		return err
	}
	s.Tag, s.Attrs = *tag, s.Attrs[:0]
	s.open = append(s.open, element{s.Tag, outer})
	for _, a := range s.written {
		if a.name == nil {
			continue
		}
		if tag, err = s.tag(a.name, true); err != nil {
			return err
		}
		if slices.ContainsFunc(s.Attrs, func(other Attr) bool { return other.ID == tag.ID }) {
			return s.Errorf("the attribute %s is repeated", tag.Raw)
		}
		s.Attrs = append(s.Attrs, Attr{*tag, a.value})
	}
	return nil
}

// readValues expands the attributes' values, and takes the namespace declarations
// from among them.
func (s *Scanner) readValues() (err error) {
	s.scratch = s.scratch[:0]
	for i := range s.written {
		a := &s.written[i]
		if needsExpansion(a.value) {
			from := len(s.scratch)
			if s.scratch, err = s.expand(s.scratch, a.value, true); err != nil {
				return err
			}
			a.value = s.scratch[from:]
		}
		if rest, ok := bytes.CutPrefix(a.name, []byte("xmlns")); ok && (len(rest) == 0 || rest[0] == ':') {
			prefix, iri := strings.TrimPrefix(string(rest), ":"), string(a.value)
			s.bind(prefix, iri)
			if a.name = nil; s.OnPrefix != nil {
				s.OnPrefix(prefix, iri)
			}
		}
	}
	return nil
}

func needsExpansion(value []byte) bool {
	for _, c := range value {
		if c <= '&' && (c == '&' || c < ' ') {
			return true
		}
	}
	return false
}
