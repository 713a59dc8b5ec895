// Package meaning is the evidence of a sentence-embedding model: it finds the entities whose
// names mean the same in other words or another language.
//
// A cosine repeats much of what the names have said already. So the model's term is the
// log-likelihood ratio given the other evidence, which is among its features.
package meaning

import (
	"context"
	"maps"
	"slices"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/graph"
	"github.com/iliads/iliads/similarity/internal/names"
)

const (
	// settled is the confidence from which cheaper evidence needs no second opinion.
	settled = 0.95
	// knownSample is how many settled pairs of a group are encoded, to judge the rest by.
	knownSample = 200
	// proposed is how many neighbours of a point become candidates.
	proposed = 3
	// maxProduct is the most pairs that two points may stand for.
	maxProduct = 64
	// maxParents is how many parents make the context of an entity.
	maxParents = 3
)

// Encoder turns texts into vectors.
type Encoder interface {
	Encode(ctx context.Context, texts []string) ([][]int16, error)
}

// Scorer is an evidence.Scorer. It is silent in the first round, and then encodes what that left open.
type Scorer struct {
	names   *Names
	encoder Encoder
	others  []evidence.Scorer
	index   *names.Index
	english bool

	spaces    [groupCount]space
	summaries [groupCount]summary
	// open holds the entities that the scorer speaks of.
	open [2]map[owl.ID]*entity
}

type entity struct {
	*point
	// parents is the mean vector of the entities above it, or nil.
	parents vector
	// languages is those of its names.
	languages []string
}

// New returns a scorer that adds to the given ones.
func New(n *Names, encoder Encoder, others []evidence.Scorer, index *names.Index) *Scorer {
	return &Scorer{names: n, encoder: encoder, others: others, index: index, english: n.English()}
}

// Propose emits each open entity with its nearest open neighbours.
func (s *Scorer) Propose(ctx context.Context, round int, m *evidence.Matches, emit func(owl.Pair)) error {
	if round == 0 {
		return nil
	}
	if round == 1 {
		if err := s.prepare(ctx, m); err != nil {
			s.open, s.spaces = [2]map[owl.ID]*entity{}, [groupCount]space{}
			return err
		}
	}
	for p := range m.All() {
		if s.covers(p) {
			emit(p)
		}
	}
	for side := range owl.Side(2) {
		for e := range s.open[side] {
			if round == 1 || !m.Taken(side, e) {
				for _, other := range s.nearest(side, e, proposed) {
					emit(owl.PairOf(side, e, other))
				}
			}
		}
	}
	return nil
}

// Touched emits nothing: the vectors do not change.
func (*Scorer) Touched([]owl.Pair, *evidence.Matches, func(owl.Pair)) {}

// Nearest returns the open entities of the other side that are nearest to e in meaning, best first.
func (s *Scorer) Nearest(side owl.Side, e owl.ID) []owl.ID { return s.nearest(side, e, neighbourCount) }

func (s *Scorer) nearest(side owl.Side, e owl.ID, count int) (found []owl.ID) {
	own := s.open[side][e]
	if own == nil {
		return nil
	}
	points := s.spaces[groupOf(s.names.problem.Sides[side].Kind(e))][side.Other()]
	for _, n := range own.across[:count] {
		if n.index < 0 || len(own.entities)*len(points[n.index].entities) > maxProduct {
			continue
		}
		for _, other := range points[n.index].entities {
			if s.open[side.Other()][other] != nil {
				found = append(found, other)
			}
		}
	}
	return found
}

func (s *Scorer) covers(p owl.Pair) bool {
	return s.open[owl.Left][p[owl.Left]] != nil && s.open[owl.Right][p[owl.Right]] != nil
}

func (s *Scorer) texts(side owl.Side, e owl.ID) []string {
	return s.names.of(side, e, !s.names.problem.Off[names.Synonyms])
}

func (s *Scorer) prepare(ctx context.Context, m *evidence.Matches) error {
	s.open = [2]map[owl.ID]*entity{{}, {}}
	for g := range groupCount {
		if err := s.prepareGroup(ctx, g, m); err != nil {
			return err
		}
	}
	return nil
}

