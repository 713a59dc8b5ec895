package iliads_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/testenv"
)

// flatTerms returns an ontology of unrelated classes, with which no mapping can conflict.
func flatTerms(t *testing.T, prefix string) *iliads.Ontology {
	text := "@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
	for i, label := range []string{"heart", "left lung", "liver", "renal artery", "spleen", "thymus"} {
		text += fmt.Sprintf("<http://%s.example/%d> a owl:Class ; rdfs:label %q .\n", prefix, i, label)
	}
	o, err := iliads.Read(t.Context(), strings.NewReader(text), prefix, iliads.LoadOptions{})
	require.NoError(t, err)
	return o
}

// mappingFile is an SSSOM file, as a reader that knows nothing of iliads sees it.
type mappingFile struct {
	metadata []string
	rows     []map[string]string
}

func parseMappingFile(t require.TestingT, text string) (f mappingFile) {
	for strings.HasPrefix(text, "#") {
		var line string
		line, text, _ = strings.Cut(text, "\n")
		f.metadata = append(f.metadata, line)
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = '\t'
	records, err := reader.ReadAll()
	require.NoError(t, err, text)
	for _, record := range records[1:] {
		row := map[string]string{}
		for i, cell := range record {
			if cell != "" {
				row[records[0][i]] = cell
			}
		}
		f.rows = append(f.rows, row)
	}
	return f
}

// anySSSOM draws a file that uses every part of the standard, about the terms 0 to 4 and one that is gone.
func anySSSOM(t *rapid.T) string {
	one := func(name string, values ...string) string { return rapid.SampledFrom(values).Draw(t, name) }
	prose := rapid.StringMatching(`([a-zé=+@'"#,;|\t\n -]{0,6}[a-z])?`)
	columns := rapid.Permutation([]string{
		"predicate_id", "object_id", "mapping_justification", "subject_label", "subject_type", "predicate_modifier",
		"confidence", "author_id", "mapping_date", "comment", "reviewer_agreement", "ext_note",
	}).Draw(t, "columns")
	columns = append([]string{"subject_id"}, columns...)
	var text strings.Builder
	for _, line := range []string{"curie_map:", "  a: http://a.example/", "  b: http://b.example/", "  ex: https://example.org/", "mapping_set_id: https://example.org/set",
		"license: https://example.org/licence", "mapping_set_title: 'Ours: all'", "creator_id:", "  - ex:ana", "mapping_tool: theirs"} {
		text.WriteString(line + "\n")
	}
	block := strings.TrimSuffix(text.String(), "\n")
	indent := one("indent", "#", "# ")
	text.Reset()
	text.WriteString(indent + strings.ReplaceAll(block, "\n", "\n"+indent) + "\n")
	out := csv.NewWriter(&text)
	out.Comma = '\t'
	require.NoError(t, out.Write(columns))
	for range rapid.IntRange(0, 6).Draw(t, "rows") {
		row := map[string]string{
			"subject_id": one("subject", "a:0", "a:1", "a:2", "a:gone", "b:3", "sssom:NoTermFound", ""), "object_id": one("object", "b:0", "b:1", "a:4", "sssom:NoTermFound"),
			"predicate_id":          one("predicate", "skos:exactMatch", "owl:equivalentClass", "skos:broadMatch", "skos:narrowMatch", "skos:closeMatch", "skos:relatedMatch", "ex:likeness"),
			"mapping_justification": one("justification", "semapv:ManualMappingCuration", "semapv:LexicalMatching"),
			"predicate_modifier":    one("modifier", "", "", "Not"), "confidence": one("confidence", "", "0.50", "1", "0"),
			"author_id": one("author", "", "ex:ana|ex:bo"), "mapping_date": one("date", "", "2024-03-01"), "reviewer_agreement": one("agreement", "", "", "-1.0", "0", "0.5"),
			"subject_label": prose.Draw(t, "label"), "comment": prose.Draw(t, "comment"), "ext_note": prose.Draw(t, "note"),
		}
		if row["subject_id"] == "" {
			row["subject_type"], row["subject_label"] = "rdfs literal", "house cat"
		}
		var cells []string
		for _, column := range columns {
			cells = append(cells, row[column])
		}
		require.NoError(t, out.Write(cells))
	}
	out.Flush()
	return text.String()
}

func readMappings(t require.TestingT, text string) *alignment.Alignment {
	a, err := alignment.Read(context.Background(), strings.NewReader(text), "m.sssom.tsv", alignment.ReadOptions{})
	require.NoError(t, err, text)
	return a
}

func writeMappings(t require.TestingT, a *alignment.Alignment, format alignment.Format) string {
	var out bytes.Buffer
	require.NoError(t, alignment.Write(&out, a, format))
	return out.String()
}

// claimsOf returns what an alignment states, without labels.
func claimsOf(a *alignment.Alignment) (claims []string) {
	for list, pairs := range [][]alignment.Correspondence{a.Correspondences, a.Rejected, a.NoMatch} {
		for _, c := range pairs {
			claims = append(claims, fmt.Sprint(list, c.Source.IRI, c.Relation, c.Predicate, c.Target.IRI, c.Confidence, c.Confirmed))
		}
	}
	return slices.Sorted(slices.Values(claims))
}

func TestRepairThatRemovesNothingKeepsAMappingFileWhole(t *testing.T) {
	source, target := flatTerms(t, "a"), flatTerms(t, "b")
	testenv.Property(t, func(r *rapid.T) {
		text := anySSSOM(r)
		result, removals, err := iliads.Repair(t.Context(), source, target, readMappings(r, text))
		require.NoError(r, err)
		require.Empty(r, removals)
		require.Equal(r, text, writeMappings(r, &result.Alignment, alignment.FormatSSSOM))
	})
}

func TestOneMoreDecisionKeepsTheRestOfAMappingFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "m.sssom.tsv")
	testenv.Property(t, func(r *rapid.T) {
		text := anySSSOM(r)
		require.NoError(r, os.WriteFile(path, []byte(text), 0o600))
		store, err := decisions.Open(t.Context(), path)
		require.NoError(r, err)
		d := decisions.Decision{
			Source: alignment.Entity{IRI: "http://a.example/5"}, Target: alignment.Entity{IRI: "http://b.example/5"}, Author: "Cy", Comment: "=1",
			Verdict: rapid.SampledFrom([]decisions.Verdict{"=", "<", decisions.Rejected, decisions.Close, decisions.Unsure}).Draw(r, "verdict"),
		}
		_, err = store.Update(t.Context(), func(*decisions.Saved) ([]decisions.Decision, error) { return []decisions.Decision{d}, nil })
		require.NoError(r, err)
		saved, err := os.ReadFile(path)
		require.NoError(r, err)
		before, after := parseMappingFile(r, text), parseMappingFile(r, string(saved))
		require.Equal(r, before.metadata, after.metadata)
		require.Len(r, after.rows, len(before.rows)+1)
		for i, row := range before.rows {
			require.Equal(r, row, after.rows[i])
		}
	})
}

