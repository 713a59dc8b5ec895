package records

import "github.com/iliads/iliads/internal/owl"

const (
	// certain is the logarithm of the odds from which a pair counts as a duplicate.
	certain = 4
	// duplicatedShare is the share of a group's partners that must be second or later
	// ones for duplicates to be expected in it, and minDuplicates how many at least.
	duplicatedShare, minDuplicates = 0.15, 2
	// copyFields is how many fields of two records must be equal for them to be copies.
	copyFields = 3
)

// findDuplicated notes the groups in which a record is often the best partner of
// several on the other side.
func (s *Scorer) findDuplicated() {
	for side := range owl.Side(2) {
		t := s.tables[side]
		chosen := make([]bool, t.Len())
		partners, extra := map[owl.ID]float64{}, map[owl.ID]float64{}
		for e := range s.tables[side.Other()].All(owl.Individual) {
			best, ok := s.clearBest(side.Other(), e)
			if !ok {
				continue
			}
			group := t.Group(best.pair[side])
			partners[group]++
			if chosen[best.pair[side]] {
				extra[group]++
			}
			chosen[best.pair[side]] = true
		}
		s.duplicated[side] = map[owl.ID]bool{}
		for group, n := range extra {
			s.duplicated[side][group] = n >= minDuplicates && n >= duplicatedShare*partners[group] && !s.problem.Off[Duplicates]
		}
	}
}

// clearBest returns the best pair of an entity, if that is certain and has no equal.
func (s *Scorer) clearBest(side owl.Side, e owl.ID) (best candidate, ok bool) {
	for _, i := range s.field.of(side, e) {
		switch c := s.field.pairs[i]; {
		case c.odds > best.odds:
			best, ok = c, c.corroborated && c.odds >= certain
		case c.odds == best.odds:
			ok = false
		}
	}
	return best, ok
}

// isDuplicate reports whether p's entity on one side may keep its other partners
// beside this one. rivals is the relative odds of this partner's alternatives.
func (s *Scorer) isDuplicate(side owl.Side, p owl.Pair, v verdict, rivals float64) bool {
	switch {
	case v.agreeing < 2 || s.problem.Off[Duplicates]:
		return false
	case rivals >= 1:
		return v.worst == equal && v.agreeing >= copyFields && v.odds >= certain
	}
	isCopy := v.worst <= near && (v.odds >= certain || v.compared >= copyFields)
	return isCopy || s.duplicated[side][s.tables[side].Group(p[side])]
}
