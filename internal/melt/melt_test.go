package melt_test

import (
	"bytes"
	"compress/gzip"
	"context"
	"io"
	"mime/multipart"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/internal/input"
	"github.com/iliads/iliads/internal/melt"
)

const (
	maxSize  = 64 << 10
	prefixes = "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
	source   = prefixes + "<http://a.example/Violin> a owl:Class ."
	target   = prefixes + "<http://b.example/Violin> a owl:Class ."
)

type fields = map[string]string

func start(t *testing.T, root string, align melt.AlignFunc) string {
	t.Helper()
	endpoint, err := melt.New(melt.Config{Align: align, Root: root, MaxSize: maxSize, Jobs: 1, Log: func(string) {}})
	require.NoError(t, err)
	server := httptest.NewServer(endpoint)
	t.Cleanup(func() {
		server.Close()
		assert.NoError(t, endpoint.Close())
	})
	return server.URL + "/match"
}

// post returns the status and body of the answer, or 0 and the error.
func post(ctx context.Context, address, contentType string, body io.Reader) (int, string) {
	request, _ := http.NewRequestWithContext(ctx, http.MethodPost, address, body)
	request.Header.Set("Content-Type", contentType)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return 0, err.Error()
	}
	defer response.Body.Close()
	text, _ := io.ReadAll(response.Body)
	return response.StatusCode, string(text)
}

func form(files fields) (contentType string, body *bytes.Buffer) {
	body = &bytes.Buffer{}
	parts := multipart.NewWriter(body)
	for field, content := range files {
		part, _ := parts.CreateFormFile(field, field+".rdf")
		_, _ = io.WriteString(part, content)
	}
	_ = parts.Close()
	return parts.FormDataContentType(), body
}

func upload(ctx context.Context, address string, files fields) (int, string) {
	contentType, body := form(files)
	return post(ctx, address, contentType, body)
}

func refer(ctx context.Context, address, source, target string) (int, string) {
	body := url.Values{"source": {source}, "target": {target}}.Encode()
	return post(ctx, address, "application/x-www-form-urlencoded", strings.NewReader(body))
}

func write(t *testing.T, folder, name, content string) string {
	t.Helper()
	path := filepath.Join(folder, name)
	require.NoError(t, os.WriteFile(path, []byte(content), 0o600))
	return input.URL(path)
}

func TestBadUploadsAreRefusedWithTheirCause(t *testing.T) {
	address := start(t, "", iliads.Align)
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, _ = io.WriteString(packer, source+strings.Repeat(" ", 2*maxSize))
	require.NoError(t, packer.Close())
	for cause, files := range map[string]fields{
		"both required":         {"source": source},
		"target:2":              {"source": source, "target": prefixes + "<http://b.example/x> a ."},
		"source: ":              {"source": packed.String(), "target": target},
		"inputAlignment:":       {"source": source, "target": target, "inputAlignment": "no alignment"},
		"not a map":             {"source": source, "target": target, "parameters": "[1, 2]"},
		"must be true or false": {"source": source, "target": target, "parameters": "http://oaei.ontologymatching.org/matchingClasses: 7"},
		`"tagret" is none of`:   {"source": source, "tagret": target},
	} {
		status, body := upload(t.Context(), address, files)
		assert.Equal(t, http.StatusBadRequest, status, cause)
		assert.Contains(t, body, cause)
	}
	status, body := post(t.Context(), address, "application/json", strings.NewReader("{}"))
	assert.Equal(t, http.StatusBadRequest, status)
	assert.Contains(t, body, "Content-Type")
}

func TestAnUploadThatIsCutShortIsRefused(t *testing.T) {
	contentType, body := form(fields{"source": source, "target": target})
	body.Truncate(body.Len() - 20)
	status, _ := post(t.Context(), start(t, "", iliads.Align), contentType, body)
	assert.Equal(t, http.StatusBadRequest, status)
}

func TestALargeUploadIsRefusedWithOrWithoutALength(t *testing.T) {
	address := start(t, "", iliads.Align)
	half := strings.Repeat(" ", maxSize/2)
	contentType, body := form(fields{"source": source + half, "target": target + half})
	for _, r := range []io.Reader{bytes.NewReader(body.Bytes()), io.MultiReader(body)} {
		status, text := post(t.Context(), address, contentType, r)
		assert.Equal(t, http.StatusRequestEntityTooLarge, status)
		assert.Contains(t, text, "--max-size")
	}
}

func TestAnUploadReadsNoFileAndNoNetwork(t *testing.T) {
	root := t.TempDir()
	local := write(t, root, "local.ttl", source)
	remote := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { t.Error("the server was contacted") }))
	defer remote.Close()
	address := start(t, root, iliads.Align)
	for _, location := range []string{local, remote.URL} {
		importing := prefixes + "<http://c.example/> a owl:Ontology ; owl:imports <" + location + "> . <http://c.example/Tuba> a owl:Class ."
		including := `<?xml version="1.0"?><!DOCTYPE r [<!ENTITY e SYSTEM "` + location + `">]>
			<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:owl="http://www.w3.org/2002/07/owl#">
			<owl:Class rdf:about="http://c.example/Tuba"><owl:versionInfo>&e;</owl:versionInfo></owl:Class></rdf:RDF>`
		for _, content := range []string{importing, including, location} {
			_, body := upload(t.Context(), address, fields{"source": content, "target": target})
			assert.NotContains(t, body, "a.example")
		}
	}
	status, body := refer(t.Context(), address, remote.URL, local)
	assert.Equal(t, http.StatusBadRequest, status)
	assert.Contains(t, body, "does not use the network")
}

func TestURLsAreReadOnlyUnderTheRoot(t *testing.T) {
	outside := t.TempDir()
	root := filepath.Join(outside, "data")
	require.NoError(t, os.Mkdir(root, 0o700))
	inside := write(t, root, "target.ttl", target)
	require.NoError(t, os.Symlink("../source.ttl", filepath.Join(root, "link.ttl")))
	address := start(t, root, iliads.Align)
	for _, location := range []string{
		write(t, outside, "source.ttl", source), write(t, outside, "data.ttl", source),
		input.URL(root) + "/../source.ttl", input.URL(root) + "/%2e%2e/source.ttl", input.URL(root) + "/link.ttl", input.URL(root),
	} {
		status, body := refer(t.Context(), address, location, inside)
		assert.Equal(t, http.StatusBadRequest, status, location)
		assert.Contains(t, body, "not a file under the folder")
	}
	status, body := refer(t.Context(), start(t, "", iliads.Align), inside, inside)
	assert.Equal(t, http.StatusBadRequest, status)
	assert.Contains(t, body, "--root")
}

func TestJobsAreBoundedAndADroppedConnectionCancelsItsJob(t *testing.T) {
	const requests = 1 + 16 + 1 // one at work, a full waiting room, and one too many
	started, cancelled := make(chan bool, requests), make(chan bool, requests)
	address := start(t, "", func(ctx context.Context, _, _ *iliads.Ontology, _ iliads.Options) (*iliads.Result, error) {
		started <- true
		<-ctx.Done()
		cancelled <- true
		return nil, ctx.Err()
	})
	ctx, drop := context.WithCancel(t.Context())
	defer drop()
	statuses := make(chan int, requests)
	for range requests {
		go func() {
			status, _ := upload(ctx, address, fields{"source": source, "target": target})
			statuses <- status
		}()
	}
	<-started
	assert.Equal(t, http.StatusServiceUnavailable, <-statuses)
	assert.Empty(t, started, "only one job runs")
	drop()
	assert.True(t, <-cancelled)
}
