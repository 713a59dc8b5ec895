package loader_test

import (
	"flag"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/testenv"
)

var everyOntology = flag.Bool("every-ontology", false, "convert all conference and anatomy ontologies, not a sample")

// lossless holds the extensions of the syntaxes that keep a whole ontology.
var lossless = []string{"owl", "ttl", "nt", "owx", "ofn", "omn", "jsonld"}

// convert has the OWL API save an ontology in other syntaxes, and returns the files.
func convert(t *testing.T, path string, extensions ...string) []string {
	t.Helper()
	dir, copies := t.TempDir(), make([]string, len(extensions))
	for i, extension := range extensions {
		copies[i] = filepath.Join(dir, "copy."+extension)
	}
	output, err := exec.CommandContext(t.Context(), testenv.JavaTool(t, "convert"), append([]string{path}, copies...)...).CombinedOutput()
	require.NoError(t, err, "%s", output)
	return copies
}

func open(t *testing.T, path string) model {
	t.Helper()
	o, err := load.Ontology(t.Context(), path, load.Options{Warn: func(err error) { t.Errorf("unexpected warning: %v", err) }})
	require.NoError(t, err)
	return model{o}
}

// align returns the correspondences of two files, with their confidences.
func align(t *testing.T, sourcePath, targetPath string) []string {
	t.Helper()
	source, target, err := iliads.LoadPair(t.Context(), sourcePath, targetPath, iliads.LoadOptions{})
	require.NoError(t, err)
	result, err := iliads.Align(t.Context(), source, target, iliads.Options{})
	require.NoError(t, err)
	var lines []string
	for _, c := range result.Correspondences {
		lines = append(lines, fmt.Sprintf("%s %v %s %.3f", c.Source.IRI, c.Relation, c.Target.IRI, c.Confidence))
	}
	return lines
}

func TestEveryConstructSurvivesEachSyntax(t *testing.T) {
	t.Parallel()
	original := filepath.Join("..", "syntax", "functional", "testdata", "orchard.ofn")
	want := open(t, original)
	for _, path := range convert(t, original, lossless...) {
		got := open(t, path)
		assert.Equal(t, want.lines(), got.lines(), path)
		assert.Equal(t, want.Skipped(), got.Skipped(), path)
	}
}

func TestConferenceAlignsAlikeInEachSyntax(t *testing.T) {
	t.Parallel()
	names := []string{"cmt", "edas"}
	if *everyOntology {
		names = []string{"cmt", "conference", "confOf", "edas", "ekaw", "iasted", "sigkdd"}
	}
	var originals []string
	var copies [][]string
	for i, name := range names {
		originals = append(originals, testenv.Shared(t, "tracks", "conference", "ontologies", name+".owl"))
		copies = append(copies, convert(t, originals[i], lossless...))
		for _, path := range copies[i] {
			assert.Equal(t, open(t, originals[i]).lines(), open(t, path).lines(), "%s as %s", name, filepath.Ext(path))
		}
		for j := range i {
			want := align(t, originals[j], originals[i])
			require.NotEmpty(t, want)
			for k, extension := range lossless {
				assert.Equal(t, want, align(t, copies[j][k], copies[i][k]), "%s and %s as %s", names[j], name, extension)
			}
		}
	}
}

func TestOBOKeepsNamesAndHierarchy(t *testing.T) {
	t.Parallel()
	names := []string{"mouse"}
	if *everyOntology {
		names = append(names, "human")
	}
	for _, name := range names {
		original := testenv.Shared(t, "tracks", "anatomy", name+".owl")
		want := outline(open(t, original), "http://"+name+".owl#")
		require.Greater(t, len(want), 2500)
		assert.Equal(t, want, outline(open(t, convert(t, original, "obo")[0]), "http://"+name+".owl#"))
	}
}

// outline returns the label, parents and restrictions of each class in a namespace.
func outline(m model, namespace string) map[string]string {
	classes := map[string]string{}
	for c := range m.All(owl.Class) {
		if strings.HasPrefix(m.IRI(c), namespace) {
			classes[m.IRI(c)] = m.Label(c) + set(m.Parents(c), m.IRI) +
				set(m.Links(c), func(l owl.Link) string { return m.IRI(l.Property) + m.IRI(l.Entity) })
		}
	}
	return classes
}
