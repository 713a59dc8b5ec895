package records

import (
	"strconv"
	"strings"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/literal"
	"github.com/iliads/iliads/similarity/internal/profile"
)

// level is how two values relate.
type level uint8

const (
	unique      level = iota // equal, and in no other record
	rare                     // equal, and in few others
	equal                    // equal, and common
	variant                  // a slip, an abbreviation or another order apart
	extended                 // one adds to the other
	substituted              // mostly the same, but each has a word that the other lacks
	renumbered               // likewise, and each has a number that the other lacks
	conflicting              // the same words with another number or sign
	partial                  // a little in common
	different                // next to nothing in common
	levels
)

const (
	// maxNearPairs is the most pairs of values of two fields that are compared for more
	// than equality, and maxSlips the most pairs of words that are tried for a slip.
	maxNearPairs, maxSlips = 36, 64
	// slip is the edit similarity from which two words or codes may be one.
	slip = 0.75
	// mostly and partly are the shares of two texts, by weight, that set those levels.
	mostly, partly = 0.5, 0.2
	// shortestSlipped is the length of the shortest word in which a slip is recognised.
	shortestSlipped = 4
	// rareCount is the most records, of both inputs, that a rare value is in.
	rareCount = 12
)

// comparer compares values. It is one worker's scratch space.
type comparer struct {
	*textModel
	// inputs is how often the two sides count each record: twice if they are one input.
	inputs     int32
	words      [2][]word
	vectors    [2]vector
	applicable []int
}

type word struct {
	text  string
	term  term
	found bool
}

// runs compares the values that two records have in a field, and returns the two that agree best.
func (c *comparer) runs(left, right []profile.Item) (best level, items [2]profile.Item) {
	exact, agreeing := len(left)*len(right) > maxNearPairs, 0
	best = levels
	for _, a := range left {
		own := levels
		for _, b := range right {
			l := c.items(a, b, exact)
			if own = min(own, l); l < best {
				best, items = l, [2]profile.Item{a, b}
			}
		}
		if own <= variant {
			agreeing++
		}
	}
	// Names are alternatives. Other values are a set, and compare as the words of a text do.
	switch {
	case agreeing == 0, agreeing >= max(len(left), len(right)),
		c.tables[owl.Left].Fields[left[0].Field].Kind == profile.Name, c.tables[owl.Right].Fields[right[0].Field].Kind == profile.Name:
		return best, items
	case agreeing >= min(len(left), len(right)):
		return extended, items
	case float64(2*agreeing) >= mostly*float64(len(left)+len(right)):
		return substituted, items
	}
	return partial, items
}

// items returns levels, which is no level, if one of the two has no value.
func (c *comparer) items(a, b profile.Item, exact bool) level {
	x, y := c.tables[owl.Left].Value(a), c.tables[owl.Right].Value(b)
	switch {
	case x.Hash == 0 || y.Hash == 0:
		return levels
	case x.Hash == y.Hash && a.Count+b.Count <= 2*c.inputs:
		return unique
	case x.Hash == y.Hash && a.Count+b.Count <= rareCount*c.inputs:
		return rare
	case x.Hash == y.Hash:
		return equal
	case exact || x.Kind == literal.Reference || y.Kind == literal.Reference:
		return different
	case literal.DifferInSigns(x, y):
		return conflicting
	case x.Kind == literal.Text || y.Kind == literal.Text:
		return c.texts(x.Text, y.Text)
	}
	return numbers(x, y)
}

func numbers(x, y literal.Value) level {
	const near, nearRatio = 0.82, 0.8
	switch similarity := literal.Similarity(x, y); {
	case similarity >= near:
		return variant
	case similarity >= mostly && x.Kind != literal.Decimal && y.Kind != literal.Decimal:
		return renumbered
	case x.Kind == literal.Date || y.Kind == literal.Date:
		return different
	}
	a, _ := strconv.ParseFloat(x.Text, 64)
	b, _ := strconv.ParseFloat(y.Text, 64)
	if min(a/b, b/a) >= nearRatio {
		return partial
	}
	return different
}

// texts compares two texts by the words that each has and the other lacks.
func (c *comparer) texts(a, b string) level {
	for s, text := range [...]string{a, b} {
		c.words[s] = c.words[s][:0]
		for start, i := 0, 0; i <= len(text); i++ {
			if i == len(text) || text[i] == ' ' {
				c.words[s], start = append(c.words[s], word{text: text[start:i], term: wordTerm(text[start:i])}), i+1
			}
		}
	}
	c.pairWords()
	var found, all float32
	// What each text has that the other lacks.
	var number, word [2]bool
	for s, words := range c.words {
		for _, w := range words {
			weight := c.rarity(w.term)
			switch all += weight; {
			case w.found:
				found += weight
			case isNumber(w.text):
				number[s] = true
			default:
				word[s] = true
			}
		}
	}
	return relate(number, word, found/all)
}

// relate returns the level of two texts from what each has alone, and the share that both have.
func relate(number, word [2]bool, common float32) level {
	left, right := number[owl.Left] || word[owl.Left], number[owl.Right] || word[owl.Right]
	numbers := number[owl.Left] && number[owl.Right]
	switch {
	case !left && !right:
		return variant
	case !left || !right:
		return extended
	case common > 0 && numbers && word != [2]bool{true, true}:
		return conflicting
	case common < partly:
		return different
	case common < mostly:
		return partial
	case numbers:
		return renumbered
	}
	return substituted
}

// pairWords marks the words that the other text has: as they are, joined to others or misspelled.
func (c *comparer) pairWords() {
	left, right := c.words[owl.Left], c.words[owl.Right]
	for i := range left {
		for j := range right {
			if left[i].term == right[j].term {
				left[i].found, right[j].found = true, true
			}
		}
	}
	tried := 0
	for i := range left {
		for j := 0; j < len(right) && !left[i].found && tried < maxSlips; j++ {
			if !right[j].found {
				tried++
				left[i].found = c.respelled(left[i], right[j])
				right[j].found = left[i].found
			}
		}
	}
	for s, words := range c.words {
		joinWords(words, c.words[1-s])
	}
}

// joinWords marks each word that is two adjacent words of the other text, and those two.
func joinWords(words, other []word) {
	for i := range words {
		w := &words[i]
		for j := 1; j < len(other) && !w.found; j++ {
			first, second := &other[j-1], &other[j]
			if len(first.text)+len(second.text) == len(w.text) && (!first.found || !second.found) && strings.HasPrefix(w.text, first.text) && strings.HasSuffix(w.text, second.text) {
				w.found, first.found, second.found = true, true, true
			}
		}
	}
}

// respelled reports whether one word is the other clipped or misspelled. Two words that
// one input uses more than once each are different words, however alike.
func (c *comparer) respelled(a, b word) bool {
	if len(a.text) > len(b.text) {
		a, b = b, a
	}
	switch {
	case isNumber(a.text) || isNumber(b.text):
		return strings.TrimLeft(a.text, "0") == strings.TrimLeft(b.text, "0")
	case strings.HasPrefix(b.text, a.text):
		return true
	case float64(len(a.text)) < slip*float64(len(b.text)) || len(a.text) < shortestSlipped:
		return false
	}
	x, y := c.holders[a.term>>c.shift], c.holders[b.term>>c.shift]
	return min(x[owl.Left], y[owl.Left]) <= 1 && min(x[owl.Right], y[owl.Right]) <= 1 && literal.EditSimilarity(a.text, b.text) >= slip
}

func isNumber(word string) bool { return word != "" && '0' <= word[0] && word[0] <= '9' }
