package iliads

import (
	"context"
	"crypto/rand"
	"net/http"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/review"
	"github.com/iliads/iliads/internal/review/web"
)

// Review is a page on which a person confirms and rejects pairs. Each decision is on
// disk before the page says so, and improves the suggestions that remain. It is an
// [http.Handler]; the server that mounts it should check Host and Origin.
type Review struct {
	session *review.Session
	page    http.Handler
	token   string
}

// ReviewOptions steers [OpenReview].
type ReviewOptions struct {
	Options
	// Author is saved with each decision: an ORCID, another IRI or a name.
	Author string
	// Vet is an alignment to review in place of the engine's own, with the engine's doubts first.
	// VetName is what the page calls it.
	Vet     *alignment.Alignment
	VetName string
}

// NewReview aligns two ontologies under the decisions in an SSSOM file, which it
// creates if need be. The file takes the place of [Options.Decisions]. The context
// bounds this first alignment; later ones go on until [Review.Close].
func NewReview(ctx context.Context, source, target *Ontology, decisionsFile string, opts Options) (*Review, error) {
	return OpenReview(ctx, source, target, decisionsFile, ReviewOptions{Options: opts})
}

// OpenReview is [NewReview] with an author, or with an alignment to vet.
func OpenReview(ctx context.Context, source, target *Ontology, decisionsFile string, opts ReviewOptions) (*Review, error) {
	source, target, err := apart(source, target)
	if err != nil {
		return nil, err
	}
	resolved, err := opts.resolve(ctx)
	if err != nil {
		return nil, err
	}
	session, err := review.Open(ctx, [2]*owl.Ontology{source.model, target.model}, decisionsFile,
		review.Options{Engine: resolved, Author: opts.Author, Vet: opts.Vet, VetName: opts.VetName})
	if err != nil {
		return nil, err
	}
	token := rand.Text()
	return &Review{session, web.Handler(session, token), token}, nil
}

// Path returns the address of the page within the handler. It holds a secret token,
// without which nothing is shown or saved.
func (r *Review) Path() string { return "/?token=" + r.token }

func (r *Review) ServeHTTP(w http.ResponseWriter, request *http.Request) {
	r.page.ServeHTTP(w, request)
}

// Close stops realigning. No decision is left to save.
func (r *Review) Close() { r.session.Close() }
