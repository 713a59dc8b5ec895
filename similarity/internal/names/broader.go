package names

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
	"github.com/iliads/iliads/internal/wordnet"
	"github.com/iliads/iliads/similarity/internal/blocking"
	"github.com/iliads/iliads/similarity/internal/graph"
)

// Ground is what a Generalisation rests on.
type Ground uint8

// The grounds.
const (
	// Scoped is a narrow or broad synonym that names the other class.
	Scoped Ground = iota
	// Modifier is a label with words before the other's.
	Modifier
	// Hypernym is WordNet's word for it.
	Hypernym
)

// Generalisation is a class of the other side whose name is more general.
type Generalisation struct {
	Narrower, Broader owl.ID
	Ground            Ground
	// Senses is how many meanings the broader name has in WordNet.
	Senses int
	Reason string
}

// several stands for more than one entity.
const several owl.ID = -2

// Generalisations returns, for the wanted classes of each side, those of the other that a
// synonym's scope puts above them, and the one whose label is their label's main word with
// the most of its modifiers, as "committee member" is of "program committee member", or
// else their label's hypernym.
func (x *Index) Generalisations(ctx context.Context, wanted func(owl.Side, owl.ID) bool) (found [2][]Generalisation, err error) {
	err = bothSides(ctx, func(s owl.Side) { found[s] = append(x.byScope(s, wanted), x.generalise(ctx, s, wanted)...) })
	return found, err
}

// byScope finds the names of the other side that are broad synonyms of this side's classes,
// and the reverse for narrow ones.
func (x *Index) byScope(s owl.Side, wanted func(owl.Side, owl.ID) bool) (found []Generalisation) {
	for _, key := range x.namesakes {
		p := owl.PairOfKey(key)
		narrower, broader := x.sides[s].namesOf(p[s]), x.sides[s.Other()].namesOf(p[s.Other()])
		if len(narrower) == 0 || len(broader) == 0 || !wanted(s, p[s]) {
			continue
		}
		for _, names := range [...][2]*name{{named(narrower, broadSynonym, &broader[0]), &broader[0]}, {&narrower[0], named(broader, narrowSynonym, &narrower[0])}} {
			if names[0] != nil && names[1] != nil {
				found = append(found, Generalisation{p[s], p[s.Other()], Scoped, 1, x.quote(s, names[0]) + " is " + x.quote(s.Other(), names[1])})
				break
			}
		}
	}
	return found
}

// named returns the synonym of an origin that has the terms of a label, or nil.
func named(names []name, scope origin, label *name) *name {
	if i := slices.IndexFunc(names, func(n name) bool { return n.origin == scope && n.bag == label.bag }); i >= 0 && label.origin <= localName {
		return &names[i]
	}
	return nil
}

func (x *Index) generalise(ctx context.Context, s owl.Side, wanted func(owl.Side, owl.ID) bool) (found []Generalisation) {
	o, other := &x.sides[s], &x.sides[s.Other()]
	labels := other.labelKeys()
	for e := range o.All(owl.Class) {
		if stopped(ctx, e) {
			return nil
		}
		n := o.englishLabel(e)
		if n == nil || !wanted(s, e) {
			continue
		}
		if broader := other.englishLabel(x.byHead(o, n, labels)); broader != nil && x.spellsHead(o, n) && x.spellsHead(other, broader) && isNounPhrase(n, o.written(n)) {
			found = append(found, Generalisation{e, broader.entity, Modifier, max(1, nounSenses(broader.phrase)),
				fmt.Sprintf("%s is %s with more words before it", x.quote(s, n), x.quote(s.Other(), broader))})
		} else if broader := other.englishLabel(byHypernym(n, labels)); broader != nil {
			found = append(found, Generalisation{e, broader.entity, Hypernym, nounSenses(broader.phrase),
				fmt.Sprintf("WordNet has %s as a kind of %s", x.quote(s, n), x.quote(s.Other(), broader))})
		}
	}
	return found
}

// englishLabel returns an entity's first label or local name that may be English, or nil.
// Other languages put the main word elsewhere, and the dictionary misreads them.
func (s *side) englishLabel(e owl.ID) *name {
	names := s.namesOf(e)
	for i := range names {
		if n := &names[i]; n.origin <= localName && (n.language == 0 || n.language == languageOf("en")) {
			return n
		}
	}
	return nil
}

