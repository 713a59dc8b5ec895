package cli

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// Go lets the heap double between collections. A large heap here is mostly arrays without
// pointers, which cost the collector little, so from largeHeap on it may grow only by half,
// and from hugeHeap on by a quarter.
const (
	largeHeap, largeHeapGrowth = 64 << 20, 50
	hugeHeap, hugeHeapGrowth   = 1 << 30, 25
)

// spareMemory applies that to the process, unless the user has set GOGC.
func spareMemory() {
	if os.Getenv("GOGC") == "" {
		whenHeapReaches(largeHeap, func() {
			debug.SetGCPercent(largeHeapGrowth)
			whenHeapReaches(hugeHeap, func() { debug.SetGCPercent(hugeHeapGrowth) })
		})
	}
}

// whenHeapReaches calls do once, after the first collection that leaves so many bytes in use.
func whenHeapReaches(bytes uint64, do func()) {
	garbage := new(*byte) // with a pointer, it shares its allocation with nothing that lives
	runtime.AddCleanup(garbage, func(struct{}) {
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		if metrics.Read(live); live[0].Value.Uint64() >= bytes {
			do()
		} else {
			whenHeapReaches(bytes, do)
		}
	}, struct{}{})
}
