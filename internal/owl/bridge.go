package owl

import (
	"cmp"
	"slices"

	"github.com/iliads/iliads/internal/rdf"
)

// Side is one of the two ontologies being aligned.
type Side uint8

// The two sides, usable as indexes.
const (
	Left Side = iota
	Right
)

// Other returns the opposite side.
func (s Side) Other() Side { return 1 - s }

// Pair is an entity of the left ontology and one of the right, indexed by Side.
type Pair [2]ID

// PairOf returns the pair of e, which is on side s, and an entity of the other side.
func PairOf(s Side, e, other ID) Pair {
	if s == Left {
		return Pair{e, other}
	}
	return Pair{other, e}
}

// Key packs a pair into one number that sorts by left entity, then right.
func (p Pair) Key() uint64 { return uint64(uint32(p[Left]))<<32 | uint64(uint32(p[Right])) }

// PairOfKey undoes Key.
func PairOfKey(key uint64) Pair { return Pair{ID(key >> 32), ID(uint32(key))} }

// Relation says how the left entity of a pair stands to the right one.
type Relation uint8

// The relations.
const (
	Equivalent Relation = iota
	Narrower            // left ⊑ right
	Broader             // left ⊒ right
)

// Mirror returns the relation seen from the other side.
func (r Relation) Mirror() Relation { return [...]Relation{Equivalent, Broader, Narrower}[r] }

// Bridge is an axiom between two ontologies.
type Bridge struct {
	Pair
	Relation Relation
}

// Shared returns the pairs of entities that have the same IRI and kind in both
// ontologies, sorted. Logically each pair is one entity.
func Shared(left, right *Ontology) []Pair {
	var shared []Pair
	for x, y := range rdf.Common(left.graph, right.graph) {
		for k := range kindCount {
			if p := (Pair{left.Entity(x, k), right.Entity(y, k)}); p[Left] != None && p[Right] != None {
				shared = append(shared, p)
			}
		}
	}
	slices.SortFunc(shared, func(a, b Pair) int { return cmp.Compare(a[Left], b[Left]) })
	return shared
}
