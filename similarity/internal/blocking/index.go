package blocking

import (
	"context"
	"math/bits"
	"slices"
	"sync/atomic"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
)

// shardBits is how many leading bits of a key choose the shard that sorts it.
const shardBits = 8

// index lists, for each key that both sides have and few records share, those
// records. They are numbered through both sides, the left first.
type index struct {
	records [2][]owl.ID
	visits  int
	// Posting p has its left members from bounds[2p] and its right from bounds[2p+1].
	bounds, all []uint32
	// postingsOf[start[r]:start[r+1]] are the postings that hold record r.
	start, postingsOf []uint32
	// total is the weight of all keys of a record.
	total []uint32
	// weights holds the weight of a key by the number of its records, up to a limit.
	weights []uint32
}

func (x *index) size() int { return len(x.records[owl.Left]) + len(x.records[owl.Right]) }

func (x *index) record(r uint32) (owl.Side, owl.ID) {
	if left := x.records[owl.Left]; int(r) >= len(left) {
		return owl.Right, x.records[owl.Right][int(r)-len(left)]
	}
	return owl.Left, x.records[owl.Left][r]
}

func (x *index) members(posting uint32, s owl.Side) []uint32 {
	i := 2*posting + uint32(s)
	return x.all[x.bounds[i]:x.bounds[i+1]]
}

func (x *index) weight(records int) uint32 { return x.weights[min(records, len(x.weights)-1)] }

func newIndex(ctx context.Context, records [2][]owl.ID, keys Keys) (*index, error) {
	x := &index{records: records, bounds: []uint32{0}}
	x.visits = min(max(visitBudget/x.size(), minVisits), maxVisits)
	x.total = make([]uint32, x.size())
	// Weights are whole numbers, so that their sums do not depend on the order.
	const unit = 64
	x.weights = make([]uint32, 2*x.visits+1)
	for n := range x.weights {
		x.weights[n] = 1 + uint32(unit*IDF(x.size(), n))
	}
	entries, err := x.collect(ctx, keys)
	if err != nil {
		return nil, err
	}
	var shards [1 << shardBits]shard
	err = parallel.Blocks(ctx, len(shards), 1, func(_, i, _ int) {
		var parts [][]uint64
		for worker := range entries {
			parts, entries[worker][i] = append(parts, entries[worker][i]...), nil
		}
		shards[i] = x.group(slices.Concat(parts...))
	})
	if err != nil {
		return nil, err
	}
	x.join(shards[:])
	return x, x.invert(ctx)
}

// recordMask covers the low bits of an entry, which hold a record in place of the key's.
func (x *index) recordMask() uint64 { return 1<<bits.Len(uint(x.size())) - 1 }

// collect returns the entries that each worker made, by shard. They are in chunks, since
// growing one list would copy it several times over.
func (x *index) collect(ctx context.Context, keys Keys) ([][1 << shardBits][][]uint64, error) {
	const firstChunk, doublings = 8, 8
	entries := make([][1 << shardBits][][]uint64, parallel.Workers())
	mask := x.recordMask()
	return entries, parallel.Blocks(ctx, x.size(), block, func(worker, from, to int) {
		var list []uint64
		for r := from; r < to; r++ {
			s, e := x.record(uint32(r))
			list = keys(list[:0], s, e)
			for _, key := range list {
				chunks := &entries[worker][key>>(64-shardBits)]
				if n := len(*chunks); n == 0 || len((*chunks)[n-1]) == cap((*chunks)[n-1]) {
					*chunks = append(*chunks, make([]uint64, 0, firstChunk<<min(n, doublings)))
				}
				last := &(*chunks)[len(*chunks)-1]
				*last = append(*last, key&^mask|uint64(r))
			}
		}
	})
}

// shard holds some postings: their members, and the ends of each one's two halves.
type shard struct{ members, ends []uint32 }

// group sorts entries into postings, and adds each key's weight to its records.
func (x *index) group(entries []uint64) (result shard) {
	slices.Sort(entries)
	entries = slices.Compact(entries)
	mask, firstRight := x.recordMask(), uint64(len(x.records[owl.Left]))
	for len(entries) > 0 {
		n, left := 0, 0
		for ; n < len(entries) && entries[n]&^mask == entries[0]&^mask; n++ {
			if entries[n]&mask < firstRight {
				left++
			}
		}
		useful := left > 0 && left < n && n < len(x.weights)
		if useful {
			result.ends = append(result.ends, uint32(len(result.members)+left), uint32(len(result.members)+n))
		}
		for i := 0; i < n && n < len(x.weights); i++ {
			r := uint32(entries[i] & mask)
			atomic.AddUint32(&x.total[r], x.weight(n))
			if useful {
				result.members = append(result.members, r)
			}
		}
		entries = entries[n:]
	}
	return result
}

func (x *index) join(shards []shard) {
	members, ends := 0, 0
	for _, s := range shards {
		members, ends = members+len(s.members), ends+len(s.ends)
	}
	x.all, x.bounds = make([]uint32, 0, members), slices.Grow(x.bounds, ends)
	for i, s := range shards {
		for _, end := range s.ends {
			x.bounds = append(x.bounds, uint32(len(x.all))+end)
		}
		x.all, shards[i] = append(x.all, s.members...), shard{}
	}
}

// invert lists the postings of each record.
func (x *index) invert(ctx context.Context) error {
	next := make([]uint32, x.size()+2)
	for _, r := range x.all {
		next[r+2]++
	}
	for i := 2; i < len(next); i++ {
		next[i] += next[i-1]
	}
	x.postingsOf = make([]uint32, len(x.all))
	for posting := range len(x.bounds) / 2 {
		if posting%(block*block) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		for _, r := range x.all[x.bounds[2*posting]:x.bounds[2*posting+2]] {
			x.postingsOf[next[r+1]] = uint32(posting)
			next[r+1]++
		}
	}
	x.start = next[:len(next)-1]
	return nil
}
