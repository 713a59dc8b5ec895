package linkrule

import (
	"strings"
	"unicode/utf8"

	"github.com/hbollon/go-edlib"
	"github.com/xrash/smetrics"

	"github.com/iliads/iliads/internal/text"
)

// function is a similarity of two strings: one on characters or, from tokenForm on,
// the same applied to words.
type function uint8

const (
	edit function = iota
	jaro
	jaroWinkler
	smithWaterman
	mongeElkan
	iSub
	tokenForm
	functionCount = 2 * tokenForm
)

func (f function) String() string {
	if f >= tokenForm {
		return "token-" + (f - tokenForm).String()
	}
	return [...]string{"edit", "jaro", "jaro-winkler", "smith-waterman", "monge-elkan", "i-sub"}[f]
}

// functionNamed returns the function of a name that Parse has accepted.
func functionNamed(name string) (f function) {
	for f < functionCount && f.String() != name {
		f++
	}
	return f
}

// best returns the highest similarity of any two values, or 0 if a side has none.
func (f function) best(left, right []string) (best float64) {
	for _, a := range left {
		for _, b := range right {
			best = max(best, f.similarity(a, b))
		}
	}
	return best
}

// similarity is symmetric, so that a rule can be mirrored.
func (f function) similarity(a, b string) float64 {
	if a == b {
		return 1
	}
	a, b = min(a, b), max(a, b)
	switch f {
	case edit:
		return text.Levenshtein(a, b)
	case jaro:
		if utf8.RuneCountInString(a)+utf8.RuneCountInString(b) == len(a)+len(b) {
			return smetrics.Jaro(a, b)
		}
		return float64(edlib.JaroSimilarity(a, b))
	case jaroWinkler:
		return text.JaroWinkler(a, b)
	case smithWaterman:
		return scoring{match: 2, mismatch: 1, open: 1, extend: 1}.align([]rune(a), []rune(b))
	case mongeElkan:
		return scoring{match: 5, mismatch: 3, open: 5, extend: 1}.align([]rune(a), []rune(b))
	case iSub:
		return substringSimilarity([]rune(a), []rune(b))
	default:
		return (f - tokenForm).onWords(strings.Fields(a), strings.Fields(b))
	}
}

// onWords is the mean, over the words of both strings, of each one's best similarity
// to a word of the other.
func (f function) onWords(a, b []string) float64 {
	best := make([]float64, len(a)+len(b))
	for i, x := range a {
		for j, y := range b {
			similarity := f.similarity(x, y)
			best[i], best[len(a)+j] = max(best[i], similarity), max(best[len(a)+j], similarity)
		}
	}
	var sum float64
	for _, similarity := range best {
		sum += similarity
	}
	return sum / float64(len(best))
}

// scoring rewards a match and charges for a mismatch, a gap's first character and each further one.
type scoring struct{ match, mismatch, open, extend int }

// align returns the score of the best local alignment, over the most that the shorter
// string could reach (Smith and Waterman, with Gotoh's gaps).
func (s scoring) align(a, b []rune) float64 {
	cells := make([]int, 2*len(b))
	row, gapAbove := cells[:len(b)], cells[len(b):]
	best := 0
	for _, x := range a {
		diagonal, left, gapLeft := 0, 0, 0
		for j, y := range b {
			step := -s.mismatch
			if x == y {
				step = s.match
			}
			gapAbove[j] = max(row[j]-s.open, gapAbove[j]-s.extend)
			gapLeft = max(left-s.open, gapLeft-s.extend)
			left = max(0, diagonal+step, gapAbove[j], gapLeft)
			diagonal, row[j] = row[j], left
			best = max(best, left)
		}
	}
	return float64(best) / float64(s.match*min(len(a), len(b)))
}

// substringSimilarity is I-Sub (Stoilos, Stamou and Kollias), scaled to run from 0 to
// 1: what the strings have in common, less what is left of both, plus Winkler's bonus
// for a common start. It overwrites its arguments.
func substringSimilarity(a, b []rune) float64 {
	const shortest, maxPrefix, prefixBonus, hamacher = 3, 4, 0.1, 0.6
	lengthA, lengthB := float64(len(a)), float64(len(b))
	prefix := 0
	for prefix < min(len(a), len(b), maxPrefix) && a[prefix] == b[prefix] {
		prefix++
	}
	var shared float64
	for i, j, n := longestCommon(a, b); n >= shortest; i, j, n = longestCommon(a, b) {
		shared += float64(n)
		a, b = append(a[:i], a[i+n:]...), append(b[:j], b[j+n:]...)
	}
	common := 2 * shared / (lengthA + lengthB)
	restA, restB := 1-shared/lengthA, 1-shared/lengthB
	difference := restA * restB / (hamacher + (1-hamacher)*(restA+restB-restA*restB))
	return (1 + common - difference + float64(prefix)*prefixBonus*(1-common)) / 2
}

// longestCommon returns where the longest common substring starts in a and b, and its length.
func longestCommon(a, b []rune) (inA, inB, length int) {
	for i := 0; i+length < len(a); i++ {
		for j := 0; j+length < len(b); j++ {
			n := 0
			for i+n < len(a) && j+n < len(b) && a[i+n] == b[j+n] {
				n++
			}
			if n > length {
				inA, inB, length = i, j, n
			}
		}
	}
	return inA, inB, length
}
