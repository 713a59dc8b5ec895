package evidence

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
	all [2]map[owl.ID][]owl.ID
	// mentioned marks the entities whose first partner only mentions their IRI.
	mentioned [2]map[owl.ID]bool
	count     int
}

// NewMatches returns an empty set of matches between two ontologies.
func NewMatches(sides [2]*owl.Ontology) *Matches {
	m := &Matches{}
	for s, o := range sides {
		m.first[s] = slices.Repeat([]owl.ID{owl.None}, o.Len())
		m.score[s] = make([]float32, o.Len())
		m.all[s] = map[owl.ID][]owl.ID{}
		m.mentioned[s] = map[owl.ID]bool{}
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

// Taken reports whether e has a partner that keeps it from getting another. An
// entity whose IRI the other ontology merely mentions, or has retired, has that
// mention as a partner, and is not taken by it.
func (m *Matches) Taken(s owl.Side, e owl.ID) bool {
	return m.first[s][e] != owl.None && (!m.mentioned[s][e] || m.all[s][e] != nil)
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

// Share matches the entities that have one IRI in both ontologies. It comes before
// any Add.
func (m *Matches) Share(sides [2]*owl.Ontology) {
	for _, p := range owl.Shared(sides[owl.Left], sides[owl.Right]) {
		m.Add(p, 1)
		for s, o := range sides {
			if o.Is(p[s], owl.Described) && (!sides[1-s].Is(p[1-s], owl.Described) || sides[1-s].Is(p[1-s], owl.Deprecated)) {
				m.mentioned[s][p[s]] = true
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
