package published

import (
	"math/bits"
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

const (
	// distance is how far up and down the hierarchy a neighbourhood reaches.
	distance = 2
	// maxSet bounds a neighbourhood or an extension, so that scoring a pair stays cheap.
	// What would pass it is left out whole.
	maxSet = 1024
)

// Overlap is the sizes of two sets and of their intersection.
type Overlap struct {
	Sizes  [2]int
	Shared int
}

// Jaccard returns the intersection over the union, or 0 for two empty sets.
func (o Overlap) Jaccard() float64 {
	return float64(o.Shared) / float64(max(1, o.Sizes[owl.Left]+o.Sizes[owl.Right]-o.Shared))
}

// Relation is the paper's section 4.2: a set is below another if less than λr of it
// lies outside that one, and not the reverse.
func (o Overlap) Relation(threshold float64) owl.Relation {
	inside := func(s owl.Side) bool { return float64(o.Sizes[s]-o.Shared)/float64(o.Sizes[s]) < threshold }
	switch {
	case o.Shared == 0 || inside(owl.Left) == inside(owl.Right):
		return owl.Equivalent
	case inside(owl.Left):
		return owl.Narrower
	}
	return owl.Broader
}

// measures compares sets of entities, in which a matched pair is one member.
type measures struct {
	sides [2]*owl.Ontology
	// subjects lists the individuals that have each property.
	subjects [2]map[owl.ID][]owl.ID
}

func newMeasures(sides [2]*owl.Ontology) measures {
	ms := measures{sides: sides}
	for s, o := range sides {
		ms.subjects[s] = map[owl.ID][]owl.ID{}
		for i := range o.All(owl.Individual) {
			last := owl.None
			for _, f := range o.Facts(i) {
				if f.Property != last && len(ms.subjects[s][f.Property]) <= maxSet {
					ms.subjects[s][f.Property] = append(ms.subjects[s][f.Property], i)
				}
				last = f.Property
			}
		}
	}
	return ms
}

// member returns the number under which an entity is in a set.
func member(s owl.Side, e owl.ID, m *evidence.Matches) uint64 {
	if s == owl.Right && m.Partner(s, e) != owl.None {
		s, e = owl.Left, m.Partner(s, e)
	}
	return uint64(e)<<1 | uint64(s)
}

// tuple returns the number of an ordered pair of members.
func tuple(a, b uint64) uint64 { return (a+1)*0x9E3779B97F4A7C15 ^ b }

func (ms measures) value(s owl.Side, f owl.Fact, m *evidence.Matches) uint64 {
	if f.Object == owl.None {
		return xxhash.Sum64String(ms.sides[s].Text(f.Value))
	}
	return member(s, f.Object, m)
}

func overlap(p owl.Pair, set func(owl.Side, owl.ID) []uint64) (o Overlap) {
	var sets [2][]uint64
	for s := range owl.Side(2) {
		sets[s] = set(s, p[s])
		slices.Sort(sets[s])
		sets[s] = slices.Compact(sets[s])
		o.Sizes[s] = len(sets[s])
	}
	for _, x := range sets[owl.Left] {
		if _, found := slices.BinarySearch(sets[owl.Right], x); found {
			o.Shared++
		}
	}
	return o
}

// reach returns the entities up to some steps from e, with repeats.
func reach(e owl.ID, steps int, next func(owl.ID) []owl.ID) []owl.ID {
	found := []owl.ID{e}
	for from := 0; steps > 0 && from < len(found); steps-- {
		end := len(found)
		for _, near := range found[from:end] {
			if len(found)+len(next(near)) > maxSet {
				return found[1:end]
			}
			found = append(found, next(near)...)
		}
		from = end
	}
	return found[1:]
}

func neighbours(o *owl.Ontology, e owl.ID) []owl.ID {
	return append(reach(e, distance, o.Parents), reach(e, distance, o.Children)...)
}

// structure returns the structural similarity, and the number of neighbours it rests on.
func (ms measures) structure(p owl.Pair, m *evidence.Matches) (score float64, shared int) {
	o := overlap(p, func(s owl.Side, e owl.ID) (set []uint64) {
		if ms.sides[s].Kind(e) == owl.Individual {
			return ms.statements(s, e, m)
		}
		for _, near := range neighbours(ms.sides[s], e) {
			set = append(set, member(s, near, m))
		}
		return set
	})
	a, b := ms.sides[owl.Left].Flags(p[owl.Left])&owl.Characteristics, ms.sides[owl.Right].Flags(p[owl.Right])&owl.Characteristics
	if a == b {
		return o.Jaccard(), o.Shared
	}
	return o.Jaccard() * float64(bits.OnesCount16(uint16(a&b))) / float64(bits.OnesCount16(uint16(a|b))), o.Shared
}

// statements returns an individual's pairs of property and value, its types among them.
func (ms measures) statements(s owl.Side, i owl.ID, m *evidence.Matches) (set []uint64) {
	o := ms.sides[s]
	if len(o.Types(i))+len(o.Facts(i)) > maxSet {
		return nil
	}
	for _, c := range o.Types(i) {
		set = append(set, member(s, c, m))
	}
	for _, f := range o.Facts(i) {
		set = append(set, tuple(member(s, f.Property, m), ms.value(s, f, m)))
	}
	return set
}

// extensions compares the members of two classes, or the facts of two properties,
// those of their descendants included.
func (ms measures) extensions(p owl.Pair, m *evidence.Matches) Overlap {
	if ms.sides[owl.Left].Kind(p[owl.Left]) == owl.Individual || ms.sides[owl.Left].Count(owl.Individual)+ms.sides[owl.Right].Count(owl.Individual) == 0 {
		return Overlap{}
	}
	return overlap(p, func(s owl.Side, e owl.ID) (set []uint64) {
		o := ms.sides[s]
		for _, below := range append(reach(e, maxSet, o.Children), e) {
			if len(set)+len(o.Instances(below))+len(ms.subjects[s][below]) > maxSet {
				return nil
			}
			for _, i := range o.Instances(below) {
				set = append(set, member(s, i, m))
			}
			for _, i := range ms.subjects[s][below] {
				for _, f := range o.Facts(i) {
					if f.Property == below {
						set = append(set, tuple(member(s, i, m), ms.value(s, f, m)))
					}
				}
			}
		}
		return set
	})
}
