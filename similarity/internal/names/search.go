package names

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
)

const (
	// maxGroup is the most pairs that one equal name or identifier may propose. Among more
	// namesakes only the neighbours can choose.
	maxGroup = 100
	// searchBudget is the most names that the search for one name looks at.
	searchBudget = 400
	// shortlist is the most partners that the search for one name returns.
	shortlist = 5
	// leastOverlap is the estimated overlap below which a name is no candidate among a
	// hundred. It rises by perTenfold with the number of names, as overlap by chance does.
	leastOverlap, perTenfold = 0.15, 0.06
	// toUnsettle is the overlap needed with an entity that already has a namesake.
	toUnsettle  = 0.5
	searchBlock = 256
	// scatter spreads a small number over all bits, as a hash is.
	scatter = 0x9E3779B97F4A7C15
)

// Candidates returns the pairs of like kind that have an equal name or identifier
// and, for the entities that have no such partner, those with the most alike names.
// They are sorted and distinct.
func (x *Index) Candidates(ctx context.Context) ([]owl.Pair, error) {
	pairs := make([]uint64, 0, 2*min(x.sides[owl.Left].size(), x.sides[owl.Right].size()))
	add := func(p owl.Pair) {
		if x.sides[owl.Left].Kind(p[owl.Left]).IsProperty() == x.sides[owl.Right].Kind(p[owl.Right]).IsProperty() {
			pairs = append(pairs, p.Key())
		}
	}
	join(ctx, x.equalKeys, 2*max(len(x.sides[owl.Left].names), len(x.sides[owl.Right].names)), add)
	slices.Sort(pairs)
	pairs = slices.Compact(pairs)
	settled := [2][]bool{make([]bool, x.sides[owl.Left].size()), make([]bool, x.sides[owl.Right].size())}
	for i, key := range pairs {
		if stopped(ctx, i) {
			return nil, ctx.Err()
		}
		p := owl.PairOfKey(key)
		if equalNames(x.sides[owl.Left].namesOf(p[owl.Left]), x.sides[owl.Right].namesOf(p[owl.Right])).Score >= reordered*reordered {
			settled[owl.Left][p[owl.Left]], settled[owl.Right][p[owl.Right]] = true, true
		}
	}
	join(ctx, func(s owl.Side, emit func(uint64, owl.ID)) { x.meaningKeys(s, settled[s], emit) }, 0, add)
	for s := range owl.Side(2) {
		found, err := x.searchFrom(ctx, s, settled)
		if err != nil {
			return nil, err
		}
		pairs = append(pairs, found...)
	}
	slices.Sort(pairs)
	distinct := make([]owl.Pair, 0, len(pairs))
	for _, key := range slices.Compact(pairs) {
		distinct = append(distinct, owl.PairOfKey(key))
	}
	return distinct, ctx.Err()
}

// join pairs the entities of the two sides that have a key in common. It starts with
// room for so many keys a side.
func join(ctx context.Context, keys func(owl.Side, func(uint64, owl.ID)), room int, add func(owl.Pair)) {
	var entries [2][]keyed
	if bothSides(ctx, func(s owl.Side) {
		found := make([]keyed, 0, room)
		keys(s, func(key uint64, e owl.ID) { found = append(found, keyed{key, int32(e)}) })
		sortKeyed(found)
		entries[s] = slices.Compact(found)
	}) != nil {
		return
	}
	for lefts, rights := entries[owl.Left], entries[owl.Right]; len(lefts) > 0 && len(rights) > 0; {
		key := min(lefts[0].key, rights[0].key)
		m, n := leading(lefts, key), leading(rights, key)
		for i := 0; i < m && m*n <= maxGroup; i++ {
			for _, right := range rights[:n] {
				add(owl.Pair{owl.ID(lefts[i].value), owl.ID(right.value)})
			}
		}
		lefts, rights = lefts[m:], rights[n:]
	}
}

func (x *Index) equalKeys(s owl.Side, emit func(uint64, owl.ID)) {
	o := &x.sides[s]
	for e := range owl.ID(o.size()) {
		for _, n := range o.namesOf(e) {
			if emit(n.bag, e); n.letters != n.bag {
				emit(n.letters, e)
			}
		}
		for _, id := range o.identifiers[e] {
			emit(id, e)
		}
		if len(x.sides[s.Other()].identifiers) > 0 {
			emit(identifier(o.IRI(e)), e)
		}
	}
}

