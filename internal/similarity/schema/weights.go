package schema

import (
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/similarity"
)

// weights returns the log-odds that one unit of each clue adds. They are one logistic
// regression over all the development tracks together, rounded; docs/matching.md says
// how it was made and how it does on a track that it has not seen.
func weights() *clues {
	return &clues{
		prior: -5.3, overlap: 0.7, refers: 4,

		wordsAgree: 2.6, wordsFair: 3.0, equalName: 1.3, equalOneWord: -0.7, distrust: -1.4,
		synonyms: 0.4, ownHeads: 0.5, manyExtra: -0.4, contrary: -2.0, discord: -2.7, reversed: -0.8,
		outdone: -3.0, contested: -1.0,

		closeness: 1.9, crossed: -2.0, family: 2.4, offspring: 1.8, offspringElsewhere: -0.6, roots: 2.0,
		otherKind: -0.7, endsMatched: 2.5, endsNested: -0.5, endsUnknown: -0.4, endsApart: -1.8,
		dataEnd: 1.2, inverseMatched: 0.6,
	}
}

// Candidates returns the pairs whose names are alike. The caller must not change them.
func (s *Scorer) Candidates() []owl.Pair { return s.pairs }

// Observe returns the clues of a candidate, in the order of their declaration.
func (s *Scorer) Observe(p owl.Pair, m *similarity.Matches) []float64 {
	c := s.gather(p, s.likenessOf(p), m)
	return c[:]
}
