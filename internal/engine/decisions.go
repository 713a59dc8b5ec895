package engine

import (
	"fmt"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/owl"
)

// maxNamed is how many decisions of a kind a warning names one by one.
const maxNamed = 20

// applyDecisions gives the loop a person's decisions, and warns of those that no
// longer fit the ontologies.
func (r *run) applyDecisions() {
	if r.Decisions == nil {
		return
	}
	var unused []alignment.Correspondence
	apply := func(rows []alignment.Correspondence, do func(owl.Bridge)) {
		for _, c := range rows {
			b, ok := Resolve(r.input(owl.Left), r.input(owl.Right), c)
			switch {
			case !ok:
				unused = append(unused, c)
			case c.Relation == alignment.Incompatible:
				r.loop.Reject(r.turnPair(b.Pair))
			case c.Relation != alignment.Unknown:
				do(r.turn(b))
			}
		}
	}
	apply(r.Decisions.Rejected, func(b owl.Bridge) { r.loop.Reject(b.Pair) })
	apply(r.Decisions.Correspondences, r.loop.Confirm)
	for _, c := range unused[:min(len(unused), maxNamed)] {
		r.Warn(fmt.Sprintf("the decision on %s and %s is kept but not applied: %s", c.Source.IRI, c.Target.IRI, r.whyUnused(c)))
	}
	if len(unused) > 0 {
		r.notes = append(r.notes, count(len(unused), "decision")+" did not fit these ontologies and had no effect")
	}
}

func (r *run) whyUnused(c alignment.Correspondence) string {
	inSource, inTarget := r.input(owl.Left).Lookup(c.Source.IRI) != nil, r.input(owl.Right).Lookup(c.Target.IRI) != nil
	switch {
	case inSource && inTarget:
		return "they are different kinds of entity"
	case inSource:
		return "the second is not in the target"
	case inTarget:
		return "the first is not in the source"
	}
	return "neither is in its ontology"
}

// Resolve finds the entities of a correspondence, whichever way round it names
// them. It reports false if one is gone or their kinds cannot correspond.
func Resolve(source, target *owl.Ontology, c alignment.Correspondence) (owl.Bridge, bool) {
	relation := owl.Equivalent
	switch c.Relation {
	case alignment.Narrower:
		relation = owl.Narrower
	case alignment.Broader:
		relation = owl.Broader
	default:
	}
	if p, ok := sameKind(source, target, source.Lookup(c.Source.IRI), target.Lookup(c.Target.IRI)); ok {
		return owl.Bridge{Pair: p, Relation: relation}, true
	}
	p, ok := sameKind(source, target, source.Lookup(c.Target.IRI), target.Lookup(c.Source.IRI))
	return owl.Bridge{Pair: p, Relation: relation.Mirror()}, ok
}

// sameKind returns the first pair of one kind, or else of two properties.
func sameKind(source, target *owl.Ontology, lefts, rights []owl.ID) (p owl.Pair, ok bool) {
	for _, left := range lefts {
		for _, right := range rights {
			a, b := source.Kind(left), target.Kind(right)
			if a == b {
				return owl.Pair{left, right}, true
			}
			if a.IsProperty() && b.IsProperty() {
				p, ok = owl.Pair{left, right}, true
			}
		}
	}
	return p, ok
}
