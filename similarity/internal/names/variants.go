package names

import (
	"context"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/cespare/xxhash/v2"
	"golang.org/x/sync/errgroup"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
	"github.com/iliads/iliads/internal/wordnet"
	"github.com/iliads/iliads/similarity/internal/blocking"
)

// How far a different term stands for another.
const (
	// respelled is a slip of the pen, or the spelling of another country.
	respelled = 0.95
	// derived is another form of the word, or a synonym in its most usual sense.
	derived     = 0.85
	abbreviated = 0.7
	// broader is the next more general word. From it down, a variant is a substitution.
	broader = 0.5
)

// commonMeaning is the synonymy from which two words share a meaning that both often have.
const commonMeaning = 0.8

// maxWordLength is the length past which a word is not compared by its letters.
const maxWordLength = 40

// variant says how far another term can stand for this one.
type variant struct {
	other    term
	strength float32
}

// substitutes holds strengths by the pair of terms, the lesser first.
type substitutes map[[2]term]float32

func (s substitutes) add(a, b term, strength float32) {
	key := [2]term{min(a, b), max(a, b)}
	s[key] = max(s[key], strength)
}

// strength returns how far two terms count as one, from 0 to 1. It is negative for opposites.
func (x *Index) strength(a, b term) float32 {
	if a == b {
		return 1
	}
	if x.terms[a].hasVariant>>(b&63)&1 == 0 {
		return 0
	}
	for _, v := range x.terms[a].variants {
		if v.other == b {
			return v.strength
		}
	}
	return 0
}

// relateTerms finds the variants of each term: by the dictionary, by spelling and from the
// inputs' own synonyms. Each counts less if it also tells two entities of one input apart.
func (x *Index) relateTerms(ctx context.Context) error {
	found, learned, spelled := substitutes{}, substitutes{}, substitutes{}
	var group errgroup.Group
	group.Go(func() error {
		if !x.problem.Off[Learning] {
			x.learn(ctx, learned)
		}
		return bothSides(ctx, func(s owl.Side) { x.sides[s].contrasts = x.contrastsOf(s) })
	})
	group.Go(func() error { return x.relateBySpelling(ctx, spelled) })
	if x.use.wordNet {
		x.relateByDictionary(ctx, found)
	}
	if err := group.Wait(); err != nil {
		return err
	}
	for _, more := range []substitutes{learned, spelled} {
		for pair, strength := range more {
			found.add(pair[0], pair[1], strength)
		}
	}
	x.findOpposites(found)
	for _, pair := range slices.SortedFunc(maps.Keys(found), func(p, q [2]term) int { return slices.Compare(p[:], q[:]) }) {
		a, b := &x.terms[pair[0]], &x.terms[pair[1]]
		if a.ordinal && b.ordinal {
			continue
		}
		const unseen = 10
		against := float32(x.contrasted(pair))
		strength := found[pair] / (1 + unseen*against/(unseen+min(x.uses(pair[0]), x.uses(pair[1]))))
		a.variants, b.variants = append(a.variants, variant{pair[1], strength}), append(b.variants, variant{pair[0], strength})
		a.hasVariant, b.hasVariant = a.hasVariant|1<<(pair[1]&63), b.hasVariant|1<<(pair[0]&63)
	}
	x.estimateKnown()
	return nil
}

func (x *Index) uses(t term) float32 { return float32(x.terms[t].count[0] + x.terms[t].count[1]) }

// estimateKnown takes a side to know the terms that it uses and, as far as it is written
// in English, any word of the dictionary.
func (x *Index) estimateKnown() {
	for s := range owl.Side(2) {
		english, all := float32(0), float32(1)
		for i := range x.terms {
			if t := &x.terms[i]; len(t.text) > 3 { // nearly any three letters are some word
				all += float32(t.count[s])
				english += float32(t.count[s]) * flag(t.entry != 0)
			}
		}
		for i := range x.terms {
			t := &x.terms[i]
			t.known[s] = max(flag(t.count[s] > 0 && !isNumber(t.text)), flag(t.entry != 0 && len(t.text) > 3)*english/all)
			for _, v := range t.variants {
				t.known[s] = max(t.known[s], v.strength*flag(x.terms[v.other].count[s] > 0))
			}
		}
	}
}

func flag(b bool) float32 {
	if b {
		return 1
	}
	return 0
}

// across reports whether two different terms can meet in a comparison.
func (x *Index) across(a, b term) bool {
	s, t := x.terms[a].count, x.terms[b].count
	return a != b && (s[0] > 0 && t[1] > 0 || s[1] > 0 && t[0] > 0)
}

func (x *Index) relateByDictionary(ctx context.Context, found substitutes) {
	byEntry := map[wordnet.Word][]term{}
	verbs := make([]wordnet.Word, len(x.terms))
	for t := range x.terms {
		if info := &x.terms[t]; info.entry != 0 {
			byEntry[info.entry] = append(byEntry[info.entry], term(t))
			for other := range spellings(info.entry) {
				byEntry[other] = append(byEntry[other], term(t))
			}
			if verbs[t] = wordnet.Base(info.text, wordnet.Verb); verbs[t] != 0 && verbs[t] != info.entry {
				byEntry[verbs[t]] = append(byEntry[verbs[t]], term(t))
			}
		}
	}
	for t := term(0); int(t) < len(x.terms) && !stopped(ctx, t); t++ {
		relate := func(w wordnet.Word, closeness func() float64) {
			for _, other := range byEntry[w] {
				if x.across(t, other) {
					found.add(t, other, derived*float32(closeness()))
				}
			}
		}
		for _, entry := range [...]wordnet.Word{x.terms[t].entry, verbs[t]} {
			relate(entry, func() float64 { return 1 })
			for relative := range entry.Relatives() {
				relate(relative, func() float64 { return 1 })
			}
			for general := range entry.Broader() {
				relate(general, func() float64 { return broader / derived })
			}
			for sense := range entry.Senses() {
				for member := range sense.Members() {
					x.terms[t].hasPhrase = x.terms[t].hasPhrase || strings.Contains(member.Text(), " ")
					if member != entry {
						relate(member, func() float64 { return wordnet.Synonymy(entry, member) })
					}
				}
			}
		}
	}
}

