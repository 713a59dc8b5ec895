package literal

import (
	"math"
	"strconv"
	"strings"
)

// The similarities of values that are related in a known way.
const (
	// respelled is for one value written another way: a phone number with its
	// country's code, a date with day and month swapped, words in another order.
	respelled = 0.95
	// contained is for a value that is a part of the other, as a year is of a date.
	contained = 0.6
	// renumbered is the most for two texts with different numbers in them.
	renumbered = 0.6
)

const (
	// minCode is the fewest digits in which a wrong one is more likely a slip than
	// another number.
	minCode = 4
	// minPhone is the length of a subscriber's number.
	minPhone = 7
	// tolerance is the relative difference at which two quantities have nothing in common.
	tolerance = 0.01
)

// Similarity returns 1 for equal values, and otherwise how near they are, from 0 up.
func Similarity(a, b Value) float64 {
	if a.Kind > b.Kind {
		a, b = b, a
	}
	switch {
	case a.Kind == Empty:
		return 0
	case a.Hash == b.Hash:
		return 1
	case b.Kind == Reference:
		return 0
	case a.Kind == Text:
		return min(textSimilarity(a.Text, b.Text), respelled)
	case a.Kind == Decimal || b.Kind == Decimal:
		return quantitySimilarity(a.Text, b.Text)
	case b.Kind == Date:
		return dateSimilarity(a.Text, b.Text)
	}
	return codeSimilarity(a.Text, b.Text)
}

func quantitySimilarity(a, b string) float64 {
	x, _ := strconv.ParseFloat(a, 64)
	y, _ := strconv.ParseFloat(b, 64)
	if x == y {
		return respelled
	}
	return respelled * max(0, 1-math.Abs(x-y)/(tolerance*max(math.Abs(x), math.Abs(y))))
}

func dateSimilarity(a, b string) float64 {
	if len(a) > len(b) {
		a, b = b, a
	}
	switch {
	case len(a) == yearLength && strings.HasPrefix(b, a):
		return contained
	case len(a) < dateLength:
		return 0
	case a[:dateLength] == b[:dateLength], a[:4] == b[:4] && a[4:6] == b[6:8] && a[6:8] == b[4:6]:
		return respelled
	}
	return codeSimilarity(a[:dateLength], b[:dateLength])
}

func codeSimilarity(a, b string) float64 {
	short, long := strings.TrimLeft(a, "0"), strings.TrimLeft(b, "0")
	if len(short) > len(long) {
		short, long = long, short
	}
	switch {
	case short == long, len(short) >= minPhone && strings.HasSuffix(long, short):
		return respelled
	case min(len(a), len(b)) < minCode:
		return 0
	}
	return min(EditSimilarity(a, b), respelled)
}

// textSimilarity is the best of three views: as a string with slips in it, as a set
// of words, and, for a long text, as a bag of fragments.
func textSimilarity(a, b string) float64 {
	if max(len(a), len(b)) > wordBits {
		return fragmentOverlap(a, b)
	}
	similarity := EditSimilarity(a, b)
	if strings.IndexByte(a, ' ') >= 0 || strings.IndexByte(b, ' ') >= 0 {
		similarity = max(similarity, wordOverlap(a, b))
	}
	if similarity > renumbered && numbersDiffer(a, b) {
		return renumbered
	}
	return similarity
}

// numbersDiffer reports whether both texts hold digits, and not the same ones.
func numbersDiffer(a, b string) bool {
	return strings.ContainsAny(a, digits) && strings.ContainsAny(b, digits) && keepDigits(a) != keepDigits(b)
}

// wordOverlap is the share of the letters that are in words of the other text.
func wordOverlap(a, b string) float64 {
	inA, lettersA := covered(a, b)
	inB, lettersB := covered(b, a)
	return (inA + inB) / (lettersA + lettersB)
}

func covered(a, b string) (found, letters float64) {
	for word := range strings.SplitSeq(a, " ") {
		best := 0.0
		for other := range strings.SplitSeq(b, " ") {
			best = max(best, wordSimilarity(word, other))
		}
		found += best * float64(len(word))
		letters += float64(len(word))
	}
	return found, letters
}

// wordSimilarity accepts an initial or a clipped word, and a slip or another ending.
func wordSimilarity(a, b string) float64 {
	const clipped, nearest = 0.8, 0.6
	switch {
	case a == b:
		return 1
	case a == "" || b == "" || a[0] != b[0] || isDigit(a[0]):
		return 0
	case strings.HasPrefix(a, b) || strings.HasPrefix(b, a):
		return clipped
	}
	if similarity := EditSimilarity(a, b); similarity >= nearest {
		return similarity
	}
	return 0
}
