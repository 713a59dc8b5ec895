package eval_test

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/eval"
)

func TestCurve(t *testing.T) {
	found := pairs("a/1 = b/1, a/2 = b/3, a/4 = b/4")
	for i, confidence := range []float64{1, 0.5, 0.29} {
		found.Correspondences[i].Confidence = confidence
	}
	report := eval.Compare(eval.Found{Alignment: found}, pairs("a/1 = b/1, a/2 = b/2, a/4 = b/4"), eval.Protocol{})
	got := map[float64][3]int{}
	for _, p := range report.Curve() {
		got[p.Threshold] = counts(p.Score)
	}
	assert.Equal(t, map[float64][3]int{0.29: {2, 1, 1}, 0.5: {1, 1, 2}, 1: {1, 0, 2}}, got)
}

func TestPredicatesThatCountAsEquivalence(t *testing.T) {
	reference := pairs("a/1 ? b/1, a/2 ? b/2")
	for i := range reference.Correspondences {
		reference.Correspondences[i].Predicate = "http://www.w3.org/2004/02/skos/core#closeMatch"
	}
	found := eval.Found{Alignment: pairs("a/1 = b/1")}
	assert.Equal(t, [3]int{0, 0, 0}, counts(eval.Compare(found, reference, eval.Protocol{}).Score))
	assert.Equal(t, [3]int{1, 0, 1}, counts(eval.Compare(found, reference, eval.Protocol{Equivalent: []string{"skos:closeMatch"}}).Score))
}

func TestTheFolderInASchemasIRIsPlaysNoPart(t *testing.T) {
	found := eval.Found{Alignment: pairs("file:///a.sql/t#x = file:///b.xsd/T#x, file:///v1/c.sql/t = file:///v2/c.sql/t")}
	reference := pairs("file:///data/a.sql/t#x = file:///data/b.xsd/T#x, file:///data/v1/c.sql/t = file:///data/v2/c.sql/t")
	assert.Equal(t, [3]int{2, 0, 0}, counts(eval.Compare(found, reference, eval.Protocol{}).Score))
}

func TestExcludedPairsAreNeitherRightNorWrong(t *testing.T) {
	folder := t.TempDir()
	for name, content := range map[string]string{"source": "", "reference": "urn:a,urn:b\nurn:e,urn:f\n", "evaluationexclusion": "urn:c,urn:d\nurn:e,urn:f\n"} {
		require.NoError(t, os.WriteFile(filepath.Join(folder, name+".rdf"), []byte(content), 0o600))
	}
	suite, err := eval.LoadSuite(folder)
	require.NoError(t, err)
	report, err := suite.Run(t.Context(), func(context.Context, eval.Case) (eval.Found, error) {
		return eval.Found{Alignment: &alignment.Alignment{Correspondences: pairs("urn:a = urn:b, urn:c = urn:d").Correspondences}}, nil
	})
	require.NoError(t, err)
	assert.Equal(t, [3]int{1, 0, 0}, counts(report.Micro))
}