func TestAlignKeepsEveryCellOfItsDecisions(t *testing.T) {
	source, target := flatTerms(t, "a"), flatTerms(t, "b")
	testenv.Property(t, func(r *rapid.T) {
		text := strings.NewReplacer("b:3", "a:3", "a:4", "b:4").Replace(anySSSOM(r)) // a row that names the target first is turned
		result, err := iliads.Align(t.Context(), source, target, iliads.Options{Decisions: readMappings(r, text)})
		require.NoError(r, err)
		before, after := parseMappingFile(r, text), parseMappingFile(r, writeMappings(r, &result.Alignment, alignment.FormatSSSOM))
		require.Equal(r, before.metadata, after.metadata)
		require.Greater(r, len(after.rows), len(before.rows))
		for i, row := range before.rows {
			require.Subset(r, after.rows[i], row)
		}
	})
}

func TestAMappingFileMeansTheSameInEveryFormatThatHoldsIt(t *testing.T) {
	testenv.Property(t, func(r *rapid.T) {
		a := readMappings(r, anySSSOM(r))
		format := rapid.SampledFrom([]alignment.Format{alignment.FormatSSSOMJSON, alignment.FormatCSV, alignment.FormatXLSX, alignment.FormatJSON}).Draw(r, "format")
		back := readMappings(r, writeMappings(r, a, format))
		require.Equal(r, claimsOf(a), claimsOf(back))
		before, after := writeMappings(r, a, alignment.FormatSSSOM), writeMappings(r, back, alignment.FormatSSSOM)
		require.Contains(r, after, "Ours: all")
		rows := parseMappingFile(r, after).rows
		for i, row := range parseMappingFile(r, before).rows {
			for _, column := range []string{"predicate_id", "mapping_justification", "author_id", "mapping_date"} {
				require.Equal(r, row[column], rows[i][column])
			}
			require.Equal(r, row["ext_note"] == "", rows[i]["ext_note"] == "")
		}
	})
}

// TestSSSOMPy has the standard's own tool validate what iliads writes, and reads back what that tool writes.
func TestSSSOMPy(t *testing.T) {
	program, err := filepath.EvalSymlinks(testenv.Program(t, "sssom"))
	require.NoError(t, err)
	python, folder := testenv.Program(t, filepath.Join(filepath.Dir(program), "python3"), "python3"), t.TempDir()
	given := readMappings(t, "source;target;relation;correct;comment\nhttp://a.example/0;http://b.example/1;close;yes;-near\n"+
		"http://a.example/2;http://b.example/2;=;no;\nhttp://a.example/3;sssom:NoTermFound;=;yes;\nhttp://a.example/4;http://b.example/5;<;yes;\n")
	save := func(name string, given *alignment.Alignment, format alignment.Format) *alignment.Alignment {
		result, err := iliads.Align(t.Context(), flatTerms(t, "a"), flatTerms(t, "b"), iliads.Options{Decisions: given})
		require.NoError(t, err)
		text := writeMappings(t, &result.Alignment, format)
		require.NoError(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
		return readMappings(t, text)
	}
	save("plain.sssom.tsv", nil, alignment.FormatSSSOM)
	save("curated.sssom.json", given, alignment.FormatSSSOMJSON)
	want := claimsOf(save("curated.sssom.tsv", given, alignment.FormatSSSOM))
	const commands = `import sys, sssom.cli
for line in sys.argv[1:]:
    sssom.cli.main(line.split(), standalone_mode=False)` // in one process, since it takes seconds to start
	cmd := exec.CommandContext(t.Context(), python, "-c", commands, "validate plain.sssom.tsv", "validate curated.sssom.tsv",
		"parse curated.sssom.json -I json -o back.tsv", "convert curated.sssom.tsv -O json -o back.json", "convert curated.sssom.tsv -O rdf -o back.ttl")
	cmd.Dir = folder
	output, err := cmd.CombinedOutput()
	require.NoError(t, err, string(output))
	for _, name := range []string{"back.tsv", "back.json", "back.ttl"} {
		back, err := alignment.Load(t.Context(), filepath.Join(folder, name), alignment.ReadOptions{})
		require.NoError(t, err)
		assert.Equal(t, want, claimsOf(back), name)
	}
}
