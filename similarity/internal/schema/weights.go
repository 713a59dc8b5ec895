package schema

import (
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

// weights holds the log-odds that one unit of each clue adds. They are one logistic
// regression over several benchmark tracks together, rounded; docs/matching.md says
// how it was made and how it does on a track that it has not seen.
var weights = clues{
	prior: -5.7, overlap: 1.3, crowd: -2.5, refers: 4.0,

	wordsAgree: 3.1, wordsFair: 3.1, equalName: 0.6, equalOneWord: -0.9, distrust: -1.4,
	distrustOneWord: -0.5, aliased: -1.0, length: 0.7, ownHeads: 0.6, contrary: -2.2, discord: -3.2,
	reversed: -0.9, outdone: -1.7, contested: -0.4, lookalikes: -0.7,

	closeness: 2.2, crossed: -2.1, oneWordLeaves: 0.9, narrower: -1.4, family: 3.5,
	offspring: 2.1, offspringElsewhere: -0.9, roots: 2.5, otherKind: -1.4,
	endsMatched: 2.2, endsPartly: -1.3, endsNested: -0.2, endsUnknown: -0.9, endsApart: -1.6,
	dataEnd: 1.1, inverseMatched: 0.7,
}

// Candidates returns the pairs whose names are alike. The caller must not change them.
func (s *Scorer) Candidates() []owl.Pair { return s.pairs }

// Observe returns the clues of a candidate, in the order of their declaration.
func (s *Scorer) Observe(p owl.Pair, m *evidence.Matches) []float64 {
	c := s.gather(p, s.likenessOf(p), m)
	return c[:]
}
