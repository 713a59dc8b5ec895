// Package reasoning is the contract between the reasoner and those who call it.
package reasoning

import (
	"context"
	"fmt"

	"github.com/iliads/iliads/internal/owl"
)

// Guard keeps a growing set of bridges coherent.
type Guard interface {
	// Add takes a bridge, or returns the conflict that a quick test finds with it.
	Add(b owl.Bridge) *Conflict
	Remove(b owl.Bridge)
	// Fix says that the bridges in force will not be given up for later ones.
	Fix()
	// Verify is the deep check of all that was added.
	Verify(ctx context.Context) ([]Conflict, error)
	// GiveUp chooses bridges whose removal ends all the conflicts and loses the least weight.
	GiveUp(conflicts []Conflict, weight func(owl.Bridge) float64) []owl.Bridge
	// Weaken returns the direction of an equivalence that plays no part in its conflict, if just
	// one of the two does not.
	Weaken(ctx context.Context, b owl.Bridge, c *Conflict) (owl.Bridge, bool)
	// Notes says what a user should know, a sentence each.
	Notes() []string
}

// Conflict is a contradiction, or a class that can have no members. From [Guard.Add] it may
// also be a breach of the restrictions that OWL 2 DL puts on properties.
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
	// Warnings says, a sentence each, which bridges take the union outside OWL 2 DL.
	Warnings []string
}

// Prover answers questions about the classes of one ontology. It is not safe for concurrent use.
type Prover interface {
	// Subsumed asks whether every member of a class is in another, where owl.None stands for
	// owl:Nothing. The answer is nil if it was not decided. If it is yes, the axioms say why.
	Subsumed(ctx context.Context, sub, super owl.ID) (holds *bool, axioms []string, err error)
}

// AuxiliaryIRI names the class that stands for the nth class expression of an alignment, counted
// from 0 on each side. Such a class may be empty without that being a conflict.
func AuxiliaryIRI(s owl.Side, n int) string { return fmt.Sprintf("urn:iliads:expression:%d:%d", s, n) }

// AuxiliaryClasses returns those classes of an ontology, which may be nil.
func AuxiliaryClasses(s owl.Side, o *owl.Ontology) (classes []owl.ID) {
	for o != nil {
		c := o.Entity(o.Graph().Lookup(AuxiliaryIRI(s, len(classes))), owl.Class)
		if c == owl.None {
			break
		}
		classes = append(classes, c)
	}
	return classes
}
