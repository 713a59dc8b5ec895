package loop

import (
	"iter"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

// ref is an index into the pool.
type ref int32

const noRef ref = -1

// state is where a candidate stands.
type state uint8

const (
	open     state = iota // may be merged once its score and its rivals allow
	waiting               // ties with a rival
	vetoed                // would cause a conflict
	rejected              // by a person
	merged
	confirmed // by a person
)

func (s state) accepted() bool { return s >= merged }

// candidate is a pair with the loop's latest opinion of it. It holds no pointer.
type candidate struct {
	pair owl.Pair
	// next chains the candidates that have the same entity on each side.
	next  [2]ref
	score float32
	// logOdds orders rivals. Under a published profile it is the score again.
	logOdds float32
	// order is the candidate's place among the merges.
	order    int32
	relation owl.Relation
	many     [2]bool
	state    state
	// stale says that the score is out of date, but cannot matter before the round ends.
	stale bool
	// undone counts how often the merge was taken back, to stop oscillation.
	undone uint8
}

func (c *candidate) bridge() owl.Bridge { return owl.Bridge{Pair: c.pair, Relation: c.relation} }

// pool holds the candidates, indexed by pair and by entity.
type pool struct {
	candidates []candidate
	// byPair holds each ref plus one, so that it is noRef for an unknown pair.
	byPair owl.PairMap[ref]
	head   [2][]ref
}

func newPool(sides [2]*owl.Ontology) pool {
	var p pool
	for s, o := range sides {
		p.head[s] = slices.Repeat([]ref{noRef}, o.Len())
	}
	return p
}

func (p *pool) find(pair owl.Pair) ref { return p.byPair.Get(pair) - 1 }

// ensure returns the candidate for a pair, adding it if it is new. Pointers to
// candidates do not survive it.
func (p *pool) ensure(pair owl.Pair) ref {
	if r := p.find(pair); r != noRef {
		return r
	}
	r := ref(len(p.candidates))
	c := candidate{pair: pair}
	for s, e := range pair {
		c.next[s], p.head[s][e] = p.head[s][e], r
	}
	p.candidates = append(p.candidates, c)
	*p.byPair.Put(pair) = r + 1
	return r
}

// around yields the candidates of an entity.
func (p *pool) around(s owl.Side, e owl.ID) iter.Seq2[ref, *candidate] {
	return func(yield func(ref, *candidate) bool) {
		for r := p.head[s][e]; r != noRef; r = p.candidates[r].next[s] {
			if !yield(r, &p.candidates[r]) {
				return
			}
		}
	}
}

// batch collects pairs to score, as their keys.
type batch []uint64

func (b *batch) add(p owl.Pair) { *b = append(*b, p.Key()) }

// pairs returns the distinct pairs in an order that does not depend on who added them when.
func (b batch) pairs() []owl.Pair {
	slices.Sort(b)
	b = slices.Compact(b)
	pairs := make([]owl.Pair, len(b))
	for i, key := range b {
		pairs[i] = owl.PairOfKey(key)
	}
	return pairs
}
