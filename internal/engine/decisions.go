package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/plain"
)

// maxNamed is how many decisions of a kind a warning names one by one.
const maxNamed = 20

// decided is what the decisions say beyond what the loop is told, in the user's order.
type decided struct {
	// confirmed leads from a pair to the decision that confirmed it.
	confirmed map[owl.Pair]*alignment.Correspondence
	// denied holds the bridges that may not be reported. One entity is owl.None if the other
	// has no partner in that relation.
	denied map[owl.Bridge]bool
	// related holds the pairs that are related in another way, such as skos:closeMatch.
	related []related
}

type related struct {
	owl.Pair
	alignment.Correspondence
}

// applyDecisions gives the loop a person's decisions, and warns of those that no
// longer fit the ontologies.
func (r *run) applyDecisions() {
	if r.Decisions == nil {
		return
	}
	r.decided = decided{confirmed: map[owl.Pair]*alignment.Correspondence{}, denied: map[owl.Bridge]bool{}}
	var unused []alignment.Correspondence
	apply := func(rows []alignment.Correspondence, do func(*alignment.Correspondence, owl.Bridge)) {
		for i := range rows {
			if b, ok := Resolve(r.input(owl.Left), r.input(owl.Right), rows[i]); ok {
				do(&rows[i], b)
			} else {
				unused = append(unused, rows[i])
			}
		}
	}
	apply(r.Decisions.Rejected, r.reject)
	apply(r.Decisions.Correspondences, r.confirm)
	for _, c := range r.Decisions.NoMatch {
		if !r.bar(c) {
			unused = append(unused, c)
		}
	}
	for _, c := range unused[:min(len(unused), maxNamed)] {
		r.Warn(fmt.Sprintf("the decision on %s is kept but not applied: %s",
			strings.TrimPrefix(strings.TrimSuffix(c.Source.IRI+" and "+c.Target.IRI, " and "), " and "), r.whyUnused(c)))
	}
	if len(unused) > 0 {
		r.notes = append(r.notes, plain.Count(len(unused), "decision")+" did not fit these ontologies and had no effect")
	}
	byMatcher := 0
	for _, c := range r.decided.confirmed {
		if fromMatcher(c) {
			byMatcher++
		}
	}
	if byMatcher > 0 {
		r.notes = append(r.notes, plain.Count(byMatcher, "decision")+" came from a matcher, not from a person, and applied all the same")
	}
}

// rejectedPairs returns the pairs, in the engine's order, that the decisions reject in every relation.
func (r *run) rejectedPairs() map[owl.Pair]bool {
	if r.Decisions == nil {
		return nil
	}
	pairs := map[owl.Pair]bool{}
	for _, c := range r.Decisions.Rejected {
		if b, ok := Resolve(r.input(owl.Left), r.input(owl.Right), c); ok && c.Predicate == "" {
			pairs[r.turnPair(b.Pair)] = true
		}
	}
	return pairs
}

func fromMatcher(c *alignment.Correspondence) bool {
	return !c.Confirmed && c.Provenance != nil && c.Provenance.Justification != ""
}

func (r *run) reject(c *alignment.Correspondence, b owl.Bridge) {
	switch {
	case c.Predicate == "":
		r.loop.Reject(r.turnPair(b.Pair))
	case c.Relation == alignment.Narrower, c.Relation == alignment.Broader:
		r.decided.denied[b] = true
	}
}

func (r *run) confirm(c *alignment.Correspondence, b owl.Bridge) {
	switch {
	case c.Relation == alignment.Incompatible:
		r.loop.Reject(r.turnPair(b.Pair))
	case c.Relation != alignment.Unknown:
		if r.loop.Confirm(r.turn(b)); r.decided.confirmed[b.Pair] == nil {
			r.decided.confirmed[b.Pair] = c
		}
	case c.Predicate != "":
		r.loop.Reject(r.turnPair(b.Pair))
		r.decided.related = append(r.decided.related, related{b.Pair, *c})
	}
}

