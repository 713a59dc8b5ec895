// Package schema is the default scorer of classes and properties. It takes the pairs
// whose names are alike, gathers clues from their names, rivals and neighbours, and
// adds those up as log-odds, so that absent evidence counts for nothing and the score
// is a probability.
package schema

import (
	"context"
	"slices"
	"sort"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/similarity/internal/names"
)

// The kinds of evidence that can be switched off.
const (
	// Neighbours is the hierarchy and restrictions around a class.
	Neighbours = "neighbours"
	// Signatures is the domain, range and inverse of a property.
	Signatures = "signatures"
)

const (
	// leastLikeness is the likeness of names below which the scorer abstains.
	leastLikeness = 0.2
	// maxProduct is the most pairs that one merge proposes among one sort of neighbour.
	maxProduct = 64
	block      = 256
)

// Scorer is a evidence.Scorer.
type Scorer struct {
	problem *evidence.Problem
	sides   [2]*owl.Ontology
	ladders [2]ladder
	names   *names.Index
	// pairs holds the candidates, sorted, and likeness their comparisons.
	pairs    []owl.Pair
	likeness []names.Likeness
	// first[e] is the place in pairs of the left entity e's first candidate.
	first []uint32
	census
	broods                     broods
	noNeighbours, noSignatures bool
}

// New compares the candidates that an index of names proposes.
func New(ctx context.Context, p *evidence.Problem, index *names.Index) (*Scorer, error) {
	pairs, err := index.Candidates(ctx)
	if err != nil {
		return nil, err
	}
	s := &Scorer{problem: p, sides: p.Sides, names: index, pairs: pairs, likeness: make([]names.Likeness, len(pairs))}
	s.ladders = [2]ladder{newLadder(p.Sides[owl.Left]), newLadder(p.Sides[owl.Right])}
	s.noNeighbours, s.noSignatures = p.Off[Neighbours], p.Off[Signatures]
	if err := s.compare(ctx, func(owl.Pair) bool { return true }); err != nil {
		return nil, err
	}
	kept := 0
	s.first = make([]uint32, s.size(owl.Left)+1)
	for i, p := range pairs {
		if alike(s.likeness[i]) {
			s.pairs[kept], s.likeness[kept] = p, s.likeness[i]
			s.first[p[owl.Left]+1]++
			kept++
		}
	}
	s.pairs, s.likeness = s.pairs[:kept], s.likeness[:kept]
	for e := range s.size(owl.Left) {
		s.first[e+1] += s.first[e]
	}
	s.takeCensus()
	return s, nil
}

func alike(l names.Likeness) bool { return l.Fair >= leastLikeness || l.Refers }

// size returns the number of classes and properties on a side; their ids come first.
func (s *Scorer) size(side owl.Side) int {
	return s.sides[side].Len() - s.sides[side].Count(owl.Individual)
}

func (s *Scorer) compare(ctx context.Context, due func(owl.Pair) bool) error {
	return parallel.Blocks(ctx, len(s.pairs), block, func(_, from, to int) {
		for i := from; i < to; i++ {
			if !s.likeness[i].Equal && due(s.pairs[i]) {
				s.likeness[i] = s.names.Compare(s.pairs[i])
			}
		}
	})
}

// candidatesOf returns the candidates of a left entity.
func (s *Scorer) candidatesOf(left owl.ID) []owl.Pair { return s.pairs[s.first[left]:s.first[left+1]] }

func (s *Scorer) likenessOf(p owl.Pair) names.Likeness {
	if int(p[owl.Left]) >= s.size(owl.Left) || int(p[owl.Right]) >= s.size(owl.Right) {
		return names.Likeness{}
	}
	row := s.candidatesOf(p[owl.Left])
	if i := sort.Search(len(row), func(i int) bool { return row[i][owl.Right] >= p[owl.Right] }); i < len(row) && row[i] == p {
		return s.likeness[int(s.first[p[owl.Left]])+i]
	}
	return s.names.Compare(p)
}

// Propose emits the candidates at first; in later rounds it learns from the matches
// and emits those that are still free.
func (s *Scorer) Propose(ctx context.Context, round int, m *evidence.Matches, emit func(owl.Pair)) error {
	if round > 0 && !s.noNeighbours {
		s.countBroods(ctx, m, emit)
	}
	if round > 0 {
		if changed := s.names.Learn(s.examples(m)); changed != nil {
			due := func(p owl.Pair) bool { return changed(owl.Left, p[owl.Left]) || changed(owl.Right, p[owl.Right]) }
			if err := s.compare(ctx, due); err != nil {
				return err
			}
			s.takeCensus()
		}
	}
	for _, p := range s.pairs {
		if round == 0 || !m.Taken(owl.Left, p[owl.Left]) && !m.Taken(owl.Right, p[owl.Right]) {
			emit(p)
		}
	}
	return nil
}

// examples returns the pairs to learn from: those accepted, and the free ones that are
// each other's most alike and differ in one word.
func (s *Scorer) examples(m *evidence.Matches) []owl.Pair {
	var pairs []owl.Pair
	for i, p := range s.pairs {
		if l := s.likeness[i]; !l.Equal && (m.Has(p) || !m.Taken(owl.Left, p[owl.Left]) && !m.Taken(owl.Right, p[owl.Right]) &&
			l.Extra == [2]uint8{1, 1} && !l.Contrary && s.mutuallyBest(p, l.Fair)) {
			pairs = append(pairs, p)
		}
	}
	return pairs
}

// Touched emits the pairs among the free neighbours of merged pairs.
func (s *Scorer) Touched(merged []owl.Pair, m *evidence.Matches, emit func(owl.Pair)) {
	var free [2][]owl.ID
	for _, p := range merged {
		if int(p[owl.Left]) >= s.size(owl.Left) {
			continue
		}
		for _, around := range [...]direction{above, below, attached} {
			for side := range owl.Side(2) {
				free[side] = slices.DeleteFunc(around(free[side][:0], s.sides[side], p[side]), func(e owl.ID) bool {
					return int(e) >= s.size(side) || m.Taken(side, e)
				})
			}
			s.pairUp(free, emit)
		}
	}
}

// pairUp emits all pairs of two sets if they are few, and else the known candidates.
func (s *Scorer) pairUp(sets [2][]owl.ID, emit func(owl.Pair)) {
	for _, left := range sets[owl.Left] {
		if len(sets[owl.Left])*len(sets[owl.Right]) > maxProduct {
			for _, p := range s.candidatesOf(left) {
				emit(p)
			}
			continue
		}
		for _, right := range sets[owl.Right] {
			emit(owl.Pair{left, right})
		}
	}
}

// Score returns the chance that two classes or properties are the same.
func (s *Scorer) Score(p owl.Pair, m *evidence.Matches) (o evidence.Opinion) {
	emphasis, chance := s.problem.Emphasis(s.sides[owl.Left].Kind(p[owl.Left])), 0.0
	if l := s.likenessOf(p); alike(l) {
		c := s.gather(p, l, m)
		chance = c.chance(emphasis)
	}
	byDescendants, _ := s.broods.chance(p)
	return evidence.FromSimilarity(max(chance, byDescendants*emphasis.Structural))
}
