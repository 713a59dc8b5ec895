package evidence

import (
	"cmp"
	"math"
	"slices"
)

// Sample returns at most n elements, those with the lowest hashes, in that order.
func Sample[T any](all []T, n int, hash func(T) uint64) []T {
	type ranked struct {
		hash    uint64
		element T
	}
	var kept []ranked
	limit := uint64(math.MaxUint64)
	trim := func() {
		slices.SortStableFunc(kept, func(a, b ranked) int { return cmp.Compare(a.hash, b.hash) })
		if len(kept) > n {
			kept, limit = kept[:n], kept[n].hash
		}
	}
	for _, element := range all {
		if h := hash(element); h < limit {
			if kept = append(kept, ranked{h, element}); len(kept) > 2*n {
				trim()
			}
		}
	}
	trim()
	sample := make([]T, len(kept))
	for i, r := range kept {
		sample[i] = r.element
	}
	return sample
}
