package turtle

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/iliads/iliads/internal/syntax"
)

// token is the sort of a token; punctuation is its own character.
type token byte

const (
	tokenEOF      token = iota
	tokenIRI            // <text>
	tokenPrefixed       // text[:colon] is the prefix
	tokenBlank          // _:text
	tokenString
	tokenAt // a language tag or a directive
	tokenWord
	tokenInteger
	tokenDecimal
	tokenDouble
	tokenCarets
)

// lookahead is how far past a token's end its scanning may have looked.
const lookahead = 16

// lexer holds the current token. Its text is valid until the next call of next.
type lexer struct {
	*syntax.Window
	limit int
	ended bool
	token token
	text  []byte
	start int
	colon int
	// plain says that a string was in double quotes, as N-Triples demands.
	plain bool
	// newLine says that a line ended before the token.
	newLine bool
	// fault is why the token is malformed; quirk, how it breaks only the letter of the grammar.
	fault, quirk string
	scratch      []byte
}

func (l *lexer) next() error {
	l.newLine = false
	for {
		b := l.Buf
		for l.Pos < len(b) && syntax.IsSpace(b[l.Pos]) {
			l.newLine = l.newLine || b[l.Pos] == '\n' || b[l.Pos] == '\r'
			l.Pos++
		}
		l.fault, l.quirk = "", ""
		length := l.scan(b[l.Pos:])
		if l.Pos+length+lookahead > len(b) && !l.ended {
			if l.ended = !l.More(); l.Err != nil {
				return l.Err
			}
			continue
		}
		if length > l.limit {
			return l.TooLong()
		}
		l.start = l.Pos
		l.Pos += length
		switch {
		case l.fault != "":
			return l.Errorf(l.start, "%s", l.fault)
		case l.quirk != "":
			return l.Tolerate(l.start, "%s", l.quirk)
		case l.token != '#':
			return nil
		}
	}
}

// scan reads the token at the start of b and returns its length; after a fault, how
// far it got.
func (l *lexer) scan(b []byte) int {
	if len(b) == 0 {
		l.token = tokenEOF
		return 0
	}
	switch c := b[0]; {
	case c == '<':
		return l.scanIRI(b)
	case c == '"' || c == '\'':
		return l.scanString(b)
	case c == '#':
		l.token = '#'
		if end := bytes.IndexAny(b, "\r\n"); end >= 0 {
			return end
		}
		return len(b)
	case c == '@':
		return l.scanAt(b)
	case isDigit(c) || c == '+' || c == '-' || c == '.' && isDigit(at(b, 1)):
		return l.scanNumber(b)
	case c == '^' && at(b, 1) == '^':
		l.token, l.text = tokenCarets, b[:2]
		return 2
	case strings.IndexByte(".;,[](){}", c) >= 0:
		l.token, l.text = token(c), b[:1]
		return 1
	}
	return l.scanName(b)
}

// at returns b[i], or 0 past the end.
func at(b []byte, i int) byte {
	if i < len(b) {
		return b[i]
	}
	return 0
}

func isDigit(c byte) bool  { return c >= '0' && c <= '9' }
func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }
func isHex(c byte) bool    { return isDigit(c) || c|0x20 >= 'a' && c|0x20 <= 'f' }

// illegalInIRI reports whether an IRI must not hold c, even through an escape.
func illegalInIRI(c byte) bool {
	const low, high uint64 = 1<<'!' - 1 | 1<<'"' | 1<<'<' | 1<<'>', 1<<('\\'-64) | 1<<('^'-64) | 1<<('`'-64) | 7<<('{'-64)
	return c < 64 && low>>c&1 != 0 || c >= 64 && high>>(c-64)&1 != 0
}

func (l *lexer) scanIRI(b []byte) int {
	end := 1
	for end < len(b) && !illegalInIRI(b[end]) {
		end++
	}
	if l.token, l.text = tokenIRI, b[1:end]; at(b, end) == '>' {
		return end + 1
	}
	for end < len(b) && b[end] != '>' && b[end] != '<' && b[end] != '\n' {
		end++
	}
	if at(b, end) != '>' {
		l.fault = "an IRI lacks its closing >"
		return end
	}
	l.unescape(b[1:end], false)
	for _, c := range l.text {
		if illegalInIRI(c) {
			l.quirk = fmt.Sprintf("the IRI %.200q holds the character %q", l.text, c)
			break
		}
	}
	return end + 1
}