// bar keeps the entity of a NoTermFound decision unmatched, and reports whether an input has it.
// If the decision names a subsumption, only that is ruled out.
func (r *run) bar(c alignment.Correspondence) bool {
	side := owl.Left
	if c.Source.IRI == "" {
		c, side = c.Mirror(), owl.Right
	}
	if lookup(r.input(side), c.Source.IRI) == nil {
		side = side.Other()
	}
	relations := []owl.Relation{relationOf(c.Relation)}
	if side == owl.Right {
		relations[0] = relations[0].Mirror()
	}
	entities := lookup(r.input(side), c.Source.IRI)
	for _, e := range entities {
		if relations[0] == owl.Equivalent {
			relations = []owl.Relation{owl.Equivalent, owl.Narrower, owl.Broader}
			r.loop.Bar(r.turnSide(side), e)
		}
		for _, relation := range relations {
			r.decided.denied[owl.Bridge{Pair: owl.PairOf(side, e, owl.None), Relation: relation}] = true
		}
	}
	return entities != nil
}

// denies reports whether the decisions keep a bridge, in the user's order, out of the alignment.
func (d *decided) denies(b owl.Bridge) bool {
	return len(d.denied) > 0 && d.confirmed[b.Pair] == nil && (d.denied[b] ||
		d.denied[owl.Bridge{Pair: owl.Pair{b.Pair[owl.Left], owl.None}, Relation: b.Relation}] ||
		d.denied[owl.Bridge{Pair: owl.Pair{owl.None, b.Pair[owl.Right]}, Relation: b.Relation}])
}

// keepDecisions puts into the alignment what the decisions hold beside confirmed pairs, so that
// a file written from it loses none of a person's work.
func (r *run) keepDecisions(a *alignment.Alignment) {
	if r.Decisions == nil {
		return
	}
	source, target := r.input(owl.Left), r.input(owl.Right)
	for _, x := range r.decided.related {
		if c := x.Correspondence; r.reports(owl.Bridge{Pair: x.Pair}) || r.decided.denies(owl.Bridge{Pair: x.Pair}) {
			c.Source, c.Target = Describe(source, x.Pair[owl.Left]), Describe(target, x.Pair[owl.Right])
			a.Correspondences = append(a.Correspondences, c)
		}
	}
	if len(r.decided.related) > 0 {
		slices.SortStableFunc(a.Correspondences, compareIRIs)
	}
	var also []alignment.Correspondence
	for _, c := range r.Decisions.Correspondences {
		if b, ok := Resolve(source, target, c); !ok || r.reports(b) || r.decided.denies(b) {
			also = append(also, c)
		}
	}
	a.Rejected, a.NoMatch = r.Decisions.Rejected, r.Decisions.NoMatch
	a.Inherit(r.Decisions, also...)
}

func (r *run) whyUnused(c alignment.Correspondence) string {
	inSource, inTarget := lookup(r.input(owl.Left), c.Source.IRI) != nil, lookup(r.input(owl.Right), c.Target.IRI) != nil
	switch {
	case c.Source.IRI == "" || c.Target.IRI == "":
		return "it is in neither ontology"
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
	relation := relationOf(c.Relation)
	if p, ok := sameKind(source, target, lookup(source, c.Source.IRI), lookup(target, c.Target.IRI)); ok {
		return owl.Bridge{Pair: p, Relation: relation}, true
	}
	p, ok := sameKind(source, target, lookup(source, c.Target.IRI), lookup(target, c.Source.IRI))
	return owl.Bridge{Pair: p, Relation: relation.Mirror()}, ok
}

func relationOf(r alignment.Relation) owl.Relation {
	switch r {
	case alignment.Narrower:
		return owl.Narrower
	case alignment.Broader:
		return owl.Broader
	default:
		return owl.Equivalent
	}
}

// lookup also finds the entity of a schema by an IRI that names the file's folder.
func lookup(o *owl.Ontology, iri string) []owl.ID {
	found := o.Lookup(iri)
	if found == nil && strings.HasPrefix(iri, "file:") {
		if own, ok := o.Graph().Expand(iri); ok {
			return o.Lookup(own)
		}
	}
	return found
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
