package profile

import (
	"context"
	"math"
	"math/bits"
	"strconv"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/literal"
)

// serialSpread is how much wider than their count the range of unique whole numbers
// may be for them to be a numbering of the rows.
const serialSpread = 4

// serialShare is the share of a field's values that must be unique for it to number the rows.
const serialShare = 0.9

// count fills in the statistics of the fields and of their items.
func (b *builder) count(ctx context.Context) {
	for e := range b.All(owl.Individual) {
		for run := range Runs(b.Record(e)) {
			b.Fields[run[0].Field].Records++
			b.Fields[run[0].Field].Items += len(run)
		}
	}
	next := make([]int, len(b.Fields)+1)
	for f, field := range b.Fields {
		next[f+1] = next[f] + field.Items
	}
	byField := make([]uint32, len(b.items))
	for i, it := range b.items {
		byField[next[it.Field]] = uint32(i)
		next[it.Field]++
	}
	var counts counter
	for f := 0; f < len(b.Fields) && ctx.Err() == nil; f++ {
		b.countField(&b.Fields[f], byField[next[f]-b.Fields[f].Items:next[f]], &counts)
	}
}

func (b *builder) countField(field *Field, items []uint32, counts *counter) {
	counts.reset(len(items))
	for _, i := range items {
		n := counts.of(b.key(b.items[i]))
		if *n++; *n == 1 {
			field.Distinct++
		}
	}
	var once, twice float64
	for _, i := range items {
		it := &b.items[i]
		it.Count = *counts.of(b.key(*it))
		switch it.Count {
		case 1:
			once++
		case 2:
			twice++
		}
	}
	field.Repeat = min(1, (twice+0.5)/(once+1))
	field.Serial = field.Kind == Data && once > 1 && once >= serialShare*float64(len(items)) && b.isDense(items)
}

// key identifies an item's value within its field. It is never 0.
func (b *builder) key(it Item) uint64 {
	const spread = 0x9E3779B97F4A7C15
	if it.value == 0 {
		return uint64(it.Entity+1) * spread
	}
	return b.Hash(it) | 1
}

// isDense reports whether the items are whole numbers that nearly fill their range.
func (b *builder) isDense(items []uint32) bool {
	lowest, highest := math.MaxInt, 0
	for _, i := range items {
		v := b.Value(b.items[i])
		n, err := strconv.Atoi(v.Text)
		if v.Kind != literal.Digits || err != nil {
			return false
		}
		lowest, highest = min(lowest, n), max(highest, n)
	}
	return highest-lowest < serialSpread*len(items)
}

// counter counts keys that are hashes already, in a table that can be used again.
type counter struct {
	keys   []uint64
	counts []int32
	shift  int
}

func (c *counter) reset(keys int) {
	width := bits.Len(uint(keys + keys/2))
	c.keys = append(c.keys[:0], make([]uint64, 1<<width)...)
	c.counts = append(c.counts[:0], make([]int32, 1<<width)...)
	c.shift = 64 - width
}

func (c *counter) of(key uint64) *int32 {
	i := int(key >> c.shift)
	for c.keys[i] != key && c.keys[i] != 0 {
		i = (i + 1) & (len(c.keys) - 1)
	}
	c.keys[i] = key
	return &c.counts[i]
}
