// Package clustering is the contract between the ILIADS loop and those who run it.
package clustering

import (
	"context"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoning"
)

// Loop is one clustering. Decisions come before Run, and offers after it. Once it has
// run, its queries are safe for concurrent use.
type Loop interface {
	// Reject bars a pair, and Confirm accepts a bridge on a person's word.
	Reject(p owl.Pair)
	Confirm(b owl.Bridge)
	// Bar keeps an entity out of every pair that is not confirmed.
	Bar(s owl.Side, e owl.ID)
	// Run clusters until nothing more changes. If the context ends first it returns
	// that error, and what is merged then is still coherent.
	Run(ctx context.Context) error
	// Weakened offers the harmless direction of each equivalence that the reasoner vetoed.
	Weakened(ctx context.Context) []evidence.Offer
	// Add accepts the offers that reach the threshold and cause no conflict.
	Add(ctx context.Context, offers []evidence.Offer) error

	Matches() *evidence.Matches
	// Accepted returns the accepted pairs in the order of their merges; EachAccepted does not sort.
	Accepted() []Judgement
	EachAccepted(yield func(Judgement) bool)
	// Merges returns the highest Order that a pair may have.
	Merges() int
	Rejects(p owl.Pair) bool
	// Candidates returns the pairs that were considered for an entity, best first.
	Candidates(s owl.Side, e owl.ID) []Judgement
	// Judge and Evidence answer for any pair, considered or not.
	Judge(p owl.Pair) Judgement
	Evidence(p owl.Pair) []evidence.Evidence
	// Contradictions returns the conflicts among the confirmed pairs alone.
	Contradictions() []*reasoning.Conflict
	Tally() Tally
}
