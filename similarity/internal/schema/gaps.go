package schema

import (
	"context"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/names"
)

// findGaps finds the pairs that are all that names leave open above, or below, a matched pair.
// Each direction counts 1, and up to 2 more for the matched entities beside the pair.
func (s *Scorer) findGaps(ctx context.Context, m *evidence.Matches) {
	var open [2][]bool
	for side, g := range s.sides {
		open[side] = slices.Repeat([]bool{true}, g.Size())
	}
	var named []owl.Pair
	for p := range m.All() {
		if !s.covers(p) {
			continue
		}
		if l := s.candidate(p); l != nil && l.Relation > names.Conflict || m.Confidence(owl.Left, p[owl.Left]) == 1 && l == nil {
			named, open[owl.Left][p[owl.Left]], open[owl.Right][p[owl.Right]] = append(named, p), false, false
		}
	}
	directions := [2]map[owl.Pair]float64{{}, {}}
	var buffer []owl.ID
	for i := 0; i < 2*len(named) && (i%block > 0 || ctx.Err() == nil); i++ {
		p, found, sole, beside := named[i/2], owl.Pair{}, true, math.MaxInt
		for side := 0; side < 2 && sole; side++ {
			if buffer = append(buffer[:0], s.sides[side].Above(p[side])...); i%2 == 1 {
				buffer = s.sides[side].AppendBelow(buffer[:0], p[side])
			}
			beside = min(beside, len(buffer)-1)
			buffer = slices.Compact(slices.DeleteFunc(buffer, func(e owl.ID) bool { return !open[side][e] }))
			if sole = len(buffer) == 1; sole {
				found[side] = buffer[0]
			}
		}
		if sole {
			directions[i%2][found] = max(directions[i%2][found], 1+2*float64(beside)/float64(beside+2))
		}
	}
	s.gaps = map[owl.Pair]float64{}
	for _, found := range directions {
		for p, closeness := range found {
			if evidence.Informative(s.names, p) < 1 {
				s.gaps[p] += closeness
			}
		}
	}
}
