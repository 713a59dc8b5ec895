package schema

import (
	"github.com/iliads/iliads/internal/owl"
)

// census is what the candidates say as a whole.
type census struct {
	// best holds the likeness of each entity's two most alike candidates.
	best [2][][2]float32
	// overlap is the share of the smaller side's entities that have a namesake.
	overlap float64
	// families counts, for two parents, their children that are each other's most alike.
	families map[owl.Pair]int32
}

// maxParents is the most parents of an entity that count towards families.
const maxParents = 4

func (s *Scorer) takeCensus() {
	s.families = map[owl.Pair]int32{}
	for side := range owl.Side(2) {
		s.best[side] = make([][2]float32, s.size(side))
	}
	for i, p := range s.pairs {
		for side, e := range p {
			if best, fair := &s.best[side][e], s.likeness[i].Fair; fair > best[0] {
				*best = [2]float32{fair, best[0]}
			} else {
				best[1] = max(best[1], fair)
			}
		}
	}
	namesakes := 0
	for i, p := range s.pairs {
		if !s.mutuallyBest(p, s.likeness[i].Fair) {
			continue
		}
		if s.likeness[i].Equal {
			namesakes++
		}
		s.eachParents(p, func(parents owl.Pair) { s.families[parents]++ })
	}
	s.overlap = min(1, float64(namesakes)/float64(max(1, min(s.size(owl.Left), s.size(owl.Right)))))
}

func (s *Scorer) mutuallyBest(p owl.Pair, fair float32) bool {
	const least = 0.5
	return fair >= least && fair == s.best[owl.Left][p[owl.Left]][0] && fair == s.best[owl.Right][p[owl.Right]][0]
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

// rival returns the likeness of an entity's best candidate apart from one of this likeness.
func (s *Scorer) rival(side owl.Side, e owl.ID, fair float32) float32 {
	best := s.best[side][e]
	if fair == best[0] {
		return best[1]
	}
	return best[0]
}

// family returns the share of a pair's siblings that are most alike to each other.
func (s *Scorer) family(p owl.Pair, fair float32) (share float64) {
	own := int32(0)
	if s.mutuallyBest(p, fair) {
		own = 1
	}
	s.eachParents(p, func(parents owl.Pair) {
		siblings := min(len(s.sides[owl.Left].Children(parents[owl.Left])), len(s.sides[owl.Right].Children(parents[owl.Right])))
		share = max(share, min(1, float64(s.families[parents]-own)/float64(siblings+1)))
	})
	return share
}
