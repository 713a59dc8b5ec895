package logic

import (
	"context"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

// occurring returns a test for the concepts that a node of a model can have, if the model
// starts from the assertions and some classes. It ignores which node has what, so it errs
// towards yes. Irrelevant concepts count too.
func (t *Theory) occurring(classes []Concept) func(Concept) bool {
	seen := make([]bool, t.Len())
	open := append([]Concept{Thing}, classes...)
	for _, o := range t.individuals {
		open = append(open, o)
		for f := range t.filedUnder(o) {
			if open = append(open, f.about); t.Kind(f.about) == Marker {
				open = append(open, Role(f.about).Inverse().Marker())
			}
		}
	}
	// A ∀ gives its filler only once its role occurs.
	waiting := map[Concept][]Concept{}
	for len(open) > 0 {
		c := open[len(open)-1]
		if open = open[:len(open)-1]; seen[c] {
			continue
		}
		seen[c], open = true, append(open, waiting[c]...)
		switch r := t.Restriction(c); t.Kind(c) {
		case And, Or:
			open = append(open, t.Operands(c)...)
		case AtLeast, Self:
			open = append(open, r.Filler, r.Role.Marker(), r.Role.Inverse().Marker())
		case Only:
			if seen[r.Role.Marker()] {
				open = append(open, r.Filler)
			}
			waiting[r.Role.Marker()] = append(waiting[r.Role.Marker()], r.Filler)
		default:
		}
		for rule := range t.Rules(c) {
			if t.Holds(rule.Axiom) && (rule.With == Top || seen[rule.With]) {
				open = append(open, rule.Then)
			}
		}
	}
	return func(c Concept) bool { return seen[c] }
}

// RulesMayApply reports whether the body of some SWRL rule could hold. A rule binds named
// individuals only, so it cannot unless all its classes and properties occur around those.
func (t *Theory) RulesMayApply() bool {
	var occurs func(Concept) bool
	for s, o := range t.sides {
		if o == nil || len(o.RuleBodies()) == 0 || len(t.individuals) == 0 {
			continue
		}
		if occurs == nil {
			var classes []Concept
			if len(t.nominals) > 0 { // a member of a class may then be tied to an individual
				classes, _ = t.reaching(context.Background(), t.nominals, t.Holds)
			}
			occurs = t.occurring(classes)
		}
		for _, body := range o.RuleBodies() {
			if !slices.ContainsFunc(body, func(e owl.ID) bool { return !occurs(t.symbols[s][e]) }) {
				return true
			}
		}
	}
	return false
}

// UncheckedRoles returns the markers of the roles that have an axiom outside OWL 2 DL, which the
// rules do not fully cover: a data property that is inverse functional, or a role that is not
// simple, yet has a condition on its loops or is disjoint from another. Roles that occur in no
// model are left out.
func (t *Theory) UncheckedRoles() (markers []Concept) {
	var occurs func(Concept) bool
	for r := Role(firstRole); int(r) < len(t.roles); r += 2 {
		role := &t.roles[r]
		restricted := len(role.disjoint) > 0 || role.self != Top && t.concepts[role.self].rules != 0
		if restricted {
			simple, _ := t.Simple(r)
			restricted = !simple
		}
		if !restricted && !role.identifying {
			continue
		}
		if occurs == nil {
			occurs = t.occurring(t.classes)
		}
		if occurs(r.Marker()) {
			markers = append(markers, r.Marker())
		}
	}
	return markers
}
