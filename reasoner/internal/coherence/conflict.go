package coherence

import (
	"fmt"
	"strings"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/plain"
	"github.com/iliads/iliads/reasoner/internal/logic"
	"github.com/iliads/iliads/reasoner/internal/prose"
)

// maxNamedBridges is how many bridges a summary spells out.
const maxNamedBridges = 4

// Conflict is a contradiction, or a class that can have no members, with a small set
// of axioms that cause it. Once its guard is at rest it is safe for concurrent use.
type Conflict struct {
	// Bridges holds the bridges among those axioms. They cannot all stand.
	Bridges []owl.Bridge

	finding
	sides  [2]*owl.Ontology
	theory *logic.Theory
}

// Inconsistent reports whether the conflict leaves no model at all.
func (c *Conflict) Inconsistent() bool { return c.theory.Kind(c.subject) != logic.Class }

// Classes returns the IRI of the class that is unsatisfiable, then those of subclasses
// that fall with it. It is empty for a contradiction.
func (c *Conflict) Classes() []string {
	if c.Inconsistent() {
		return nil
	}
	iris := make([]string, 0, 1+len(c.below))
	for _, class := range append([]logic.Concept{c.subject}, c.below...) {
		s, e := c.theory.Entity(class)
		iris = append(iris, c.theory.Views()[s].IRI(e))
	}
	return iris
}

// Summary says in a clause what goes wrong, and with which bridges.
func (c *Conflict) Summary() string {
	w := prose.NewWriter(c.sides, c.theory.Views())
	var summary string
	switch topic, ok := c.topic(); {
	case !ok:
		summary = "the axioms contradict each other"
	case c.Inconsistent():
		summary = "what is stated of " + w.Name(topic) + " is contradictory"
	case len(c.below) == 0:
		summary = w.Name(topic) + " can have no members"
	default:
		summary = w.Name(topic) + " and " + plain.Count(len(c.below), "subclass") + " can have no members"
	}
	var named []string
	for _, b := range c.Bridges[:min(len(c.Bridges), maxNamedBridges)] {
		named = append(named, w.Pair(b))
	}
	if more := len(c.Bridges) - len(named); more > 0 {
		named = append(named, fmt.Sprintf("%d more pairs", more))
	}
	if len(named) > 0 {
		summary += " if " + strings.Join(named, " and ")
	}
	return summary
}

// topic returns the class that failed, or an individual at the heart of a contradiction.
func (c *Conflict) topic() (prose.Entity, bool) {
	subject := c.subject
	if c.Inconsistent() {
		subject = logic.Thing
		for _, id := range c.cause {
			if a, ok := c.theory.Assertion(id); ok {
				subject = a.Subject
				break
			}
		}
	}
	s, e := c.theory.Entity(subject)
	return prose.Entity{Side: s, ID: e}, subject != logic.Thing
}

// Axioms returns the cause, a sentence for each axiom, in an order fit for reading.
func (c *Conflict) Axioms() []string {
	statements := make([]prose.Statement, len(c.cause))
	for i, a := range c.cause {
		if b, ok := c.theory.Bridge(a); ok {
			statements[i].Bridge = &b
		} else {
			statements[i].Side, statements[i].Axiom = c.theory.Source(a)
		}
	}
	topic, _ := c.topic()
	return prose.NewWriter(c.sides, c.theory.Views()).Argument(topic, statements)
}

// Stated returns the inputs' own axioms of the cause, by side. It leaves out those that only
// the logical view of an input can express.
func (c *Conflict) Stated() (axioms [2][]owl.Axiom) {
	for _, id := range c.cause {
		if _, isBridge := c.theory.Bridge(id); isBridge {
			continue
		}
		s, a := c.theory.Source(id)
		if a, ok := c.sides[s].CounterpartOfAxiom(c.theory.Views()[s], a); ok {
			axioms[s] = append(axioms[s], a)
		}
	}
	return axioms
}

// origin names the inputs whose axioms cause a conflict that has no bridge.
func (c *Conflict) origin() string {
	first, _ := c.theory.Source(c.cause[0])
	if last, _ := c.theory.Source(c.cause[len(c.cause)-1]); last != first {
		return "the union of the inputs"
	}
	return c.sides[first].Location()
}
