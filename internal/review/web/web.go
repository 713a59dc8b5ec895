// Package web serves a review session: one embedded page, and the JSON interface
// behind it. The page fetches nothing from anywhere else.
package web

import (
	"embed"
	"encoding/json"
	"errors"
	"net/http"

	"github.com/iliads/iliads/internal/httpguard"
	"github.com/iliads/iliads/internal/review"
)

//go:embed page
var files embed.FS

const (
	// maxBody is far above the size of any decision. A preview may name a million pairs.
	maxBody        = 64 << 10
	maxPreviewBody = 24 << 20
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
	private.Handle("GET /api/pairs", answer(a.pairs))
	private.Handle("GET /api/impact", answer(a.impact))
	private.Handle("GET /api/branches", answer(a.branches))
	private.Handle("GET /api/history", answer(a.history))
	private.Handle("GET /api/author", answer(a.author))
	private.Handle("GET /api/formats", answer(func(*http.Request) ([]format, error) { return formats(), nil }))
	private.HandleFunc("GET /api/export", a.export)
	private.Handle("POST /api/decide", answer(a.decide))
	private.Handle("POST /api/confirm-all", answer(a.confirmAll))
	private.Handle("POST /api/undo", answer(a.undo))
	private.Handle("POST /api/preview", answer(a.preview))
	private.Handle("POST /api/apply", answer(a.apply))
	private.Handle("POST /api/claim", answer(a.claim))

	all := http.NewServeMux()
	all.Handle("/", httpguard.Token(private, token))
	all.Handle("GET /page/{file}", http.FileServerFS(files))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		w.Header().Set("Referrer-Policy", "same-origin")
		w.Header().Set("Cache-Control", "no-store")
		limit := int64(maxBody)
		if r.URL.Path == "/api/preview" {
			limit = maxPreviewBody
		}
		r.Body = http.MaxBytesReader(w, r.Body, limit)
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
