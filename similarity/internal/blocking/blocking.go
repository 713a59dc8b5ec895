// Package blocking finds the pairs of names or records that are worth comparing: those
// that share rare keys. Its time and memory are linear in the number of keys,
// however many records share one.
package blocking

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
)

const (
	// visitBudget is how many postings all records together may visit. Each gets an
	// equal share, within minVisits and maxVisits.
	visitBudget          = 8 << 20
	minVisits, maxVisits = 32, 256
	// keptShare is the share of a record's best overlap from which a pair is kept.
	keptShare = 0.4
	// pairBudget is how many pairs all records together may propose, shared out likewise.
	pairBudget       = 1 << 20
	minKept, maxKept = 3, 8
	// block is how many records a worker takes at a time.
	block = 512
)

// Keys appends the keys of an individual to a list. Keys must be well-mixed hashes.
// It is called concurrently.
type Keys func(list []uint64, s owl.Side, e owl.ID) []uint64

// Candidate is a pair with its overlap: the cosine of its keys, weighted by rarity.
type Candidate struct {
	Pair    owl.Pair
	Overlap float32
}

// Candidates returns the best few partners of each of the records, sorted by pair.
// Where partners tie for the last place, none of them is kept.
func Candidates(ctx context.Context, records [2][]owl.ID, keys Keys) ([]Candidate, error) {
	return Search(ctx, records, keys, Options{})
}

// Options steers [Search].
type Options struct {
	// Within says that the sides are one input, so that no record is its own partner.
	Within bool
	// Kept, if not 0, bounds the partners that a record of each side proposes.
	Kept [2]int
}

// Search is Candidates with options.
func Search(ctx context.Context, records [2][]owl.ID, keys Keys, opts Options) ([]Candidate, error) {
	if len(records[owl.Left]) == 0 || len(records[owl.Right]) == 0 {
		return nil, nil
	}
	x, err := newIndex(ctx, records, keys)
	if err != nil {
		return nil, err
	}
	probes := make([]probe, parallel.Workers())
	err = parallel.Blocks(ctx, x.size(), block, func(worker, from, to int) {
		for r := from; r < to; r++ {
			probes[worker].search(x, uint32(r), opts)
		}
	})
	if err != nil {
		return nil, err
	}
	var found []Candidate
	for _, p := range probes {
		found = append(found, p.found...)
	}
	found = Distinct(found)
	return found, ctx.Err()
}

// Distinct sorts candidates by pair, and keeps the highest overlap of each.
func Distinct(found []Candidate) []Candidate {
	slices.SortFunc(found, func(a, b Candidate) int {
		if a.Pair != b.Pair {
			return cmp.Compare(a.Pair.Key(), b.Pair.Key())
		}
		return cmp.Compare(b.Overlap, a.Overlap)
	})
	return slices.CompactFunc(found, func(a, b Candidate) bool { return a.Pair == b.Pair })
}

// probe is one worker's scratch space and results.
type probe struct {
	shared  []uint32
	visited []uint32
	// postings holds those of a record, each below its length.
	postings []uint64
	ranked   []Candidate
	found    []Candidate
	// highest holds the greatest overlaps in ranked, in falling order.
	highest []float32
}

// search visits the postings of a record's keys, shortest first.
func (p *probe) search(x *index, r uint32, opts Options) {
	if p.shared == nil {
		p.shared = make([]uint32, x.size())
	}
	s, e := x.record(r)
	p.postings = p.postings[:0]
	for _, posting := range x.postingsOf[x.start[r]:x.start[r+1]] {
		p.postings = append(p.postings, uint64(len(x.members(posting, s.Other())))<<32|uint64(posting))
	}
	slices.Sort(p.postings)
	visits, last := 0, 0
	for _, sized := range p.postings {
		posting := uint32(sized)
		members := x.members(posting, s.Other())
		if visits >= x.visits && len(members) > last {
			break
		}
		visits, last = visits+len(members), len(members)
		weight := x.weight(len(members) + len(x.members(posting, s)))
		for _, other := range members {
			if p.shared[other] == 0 {
				p.visited = append(p.visited, other)
			}
			p.shared[other] += weight
		}
	}
	p.ranked = p.ranked[:0]
	var best float32
	for _, other := range p.visited {
		overlap := float32(float64(p.shared[other]) / math.Sqrt(float64(x.total[r])*float64(x.total[other])))
		if _, partner := x.record(other); overlap >= keptShare*best && (!opts.Within || partner != e) {
			best = max(best, overlap)
			p.ranked = append(p.ranked, Candidate{owl.PairOf(s, e, partner), overlap})
		}
		p.shared[other] = 0
	}
	p.visited = p.visited[:0]
	p.keep(keptShare*best, min(max(pairBudget/x.size(), minKept), cmp.Or(opts.Kept[s], maxKept)))
}

func (p *probe) keep(least float32, most int) {
	if len(p.ranked) > most {
		p.highest = append(p.highest[:0], make([]float32, most+1)...)
		for _, c := range p.ranked {
			if c.Overlap <= p.highest[most] {
				continue
			}
			i := most
			for ; i > 0 && p.highest[i-1] < c.Overlap; i-- {
				p.highest[i] = p.highest[i-1]
			}
			p.highest[i] = c.Overlap
		}
		least = max(least, p.highest[most])
	}
	for _, c := range p.ranked {
		if c.Overlap > least {
			p.found = append(p.found, c)
		}
	}
}
