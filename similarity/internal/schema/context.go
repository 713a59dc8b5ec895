package schema

import (
	"math"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/graph"
	"github.com/iliads/iliads/similarity/internal/names"
)

// observeContext sets the features of a pair's place among the matches so far.
func (s *Scorer) observeContext(f *features, p owl.Pair, l *names.Likeness, m *evidence.Matches) {
	left, right, a, b := s.sides[owl.Left], s.sides[owl.Right], p[owl.Left], p[owl.Right]
	f[repeated] = flag(s.repetitions(owl.Left, a) != s.repetitions(owl.Right, b))
	// An object property without a range may be one only by default.
	f[otherKind] = flag(left.Kind(a) != right.Kind(b) && len(left.Ranges(a))+len(right.Ranges(b)) > 0)
	f[ownHeads] = flag(l.OwnHeads && !s.noNeighbours && left.Degree(a)+len(left.RangeOf(a)) > 0 && right.Degree(b)+len(right.RangeOf(b)) > 0)
	alike := float64(l.Words) * (1 - l.Unexplained()*(1-f[ownHeads]))
	f[path] = math.Log1p(float64(l.Context)) * alike
	if left.Kind(a).IsProperty() && !s.noSignatures {
		var ends [fits]float64
		ends[s.fit([2][]owl.ID{left.Domains(a), right.Domains(b)}, m)]++
		ends[s.fit([2][]owl.ID{left.Ranges(a), right.Ranges(b)}, m)]++
		if ends[differing] > 0 { // one end cannot make up for the other
			f[endsDiffer], f[path] = ends[differing]*float64(l.Words), 0
		} else {
			// Where the names say nothing, matched ends say little if other properties have them too.
			telling := math.Sqrt(float64(l.Words))
			if ends[matched] == 2 {
				telling = max(telling, 0.5/float64(left.SameEnds(a)*right.SameEnds(b)))
			}
			f[endsMatched], f[endsContained] = ends[matched]*telling, ends[contained]*telling
		}
	}
	if s.noNeighbours {
		return
	}
	if left.Kind(a) == owl.Class {
		nearness, placed := s.observeAbove(f, p, m)
		if !l.Equal() { // equal names need no help, and ontologies place the same class differently
			f[near], f[apart] = nearness*alike, flag(placed && nearness == 0)
		}
		f[oneOfSeveral] = flag(l.OneOfSeveral && l.Relation == names.Modified)
		leaf := [2]bool{len(left.Children(a)) == 0, len(right.Children(b)) == 0}
		f[generalWord] = flag((!leaf[0] || !leaf[1]) && l.Equal() && l.OneWord)
		for side := range 2 {
			f[narrower] += flag(l.Relation == names.Modified && l.Extra[side] > 0 && leaf[side] && !leaf[1-side])
		}
	}
	s.observeBelow(f, p, m)
}

// observeAbove returns 1 if something directly above one entity is matched with something
// directly above the other, and less the farther up the nearest such pair is. It also reports
// whether both have anything matched above them.
func (s *Scorer) observeAbove(f *features, p owl.Pair, m *evidence.Matches) (nearness float64, bothPlaced bool) {
	var up [2]graph.Ancestors
	for side, e := range p {
		up[side].Climb(s.sides[side].Above, graph.Near, e)
	}
	var placed [2]bool
	for side := range owl.Side(2) {
		there := side.Other()
		for i, ancestor := range up[side].All() {
			if steps := up[side].Steps(i); steps > 0 {
				for _, partner := range m.Partners(side, ancestor) {
					other := up[there].StepsTo(partner)
					if placed[side] = true; other > 0 {
						nearness = max(nearness, 1/float64(steps+other-1))
					} else if steps == 1 && other < 0 && slices.Contains(s.sides[side].Parents(p[side]), ancestor) {
						f[cycle] = max(f[cycle], flag(isBelow(s.sides[there], partner, p[there])))
					}
				}
			}
		}
	}
	return nearness, placed[owl.Left] && placed[owl.Right]
}

// observeBelow counts the entities below one of a pair that have their partners below the
// other, and those that have them elsewhere.
func (s *Scorer) observeBelow(f *features, p owl.Pair, m *evidence.Matches) {
	const maxDegree = 1 << 14
	degrees := [2]int{s.sides[owl.Left].Degree(p[owl.Left]), s.sides[owl.Right].Degree(p[owl.Right])}
	side := owl.Side(flag(degrees[owl.Right] < degrees[owl.Left]))
	if degrees[side] == 0 || degrees[side] > maxDegree {
		return
	}
	var buffer [2 * maxProduct]owl.ID
	var up graph.Ancestors
	var agreeing, direct, elsewhere float64
	there, other := s.sides[side.Other()], p[side.Other()]
	for _, e := range s.sides[side].AppendBelow(buffer[:0], p[side]) {
		partners := m.Partners(side, e)
		if len(partners) == 0 || partners[0] == other {
			continue
		}
		up.Climb(there.Above, graph.Near, partners...)
		steps := up.StepsTo(other)
		agreeing, direct, elsewhere = agreeing+flag(steps > 0), direct+flag(steps == 1), elsewhere+flag(steps < 0 && len(up.All()) > len(partners))
	}
	f[below] = agreeing / (agreeing + elsewhere + 1)
	f[sameBelow] = direct / float64(degrees[side.Other()]+2) * direct / (direct + 2)
}

// fit is how the domains, or the ranges, of two properties compare. A lower one is better.
type fit uint8

const (
	matched fit = iota
	// contained is a class within the container that the other is matched with.
	contained
	differing
	// unknown is for an end that is not stated, or not matched with anything.
	unknown
	fits
)

func (s *Scorer) fit(classes [2][]owl.ID, m *evidence.Matches) fit {
	found := unknown
	for side := range owl.Side(2) {
		there, others := s.sides[side.Other()], classes[side.Other()]
		for i := 0; i < len(classes[side]) && len(others) > 0; i++ {
			for _, partner := range m.Partners(side, classes[side][i]) {
				switch {
				case slices.Contains(others, partner) && len(others) == len(classes[side]):
					return matched
				case there.Contains(partner, others[0]) || there.Contains(others[0], partner):
					found = contained
				default:
					found = min(found, differing)
				}
			}
		}
	}
	return found
}

func isBelow(g *graph.Graph, e, top owl.ID) bool {
	var up graph.Ancestors
	up.Climb(g.Parents, graph.Near, e)
	return up.StepsTo(top) > 0
}
