package alignment_test

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.yaml.in/yaml/v3"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/testenv"
)

func dataFormats() []alignment.Format {
	return []alignment.Format{
		alignment.FormatAlignment, alignment.FormatSSSOM, alignment.FormatBridge, alignment.FormatBridgeTurtle, alignment.FormatJSON,
	}
}

func written(t require.TestingT, a *alignment.Alignment, format alignment.Format) string {
	var out strings.Builder
	require.NoError(t, alignment.Write(&out, a, format))
	return out.String()
}

func roundTrip(t require.TestingT, a *alignment.Alignment, format alignment.Format) *alignment.Alignment {
	text := written(t, a, format)
	back, err := alignment.Read(context.Background(), strings.NewReader(text), string(format), alignment.ReadOptions{})
	require.NoError(t, err, text)
	return back
}

func pair(source string, relation alignment.Relation, target string, kind alignment.Kind) alignment.Correspondence {
	return alignment.Correspondence{
		Source:   alignment.Entity{IRI: "http://a.example/mouse#" + source, Label: source, Kind: kind},
		Target:   alignment.Entity{IRI: "http://b.example/human/" + target, Label: target, Kind: kind},
		Relation: relation, Confidence: 0.75, Order: 1,
		Evidence: []alignment.Evidence{{Source: "names", Score: 0.5, Detail: "both are called " + source}},
	}
}

func sample() *alignment.Alignment {
	unlike := pair("size", alignment.Equivalent, "size", alignment.DataProperty)
	unlike.Target.Kind = alignment.ObjectProperty
	return &alignment.Alignment{
		Source: alignment.Ontology{IRI: "http://a.example/mouse", Location: "mouse.owl"},
		Target: alignment.Ontology{IRI: "http://b.example/human"},
		Correspondences: []alignment.Correspondence{
			pair("heart", alignment.Equivalent, "cor", alignment.Class),
			pair("limb", alignment.Broader, "arm", alignment.Class),
			pair("partOf", alignment.Narrower, "in", alignment.ObjectProperty),
			pair("s1", alignment.Equivalent, "one", alignment.Individual),
			unlike,
			pair("topic", alignment.Broader, "theme", alignment.Concept),
		},
	}
}

func TestRoundTripOfOddIRIs(t *testing.T) {
	require.NoError(t, flag.Set("rapid.seed", "1"))
	odd := rapid.StringOf(rapid.SampledFrom([]rune("aZ0 \t\n\r&<>\"'%#/:?=+-@,;|\\{}^`_é心😀\u00a0\u2028")))
	relations := []alignment.Relation{alignment.Equivalent, alignment.Narrower, alignment.Broader, alignment.Incompatible, alignment.Unknown}
	kinds := []alignment.Kind{"", alignment.Class, alignment.Concept, alignment.ObjectProperty, alignment.DataProperty, alignment.Individual}
	testenv.Property(t, func(t *rapid.T) {
		var a alignment.Alignment
		for i := range rapid.IntRange(0, 4).Draw(t, "pairs") {
			entity := func(start string) alignment.Entity {
				iri := strings.TrimSpace(fmt.Sprint(start, i, odd.Draw(t, "iri"))) // as readers of RDF do
				return alignment.Entity{IRI: iri, Label: odd.Draw(t, "label"), Kind: rapid.SampledFrom(kinds).Draw(t, "kind")}
			}
			a.Correspondences = append(a.Correspondences, alignment.Correspondence{
				Source: entity("urn:x:"), Target: entity("http://b.example/"),
				Relation: rapid.SampledFrom(relations).Draw(t, "relation"), Confidence: rapid.Float64Range(0, 1).Draw(t, "confidence"),
			})
		}
		for _, format := range dataFormats() {
			back := roundTrip(t, &a, format)
			require.Equal(t, summary(&a), summary(back), format)
			if format == alignment.FormatSSSOM || format == alignment.FormatJSON {
				for i := range back.Correspondences {
					back.Correspondences[i].Provenance = nil // SSSOM must state a justification
				}
				require.Equal(t, a.Correspondences, back.Correspondences, format)
			}
		}
	})
}

func TestJSONHoldsEverything(t *testing.T) {
	a := sample()
	a.Rejected, a.Correspondences = a.Correspondences[:1], a.Correspondences[1:]
	a.Rejected[0].Confirmed = true
	assert.Equal(t, a, roundTrip(t, a, alignment.FormatJSON))
}

func TestFormatsKeepTheOntologies(t *testing.T) {
	for _, format := range dataFormats() {
		back := roundTrip(t, sample(), format)
		assert.Equal(t, []string{"http://a.example/mouse", "http://b.example/human"}, []string{back.Source.IRI, back.Target.IRI}, format)
	}
}

func TestAlignmentFormatSuitsMELT(t *testing.T) {
	text := written(t, sample(), alignment.FormatAlignment)
	assert.True(t, strings.HasPrefix(text, "<?xml"))
	assert.Equal(t, 1, strings.Count(text, "<rdf:"))
	assert.Contains(t, text, "<level>0</level>")
	assert.Contains(t, text, `<entity1 rdf:resource="http://a.example/mouse#limb"/>`)
	assert.Contains(t, text, "<relation>&gt;</relation>")

	joined, err := alignment.Read(t.Context(), strings.NewReader(strings.ReplaceAll(text, "\n", "")), "t", alignment.ReadOptions{Warn: func(m string) { t.Error(m) }})
	require.NoError(t, err)
	assert.Equal(t, summary(sample()), summary(joined))
}

