package melt_test

import (
	"encoding/json"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/cli"
)

const noProperties = `{"http://oaei.ontologymatching.org/matchingObjectProperties": false,
	"http://oaei.ontologymatching.org/matchingDataProperties": "false"}`

func TestTheCommandReadsParameters(t *testing.T) {
	urls := javaURLs(t, t.TempDir(), request(noProperties))
	var out strings.Builder
	args := []string{"align", urls.Get("source"), urls.Get("target"), "--parameters", urls.Get("parameters")}
	require.Zero(t, cli.Run(t.Context(), args, nil, &out, io.Discard))
	assert.Contains(t, pairsOf(t, out.String()), "Violin=Violin")
	assert.NotContains(t, out.String(), "playedBy")
}

func TestALocalTrackHasAnInputAlignmentAndParameters(t *testing.T) {
	folder, files := t.TempDir(), request(noProperties)
	files["input"] = files["inputAlignment"]
	files["reference"] = "source,relation,target\nhttp://a.example/Gadget,=,http://b.example/Qx\nhttp://a.example/Violin,=,http://b.example/Violin\n"
	for name, content := range files {
		write(t, folder, name+".rdf", content)
	}
	run := func() (report eval.SuiteReport) {
		var out strings.Builder
		cli.Run(t.Context(), []string{"eval", "--suite", folder, "--json"}, nil, &out, io.Discard)
		require.NoError(t, json.Unmarshal([]byte(out.String()), &report))
		return report
	}
	assert.InDelta(t, 1, run().Micro.F1, 0)

	write(t, folder, "parameters.rdf", "[")
	assert.Contains(t, run().Cases[0].Error, "parameters.rdf: not a map")
}
