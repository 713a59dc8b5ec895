package records

import (
	"math"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/profile"
)

const (
	// roleStrength is for how many links the assumed rates count.
	roleStrength = 5
	// Two roles are assumed to correspond at unknownRate, or at matchedRate if their properties are matched.
	unknownRate, matchedRate = 0.15, 0.8
	// declaredWeight is what a declared functionality adds to an equality that it implies, or
	// takes from a pair that contradicts it.
	declaredWeight = 6
)

// role is what is known of a property, read in one direction.
type role struct {
	// functional says that it is declared to have one end, and identifying that an end is
	// declared to have one such link.
	functional, identifying bool
	// property is its own, and partner the property that the loop has matched that with.
	property, partner owl.ID
	// counterpart is the role of the other side that it agrees with most.
	counterpart profile.FieldID
	// tried counts its links from a matched record to a matched end, and agreed those that
	// the partner has too. The index says whether the partner has the counterpart.
	tried, agreed [2]float64
	// missing is the log-likelihood ratio of a link that the other record lacks.
	missing [2]float32
}

func newRole(t *profile.Table, s owl.Side, f profile.FieldID, m *evidence.Matches) role {
	r := role{property: t.Property(f), partner: owl.None, counterpart: profile.NoField}
	if r.property != owl.None && t.Fields[f].Parent == profile.NoField {
		r.partner = m.Partner(s, r.property)
		r.functional, r.identifying = t.Is(r.property, owl.Functional), t.Is(r.property, owl.InverseFunctional)
	}
	if t.Fields[f].Kind == profile.Backlink {
		r.functional, r.identifying = r.identifying, r.functional
	}
	return r
}

// hasCounterpart returns 1 if the other record of a pair has the counterpart of a role, or else 0.
func (g *linkModel) hasCounterpart(s owl.Side, f profile.FieldID, p owl.Pair) int {
	counterpart := g.roles[s][f].counterpart
	if counterpart == profile.NoField {
		return 0
	}
	return min(len(profile.Run(g.tables[s.Other()].Record(p[s.Other()]), counterpart)), 1)
}

// fit learns from matched pairs which roles correspond, and how often a link is missing.
func (g *linkModel) fit(matched []owl.Pair, m *evidence.Matches) {
	g.together = map[uint64]float64{}
	for _, p := range matched {
		g.join(p, func(ends [2][]edge) {
			for _, a := range ends[owl.Left] {
				for _, b := range ends[owl.Right] {
					g.together[fieldsKey([2]profile.FieldID{a.Field, b.Field})]++
				}
			}
		})
	}
	g.findCounterparts(owl.Left, m)
	g.findCounterparts(owl.Right, m)
	for _, p := range matched {
		g.join(p, func(ends [2][]edge) {
			for s := range owl.Side(2) {
				for _, x := range ends[s] {
					r, has := &g.roles[s][x.Field], g.hasCounterpart(s, x.Field, p)
					r.tried[has]++
					r.agreed[has] += float64(min(len(ends[s.Other()]), 1))
				}
			}
		})
	}
	g.weighMissing()
}

func (g *linkModel) findCounterparts(s owl.Side, m *evidence.Matches) {
	most := make([]float64, len(g.roles[s]))
	for f := range g.roles[s] {
		g.roles[s][f] = newRole(g.tables[s], s, profile.FieldID(f), m)
	}
	for key, n := range g.together {
		fields := [2]profile.FieldID{profile.FieldID(key >> 32), profile.FieldID(uint32(key))}
		f, other := fields[s], fields[s.Other()]
		if r := &g.roles[s][f]; n > most[f] || n == most[f] && g.tables[s.Other()].CompareFields(other, r.counterpart) < 0 {
			most[f], r.counterpart = n, other
		}
	}
}

// weighMissing expects a link in the other record as far as the counterpart is functional,
// until the matches show how often it is there.
func (g *linkModel) weighMissing() {
	for s := range owl.Side(2) {
		for f := range g.roles[s] {
			r := &g.roles[s][f]
			var expected, declared [2]float64
			if r.counterpart != profile.NoField {
				expected[1] = matchedRate * g.tables[s.Other()].Fields[r.counterpart].Functionality()
				fields := [2]profile.FieldID{profile.FieldID(f), r.counterpart}
				if (r.functional || g.roles[s.Other()][r.counterpart].functional) && g.areMatched([2]profile.FieldID{fields[s], fields[s.Other()]}) {
					declared[1] = -declaredWeight
				}
			}
			for has := range r.missing {
				rate := (r.agreed[has] + roleStrength*expected[has]) / (r.tried[has] + roleStrength)
				r.missing[has] = float32(min(math.Log(1-rate), declared[has]) / 2) // the other record may lack a link in turn
			}
		}
	}
}

// areMatched reports whether two roles are of matched properties, read in one direction.
func (g *linkModel) areMatched(fields [2]profile.FieldID) bool {
	x, y := &g.roles[owl.Left][fields[owl.Left]], &g.roles[owl.Right][fields[owl.Right]]
	return x.partner != owl.None && x.partner == y.property && y.partner != owl.None &&
		g.tables[owl.Left].Fields[fields[owl.Left]].Kind == g.tables[owl.Right].Fields[fields[owl.Right]].Kind
}

// correspondence returns the logarithm of how often a true pair that has a link of one of two
// roles has the same link of the other.
func (g *linkModel) correspondence(fields [2]profile.FieldID) float32 {
	x, y := &g.roles[owl.Left][fields[owl.Left]], &g.roles[owl.Right][fields[owl.Right]]
	assumed, declared := unknownRate, 0.0
	if g.areMatched(fields) {
		assumed = matchedRate
		if x.identifying || y.identifying {
			declared = declaredWeight
		}
	}
	tried := math.Sqrt((x.tried[0] + x.tried[1] + roleStrength) * (y.tried[0] + y.tried[1] + roleStrength))
	return float32(declared + math.Log(min((g.together[fieldsKey(fields)]+roleStrength*assumed)/tried, 1)))
}

func fieldsKey(fields [2]profile.FieldID) uint64 {
	return uint64(fields[owl.Left])<<32 | uint64(fields[owl.Right])
}
