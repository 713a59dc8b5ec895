package names

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/internal/text"
	"github.com/iliads/iliads/internal/wordnet"
)

// How much two different terms count as one.
const (
	sameStem     = 0.9
	derived      = 0.85
	synonymous   = 0.87
	misspelled   = 0.92
	sameStart    = 0.8
	abbreviation = 0.7
	hypernym     = 0.5
)

// maxFamily is the most terms that one stem, start or spelling may relate.
const maxFamily = 12

// maxWordLength is the length past which a word is not compared by its letters.
const maxWordLength = 40

// kinship says how much another term can stand for this one.
type kinship struct {
	other    term
	strength float32
}

// isDerivation reports whether a strength is that of two words with one root.
func isDerivation(strength float32) bool { return strength == derived || strength == sameStem }

type edge struct {
	from term
	kinship
}

// kinship returns how much two terms count as one, from 0 to 1.
func (x *Index) kinship(a, b term) float32 {
	if a == b {
		return 1
	}
	if !x.terms[a].kindred.mayHold(b) {
		return 0
	}
	if len(x.terms[b].kin) < len(x.terms[a].kin) {
		a, b = b, a
	}
	for _, k := range x.terms[a].kin {
		if k.other == b {
			return k.strength
		}
	}
	return 0
}

// relateTerms finds the kin of each term.
func (x *Index) relateTerms(ctx context.Context) error {
	var finders []func(context.Context) []edge
	if x.use.wordNet {
		finders = append(finders, x.relateByDictionary)
	}
	if x.use.spelling {
		finders = append(finders, x.relateByOneEdit, x.relateByStart)
	}
	found := make([][]edge, len(finders))
	if err := parallel.Blocks(ctx, len(finders), 1, func(_, i, _ int) { found[i] = finders[i](ctx) }); err != nil {
		return err
	}
	x.addKin(slices.Concat(found...))
	if x.use.spelling {
		x.addKin(x.relateByLetters())
	}
	return nil
}

// addKin records edges in both directions; the strongest of two terms holds.
func (x *Index) addKin(edges []edge) {
	for _, e := range edges {
		for _, ends := range [...][2]term{{e.from, e.other}, {e.other, e.from}} {
			kin := &x.terms[ends[0]].kin
			x.terms[ends[0]].kindred.add(ends[1])
			if e.strength >= sameStart {
				x.terms[ends[0]].likes.add(ends[1])
			}
			if i := slices.IndexFunc(*kin, func(k kinship) bool { return k.other == ends[1] }); i >= 0 {
				(*kin)[i].strength = max((*kin)[i].strength, e.strength)
			} else {
				*kin = append(*kin, kinship{ends[1], e.strength})
			}
		}
	}
}

// across reports whether two different terms can meet in a comparison.
func (x *Index) across(a, b term) bool {
	s, t := x.terms[a].count, x.terms[b].count
	return a != b && (s[0] > 0 && t[1] > 0 || s[1] > 0 && t[0] > 0)
}

func (x *Index) relateByDictionary(ctx context.Context) (edges []edge) {
	byEntry := map[wordnet.Word][]term{}
	verbs := make([]wordnet.Word, len(x.terms))
	for t := range x.terms {
		if info := &x.terms[t]; info.entry != 0 {
			byEntry[info.entry] = append(byEntry[info.entry], term(t))
			if verbs[t] = wordnet.Base(info.text, wordnet.Verb); verbs[t] != 0 && verbs[t] != info.entry {
				byEntry[verbs[t]] = append(byEntry[verbs[t]], term(t))
			}
		}
	}
	for t := term(0); int(t) < len(x.terms) && !stopped(ctx, t); t++ {
		relate := func(w wordnet.Word, strength func() float64) {
			for _, other := range byEntry[w] {
				if x.across(t, other) && !x.opposed(t, other) {
					edges = append(edges, edge{t, kinship{other, float32(strength())}})
				}
			}
		}
		for _, entry := range [...]wordnet.Word{x.terms[t].entry, verbs[t]} {
			relate(entry, func() float64 { return sameStem })
			for relative := range entry.Relatives() {
				relate(relative, func() float64 { return derived })
			}
			for sense := range entry.Senses() {
				for member := range sense.Members() {
					x.terms[t].hasPhrase = x.terms[t].hasPhrase || strings.Contains(member.Text(), " ")
					if member <= entry { // the other word finds this one
						continue
					}
					relate(member, func() float64 { return synonymous * wordnet.Synonymy(entry, member) })
				}
			}
			for broader := range entry.Broader() {
				relate(broader, func() float64 { return hypernym })
			}
		}
	}
	return edges
}

// opposed reports whether WordNet has two terms as opposites.
func (x *Index) opposed(a, b term) bool {
	for antonym := range x.terms[a].entry.Antonyms() {
		if antonym == x.terms[b].entry {
			return true
		}
	}
	return false
}

