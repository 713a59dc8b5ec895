package schema

import (
	"cmp"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

// census is what the candidates say as a whole.
type census struct {
	// rows lists each entity's most alike candidates.
	rows [2]rows
	// overlap is the share of the smaller side's entities that have a namesake.
	overlap float64
	// crowd is the clue of that name.
	crowd float64
	// families counts, for two parents, their children that are each other's most alike.
	families owl.PairMap[int32]
}

const (
	// maxParents is the most parents of an entity that count towards families.
	maxParents = 4
	// maxTenfolds keeps the crowd within the sizes that its weight was fitted on.
	maxTenfolds = 1.5
)

func (s *Scorer) takeCensus() {
	s.families = owl.PairMap[int32]{}
	for side := range owl.Side(2) {
		s.rank(side)
	}
	namesakes := 0
	for i, p := range s.pairs {
		if !s.mutuallyBest(p, s.likeness[i].Fair) {
			continue
		}
		if s.likeness[i].Equal {
			namesakes++
		}
		s.eachParents(p, func(parents owl.Pair) { *s.families.Put(parents)++ })
	}
	s.overlap = min(1, float64(namesakes)/float64(max(1, min(s.size(owl.Left), s.size(owl.Right)))))
	tenfolds := math.Log10(float64(max(s.size(owl.Left), s.size(owl.Right))) / 100)
	s.crowd = min(maxTenfolds, max(0, tenfolds)) * (1 - math.Sqrt(s.overlap))
}

// rows holds places in Scorer.pairs by entity, the most alike first.
type rows struct{ start, places []uint32 }

func (r rows) of(e owl.ID) []uint32 {
	const most = 16
	return r.places[r.start[e]:min(r.start[e+1], r.start[e]+most)]
}

func (s *Scorer) rank(side owl.Side) {
	r := rows{make([]uint32, s.size(side)+2), make([]uint32, len(s.pairs))}
	for _, p := range s.pairs {
		r.start[p[side]+2]++
	}
	for e := range s.size(side) {
		r.start[e+2] += r.start[e+1]
	}
	for i, p := range s.pairs {
		r.places[r.start[p[side]+1]] = uint32(i)
		r.start[p[side]+1]++
	}
	for e := range s.size(side) {
		slices.SortFunc(r.places[r.start[e]:r.start[e+1]], func(i, j uint32) int { return cmp.Compare(s.likeness[j].Fair, s.likeness[i].Fair) })
	}
	s.rows[side] = r
}

func (s *Scorer) isBest(side owl.Side, p owl.Pair, fair float32) bool {
	row := s.rows[side].of(p[side])
	return len(row) > 0 && fair == s.likeness[row[0]].Fair
}

func (s *Scorer) mutuallyBest(p owl.Pair, fair float32) bool {
	const least = 0.5
	return fair >= least && s.isBest(owl.Left, p, fair) && s.isBest(owl.Right, p, fair)
}

func (s *Scorer) eachParents(p owl.Pair, visit func(owl.Pair)) {
	lefts, rights := s.sides[owl.Left].Parents(p[owl.Left]), s.sides[owl.Right].Parents(p[owl.Right])
	if len(lefts) > maxParents || len(rights) > maxParents {
		return
	}
	for _, left := range lefts {
		for _, right := range rights {
			visit(owl.Pair{left, right})
		}
	}
}

// rival returns the likeness of the best other candidate that is still open to a pair's
// entity on a side. A subclass that only adds words to its parent's name is no rival to it.
func (s *Scorer) rival(p owl.Pair, side owl.Side, fair float32, m *evidence.Matches) float32 {
	there := side.Other()
	for _, i := range s.rows[side].of(p[side]) {
		switch other := s.pairs[i][there]; {
		case other == p[there], m.Taken(there, other) && m.Partner(there, other) != p[side]:
		case s.likeness[i].Fair < fair && slices.Contains(s.sides[there].Parents(other), p[there]):
		default:
			return s.likeness[i].Fair
		}
	}
	return 0
}

// lookalikes counts the other candidates of a pair's entities whose names are as alike.
func (s *Scorer) lookalikes(p owl.Pair, fair float32) (count int) {
	for side := range owl.Side(2) {
		for _, i := range s.rows[side].of(p[side]) {
			if s.likeness[i].Fair < fair {
				break
			}
			if s.pairs[i] != p {
				count++
			}
		}
	}
	return count
}

// family returns the share of a pair's siblings that are most alike to each other.
func (s *Scorer) family(p owl.Pair, fair float32) (share float64) {
	own := int32(0)
	if s.mutuallyBest(p, fair) {
		own = 1
	}
	s.eachParents(p, func(parents owl.Pair) {
		siblings := min(len(s.sides[owl.Left].Children(parents[owl.Left])), len(s.sides[owl.Right].Children(parents[owl.Right])))
		share = max(share, min(1, float64(s.families.Get(parents)-own)/float64(siblings+1)))
	})
	return share
}
