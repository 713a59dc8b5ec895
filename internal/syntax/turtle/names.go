package turtle

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/iliads/iliads/internal/syntax"
)

// scanName reads a prefixed name, a blank node's label or a bare word.
func (l *lexer) scanName(b []byte) int {
	if b[0] == '_' && at(b, 1) == ':' {
		end, seen := nameEnd(b, 2, false)
		if l.token, l.text = tokenBlank, b[2:end]; end == 2 {
			l.fault = "a blank node lacks its label"
		}
		return l.reach(b, end, seen)
	}
	end, seen := nameEnd(b, 0, false)
	switch {
	case b[0] == '_' || end == 0 && b[0] != ':':
		r, _ := utf8.DecodeRune(b)
		l.fault = fmt.Sprintf("unexpected character %q", r)
		return 0
	case at(b, end) != ':':
		l.token, l.text = tokenWord, b[:end]
		return l.reach(b, end, seen)
	}
	l.colon = end
	end, seen = nameEnd(b, end+1, true)
	if l.token, l.text = tokenPrefixed, b[:end]; bytes.IndexByte(l.text, '\\') >= 0 {
		l.text = bytes.ReplaceAll(l.text, []byte{'\\'}, nil)
	}
	return l.reach(b, end, seen)
}

// reach returns the end of a name, unless so many dots follow it that the window
// may have cut its rest.
func (l *lexer) reach(b []byte, end, seen int) int {
	if seen+lookahead > len(b) && !l.ended {
		return len(b)
	}
	return end
}

// nameEnd returns the end of the name at b[from], and how far it looked. A name
// does not end in a dot. The local part of a prefixed name may hold colons and escapes.
func nameEnd(b []byte, from int, local bool) (end, seen int) {
	end, seen = from, from
	for seen < len(b) {
		r, size := rune(b[seen]), 1
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRune(b[seen:])
		}
		switch {
		case syntax.IsNameStart(r), isDigit(b[seen]), seen > from && syntax.IsNamePart(r), local && r == ':':
		case local && r == '%' && isHex(at(b, seen+1)) && isHex(at(b, seen+2)):
			size = 3
		case local && r == '\\' && strings.IndexByte("_~.-!$&'()*+,;=/?#@%", at(b, seen+1)) >= 0:
			size = 2
		default:
			return end, seen
		}
		if seen += size; r != '.' {
			end = seen
		}
	}
	return end, seen
}
