// Package coherence is the guard's interface to the loop. It does not reason yet, and says so.
package coherence

import (
	"context"

	"github.com/iliads/iliads/internal/owl"
)

// Guard keeps the accepted bridges coherent.
type Guard struct{}

// Conflict is a set of bridges that cannot stand together.
type Conflict struct{ Bridges []owl.Bridge }

// New returns a guard for two ontologies.
func New(context.Context, [2]*owl.Ontology) (*Guard, error) { return &Guard{}, nil }

func (*Guard) Add(owl.Bridge) *Conflict                   { return nil }
func (*Guard) Remove(owl.Bridge)                          {}
func (*Guard) Verify(context.Context) ([]Conflict, error) { return nil, nil }
func (*Guard) Notes() []string                            { return []string{"coherence was not checked"} }
func (*Conflict) Summary() string                         { return "" }
func (*Conflict) Axioms() []string                        { return nil }

// GiveUp chooses the bridges to remove.
func GiveUp([]Conflict, func(owl.Bridge) float64) []owl.Bridge { return nil }
