package iliads_test

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/testenv"
)

func TestOneOntologyServesManyAlignments(t *testing.T) {
	load := func(path string) *iliads.Ontology {
		o, err := iliads.Load(t.Context(), path, iliads.LoadOptions{})
		require.NoError(t, err)
		return o
	}
	kept := load(clinic)
	var all sync.WaitGroup
	for _, path := range []string{agency, "cmd/iliads/testdata/files/shop.ttl", "testdata/structure/employee.sql", agency} {
		want, err := iliads.Align(t.Context(), load(clinic), load(path), iliads.Options{})
		require.NoError(t, err)
		other := load(path)
		all.Go(func() {
			got, err := iliads.Align(t.Context(), kept, other, iliads.Options{})
			assert.NoError(t, err)
			assert.Equal(t, want, got, path)
		})
	}
	all.Wait()
}

// BenchmarkReuse aligns a small term list with a large ontology: one that was just loaded,
// and one that has been aligned before.
func BenchmarkReuse(b *testing.B) {
	load := func(b *testing.B, path string) *iliads.Ontology {
		o, err := iliads.Load(b.Context(), path, iliads.LoadOptions{})
		require.NoError(b, err)
		return o
	}
	suite, err := eval.LoadSuite(testenv.Shared(b, "tracks", "anatomy"))
	require.NoError(b, err)
	for _, name := range []string{"first", "again"} {
		b.Run(name, func(b *testing.B) {
			var large *iliads.Ontology
			for b.Loop() {
				b.StopTimer()
				if name == "first" || large == nil {
					large = load(b, suite.Cases[0].Target)
				}
				terms := load(b, "testdata/tutorial/terms.csv")
				b.StartTimer()
				_, err := iliads.Align(b.Context(), terms, large, iliads.Options{})
				require.NoError(b, err)
			}
		})
	}
}
