package mapping

import (
	"context"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

// Filter is a way to choose pairs from a mapping.
type Filter string

// The filters of the flooding paper's sections 4 and 6.
const (
	// Threshold keeps the pairs whose relative similarity reaches a bound for both entities.
	Threshold Filter = "threshold"
	// Exact is Threshold with at most one partner for each entity.
	Exact Filter = "exact"
	// Stable leaves no two entities that prefer each other to their partners.
	Stable Filter = "stable-marriage"
	// Best is the assignment with the highest total similarity.
	Best Filter = "best"
	// Left and Right give each entity of that side one partner, shared only if none is free.
	Left  Filter = "left"
	Right Filter = "right"
	// Outer gives each entity of both sides at least one partner.
	Outer Filter = "outer"
)

// Filters returns all filters.
func Filters() []Filter { return []Filter{Threshold, Exact, Stable, Best, Left, Right, Outer} }

// Cardinality is how many partners an entity may have.
type Cardinality string

// The cardinalities.
const (
	Any        Cardinality = "0..n"
	AtMostOne  Cardinality = "0..1"
	ExactlyOne Cardinality = "1..1"
	AtLeastOne Cardinality = "1..n"
)

// Cardinalities returns all cardinalities.
func Cardinalities() []Cardinality { return []Cardinality{Any, AtMostOne, ExactlyOne, AtLeastOne} }

// Selection is a filter with its constraints.
type Selection struct {
	Filter Filter
	// Relative is the bound of Threshold, Exact and Outer.
	Relative float64
	// Partners constrains the entities of each side. An entity without any
	// candidate stays single, and where bounds conflict the lower one holds.
	Partners [2]Cardinality
}

// Mirror returns the selection that does the same once the sides have changed places.
func (s Selection) Mirror() Selection {
	slices.Reverse(s.Partners[:])
	switch s.Filter {
	case Left:
		s.Filter = Right
	case Right:
		s.Filter = Left
	default:
	}
	return s
}

// Select applies a selection.
func (m Mapping) Select(ctx context.Context, s Selection) (Mapping, error) {
	var chosen Mapping
	var err error
	switch s.Filter {
	case Threshold:
		chosen = m.threshold(s.Relative)
	case Exact:
		chosen = m.threshold(s.Relative).StableMarriage()
	case Stable:
		chosen = m.StableMarriage()
	case Best:
		chosen, err = m.assign(ctx, 0)
	case Left:
		chosen, err = m.assignAll(ctx, owl.Left)
	case Right:
		chosen, err = m.assignAll(ctx, owl.Right)
	case Outer:
		chosen = m.constrain(m.threshold(s.Relative), [2]Cardinality{AtLeastOne, AtLeastOne})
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
func (m Mapping) constrain(chosen Mapping, partners [2]Cardinality) Mapping {
	tops := chosen.Tops()
	for s, c := range partners {
		if c == AtMostOne || c == ExactlyOne {
			chosen = chosen.Where(func(e Entry) bool { return !atLeast(tops[s][e.Pair[s]].Second, e.Similarity) })
		}
	}
	for s, c := range partners {
		if c == ExactlyOne || c == AtLeastOne {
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
