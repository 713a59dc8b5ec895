package names

// keyed is a number under a hash.
type keyed struct {
	key   uint64
	value int32
}

// eachGroup sorts entries and visits those that share a key, if they are several.
func eachGroup(entries []keyed, visit func([]keyed)) {
	sortKeyed(entries)
	for len(entries) > 0 {
		n := leading(entries, entries[0].key)
		if n > 1 {
			visit(entries[:n])
		}
		entries = entries[n:]
	}
}

// leading counts the entries at the start that have a key.
func leading(entries []keyed, key uint64) (n int) {
	for n < len(entries) && entries[n].key == key {
		n++
	}
	return n
}

// sortKeyed is a stable radix sort on the high half of the keys, which as hashes
// hardly ever tie there, finished by insertion.
func sortKeyed(entries []keyed) {
	const bits = 8
	from, to := entries, make([]keyed, len(entries))
	for shift := 32; shift < 64; shift += bits {
		var next [1<<bits + 1]int
		for _, e := range from {
			next[int(uint8(e.key>>shift))+1]++
		}
		for i := range 1 << bits {
			next[i+1] += next[i]
		}
		for _, e := range from {
			digit := uint8(e.key >> shift)
			to[next[digit]] = e
			next[digit]++
		}
		from, to = to, from
	}
	for i := 1; i < len(entries); i++ {
		for j := i; j > 0 && entries[j].key < entries[j-1].key; j-- {
			entries[j], entries[j-1] = entries[j-1], entries[j]
		}
	}
}
