package tokenizer

import (
	"bytes"
	"encoding/binary"
	"errors"
	"regexp"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"
	"golang.org/x/text/unicode/norm"
)

type normalizerSpec struct {
	Type        string
	Normalizers []*normalizerSpec

	Clean        bool  `json:"clean_text"`
	Ideographs   bool  `json:"handle_chinese_chars"`
	StripAccents *bool `json:"strip_accents"`
	Lowercase    bool

	CharacterMap []byte `json:"precompiled_charsmap"`

	Pattern struct{ String, Regex string }
	Content string
}

func (s *normalizerSpec) build() (func(string) string, error) {
	if s == nil {
		s = &normalizerSpec{Type: "Sequence"}
	}
	switch s.Type {
	case "BertNormalizer":
		return s.bert, nil
	case "Precompiled":
		m, err := newCharacterMap(s.CharacterMap)
		return m.normalize, err
	case "Replace":
		pattern, err := regexp.Compile(s.Pattern.Regex + regexp.QuoteMeta(s.Pattern.String))
		if err != nil {
			return nil, unsupported("pattern", s.Pattern.Regex)
		}
		return func(text string) string { return pattern.ReplaceAllLiteralString(text, s.Content) }, nil
	case "Sequence":
		all := func(text string) string { return text }
		for _, spec := range s.Normalizers {
			next, err := spec.build()
			if err != nil {
				return nil, err
			}
			earlier := all
			all = func(text string) string { return next(earlier(text)) }
		}
		return all, nil
	}
	return nil, unsupported("normalizer", s.Type)
}

func (s *normalizerSpec) bert(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case s.Clean && (r == '\t' || r == '\n' || r == '\r'):
			out.WriteByte(' ')
		case s.Clean && (r == unicode.ReplacementChar || unicode.In(r, unicode.Cc, unicode.Cf, unicode.Co)):
		case s.Ideographs && isIdeograph(r):
			out.WriteString(" " + string(r) + " ")
		default:
			out.WriteRune(r)
		}
	}
	text = out.String()
	if s.StripAccents == nil && s.Lowercase || s.StripAccents != nil && *s.StripAccents {
		text = strings.Map(func(r rune) rune {
			if unicode.Is(unicode.Mn, r) {
				return -1
			}
			return r
		}, norm.NFD.String(text))
	}
	if s.Lowercase {
		text = strings.ToLower(strings.ReplaceAll(text, "İ", "i\u0307")) // the one capital that becomes two characters
	}
	return text
}

// isIdeograph holds BERT's ranges, which are not quite Unicode's Han.
func isIdeograph(r rune) bool {
	for _, span := range [...][2]rune{
		{0x3400, 0x4DBF}, {0x4E00, 0x9FFF}, {0xF900, 0xFAFF}, {0x20000, 0x2A6DF},
		{0x2A700, 0x2B81F}, {0x2B920, 0x2CEAF}, {0x2F800, 0x2FA1F},
	} {
		if r <= span[1] {
			return r >= span[0]
		}
	}
	return false
}

// characterMap is SentencePiece's table of replacements: a double-array trie whose values
// are offsets into a block of strings, each ended by a zero.
type characterMap struct{ trie, replacements []byte }

func newCharacterMap(data []byte) (characterMap, error) {
	if len(data) < 4 || uint64(binary.LittleEndian.Uint32(data)) > uint64(len(data)-4) {
		return characterMap{}, errors.New("the precompiled_charsmap is truncated")
	}
	size := binary.LittleEndian.Uint32(data)
	return characterMap{data[4:][:size], data[4:][size:]}, nil
}

func (m characterMap) unit(at uint32) uint32 {
	if at >= uint32(len(m.trie)/4) {
		return 0
	}
	return binary.LittleEndian.Uint32(m.trie[4*at:])
}

// lookup returns the replacement of the shortest prefix of text that has one.
func (m characterMap) lookup(text string) ([]byte, bool) {
	// A unit holds a label in its low byte, and the distance to its children in its top 22 bits.
	const hasValue, wideOffset, isValue = 1 << 8, 1 << 9, 1 << 31
	offset := func(unit uint32) uint32 { return unit >> 10 << (unit & wideOffset >> 6) }
	at := offset(m.unit(0))
	for _, c := range []byte(text) {
		at ^= uint32(c)
		unit := m.unit(at)
		if c == 0 || unit&(isValue|0xFF) != uint32(c) {
			break
		}
		if at ^= offset(unit); unit&hasValue != 0 {
			start := min(int(m.unit(at)&^isValue), len(m.replacements))
			replacement, _, _ := bytes.Cut(m.replacements[start:], []byte{0})
			return replacement, true
		}
	}
	return nil, false
}

// normalize follows the tokenizers library, which differs from SentencePiece itself: it
// replaces a short grapheme as a whole, and any other character by character.
func (m characterMap) normalize(text string) string {
	const longestWhole = 5
	var out strings.Builder
	for state := -1; text != ""; {
		var grapheme string
		grapheme, text, _, state = uniseg.FirstGraphemeClusterInString(text, state)
		if replacement, found := m.lookup(grapheme); found && len(grapheme) <= longestWhole {
			out.Write(replacement)
			continue
		}
		for _, r := range grapheme {
			if replacement, found := m.lookup(string(r)); found {
				out.Write(replacement)
			} else {
				out.WriteRune(r)
			}
		}
	}
	return out.String()
}
