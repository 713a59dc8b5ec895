package names

import (
	"context"
	"math/bits"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/blocking"
)

// maxNamesakes is the most pairs that one equal name or identifier may propose. Among more
// namesakes only the neighbours can choose.
const maxNamesakes = 100

// findNamesakes pairs the entities that have an equal name or identifier.
func (x *Index) findNamesakes(ctx context.Context) error {
	// An entry is the high bits of a key, then an entity.
	entity := uint64(1)<<bits.Len(uint(max(x.sides[owl.Left].Size(), x.sides[owl.Right].Size()))) - 1
	var entries [2][]uint64
	err := bothSides(ctx, func(s owl.Side) {
		var found []uint64
		x.equalKeys(s, func(key uint64, e owl.ID) { found = append(found, key&^entity|uint64(e)) })
		slices.Sort(found)
		entries[s] = slices.Compact(found)
	})
	for lefts, rights := entries[owl.Left], entries[owl.Right]; len(lefts) > 0 && len(rights) > 0; {
		key := min(lefts[0], rights[0]) | entity
		leading := func(entries []uint64) (n int) {
			for n < len(entries) && entries[n] <= key {
				n++
			}
			return n
		}
		m, n := leading(lefts), leading(rights)
		for i := 0; i < m && m*n <= maxNamesakes; i++ {
			for _, right := range rights[:n] {
				x.namesakes = x.appendPair(x.namesakes, owl.Pair{owl.ID(lefts[i] & entity), owl.ID(right & entity)})
			}
		}
		lefts, rights = lefts[m:], rights[n:]
	}
	slices.Sort(x.namesakes)
	x.namesakes = slices.Compact(x.namesakes)
	return err
}

// appendPair appends the key of a pair if its entities are of like kind.
func (x *Index) appendPair(keys []uint64, p owl.Pair) []uint64 {
	if x.sides[owl.Left].Kind(p[owl.Left]).IsProperty() != x.sides[owl.Right].Kind(p[owl.Right]).IsProperty() {
		return keys
	}
	return append(keys, p.Key())
}

func (x *Index) equalKeys(s owl.Side, emit func(uint64, owl.ID)) {
	o, other := &x.sides[s], &x.sides[s.Other()]
	for e := range owl.ID(o.Size()) {
		for _, n := range o.namesOf(e) {
			if emit(n.bag, e); n.letters != n.bag {
				emit(n.letters, e)
			}
		}
		for _, ids := range [...][]uint64{o.identifiers[e], o.former[e]} {
			for _, id := range ids {
				emit(id, e)
			}
		}
		if len(other.identifiers)+len(other.former) > 0 {
			emit(identifier(o.IRI(e)), e)
		}
	}
}

// Candidates returns the pairs that have an equal name or identifier and, among the
// entities without an equal label or whose namesake was rejected, those with the most alike
// names or definitions. They are sorted and distinct.
func (x *Index) Candidates(ctx context.Context) ([]owl.Pair, error) {
	settled := [2][]bool{make([]bool, x.sides[owl.Left].Size()), make([]bool, x.sides[owl.Right].Size())}
	for _, key := range x.namesakes {
		p := owl.PairOfKey(key)
		a, b := x.sides[owl.Left].namesOf(p[owl.Left]), x.sides[owl.Right].namesOf(p[owl.Right])
		if len(a) > 0 && len(b) > 0 && a[0].bag == b[0].bag && !x.problem.Rejected[p] {
			settled[owl.Left][p[owl.Left]], settled[owl.Right][p[owl.Right]] = true, true
		}
	}
	return x.Search(ctx, func(s owl.Side, e owl.ID) bool { return !settled[s][e] })
}

// Search is Candidates among the entities that are wanted, whether or not they have an equal label.
func (x *Index) Search(ctx context.Context, wanted func(owl.Side, owl.ID) bool) ([]owl.Pair, error) {
	var places, defined [2][]owl.ID // places in side.names, and entities
	for s := range owl.Side(2) {
		o := &x.sides[s]
		for i, n := range o.names {
			if wanted(s, n.entity) && n.origin <= relatedSynonym && i-int(o.start[n.entity]) < maxCompared {
				places[s] = append(places[s], owl.ID(i))
			}
		}
		for e := range owl.ID(o.Size()) {
			if wanted(s, e) && len(o.definitions.of(e)) > 0 {
				defined[s] = append(defined[s], e)
			}
		}
	}
	keys := slices.Clone(x.namesakes)
	byName, err := blocking.Candidates(ctx, places, x.appendSearchKeys)
	if err != nil {
		return nil, err
	}
	// Every synonym brings its own partners. Those far behind the best of both entities are dropped.
	const nearEnough = 0.6
	best := [2][]float32{make([]float32, x.sides[owl.Left].Size()), make([]float32, x.sides[owl.Right].Size())}
	for i, c := range byName {
		for s, place := range c.Pair {
			e := x.sides[s].names[place].entity
			byName[i].Pair[s], best[s][e] = e, max(best[s][e], c.Overlap)
		}
	}
	for _, c := range byName {
		if c.Overlap >= nearEnough*min(best[owl.Left][c.Pair[owl.Left]], best[owl.Right][c.Pair[owl.Right]]) {
			keys = x.appendPair(keys, c.Pair)
		}
	}
	byDefinition, err := blocking.Candidates(ctx, defined, func(keys []uint64, s owl.Side, e owl.ID) []uint64 {
		for _, w := range x.sides[s].definitions.of(e) {
			keys = append(keys, blocking.Mix(uint64(w.stem)))
		}
		return keys
	})
	for _, c := range byDefinition {
		if c.Overlap >= 1.0/3 {
			keys = x.appendPair(keys, c.Pair)
		}
	}
	slices.Sort(keys)
	pairs := make([]owl.Pair, 0, len(keys))
	for _, key := range slices.Compact(keys) {
		pairs = append(pairs, owl.PairOfKey(key))
	}
	return pairs, err
}

// appendSearchKeys appends the keys of a name: its terms, on the left with their close
// variants, its acronym, and the usual meanings of the whole.
func (x *Index) appendSearchKeys(keys []uint64, s owl.Side, place owl.ID) []uint64 {
	n := &x.sides[s].names[place]
	terms, kind := x.sides[s].termsOf(n), uint64(flag(x.sides[s].Kind(n.entity).IsProperty()))<<40
	var initials []byte
	for _, t := range terms {
		initials = append(initials, x.terms[t].text[0])
		info := &x.terms[t]
		keys = append(keys, blocking.Mix(kind+uint64(t)))
		for _, v := range info.variants {
			if s == owl.Left && v.strength >= abbreviated && x.terms[v.other].count[owl.Right] > 0 {
				keys = append(keys, blocking.Mix(kind+uint64(v.other)))
			}
		}
	}
	if t, ok := x.number[string(initials)]; ok && len(initials) > 1 && x.use.spelling && x.terms[t].count[s.Other()] > 0 {
		keys = append(keys, blocking.Mix(kind+uint64(t)))
	}
	for sense, rank := range n.phrase.Ranked() {
		if rank < 2 {
			keys = append(keys, blocking.Mix(kind+1<<32+uint64(sense)))
		}
	}
	return keys
}
