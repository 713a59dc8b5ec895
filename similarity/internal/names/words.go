package names

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/internal/wordnet"
)

// word is a folded token.
type word struct {
	text string
	// role is set for a preposition, and content for a word that carries meaning.
	role    role
	content bool
	used    [2]bool
	// entry is WordNet's, and base the spelling under which it is a term.
	entry wordnet.Word
	base  string
	// parts holds the words of a compound, and terms what the word stands for in the end.
	parts []string
	terms []term
	// root is the word of which this one seems to be an inflection.
	root *word
}

// vocabulary is the words of both sides.
type vocabulary struct {
	words  []word
	number map[string]int32
	// global maps each draft's numbers to these.
	global  [2][]int32
	wordNet bool
	// hashes holds a hash of each term's text.
	hashes  []uint64
	ordinal []bool
}

func (v *vocabulary) find(text string) *word {
	if n, ok := v.number[text]; ok {
		return &v.words[n]
	}
	return nil
}

// wordBlock is how many words or terms a worker takes at a time.
const wordBlock = 512

// settleWords decides which terms each word stands for.
func (x *Index) settleWords(ctx context.Context, drafts [2]*draft) (*vocabulary, error) {
	most := len(drafts[0].words) + len(drafts[1].words)
	v := &vocabulary{words: make([]word, 0, most), number: make(map[string]int32, most), wordNet: x.use.wordNet}
	for s, d := range drafts {
		for _, text := range d.words {
			n, ok := v.number[text]
			if !ok {
				n = int32(len(v.words))
				v.words, v.number[text] = append(v.words, word{text: text, role: prepositions[text], content: IsContent(text)}), n
			}
			v.words[n].used[s] = true
			v.global[s] = append(v.global[s], n)
		}
	}
	err := parallel.Blocks(ctx, len(v.words), wordBlock, func(_, from, to int) {
		for i := range v.words[from:to] {
			w := &v.words[from+i]
			w.base, w.entry = v.baseOf(w.text)
			switch long := abbreviations[w.text]; {
			case !x.use.spelling:
			case long != "":
				w.parts = strings.Split(long, "-")
			case w.entry == 0 && w.used[0] != w.used[1] && !negations[w.text]:
				if w.root = v.uninflected(w); w.root == nil {
					w.parts = v.split(w)
				}
			}
		}
	})
	if err != nil {
		return nil, err
	}
	if x.use.spelling {
		var splits [2][]split
		if err := bothSides(ctx, func(s owl.Side) { splits[s] = v.splitsAsWritten(ctx, drafts[s], s) }); err != nil {
			return nil, err
		}
		for _, s := range slices.Concat(splits[:]...) {
			if len(s.word.parts) != 2 || s.parts[0] < s.word.parts[0] {
				s.word.parts = s.parts
			}
		}
	}
	x.numberTerms(v)
	return v, ctx.Err()
}

// baseOf returns a word's singular, or for a numeral its digits.
func (v *vocabulary) baseOf(text string) (base string, entry wordnet.Word) {
	const shortestPlural = 4
	if isNumber(text) {
		if strings.Contains(text, ".") {
			return text, 0
		}
		return cmp.Or(strings.TrimLeft(text, "0"), "0"), 0
	}
	if v.wordNet {
		if singular := wordnet.Base(text, wordnet.Noun); singular != 0 && len(text) >= shortestPlural && !strings.Contains(singular.Text(), " ") {
			singular = usualSpelling(singular)
			return singular.Text(), singular
		}
		entry = wordnet.Find(text)
	}
	if digits := numeral(entry); digits != "" && len(text) > 1 {
		return digits, 0
	}
	if usual := usualSpelling(entry); usual != entry {
		return usual.Text(), usual
	}
	if singular, ok := strings.CutSuffix(text, "s"); ok && entry == 0 && len(text) >= shortestPlural && v.find(singular) != nil {
		return singular, 0
	}
	return text, entry
}

// usualSpelling returns one word for all the accepted spellings of a word, such as
// "colour" and "color": the first in the alphabet.
func usualSpelling(w wordnet.Word) wordnet.Word {
	usual := w
	for other := range spellings(w) {
		if other.Text() < usual.Text() {
			usual = other
		}
	}
	return usual
}

// spellings yields the other words that share a meaning and their consonants with w.
func spellings(w wordnet.Word) iter.Seq[wordnet.Word] {
	return func(yield func(wordnet.Word) bool) {
		for sense := range w.Senses() {
			for member := range sense.Members() {
				a, b := w.Text(), member.Text()
				near := member != w && a[0] == b[0] && min(len(a), len(b)) > 3 && max(len(a)-len(b), len(b)-len(a)) <= 2 && !strings.Contains(b, " ")
				if near && sound(a) == sound(b) && !yield(member) {
					return
				}
			}
		}
	}
}

// sound returns a word's consonants, without a Latin or Greek ending that its plural lacks.
func sound(word string) string {
	for _, ending := range [...]string{"um", "us", "on"} {
		word = strings.TrimSuffix(word, ending)
	}
	return consonants(skeleton(cmp.Or(word, "-")))
}