// skeletons levels the letters in which languages and countries spell one word differently.
var skeletons = strings.NewReplacer("ph", "f", "th", "t", "qu", "c", "k", "c", "z", "s", "y", "i", "ae", "e", "oe", "e", "ou", "o", "w", "v")

// skeleton returns a word in levelled letters, with none doubled.
func skeleton(word string) string { return string(slices.Compact([]rune(skeletons.Replace(word)))) }

// consonants returns a word without the vowels after its first letter.
func consonants(word string) string {
	return word[:1] + strings.Map(func(r rune) rune {
		if strings.ContainsRune("aeiou", r) {
			return -1
		}
		return r
	}, word[1:])
}

// relateBySpelling finds the terms that share character n-grams, and compares those.
func (x *Index) relateBySpelling(ctx context.Context, found substitutes) error {
	if !x.use.spelling {
		return nil
	}
	var terms [2][]owl.ID
	var shared, all [2]float64
	for t := range x.terms {
		info := &x.terms[t]
		for s, n := range info.count {
			if all[s] += float64(n); info.count[1-s] > 0 {
				shared[s] += float64(n)
			}
			if n > 0 && len(info.text) > 2 && len(info.text) <= maxWordLength && !isNumber(info.text) {
				terms[s] = append(terms[s], owl.ID(t))
			}
		}
	}
	// The fewer words the inputs share, the likelier that they are in different languages.
	const unseen = 20
	foreign := min((all[0]-shared[0])/(all[0]+unseen), (all[1]-shared[1])/(all[1]+unseen))
	levelled := make([]string, len(x.terms))
	for _, t := range slices.Concat(terms[:]...) {
		if levelled[t] == "" {
			levelled[t] = skeleton(x.terms[t].text)
		}
	}
	candidates, err := blocking.Candidates(ctx, terms, func(keys []uint64, _ owl.Side, t owl.ID) []uint64 { return appendGrams(keys, levelled[t]) })
	known := stems{}
	for _, c := range candidates {
		if a, b := term(c.Pair[0]), term(c.Pair[1]); a != b {
			if strength := known.spelledAlike(&x.terms[a], &x.terms[b], levelled[a], levelled[b], foreign); strength > 0 {
				found.add(a, b, strength)
			}
		}
	}
	return err
}

// appendGrams appends the hashes of a word's starts, of its runs of four bytes, and of
// its consonants. All go with its first letter: a slip is rare there, and a prefix changes the meaning.
func appendGrams(keys []uint64, word string) []uint64 {
	const shortestStart, longestStart, run = 3, 5, 4
	for n := shortestStart; n <= min(len(word), longestStart); n++ {
		keys = append(keys, xxhash.Sum64String(word[:n]))
	}
	for i := 1; i+run <= len(word); i++ {
		keys = append(keys, blocking.Mix(xxhash.Sum64String(word[i:i+run])+uint64(word[0])))
	}
	return append(keys, xxhash.Sum64String(consonants(word)))
}

// stems remembers the stems of words.
type stems map[string]string

func (s stems) of(word string) string {
	if s[word] == "" {
		s[word] = text.Stem(word)
	}
	return s[word]
}

// spelledAlike returns how far two words count as one by their letters. Two that the
// dictionary knows are different words, as "ileum" and "ilium" are, unless they have one
// stem. So are two that both sides use.
func (s stems) spelledAlike(a, b *termInfo, first, second string, foreign float64) float32 {
	const shortestStem, longestEnding, shortestSlip = 4, 3, 5
	if len(a.text) > len(b.text) {
		a, b = b, a
	}
	common := 0
	for common < min(len(first), len(second)) && first[common] == second[common] {
		common++
	}
	if a.entry != 0 && b.entry != 0 {
		return derived * flag(common >= shortestStem-1 && s.of(a.text) == s.of(b.text) && len(s.of(a.text)) >= shortestStem)
	}
	start, lengths := utf8.RuneCountInString(first[:common]), [2]int{utf8.RuneCountInString(first), utf8.RuneCountInString(second)}
	shortest, longest := min(lengths[0], lengths[1]), max(lengths[0], lengths[1])
	oneSided := min(a.count[0], a.count[1]) == 0 || min(b.count[0], b.count[1]) == 0
	// An edit distance is worked out only if the lengths allow one slip, or a cognate.
	likeness, least := 0.0, min(1-0.4*foreign, 1-1.5/float64(longest))
	if oneSided && shortest >= shortestSlip && float64(shortest) >= least*float64(longest) {
		likeness = text.Levenshtein(first, second)
	}
	switch ending := longest - start; {
	case likeness > 0 && (1-likeness)*float64(longest) < 1.5:
		return respelled
	case start >= shortestSlip && ending <= longestEnding && start >= 2*ending && (shortest-start < longestEnding || foreign > 0.5):
		return derived
	case likeness > 0 && likeness >= least:
		return derived * float32(likeness)
	case oneSided && a.entry == 0 && b.entry != 0 && (strings.HasPrefix(b.text, a.text) || a.text == consonants(b.text)):
		return abbreviated
	}
	return 0
}
