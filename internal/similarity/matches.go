package similarity

import (
	"iter"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

// Matches is the equivalences accepted so far, with the entities that the inputs
// share by IRI and the pairs that a person confirmed. Only the loop changes it.
type Matches struct {
	first [2][]owl.ID
	score [2][]float32
	// all lists the partners of the few entities that have more than one.
	all   [2]map[owl.ID][]owl.ID
	count int
}

// NewMatches returns an empty set of matches between two ontologies.
func NewMatches(sides [2]*owl.Ontology) *Matches {
	m := &Matches{}
	for s, o := range sides {
		m.first[s] = slices.Repeat([]owl.ID{owl.None}, o.Len())
		m.score[s] = make([]float32, o.Len())
		m.all[s] = map[owl.ID][]owl.ID{}
	}
	return m
}

// Len returns the number of pairs.
func (m *Matches) Len() int { return m.count }

// Partner returns the earliest partner of e, which is on side s, or owl.None.
func (m *Matches) Partner(s owl.Side, e owl.ID) owl.ID { return m.first[s][e] }

// Partners returns all partners of e. The caller must not change the slice.
func (m *Matches) Partners(s owl.Side, e owl.ID) []owl.ID {
	if m.first[s][e] == owl.None {
		return nil
	}
	if all := m.all[s][e]; all != nil {
		return all
	}
	return m.first[s][e : e+1 : e+1]
}

// Confidence returns the score at which e first got a partner, or 0 if it has none.
func (m *Matches) Confidence(s owl.Side, e owl.ID) float64 { return float64(m.score[s][e]) }

// Has reports whether the pair is matched.
func (m *Matches) Has(p owl.Pair) bool {
	right, left := m.first[owl.Left][p[owl.Left]], m.first[owl.Right][p[owl.Right]]
	switch {
	case right == p[owl.Right] || left == p[owl.Left]:
		return true
	case right == owl.None || left == owl.None:
		return false
	}
	return slices.Contains(m.all[owl.Left][p[owl.Left]], p[owl.Right])
}

// All yields the pairs in the order of their left entities.
func (m *Matches) All() iter.Seq[owl.Pair] {
	return func(yield func(owl.Pair) bool) {
		for left := range owl.ID(len(m.first[owl.Left])) {
			for _, right := range m.Partners(owl.Left, left) {
				if !yield(owl.Pair{left, right}) {
					return
				}
			}
		}
	}
}

// Add matches a pair.
func (m *Matches) Add(p owl.Pair, confidence float64) {
	if m.Has(p) {
		return
	}
	m.count++
	for s := range owl.Side(2) {
		e, partner := p[s], p[s.Other()]
		if m.first[s][e] == owl.None {
			m.first[s][e], m.score[s][e] = partner, float32(confidence)
			continue
		}
		m.all[s][e] = append(m.Partners(s, e), partner)
	}
}

// Remove undoes Add.
func (m *Matches) Remove(p owl.Pair) {
	if !m.Has(p) {
		return
	}
	m.count--
	for s := range owl.Side(2) {
		e := p[s]
		rest := slices.DeleteFunc(m.all[s][e], func(x owl.ID) bool { return x == p[s.Other()] })
		delete(m.all[s], e)
		if len(rest) == 0 {
			m.first[s][e], m.score[s][e] = owl.None, 0
			continue
		}
		m.first[s][e] = rest[0]
		if len(rest) > 1 {
			m.all[s][e] = rest
		}
	}
}
