package owl

// longestChain is how many pairs of one left entity a PairMap finds without hashing.
const longestChain = 8

// PairMap maps pairs to values. It finds a pair through its left entity, so that work in
// the order of ids stays in the cache, as it would not in a large Go map. The zero value
// is empty, and a pair that was never put has the zero value.
type PairMap[V any] struct {
	// newest holds the start of each left entity's chain. Places in entries count from 1.
	newest  []int32
	entries []pairEntry[V]
	// overflow holds the places of the pairs that came when their chain was full.
	overflow map[Pair]int32
}

type pairEntry[V any] struct {
	right ID
	older int32
	value V
}

// Len returns the number of pairs.
func (m *PairMap[V]) Len() int { return len(m.entries) }

// Get returns the value of a pair.
func (m *PairMap[V]) Get(p Pair) (value V) {
	if at, _ := m.find(p); at != 0 {
		return m.entries[at-1].value
	}
	return value
}

// Put adds a pair if it is new, and returns where its value is until the next Put.
func (m *PairMap[V]) Put(p Pair) *V {
	at, full := m.find(p)
	if at != 0 {
		return &m.entries[at-1].value
	}
	if missing := int(p[Left]) + 1 - len(m.newest); missing > 0 {
		m.newest = append(m.newest, make([]int32, missing)...)
	}
	m.entries = append(m.entries, pairEntry[V]{right: p[Right], older: m.newest[p[Left]]})
	switch at = int32(len(m.entries)); {
	case !full:
		m.newest[p[Left]] = at
	case m.overflow == nil:
		m.overflow = map[Pair]int32{p: at}
	default:
		m.overflow[p] = at
	}
	return &m.entries[at-1].value
}

// find returns the place of a pair, or else 0 and whether its chain is full.
func (m *PairMap[V]) find(p Pair) (at int32, full bool) {
	if uint(p[Left]) >= uint(len(m.newest)) {
		return 0, false
	}
	length := 0
	for at = m.newest[p[Left]]; at != 0; at = m.entries[at-1].older {
		if m.entries[at-1].right == p[Right] {
			return at, false
		}
		length++
	}
	if length < longestChain {
		return 0, false
	}
	return m.overflow[p], true
}