// numeral returns the digits of a cardinal, ordinal or Roman numeral, or "". WordNet
// lists those among the synonyms of its first sense as an adjective.
func numeral(entry wordnet.Word) string {
	for sense, rank := range entry.Ranked() {
		if sense.Part() != wordnet.Adjective || rank > 1 {
			continue
		}
		for member := range sense.Members() {
			if digits, ending, _ := strings.Cut(member.Text(), " "); isNumber(digits) && (ending == "" || ordinalEndings[ending]) {
				return digits
			}
		}
	}
	return ""
}

// other returns the side that lacks a word which only one side uses.
func (w *word) other() owl.Side {
	if w.used[owl.Right] {
		return owl.Left
	}
	return owl.Right
}

// uninflected returns the word of the other side that is w without its last letter or
// two. That is how most languages that the dictionary lacks inflect.
func (v *vocabulary) uninflected(w *word) *word {
	const shortestRoot, longestEnding = 5, 2
	root := w.text
	for range longestEnding {
		_, size := utf8.DecodeLastRuneInString(root)
		if root = root[:len(root)-size]; utf8.RuneCountInString(root) < shortestRoot || isNumber(root) {
			break
		}
		if found := v.find(root); found != nil && found.used[w.other()] {
			return found
		}
	}
	return nil
}

// split returns the words of a compound that is no word itself, such as
// "musicalbum". One at least must be a word of the other side.
func (v *vocabulary) split(w *word) []string {
	const shortest, leastShared = 7, 4 // nearly any three letters are some word
	if len(w.text) < shortest || len(w.text) > maxWordLength {
		return nil
	}
	parts, shared := v.splitInto(w.text, w.other(), 3)
	if len(parts) < 2 || shared < leastShared {
		return nil
	}
	return parts
}

// splitInto cuts text into the fewest known words, and at most so many. Among equals
// it prefers the cut with more letters in words of the other side, which it counts.
func (v *vocabulary) splitInto(text string, other owl.Side, most int) (parts []string, shared int) {
	const shortestPart = 3
	if known, inOther := v.knows(text, other); known {
		return []string{text}, inOther
	}
	for cut := shortestPart; most > 1 && cut <= len(text)-shortestPart; cut++ {
		known, inOther := v.knows(text[:cut], other)
		if !known {
			continue
		}
		rest, restShared := v.splitInto(text[cut:], other, most-1)
		if rest != nil && (parts == nil || len(rest)+1 < len(parts) || len(rest)+1 == len(parts) && inOther+restShared > shared) {
			parts, shared = append([]string{text[:cut]}, rest...), inOther+restShared
		}
	}
	return parts, shared
}

// knows reports whether text is a word, and its length if the other side uses it.
func (v *vocabulary) knows(text string, other owl.Side) (known bool, inOther int) {
	if w := v.find(text); w != nil && w.used[other] {
		return true, len(text)
	}
	return v.wordNet && wordnet.Find(text) != 0, 0
}

// split is a word and two that make it up.
type split struct {
	word  *word
	parts []string
}

// splitsAsWritten returns the words of the other side, such as "email", that this side
// writes as two.
func (v *vocabulary) splitsAsWritten(ctx context.Context, d *draft, s owl.Side) (splits []split) {
	// Most neighbours are ruled out by a bit for the hash of each word, which stays in the cache.
	wanted := make([]uint64, len(v.words)/4+1)
	bit := func(hash uint64) (*uint64, uint64) { return &wanted[hash>>6%uint64(len(wanted))], 1 << (hash & 63) }
	for i := range v.words {
		if w := &v.words[i]; w.used[s.Other()] {
			word, mask := bit(xxhash.Sum64String(w.text))
			*word |= mask
		}
	}
	var joined []byte
	for i, n := range d.names {
		if stopped(ctx, i) {
			return nil
		}
		for at := n.from + 1; at < n.from+uint32(n.length); at++ {
			a, b := d.words[d.tokens[at-1]], d.words[d.tokens[at]]
			joined = append(append(joined[:0], a...), b...)
			if word, mask := bit(xxhash.Sum64(joined)); *word&mask == 0 {
				continue
			}
			number, ok := v.number[string(joined)]
			if !ok || !IsContent(a) || !IsContent(b) || isNumber(a) {
				continue
			}
			if w := &v.words[number]; w.used[s.Other()] {
				splits = append(splits, split{w, []string{a, b}})
			}
		}
	}
	return splits
}

// numberTerms gives each word its terms.
func (x *Index) numberTerms(v *vocabulary) {
	number := make(map[string]term, len(v.words))
	x.number = number
	all := make([]term, 0, len(v.words))
	x.terms = make([]termInfo, 0, len(v.words))
	add := func(base string, entry wordnet.Word) {
		t, ok := number[base]
		if !ok {
			t = term(len(x.terms))
			x.terms, number[base] = append(x.terms, termInfo{text: base, ordinal: isOrdinal(base), negation: negations[base]}), t
			v.hashes, v.ordinal = append(v.hashes, xxhash.Sum64String(base)), append(v.ordinal, x.terms[t].ordinal)
		}
		x.terms[t].entry = max(x.terms[t].entry, entry)
		all = append(all, t)
	}
	add("number", wordnet.Find("number")) // numberTerm
	for i := range v.words {
		w, from := &v.words[i], len(all)
		for w.root != nil {
			w = w.root
		}
		for _, part := range w.parts {
			add(v.baseOf(part))
		}
		if w.parts == nil {
			add(w.base, w.entry)
		}
		v.words[i].terms = all[from:]
	}
}
