package names

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/wordnet"
)

// term numbers a word in its base form.
type term int32

type termInfo struct {
	text  string
	entry wordnet.Word
	// count is the number of entities on each side that have the term in a name.
	count  [2]int32
	weight float32
	// optional is how far a name may lack the term, and taught says that it is part of a
	// learned substitution of phrases.
	optional float32
	taught   bool
	// hasPhrase says that WordNet has a synonym of it in several words.
	hasPhrase bool
	// kindred sketches the term's kin, and likes the term and its close kin.
	kindred, likes sketch
	// kin holds the terms of like meaning or spelling that the other side uses.
	kin []kinship
}

// longestPhrase is the most words that are looked up in WordNet as one.
const longestPhrase = 4

// finish turns a draft's words into terms, and drops the names that say nothing new.
func (s *side) finish(ctx context.Context, d *draft, v *vocabulary, which owl.Side) {
	s.start = make([]uint32, s.size()+1)
	s.names, s.tokens = d.names[:0], make([]term, 0, len(d.tokens))
	var words []*word
	var spelling []byte
	first := 0 // the current entity's first name
	for i, n := range d.names {
		if stopped(ctx, i) {
			return
		}
		words = words[:0]
		for _, token := range d.tokens[n.from : n.from+uint32(n.length)] {
			words = append(words, &v.words[v.global[which][token]])
		}
		spelling = n.spell(words, spelling, v.wordNet)
		s.appendTerms(&n, words, v.hashes)
		if len(s.names) > 0 && s.names[first].entity != n.entity {
			first = len(s.names)
		}
		if s.absorbs(s.names[max(first, len(s.names)-maxCompared):], n) {
			s.tokens = s.tokens[:n.from]
			continue
		}
		s.names = append(s.names, n)
		s.start[n.entity+1]++
	}
	for e := range s.size() {
		s.start[e+1] += s.start[e]
		slices.SortStableFunc(s.names[s.start[e]:s.start[e+1]], func(a, b name) int { return cmp.Compare(a.origin, b.origin) })
	}
}

// absorbs reports whether n repeats one of an entity's names, which then takes the
// better origin of the two.
func (s *side) absorbs(names []name, n name) bool {
	for i := range names {
		if old := &names[i]; old.letters == n.letters && old.bag == n.bag && (old.language == n.language || n.language == 0) {
			old.origin = min(old.origin, n.origin)
			return true
		}
	}
	return false
}

// spell sets what follows from a name's words as they are written.
func (n *name) spell(words []*word, buffer []byte, wordNet bool) []byte {
	buffer = buffer[:0]
	for i, w := range words {
		if i > 0 && isNumber(w.text) && isNumber(words[i-1].text) {
			buffer = append(buffer, ' ') // 1.12 is not 11.2
		}
		buffer = append(buffer, w.text...)
	}
	n.letters = xxhash.Sum64(buffer)
	last := words[len(words)-1]
	n.reversed = len(words) > 1 && (last.text == "of" || last.text == "by")
	for len(words) > 1 && words[0].grammar == filler {
		words = words[1:]
	}
	if len(words) == 1 && wordNet {
		n.phrase = cmp.Or(last.entry, wordnet.Lookup(last.text))
	} else if len(words) <= longestPhrase && wordNet {
		buffer = buffer[:0]
		for _, w := range words[:len(words)-1] {
			buffer = append(append(buffer, w.text...), ' ')
		}
		buffer = append(buffer, last.base...)
		n.phrase = wordnet.Lookup(string(buffer))
	}
	return buffer
}

// appendTerms stores a name's terms, and finds its head: the last of them before any
// preposition.
func (s *side) appendTerms(n *name, words []*word, hashes []uint64) {
	n.from = uint32(len(s.tokens))
	head := -1
	onlyFillers := !slices.ContainsFunc(words, func(w *word) bool { return w.grammar == content })
	for i, w := range words {
		kept := len(s.tokens) - int(n.from)
		if w.grammar == preposition && head < 0 && i > 0 {
			head = kept - 1
		}
		opensClass := i == 0 && w.grammar == preposition && s.Kind(n.entity) == owl.Class // "in stock" is not "stock"
		if onlyFillers || opensClass || carriesMeaning(words, i) {
			s.tokens = append(s.tokens, w.terms[:min(len(w.terms), maxWords-kept)]...)
		}
	}
	n.length = uint8(len(s.tokens) - int(n.from))
	if head < 0 {
		head = int(n.length) - 1
	}
	n.head = uint8(head)
	for _, t := range s.termsOf(n) {
		n.bag += hashes[t]
	}
}

func carriesMeaning(words []*word, i int) bool {
	switch w := words[i]; w.grammar {
	case content:
		return true
	case ordinalEnding:
		return i == 0 || !isNumber(words[i-1].text)
	default:
		return w.text == "a" && isLetterA(words, i)
	}
}

// isLetterA tells the letter in "vitamin A deficiency" and "A 1" from the article.
func isLetterA(words []*word, i int) bool {
	return i == len(words)-1 || isNumber(words[i+1].text) || i > 0 && words[i-1].grammar == content
}

// weighTerms weighs each term by its rarity among the entities of both sides.
func (x *Index) weighTerms(ctx context.Context) error {
	err := bothSides(ctx, func(s owl.Side) {
		o := &x.sides[s]
		lastIn := slices.Repeat([]owl.ID{owl.None}, len(x.terms))
		for i := range o.names {
			for _, t := range o.termsOf(&o.names[i]) {
				if e := o.names[i].entity; lastIn[t] != e {
					lastIn[t] = e
					x.terms[t].count[s]++
				}
			}
		}
	})
	entities := float64(x.sides[owl.Left].size() + x.sides[owl.Right].size())
	for i := range x.terms {
		t := &x.terms[i]
		t.weight = float32(math.Log(1+entities/float64(t.count[0]+t.count[1]+1)) / math.Log(1+entities/2))
	}
	return err
}
