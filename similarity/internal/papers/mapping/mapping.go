// Package mapping holds what a fixpoint method yields, a similarity for many pairs,
// with the filters that choose among them and the scorers that hand them to the loop.
package mapping

import (
	"cmp"
	"errors"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

// tieWidth is the relative difference that the order of a sum may cause.
const tieWidth = 1e-9

// ErrTooLarge says that the inputs are beyond a published, all-pairs method.
var ErrTooLarge = errors.New("the inputs are too large for the published form")

// Entry is a pair with its similarity, which is above 0.
type Entry struct {
	owl.Pair
	Similarity float64
}

// Mapping is a set of entries, in which an entity may occur many times.
type Mapping []Entry

// Where returns the entries that pass a test.
func (m Mapping) Where(keep func(Entry) bool) Mapping {
	var kept Mapping
	for _, e := range m {
		if keep(e) {
			kept = append(kept, e)
		}
	}
	return kept
}

// Typed is the typing constraint: it keeps the pairs of two classes or two properties.
func (m Mapping) Typed(sides [2]*owl.Ontology) Mapping {
	return m.Where(func(e Entry) bool { return Comparable(sides, e.Pair) })
}

// Comparable reports whether a pair is of two classes or of two properties. Ids
// from those of the individuals on are neither.
func Comparable(sides [2]*owl.Ontology, p owl.Pair) bool {
	var class [2]bool
	for s, o := range sides {
		if end, _ := o.Span(owl.Individual); p[s] >= end {
			return false
		}
		class[s] = o.Kind(p[s]) == owl.Class
	}
	return class[owl.Left] == class[owl.Right]
}

// Top is the two highest similarities of an entity, and its number of entries.
type Top struct {
	First, Second float64
	Count         int
}

// Tops holds a Top for each entity of each side.
type Tops [2]map[owl.ID]Top

// Tops summarises the entries of each entity.
func (m Mapping) Tops() Tops {
	tops := Tops{{}, {}}
	for _, e := range m {
		for s, id := range e.Pair {
			t := tops[s][id]
			tops[s][id] = Top{max(t.First, e.Similarity), max(t.Second, min(t.First, e.Similarity)), t.Count + 1}
		}
	}
	return tops
}

// Relative returns an entry's similarity as a share of the best that either entity has.
func (t Tops) Relative(e Entry) float64 {
	return e.Similarity / max(t[owl.Left][e.Pair[owl.Left]].First, t[owl.Right][e.Pair[owl.Right]].First)
}

// Lead returns by what share of its similarity an entry beats all its rivals. It is
// 0 unless the entry is the one best of both its entities.
func (t Tops) Lead(e Entry) float64 {
	rival := max(t[owl.Left][e.Pair[owl.Left]].Second, t[owl.Right][e.Pair[owl.Right]].Second)
	if atLeast(rival, e.Similarity) {
		return 0
	}
	return 1 - rival/e.Similarity
}

func atLeast(x, y float64) bool { return x >= y*(1-tieWidth) }

// sorted returns a copy with the most similar first.
func (m Mapping) sorted() Mapping {
	return slices.SortedFunc(slices.Values(m), func(a, b Entry) int {
		return cmp.Or(cmp.Compare(b.Similarity, a.Similarity), cmp.Compare(a.Key(), b.Key()))
	})
}

// Highest returns at most n entries, the most similar first. Those that tie with
// one that did not fit are left out with it.
func (m Mapping) Highest(n int) Mapping {
	m = m.sorted()
	if len(m) <= n {
		return m
	}
	return m[:n].Where(func(e Entry) bool { return !atLeast(m[n].Similarity, e.Similarity) })
}
