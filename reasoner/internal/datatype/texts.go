package datatype

import (
	"fmt"
	"iter"
	"math"
	"math/big"
	"slices"
	"unicode/utf8"
)

// maxTexts bounds the search for a text. If it ends there, the answer is incomplete.
const maxTexts = 50_000

func (r *Range) looksAtText() bool { return len(r.lengths)+len(r.patterns)+len(r.languages) > 0 }

// prefix is a text with the state in which it leaves each pattern.
type prefix struct {
	text   string
	length int64
	states []threads
}

// textSearch walks the product of the patterns' automata, breadth first. Two texts that reach
// the same states with lengths that no bound tells apart meet the same constraints, so each
// such combination is visited only as often as values are wanted.
type textSearch struct {
	space     space
	patterns  []*pattern
	languages []string
	// required marks the patterns that must match.
	required []bool
	// From lastBound on all lengths are alike. None is admitted beyond longest.
	lastBound, longest int64
}

func newTextSearch(s space, constraints []Constraint) *textSearch {
	search := &textSearch{space: s, languages: []string{""}, longest: math.MaxInt64}
	if s == text {
		search.languages = append(search.languages, "und")
	}
	for _, c := range constraints {
		if c.Range.space != s {
			continue
		}
		for _, p := range c.Range.patterns {
			search.patterns, search.required = append(search.patterns, p), append(search.required, !c.Negated)
		}
		for _, b := range c.Range.lengths {
			n := int64(maxTexts)
			if b.limit.Cmp(big.NewRat(n, 1)) < 0 {
				f, _ := b.limit.Float64()
				n = int64(max(f, 0))
			}
			if search.lastBound = max(search.lastBound, n+1); b.sign < 0 && !c.Negated && n < maxTexts {
				search.longest = min(search.longest, n)
			}
		}
		for _, tag := range c.Range.languages {
			if tag != "*" {
				search.languages = append(search.languages, tag, tag+"-x-other")
			}
		}
	}
	return search
}

// texts yields, from each region that the constraints' lengths, patterns and languages cut a
// space into, up to limit values.
func texts(s space, constraints []Constraint, limit int) iter.Seq[Value] {
	search := newTextSearch(s, constraints)
	return func(yield func(Value) bool) {
		open, visits, work := []prefix{{}}, map[string]int{}, 0
		for _, p := range search.patterns {
			open[0].states = append(open[0].states, p.from(uint32(p.program.Start)))
		}
		for ; len(open) > 0; open = open[1:] {
			for _, language := range search.languages {
				if !yield(Value{space: s, key: open[0].text, language: language}) {
					return
				}
			}
			for _, r := range search.alphabet(open[0], limit) {
				if work++; work > maxTexts {
					yield(Value{}) // of which nothing is known
					return
				}
				if next, ok := search.extend(open[0], r); ok {
					key := fmt.Sprint(min(next.length, search.lastBound), next.states)
					if visits[key]++; visits[key] <= limit {
						open = append(open, next)
					}
				}
			}
		}
	}
}

// alphabet returns up to limit characters from each run that the patterns treat alike.
func (s *textSearch) alphabet(p prefix, limit int) (characters []rune) {
	edges := []rune{0, 0x100}
	if s.space != hexBinary && s.space != base64Binary {
		edges = []rune{1, 0xD800, 0xE000, 0xFFFE, 0x10000, utf8.MaxRune + 1}
	}
	first, end := edges[0], edges[len(edges)-1]
	for i, pattern := range s.patterns {
		edges = pattern.edges(p.states[i], edges)
	}
	slices.Sort(edges)
	edges = slices.Compact(edges)
	for i, from := range edges[:len(edges)-1] {
		for r := max(from, first); r < min(edges[i+1], from+rune(limit), end); r++ {
			if utf8.ValidRune(r) && r != 0xFFFE && r != 0xFFFF {
				characters = append(characters, r)
			}
		}
	}
	return characters
}

// extend appends a character, unless nothing that starts so can be admitted.
func (s *textSearch) extend(p prefix, r rune) (prefix, bool) {
	next := prefix{length: p.length + 1}
	for i, pattern := range s.patterns {
		if next.states = append(next.states, pattern.step(p.states[i], r)); s.required[i] && len(next.states[i]) == 0 {
			return next, false
		}
	}
	next.text = p.text + string(r)
	return next, next.length <= s.longest
}
