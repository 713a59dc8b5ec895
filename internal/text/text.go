// Package text normalises names in any script, cuts them into words and compares them.
package text

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// Normalize returns the words of a name, folded and joined by single spaces.
func Normalize(s string) string { return strings.Join(Tokens(s), " ") }

// Tokens returns the words of a name, in lower case and without accents. A word ends
// at punctuation, at a change of case as in "hasPDFFile", and between letters and
// digits. In a script that is written without spaces, each character is a word.
func Tokens(s string) []string {
	var tokens []string
	EachToken(s, func(written string) { tokens = append(tokens, Fold(written)) })
	return tokens
}

// class is what the tokenizer needs to know of a character.
type class uint8

const (
	separator class = iota
	lower           // with the letters that have no case
	upper
	digit
	mark
	ideograph
	sign
)

func classOf(r rune) class {
	switch {
	case r >= 'a' && r <= 'z':
		return lower
	case r >= 'A' && r <= 'Z':
		return upper
	case r >= '0' && r <= '9':
		return digit
	case r < utf8.RuneSelf:
		return separator
	case unicode.IsUpper(r):
		return upper
	case r >= 0x2E80 && unicode.Is(unicode.Han, r):
		return ideograph
	case unicode.IsLetter(r):
		return lower
	case unicode.IsNumber(r):
		return digit
	case unicode.IsMark(r), r == '\u00AD', r == '\u200D':
		return mark
	}
	return separator
}

// EachToken calls visit with each word of Tokens as it is written, without allocating.
func EachToken(s string, visit func(written string)) {
	start, last := 0, separator
	for i, r := range s {
		c := classOf(r)
		if (r == '+' || r == '#') && last != separator && endsWord(s[i+1:]) { // as in "CD4+" and "C#"
			c = sign
		}
		if c == mark || c == last && c != ideograph && c != upper {
			continue
		}
		if last != separator && (last == upper && (c == lower || c == upper && !startsWord(s[i:]))) {
			last = c
			continue
		}
		if last != separator && !isPossessive(s, start, i) {
			visit(s[start:i])
		}
		start, last = i, c
	}
	if last != separator && !isPossessive(s, start, len(s)) {
		visit(s[start:])
	}
}

func endsWord(rest string) bool {
	next, _ := utf8.DecodeRuneInString(rest)
	return classOf(next) == separator
}

// startsWord reports whether the capital at the start of s, which follows another,
// begins a word of its own. That is not so of the last one in a plural like "URLs".
func startsWord(s string) bool {
	_, size := utf8.DecodeRuneInString(s)
	second, secondSize := utf8.DecodeRuneInString(s[size:])
	third, _ := utf8.DecodeRuneInString(s[size+secondSize:])
	return classOf(second) == lower && (second != 's' || classOf(third) == lower)
}

// isPossessive reports whether s[from:to] is the s of "Peyer's".
func isPossessive(s string, from, to int) bool {
	return to == from+1 && s[from]|0x20 == 's' && (strings.HasSuffix(s[:from], "'") || strings.HasSuffix(s[:from], "’"))
}

// Fold returns a word in lower case, in compatibility form, and without the accents
// and vowel points that writers often leave out.
func Fold(word string) string {
	if isASCII(word) {
		return strings.ToLower(word)
	}
	var out strings.Builder
	for _, r := range cases.Fold().String(norm.NFKD.String(word)) {
		if i := strings.IndexRune(unmarked, r); i >= 0 {
			out.WriteString(strings.Fields(unmarkedAs)[utf8.RuneCountInString(unmarked[:i])])
		} else if !isOptionalMark(r) {
			out.WriteRune(r)
		}
	}
	return cmp.Or(norm.NFC.String(out.String()), word) // a word is never folded away
}

// unmarked holds the Latin letters that Unicode does not decompose, and unmarkedAs
// their plain spellings.
const unmarked, unmarkedAs = "æœøłđðþı", "ae oe o l d d th i"

// isOptionalMark leaves alone the marks of Indic scripts, Thai and kana, which tell
// words apart.
func isOptionalMark(r rune) bool {
	return r == '\u00AD' || r == '\u200D' || r == '\u0640' || r < 0x700 && unicode.Is(unicode.Mn, r)
}

func isASCII(s string) bool {
	for i := range len(s) {
		if s[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
