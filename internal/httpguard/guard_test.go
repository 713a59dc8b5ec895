package httpguard_test

import (
	"context"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/httpguard"
)

func accept(http.ResponseWriter, *http.Request) {}

func TestSameOrigin(t *testing.T) {
	loopback := &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: 80}
	public := &net.TCPAddr{IP: net.IPv4zero, Port: 80}
	type headers = map[string]string
	for name, c := range map[string]struct {
		listening net.Addr
		host      string
		headers   headers
		allowed   bool
	}{
		"loopback address":      {loopback, "127.0.0.1:80", nil, true},
		"IPv6 loopback":         {loopback, "[::1]:80", nil, true},
		"forwarded port":        {loopback, "LOCALHOST:9000", nil, true},
		"admitted name":         {loopback, "matcher.test", nil, true},
		"rebound name":          {loopback, "other.test:80", nil, false},
		"name with a prefix":    {loopback, "localhost.other.test", nil, false},
		"no host":               {loopback, "", nil, false},
		"outside address":       {loopback, "192.0.2.1", nil, false},
		"address, when public":  {public, "192.0.2.1", nil, true},
		"name, when public":     {public, "other.test", nil, false},
		"own origin":            {loopback, "localhost:80", headers{"Origin": "http://localhost:80"}, true},
		"origin on other port":  {loopback, "localhost:80", headers{"Origin": "http://localhost:81"}, false},
		"opaque origin":         {loopback, "localhost:80", headers{"Origin": "null"}, false},
		"image on another site": {loopback, "localhost", headers{"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "image"}, false},
		"link on another site":  {loopback, "localhost", headers{"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Dest": "document"}, true},
	} {
		r := httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/", nil)
		r.Host = c.host
		for key, value := range c.headers {
			r.Header.Set(key, value)
		}
		w := httptest.NewRecorder()
		httpguard.SameOrigin(http.HandlerFunc(accept), c.listening, "matcher.test").ServeHTTP(w, r)
		assert.Equal(t, c.allowed, w.Code == http.StatusOK, name)
	}
}

func TestToken(t *testing.T) {
	for target, want := range map[string]int{
		"/?token=secret": http.StatusOK, "/": http.StatusForbidden, "/?token=": http.StatusForbidden, "/?token=secrets": http.StatusForbidden,
	} {
		w := httptest.NewRecorder()
		httpguard.Token(http.HandlerFunc(accept), "secret").ServeHTTP(w, httptest.NewRequestWithContext(t.Context(), http.MethodGet, target, nil))
		assert.Equal(t, want, w.Code, target)
	}
}

func TestListenIsOnLoopbackWithoutAHost(t *testing.T) {
	for _, address := range []string{"0", ":0"} {
		server, err := httpguard.Listen(t.Context(), address)
		require.NoError(t, err)
		assert.Contains(t, server.URL(), "http://127.0.0.1:")
		server.Close()
	}
	for _, address := range []string{"", "localhost", "localhost:70000", "a:b:c"} {
		_, err := httpguard.Listen(t.Context(), address)
		assert.ErrorContains(t, err, "give HOST:PORT", address)
	}
}

func TestStoppingLetsARequestAnswer(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	server, err := httpguard.Listen(ctx, ":0")
	require.NoError(t, err)
	served := make(chan error)
	go func() {
		served <- server.Serve(ctx, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			stop()
			<-r.Context().Done()
			_, _ = io.WriteString(w, "goodbye")
		}))
	}()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, server.URL(), nil)
	require.NoError(t, err)
	response, err := http.DefaultClient.Do(request)
	require.NoError(t, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	assert.Equal(t, "goodbye", string(body))
	assert.NoError(t, <-served)
}
