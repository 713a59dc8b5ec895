package names

import (
	"cmp"
	"context"
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/wordnet"
	"github.com/iliads/iliads/similarity/internal/blocking"
)

// term numbers a word in its base form.
type term int32

// numberTerm is the word "number", for which the "no" of "part no" stands.
const numberTerm term = 0

type termInfo struct {
	// weight is the term's rarity on each side, from 0 to 1.
	weight [2]float32
	// variants holds the terms that may stand for this one.
	variants []variant
	// hasVariant has a bit for the low bits of each, to spare most searches among them.
	hasVariant uint64
	// optional is how far synonyms show that a name may lack the term.
	optional float32
	// known says, for each side, how likely it is to have a word for the term.
	known [2]float32
	// count is the number of entities on each side that have the term in a name.
	count [2]int32
	text  string
	entry wordnet.Word
	// ordinal says that it is a number or a single letter.
	ordinal, negation bool
	// inPhrase says that it is part of a learned phrase, and hasPhrase that WordNet has a
	// synonym of it in several words.
	inPhrase, hasPhrase bool
}

// name is one name of an entity. Its wording places terms, not words. It holds no pointer.
type name struct {
	wording
	// phrase is WordNet's entry for the whole name.
	phrase wordnet.Word
	// letters hashes the words run together, and bag the terms in any order.
	letters, bag uint64
	// main is the chance that one of several labels, taken for a synonym, is the main one.
	main float32
	// joints marks the terms that follow a conjunction.
	joints uint32
	// head is the main term, and directions the set of directed prepositions.
	head, directions uint8
	voice            voice
	// local says that it is the local name too.
	local bool
}

// longestPhrase is the most words that are looked up in WordNet as one.
const longestPhrase = 4

// finish turns a draft's words into terms, and drops the names that say nothing new.
func (x *Index) finish(ctx context.Context, which owl.Side, d *draft, v *vocabulary) {
	s := &x.sides[which]
	s.start = make([]uint32, s.Size()+1)
	s.names, s.tokens, s.roles = make([]name, 0, len(d.names)), make([]term, 0, len(d.tokens)), make([]role, 0, len(d.tokens))
	var words []*word
	var spelling []byte
	var byOrigin [narrowSynonym + 1]float32
	first := 0 // the current entity's first name
	for i := 0; i < len(d.names) && !stopped(ctx, i); i++ {
		n := name{wording: d.names[i]}
		words = words[:0]
		for _, token := range d.tokens[n.from : n.from+uint32(n.length)] {
			words = append(words, &v.words[v.global[which][token]])
		}
		spelling = n.spell(words, spelling, v.wordNet)
		s.appendTerms(&n, words, v)
		if byOrigin[n.origin]++; len(s.names) > 0 && s.names[first].entity != n.entity {
			first = len(s.names)
		}
		if s.absorbs(s.names[max(first, len(s.names)-maxCompared):], n) {
			s.tokens, s.roles = s.tokens[:n.from], s.roles[:n.from]
			continue
		}
		s.names = append(s.names, n)
		s.start[n.entity+1]++
	}
	for e := range s.Size() {
		s.start[e+1] += s.start[e]
		s.demoteLabels(s.names[s.start[e]:s.start[e+1]])
		slices.SortStableFunc(s.names[s.start[e]:s.start[e+1]], func(a, b name) int { return cmp.Compare(a.origin, b.origin) })
	}
	// A file that calls every synonym related says nothing by that.
	scoped := 4 * (byOrigin[exactSynonym] + byOrigin[broadSynonym] + byOrigin[narrowSynonym] + 1)
	s.related = scoped / (scoped + byOrigin[relatedSynonym])
}

// demoteLabels takes several labels in one language for synonyms, but for one that is preferred
// or is the local name too. If none is, each may still be the main one.
func (s *side) demoteLabels(names []name) {
	if len(names) < 2 {
		return
	}
	local := slices.IndexFunc(names, func(n name) bool { return n.origin == localName })
	isMain := func(n *name) bool { return n.local || local >= 0 && names[local].bag == n.bag || s.isPreferred(n) }
	seen, peers := make([]language, 0, 8), make([]*name, 0, 8)
	for i := range names {
		first := &names[i]
		if first.origin != label || slices.Contains(seen, first.language) {
			continue
		}
		seen, peers = append(seen, first.language), peers[:0]
		for j := range names {
			if n := &names[j]; n.origin == label && n.language == first.language {
				peers = append(peers, n)
			}
		}
		if !slices.ContainsFunc(peers, func(n *name) bool { return n.bag != first.bag }) {
			continue
		}
		chance := flag(!slices.ContainsFunc(peers, isMain)) / float32(len(peers))
		for _, n := range peers {
			if !isMain(n) {
				n.origin, n.main = exactSynonym, chance
			}
		}
	}
}

