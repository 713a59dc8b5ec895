package evidence

import (
	"context"

	"github.com/iliads/iliads/internal/owl"
)

// Sources is the evidence of one run.
type Sources interface {
	Scorers() []Scorer
	// Subsumptions suggests those that the finished equivalences leave open.
	Subsumptions(ctx context.Context, m *Matches) []Offer
	// Entailed returns the subsumptions that follow from the accepted pairs.
	Entailed(ctx context.Context, m *Matches, accepted []Offer) []Offer
	// NameLikeness returns how alike the names of two classes or properties are, from 0 to 1.
	NameLikeness(p owl.Pair) float64
	// Difference returns the words in which the names of two classes or properties differ.
	Difference(p owl.Pair) Difference
	// Nearest returns the entities of the other side whose names are most like e's, best first.
	Nearest(s owl.Side, e owl.ID) []owl.ID
	// Alike searches again for classes and properties with alike names, among the wanted ones alone.
	Alike(ctx context.Context, wanted func(owl.Side, owl.ID) bool) ([]owl.Pair, error)
	// Observe returns the features of a pair on which the default weights are fitted, or nil.
	Observe(p owl.Pair, m *Matches) []float64
	// Notes says what a user should know, a sentence each.
	Notes() []string
}

// Difference holds, for each of two names that share a word, a hash of the words that the other
// lacks, or 0 if there are none. It means something only within one run.
type Difference [2]uint64

// Offer is a bridge that was worked out from the finished clusters.
type Offer struct {
	owl.Bridge
	Score    float64
	Evidence []Evidence
}

// Rule is a link rule.
type Rule interface {
	// String puts the rule in words, and Marshal in the text of its file.
	String() string
	Marshal() ([]byte, error)
}

// Neighbourhoods compares entities of any kind by what surrounds them.
type Neighbourhoods interface {
	// Similarity runs from 0 to 1.
	Similarity(p owl.Pair, m *Matches) float64
	// Candidates returns the likeliest partners of an entity, best first.
	Candidates(s owl.Side, e owl.ID, m *Matches) []Candidate
}

// Candidate is a pair with the similarity of its neighbourhoods.
type Candidate struct {
	Pair       owl.Pair
	Similarity float64
}
