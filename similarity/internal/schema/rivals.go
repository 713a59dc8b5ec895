package schema

import (
	"cmp"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/graph"
	"github.com/iliads/iliads/similarity/internal/names"
)

// rows holds places in Scorer.pairs by entity, the most alike first.
type rows struct{ start, places []uint32 }

func (r rows) of(e owl.ID) []uint32 { return r.places[r.start[e]:r.start[e+1]] }

func (s *Scorer) rank(side owl.Side) rows {
	size := s.sides[side].Size()
	r := rows{make([]uint32, size+2), make([]uint32, len(s.pairs))}
	for _, p := range s.pairs {
		r.start[p[side]+2]++
	}
	for e := range size {
		r.start[e+2] += r.start[e+1]
	}
	for i, p := range s.pairs {
		r.places[r.start[p[side]+1]] = uint32(i)
		r.start[p[side]+1]++
	}
	for e := range owl.ID(size) {
		slices.SortFunc(r.of(e), func(i, j uint32) int { return cmp.Compare(s.ranks[j], s.ranks[i]) })
	}
	return r
}

// estimateOverlap counts the namesakes that are the best candidate of one of their entities.
func (s *Scorer) estimateOverlap() {
	const unseen = 2 // before any entity is seen, half of so many are taken to have a namesake
	namesakes := 0.0
	for i, p := range s.pairs {
		namesakes += flag(s.likeness[i].Equal() && (s.rows[owl.Left].of(p[owl.Left])[0] == uint32(i) || s.rows[owl.Right].of(p[owl.Right])[0] == uint32(i)))
	}
	s.overlap = min(1, (namesakes+unseen/2)/float64(min(s.sides[owl.Left].Size(), s.sides[owl.Right].Size())+unseen))
}

// observeRivals compares a pair with the other candidates of its entities. Where their names
// are as alike, the context decides. An entity may serve all the rivals that bear one label
// and that the context cannot tell apart, such as the same column in several tables.
func (s *Scorer) observeRivals(f *features, p owl.Pair, l *names.Likeness, m *evidence.Matches) (many [2]bool) {
	const (
		// tie is a lead in likeness that is none.
		tie = 0.005
		// clearlyBetter is the lead in log-odds by which the context chooses among namesakes.
		clearlyBetter = 1
		maxRivals     = 16
	)
	own, placed := float64(l.Rank()), s.placement(p, f)
	var ties [2]int
	outplaced := false
	for side := range owl.Side(2) {
		there, best, outplacing := side.Other(), 0.0, 0.0
		namesakes := 0
		many[side] = true
		row := s.rows[side].of(p[side])
		for _, i := range row[:min(len(row), maxRivals)] {
			rival, rank := s.pairs[i][there], float64(s.ranks[i])
			if rank < own-tie || rank < own+tie && !promising(l) {
				break
			}
			if !s.competes(there, rival, p, m) {
				continue
			}
			if best = max(best, rank); rank > own+tie {
				if many[side] = false; s.likeness[i].Equal() { // a worse name does not win by being longer
					f[rareWords] = min(f[rareWords], math.Log1p(float64(s.likeness[i].Shared)))
				}
				continue
			}
			var theirs features
			s.observeContext(&theirs, s.pairs[i], &s.likeness[i], m)
			lead := s.placement(s.pairs[i], &theirs) - placed
			namesakes++
			outplacing, ties[side] = max(outplacing, lead), ties[side]+int(flag(lead > -tie))
			many[side] = many[side] && s.names.Repeats(there, rival, p[there])
		}
		many[side] = many[side] && namesakes > 0 && outplacing < clearlyBetter && len(row) <= maxRivals
		f[outdone] += math.Sqrt(max(0, best-own-tie))
		outplaced = outplaced || outplacing > tie
	}
	if many[owl.Left] && many[owl.Right] {
		// Among namesakes on both sides, all with all would be a guess.
		many = [2]bool{!outplaced && ties[owl.Left] > 0 && ties[owl.Right] == 0, !outplaced && ties[owl.Right] > 0 && ties[owl.Left] == 0}
	}
	for side, n := range ties {
		f[tied+feature(flag(many[side]))] += math.Log1p(float64(n))
	}
	return many
}

// placement returns how well the context suits a pair. An entity that its ontology only
// mentions is less likely to be meant than one that it describes.
func (s *Scorer) placement(p owl.Pair, f *features) float64 {
	return s.sum(p, f, firstStructural) + flag(s.sides[owl.Left].Is(p[owl.Left], owl.Described)) + flag(s.sides[owl.Right].Is(p[owl.Right], owl.Described))
}

// competes reports whether an entity is a rival to a pair's own on a side. None is that is
// matched elsewhere, is stated to be equivalent, or only repeats its parent's name.
func (s *Scorer) competes(side owl.Side, rival owl.ID, p owl.Pair, m *evidence.Matches) bool {
	g, e := s.sides[side], p[side]
	switch {
	case rival == e, slices.Contains(g.Equivalents(e), rival):
		return false
	case m.Taken(side, rival) && !m.Has(owl.PairOf(side, rival, p[side.Other()])):
		return false
	}
	return !s.names.SameLabel(side, rival, e) || !isBelow(g, rival, e) && !isBelow(g, e, rival)
}

// repetitions returns how many levels below a class repeat its label, as classifications do
// to give every branch the same depth.
func (s *Scorer) repetitions(side owl.Side, e owl.ID) (levels int) {
	for ; levels < graph.Near; levels++ {
		children := s.sides[side].Children(e)
		if len(children) != 1 || !s.names.SameLabel(side, children[0], e) {
			break
		}
		e = children[0]
	}
	return levels
}
