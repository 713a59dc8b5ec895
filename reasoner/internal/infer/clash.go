package infer

import (
	"fmt"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
)

// together reports whether an axiom of the given type lists both a and b.
func (t *trial) together(form owl.AxiomType, a, b node) bool {
	for _, x := range t.appendAliases(make([]node, 0, 4), a) {
		for _, y := range t.appendAliases(make([]node, 0, 4), b) {
			o := t.sides[x.side]
			if x.side != y.side || x == y {
				continue
			}
			for _, i := range o.AxiomsOf(x.id) {
				if axiom := o.Axioms()[i]; axiom.Type == form &&
					slices.Contains(o.Members(axiom), owl.Expr(x.id)) && slices.Contains(o.Members(axiom), owl.Expr(y.id)) {
					return true
				}
			}
		}
	}
	return false
}

// checkDifferent applies the rule
//
//	X = Y   X ≠ Y
//	─────────────
//	      ⊥
func (t *trial) checkDifferent(a, b node) {
	if t.clash == "" && t.together(owl.DifferentIndividuals, a, b) {
		t.clash = fmt.Sprintf("%s and %s would be the same, but are stated to be different", t.label(a), t.label(b))
	}
}

// checkDisjoint applies the rule
//
//	a(X)   b(X)   a ⊓ b ⊑ ⊥
//	───────────────────────
//	           ⊥
//
// unless one input by itself puts X in both classes.
func (t *trial) checkDisjoint(f fact) {
	for _, g := range t.facts {
		if t.clash != "" || g.predicate != membership || g.subject != f.subject || g == f {
			continue
		}
		if t.together(owl.DisjointClasses, f.object, g.object) && !t.statedInBoth(f.subject, f.object, g.object) {
			t.clash = fmt.Sprintf("%s would be in both %s and %s, which are disjoint",
				t.label(f.subject), t.label(f.object), t.label(g.object))
		}
	}
}

func (t *trial) statedInBoth(individual, a, b node) bool {
	return slices.ContainsFunc(t.loaded, func(n node) bool {
		return t.canonical(n) == individual && t.statedIn(n, a) && t.statedIn(n, b)
	})
}

// statedIn reports whether an individual's own ontology puts it in a class, as far
// up the hierarchy as a trial can climb.
func (t *trial) statedIn(individual, class node) bool {
	o := t.sides[individual.side]
	classes := slices.Clone(o.Types(individual.id))
	for i := 0; i < len(classes) && i < maxFacts; i++ {
		if t.canonical(node{individual.side, classes[i]}) == class {
			return true
		}
		for _, above := range slices.Concat(o.Parents(classes[i]), o.Equivalents(classes[i])) {
			if !slices.Contains(classes, above) {
				classes = append(classes, above)
			}
		}
	}
	return false
}

// valueClash applies the rule
//
//	functional(a)   a(X, v)   a(X, w)   v ≠ w
//	─────────────────────────────────────────
//	                    ⊥
//
// to strings from different inputs. Other datatypes spell one value in several
// ways, and are left to the full reasoner.
func (t *trial) valueClash(f, g fact) string {
	a, b := t.sides[f.object.side].Graph(), t.sides[g.object.side].Graph()
	if f.object.side == g.object.side || a.Datatype(f.value) != rdf.XSDString || b.Datatype(g.value) != rdf.XSDString ||
		a.Text(f.value) == b.Text(g.value) {
		return ""
	}
	return fmt.Sprintf("%s would have both %q and %q as its one %s",
		t.label(f.subject), a.Text(f.value), b.Text(g.value), t.label(f.predicate))
}
