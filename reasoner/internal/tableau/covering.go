package tableau

import (
	"context"
	"slices"

	"github.com/iliads/iliads/reasoner/internal/logic"
)

// Models knows which neighbours have a model of their own. The saturation is one.
type Models interface {
	// Neighbour is asked about the neighbour for an ∃ or a ≥, given a sorted set of concepts.
	Neighbour(ctx context.Context, r logic.Restriction, given []logic.Concept) logic.Model
	// Revision changes whenever the models that hold individuals may have.
	Revision() int32
}

// covering keeps the tableau to the part of a model that needs a search.
type covering struct {
	models Models
	// covers remembers the answer for a demand on a node with a label of some hash.
	covers map[uint64]cover
	// borrowed says that a model with individuals was used, so no subtree stands on its own.
	borrowed bool
}

type cover struct {
	holds, individuals bool
	revision           int32
}

// Consult lets the tableau leave out the neighbours that have a model elsewhere, until it is
// called with nil. The models must be of the axioms that are in force.
func (t *Tableau) Consult(models Models) {
	t.covering = covering{models: models, covers: map[uint64]cover{}}
}

func (t *Tableau) revision() int32 {
	if t.models == nil {
		return 0
	}
	return t.models.Revision()
}

// covered reports whether a demand needs no node: its neighbour has a model that asks nothing of
// the parent that it lacks. Like blocking, that can change as the label grows. A model with
// individuals serves only while the graph has none that a nominal names.
func (t *Tableau) covered(id factID) bool {
	if t.models == nil {
		return false
	}
	f := t.facts[id]
	key := mix(t.nodes[f.node].hash + mix(2<<32|uint64(f.concept)))
	c, known := t.covers[key]
	if !known || c.holds && c.individuals && !t.anchored && c.revision != t.revision() {
		m := t.findModel(f.node, t.theory.Restriction(f.concept))
		t.steps += int64(m.Steps)
		lacks := func(c logic.Concept) bool { return !t.has(f.node, c) }
		c = cover{m.Exists && !slices.ContainsFunc(m.Demands, lacks), m.HasIndividuals, t.revision()}
		t.covers[key] = c
	}
	if !c.holds || c.individuals && t.anchored {
		return false
	}
	t.borrowed = t.borrowed || c.individuals
	return true
}

func (t *Tableau) findModel(x nodeID, demand logic.Restriction) (none logic.Model) {
	if t.theory.IsData(demand.Role) {
		return none
	}
	var given []logic.Concept
	for id, r := range t.restrictionsOf(x) {
		switch c := t.facts[id].concept; t.theory.Kind(c) {
		case logic.AtMost:
			if _, counted := t.theory.Below(demand.Role, r.Role); counted {
				return none
			}
		case logic.Only:
			if t.theory.Begins(demand.Role, r.Role) {
				for _, next := range t.theory.Across(c, demand.Role) {
					given = append(given, next.Concept)
				}
			}
		default:
		}
	}
	given = slices.DeleteFunc(given, func(c logic.Concept) bool { return !t.theory.Relevant(c) })
	slices.Sort(given)
	return t.models.Neighbour(t.ctx, demand, slices.Compact(given))
}
