package embedding

import (
	"bytes"
	"crypto/sha1"
	"crypto/sha256"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const commit = "0123456789012345678901234567890123456789"

// mockHub serves one model under any name. As the real hub does, it sends the client to
// another server for the weights.
type mockHub struct {
	files
	cache string
	// weights answers the request of this number for the weights, if it returns true.
	weights func(n int, w http.ResponseWriter, r *http.Request) bool
	// headers may change what the hub says of a file.
	headers func(file string, h http.Header)

	mu             sync.Mutex
	ranges, tokens []string
}

func newMockHub(t *testing.T) *mockHub {
	h := &mockHub{files: tinyModel(1, "F32")}
	store := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		assert.Empty(t, r.Header.Get("Authorization"), "the token is for the hub alone")
		h.mu.Lock()
		h.ranges = append(h.ranges, r.Header.Get("Range"))
		n := len(h.ranges)
		h.mu.Unlock()
		if h.weights == nil || !h.weights(n, w, r) {
			http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(h.files[weightsFile]))
		}
	}))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		h.mu.Lock()
		h.tokens = append(h.tokens, r.Header.Get("Authorization"))
		h.mu.Unlock()
		file := strings.SplitN(r.URL.Path, "/", 6)[5]
		data, found := h.files[file]
		w.Header().Set("X-Repo-Commit", commit)
		w.Header().Set("Etag", fmt.Sprintf(`W/"%x"`, sha1.Sum(fmt.Appendf(nil, "blob %d\x00%s", len(data), data))))
		if file == weightsFile {
			w.Header().Set("X-Linked-Etag", fmt.Sprintf(`"%x"`, sha256.Sum256(data)))
			w.Header().Set("X-Linked-Size", fmt.Sprint(len(data)))
		}
		if h.headers != nil {
			h.headers(file, w.Header())
		}
		switch {
		case !found:
			http.NotFound(w, r)
		case file == weightsFile:
			http.Redirect(w, r, store.URL, http.StatusFound)
		default:
			http.ServeContent(w, r, "", time.Time{}, bytes.NewReader(data))
		}
	}))
	t.Cleanup(store.Close)
	t.Cleanup(server.Close)
	for _, variable := range os.Environ() {
		if name, _, _ := strings.Cut(variable, "="); strings.HasPrefix(name, "HF_") || strings.HasPrefix(name, "HUGGING") {
			t.Setenv(name, "")
		}
	}
	t.Setenv("HF_ENDPOINT", server.URL)
	t.Setenv("HF_HOME", t.TempDir())
	h.cache = filepath.Join(os.Getenv("HF_HOME"), "hub")
	return h
}

// breakOff sends the start of the weights and no more.
func (h *mockHub) breakOff(w http.ResponseWriter, size int) bool {
	w.Header().Set("Content-Length", fmt.Sprint(len(h.files[weightsFile])))
	_, _ = w.Write(h.files[weightsFile][:size])
	w.(http.Flusher).Flush()
	return true
}

func TestPullFillsTheStandardCacheAndRepairsIt(t *testing.T) {
	h := newMockHub(t)
	require.NoError(t, os.WriteFile(filepath.Join(os.Getenv("HF_HOME"), "token"), []byte("test-token\n"), 0o600))
	var done, total int64
	m, err := Pull(t.Context(), "owner/tiny", func(_ string, d, n int64) { done, total = d, n })
	require.NoError(t, err)
	assert.Equal(t, filepath.Join(h.cache, "models--owner--tiny", "snapshots", commit), m.Folder())
	assert.FileExists(t, filepath.Join(h.cache, "models--owner--tiny", "blobs", fmt.Sprintf("%x", sha256.Sum256(h.files[weightsFile]))))
	assert.EqualValues(t, len(h.files[weightsFile]), done)
	assert.Equal(t, done, total)
	assert.Equal(t, "Bearer test-token", h.tokens[0])

	_, err = Pull(t.Context(), "owner/tiny", nil)
	require.NoError(t, err)
	assert.Len(t, h.ranges, 1, "nothing is fetched twice")

	require.NoError(t, os.Truncate(filepath.Join(m.Folder(), weightsFile), 4000))
	requests := len(h.tokens)
	_, err = Find("owner/tiny")
	require.ErrorContains(t, err, "iliads model pull owner/tiny")
	assert.Len(t, h.tokens, requests, "only Pull uses the network")
	_, err = Pull(t.Context(), "owner/tiny", nil)
	require.NoError(t, err)
	models, err := Pulled()
	require.NoError(t, err)
	require.Len(t, models, 1)
	assert.Equal(t, "owner/tiny", models[0].Name)
}

