package alignment

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// xmlText escapes text for an element or an attribute. The few characters that XML
// cannot hold at all are percent-encoded, as an IRI would have them.
func xmlText(text string) string {
	return escape(text, `&<>"`, func(raw string) string {
		switch raw {
		case "&":
			return "&amp;"
		case "<":
			return "&lt;"
		case ">":
			return "&gt;"
		case `"`:
			return "&quot;"
		case "\t", "\n", "\r":
			return fmt.Sprintf("&#%d;", raw[0])
		}
		return percentEncoded(raw)
	})
}

// escape spells anew the special characters of text, and those that no format holds
// as they are: controls, the two non-characters and bytes that are not UTF-8.
func escape(text string, special string, spell func(raw string) string) string {
	var out strings.Builder
	done := 0
	for i := 0; i < len(text); {
		r, size := rune(text[i]), 1
		if r >= 'a' && r <= 'z' || r >= '.' && r <= ':' { // most of an IRI, and never special
			i++
			continue
		}
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRuneInString(text[i:])
		}
		if r < ' ' || r == 0xFFFE || r == 0xFFFF || r == utf8.RuneError && size == 1 || strings.ContainsRune(special, r) {
			out.WriteString(text[done:i])
			out.WriteString(spell(text[i : i+size]))
			done = i + size
		}
		i += size
	}
	if done == 0 {
		return text
	}
	return out.String() + text[done:]
}

func percentEncoded(raw string) string {
	var out strings.Builder
	for i := range len(raw) {
		fmt.Fprintf(&out, "%%%02X", raw[i])
	}
	return out.String()
}

func turtleIRI(iri string) string { return escape(iri, " <>\"\\^`{|}", unicodeEscape) }

func turtleText(text string) string { return escape(text, `"\`, unicodeEscape) }

func unicodeEscape(raw string) string { return fmt.Sprintf(`\u%04X`, []rune(raw)[0]) }
