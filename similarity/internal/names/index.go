// Package names compares classes and properties by what they are called. It cuts
// every label, synonym and meaningful local name into terms, weighs the terms by
// their rarity, relates terms by spelling and through WordNet, and finds each
// entity's likely partners through inverted indexes.
package names

import (
	"context"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
)

// The kinds of evidence that can be switched off.
const (
	// Synonyms is the names other than labels and local names.
	Synonyms = "synonyms"
	WordNet  = "wordnet"
	// Spelling is stems, spelling variants, compounds, abbreviations and acronyms.
	Spelling = "spelling"
	// Learning is the substitutions learned from synonyms and accepted pairs.
	Learning = "learned-words"
	// Context excuses a word that only says what the entity's neighbours say.
	Context = "context-words"
	// References is cross-references to one outside identifier.
	References = "references"
)

// Index holds the names of both ontologies. Apart from Learn, its methods are safe
// for concurrent use.
type Index struct {
	problem *evidence.Problem
	use     struct{ wordNet, spelling, learning, context bool }
	sides   [2]side
	terms   []termInfo
	lessons lessons
}

// side is the names of one ontology's classes and properties.
type side struct {
	*owl.Ontology
	// names[start[e]:start[e+1]] are those of entity e, the most trustworthy first.
	names  []name
	start  []uint32
	tokens []term
	// owners holds, by term, what findOwners found.
	owners []owl.ID
	// surroundings sketches the labels up to two steps above each entity.
	surroundings []sketch
	// identifiers holds hashes of the outside identifiers of the entities that have any.
	identifiers map[owl.ID][]uint64
}

// size returns the number of classes and properties, whose ids come first.
func (s *side) size() int { return s.Len() - s.Count(owl.Individual) }

func (s *side) namesOf(e owl.ID) []name {
	if e < 0 || int(e)+1 >= len(s.start) {
		return nil
	}
	return s.names[s.start[e]:s.start[e+1]]
}

func (s *side) termsOf(n *name) []term { return s.tokens[n.from : n.from+uint32(n.length)] }

// Build indexes the names of a problem.
func Build(ctx context.Context, p *evidence.Problem) (*Index, error) {
	x := &Index{problem: p}
	x.use.wordNet, x.use.spelling, x.use.learning, x.use.context = !p.Off[WordNet], !p.Off[Spelling], !p.Off[Learning], !p.Off[Context]
	for s, o := range p.Sides {
		x.sides[s].Ontology = o
	}
	var drafts [2]*draft
	var words *vocabulary
	for _, step := range []func() error{
		func() (err error) { drafts, err = x.collect(ctx); return err },
		func() (err error) { words, err = x.settleWords(ctx, drafts); return err },
		func() error { return bothSides(ctx, func(s owl.Side) { x.sides[s].finish(ctx, drafts[s], words, s) }) },
		func() error { return x.weighTerms(ctx) },
		func() error { return x.findOwners(ctx) },
		func() error { return x.sketchSurroundings(ctx) },
		func() error { return x.relateTerms(ctx) },
		func() error { return x.learnFromSynonyms(ctx) },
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
func (x *Index) Similarity(p owl.Pair) float64 { return float64(x.Compare(p).Score) }

// Informative returns the share of an entity's best name that the other ontology has
// words for. It is 0 for a name that is opaque or in a foreign language.
func (x *Index) Informative(s owl.Side, e owl.ID) float64 {
	best := 0.0
	names := x.sides[s].namesOf(e)
	for i := range names {
		known := 0
		for _, t := range x.sides[s].termsOf(&names[i]) {
			if x.terms[t].count[s.Other()] > 0 || len(x.terms[t].kin) > 0 {
				known++
			}
		}
		best = max(best, float64(known)/float64(names[i].length))
	}
	return best
}