// relateByOneEdit relates words that become equal when each drops at most one letter.
// Two that the dictionary knows are different words, as "ileum" and "ilium" are, and
// so are two that both sides use.
func (x *Index) relateByOneEdit(ctx context.Context) (edges []edge) {
	const shortest = 5
	var entries []keyed
	var shorter []byte
	for t := 0; t < len(x.terms) && !stopped(ctx, t); t++ {
		w := x.terms[t].text
		if n := utf8.RuneCountInString(w); n < shortest || n > maxWordLength || isNumber(w) {
			continue
		}
		entries = append(entries, keyed{xxhash.Sum64String(w), int32(t)})
		for i, r := range w {
			if i > 0 { // a slip is rare in the first letter, and a prefix changes the meaning
				shorter = append(append(shorter[:0], w[:i]...), w[i+utf8.RuneLen(r):]...)
				entries = append(entries, keyed{xxhash.Sum64(shorter), int32(t)})
			}
		}
	}
	eachGroup(entries, func(group []keyed) {
		for i := 0; i < len(group) && len(group) <= maxFamily; i++ {
			for _, other := range group[:i] {
				if a, b := term(group[i].value), term(other.value); x.across(a, b) && x.mayBeOneWord(a, b) {
					edges = append(edges, edge{a, kinship{b, misspelled}})
				} else if x.across(a, b) && wordnet.Synonymy(x.terms[a].entry, x.terms[b].entry) > 0 {
					edges = append(edges, edge{a, kinship{b, 1}}) // two accepted spellings
				}
			}
		}
	})
	return edges
}

func (x *Index) oneSided(t term) bool { return min(x.terms[t].count[0], x.terms[t].count[1]) == 0 }

func (x *Index) mayBeOneWord(a, b term) bool {
	return (x.terms[a].entry == 0 || x.terms[b].entry == 0) && (x.oneSided(a) || x.oneSided(b))
}

// relateByStart relates words that differ only in their endings, in any language.
func (x *Index) relateByStart(ctx context.Context) (edges []edge) {
	order := make([]term, len(x.terms))
	for t := range order {
		order[t] = term(t)
	}
	slices.SortFunc(order, func(a, b term) int { return cmp.Compare(x.terms[a].text, x.terms[b].text) })
	for i := 0; i < len(order) && !stopped(ctx, i); i++ {
		for _, b := range order[i+1 : min(i+maxFamily, len(order))] {
			if !x.across(order[i], b) {
				continue
			}
			if strength := x.endingKinship(order[i], b); strength > 0 {
				edges = append(edges, edge{order[i], kinship{b, strength}})
			}
		}
	}
	return edges
}

// endingKinship compares a with a term b that sorts after it.
func (x *Index) endingKinship(a, b term) float32 {
	const shortestStem, longestEnding = 4, 3
	s, t := x.terms[a].text, x.terms[b].text
	common := 0
	for common < min(len(s), len(t)) && s[common] == t[common] {
		common++
	}
	if common < shortestStem-1 || isNumber(s) {
		return 0
	}
	start := utf8.RuneCountInString(s[:common])
	ending := max(utf8.RuneCountInString(s[common:]), utf8.RuneCountInString(t[common:]))
	switch {
	case start >= shortestStem && x.terms[a].entry != 0 && x.terms[b].entry != 0 && text.Stem(s) == text.Stem(t):
		return derived
	case start >= shortestStem && ending <= longestEnding && start >= 2*ending && (x.terms[a].entry == 0 || x.terms[b].entry == 0):
		return sameStart
	case strings.HasPrefix(t, s) && start >= shortestStem-1 && x.terms[a].entry == 0 && x.terms[b].entry != 0 && x.mayBeOneWord(a, b):
		return abbreviation
	case strings.HasPrefix(t, s) && start >= shortestStem && ending > longestEnding && x.oneSided(a) && x.oneSided(b):
		return hypernym // a clipping that is a word of its own, as "tech" is
	}
	return 0
}

// relateByLetters relates the long words that are still without a counterpart by the
// runs of three letters that they share, which finds cognates such as "Neolithikum" and
// "neolithic". Among very many words such likeness is chance, so it is not tried there.
func (x *Index) relateByLetters() (edges []edge) {
	const shortest, mostOrphans, leastShare, run = 7, 4000, 0.6, 3
	var orphans [2][]term
	for t := range x.terms {
		if info := &x.terms[t]; len(info.kin) == 0 && len(info.text) >= shortest && (info.count[0] == 0) != (info.count[1] == 0) && !isNumber(info.text) {
			s := min(info.count[1], 1)
			orphans[s] = append(orphans[s], term(t))
		}
	}
	if len(orphans[0])+len(orphans[1]) > 2*mostOrphans || min(len(orphans[0]), len(orphans[1])) > mostOrphans/4 {
		return nil
	}
	runs := func(t term) (found []string) {
		for w, i := " "+x.terms[t].text+" ", 0; i+run <= min(len(w), maxWordLength); i++ {
			found = append(found, w[i:i+run])
		}
		slices.Sort(found)
		return slices.Compact(found)
	}
	holders, sizes := map[string][]int{}, make([]int, len(orphans[1]))
	for i, t := range orphans[1] {
		for _, r := range runs(t) {
			holders[r] = append(holders[r], i)
			sizes[i]++
		}
	}
	shared := make([]int, len(sizes))
	for _, a := range orphans[0] {
		own := runs(a)
		for _, r := range own {
			for _, i := range holders[r] {
				shared[i]++
			}
		}
		for i, n := range shared {
			if b := orphans[1][i]; n > 1 && float64(2*n) >= leastShare*float64(len(own)+sizes[i]) && x.mayBeOneWord(a, b) {
				edges = append(edges, edge{a, kinship{b, min(derived, float32(2*n)/float32(len(own)+sizes[i]))}})
			}
		}
		clear(shared)
	}
	return edges
}
