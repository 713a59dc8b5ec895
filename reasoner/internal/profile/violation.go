package profile

import (
	"strings"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/reasoner/internal/prose"
)

// Violation is a set of axioms and bridges that breaks a global restriction of OWL 2 DL.
type Violation struct {
	sides      [2]*owl.Ontology
	topic      prose.Entity
	circular   bool
	statements []prose.Statement
}

// Bridges returns the bridges among the statements.
func (v *Violation) Bridges() (bridges []owl.Bridge) {
	for _, s := range v.statements {
		if s.Bridge != nil {
			bridges = append(bridges, *s.Bridge)
		}
	}
	return bridges
}

// Summary says in a clause what goes wrong, and with which bridges.
func (v *Violation) Summary() string {
	w := prose.NewWriter(v.sides, v.sides)
	var pairs []string
	for _, b := range v.Bridges() {
		pairs = append(pairs, w.Pair(b))
	}
	why := " must be a simple property, but would be transitive or implied by a chain"
	if v.circular {
		why = " would lie below a property of a chain that implies it"
	}
	return "the union is outside OWL 2 DL if " + strings.Join(pairs, " and ") + ": " + w.Name(v.topic) + why
}

// Classes returns nothing, since no class need be unsatisfiable.
func (*Violation) Classes() []string { return nil }

// Axioms returns a sentence for each statement.
func (v *Violation) Axioms() []string {
	return prose.NewWriter(v.sides, v.sides).Argument(v.topic, v.statements)
}

// Stated returns the inputs' own axioms among the statements, by side.
func (v *Violation) Stated() (axioms [2][]owl.Axiom) {
	for _, s := range v.statements {
		if s.Bridge == nil {
			axioms[s.Side] = append(axioms[s.Side], s.Axiom)
		}
	}
	return axioms
}
