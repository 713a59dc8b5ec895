// Package reasoning is the contract between the reasoner and those who call it.
package reasoning

import (
	"context"

	"github.com/iliads/iliads/internal/owl"
)

// Guard keeps a growing set of bridges coherent.
type Guard interface {
	// Add takes a bridge, or returns the conflict that a quick test finds with it.
	Add(b owl.Bridge) *Conflict
	Remove(b owl.Bridge)
	// Verify is the deep check of all that was added.
	Verify(ctx context.Context) ([]Conflict, error)
	// GiveUp chooses bridges whose removal ends all the conflicts and loses little weight.
	GiveUp(conflicts []Conflict, weight func(owl.Bridge) float64) []owl.Bridge
	// Notes says what a user should know, a sentence each.
	Notes() []string
}

// Conflict is a contradiction, or a class that can have no members.
type Conflict struct {
	// Bridges holds the bridges among the axioms that cause it. They cannot all stand.
	Bridges []owl.Bridge
	Cause
}

// Cause puts a conflict in words.
type Cause interface {
	// Summary says in a clause what goes wrong, and with which bridges.
	Summary() string
	// Classes returns the IRI of the class that is unsatisfiable, then those of subclasses
	// that fall with it. It is empty for a contradiction.
	Classes() []string
	// Axioms returns a sentence for each axiom, in an order fit for reading.
	Axioms() []string
	// Stated returns the inputs' own axioms among those, by side.
	Stated() [2][]owl.Axiom
}

// Report is the result of a check.
type Report struct {
	// Consistent is nil if that was not decided.
	Consistent *bool
	// Conflicts starts with those that need no bridge.
	Conflicts []Conflict
	// Undecided says, a sentence each, why there may be more.
	Undecided []string
}
