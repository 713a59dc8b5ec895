package profile

import (
	"strings"
	"unicode"

	"github.com/iliads/iliads/internal/owl"
)

// stems counts the numbered local names of an ontology by what is left of them
// without their digits.
type stems map[string]int

func countStems(o *owl.Ontology) stems {
	counts := stems{}
	for e := range owl.ID(o.Len()) {
		if stem, ok := stemOf(o.LocalName(e)); ok {
			counts[stem]++
		}
	}
	return counts
}

// meaningful tells a local name that is made of words from an identifier. A number
// may be a word of a name, as in "Expo_2000", unless it is all that sets the name
// apart from another: then it is a numbering, which must never decide a match.
func (s stems) meaningful(name string) bool {
	if !strings.ContainsFunc(name, unicode.IsDigit) {
		const shortestHash = 8
		return len(name) < shortestHash || strings.Trim(name, "abcdef-") != ""
	}
	stem, ok := stemOf(name)
	return ok && s[stem] == 1
}

// stemOf returns the letters of a name that has both numbers and a word, with no
// digit joined to a letter.
func stemOf(name string) (string, bool) {
	const shortestWord = 3
	numbered, word, longest := false, 0, 0
	var last rune
	for _, r := range name {
		switch {
		case unicode.IsDigit(r) && word > 0, unicode.IsLetter(r) && unicode.IsDigit(last):
			return "", false
		case unicode.IsLetter(r):
			word++
		default:
			word, numbered = 0, numbered || unicode.IsDigit(r)
		}
		last, longest = r, max(longest, word)
	}
	if !numbered || longest < shortestWord {
		return "", false
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) {
			return r
		}
		return -1
	}, name), true
}
