package iliads

import (
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/engine"
)

// Coverage counts the entities of an input that could be reported, and those of them that have a
// partner or that the other input has too.
type Coverage struct {
	Matched, Total int
}

// Unmatched is an entity that could be reported and has no partner.
type Unmatched struct {
	Entity alignment.Entity
	// InTarget says which input has it.
	InTarget bool
	// Best is its pair with its best candidate, or nil if it had none.
	Best *alignment.Correspondence
	// Reason says why it has no partner.
	Reason string
}

func (r *Result) cover(outcome *engine.Outcome) {
	r.SourceCoverage, r.TargetCoverage = Coverage(outcome.Coverage[0]), Coverage(outcome.Coverage[1])
	for _, u := range outcome.Unmatched {
		r.Unmatched = append(r.Unmatched, Unmatched(u))
	}
}
