package names

import "math/bits"

// hashTable maps 64-bit hashes to numbers. A look reads one place in memory, where a Go
// map with strings for keys reads three. The zero value is empty.
type hashTable struct {
	// slots is an open-addressing table. A key is stored with its lowest bit set, so 0 is free.
	slots []keyed
	used  int
}

func newHashTable(room int) hashTable {
	return hashTable{slots: make([]keyed, 1<<bits.Len(uint(room+room/2+1)))}
}

func (h *hashTable) slot(key uint64) *keyed {
	for at := key >> 1; ; at++ {
		if s := &h.slots[at&uint64(len(h.slots)-1)]; s.key == key|1 || s.key == 0 {
			return s
		}
	}
}

func (h *hashTable) get(key uint64) (value int32, ok bool) {
	if h.used == 0 {
		return 0, false
	}
	s := h.slot(key)
	return s.value, s.key != 0
}

func (h *hashTable) put(key uint64, value int32) {
	if 3*(h.used+1) > 2*len(h.slots) {
		old := h.slots
		h.slots = newHashTable(h.used + 1).slots
		for _, s := range old {
			if s.key != 0 {
				*h.slot(s.key) = s
			}
		}
	}
	s := h.slot(key)
	if s.key == 0 {
		h.used++
	}
	*s = keyed{key | 1, value}
}

// sieve is a set of hashes that is small enough for the cache, and may hold a few more
// than were added.
type sieve []uint64

func newSieve(room int) sieve { return make(sieve, 1<<bits.Len(uint(room/8))) }

func (s sieve) place(key uint64) (word *uint64, mask uint64) {
	return &s[key&uint64(len(s)-1)], 1<<(key>>58) | 1<<(key>>52&63)
}

func (s sieve) add(key uint64) {
	word, mask := s.place(key)
	*word |= mask
}

func (s sieve) mayHold(key uint64) bool {
	word, mask := s.place(key)
	return *word&mask == mask
}
