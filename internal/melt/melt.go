// Package melt speaks the HTTP protocol by which MELT, the OAEI's evaluation
// toolkit, calls a matcher: POST /match with two ontologies, as uploads or as URLs.
//
// An input is only ever read as a stream, so nothing in it can make the server open
// another file or use the network.
package melt

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"mime"
	"net/http"
	"time"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
)

const (
	// maxWaiting is how many requests may wait for a turn. They wait because MELT gives
	// up on a refusal, and hold only a connection meanwhile.
	maxWaiting = 16
	// stallTimeout frees the turn of a client that stops sending or receiving.
	stallTimeout = time.Minute
)

// AlignFunc aligns two ontologies, as [iliads.Align] does.
type AlignFunc func(ctx context.Context, source, target *iliads.Ontology, opts iliads.Options) (*iliads.Result, error)

// Config sets up an [Endpoint]. Only Root may be left out.
type Config struct {
	Align   AlignFunc
	Options iliads.Options
	// Root is the folder under which file: URLs are accepted. Without it none is.
	Root string
	// MaxSize bounds, in bytes, a request and each input after unpacking.
	MaxSize int64
	// Jobs is how many requests are worked on at once.
	Jobs int
	// Log hears how each job ended.
	Log func(message string)
}

// Endpoint is an [http.Handler] for POST /match.
type Endpoint struct {
	*http.ServeMux
	config  Config
	files   *files
	present chan struct{}
	working chan struct{}
}

// New returns an endpoint, which must be closed.
func New(config Config) (*Endpoint, error) {
	e := &Endpoint{
		ServeMux: http.NewServeMux(), config: config,
		present: make(chan struct{}, config.Jobs+maxWaiting), working: make(chan struct{}, config.Jobs),
	}
	if config.Root != "" {
		var err error
		if e.files, err = openFiles(config.Root); err != nil {
			return nil, err
		}
	}
	e.HandleFunc("POST /match", e.match)
	e.HandleFunc("GET /{$}", func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprintln(w, "iliads: POST /match with the fields source and target, and optionally inputAlignment and parameters")
	})
	return e, nil
}

// Close removes the results that were handed out as URLs.
func (e *Endpoint) Close() error {
	if e.files == nil {
		return nil
	}
	return e.files.close()
}

// refusal is an error with an HTTP status of its own.
type refusal struct {
	status int
	error
}

func (e *Endpoint) match(w http.ResponseWriter, r *http.Request) {
	if r.ContentLength > e.config.MaxSize {
		e.fail(w, r, &http.MaxBytesError{Limit: e.config.MaxSize})
		return
	}
	leave, err := e.enter(r.Context())
	if err != nil {
		e.fail(w, r, err)
		return
	}
	defer leave()
	control := http.NewResponseController(w)
	r.Body = http.MaxBytesReader(w, impatient{r.Body, control}, e.config.MaxSize)
	encoding, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type")) // read refuses an empty one
	j, err := e.read(r, encoding)
	// Only once the body is used up does the server notice a dropped connection, and
	// is a client that is still sending able to hear an error.
	if _, rest := io.Copy(io.Discard, r.Body); rest != nil {
		err = rest
	}
	_ = control.SetReadDeadline(time.Time{})
	var result []byte
	if err == nil {
		result, err = e.run(r.Context(), j)
	}
	contentType := "application/xml"
	if err == nil && encoding == byURL {
		contentType = "text/plain; charset=utf-8"
		result, err = e.files.publish(result)
	}
	if err != nil {
		e.fail(w, r, err)
		return
	}
	w.Header().Set("Content-Type", contentType)
	_ = control.SetWriteDeadline(time.Now().Add(stallTimeout))
	_, _ = w.Write(result) // fails only if the client has gone
}

// enter waits for a turn.
func (e *Endpoint) enter(ctx context.Context) (leave func(), err error) {
	select {
	case e.present <- struct{}{}:
	default:
		return nil, refusal{http.StatusServiceUnavailable, errors.New("too many jobs are waiting; try again later")}
	}
	select {
	case e.working <- struct{}{}:
		return func() {
			<-e.working
			<-e.present
		}, nil
	case <-ctx.Done():
		<-e.present
		return nil, ctx.Err()
	}
}

func (e *Endpoint) run(ctx context.Context, j *job) ([]byte, error) {
	opts := e.config.Options
	opts.OmitEvidence = true
	if j.given != nil {
		opts.Decisions = j.given
	}
	result, err := e.config.Align(ctx, j.source, j.target, opts)
	if err != nil {
		return nil, refusal{http.StatusInternalServerError, err}
	}
	j.parameters.Apply(&result.Alignment, j.source, j.target)
	var out bytes.Buffer
	if err := alignment.Write(&out, &result.Alignment, alignment.FormatAlignment); err != nil {
		return nil, refusal{http.StatusInternalServerError, err}
	}
	e.config.Log(fmt.Sprintf("aligned %s and %s: %d correspondences", result.Source.Location, result.Target.Location, len(result.Correspondences)))
	return out.Bytes(), nil
}

// fail answers with an error, which is the client's unless it says otherwise.
func (e *Endpoint) fail(w http.ResponseWriter, r *http.Request, err error) {
	status := http.StatusBadRequest
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		status, err = http.StatusRequestEntityTooLarge, fmt.Errorf("the request is larger than %d bytes; --max-size raises the limit", e.config.MaxSize)
	} else if r.Context().Err() != nil {
		status, err = http.StatusServiceUnavailable, errors.New("the job was cancelled")
	} else if refused, ok := errors.AsType[refusal](err); ok {
		status = refused.status
	}
	e.config.Log(fmt.Sprintf("answered %d: %v", status, err))
	http.Error(w, err.Error(), status)
}

// impatient is a request body that fails when its sender falls silent.
type impatient struct {
	io.ReadCloser
	control *http.ResponseController
}

func (i impatient) Read(p []byte) (int, error) {
	_ = i.control.SetReadDeadline(time.Now().Add(stallTimeout)) // not every connection has deadlines
	return i.ReadCloser.Read(p)
}