// prepareGroup encodes the open entities of a group, their words and parents, and some settled pairs.
func (s *Scorer) prepareGroup(ctx context.Context, g group, m *evidence.Matches) error {
	sides := s.names.problem.Sides
	byText := [2]map[string]*point{{}, {}}
	pointOf := func(side owl.Side, e owl.ID) *point {
		texts := s.texts(side, e)
		key := strings.Join(texts, "\n")
		if byText[side][key] == nil && key != "" {
			byText[side][key] = newPoint(texts)
		}
		return byText[side][key]
	}
	var open [2][]owl.ID
	var sure []owl.Pair
	for side := range owl.Side(2) {
		for e, end := g.span(sides[side]); e < end; e++ {
			switch {
			case sides[side].Is(e, owl.Deprecated|owl.Anonymous|owl.ContextOnly):
			case m.Taken(side, e) && m.Confidence(side, e) >= settled:
				if side == owl.Left {
					sure = append(sure, owl.Pair{e, m.Partner(side, e)})
				}
			case pointOf(side, e) != nil:
				open[side] = append(open[side], e)
			}
		}
	}
	if len(open[owl.Left]) == 0 || len(open[owl.Right]) == 0 {
		return nil
	}
	var known [][2]*point
	for _, p := range evidence.Sample(sure, knownSample, func(p owl.Pair) uint64 {
		return xxhash.Sum64String(strings.Join(s.texts(owl.Left, p[owl.Left]), "\n"))
	}) {
		if a, b := pointOf(owl.Left, p[owl.Left]), pointOf(owl.Right, p[owl.Right]); a != nil && b != nil {
			known = append(known, [2]*point{a, b})
		}
	}
	for _, e := range open[owl.Left] {
		if _, found := slices.BinarySearch(open[owl.Right], m.Partner(owl.Left, e)); found {
			known = append(known, [2]*point{pointOf(owl.Left, e), pointOf(owl.Right, m.Partner(owl.Left, e))})
		}
	}
	texts, space := slices.Clone(commonWords), &s.spaces[g]
	for side := range owl.Side(2) {
		for _, key := range slices.Sorted(maps.Keys(byText[side])) {
			space[side], texts = append(space[side], byText[side][key]), append(texts, byText[side][key].texts...)
			if g != individuals {
				texts = append(texts, byText[side][key].contentWords()...)
			}
		}
		for _, e := range open[side] {
			texts = append(texts, s.parentTexts(side, e)...)
		}
	}
	vectors, err := s.encoder.Encode(ctx, texts)
	if err != nil {
		return err
	}
	encoded := make(map[string]vector, len(texts))
	for i, text := range texts {
		encoded[text] = vectors[i]
	}
	for side := range owl.Side(2) {
		centred := centre(space[side], encoded)
		if g != individuals {
			giveWords(space[side], centred)
		}
		for _, e := range open[side] {
			own := &entity{point: pointOf(side, e), languages: s.names.languagesOf(side, e)}
			if parents := s.parentTexts(side, e); len(parents) > 0 {
				mean := newSum(len(vectors[0]))
				for _, text := range parents {
					mean.add(centred(text), 1)
				}
				own.parents = mean.direction()
			}
			own.entities, s.open[side][e] = append(own.entities, e), own
		}
	}
	if err := space.findNeighbours(ctx, g != individuals); err != nil {
		return err
	}
	space.compareVocabularies()
	s.summaries[g] = summarize(*space, known, float64(max(0, len(sure)-knownSample)))
	return nil
}

// parentTexts returns the labels of what lies directly above a class or a property.
func (s *Scorer) parentTexts(side owl.Side, e owl.ID) (texts []string) {
	o := s.names.problem.Sides[side]
	if o.Kind(e) == owl.Individual {
		return nil
	}
	for _, parent := range graph.Of(o).Above(e) {
		if all := s.names.of(side, parent, false); len(all) > 0 {
			texts = append(texts, all[0])
		}
	}
	slices.Sort(texts)
	return texts[:min(len(texts), maxParents)]
}
