package records_test

import (
	"fmt"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/recordtest"
	"github.com/iliads/iliads/similarity/internal/profile"
	"github.com/iliads/iliads/similarity/internal/records"
)

// BenchmarkScale times the scorer alone through two rounds, as the loop would call it.
func BenchmarkScale(b *testing.B) {
	for _, size := range []int{10_000, 100_000, 1_000_000} {
		b.Run(fmt.Sprint(size), func(b *testing.B) { benchmark(b, recordtest.People{Size: size, Common: size * 3 / 4}) })
	}
	b.Run("one-town-one-label", func(b *testing.B) {
		benchmark(b, recordtest.People{Size: 100_000, Common: 75_000, Towns: 1, Label: "unknown"})
	})
}

func benchmark(b *testing.B, people recordtest.People) {
	b.Helper()
	sides := people.Ontologies(b)
	before := liveHeap()
	for b.Loop() {
		tables, err := profile.BuildPair(b.Context(), sides)
		require.NoError(b, err)
		scorer, m := records.New(&evidence.Problem{Sides: sides}, tables), evidence.NewMatches(sides)
		for round := range 2 {
			require.NoError(b, scorer.Propose(b.Context(), round, m, func(p owl.Pair) {
				if scorer.Score(p, m).Similarity >= 0.5 {
					m.Add(p, 1)
				}
			}))
		}
		b.StopTimer()
		right := 0
		for p := range m.All() {
			if recordtest.Same(sides[owl.Left].IRI(p[owl.Left]), sides[owl.Right].IRI(p[owl.Right])) {
				right++
			}
		}
		b.ReportMetric(2*float64(right)/float64(m.Len()+people.Common), "F1")
		b.ReportMetric((liveHeap()-before)/(1<<20), "MB-held")
		runtime.KeepAlive(scorer)
		b.StartTimer()
	}
}

func liveHeap() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}
