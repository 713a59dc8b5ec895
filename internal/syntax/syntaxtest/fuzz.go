package syntaxtest

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
)

// Fuzz checks that a reader gives, for any input, either a located error or a
// graph from which a model can be built.
func Fuzz(f *testing.F, format syntax.Format, seeds ...string) {
	f.Helper()
	fuzz(f, format, seeds, func(*testing.T, Result) {})
}

// FuzzRoundTrip is Fuzz for a syntax that has a writer. What was read without a
// warning must read back the same, unless the writer refuses it.
func FuzzRoundTrip(f *testing.F, format syntax.Format, write func(io.Writer, *rdf.Graph) error, seeds ...string) {
	f.Helper()
	fuzz(f, format, seeds, func(t *testing.T, first Result) {
		var written strings.Builder
		if len(first.Warnings) > 0 || hasOddText(first.Graph) || write(&written, first.Graph) != nil {
			return
		}
		second := Read(format, written.String())
		require.NoError(t, second.Err, written.String())
		require.Equal(t, flatten(first.Graph), flatten(second.Graph), written.String())
	})
}

func fuzz(f *testing.F, format syntax.Format, seeds []string, check func(*testing.T, Result)) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, document string) {
		format.Sniff([]byte(document))
		result := Read(format, strings.ToValidUTF8(document, "?"))
		if result.Err != nil {
			var located *syntax.Error
			require.ErrorAs(t, result.Err, &located)
			return
		}
		g := result.Graph
		for _, x := range g.Triples() {
			wellFormed := x.S != rdf.None && x.P != rdf.None && x.O != rdf.None && g.Kind(x.S) != rdf.Literal && g.Kind(x.P) == rdf.IRI
			require.True(t, wellFormed, "%q %q %q is no RDF triple", g.Text(x.S), g.Text(x.P), g.Text(x.O))
		}
		_, err := owl.Build(t.Context(), g, "doc")
		require.NoError(t, err)
		check(t, result)
	})
}

// hasOddText reports whether a graph holds a control character that XML cannot carry.
func hasOddText(g *rdf.Graph) bool {
	for x := range rdf.Term(g.Terms()) {
		if strings.ContainsFunc(g.Text(x)+g.Language(x), func(r rune) bool { return r < ' ' && !strings.ContainsRune("\t\r\n", r) }) {
			return true
		}
	}
	return false
}

// flatten returns the triples in order, with all blank nodes alike.
func flatten(g *rdf.Graph) []string {
	var lines []string
	for _, t := range g.Triples() {
		lines = append(lines, strings.Join([]string{g.Text(t.S), g.Text(t.P), g.Text(t.O), g.Language(t.O), g.Text(g.Datatype(t.O))}, " "))
	}
	slices.Sort(lines)
	return lines
}
