package eval_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/atomicfile"
	"github.com/iliads/iliads/internal/testenv"
)

const header = "case\tsource\ttarget\treference\n"

func folderOf(t *testing.T, files map[string]string) string {
	t.Helper()
	folder, tree := t.TempDir(), fstest.MapFS{}
	for name, text := range files {
		tree[name] = &fstest.MapFile{Data: []byte(text)}
	}
	require.NoError(t, os.CopyFS(folder, tree))
	return folder
}

func TestRunGoesOnAfterAFailure(t *testing.T) {
	suite, err := eval.LoadSuite(folderOf(t, map[string]string{
		"good/source.rdf": "", "good/reference.rdf": "urn:a:1,urn:b:1",
		"bad/source.rdf": "", "bad/reference.rdf": "urn:a:1,urn:b:1\nurn:a:2,urn:b:2\nurn:a:3,urn:b:3",
		"open/source.rdf": "", "notes/readme.txt": "",
	}))
	require.NoError(t, err)
	report, err := suite.Run(t.Context(), func(_ context.Context, c eval.Case) (eval.Found, error) {
		if c.Name == "bad" {
			return eval.Found{}, errors.New("broken")
		}
		return eval.Found{Alignment: pairs("urn:a:1 = urn:b:1")}, nil
	})
	require.NoError(t, err)
	require.Len(t, report.Cases, 3)
	assert.Equal(t, "broken", report.Cases[0].Error)
	assert.Contains(t, report.Cases[2].Notes[0], "no reference")
	assert.Equal(t, 1, report.Failed)
	assert.Equal(t, eval.Measures{Precision: 1, Recall: 0.25, F1: 0.4, Accuracy: 0.25}, report.Micro.Measures)
	assert.Equal(t, eval.Measures{Precision: 0.5, Recall: 0.5, F1: 0.5, Accuracy: 0.5}, report.Macro)
}

func TestLoadSuiteRefuses(t *testing.T) {
	for want, files := range map[string]map[string]string{
		"not a suite":                 {"readme.txt": ""},
		"tasks.tsv:1: not a list":     {"tasks.tsv": "a\tb\tc\td\n"},
		"lists no task":               {"tasks.tsv": header},
		"tasks.tsv:2: a task needs":   {"tasks.tsv": header + "x\ta\n"},
		`tasks.tsv:3: the case "x"`:   {"tasks.tsv": header + "x\ta\tb\tc\nx\ta\tb\tc\n"},
		`protocol.json: relations: "`: {"tasks.tsv": header + "x\ta\tb\tc\n", "protocol.json": `{"relations": "some"}`},
		`unknown field "partly"`:      {"tasks.tsv": header + "x\ta\tb\tc\n", "protocol.json": `{"partly": true}`},
	} {
		_, err := eval.LoadSuite(folderOf(t, files))
		assert.ErrorContains(t, err, want)
	}
}

// spoiled returns a reference with some pairs dropped, some with another relation and some crossed.
func spoiled(reference *alignment.Alignment) *alignment.Alignment {
	var a alignment.Alignment
	for i, c := range reference.Correspondences {
		switch i % 7 {
		case 0:
			continue
		case 1:
			c.Relation = alignment.Narrower
		case 2:
			c.Target = reference.Correspondences[i-1].Target
		case 3:
			c.Source.IRI += "-unjudged"
		}
		a.Correspondences = append(a.Correspondences, c)
	}
	return &a
}

func TestAgreesWithTheIndependentScorer(t *testing.T) {
	python, scorer := testenv.Program(t, "python3"), testenv.Shared(t, "tools", "score")
	for _, track := range []string{"anatomy", "conference", "im2016", "oriented2011", "thesauri2007"} {
		folder, outputs := testenv.Shared(t, "tracks", track), t.TempDir()
		suite, err := eval.LoadSuite(folder)
		require.NoError(t, err)
		report, err := suite.Run(t.Context(), func(ctx context.Context, c eval.Case) (eval.Found, error) {
			reference, err := alignment.Load(ctx, c.Reference, alignment.ReadOptions{})
			if err != nil {
				return eval.Found{}, err
			}
			found := spoiled(reference)
			return eval.Found{Alignment: found}, atomicfile.Write(filepath.Join(outputs, c.Name+".rdf"), func(w io.Writer) error {
				return alignment.Write(w, found, alignment.FormatAlignment)
			})
		})
		require.NoError(t, err)
		require.Zero(t, report.Failed, track)

		output, err := exec.CommandContext(t.Context(), python, scorer, folder, "--outputs", outputs, "--errors", "--brief").Output()
		require.NoError(t, err)
		m := report.Micro
		assert.Equal(t, strings.Count("\n"+string(output), "\n  wrong "), m.Wrong, track)
		assert.Equal(t, strings.Count("\n"+string(output), "\n  missed "), m.Missed, track)
		assert.Contains(t, string(output), fmt.Sprintf("P=%.3f R=%.3f F1=%.3f", m.Precision, m.Recall, m.F1), track)
	}
}