// meaningKeys emits the senses of whole names.
func (x *Index) meaningKeys(s owl.Side, settled []bool, emit func(uint64, owl.ID)) {
	for _, n := range x.sides[s].names {
		if !settled[n.entity] {
			for sense := range n.phrase.Senses() {
				emit(senseKey(sense), n.entity)
			}
		}
	}
}

// searcher is one worker's state in a search among the names of the other side.
type searcher struct {
	*Index
	from    owl.Side
	index   *postings
	settled []bool
	least   float32
	tally   tally
	probes  []probe
	fetched []posting
	ranked  []hit
	found   []uint64
}

// probe is a term's list to search through, and cost its length for its strength.
type probe struct {
	list
	strength, cost float32
}

type hit struct {
	entity  owl.ID
	overlap float32
}

func (x *Index) searchFrom(ctx context.Context, s owl.Side, settled [2][]bool) ([]uint64, error) {
	index, names := x.postingsOf(&x.sides[s.Other()]), x.sides[s].names
	least := float32(leastOverlap + perTenfold*max(0, math.Log10(float64(len(x.sides[s.Other()].names)))-2))
	workers := make([]searcher, parallel.Workers())
	err := parallel.Blocks(ctx, len(names), searchBlock, func(worker, from, to int) {
		w := &workers[worker]
		if w.Index == nil {
			*w = searcher{Index: x, from: s, index: index, settled: settled[s.Other()], least: least}
		}
		for i := from; i < to; i++ {
			if n := &names[i]; !settled[s][n.entity] && i-int(x.sides[s].start[n.entity]) < maxCompared {
				w.search(n)
			}
		}
	})
	var found []uint64
	for i := range workers {
		found = append(found, workers[i].found...)
	}
	return found, err
}

func (w *searcher) search(query *name) {
	weight := w.gather(query)
	other, isProperty := &w.sides[w.from.Other()], w.sides[w.from].Kind(query.entity).IsProperty()
	w.ranked = w.ranked[:0]
	for _, m := range w.tally.met {
		shared := min(m.shared, weight, m.weight)
		if overlap := shared / (weight + m.weight - shared); overlap >= w.least {
			if e := m.entity; other.Kind(e).IsProperty() == isProperty && (overlap >= toUnsettle || !w.settled[e]) {
				w.rank(hit{e, overlap})
			}
		}
	}
	cut := float32(0)
	if len(w.ranked) > shortlist {
		cut = w.ranked[shortlist].overlap // names that tie across the end of the list all stay out
	}
	for _, h := range w.ranked {
		if h.overlap > cut {
			w.found = append(w.found, owl.PairOf(w.from, query.entity, h.entity).Key())
		}
	}
}

// rank keeps the best hits in order, one more than the shortlist holds.
func (w *searcher) rank(h hit) {
	if len(w.ranked) > shortlist {
		if h.overlap <= w.ranked[shortlist].overlap {
			return
		}
		w.ranked = w.ranked[:shortlist]
	}
	w.ranked = append(w.ranked, h)
	for i := len(w.ranked) - 1; i > 0 && w.ranked[i-1].overlap < h.overlap; i-- {
		w.ranked[i-1], w.ranked[i] = h, w.ranked[i-1]
	}
}

// gather adds up what the query shares with other names, through its rarest terms and
// their kin as far as the budget goes, and returns the query's weight.
func (w *searcher) gather(query *name) (weight float32) {
	w.probes = w.probes[:0]
	add := func(t term, strength float32) {
		l := w.index.lists[t]
		w.probes = append(w.probes, probe{l, strength, float32(l.count) / strength})
	}
	for _, t := range w.sides[w.from].termsOf(query) {
		info := &w.terms[t]
		weight += info.weight
		add(t, info.weight)
		for _, k := range info.kin {
			add(k.other, k.strength*info.weight)
		}
	}
	slices.SortFunc(w.probes, func(a, b probe) int { return cmp.Compare(a.cost, b.cost) })
	w.fetched = w.fetched[:0] // copied before use, so that the waits for memory overlap
	for i, probe := range w.probes {
		if len(w.fetched)+int(probe.count) > searchBudget {
			w.probes = w.probes[:i]
			break
		}
		w.fetched = append(w.fetched, w.index.of(probe.list)...)
	}
	w.tally.reset()
	rest := w.fetched
	for _, probe := range w.probes {
		for _, p := range rest[:probe.count] {
			w.tally.add(p, probe.strength)
		}
		rest = rest[probe.count:]
	}
	return weight
}