// labelKeys finds classes by the terms of their label, and by its usual meaning.
func (s *side) labelKeys() map[uint64]owl.ID {
	labels := make(map[uint64]owl.ID, s.Count(owl.Class))
	claim := func(key uint64, e owl.ID) {
		if _, taken := labels[key]; taken {
			e = several
		}
		labels[key] = e
	}
	for e := range s.All(owl.Class) {
		if n := s.englishLabel(e); n != nil && !n.list {
			claim(keyOf(s.termsOf(n), 1<<n.length-1, n.head), e)
			if sense, ok := usualSense(n.phrase); ok {
				claim(uint64(sense), e)
			}
		}
	}
	return labels
}

// keyOf hashes a set of a name's terms, in any order, and which of them is the head.
func keyOf(terms []term, set uint32, head uint8) uint64 {
	key := uint64(terms[head])
	for i := range members(set) {
		key += blocking.Mix(uint64(terms[i]) + 1)
	}
	return key
}

// byHead drops the modifiers before the head one by one, until the rest is a label.
func (x *Index) byHead(o *side, n *name, labels map[uint64]owl.ID) owl.ID {
	terms := o.termsOf(n)
	for dropped := range n.head {
		if text := x.terms[terms[dropped]].text; negations[text] || prepositions[text] != 0 {
			break
		}
		if broader, ok := labels[keyOf(terms, (1<<n.length-1)&^(2<<dropped-1), n.head)]; ok {
			return broader
		}
	}
	return owl.None
}

func byHypernym(n *name, labels map[uint64]owl.ID) owl.ID {
	if sense, ok := usualSense(n.phrase); ok {
		for above := range sense.Hypernyms() {
			if broader, ok := labels[uint64(above)]; ok {
				return broader
			}
		}
	}
	return owl.None
}

// fewSenses is the most meanings that a noun may have for its first to be likely meant.
const fewSenses = 3

// usualSense returns the first sense of a noun that has few.
func usualSense(w wordnet.Word) (wordnet.Synset, bool) {
	const shortest = 3 // two letters abbreviate many things
	if n := nounSenses(w); n > 0 && n <= fewSenses && len(w.Text()) >= shortest {
		for sense := range w.Senses() {
			return sense, true
		}
	}
	return 0, false
}

func nounSenses(w wordnet.Word) (n int) {
	for sense := range w.Senses() {
		if sense.Part() == wordnet.Noun {
			n++
		}
	}
	return n
}

// spellsHead reports whether a name's main term is written out in it, or is the second of
// two English words that the local name runs together. One that was guessed, as "product"
// from "productus", is good enough to compare by but not to classify by.
func (x *Index) spellsHead(o *side, n *name) (found bool) {
	head := &x.terms[o.termsOf(n)[n.head]]
	text.EachToken(o.written(n), func(token string) {
		word := text.Fold(token)
		found = found || word == head.text || wordnet.Base(word, wordnet.Noun).Text() == head.text
	})
	first, cut := strings.CutSuffix(text.Fold(o.LocalName(n.entity)), head.text)
	compound := cut && head.entry != 0 && wordnet.Find(first) != 0
	return (found || compound) && !isNumber(head.text)
}

// isNounPhrase reports whether a name is written as modifiers and the noun that they
// narrow. A list is broader than its last item, a remark in brackets only names a field,
// and in a species' name, such as "Heterodontus zebra", the first word is the main one.
func isNounPhrase(n *name, written string) bool {
	var words []string
	text.EachToken(written, func(token string) { words = append(words, token) })
	if n.list || strings.HasSuffix(written, ")") {
		return false
	}
	if len(words) != 2 {
		return true
	}
	genus, epithet := words[0], words[1]
	capitalised := genus != strings.ToLower(genus) && genus != strings.ToUpper(genus)
	return !capitalised || epithet != strings.ToLower(epithet) || wordnet.Find(text.Fold(genus)) != 0 && !strings.EqualFold(genus, epithet)
}

// findOwners finds, for each term, the one class that heads all the classes whose label
// has that term as its main word.
func (s *side) findOwners(terms int) {
	s.owners = slices.Repeat([]owl.ID{owl.None}, terms)
	headOf := func(e owl.ID) term {
		if names := s.namesOf(e); len(names) > 0 {
			return s.termsOf(&names[0])[names[0].head]
		}
		return -1
	}
	var up graph.Ancestors
	for e := range s.All(owl.Class) {
		head := headOf(e)
		if head < 0 || s.owners[head] == several {
			continue
		}
		if up.Climb(s.Parents, 2, e); slices.ContainsFunc(up.All()[1:], func(above owl.ID) bool { return headOf(above) == head }) {
			continue
		}
		if s.owners[head] != owl.None {
			e = several
		}
		s.owners[head] = e
	}
}
