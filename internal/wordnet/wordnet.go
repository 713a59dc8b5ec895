// Package wordnet answers questions of Princeton's WordNet 3.0, whose licence is in
// this folder. The table is embedded and read in place, so nothing is decoded at
// start-up and only the pages that are used take memory.
package wordnet

import (
	_ "embed"
	"iter"
	"strings"

	"github.com/iliads/iliads/internal/wordnet/layout"
)

//go:generate go run ./generate /usr/share/wordnet wordnet.bin

//go:embed wordnet.bin
var table string

// Word is a word or phrase of the dictionary, or an irregular form of one. The zero
// Word is none: it has no senses.
type Word uint32

// Synset is one meaning, shared by its member words.
type Synset uint32

// Part is a part of speech.
type Part byte

// The parts of speech.
const (
	Noun      Part = 'n'
	Verb      Part = 'v'
	Adjective Part = 'a'
	Adverb    Part = 'r'
)

// Lookup returns the entry for text in lower case, with single spaces between its words.
func Lookup(text string) Word {
	for slot := layout.Slot(text); ; slot = (slot + 1) % layout.Slots {
		if w := Word(number(slot * layout.Width)); w == 0 || w.Text() == text {
			return w
		}
	}
}

func number(at uint32) uint32 {
	return uint32(table[at]) | uint32(table[at+1])<<8 | uint32(table[at+2])<<16
}

// list yields the n-th of the lists that start at an offset.
func list[T Word | Synset](at uint32, n int) iter.Seq[T] {
	return func(yield func(T) bool) {
		for range n {
			at += 1 + uint32(table[at])*layout.Width
		}
		for i := range uint32(table[at]) {
			if !yield(T(number(at + 1 + i*layout.Width))) {
				return
			}
		}
	}
}

// Text returns the entry's spelling.
func (w Word) Text() string {
	if w == 0 {
		return ""
	}
	return table[w+1 : w+1+Word(table[w])]
}

func (w Word) lists() uint32 {
	if w == 0 {
		return layout.Empty
	}
	return uint32(w) + 1 + uint32(table[w])
}

// Senses yields the word's meanings by part of speech, each part's most frequent first.
func (w Word) Senses() iter.Seq[Synset] { return list[Synset](w.lists(), layout.Senses) }

// Relatives yields the words derived from this one or it from them, and the nouns that
// an adjective pertains to and the reverse, as "renal" and "kidney".
func (w Word) Relatives() iter.Seq[Word] { return list[Word](w.lists(), layout.Relatives) }

// Antonyms yields the word's opposites.
func (w Word) Antonyms() iter.Seq[Word] { return list[Word](w.lists(), layout.Antonyms) }

// Is reports whether the word has a sense of a part of speech.
func (w Word) Is(p Part) bool {
	for s := range w.Senses() {
		if s.Part() == p {
			return true
		}
	}
	return false
}

// Ranked yields Senses, each with its place among those of its part of speech, from 0.
func (w Word) Ranked() iter.Seq2[Synset, int] {
	return func(yield func(Synset, int) bool) {
		rank, last := 0, Part(0)
		for s := range w.Senses() {
			if rank++; s.Part() != last {
				rank, last = 0, s.Part()
			}
			if !yield(s, rank) {
				return
			}
		}
	}
}

// Broader yields the words for the next more general meanings of the word's two most
// frequent ones as a noun.
func (w Word) Broader() iter.Seq[Word] {
	return func(yield func(Word) bool) {
		for sense, rank := range w.Ranked() {
			if sense.Part() != Noun || rank > 1 {
				return
			}
			for above := range sense.Hypernyms() {
				for member := range above.Members() {
					if member.usuallyMeans(above) && !yield(member) {
						return
					}
				}
			}
		}
	}
}

func (w Word) usuallyMeans(s Synset) bool {
	for sense, rank := range w.Ranked() {
		if sense == s {
			return rank <= 1
		}
	}
	return false
}

// Part returns the synset's part of speech.
func (s Synset) Part() Part { return Part(table[s]) }

// Members yields the words that have this meaning.
func (s Synset) Members() iter.Seq[Word] { return list[Word](uint32(s)+1, layout.Members) }

// Hypernyms yields the next more general meanings.
func (s Synset) Hypernyms() iter.Seq[Synset] { return list[Synset](uint32(s)+1, layout.Hypernyms) }

// Base returns the uninflected word of which text is a form as a Noun or a Verb, as
// "vertebra" of "vertebrae" or "write" of "written", or none.
func Base(text string, p Part) Word {
	irregular, endings := layout.NounBases, [][2]string{{"s", ""}, {"ies", "y"}, {"es", ""}, {"men", "man"}}
	if p == Verb {
		irregular, endings = layout.VerbBases, [][2]string{{"s", ""}, {"ies", "y"}, {"es", ""}, {"ed", "e"}, {"ed", ""}, {"ing", "e"}, {"ing", ""}}
	}
	for base := range list[Word](Lookup(text).lists(), irregular) {
		if base.Is(p) {
			return base
		}
	}
	for _, e := range endings {
		if stem, ok := strings.CutSuffix(text, e[0]); ok && len(stem) > 1 && !strings.HasSuffix(text, "ss") && (e[0] != "es" || takesES(stem)) {
			if base := Lookup(stem + e[1]); base.Is(p) {
				return base
			}
		}
	}
	return 0
}

// Find returns the entry for text or, if it has no senses of its own, for its base form.
func Find(text string) Word {
	w := Lookup(text)
	for range w.Senses() {
		return w
	}
	if base := Base(text, Noun); base != 0 {
		return base
	}
	return Base(text, Verb)
}

// Synonymy returns 1 for two words whose most frequent meanings are one, less the
// rarer the shared meaning is for each, and 0 if they share none. Each further shared
// meaning brings it nearer to 1.
func Synonymy(a, b Word) float64 {
	doubt := 1.0
	for s := range a.Senses() {
		for t := range b.Senses() {
			if s == t {
				doubt *= 1 - familiarity(a.rank(s))*familiarity(b.rank(s))
			}
		}
	}
	return 1 - doubt
}

// rank returns the place that Ranked gives one of the word's senses.
func (w Word) rank(sense Synset) int {
	for s, rank := range w.Ranked() {
		if s == sense {
			return rank
		}
	}
	return 0
}

// familiarity weighs a sense by its rank: 1 for the first, falling towards a half.
func familiarity(rank int) float64 { return 0.5 + 0.5/(1+0.5*float64(rank)) }

// takesES reports whether a stem adds "es" where others add "s": "boxes" is of "box", but
// "writes" is not of "writ".
func takesES(stem string) bool {
	return strings.ContainsAny(stem[len(stem)-1:], "osxz") || strings.HasSuffix(stem, "ch") || strings.HasSuffix(stem, "sh")
}
