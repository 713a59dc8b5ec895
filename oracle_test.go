package iliads_test

import (
	"bytes"
	"context"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/testenv"
)

var everyComparison = flag.Bool("every-comparison", false, "also put large alignments, repairs and merges before the outside tools")

func skipUnlessAsked(t *testing.T) {
	if !*everyComparison {
		t.Skip("it takes over a minute: pass -every-comparison")
	}
}

// outsideTool returns a function that runs a Java tool. Each call takes seconds.
func outsideTool(t *testing.T, name string) func(ctx context.Context, args ...string) (string, error) {
	if testing.Short() {
		t.Skip("it starts Java many times")
	}
	tool := testenv.JavaTool(t, name)
	return func(ctx context.Context, args ...string) (string, error) {
		output, err := exec.CommandContext(ctx, tool, args...).CombinedOutput()
		return string(output), err
	}
}

// oracle returns a judge that asks an outside reasoner whether an alignment adds no
// unsatisfiable class. With an input that is inconsistent by itself, it skips.
func oracle(t *testing.T) func(*testing.T, sharedPair, *alignment.Alignment) bool {
	run := outsideTool(t, "oracle")
	return func(t *testing.T, p sharedPair, a *alignment.Alignment) bool {
		alone, err := iliads.Check(t.Context(), p.source, p.target, &alignment.Alignment{})
		require.NoError(t, err)
		if alone.Consistent != nil && !*alone.Consistent {
			t.Skip("an input is inconsistent")
		}
		var text bytes.Buffer
		require.NoError(t, alignment.Write(&text, a, alignment.FormatAlignment))
		path := filepath.Join(t.TempDir(), "alignment.rdf")
		require.NoError(t, os.WriteFile(path, text.Bytes(), 0o600))
		output, _ := run(t.Context(), p.paths[0], p.paths[1], path) // its last line says more than its status
		verdict := regexp.MustCompile(`consistent=(\w+) unsatisfiable=\d+ new_unsatisfiable=(\d+)`).FindStringSubmatch(output)
		require.NotNil(t, verdict, output)
		t.Log(output)
		return verdict[1] == "yes" && verdict[2] == "0"
	}
}

func TestOracleAcceptsOurAlignments(t *testing.T) {
	acceptsOurAlignments(t, "conference", "anatomy", "foam", "mse")
}

func acceptsOurAlignments(t *testing.T, tracks ...string) {
	coherent := oracle(t)
	for _, track := range tracks {
		eachSharedPair(t, track, func(t *testing.T, p sharedPair) {
			result, err := iliads.Align(t.Context(), p.source, p.target, iliads.Options{OmitEvidence: true})
			require.NoError(t, err)
			assert.True(t, coherent(t, p, &result.Alignment))
		})
	}
}

func TestOracleAcceptsOurLargeAlignments(t *testing.T) {
	skipUnlessAsked(t)
	bin := t.TempDir() // the oracle has iliads turn OBO and gzipped files into triples
	output, err := exec.CommandContext(t.Context(), "go", "build", "-o", bin, "./cmd/iliads").CombinedOutput()
	require.NoError(t, err, "%s", output)
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	acceptsOurAlignments(t, "envo-sweet", "vertebrates", "phenotypes", "doid-ordo")
}

func TestOracleAcceptsOurRepairs(t *testing.T) {
	skipUnlessAsked(t)
	eachRepair(t, oracle(t))
}

func TestOWLAPIReadsEveryAxiomOfAMerge(t *testing.T) {
	skipUnlessAsked(t)
	convert := outsideTool(t, "convert")
	known := map[string][]string{}
	axioms := func(t *testing.T, path string) []string {
		if known[path] == nil {
			saved := filepath.Join(t.TempDir(), "saved.ofn")
			output, err := convert(t.Context(), path, saved)
			require.NoError(t, err, output)
			known[path] = functionalAxioms(t, saved)
		}
		return known[path]
	}
	syntaxes := []string{"rdfxml", "turtle"}
	eachSharedPair(t, "conference", func(t *testing.T, p sharedPair) {
		slices.Reverse(syntaxes)
		var text bytes.Buffer
		a := p.equalNames(t)
		require.NoError(t, iliads.Merge(t.Context(), &text, p.source, p.target, a, syntaxes[0]))
		path := filepath.Join(t.TempDir(), map[string]string{"rdfxml": "merged.owl", "turtle": "merged.ttl"}[syntaxes[0]])
		require.NoError(t, os.WriteFile(path, text.Bytes(), 0o600))
		merged := axioms(t, path)
		assert.Subset(t, merged, slices.Concat(axioms(t, p.paths[0]), axioms(t, p.paths[1])))
		bridges := slices.DeleteFunc(slices.Clone(merged), func(axiom string) bool { return !strings.Contains(axiom, "confidence") })
		assert.Len(t, bridges, len(a.Correspondences)+1, "an axiom for each pair, and the declaration of their annotation")
	})
}

// functionalAxioms returns the axioms of a file that the OWL API saved in the functional
// syntax, which has one on a line, with full IRIs.
func functionalAxioms(t *testing.T, path string) []string {
	file, err := os.ReadFile(path)
	require.NoError(t, err)
	prefixes := map[string]string{}
	for _, m := range regexp.MustCompile(`(?m)^Prefix\((\S*:)=<(.*)>\)`).FindAllStringSubmatch(string(file), -1) {
		prefixes[m[1]] = m[2]
	}
	text := regexp.MustCompile(`"(?:[^"\\]|\\.)*"|<[^>]*>|[\w.-]*:[^\s()]+`).ReplaceAllStringFunc(string(file), func(token string) string {
		if prefix, name, _ := strings.Cut(token, ":"); prefixes[prefix+":"] != "" {
			return "<" + prefixes[prefix+":"] + name + ">"
		}
		return strings.ReplaceAll(token, "\n", " ")
	})
	// Where a file states an inverse both ways, the OWL API keeps the one that it met first.
	text = regexp.MustCompile(`InverseObjectProperties\(<[^>]*> <[^>]*>\)`).ReplaceAllStringFunc(text, func(axiom string) string {
		properties := regexp.MustCompile(`<[^>]*>`).FindAllString(axiom, 2)
		return "InverseObjectProperties(" + slices.Min(properties) + " " + slices.Max(properties) + ")"
	})
	return slices.DeleteFunc(regexp.MustCompile(`(?m)^\w+\(.*\)$`).FindAllString(text, -1), func(line string) bool {
		return strings.HasPrefix(line, "Prefix(")
	})
}
