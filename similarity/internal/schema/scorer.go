// Package schema is the default scorer of classes and properties. It observes features
// of a pair's names, definitions, rivals and neighbours. Each is zero when there is nothing
// to observe, and their weighted sum is a log-likelihood ratio.
package schema

import (
	"context"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/similarity/internal/graph"
	"github.com/iliads/iliads/similarity/internal/names"
)

// The kinds of evidence that can be switched off.
const (
	// Neighbours is the hierarchy and restrictions around an entity.
	Neighbours = "neighbours"
	// Signatures is the domain and range of a property.
	Signatures = "signatures"
)

const (
	// maxProduct is the most pairs that one merge proposes among one sort of neighbour.
	maxProduct = 25
	block      = 256
)

// Scorer is an evidence.Scorer and evidence.Priors.
type Scorer struct {
	problem *evidence.Problem
	sides   [2]*graph.Graph
	names   *names.Index
	weights features
	// pairs holds the candidates, sorted, and likeness their comparisons.
	pairs    []owl.Pair
	likeness []names.Likeness
	// ranks holds the Rank of each likeness, close together.
	ranks []float32
	// rows lists each entity's candidates, the most alike first.
	rows [2]rows
	// overlap is the share of the smaller side's entities that have a namesake.
	overlap float64
	// gaps says how closely matched neighbours enclose the pairs that are all that is left beside them.
	gaps                       map[owl.Pair]float64
	noNeighbours, noSignatures bool
}

// New compares the candidates that an index of names proposes.
func New(ctx context.Context, p *evidence.Problem, index *names.Index) (_ *Scorer, err error) {
	s := &Scorer{problem: p, names: index, noNeighbours: p.Off[Neighbours], noSignatures: p.Off[Signatures]}
	s.sides = [2]*graph.Graph{graph.Of(p.Sides[owl.Left]), graph.Of(p.Sides[owl.Right])}
	for i, f := range table {
		s.weights[i] = f.Weight
	}
	copy(s.weights[:], p.Fitted)
	if s.pairs, err = index.Candidates(ctx); err != nil {
		return nil, err
	}
	s.likeness, s.ranks = make([]names.Likeness, len(s.pairs)), make([]float32, len(s.pairs))
	err = parallel.Blocks(ctx, len(s.pairs), block, func(_, from, to int) {
		for i := from; i < to; i++ {
			s.likeness[i] = index.Compare(s.pairs[i])
			s.ranks[i] = s.likeness[i].Rank()
		}
	})
	if err != nil {
		return nil, err
	}
	s.rows = [2]rows{s.rank(owl.Left), s.rank(owl.Right)}
	s.estimateOverlap()
	return s, nil
}

// covers reports whether a pair is of classes or properties.
func (s *Scorer) covers(p owl.Pair) bool {
	return int(p[owl.Left]) < s.sides[owl.Left].Size() && int(p[owl.Right]) < s.sides[owl.Right].Size()
}

// candidate returns the likeness of a pair if it is a candidate, and else nil.
func (s *Scorer) candidate(p owl.Pair) *names.Likeness {
	from, to := s.rows[owl.Left].start[p[owl.Left]], s.rows[owl.Left].start[p[owl.Left]+1]
	if i, ok := slices.BinarySearchFunc(s.pairs[from:to], p, func(a, b owl.Pair) int { return int(a[owl.Right] - b[owl.Right]) }); ok {
		return &s.likeness[int(from)+i]
	}
	return nil
}

func (s *Scorer) likenessOf(p owl.Pair) names.Likeness {
	if l := s.candidate(p); l != nil {
		return *l
	}
	return s.names.Compare(p)
}

// Nearest returns the entities whose names or definitions are most like e's, best first.
func (s *Scorer) Nearest(side owl.Side, e owl.ID) (found []owl.ID) {
	if int(e) < s.sides[side].Size() {
		for _, i := range s.rows[side].of(e) {
			found = append(found, s.pairs[i][side.Other()])
		}
	}
	return found
}

