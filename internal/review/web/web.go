// Package web serves a review session: one embedded page, and the JSON interface
// behind it. The page fetches nothing from anywhere else.
package web

import (
	"bytes"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"net/http"
	"slices"
	"strconv"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/httpguard"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/review"
)

//go:embed page
var files embed.FS

const (
	// maxBody is far above the size of any decision.
	maxBody = 64 << 10
	// policy lets the page load only its own files, and lets no text become markup or code.
	policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
		"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"
)

// Handler serves the page at "/?token=" followed by the token. Only the scripts and
// styles, which hold no data, are served without it.
func Handler(session *review.Session, token string) http.Handler {
	a := api{session}
	private := http.NewServeMux()
	private.HandleFunc("GET /{$}", func(w http.ResponseWriter, r *http.Request) { http.ServeFileFS(w, r, files, "page/index.html") })
	private.Handle("GET /api/state", answer(a.state))
	private.Handle("GET /api/rows", answer(a.rows))
	private.Handle("GET /api/detail", answer(a.detail))
	private.Handle("GET /api/partners", answer(a.partners))
	private.Handle("GET /api/formats", answer(func(*http.Request) ([]format, error) { return formats(), nil }))
	private.HandleFunc("GET /api/export", a.export)
	private.Handle("POST /api/decide", answer(a.decide))
	private.Handle("POST /api/confirm-all", answer(a.confirmAll))
	private.Handle("POST /api/undo", answer(a.undo))

	all := http.NewServeMux()
	all.Handle("/", httpguard.Token(private, token))
	all.Handle("GET /page/{file}", http.FileServerFS(files))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		w.Header().Set("Referrer-Policy", "same-origin")
		w.Header().Set("Cache-Control", "no-store")
		r.Body = http.MaxBytesReader(w, r.Body, maxBody)
		all.ServeHTTP(w, r)
	})
}

// answer sends what a function returns: JSON, or its error as plain text.
func answer[T any](f func(*http.Request) (T, error)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		value, err := f(r)
		if err != nil {
			fail(w, r, err)
			return
		}
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(value) // fails only if the client has gone
	}
}

func fail(w http.ResponseWriter, r *http.Request, err error) {
	switch {
	case r.Context().Err() != nil:
		http.Error(w, "the server has stopped", http.StatusServiceUnavailable)
	case errors.Is(err, review.ErrStale):
		http.Error(w, err.Error(), http.StatusConflict)
	case errors.Is(err, review.ErrInvalid):
		http.Error(w, err.Error(), http.StatusBadRequest)
	default:
		http.Error(w, err.Error(), http.StatusInternalServerError)
	}
}

type api struct{ session *review.Session }

// number returns a query parameter, or -1, which is no entity and no revision.
func number(r *http.Request, name string) int {
	n, err := strconv.Atoi(r.FormValue(name))
	if err != nil || n < 0 || n > math.MaxInt32 {
		return -1
	}
	return n
}

func pair(r *http.Request) owl.Pair {
	return owl.Pair{owl.ID(number(r, "source")), owl.ID(number(r, "target"))}
}

func decode(r *http.Request, into any) error {
	decoder := json.NewDecoder(r.Body)
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(into); err != nil {
		return fmt.Errorf("%w: %w", review.ErrInvalid, err)
	}
	return nil
}

func (a api) state(r *http.Request) (review.State, error) {
	return a.session.State(r.Context(), number(r, "after"))
}

func (a api) rows(r *http.Request) (review.Listing, error) {
	least, _ := strconv.ParseFloat(r.FormValue("least"), 64) // 0 if absent
	filter := review.Filter{Status: review.Status(r.FormValue("status")), Kind: r.FormValue("kind"), Text: r.FormValue("text"), Least: least}
	return a.session.Rows(filter, number(r, "limit")), nil
}

func (a api) detail(r *http.Request) (review.Detail, error) { return a.session.Detail(pair(r)) }

func (a api) partners(r *http.Request) (review.Listing, error) {
	return a.session.Partners(pair(r), r.FormValue("text"))
}

func (a api) decide(r *http.Request) (review.Receipt, error) {
	var request struct {
		review.Decision
		// Pair is a slice here, since a missing end of an array would be read as entity 0.
		Pair []owl.ID `json:"pair"`
	}
	if err := decode(r, &request); err != nil {
		return review.Receipt{}, err
	}
	if len(request.Pair) != len(request.Decision.Pair) {
		return review.Receipt{}, fmt.Errorf("%w: a pair has two ends", review.ErrInvalid)
	}
	request.Decision.Pair = owl.Pair(request.Pair)
	return a.session.Decide(r.Context(), request.Decision)
}

func (a api) confirmAll(r *http.Request) (review.Receipt, error) {
	var request struct {
		Filter review.Filter
		Count  int
	}
	if err := decode(r, &request); err != nil {
		return review.Receipt{}, err
	}
	return a.session.ConfirmAll(r.Context(), request.Filter, request.Count)
}

func (a api) undo(r *http.Request) (review.Receipt, error) {
	var request struct{ ID string }
	if err := decode(r, &request); err != nil {
		return review.Receipt{}, err
	}
	return a.session.Undo(r.Context(), request.ID)
}

type format struct {
	Name  alignment.Format `json:"name"`
	Title string           `json:"title"`
	File  string           `json:"file"`
}

func formats() []format {
	return []format{
		{alignment.FormatAlignment, "Alignment format", "alignment.rdf"},
		{alignment.FormatSSSOM, "SSSOM, with the rejected pairs", "alignment.sssom.tsv"},
		{alignment.FormatBridge, "Bridge ontology in RDF/XML", "bridge.owl"},
		{alignment.FormatBridgeTurtle, "Bridge ontology in Turtle", "bridge.ttl"},
		{alignment.FormatSameAs, "Links between individuals", "sameas.nt"},
		{alignment.FormatJSON, "JSON, with the evidence", "alignment.json"},
		{alignment.FormatHTML, "Report for a browser", "alignment.html"},
		{alignment.FormatTable, "Plain table", "alignment.txt"},
	}
}

func (a api) export(w http.ResponseWriter, r *http.Request) {
	known := formats()
	i := slices.IndexFunc(known, func(f format) bool { return string(f.Name) == r.FormValue("format") })
	if i < 0 {
		fail(w, r, fmt.Errorf("%w: there is no such format", review.ErrInvalid))
		return
	}
	var file bytes.Buffer
	result, err := a.session.Alignment(r.Context())
	if err == nil {
		err = alignment.Write(&file, result, known[i].Name)
	}
	if err != nil {
		fail(w, r, err)
		return
	}
	w.Header().Set("Content-Type", "application/octet-stream")
	w.Header().Set("Content-Disposition", `attachment; filename="`+known[i].File+`"`)
	_, _ = file.WriteTo(w) // fails only if the client has gone
}
