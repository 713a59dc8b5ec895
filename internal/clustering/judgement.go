package clustering

import (
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoning"
)

// Fate is what became of a pair.
type Fate string

// The fates.
const (
	Accepted       Fate = "accepted"
	Confirmed      Fate = "confirmed"
	Rejected       Fate = "rejected"
	Shared         Fate = "shared"
	BelowThreshold Fate = "below threshold"
	Lost           Fate = "lost to a rival"
	Tied           Fate = "tied with a rival"
	Vetoed         Fate = "vetoed"
	Ineligible     Fate = "ineligible"
	NotProposed    Fate = "not proposed"
)

// Judgement is the loop's last word on a pair.
type Judgement struct {
	owl.Bridge
	Score float64
	Fate  Fate
	// Blocked says that another pair has taken an entity which this one needs.
	Blocked bool
	// Order is an accepted pair's place among the merges.
	Order int
	// Rivals holds the pairs that it lost to or tied with.
	Rivals []owl.Pair
	// Conflict is why it was vetoed.
	Conflict *reasoning.Conflict
}

// Tally sums up the candidates.
type Tally struct {
	// Fates counts those that were accepted, confirmed, rejected, vetoed or tied.
	Fates map[Fate]int
	// Best is the highest score of any.
	Best float64
}