func TestPullResumes(t *testing.T) {
	for name, c := range map[string]struct {
		second func(*mockHub, http.ResponseWriter) bool
		ranges []string
	}{
		"after a break": {func(*mockHub, http.ResponseWriter) bool { return false }, []string{"", "bytes=1000-"}},
		"where the server ignores ranges": {
			func(h *mockHub, w http.ResponseWriter) bool { return h.breakOff(w, len(h.files[weightsFile])) }, []string{"", "bytes=1000-"},
		},
		"after a server's error": {
			func(_ *mockHub, w http.ResponseWriter) bool { w.WriteHeader(http.StatusBadGateway); return true },
			[]string{"", "bytes=1000-", "bytes=1000-"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			h := newMockHub(t)
			h.weights = func(n int, w http.ResponseWriter, _ *http.Request) bool {
				return n == 1 && h.breakOff(w, 1000) || n == 2 && c.second(h, w)
			}
			_, err := Pull(t.Context(), "tiny", nil)
			require.NoError(t, err)
			assert.Equal(t, c.ranges, h.ranges)
		})
	}
}

func TestPullGivesUpOnAStallAndTheNextOneGoesOn(t *testing.T) {
	h := newMockHub(t)
	t.Setenv("HF_HUB_DOWNLOAD_TIMEOUT", "0.5")
	h.weights = func(n int, w http.ResponseWriter, r *http.Request) bool {
		if n == 1 {
			h.breakOff(w, 1000)
		}
		if n <= 4 {
			<-r.Context().Done()
		}
		return n <= 4
	}
	_, err := Pull(t.Context(), "tiny", nil)
	require.ErrorContains(t, err, "HF_HUB_DOWNLOAD_TIMEOUT); 1000 of")
	_, err = Find("tiny")
	require.ErrorContains(t, err, "is not on this machine; get it with: iliads model pull sentence-transformers/tiny")
	t.Setenv("HF_HUB_DOWNLOAD_TIMEOUT", "")
	_, err = Pull(t.Context(), "tiny", nil)
	require.NoError(t, err)
	assert.Equal(t, "bytes=1000-", h.ranges[4])
}

func TestPullRefuses(t *testing.T) {
	header := func(name, value string) func(*testing.T, *mockHub) {
		return func(_ *testing.T, h *mockHub) {
			h.headers = func(file string, header http.Header) {
				if file == weightsFile {
					header.Set(name, value)
				}
			}
		}
	}
	for want, c := range map[string]struct {
		prepare   func(*testing.T, *mockHub)
		downloads int
	}{
		"does not have the checksum":             {header("X-Linked-Etag", strings.Repeat("0", 64)), 1},
		"gives no commit, checksum or size":      {header("X-Linked-Etag", "../../elsewhere"), 0},
		"has 900000000000 bytes, and the limit":  {header("X-Linked-Size", "900000000000"), 0},
		"model.safetensors: the hub answers 404": {func(_ *testing.T, h *mockHub) { delete(h.files, weightsFile) }, 0},
		`model_type is "t5"`:                     {func(_ *testing.T, h *mockHub) { h.replace(configFile, "bert", "t5") }, 0},
		`"BPE" is not supported`:                 {func(_ *testing.T, h *mockHub) { h.replace(tokenizerFile, "WordPiece", "BPE") }, 0},
		"HF_HUB_OFFLINE forbids":                 {func(t *testing.T, _ *mockHub) { t.Setenv("HF_HUB_OFFLINE", "1") }, 0},
		"HF_ENDPOINT is not":                     {func(t *testing.T, _ *mockHub) { t.Setenv("HF_ENDPOINT", "hub") }, 0},
		"set HF_TOKEN": {func(_ *testing.T, h *mockHub) {
			h.weights = func(_ int, w http.ResponseWriter, _ *http.Request) bool {
				w.WriteHeader(http.StatusForbidden)
				return true
			}
		}, 1},
	} {
		t.Run(want, func(t *testing.T) {
			h := newMockHub(t)
			c.prepare(t, h)
			_, err := Pull(t.Context(), "owner/tiny", nil)
			require.ErrorContains(t, err, want)
			assert.Len(t, h.ranges, c.downloads)
			assert.NoFileExists(t, filepath.Join(h.cache, "models--owner--tiny", "refs", "main"))
		})
	}
	h := newMockHub(t)
	for _, name := range []string{"", "../x", "a/b/c", "a--b/c", "a/b?c", "a/.."} {
		_, err := Pull(t.Context(), name, nil)
		assert.ErrorContains(t, err, "is not the name of a model", name)
	}
	assert.Empty(t, h.tokens)
}

func TestChooseGoesByLanguageAmongWhatIsPresent(t *testing.T) {
	newMockHub(t)
	_, _, err := Choose(true)
	require.ErrorContains(t, err, "iliads model pull "+English)
	_, _, err = Choose(false)
	require.ErrorContains(t, err, "iliads model pull "+Multilingual)
	for _, name := range []string{Multilingual, English} {
		_, err = Pull(t.Context(), name, nil)
		require.NoError(t, err)
		m, advice, err := Choose(true)
		require.NoError(t, err)
		assert.Equal(t, name, m.Name)
		assert.Equal(t, name == Multilingual, strings.Contains(advice, "pull "+English))
		m, _, err = Choose(false)
		require.NoError(t, err)
		assert.Equal(t, Multilingual, m.Name)
	}
}
