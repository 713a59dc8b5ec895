package xmlscan

import (
	"bytes"
	"html"
	"strconv"
	"unicode/utf8"

	"github.com/iliads/iliads/internal/syntax"
)

const (
	// freeExpansion is how many bytes entities may add, however small the document.
	freeExpansion = 1 << 20
	// maxEntityDepth bounds entities defined in terms of one another, and so ends cycles.
	maxEntityDepth = 64
	// maxReference is the longest reference, so that a bare & is recognised quickly.
	maxReference = 256
)

// entities holds the general entities of the internal DTD subset.
type entities struct {
	declared map[string]*entity
	// grown counts the bytes that entities have stood for.
	grown int64
	depth int
}

type entity struct {
	text               []byte
	external, expanded bool
}

func (s *Scanner) scanDoctype(b []byte) (Kind, int, error) {
	s.declared = map[string]*entity{}
	inSubset := false
	for i := 2; i < len(b); {
		length := 1
		switch rest := b[i:]; {
		case rest[0] == '>' && !inSubset:
			return skipped, i + 1, nil
		case rest[0] == '[' || rest[0] == ']':
			inSubset = rest[0] == '['
		case rest[0] == '"' || rest[0] == '\'':
			_, length, _ = skipTo(rest, 1, string(rest[:1]))
		case bytes.HasPrefix(rest, []byte("<!--")):
			_, length, _ = skipTo(rest, 4, "-->")
		case bytes.HasPrefix(rest, []byte("<?")):
			_, length, _ = skipTo(rest, 2, "?>")
		case bytes.HasPrefix(rest, []byte("<!ENTITY")):
			s.declare(rest[len("<!ENTITY"):])
		}
		if length == 0 {
			break
		}
		i += length
	}
	return cut, 0, nil
}

// declare records the entity whose name starts b. The first declaration holds.
func (s *Scanner) declare(b []byte) {
	from := skipSpace(b, 0)
	end := nameEnd(b, from)
	name, value := string(b[from:end]), b[skipSpace(b, end):]
	if len(value) == 0 || s.declared[name] != nil {
		return
	}
	if value[0] != '"' && value[0] != '\'' {
		s.declared[name] = &entity{external: true}
		return
	}
	text, _, _ := bytes.Cut(value[1:], value[:1])
	s.declared[name] = &entity{text: bytes.Clone(text)}
}

// expand appends text with its references replaced and its line ends normalised.
func (s *Scanner) expand(out, text []byte, inAttribute bool) (_ []byte, err error) {
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c > '&':
			out = append(out, c)
		case c == '&':
			var length int
			if out, length, err = s.reference(out, text[i:min(len(text), i+maxReference)]); err != nil {
				return nil, err
			}
			i += length - 1
		case c == '\r' && i+1 < len(text) && text[i+1] == '\n':
		case inAttribute && syntax.IsSpace(c):
			out = append(out, ' ')
		case c == '\r':
			out = append(out, '\n')
		default:
			out = append(out, c)
		}
	}
	return out, nil
}

// reference appends what the reference at the start of b stands for.
func (s *Scanner) reference(out, b []byte) (_ []byte, length int, err error) {
	end := bytes.IndexByte(b, ';')
	if end < 2 || nameEnd(b, 1) < end || bytes.IndexByte(b[1:end], '&') >= 0 {
		return append(out, '&'), 1, s.Tolerate("an & that starts no reference")
	}
	name := b[1:end]
	if c, ok := character(name); ok {
		return utf8.AppendRune(out, c), end + 1, nil
	}
	if e := s.declared[string(name)]; e != nil {
		err = s.resolve(name, e)
		return append(out, e.text...), end + 1, err
	}
	if text := html.UnescapeString(string(b[:end+1])); name[0] != '#' && text[len(text)-1] != ';' {
		return append(out, text...), end + 1, s.Tolerate("&%s; is an entity of HTML, not of XML", name)
	}
	return nil, 0, s.Errorf("&%s; is not a character or a declared entity", name)
}

func character(name []byte) (rune, bool) {
	switch string(name) {
	case "amp":
		return '&', true
	case "lt":
		return '<', true
	case "gt":
		return '>', true
	case "quot":
		return '"', true
	case "apos":
		return '\'', true
	}
	if name[0] != '#' {
		return 0, false
	}
	digits, base := name[1:], 10
	if len(digits) > 0 && digits[0]|0x20 == 'x' {
		digits, base = digits[1:], 16
	}
	code, err := strconv.ParseUint(string(digits), base, 21)
	return rune(code), err == nil && code <= utf8.MaxRune
}

// resolve expands an entity's own text, once, and charges for one more use of it.
func (s *Scanner) resolve(name []byte, e *entity) error {
	switch {
	case e.external:
		return s.Errorf("&%s; is an external entity, and those are never read", name)
	case s.depth == maxEntityDepth:
		return s.Errorf("the entity &%s; refers to itself, or is nested deeper than the limit of %d", name, maxEntityDepth)
	case !e.expanded && bytes.IndexByte(e.text, '<') >= 0:
		return s.Errorf("the entity &%s; holds markup; only entities of text are read", name)
	case !e.expanded:
		s.depth++
		text, err := s.expand(nil, e.text, false)
		if s.depth--; err != nil {
			return err
		}
		e.text, e.expanded = text, true
	}
	if s.grown += int64(len(e.text)); s.grown > freeExpansion+int64(s.limits.Expansion)*s.w.Size() {
		return s.Errorf("entities expand the document past the limit of %d times its size", s.limits.Expansion)
	}
	return nil
}
