package loader_test

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/rdf/rdftest"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/internal/testenv"
)

func TestW3CSuites(t *testing.T) {
	valid, invalid := 0, 0
	for folder, name := range map[string]string{"n-triples": "ntriples", "rdf-xml": "rdfxml", "turtle": "turtle"} {
		dir := testenv.Shared(t, "w3c", "rdf-tests", folder)
		for _, c := range readCases(t, filepath.Join(dir, "cases.tsv")) {
			kind, file, expected, base := c[1], c[2], c[3], c[4]
			got, err := load.Graph(t.Context(), filepath.Join(dir, file), load.Options{Syntax: name, Base: base, Strict: true})
			if kind == "negative" {
				invalid++
				var located *syntax.Error
				if assert.ErrorAs(t, err, &located, file) {
					assert.Positive(t, located.Line, file)
				}
				continue
			}
			if valid++; !assert.NoError(t, err) || expected == "" {
				continue
			}
			want, err := load.Graph(t.Context(), filepath.Join(dir, expected), load.Options{Syntax: "ntriples", Strict: true})
			require.NoError(t, err)
			assert.Equal(t, rdftest.Lines(want.Graph), rdftest.Lines(got.Graph), file)
		}
	}
	assert.Equal(t, 386, valid)
	assert.Equal(t, 163, invalid)
}

func readCases(t *testing.T, path string) [][]string {
	t.Helper()
	f, err := os.Open(path)
	require.NoError(t, err)
	defer func() { require.NoError(t, f.Close()) }()
	r := csv.NewReader(f)
	r.Comma = '\t'
	rows, err := r.ReadAll()
	require.NoError(t, err)
	return rows[1:]
}
