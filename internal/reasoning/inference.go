package reasoning

import "github.com/iliads/iliads/internal/owl"

// Policy says which of the applicable axioms a step prefers.
type Policy string

// The policies of the paper's section 6.1.
const (
	Random          Policy = "random"
	PropertiesFirst Policy = "properties-first"
	ClassesFirst    Policy = "classes-first"
	// FunctionalFirst prefers transitive, inverse and functional properties.
	FunctionalFirst Policy = "functional-first"
)

// Settings bounds and steers inference.
type Settings struct {
	Steps  int
	Policy Policy
	Seed   uint64
}

// Matches is the equivalences accepted so far.
type Matches interface {
	Partners(s owl.Side, e owl.ID) []owl.ID
}

// Inferrer is the bounded inference that adjusts scores. It is safe for concurrent use.
type Inferrer interface {
	// CanEquate reports whether a trial could find any individuals equal.
	CanEquate() bool
	// Try assumes the candidate beside the matches and takes at most N steps.
	Try(candidate owl.Bridge, m Matches) Inference
}

// Inference is what followed from a candidate.
type Inference struct {
	// Equal holds the pairs of individuals, one from each side, that became equal.
	Equal []owl.Pair
	// Clash describes the contradiction that was reached, or is empty.
	Clash string
	// Steps describes the axioms that were applied, in order.
	Steps func() []string
}
