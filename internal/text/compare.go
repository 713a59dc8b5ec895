package text

import (
	"unicode/utf8"

	"github.com/hbollon/go-edlib"
	"github.com/kljensen/snowball/english"
	"github.com/xrash/smetrics"
)

// maxCompared is how many characters of a string the metrics look at, since their
// cost is quadratic.
const maxCompared = 256

// Stem returns the English stem of a folded word. Words of other scripts stay whole.
func Stem(word string) string {
	if len(word) <= 3 || !isASCII(word) {
		return word
	}
	return english.Stem(word, true)
}

// JaroWinkler returns the Jaro-Winkler similarity of two strings, from 0 to 1.
func JaroWinkler(a, b string) float64 {
	a, b, ascii := prepare(a, b)
	switch {
	case a == b:
		return 1
	case a == "":
		return 0
	case ascii:
		return smetrics.JaroWinkler(a, b, 0.7, 4)
	}
	return float64(edlib.JaroWinklerSimilarity(a, b))
}

// Levenshtein returns one minus the edit distance over the longer string's length.
func Levenshtein(a, b string) float64 {
	a, b, ascii := prepare(a, b)
	switch {
	case a == b:
		return 1
	case ascii:
		return 1 - float64(smetrics.WagnerFischer(a, b, 1, 1, 1))/float64(max(len(a), len(b)))
	}
	return 1 - float64(edlib.LevenshteinDistance(a, b))/float64(max(utf8.RuneCountInString(a), utf8.RuneCountInString(b)))
}

// prepare clips two strings and orders them, so that the metrics are symmetric. It
// reports whether smetrics, which compares bytes, can serve.
func prepare(a, b string) (first, second string, ascii bool) {
	a, b = clip(a), clip(b)
	return min(a, b), max(a, b), isASCII(a) && isASCII(b)
}

func clip(s string) string {
	if len(s) <= maxCompared {
		return s
	}
	count := 0
	for i := range s {
		if count++; count > maxCompared {
			return s[:i]
		}
	}
	return s
}
