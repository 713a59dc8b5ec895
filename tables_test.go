package iliads_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/sheet"
	"github.com/iliads/iliads/internal/testenv"
)

// individualsF1 aligns two files and scores the individuals.
func individualsF1(t testing.TB, sourcePath, targetPath, referencePath string) float64 {
	source, target, err := iliads.LoadPair(t.Context(), sourcePath, targetPath, iliads.LoadOptions{})
	require.NoError(t, err)
	reference, err := alignment.Load(t.Context(), referencePath, alignment.ReadOptions{Source: source, Target: target})
	require.NoError(t, err)
	result, err := iliads.Align(t.Context(), source, target, iliads.Options{OmitEvidence: true})
	require.NoError(t, err)
	return eval.Compare(eval.Found{Alignment: &result.Alignment, Source: source, Target: target}, reference, eval.Protocol{}).ByKind["individual"].F1
}

func TestPublishedTablesScoreAsTheirTurtleForms(t *testing.T) {
	for track, files := range map[string][6]string{
		"abt-buy":  {"abt.ttl", "buy.ttl", "abt-buy-reference.rdf", "Abt-Buy-Abt.csv", "Abt-Buy-Buy.csv", "Abt-Buy-abt_buy_perfectMapping.csv"},
		"dblp-acm": {"dblp.ttl", "acm.ttl", "dblp-acm-reference.rdf", "DBLP-ACM-DBLP2.csv", "DBLP-ACM-ACM.csv", "DBLP-ACM-DBLP-ACM_perfectMapping.csv"},
	} {
		in := func(parts ...string) string { return testenv.Shared(t, "tracks", track, filepath.Join(parts...)) }
		turtle := individualsF1(t, in(files[0]), in(files[1]), in(files[2]))
		table := individualsF1(t, in("original", files[3]), in("original", files[4]), in("original", files[5]))
		t.Logf("%s: F1 %.3f as Turtle, %.3f as CSV", track, turtle, table)
		assert.InDelta(t, turtle, table, 0.02, track)
	}
}

// generatedRows returns two views of the same rows, in different orders and under different ids. One row in
// three of the second has a typing error.
func generatedRows(n int, header []string) (views [2][][]string) {
	random := rand.New(rand.NewPCG(1, 2))
	words := make([]string, n/5)
	for i := range words {
		for range 3 + random.IntN(2) {
			words[i] += string("bdfgklmnprstv"[random.IntN(13)]) + string("aeiou"[random.IntN(5)])
		}
	}
	phrase := func(length int) string {
		parts := make([]string, length)
		for i := range parts {
			parts[i] = words[int(float64(len(words))*random.Float64()*random.Float64())]
		}
		return strings.Join(parts, " ")
	}
	views = [2][][]string{make([][]string, n+1), make([][]string, n+1)}
	views[0][0], views[1][0] = header, header
	for i, place := range random.Perm(n) {
		row := []string{fmt.Sprint(i), phrase(3), phrase(2), fmt.Sprintf("%07d", random.IntN(1e7))}[:len(header)]
		other := append([]string{fmt.Sprint(place)}, row[1:]...)
		if cut := 1 + random.IntN(len(other[1])-1); i%3 == 0 {
			other[1] = other[1][:cut-1] + other[1][cut:]
		}
		views[0][i+1], views[1][place+1] = row, other
	}
	return views
}

// BenchmarkTables loads and aligns two tables of 100,000 rows each.
func BenchmarkTables(b *testing.B) {
	const rows = 100_000
	for name, header := range map[string][]string{
		"terms.csv": {"id", "label", "synonym"}, "records.csv": {"id", "name", "street", "phone"}, "records.xlsx": {"id", "name", "street", "phone"},
	} {
		b.Run(name, func(b *testing.B) {
			var paths [2]string
			for i, view := range generatedRows(rows, header) {
				paths[i] = filepath.Join(b.TempDir(), fmt.Sprint(i, name))
				var content bytes.Buffer
				if page := (sheet.Page{Name: "rows", Rows: slices.Values(view)}); strings.HasSuffix(name, ".csv") {
					require.NoError(b, sheet.WriteCSV(&content, page))
				} else {
					require.NoError(b, sheet.WriteWorkbook(&content, page))
				}
				require.NoError(b, os.WriteFile(paths[i], content.Bytes(), 0o600))
			}
			for b.Loop() {
				source, target, err := iliads.LoadPair(b.Context(), paths[0], paths[1], iliads.LoadOptions{})
				require.NoError(b, err)
				result, err := iliads.Align(b.Context(), source, target, iliads.Options{OmitEvidence: true})
				require.NoError(b, err)
				b.ReportMetric(float64(result.SourceCoverage.Matched)/rows, "coverage")
			}
		})
	}
}
