package rdf_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/testenv"
)

func TestAGraphSortsItsIRIsAndKeepsTheirText(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		// Long common starts, and ends that differ only by zeros, are the hard cases of a sort by keys.
		start := "x:" + strings.Repeat("p", rapid.IntRange(0, 300).Draw(t, "start"))
		ends := rapid.SliceOfN(rapid.StringOfN(rapid.SampledFrom([]rune{0, 'a', 'é'}), 0, 12, -1), 20, 200).Draw(t, "ends")
		b := rdf.NewBuilder()
		for _, end := range ends {
			b.Add(b.IRI(start+end), rdf.RDFSLabel, b.Literal(end, rdf.XSDString))
		}
		g := b.Graph()

		var found []string
		for _, triple := range g.Triples() {
			require.Equal(t, start+g.Text(triple.O), g.Text(triple.S))
			require.Equal(t, triple.S, g.Lookup(g.Text(triple.S)))
			found = append(found, g.Text(triple.O))
		}
		require.Equal(t, slices.Compact(slices.Sorted(slices.Values(ends))), found)
	})
}