// synonymy is 0 for a label or a local name, and 1 for a name that is surely neither.
func (n *name) synonymy() float32 { return flag(n.origin > localName) - n.main }

func (s *side) isPreferred(n *name) bool {
	const mostPreferred = 256 // one for each language
	all := s.Names(n.entity)
	return slices.Contains(all[:min(len(all), mostPreferred)], owl.Name{Value: n.literal, Source: owl.PreferredLabel})
}

// absorbs reports whether n repeats one of an entity's names, which then takes the
// better origin of the two.
func (s *side) absorbs(names []name, n name) bool {
	for i := range names {
		if old := &names[i]; old.letters == n.letters && old.bag == n.bag && (old.language == n.language || n.language == 0) {
			old.origin, old.local = min(old.origin, n.origin), old.local || n.origin == localName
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
			buffer = append(buffer, ' ') // 1 12 is not 11 2
		}
		buffer = append(buffer, w.text...)
	}
	n.letters = xxhash.Sum64(buffer)
	last := words[len(words)-1]
	n.voice = voiceOf(words)
	for len(words) > 1 && fillers[words[0].text] {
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

// appendTerms stores a name's terms with their roles, and finds its head: the last term
// before any preposition that is more than a number.
func (s *side) appendTerms(n *name, words []*word, v *vocabulary) {
	n.from = uint32(len(s.tokens))
	onlyFillers := !slices.ContainsFunc(words, func(w *word) bool { return w.content })
	var current role
	for i, w := range words {
		if w.role >= to {
			n.directions |= 1 << (w.role - to)
		}
		terms, isEnd := w.terms, i == 0 || i == len(words)-1
		if w.text == "no" && i > 0 && (isEnd || isNumber(words[i+1].text)) {
			terms = []term{numberTerm}
		}
		if !w.content && conjunctions[w.text] {
			n.joints |= 1 << (len(s.tokens) - int(n.from))
		}
		if i > 0 {
			current = cmp.Or(w.role, current)
		}
		// A preposition at an end of a class's name has no role to give: "in stock" is not "stock".
		if !onlyFillers && !carriesMeaning(words, i) && (w.role == 0 || !isEnd || s.Kind(n.entity) != owl.Class) {
			continue
		}
		for _, t := range terms[:min(len(terms), maxWords-len(s.tokens)+int(n.from))] {
			if current == 0 && !v.ordinal[t] {
				n.head = uint8(len(s.tokens) - int(n.from))
			}
			s.tokens, s.roles, n.bag = append(s.tokens, t), append(s.roles, current), n.bag+v.hashes[t]
		}
	}
	n.length = uint8(len(s.tokens) - int(n.from))
}

func carriesMeaning(words []*word, i int) bool {
	switch w := words[i]; {
	case w.text == "a": // the letter of "vitamin A deficiency" and "A 1", not the article
		return i == len(words)-1 || isNumber(words[i+1].text) || i > 0 && words[i-1].content
	case len(w.text) == 2 && ordinalEndings[w.text]:
		return i == 0 || !isNumber(words[i-1].text)
	default:
		return w.content || w.role == per
	}
}

// weighTerms weighs each term by its rarity among the entities of each side.
func (x *Index) weighTerms(ctx context.Context) error {
	// A small input is taken as a part of a larger one, since its counts say little.
	const unseen = 50
	return bothSides(ctx, func(s owl.Side) {
		o := &x.sides[s]
		counts, lastIn := make([]int32, len(x.terms)), slices.Repeat([]owl.ID{owl.None}, len(x.terms))
		for i := range o.names {
			for _, t := range o.termsOf(&o.names[i]) {
				if e := o.names[i].entity; lastIn[t] != e {
					lastIn[t] = e
					counts[t]++
				}
			}
		}
		rarest := blocking.IDF(o.Size()+unseen, 1)
		for t, n := range counts {
			x.terms[t].count[s], x.terms[t].weight[s] = n, float32(blocking.IDF(o.Size()+unseen, int(n))/rarest)
			if generalNouns[x.terms[t].text] {
				x.terms[t].weight[s] = min(x.terms[t].weight[s], 0.5)
			}
		}
	})
}