// promising reports whether a candidate is worth scoring before any neighbour leads to it.
func promising(l *names.Likeness) bool {
	const least = 0.25
	return l.Relation != names.Conflict && max(l.Words, l.Definitions) >= least || l.Refers || l.Replaces || l.Acronym
}

// Propose emits the candidates at first, and in later rounds those that are still free and
// the gaps between matched neighbours.
func (s *Scorer) Propose(ctx context.Context, round int, m *evidence.Matches, emit func(owl.Pair)) error {
	if round > 0 && !s.noNeighbours {
		s.findGaps(ctx, m)
		for p := range s.gaps {
			emit(p)
		}
	}
	for i, p := range s.pairs {
		if promising(&s.likeness[i]) && (round == 0 || !m.Taken(owl.Left, p[owl.Left]) && !m.Taken(owl.Right, p[owl.Right])) {
			emit(p)
		}
	}
	return ctx.Err()
}

// Touched emits the pairs among the free neighbours of merged pairs.
func (s *Scorer) Touched(merged []owl.Pair, m *evidence.Matches, emit func(owl.Pair)) {
	var free [2][]owl.ID
	for _, p := range merged {
		for direction := 0; direction < 3 && s.covers(p); direction++ {
			for side, g := range s.sides {
				switch e, near := p[side], free[side][:0]; direction {
				case 0:
					free[side] = append(append(near, g.Above(e)...), g.Ranges(e)...)
				case 1:
					free[side] = g.AppendBelow(near, e)
				default:
					free[side] = append(append(near, g.RangeOf(e)...), g.Inverses(e)...)
				}
				free[side] = slices.DeleteFunc(free[side], func(e owl.ID) bool { return m.Taken(owl.Side(side), e) })
			}
			s.pairUp(free, emit)
		}
	}
}

// pairUp emits all pairs of two sets if they are few, and else the known candidates.
func (s *Scorer) pairUp(sets [2][]owl.ID, emit func(owl.Pair)) {
	for _, left := range sets[owl.Left] {
		for _, i := range s.rows[owl.Left].of(left) {
			if promising(&s.likeness[i]) {
				emit(s.pairs[i])
			}
		}
		for i := 0; i < len(sets[owl.Right]) && len(sets[owl.Left])*len(sets[owl.Right]) <= maxProduct; i++ {
			emit(owl.Pair{left, sets[owl.Right][i]})
		}
	}
}

// Overlap returns the share of the smaller side that has a namesake on the other.
func (s *Scorer) Overlap() float64 { return s.overlap }

// Prior returns the log-odds of a pair of classes or properties before any evidence.
func (s *Scorer) Prior(p owl.Pair) (logOdds float64, ok bool) {
	return s.weights[intercept] + s.weights[overlap]*math.Sqrt(s.overlap), s.covers(p)
}

// Score returns the weight of the evidence that two classes or properties are the same.
func (s *Scorer) Score(p owl.Pair, m *evidence.Matches) (o evidence.Opinion) {
	if !s.covers(p) {
		return o
	}
	f, many := s.observe(p, m)
	return evidence.Opinion{Weight: s.sum(p, &f, firstEvidence), Many: many}
}

// sum adds up the terms from one feature on.
func (s *Scorer) sum(p owl.Pair, f *features, from feature) float64 {
	var lexical, structural float64
	for i := from; i < firstStructural; i++ {
		lexical += f[i] * s.weights[i]
	}
	for i := firstStructural; i < featureCount; i++ {
		structural += f[i] * s.weights[i]
	}
	emphasis := s.problem.Emphasis(s.sides[owl.Left].Kind(p[owl.Left]))
	return lexical*emphasis.Lexical + structural*emphasis.Structural
}

// terms weighs the features of a pair, as far as the user's λ let each kind count.
func (s *Scorer) terms(p owl.Pair, f *features) (terms features) {
	emphasis := s.problem.Emphasis(s.sides[owl.Left].Kind(p[owl.Left]))
	for i, x := range f {
		if terms[i] = x * s.weights[i]; feature(i) >= firstStructural {
			terms[i] *= emphasis.Structural
		} else {
			terms[i] *= emphasis.Lexical
		}
	}
	return terms
}
