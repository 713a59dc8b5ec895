package names

import (
	"context"
	"fmt"
	"math/bits"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/wordnet"
)

// Generalisation is a class of the other side whose name is more general.
type Generalisation struct {
	Narrower, Broader owl.ID
	// ByDictionary says that WordNet has it so; otherwise one name is the other's end.
	ByDictionary bool
	// Ambiguous says that it rests on one word that has many meanings.
	Ambiguous bool
	Reason    string
}

// Generalisations returns, for each wanted class of each side, the one class of the other
// whose label is its label's main word with the most of its modifiers, as "committee
// member" is of "program committee member", or else its label's hypernym.
func (x *Index) Generalisations(ctx context.Context, wanted func(owl.Side, owl.ID) bool) (found [2][]Generalisation, err error) {
	err = bothSides(ctx, func(s owl.Side) { found[s] = x.generalise(ctx, s, wanted) })
	return found, err
}

func (x *Index) generalise(ctx context.Context, s owl.Side, wanted func(owl.Side, owl.ID) bool) (found []Generalisation) {
	o, other := &x.sides[s], &x.sides[s.Other()]
	byTerms, byMeaning := other.labelKeys()
	for e := range o.All(owl.Class) {
		if stopped(ctx, e) {
			return nil
		}
		n := o.englishLabel(e)
		if n == nil || !wanted(s, e) {
			continue
		}
		if broader := other.englishLabel(x.byHead(o, n, byTerms)); broader != nil && x.spellsHead(o, n) && x.spellsHead(other, broader) && isNounPhrase(o.written(n)) {
			found = append(found, Generalisation{
				Narrower: e, Broader: broader.entity, Ambiguous: broader.length == 1 && nounSenses(broader.phrase) > fewSenses,
				Reason: fmt.Sprintf("%s is %s with more words before it", x.quote(s, n), x.quote(s.Other(), broader)),
			})
		} else if broader := other.englishLabel(byHypernym(n, byMeaning)); broader != nil {
			found = append(found, Generalisation{
				Narrower: e, Broader: broader.entity, ByDictionary: true,
				Reason: fmt.Sprintf("WordNet has %s as a kind of %s", x.quote(s, n), x.quote(s.Other(), broader)),
			})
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
func (s *side) labelKeys() (byTerms, byMeaning hashTable) {
	byTerms = newHashTable(s.Count(owl.Class))
	for e := range s.All(owl.Class) {
		if n := s.englishLabel(e); n != nil {
			claim(&byTerms, keyOf(s.termsOf(n), 1<<n.length-1, n.head), e)
			if sense, ok := usualSense(n.phrase); ok {
				claim(&byMeaning, senseKey(sense), e)
			}
		}
	}
	return byTerms, byMeaning
}

func claim(owners *hashTable, key uint64, e owl.ID) {
	if _, taken := owners.get(key); taken {
		e = several
	}
	owners.put(key, int32(e))
}

func senseKey(sense wordnet.Synset) uint64 { return uint64(sense) * scatter }

// keyOf hashes a set of a name's terms, in any order, and which of them is the head.
func keyOf(terms []term, set uint32, head uint8) uint64 {
	key := uint64(terms[head]) << 1 // a hashTable ignores the lowest bit
	for ; set != 0; set &= set - 1 {
		t := uint64(terms[bits.TrailingZeros32(set)]+1) * scatter
		key += (t ^ t>>29) * scatter
	}
	return key
}

// byHead drops the modifiers before the head one by one, until the rest is a label.
func (x *Index) byHead(o *side, n *name, byTerms hashTable) owl.ID {
	terms := o.termsOf(n)
	for dropped := range n.head {
		if x.negates(terms[dropped]) {
			break
		}
		if broader, ok := byTerms.get(keyOf(terms, (1<<n.length-1)&^(2<<dropped-1), n.head)); ok {
			return owl.ID(broader)
		}
	}
	return owl.None
}

func byHypernym(n *name, byMeaning hashTable) owl.ID {
	if sense, ok := usualSense(n.phrase); ok {
		for above := range sense.Hypernyms() {
			if broader, ok := byMeaning.get(senseKey(above)); ok {
				return owl.ID(broader)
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
