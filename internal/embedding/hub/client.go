package hub

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/iliads/iliads/internal/version"
)

const maxRedirects = 10

// client is the hub's address and the settings for talking to it.
type client struct {
	endpoint *url.URL
	token    string
	// answerTimeout is how long to wait for a file's description, and stallTimeout for more of its content.
	answerTimeout, stallTimeout time.Duration
}

func newClient() (*client, error) {
	if IsSet("HF_HUB_OFFLINE") {
		return nil, errors.New("HF_HUB_OFFLINE forbids downloads")
	}
	endpoint, err := url.Parse(cmp.Or(os.Getenv("HF_ENDPOINT"), "https://huggingface.co"))
	if err != nil || endpoint.Host == "" || endpoint.Scheme != "https" && endpoint.Scheme != "http" {
		return nil, errors.New("HF_ENDPOINT is not an http or https address")
	}
	return &client{endpoint, token(), timeout("HF_HUB_ETAG_TIMEOUT"), timeout("HF_HUB_DOWNLOAD_TIMEOUT")}, nil
}

// IsSet reports whether one of the hub's switches is on in the environment.
func IsSet(variable string) bool {
	return slices.Contains([]string{"1", "ON", "YES", "TRUE"}, strings.ToUpper(os.Getenv(variable)))
}

func token() string {
	if IsSet("HF_HUB_DISABLE_IMPLICIT_TOKEN") {
		return ""
	}
	token := cmp.Or(os.Getenv("HF_TOKEN"), os.Getenv("HUGGING_FACE_HUB_TOKEN"))
	path := pathVariable("HF_TOKEN_PATH")
	if path == "" && home() != "" {
		path = filepath.Join(home(), "token")
	}
	if token == "" && path != "" {
		stored, _ := os.ReadFile(path) // most users have none, and public models need none
		token = string(stored)
	}
	return strings.TrimSpace(token)
}

func timeout(variable string) time.Duration {
	const standard, longest = 10 * time.Second, 24 * time.Hour
	seconds, err := strconv.ParseFloat(os.Getenv(variable), 64)
	if err != nil || !(seconds > 0) {
		return standard
	}
	return time.Duration(min(seconds, longest.Seconds()) * float64(time.Second))
}

// request asks for a file from an offset on. The token goes to the hub's own address only. A
// HEAD request stops at a redirect to a file store, since that answer holds the description.
func (c *client) request(ctx context.Context, method, name, revision, file string, offset int64) (*http.Response, error) {
	r, err := http.NewRequestWithContext(ctx, method, c.endpoint.JoinPath(name, "resolve", revision, file).String(), nil)
	if err != nil {
		return nil, err
	}
	r.Header.Set("User-Agent", "iliads/"+version.String())
	r.Header.Set("Accept-Encoding", "identity")
	if c.token != "" {
		r.Header.Set("Authorization", "Bearer "+c.token)
	}
	if offset > 0 {
		r.Header.Set("Range", fmt.Sprintf("bytes=%d-", offset))
	}
	web := http.Client{CheckRedirect: func(next *http.Request, earlier []*http.Request) error {
		if next.URL.Scheme != c.endpoint.Scheme || next.URL.Host != c.endpoint.Host {
			next.Header.Del("Authorization")
		}
		switch {
		case method == http.MethodHead && next.Response.Header.Get("X-Linked-Size") != "":
			return http.ErrUseLastResponse
		case len(earlier) > maxRedirects:
			return errors.New("too many redirects")
		}
		return nil
	}}
	response, err := web.Do(r)
	if failure, ok := errors.AsType[*url.Error](err); ok { // its text would show a signed address
		return nil, fmt.Errorf("cannot reach %s: %w", c.endpoint.Host, cmp.Or(context.Cause(ctx), failure.Err))
	} else if err != nil || response.StatusCode < http.StatusBadRequest {
		return response, err
	}
	response.Body.Close()
	return nil, statusError(response.StatusCode)
}

// statusError is a refusal by the hub. A missing file is an fs.ErrNotExist.
type statusError int

func (s statusError) Is(target error) bool {
	return s == http.StatusNotFound && target == fs.ErrNotExist
}

func (s statusError) Error() string {
	text := fmt.Sprintf("the hub answers %d %s", int(s), http.StatusText(int(s)))
	if s == http.StatusUnauthorized || s == http.StatusForbidden {
		text += "; check the name, and set HF_TOKEN if the model is private or gated"
	}
	return text
}

// description is what the hub says of a file.
type description struct {
	commit, hash string
	size         int64
}

func (c *client) describe(ctx context.Context, name, revision, file string) (d description, err error) {
	ctx, stop := context.WithTimeoutCause(ctx, c.answerTimeout, fmt.Errorf("no answer within %v (HF_HUB_ETAG_TIMEOUT)", c.answerTimeout))
	defer stop()
	response, err := c.request(ctx, http.MethodHead, name, revision, file, 0)
	if err != nil {
		return d, err
	}
	defer response.Body.Close()
	header := response.Header
	d.commit = header.Get("X-Repo-Commit")
	d.hash = strings.Trim(strings.TrimPrefix(cmp.Or(header.Get("X-Linked-Etag"), header.Get("Etag")), "W/"), `"`)
	d.size, err = strconv.ParseInt(cmp.Or(header.Get("X-Linked-Size"), header.Get("Content-Length")), 10, 64)
	if err != nil || d.size < 0 || !commitPattern.MatchString(d.commit) || !hashPattern.MatchString(d.hash) {
		return d, fmt.Errorf("%s does not answer as a model hub does: it gives no commit, checksum or size", c.endpoint.Host)
	}
	return d, nil
}
