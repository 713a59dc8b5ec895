package names

import (
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/internal/testenv"
)

func TestAHashTableActsAsAMap(t *testing.T) {
	// Keys that differ only in their high bits all want one slot.
	key := rapid.Map(rapid.Uint64Range(0, 255), func(n uint64) uint64 { return n&15<<1 | n>>4<<60 })
	testenv.Property(t, func(t *rapid.T) {
		var table hashTable
		want := map[uint64]int32{}
		for i := range rapid.Int32Range(0, 300).Draw(t, "puts") {
			k := key.Draw(t, "key")
			expected, known := want[k]
			value, ok := table.get(k)
			require.Equal(t, known, ok)
			require.Equal(t, expected, value)
			table.put(k, i)
			want[k] = i
		}
	})
}

func TestASieveHoldsWhatWasAddedAndLittleElse(t *testing.T) {
	const size = 1000
	s, strays := newSieve(size), 0
	hash := func(n term) uint64 { return keyOf([]term{n}, 1, 0) }
	for n := range term(size) {
		s.add(hash(n))
	}
	for n := range term(size) {
		require.True(t, s.mayHold(hash(n)))
		if s.mayHold(hash(size + n)) {
			strays++
		}
	}
	require.Less(t, strays, size/10)
}
