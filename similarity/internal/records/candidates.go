package records

import (
	"cmp"
	"context"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/similarity/internal/profile"
)

// block is how many pairs a worker takes at a time.
const block = 256

// candidate is a pair with its evidence.
type candidate struct {
	pair   owl.Pair
	cosine float32
	// outcomes[from:from+n] of the pool are those of its fields.
	from uint32
	n    uint16
	inference
	// score is the pair's log-odds were it without rivals, odds that among them, and chance its probability.
	score, odds, chance float32
	decision            decision
	// copy says that nothing tells its records apart; grouped, that the groups of
	// its records set the odds; proposed, that the loop has been given the pair.
	copy, grouped, proposed bool
	// thin says that the text cannot carry the pair: see pattern.isThin.
	thin bool
	// due says that the pair is new, or has been found again by its links.
	due bool
}

// decision is the loop's, where that goes against a pair's score.
type decision uint8

const (
	open decision = iota
	accepted
	refused
)

func (c *candidate) likely() bool {
	return c.decision == accepted || c.chance > 0.5 && c.decision != refused
}

// pool holds candidates in the order of their pairs, and lists them by entity.
type pool struct {
	pairs    []candidate
	outcomes []outcome
	// around[s][start[s][e]:start[s][e+1]] are the indexes of the pairs of e.
	start, around [2][]int32
}

func (p *pool) of(s owl.Side, e owl.ID) []int32 { return p.around[s][p.start[s][e]:p.start[s][e+1]] }

func (p *pool) outcomesOf(c *candidate) []outcome { return p.outcomes[c.from:][:c.n] }

// find returns the candidate of a pair, or nil.
func (p *pool) find(pair owl.Pair) *candidate {
	if p.start[owl.Left] == nil {
		return nil
	}
	own := p.pairs[p.start[owl.Left][pair[owl.Left]]:p.start[owl.Left][pair[owl.Left]+1]]
	i, ok := slices.BinarySearchFunc(own, pair[owl.Right], func(c candidate, e owl.ID) int { return cmp.Compare(c.pair[owl.Right], e) })
	if !ok {
		return nil
	}
	return &own[i]
}

// insert adds sorted candidates that the pool does not have.
func (p *pool) insert(fresh []candidate, sizes [2]int) {
	if old := len(p.pairs); old == 0 {
		p.pairs = fresh
	} else {
		p.pairs = append(p.pairs, fresh...)
		for to := len(p.pairs) - 1; len(fresh) > 0; to-- {
			if last := len(fresh) - 1; old == 0 || fresh[last].pair.Key() > p.pairs[old-1].pair.Key() {
				p.pairs[to], fresh = fresh[last], fresh[:last]
			} else {
				old--
				p.pairs[to] = p.pairs[old]
			}
		}
	}
	for s, size := range sizes {
		next := make([]int32, size+2)
		for i := range p.pairs {
			next[p.pairs[i].pair[s]+2]++
		}
		for i := 2; i < len(next); i++ {
			next[i] += next[i-1]
		}
		p.start[s], p.around[s] = next, slices.Grow(p.around[s][:0], len(p.pairs))[:len(p.pairs)]
		for i := range p.pairs {
			e := p.pairs[i].pair[s]
			p.around[s][next[e+1]] = int32(i)
			next[e+1]++
		}
	}
}

// add compares those of some sorted pairs that are new, and puts them in the pool.
func (r *Scorer) add(ctx context.Context, pairs []owl.Pair) error {
	pairs = slices.DeleteFunc(pairs, func(p owl.Pair) bool { return r.find(p) != nil || !r.admits(p) })
	if len(pairs) == 0 && r.start[owl.Left] != nil {
		return nil
	}
	fresh, outcomes := make([]candidate, len(pairs)), make([][]outcome, (len(pairs)+block-1)/block)
	err := parallel.Blocks(ctx, len(pairs), block, func(_, from, to int) {
		c := r.comparer()
		defer r.comparers.Put(c)
		var list []outcome
		for i := from; i < to; i++ {
			if i == from || pairs[i][owl.Left] != pairs[i-1][owl.Left] {
				r.text.load(&c.vectors[owl.Left], owl.Left, pairs[i][owl.Left])
			}
			fresh[i], list = r.compare(c, pairs[i], list)
		}
		outcomes[from/block] = list
	})
	if err != nil {
		return err
	}
	for b, list := range outcomes {
		for i := b * block; i < min((b+1)*block, len(fresh)); i++ {
			fresh[i].from += uint32(len(r.outcomes))
		}
		r.outcomes = append(r.outcomes, list...)
	}
	r.insert(fresh, [2]int{r.tables[owl.Left].Len(), r.tables[owl.Right].Len()})
	return nil
}

func sorted(pairs []owl.Pair) []owl.Pair {
	slices.SortFunc(pairs, func(a, b owl.Pair) int { return cmp.Compare(a.Key(), b.Key()) })
	return pairs
}

func (r *Scorer) comparer() *comparer {
	if c, ok := r.comparers.Get().(*comparer); ok {
		return c
	}
	c := &comparer{textModel: r.text, inputs: 1}
	if r.within {
		c.inputs = 2
	}
	return c
}

// compare appends a pair's outcomes to a list. The comparer holds the vector of its left record.
func (r *Scorer) compare(c *comparer, p owl.Pair, list []outcome) (candidate, []outcome) {
	r.text.load(&c.vectors[owl.Right], owl.Right, p[owl.Right])
	from := len(list)
	principal := [2]profile.FieldID{r.tables[owl.Left].Principal(p[owl.Left]), r.tables[owl.Right].Principal(p[owl.Right])}
	var seen pattern
	r.fields.compare(c, p, func(o outcome, items [2]profile.Item) {
		list = append(list, o)
		seen.add(c, o.level(), items, items[owl.Left].Field == principal[owl.Left] || items[owl.Right].Field == principal[owl.Right])
	})
	cosine := c.vectors[owl.Left].cosine(&c.vectors[owl.Right])
	return candidate{pair: p, cosine: cosine, from: uint32(from), n: uint16(seen.compared), due: true, thin: seen.isThin()}, list
}

// partners counts the likely pairs of a record.
func (p *pool) partners(s owl.Side, e owl.ID) (n int) {
	for _, i := range p.of(s, e) {
		if p.pairs[i].likely() {
			n++
		}
	}
	return n
}

// countPartners is partners for all records, counted up to two.
func (r *Scorer) countPartners() [2][]uint8 {
	partners := perEntity[uint8](r.tables)
	for i := range r.pairs {
		for s := 0; s < len(partners) && r.pairs[i].likely(); s++ {
			n := &partners[s][r.pairs[i].pair[s]]
			*n = min(*n+1, 2)
		}
	}
	return partners
}
