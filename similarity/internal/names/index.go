// Package names compares classes and properties by what they are called and how they are
// defined. It cuts every label, synonym and meaningful local name into terms, weighs the
// terms by their rarity, and says how two names relate.
package names

import (
	"context"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/similarity/internal/graph"
)

// The kinds of evidence that can be switched off.
const (
	// Synonyms is the names other than labels and local names.
	Synonyms = "synonyms"
	WordNet  = "wordnet"
	// Spelling is stems, spelling variants, compounds, abbreviations and acronyms.
	Spelling = "spelling"
	// Learning is the substitutions learned from the inputs' synonyms.
	Learning = "learned-words"
	// Context is the words in the names of an entity's neighbours.
	Context = "context-words"
	// References is cross-references to one outside identifier.
	References = "references"
	// Comments is definitions and comments.
	Comments = "comments"
)

// Index holds the names of both ontologies. It is safe for concurrent use.
type Index struct {
	problem *evidence.Problem
	use     struct{ wordNet, spelling, context bool }
	sides   [2]side
	terms   []termInfo
	// number finds a term by its text.
	number map[string]term
	// phrases holds the learned substitutions in which a side has several words.
	phrases map[substitution]float32
	// namesakes holds the sorted keys of the pairs with an equal name or identifier.
	namesakes []uint64
}

// side is the names of one ontology's classes and properties.
type side struct {
	*graph.Graph
	// names[start[e]:start[e+1]] are those of entity e, the most trustworthy first.
	names []name
	start []uint32
	// tokens holds the terms of all names, and roles the preposition that each follows.
	tokens []term
	roles  []role
	// owners holds, by term, the most general class with that main word, if there is only one.
	owners []owl.ID
	// related is how far a related synonym is weaker than an exact one, from 0 to 1.
	related float32
	// identifiers holds sorted hashes of the outside identifiers that entities refer to, and
	// former those of the retired entities that they replace.
	identifiers, former map[owl.ID][]uint64
	definitions         *definitions
	contrasts           contrasts
}

func (s *side) namesOf(e owl.ID) []name {
	if e < 0 || int(e)+1 >= len(s.start) {
		return nil
	}
	return s.names[s.start[e]:s.start[e+1]]
}

func (s *side) termsOf(n *name) []term { return s.tokens[n.from : n.from+uint32(n.length)] }

// labelTerms returns the terms of an entity's first name.
func (s *side) labelTerms(e owl.ID) []term {
	if names := s.namesOf(e); len(names) > 0 {
		return s.termsOf(&names[0])
	}
	return nil
}

// Build indexes the names of a problem.
func Build(ctx context.Context, p *evidence.Problem) (*Index, error) {
	x := &Index{problem: p}
	x.use.wordNet, x.use.spelling, x.use.context = !p.Off[WordNet], !p.Off[Spelling], !p.Off[Context]
	var drafts [2]*draft
	var words *vocabulary
	for _, step := range []func() error{
		func() (err error) { drafts, err = x.collect(ctx); return err },
		func() (err error) { words, err = x.settleWords(ctx, drafts); return err },
		func() error {
			return bothSides(ctx, func(s owl.Side) {
				x.finish(ctx, s, drafts[s], words)
				x.sides[s].findOwners(len(x.terms))
			})
		},
		func() error { return x.weighTerms(ctx) },
		func() error { return x.findNamesakes(ctx) },
		func() error { return x.relateTerms(ctx) },
	} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return x, nil
}

func bothSides(ctx context.Context, do func(owl.Side)) error {
	return parallel.Blocks(ctx, 2, 1, func(_, s, _ int) { do(owl.Side(s)) })
}

// stopped looks at the context once in many turns of a loop.
func stopped[T ~int | ~int32](ctx context.Context, turn T) bool {
	return turn%1024 == 0 && ctx.Err() != nil
}

// Similarity returns how alike the names of two classes or properties are, from 0 to 1.
func (x *Index) Similarity(p owl.Pair) float64 {
	l := x.Compare(p)
	return float64(l.Rank())
}

// Informative returns 1 if the other ontology could have words for most of an entity's
// best name, and less down to 0 for a name that is opaque or in a foreign language.
func (x *Index) Informative(s owl.Side, e owl.ID) float64 {
	var best float32
	names := x.sides[s].namesOf(e)
	for i := 0; i < min(len(names), maxCompared) && best < 1; i++ {
		var known float32
		for _, t := range x.sides[s].termsOf(&names[i]) {
			known += x.terms[t].known[s.Other()]
		}
		best = max(best, 1.5*known/float32(names[i].length))
	}
	return min(1, float64(best))
}

// Repeats reports whether two entities of one side have the same first name, or are
// properties of a repeating group, such as "phone 1" and "phone 2".
func (x *Index) Repeats(s owl.Side, a, b owl.ID) bool {
	stem := func(e owl.ID) []term {
		terms := x.sides[s].labelTerms(e)
		if len(terms) > 1 && isNumber(x.terms[terms[len(terms)-1]].text) {
			return terms[:len(terms)-1]
		}
		return terms
	}
	return x.SameLabel(s, a, b) || x.sides[s].Kind(a).IsProperty() && slices.Equal(stem(a), stem(b))
}

// SameLabel reports whether two entities of one side have the same first name.
func (x *Index) SameLabel(s owl.Side, a, b owl.ID) bool {
	first, second := x.sides[s].namesOf(a), x.sides[s].namesOf(b)
	return len(first) > 0 && len(second) > 0 && first[0].letters == second[0].letters
}
