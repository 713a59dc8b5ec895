package owl

import "slices"

// table maps each entity to a list, in two flat arrays.
type table[T comparable] struct {
	start  []uint32
	values []T
}

func (t *table[T]) row(e ID) []T {
	if int(e)+1 >= len(t.start) {
		return nil
	}
	return t.values[t.start[e]:t.start[e+1]:t.start[e+1]]
}

// rows collects the entries of a table in any order.
type rows[T comparable] struct {
	keys   []ID
	values []T
}

func (r *rows[T]) add(e ID, v T) {
	r.keys = append(r.keys, e)
	r.values = append(r.values, v)
}

// table groups the entries by entity, sorts each row and drops its repeats.
func (r *rows[T]) table(compare func(a, b T) int) table[T] {
	if len(r.keys) == 0 {
		return table[T]{}
	}
	next := make([]uint32, slices.Max(r.keys)+3)
	for _, e := range r.keys {
		next[e+2]++
	}
	for i := 2; i < len(next); i++ {
		next[i] += next[i-1]
	}
	values := make([]T, len(r.values))
	for i, e := range r.keys {
		values[next[e+1]] = r.values[i]
		next[e+1]++
	}
	*r = rows[T]{}
	start, kept := next[:len(next)-1], 0
	for e := range len(start) - 1 {
		row := values[start[e]:start[e+1]]
		if len(row) > 1 {
			slices.SortFunc(row, compare)
			row = slices.Compact(row)
		}
		start[e] = uint32(kept)
		kept += copy(values[kept:], row)
	}
	start[len(start)-1] = uint32(kept)
	return table[T]{start, values[:kept]}
}
