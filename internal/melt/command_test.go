package melt_test

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"net/url"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/cli"
	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/owl"
)

// request is one job with all four fields. Only the input alignment can tell that
// Gadget is Qx.
func request(parameters string) fields {
	ontology := func(base, odd string) string {
		return prefixes + "@base <" + base + "> . <Violin> a owl:Class . <" + odd + "> a owl:Class ." +
			"<playedBy> a owl:ObjectProperty . <serialNumber> a owl:DatatypeProperty ."
	}
	return fields{
		"source": ontology("http://a.example/", "Gadget"), "target": ontology("http://b.example/", "Qx"),
		"parameters": parameters,
		"inputAlignment": `<?xml version="1.0"?>
<rdf:RDF xmlns="http://knowledgeweb.semanticweb.org/heterogeneity/alignment" xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<Alignment><map><Cell><entity1 rdf:resource="http://a.example/Gadget"/><entity2 rdf:resource="http://b.example/Qx"/>
<relation>=</relation><measure>1.0</measure></Cell></map></Alignment></rdf:RDF>`,
	}
}

// serve runs iliads serve until stop is called, which returns its exit status.
func serve(t *testing.T, flags ...string) (address string, stop func() int) {
	t.Helper()
	ctx, cancel := context.WithCancel(t.Context())
	printed, stdout := io.Pipe()
	status := make(chan int, 1)
	go func() {
		defer stdout.Close()
		status <- cli.Run(ctx, append([]string{"serve", "--listen", ":0"}, flags...), nil, stdout, io.Discard)
	}()
	line, err := bufio.NewReader(printed).ReadString('\n')
	assert.NoError(t, err)
	return strings.TrimSpace(line), func() int {
		cancel()
		return <-status
	}
}

func pairsOf(t *testing.T, result string) (pairs []string) {
	t.Helper()
	require.True(t, strings.HasPrefix(result, "<?xml"), result)
	a, err := alignment.Read(t.Context(), strings.NewReader(result), "result", alignment.ReadOptions{})
	require.NoError(t, err)
	for _, c := range a.Correspondences {
		pairs = append(pairs, owl.LocalName(c.Source.IRI)+string(c.Relation)+owl.LocalName(c.Target.IRI))
	}
	return pairs
}

// javaURLs writes the fields to files, and returns their URLs as Java spells them.
func javaURLs(t *testing.T, folder string, files fields) url.Values {
	t.Helper()
	urls := url.Values{}
	for field, content := range files {
		urls.Set(field, strings.Replace(write(t, folder, "the "+field+".rdf", content), "file:///", "file:/", 1))
	}
	return urls
}

func TestServeTakesUploads(t *testing.T) {
	address, stop := serve(t)
	status, body := upload(t.Context(), address, request(`{"http://oaei.ontologymatching.org/matchingDataProperties": false, "other": 1}`))
	require.Equal(t, http.StatusOK, status, body)
	assert.Equal(t, []string{"Gadget=Qx", "Violin=Violin", "playedBy=playedBy"}, pairsOf(t, body))

	status, body = upload(t.Context(), address, fields{"source": source, "target": target, "inputAlignment": "", "parameters": ""})
	require.Equal(t, http.StatusOK, status, body)
	assert.Equal(t, []string{"Violin=Violin"}, pairsOf(t, body))
	assert.Zero(t, stop())
}

func TestServeTakesURLs(t *testing.T) {
	root := t.TempDir()
	address, stop := serve(t, "--root", root)
	urls := javaURLs(t, root, request("http://oaei.ontologymatching.org/matchingObjectProperties: false\n"))
	status, body := post(t.Context(), address, "application/x-www-form-urlencoded", strings.NewReader(urls.Encode()))
	require.Equal(t, http.StatusOK, status, body)
	file, path, err := input.Open(body, nil)
	require.NoError(t, err)
	defer file.Close()
	result, err := io.ReadAll(file)
	require.NoError(t, err)
	assert.Equal(t, []string{"Gadget=Qx", "Violin=Violin", "serialNumber=serialNumber"}, pairsOf(t, string(result)))
	assert.Zero(t, stop())
	assert.NoDirExists(t, filepath.Dir(path))
}

// MELT's command-line wrapper passes URLs, and joins the lines of the output after
// the first with nothing in between.
func TestTheCommandLineWrapper(t *testing.T) {
	urls := javaURLs(t, t.TempDir(), request(""))
	var out strings.Builder
	args := []string{"align", urls.Get("source"), urls.Get("target"), "--decisions", urls.Get("inputAlignment")}
	require.Zero(t, cli.Run(t.Context(), args, nil, &out, io.Discard))
	assert.Equal(t, []string{"Gadget=Qx", "Violin=Violin", "playedBy=playedBy", "serialNumber=serialNumber"},
		pairsOf(t, strings.ReplaceAll(out.String(), "\n", "")))
}
