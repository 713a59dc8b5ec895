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
	Reason       string
}

// Generalisations returns, for each wanted class of a side, the one class of the other
// whose label is its label's main word with the most of its modifiers, as "committee
// member" is of "program committee member", or else its label's hypernym.
func (x *Index) Generalisations(ctx context.Context, s owl.Side, wanted func(owl.ID) bool) (found []Generalisation) {
	o, other := &x.sides[s], &x.sides[s.Other()]
	byTerms, byMeaning := other.labelKeys()
	for e := range o.All(owl.Class) {
		if stopped(ctx, e) {
			return nil
		}
		if len(o.namesOf(e)) == 0 || !wanted(e) {
			continue
		}
		n := &o.namesOf(e)[0]
		if broader := x.byHead(o, n, byTerms); broader >= 0 {
			found = append(found, Generalisation{e, broader, false, fmt.Sprintf("%q is %q with more words before it", o.Label(e), other.Label(broader))})
		} else if broader := byHypernym(n, byMeaning); broader >= 0 {
			found = append(found, Generalisation{e, broader, true, fmt.Sprintf("WordNet has %q as a kind of %q", o.Label(e), other.Label(broader))})
		}
	}
	return found
}

// labelKeys finds classes by the terms of their first name, and by its usual meaning.
func (s *side) labelKeys() (byTerms map[uint64]owl.ID, byMeaning map[wordnet.Synset]owl.ID) {
	byTerms, byMeaning = make(map[uint64]owl.ID, s.Count(owl.Class)), map[wordnet.Synset]owl.ID{}
	for e := range s.All(owl.Class) {
		if names := s.namesOf(e); len(names) > 0 {
			claim(byTerms, keyOf(s.termsOf(&names[0]), 1<<names[0].length-1, names[0].head), e)
			if sense, ok := usualSense(names[0].phrase); ok {
				claim(byMeaning, sense, e)
			}
		}
	}
	return byTerms, byMeaning
}

func claim[K comparable](owners map[K]owl.ID, key K, e owl.ID) {
	if _, taken := owners[key]; taken {
		e = several
	}
	owners[key] = e
}

// keyOf hashes a set of a name's terms, in any order, and which of them is the head.
func keyOf(terms []term, set uint32, head uint8) uint64 {
	key := uint64(terms[head])
	for ; set != 0; set &= set - 1 {
		t := uint64(terms[bits.TrailingZeros32(set)]+1) * scatter
		key += (t ^ t>>29) * scatter
	}
	return key
}

// byHead drops the modifiers before the head one by one, until the rest is a label.
func (x *Index) byHead(o *side, n *name, byTerms map[uint64]owl.ID) owl.ID {
	terms := o.termsOf(n)
	for dropped := range n.head {
		if x.negates(terms[dropped]) {
			break
		}
		if broader, ok := byTerms[keyOf(terms, (1<<n.length-1)&^(2<<dropped-1), n.head)]; ok {
			return broader
		}
	}
	return owl.None
}

func byHypernym(n *name, byMeaning map[wordnet.Synset]owl.ID) owl.ID {
	if sense, ok := usualSense(n.phrase); ok {
		for above := range sense.Hypernyms() {
			if broader, ok := byMeaning[above]; ok {
				return broader
			}
		}
	}
	return owl.None
}

// usualSense returns the first sense of a noun that has few, so that it is likely meant.
func usualSense(w wordnet.Word) (first wordnet.Synset, ok bool) {
	const most = 3
	for sense, rank := range w.Ranked() {
		if sense.Part() != wordnet.Noun {
			break
		}
		if ok = rank < most; rank == 0 {
			first = sense
		}
	}
	return first, ok
}
