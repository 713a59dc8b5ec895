package review

import (
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
)

// lineUp returns the places in two cards of the fields to show on each line; -1 is none.
// The lines with two fields come first.
func (r *round) lineUp(cards [2]*Card) (lines [][2]int) {
	var fields [2][]Field
	var placed [2][]bool
	for s, card := range cards {
		if card != nil {
			fields[s], placed[s] = card.Fields, make([]bool, len(card.Fields))
		}
	}
	type option struct {
		line [2]int
		fit  float64
	}
	var options []option
	for i, a := range fields[owl.Left] {
		for j, b := range fields[owl.Right] {
			if fit := r.fitOf(a, b); fit >= leastFit {
				options = append(options, option{[2]int{i, j}, fit})
			}
		}
	}
	slices.SortStableFunc(options, func(a, b option) int { return descending(a.fit, b.fit) })
	for _, o := range options {
		if i, j := o.line[owl.Left], o.line[owl.Right]; !placed[owl.Left][i] && !placed[owl.Right][j] {
			placed[owl.Left][i], placed[owl.Right][j], lines = true, true, append(lines, o.line)
		}
	}
	slices.SortFunc(lines, func(a, b [2]int) int { return a[owl.Left] - b[owl.Left] })
	for s := range placed {
		for i, done := range placed[s] {
			if line := [2]int{-1, -1}; !done {
				line[s] = i
				lines = append(lines, line)
			}
		}
	}
	return lines
}

// leastFit is the share of words in common from which the values of two properties are lined up.
const leastFit = 0.3

// fitOf says how well two fields belong together: best if their properties are matched, then
// if they have one name, then by the share of words that their values have in common.
func (r *round) fitOf(a, b Field) float64 {
	properties := owl.Pair{a.property, b.property}
	switch {
	case !isAlone(properties) && r.matches.Has(properties):
		return 3
	case text.Normalize(a.Name) == text.Normalize(b.Name):
		return 2
	case isAlone(properties):
		return 0
	}
	left, right, common := wordsOf(a), wordsOf(b), 0
	for word := range left {
		if right[word] {
			common++
		}
	}
	return 2 * float64(common) / float64(max(1, len(left)+len(right)))
}

func wordsOf(f Field) map[string]bool {
	words := map[string]bool{}
	for _, v := range f.Values {
		for _, word := range text.Tokens(v.Text) {
			words[word] = true
		}
	}
	return words
}