func (l *lexer) scanString(b []byte) int {
	quote := b[:1]
	if at(b, 1) == b[0] && at(b, 2) == b[0] {
		quote = b[:3]
	}
	l.token, l.plain = tokenString, string(quote) == `"`
	escaped := false
	for i := len(quote); i < len(b); i++ {
		switch c := b[i]; {
		case c == '\\':
			escaped = true
			i++
		case c > '\'':
		case c == b[0] && bytes.HasPrefix(b[i:], quote):
			if l.text = b[len(quote):i]; escaped {
				l.unescape(l.text, true)
			}
			return i + len(quote)
		case (c == '\n' || c == '\r') && len(quote) == 1:
			l.fault = "a string lacks its closing quote on this line"
			return i
		}
	}
	l.fault = "the file ends inside a string: it is truncated"
	return len(b)
}

// unescape sets the token's text. An unknown escape stays as it is written.
func (l *lexer) unescape(b []byte, inString bool) {
	out := l.scratch[:0]
	for i := 0; i < len(b); i++ {
		if b[i] != '\\' {
			out = append(out, b[i])
		} else if r, length := escape(b[i:], inString); length > 0 {
			out = utf8.AppendRune(out, r)
			i += length - 1
		} else {
			out = append(out, '\\')
			l.quirk = fmt.Sprintf("%q does not start a legal escape", b[i:min(i+6, len(b))])
		}
	}
	l.scratch, l.text = out, out
}

// escape returns the character that the escape at the start of b stands for, and
// its length, or 0.
func escape(b []byte, inString bool) (rune, int) {
	length := len(`\u0000`)
	switch at(b, 1) {
	case 'u':
	case 'U':
		length = len(`\U00000000`)
	default:
		if i := strings.IndexByte(`tbnrf"'\`, at(b, 1)); i >= 0 && inString {
			return rune("\t\b\n\r\f\"'\\"[i]), 2
		}
		return 0, 0
	}
	if len(b) < length {
		return 0, 0
	}
	code, err := strconv.ParseUint(string(b[2:length]), 16, 31)
	if err != nil || !utf8.ValidRune(rune(code)) {
		return 0, 0
	}
	return rune(code), length
}

func (l *lexer) scanAt(b []byte) int {
	end := 1
	for isLetter(at(b, end)) {
		end++
	}
	if end == 1 {
		l.fault = "@ must start a language tag or a directive"
	}
	for (at(b, end) == '-' || at(b, end) == '_') && (isLetter(at(b, end+1)) || isDigit(at(b, end+1))) {
		if b[end] == '_' {
			l.quirk = "a language tag holds an underscore"
		}
		end++
		for isLetter(at(b, end)) || isDigit(at(b, end)) {
			end++
		}
	}
	l.token, l.text = tokenAt, b[1:end]
	return end
}

func (l *lexer) scanNumber(b []byte) int {
	digits := func(i int) int {
		for isDigit(at(b, i)) {
			i++
		}
		return i
	}
	exponent := func(i int) int {
		from := i + 1
		if at(b, from) == '+' || at(b, from) == '-' {
			from++
		}
		if at(b, i)|0x20 != 'e' || !isDigit(at(b, from)) {
			return i
		}
		return digits(from)
	}
	from := 0
	if b[0] == '+' || b[0] == '-' {
		from = 1
	}
	end := digits(from)
	l.token = tokenInteger
	if at(b, end) == '.' && (isDigit(at(b, end+1)) || end > from && exponent(end+1) > end+1) {
		l.token, end = tokenDecimal, digits(end+1)
	}
	if end == from {
		l.fault = "a sign without a number"
	}
	if exponent(end) > end {
		l.token, end = tokenDouble, exponent(end)
	}
	l.text = b[:end]
	return end
}
