package decisions

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/alignment"
)

func TestASpliceWritesWhatTheWholeTableWould(t *testing.T) {
	const start = "#curie_map:\n#  a: http://a.example/\n#  b: http://b.example/\n" +
		"subject_id\tpredicate_id\tpredicate_modifier\tobject_id\tmapping_justification\tauthor_label\tcomment\n" +
		"# above the first\na:1\tskos:exactMatch\t\tb:1\tsemapv:LexicalMatching\t\t\n" +
		"# between\nb:2\tskos:broadMatch\t\ta:2\t\tAna\t\"two\nlines\"\n" +
		"a:3\tskos:broadMatch\tNot\tb:3\t\t\t\n# below the last\n"
	splices := 0
	rapid.Check(t, func(r *rapid.T) {
		var stores [3]*Store // the writer, a colleague on its file, and one that never splices
		for i, folder := 0, t.TempDir(); i < len(stores); i++ {
			path := filepath.Join(folder, []string{"one.tsv", "one.tsv", "other.tsv"}[i])
			require.NoError(r, os.WriteFile(path, []byte(start), 0o600))
			var err error
			stores[i], err = Open(t.Context(), path)
			require.NoError(r, err)
		}
		for range 6 {
			name := rapid.SampledFrom([]string{"1", "2", "3", "4", "5"}).Draw(r, "pair")
			d := Decision{
				Source: alignment.Entity{IRI: "http://a.example/" + name}, Target: alignment.Entity{IRI: "http://b.example/" + name},
				Verdict: rapid.SampledFrom([]Verdict{"=", "<", Rejected, Close, Unsure, Undecided}).Draw(r, "verdict"),
				Author:  rapid.SampledFrom([]string{"", "Bo", "mailto:bo@b.example"}).Draw(r, "author"),
				Comment: rapid.SampledFrom([]string{"", "#1\n#2\t\"3\""}).Draw(r, "comment"),
			}
			want, err := stores[2].edited(stores[2].saved, []Decision{d})
			require.NoError(r, err)
			stores[2].saved = want
			got, err := stores[0].Update(t.Context(), func(*Saved) ([]Decision, error) { return []Decision{d}, nil })
			require.NoError(r, err)
			if got.table == nil {
				splices++
			}
			seen, err := stores[1].Read()
			require.NoError(r, err)
			for _, saved := range []*Saved{got, seen} {
				require.Equal(r, string(want.content), string(saved.content))
				require.Equal(r, append([]Decision{}, want.Decisions...), append([]Decision{}, saved.Decisions...))
				require.Equal(r, want.layout, saved.layout)
			}
		}
	})
	require.Greater(t, splices, 100)
}
