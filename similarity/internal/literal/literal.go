// Package literal reads the values of records by their type, so that two
// spellings of one date, number, code or text compare as equal, and measures how
// near two unequal values are. The text decides the type, since data sets disagree
// about datatypes more often than about values.
package literal

import (
	"math"
	"strconv"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/internal/text"
)

// Kind is the type of a value.
type Kind uint8

// The kinds, each with its canonical form.
const (
	Empty     Kind = iota
	Text           // lower-case words with a space between them
	Digits         // a whole number, a code or a phone number, without punctuation
	Decimal        // a fraction or a negative number, as strconv writes it
	Date           // YYYYMMDD, then hhmmss in UTC unless that is midnight
	Reference      // an IRI, which is equal to itself and near to nothing
)

const (
	// maxTyped is the length of the longest text that may be a date or a number.
	maxTyped = 48
	// maxText is how much of a long text is kept for near comparison, in bytes.
	maxText = 400
)

// Value is a literal in canonical form.
type Value struct {
	Kind Kind
	Text string
	// Hash is the same for equal values. It covers the whole text and ignores spaces.
	Hash uint64
}

// String returns the canonical text, a date as in ISO 8601.
func (v Value) String() string {
	if v.Kind != Date || len(v.Text) < dateLength {
		return v.Text
	}
	return v.Text[:4] + "-" + v.Text[4:6] + "-" + v.Text[6:dateLength] + strings.TrimSuffix("T"+v.Text[dateLength:], "T")
}

// Parse reads a lexical form.
func Parse(lexical string) Value {
	lexical = strings.TrimSpace(lexical)
	if len(lexical) <= maxTyped && strings.ContainsAny(lexical, digits) {
		if date, ok := parseDate(lexical); ok {
			return newValue(Date, date)
		}
		if kind, number := parseNumber(lexical); kind != Empty {
			return newValue(kind, number)
		}
	}
	v := newValue(Text, text.Normalize(lexical))
	if v.Kind != Empty {
		v.Hash += 0x9E3779B97F4A7C15 * marks(lexical)
	}
	return v
}

// marks counts the signs in a text that are no punctuation: "C++" is not "C#", nor
// "UTC+3" "UTC-3".
func marks(lexical string) (count uint64) {
	const plus, sharp = 1 << 8, 1
	for i := 1; i < len(lexical); i++ {
		switch c := lexical[i]; {
		case lexical[i-1] == ' ':
		case c == '+':
			count += plus
		case c == '#':
			count += sharp
		}
	}
	return count
}

// DifferInSigns reports whether two values are the same but for marks that change their meaning.
func DifferInSigns(a, b Value) bool {
	return a.Hash != b.Hash && a.Text == b.Text && len(a.Text) <= maxTyped
}

// IRI returns the value of an IRI that stands where a literal might.
func IRI(iri string) Value { return newValue(Reference, iri) }

const digits = "0123456789"

func newValue(kind Kind, canonical string) Value {
	if canonical == "" {
		return Value{}
	}
	var buffer [maxText]byte
	compact := buffer[:0]
	for word := range strings.SplitSeq(canonical, " ") {
		compact = append(compact, word...)
	}
	if len(canonical) > maxText {
		canonical = strings.ToValidUTF8(canonical[:maxText], "")
	}
	return Value{kind, canonical, xxhash.Sum64(compact)}
}

// parseNumber reads a quantity, or digits grouped by punctuation as in a phone number.
func parseNumber(s string) (Kind, string) {
	if isDigits(s) {
		return Digits, s
	}
	if plain := plainDecimal(s); strings.Trim(plain, digits+"+-.eE") == "" && !isPhone(s) {
		if x, err := strconv.ParseFloat(plain, 64); err == nil {
			if x >= 0 && x < 1<<53 && x == math.Trunc(x) {
				return Digits, strconv.FormatUint(uint64(x), 10)
			}
			return Decimal, strconv.FormatFloat(x, 'g', -1, 64)
		}
	}
	if strings.Trim(s, digits+" +-./()") != "" {
		return Empty, ""
	}
	return Digits, keepDigits(s)
}

// isPhone tells "+15551234567", which a float might round, from a signed number.
func isPhone(s string) bool { return s[0] == '+' && isDigits(s[1:]) }

// plainDecimal drops the separators of thousands and makes a decimal comma a point.
func plainDecimal(s string) string {
	comma := strings.LastIndexByte(s, ',')
	if comma < 0 {
		return s
	}
	point := strings.LastIndexByte(s, '.')
	const group = len(",000")
	if point > comma || point < 0 && len(s)-comma == group && !strings.HasPrefix(s, "0") {
		return strings.ReplaceAll(s, ",", "")
	}
	return strings.ReplaceAll(s[:comma], ".", "") + "." + s[comma+1:]
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isDigits(s string) bool {
	for i := range len(s) {
		if !isDigit(s[i]) {
			return false
		}
	}
	return s != ""
}

func keepDigits(s string) string {
	kept := make([]byte, 0, len(s))
	for i := range len(s) {
		if isDigit(s[i]) {
			kept = append(kept, s[i])
		}
	}
	return string(kept)
}

// Chance returns the least probability that an unrelated value of the same form is
// equal to v: there are only so many numbers of three digits, or days in a lifetime.
func (v Value) Chance() float64 {
	const days, letters = 36_500, 10 // words use their alphabet unevenly
	switch {
	case v.Kind == Date && len(v.Text) == dateLength:
		return 1.0 / days
	case v.Kind == Empty, v.Kind == Reference, v.Kind == Text && len(v.Text) > 2*dateLength:
		return 0
	}
	return math.Pow(letters, -float64(len(v.Text)))
}
