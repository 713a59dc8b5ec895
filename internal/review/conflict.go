package review

import (
	"context"
	"fmt"
	"slices"

	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/engine"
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

func (v *view) describe(clash *engine.Clash, about owl.Pair) *Conflict {
	c := &Conflict{Summary: clash.Summary, Axioms: clash.Axioms}
	for _, b := range clash.Bridges {
		if b.Pair != about {
			c.Rows = append(c.Rows, v.row(v.suggestionFor(b.Pair)))
		}
	}
	return c
}

// holder keeps a changing set of bridges in the reasoner's guard.
type holder struct {
	guard reasoning.Guard
	// held has the bridges that the guard took, each with the last pass of follow that wanted it.
	held map[owl.Bridge]*int
	pass int
}

func newHolder(ctx context.Context, sides [2]*owl.Ontology) (*holder, error) {
	guard, err := sealed.Open(reasoner.Parts()).NewGuard(ctx, sides)
	return &holder{guard: guard, held: map[owl.Bridge]*int{}}, err
}

// follow makes the guard hold these bridges and no others, as far as it accepts them.
func (h *holder) follow(bridges []owl.Bridge) {
	h.pass++
	var missing, unwanted []owl.Bridge
	for _, b := range bridges {
		if pass := h.held[b]; pass != nil {
			*pass = h.pass
		} else {
			missing = append(missing, b)
		}
	}
	if len(bridges)-len(missing) != len(h.held) {
		for b, pass := range h.held {
			if *pass != h.pass {
				unwanted = append(unwanted, b)
			}
		}
	}
	for _, b := range unwanted {
		h.remove(b)
	}
	for _, b := range missing {
		h.add(b)
	}
}

// keepUp follows the confirmed pairs, in time that grows only with the changes unless some contradict each other.
func (h *holder) keepUp(changes []change, confirmed []owl.Bridge) {
	for _, c := range changes {
		if relation, was := relationOf(c.was.verdict); was {
			h.remove(owl.Bridge{Pair: c.pair, Relation: relation})
		}
	}
	for _, c := range changes {
		if relation, is := relationOf(c.now.verdict); is {
			h.add(owl.Bridge{Pair: c.pair, Relation: relation})
		}
	}
	if len(h.held) != len(confirmed) {
		h.follow(confirmed)
	}
}

// add returns the conflict that the reasoner's quick test finds, or else holds the bridge.
func (h *holder) add(b owl.Bridge) *reasoning.Conflict {
	if h.held[b] != nil {
		return nil
	}
	conflict := h.guard.Add(b)
	if conflict == nil {
		h.held[b] = new(h.pass)
	}
	return conflict
}

func (h *holder) remove(b owl.Bridge) {
	if h.held[b] != nil {
		h.guard.Remove(b)
		delete(h.held, b)
	}
}

// objection returns what earlier decisions, apart from those on some pairs, have against a
// verdict, or nil. It uses the reasoner's quick test; what only the deep one finds shows in
// the next round.
func (v *view) objection(referee *holder, p owl.Pair, verdict decisions.Verdict, except []owl.Pair) *engine.Clash {
	relation, confirms := relationOf(verdict)
	if !confirms && verdict != decisions.NoMatch {
		return nil
	}
	b, except := owl.Bridge{Pair: p, Relation: relation}, append(slices.Clone(except), p)
	var near []owl.Bridge
	for _, other := range v.latest.confirmed {
		if (other.Pair[owl.Left] == p[owl.Left] || other.Pair[owl.Right] == p[owl.Right]) && !slices.Contains(except, other.Pair) {
			near = append(near, other)
		}
	}
	if !confirms {
		s, e := firstEnd(p)
		if i := slices.IndexFunc(near, func(b owl.Bridge) bool { return b.Relation == owl.Equivalent }); i >= 0 {
			return &engine.Clash{Bridges: near[i : i+1], Summary: v.catalogues[s].Name(e) + " has a confirmed partner"}
		}
		return nil
	}
	if clash := v.noMatchClash(b, except); clash != nil {
		return clash
	}
	for _, other := range except {
		relation, _ := relationOf(v.latest.of(other))
		if aside := (owl.Bridge{Pair: other, Relation: relation}); referee.held[aside] != nil {
			referee.remove(aside)
			defer referee.add(aside)
		}
	}
	if conflict := referee.add(b); conflict != nil {
		return engine.ClashOf(conflict)
	}
	referee.remove(b)
	return v.rivalry(b, near)
}

// noMatchClash objects to an equivalent for an entity that is said to have no match.
func (v *view) noMatchClash(b owl.Bridge, except []owl.Pair) *engine.Clash {
	for s := range owl.Side(2) {
		if end := alone(s, b.Pair[s]); b.Relation == owl.Equivalent && v.latest.of(end) == decisions.NoMatch && !slices.Contains(except, end) {
			return &engine.Clash{Bridges: []owl.Bridge{{Pair: end}}, Summary: v.catalogues[s].Name(b.Pair[s]) + " is said to have no match"}
		}
	}
	return nil
}

// rivalry objects to a second equivalent for an entity.
func (r *round) rivalry(b owl.Bridge, others []owl.Bridge) *engine.Clash {
	for _, other := range others {
		if s, are := r.areRivals(b, other); are {
			there := r.catalogues[s.Other()]
			return &engine.Clash{Bridges: []owl.Bridge{other}, Summary: fmt.Sprintf(
				"%s has a partner already; keeping both says that %s and %s are the same",
				r.catalogues[s].Name(b.Pair[s]), there.Name(other.Pair[s.Other()]), there.Name(b.Pair[s.Other()]))}
		}
	}
	return nil
}

// areRivals reports whether two equivalences share an entity, and on which side. They are
// none where the engine matches both, as it does the duplicates of a record.
func (r *round) areRivals(a, b owl.Bridge) (shared owl.Side, are bool) {
	if a.Pair[owl.Left] != b.Pair[owl.Left] {
		shared = owl.Right
	}
	return shared, a.Pair[shared] == b.Pair[shared] && a.Pair != b.Pair && a.Relation == owl.Equivalent && b.Relation == owl.Equivalent &&
		(!r.matches.Has(a.Pair) || !r.matches.Has(b.Pair))
}