func TestSSSOM(t *testing.T) {
	a := sample()
	a.Correspondences, a.Rejected = a.Correspondences[:1], a.Correspondences[1:2]
	a.Correspondences[0].Source.Label, a.Rejected[0].Confirmed = "=HYPERLINK(1)", true
	block, table, _ := strings.Cut(written(t, a, alignment.FormatSSSOM), "\nsubject_id")
	assert.Equal(t, `	subject_label	predicate_id	predicate_modifier	object_id	object_label	mapping_justification	subject_type	object_type	confidence
mouse:heart	'=HYPERLINK(1)	skos:exactMatch		human:cor	cor	semapv:CompositeMatching	owl class	owl class	0.75
mouse:limb	limb	skos:exactMatch	Not	human:arm	arm	semapv:ManualMappingCuration	owl class	owl class	0.75
`, table)

	var metadata map[string]any
	require.NoError(t, yaml.Unmarshal([]byte(strings.ReplaceAll(block[1:], "\n#", "\n")), &metadata))
	assert.Subset(t, metadata["curie_map"], map[string]any{"mouse": "http://a.example/mouse#", "human": "http://b.example/human/"})
	assert.Contains(t, metadata, "mapping_set_id")
	assert.Contains(t, metadata, "license")
}

func TestTableShowsLabelsAsText(t *testing.T) {
	a := &alignment.Alignment{Correspondences: sample().Correspondences[:1]}
	a.Correspondences[0].Source.Label, a.Correspondences[0].Target.Label = "\x1b[2J", ""
	assert.Equal(t, "SOURCE      TARGET  CONFIDENCE  KIND\n\\x1b[2J  =  cor     0.75        class\n", written(t, a, alignment.FormatTable))
}

func TestWriteRefusesBeforeWriting(t *testing.T) {
	a := sample()
	var out bytes.Buffer
	require.ErrorContains(t, alignment.Write(&out, a, "docx"), "unknown")
	a.Correspondences[3].Confidence = math.NaN()
	require.ErrorContains(t, alignment.Write(&out, a, alignment.FormatAlignment), "confidence")
	assert.Zero(t, out.Len())
}

// TestOWLAPIOpensBridges also reads back what the OWL API saves, which may turn an equivalence round.
func TestOWLAPIOpensBridges(t *testing.T) {
	convert := testenv.JavaTool(t, "convert")
	for format, name := range map[alignment.Format]string{alignment.FormatBridge: "bridge.owl", alignment.FormatBridgeTurtle: "bridge.ttl"} {
		a := sample()
		a.Correspondences[0] = a.Correspondences[0].Mirror()
		a.Correspondences = slices.Concat(a.Correspondences[1:], a.Correspondences[:1])
		path := filepath.Join(t.TempDir(), name)
		require.NoError(t, os.WriteFile(path, []byte(written(t, a, format)), 0o600))
		output, err := exec.CommandContext(t.Context(), convert, path, path+".ofn", path+".owl").CombinedOutput()
		require.NoError(t, err, string(output))

		saved, err := os.ReadFile(path + ".ofn")
		require.NoError(t, err)
		for _, axiom := range []string{"EquivalentClasses(", "SubClassOf(", "SubObjectPropertyOf(", "SameIndividual(", "skos:narrowMatch", "skos:exactMatch"} {
			assert.Contains(t, string(saved), axiom)
		}
		back, err := alignment.Load(t.Context(), path+".owl", alignment.ReadOptions{})
		require.NoError(t, err)
		assert.Equal(t, summary(a), summary(back))
	}
}

func TestAnEmptyAlignmentReadsBack(t *testing.T) {
	for _, format := range append(dataFormats(), alignment.FormatSameAs) {
		assert.Empty(t, roundTrip(t, &alignment.Alignment{}, format).Correspondences, format)
	}
}

func BenchmarkWriteMillion(b *testing.B) {
	a := &alignment.Alignment{Correspondences: make([]alignment.Correspondence, 1_000_000)}
	for i := range a.Correspondences {
		a.Correspondences[i] = pair(fmt.Sprint("left", i), alignment.Equivalent, fmt.Sprint("right", i), alignment.Individual)
	}
	for _, format := range append(dataFormats(), alignment.FormatSameAs, alignment.FormatTable) {
		b.Run(string(format), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				require.NoError(b, alignment.Write(io.Discard, a, format))
			}
		})
	}
}

// TestRecordedSamples guards users' files: each format is still written as it is
// recorded in testdata, and the record still reads.
func TestRecordedSamples(t *testing.T) {
	for format, name := range map[alignment.Format]string{
		alignment.FormatAlignment: "sample.rdf", alignment.FormatSSSOM: "sample.sssom.tsv", alignment.FormatJSON: "sample.json",
		alignment.FormatBridge: "sample.owl", alignment.FormatBridgeTurtle: "sample.ttl",
	} {
		path := filepath.Join("testdata", name)
		recorded, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Equal(t, strings.ReplaceAll(string(recorded), "\r", ""), written(t, sample(), format))
		back, err := alignment.Load(t.Context(), path, alignment.ReadOptions{})
		require.NoError(t, err)
		assert.Equal(t, summary(sample()), summary(back), name)
	}
}
