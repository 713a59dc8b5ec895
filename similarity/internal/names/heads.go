package names

import (
	"context"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
	"github.com/iliads/iliads/internal/wordnet"
)

// several stands for more than one entity.
const several owl.ID = -2

// findOwners finds, for each term, the one class that heads all the classes whose label
// has that term as its main word. Where an ontology has only "research topic" and its
// subclasses, "research" tells nothing apart, and that class is its notion of a topic.
func (x *Index) findOwners(ctx context.Context) error {
	return bothSides(ctx, func(s owl.Side) {
		o := &x.sides[s]
		o.owners = slices.Repeat([]owl.ID{owl.None}, len(x.terms))
		for e := range o.All(owl.Class) {
			head, named := o.headOf(e)
			sameHead := func(other owl.ID) bool { t, ok := o.headOf(other); return ok && t == head }
			inherited := named && slices.ContainsFunc(o.Parents(e), func(parent owl.ID) bool {
				return sameHead(parent) || len(o.Parents(parent)) <= maxFamily && slices.ContainsFunc(o.Parents(parent), sameHead)
			})
			if !named || inherited {
				continue
			}
			if o.owners[head] == owl.None {
				o.owners[head] = e
			} else {
				o.owners[head] = several
			}
		}
	})
}

// headOf returns the main term of an entity's first name.
func (s *side) headOf(e owl.ID) (term, bool) {
	if names := s.namesOf(e); len(names) > 0 {
		return s.termsOf(&names[0])[names[0].head], true
	}
	return 0, false
}

// ownHeads reports whether two names have one main word, of which each entity is the
// owner on its side.
func (c *comparison) ownHeads() bool {
	a, b := c.terms[0][c.names[0].head], c.terms[1][c.names[1].head]
	return c.kinship(a, b) >= sameStart && c.sides[owl.Left].owners[a] == c.names[0].entity && c.sides[owl.Right].owners[b] == c.names[1].entity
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
func isNounPhrase(written string) bool {
	var words []string
	text.EachToken(written, func(token string) { words = append(words, token) })
	isJoint := func(word string) bool { return strings.EqualFold(word, "and") || strings.EqualFold(word, "or") }
	if strings.ContainsAny(written, ",/&") || strings.HasSuffix(written, ")") || slices.ContainsFunc(words, isJoint) {
		return false
	}
	if len(words) != 2 {
		return true
	}
	genus, epithet := words[0], words[1]
	capitalised := genus != strings.ToLower(genus) && genus != strings.ToUpper(genus)
	return !capitalised || epithet != strings.ToLower(epithet) || wordnet.Find(text.Fold(genus)) != 0 && !strings.EqualFold(genus, epithet)
}
