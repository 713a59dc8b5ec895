package web_test

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/cli"
	"github.com/iliads/iliads/internal/owl"
)

const (
	museum = "../testdata/museum.ttl"
	shop   = "../testdata/shop.ttl"
	body   = "../testdata/body.ttl"
	atlas  = "../testdata/atlas.ttl"
	// asCommand is set in the environment when the test binary is to be iliads.
	asCommand = "ILIADS_TEST_COMMAND"
)

func TestMain(m *testing.M) {
	if os.Getenv(asCommand) != "" {
		os.Exit(cli.Main())
	}
	os.Exit(m.Run())
}

// server is a process of iliads review.
type server struct {
	*exec.Cmd
	page *url.URL
}

func newFile(t testing.TB) string { return filepath.Join(t.TempDir(), "decisions.sssom.tsv") }

func start(t testing.TB, source, target, file string, flags ...string) server {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), os.Args[0], append([]string{"review", source, target, "--decisions", file, "--quiet"}, flags...)...)
	cmd.Env, cmd.Stderr = append(os.Environ(), asCommand+"=1"), t.Output()
	out, err := cmd.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, cmd.Start())
	t.Cleanup(func() { _ = cmd.Wait() }) // the end of the test's context has killed it
	line, err := bufio.NewReader(out).ReadString('\n')
	require.NoError(t, err)
	page, err := url.Parse(strings.TrimSpace(line))
	require.NoError(t, err)
	return server{cmd, page}
}

// stop is Ctrl-C, which must end the process cleanly.
func (s server) stop(t testing.TB) {
	t.Helper()
	require.NoError(t, s.Process.Signal(os.Interrupt))
	require.NoError(t, s.Wait())
}

func (s server) address(path, query string) string {
	return "http://" + s.page.Host + path + "?" + s.page.RawQuery + "&" + query
}

// call uses the JSON interface, as a POST if there is a body.
func call[T any](s server, path, query string, body any) (answer T, err error) {
	method, encoded := http.MethodGet, &bytes.Buffer{}
	if body != nil {
		method, err = http.MethodPost, json.NewEncoder(encoded).Encode(body)
	}
	request, requestErr := http.NewRequest(method, s.address("/api/"+path, query), encoded)
	if err = errors.Join(err, requestErr); err != nil {
		return answer, err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return answer, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		text, _ := io.ReadAll(response.Body)
		return answer, errors.New(response.Status + ": " + string(text))
	}
	return answer, json.NewDecoder(response.Body).Decode(&answer)
}

// pairsIn returns the pairs of an alignment file by their local names, as "A = B" or "A not B".
func pairsIn(t testing.TB, path string) (pairs []string) {
	t.Helper()
	a, err := alignment.Load(t.Context(), path, alignment.ReadOptions{})
	require.NoError(t, err)
	for _, c := range a.Correspondences {
		pairs = append(pairs, owl.LocalName(c.Source.IRI)+" "+string(c.Relation)+" "+owl.LocalName(c.Target.IRI))
	}
	for _, c := range a.Rejected {
		pairs = append(pairs, owl.LocalName(c.Source.IRI)+" not "+owl.LocalName(c.Target.IRI))
	}
	return pairs
}
