package rdf

import (
	"cmp"
	"slices"

	"github.com/cespare/xxhash/v2"
)

// blankRounds is how many steps away from a blank node its surroundings count
// towards its place in the order.
const blankRounds = 6

// joint is a triple between two blank nodes, given as their places in the input's order.
type joint struct {
	subject, object uint32
	predicate       uint64
}

// sortedBlanks orders blank nodes by a hash of their surroundings, refined over a
// few rounds. Nodes that still tie look alike that far, and keep the input's order.
func (b *Builder) sortedBlanks() []Term {
	blanks := b.termsOfKind(Blank)
	if len(blanks) == 0 {
		return nil
	}
	fixed, joints := b.surroundings(blanks)
	keys, sums := make([]keyed, len(blanks)), make([]uint64, len(blanks))
	for i, x := range blanks {
		keys[i] = keyed{b.hash(x), x}
	}
	for range blankRounds {
		for _, j := range joints {
			sums[j.subject] += outgoing(j.predicate, keys[j.object].key)
			sums[j.object] += incoming(j.predicate, keys[j.subject].key)
		}
		for i := range keys {
			sums[i] += fixed[i]
			keys[i].key = mix(keys[i].key + sums[i])
		}
	}
	slices.SortFunc(keys, compareKeyed)
	for i, k := range keys {
		blanks[i] = k.term
	}
	return blanks
}

// surroundings returns, for each blank node, the sum of its triples with other kinds of
// term, which no round changes; and the triples between blank nodes.
func (b *Builder) surroundings(blanks []Term) (fixed []uint64, joints []joint) {
	place := make([]uint32, len(b.terms)) // counted from 1
	for i, x := range blanks {
		place[x] = uint32(i + 1)
	}
	var near []Triple
	for _, t := range b.triples {
		if place[t.S] != 0 || place[t.O] != 0 {
			near = append(near, t)
		}
	}
	slices.SortFunc(near, compareTriples)
	fixed = make([]uint64, len(blanks))
	for _, t := range slices.Compact(near) {
		switch s, p, o := place[t.S], b.hash(t.P), place[t.O]; {
		case o == 0:
			fixed[s-1] += outgoing(p, b.hash(t.O))
		case s == 0:
			fixed[o-1] += incoming(p, b.hash(t.S))
		default:
			joints = append(joints, joint{s - 1, o - 1, p})
		}
	}
	return fixed, joints
}

func compareTriples(x, y Triple) int {
	if x.S != y.S {
		return cmp.Compare(x.S, y.S)
	}
	return cmp.Or(cmp.Compare(x.P, y.P), cmp.Compare(x.O, y.O))
}

func (t *table) hash(x Term) uint64 {
	return xxhash.Sum64String(t.Text(x)) + mix(xxhash.Sum64String(t.Language(x)))
}

func outgoing(predicate, object uint64) uint64  { return mix(predicate + mix(object)) }
func incoming(predicate, subject uint64) uint64 { return mix(mix(predicate) + subject + 1) }

// mix scrambles the bits of x, so that sums of mixed values rarely collide.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xBF58476D1CE4E5B9
	x = (x ^ x>>27) * 0x94D049BB133111EB
	return x ^ x>>31
}
