package mapping

import (
	"context"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/owl"
)

// Select applies a selection.
func (m Mapping) Select(ctx context.Context, s config.Selection) (Mapping, error) {
	var chosen Mapping
	var err error
	switch s.Filter {
	case config.FilterThreshold:
		chosen = m.threshold(s.Relative)
	case config.FilterExact:
		chosen = m.threshold(s.Relative).StableMarriage()
	case config.FilterStable:
		chosen = m.StableMarriage()
	case config.FilterBest:
		chosen, err = m.assign(ctx, 0)
	case config.FilterLeft:
		chosen, err = m.assignAll(ctx, owl.Left)
	case config.FilterRight:
		chosen, err = m.assignAll(ctx, owl.Right)
	case config.FilterOuter:
		chosen = m.constrain(m.threshold(s.Relative), [2]config.Cardinality{config.AtLeastOne, config.AtLeastOne})
	}
	return m.constrain(chosen, s.Partners), err
}

func (m Mapping) threshold(relative float64) Mapping {
	tops := m.Tops()
	return m.Where(func(e Entry) bool { return atLeast(tops.Relative(e), relative) })
}

// StableMarriage matches best first, which is stable because both entities of a pair
// value it alike. An entity that cannot choose between equals stays single.
func (m Mapping) StableMarriage() Mapping {
	var chosen Mapping
	taken := [2]map[owl.ID]bool{{}, {}}
	for rest := m.sorted(); len(rest) > 0; {
		n := 1
		for n < len(rest) && atLeast(rest[n].Similarity, rest[0].Similarity) {
			n++
		}
		equals := rest[:n].Where(func(e Entry) bool { return !taken[owl.Left][e.Pair[owl.Left]] && !taken[owl.Right][e.Pair[owl.Right]] })
		rest = rest[n:]
		if len(equals) == 0 {
			continue
		}
		tops := equals.Tops()
		for _, e := range equals {
			taken[owl.Left][e.Pair[owl.Left]], taken[owl.Right][e.Pair[owl.Right]] = true, true
			if tops.Lead(e) > 0 {
				chosen = append(chosen, e)
			}
		}
	}
	return chosen
}

// assignAll finds the best among the largest assignments, and gives the entities of
// a side that are left over their best candidates.
func (m Mapping) assignAll(ctx context.Context, s owl.Side) (Mapping, error) {
	bonus := 0.0 // one more pair outweighs any similarities
	for _, e := range m {
		bonus += e.Similarity
	}
	chosen, err := m.assign(ctx, bonus)
	return m.cover(chosen, s), err
}

// constrain makes a choice from m meet the cardinalities.
func (m Mapping) constrain(chosen Mapping, partners [2]config.Cardinality) Mapping {
	tops := chosen.Tops()
	for s, c := range partners {
		if c == config.AtMostOne || c == config.ExactlyOne {
			chosen = chosen.Where(func(e Entry) bool { return !atLeast(tops[s][e.Pair[s]].Second, e.Similarity) })
		}
	}
	for s, c := range partners {
		if c == config.ExactlyOne || c == config.AtLeastOne {
			chosen = m.cover(chosen, owl.Side(s))
		}
	}
	return chosen
}

// cover adds the best entry of each entity of a side that has none among the chosen.
func (m Mapping) cover(chosen Mapping, s owl.Side) Mapping {
	covered := map[owl.ID]bool{}
	for _, e := range chosen {
		covered[e.Pair[s]] = true
	}
	for _, e := range m.sorted() {
		if !covered[e.Pair[s]] {
			covered[e.Pair[s]] = true
			chosen = append(chosen, e)
		}
	}
	return chosen
}
