package review

import (
	"context"
	"fmt"
	"slices"

	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoning"
	"github.com/iliads/iliads/internal/sealed"
	"github.com/iliads/iliads/reasoner"
)

// Conflict is why a pair cannot hold together with others.
type Conflict struct {
	Summary string   `json:"summary"`
	Axioms  []string `json:"axioms"`
	// Rows holds the other pairs. Giving up any one of them ends this conflict.
	Rows []Row `json:"rows"`
}

func (v *view) describe(o *engine.Contradiction, about owl.Pair) *Conflict {
	c := &Conflict{Summary: o.Summary, Axioms: o.Axioms}
	for _, b := range o.Bridges {
		if b.Pair != about {
			c.Rows = append(c.Rows, v.row(v.suggestionFor(b.Pair)))
		}
	}
	return c
}

// referee checks a new confirmation against the earlier ones alone, with the
// reasoner's quick test. What only the deep test finds shows in the next round.
type referee struct {
	sides [2]*owl.Ontology
	guard reasoning.Guard
	// standing holds the confirmations; held, those of them that the guard took.
	standing []owl.Bridge
	held     map[owl.Bridge]bool
}

func newReferee(ctx context.Context, sides [2]*owl.Ontology) (*referee, error) {
	guard, err := sealed.Open(reasoner.Parts()).NewGuard(ctx, sides)
	return &referee{sides: sides, guard: guard, held: map[owl.Bridge]bool{}}, err
}

// follow makes the referee know the confirmed pairs, apart from some.
func (r *referee) follow(v *verdicts, except ...owl.Pair) {
	for _, b := range r.standing {
		if r.held[b] && (v.of[b.Pair] != verdictOf(b.Relation) || slices.Contains(except, b.Pair)) {
			r.guard.Remove(b)
			delete(r.held, b)
		}
	}
	r.standing = slices.DeleteFunc(slices.Clone(v.confirmed), func(b owl.Bridge) bool { return slices.Contains(except, b.Pair) })
	for _, b := range r.standing {
		if !r.held[b] && r.guard.Add(b) == nil {
			r.held[b] = true
		}
	}
}

// object returns what speaks against confirming a bridge, or nil. A second partner is
// no objection where the engine matches both, as it does the duplicates of a record.
func (r *referee) object(b owl.Bridge, matches *evidence.Matches) *engine.Contradiction {
	if conflict := r.guard.Add(b); conflict != nil {
		return &engine.Contradiction{Summary: conflict.Summary(), Axioms: conflict.Axioms(), Bridges: conflict.Bridges}
	}
	r.guard.Remove(b)
	if b.Relation != owl.Equivalent {
		return nil
	}
	for _, earlier := range r.standing {
		if earlier.Relation != owl.Equivalent || matches.Has(b.Pair) && matches.Has(earlier.Pair) {
			continue
		}
		for s, o := range r.sides {
			if e := b.Pair[s]; earlier.Pair[s] == e {
				other := r.sides[1-s]
				return &engine.Contradiction{Bridges: []owl.Bridge{earlier}, Summary: fmt.Sprintf(
					"%s has a partner already; keeping both says that %s and %s are the same",
					o.Label(e), other.Label(earlier.Pair[1-s]), other.Label(b.Pair[1-s]))}
			}
		}
	}
	return nil
}
