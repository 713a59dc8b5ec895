package logic

import (
	"context"
	"iter"

	"github.com/iliads/iliads/internal/owl"
)

// Assertion is a statement about an individual, the nominal Subject. If Role is 0 the
// subject is in Object, which for sameAs is another nominal. Otherwise Object is a
// value of the role: a nominal or a Data concept.
type Assertion struct {
	Subject, Object Concept
	Role            Role
}

// Assertion returns the assertion that an axiom is, if it is one.
func (t *Theory) Assertion(id Axiom) (Assertion, bool) {
	if b, ok := t.Bridge(id); ok {
		left, right := t.ends(b)
		return Assertion{Subject: left, Object: right}, t.Kind(left) == Nominal
	}
	s, a := t.Source(id)
	symbols := t.symbols[s]
	switch a.Type {
	case owl.ClassAssertion:
		return Assertion{Subject: symbols[a.I], Object: t.normal(source{side: s, expr: a.X})}, true
	case owl.SameIndividual:
		return Assertion{Subject: symbols[a.I], Object: symbols[a.J]}, true
	case owl.ObjectAssertion:
		return Assertion{symbols[a.I], symbols[a.J], t.role(s, a.P)}, true
	case owl.DataAssertion:
		return Assertion{symbols[a.I], firstValue + Concept(id), t.role(s, a.P)}, true
	default:
		return Assertion{}, false
	}
}

// From returns the assertion as seen from one of the individuals that it names.
func (a Assertion) From(individual Concept) Assertion {
	switch {
	case a.Subject == individual:
		return a
	case a.Role == 0:
		return Assertion{Subject: individual, Object: a.Subject}
	}
	return Assertion{individual, a.Subject, a.Role.Inverse()}
}

// filed is an assertion in the list of an individual. It repeats the class or the marker, so
// that the many that are irrelevant can be passed over without a look at their axioms.
type filed struct {
	axiom Axiom
	about Concept
}

// addAssertion only files the axiom under its individuals. Assertions are too many to
// compile, and most are never needed.
func (t *Theory) addAssertion(id Axiom) {
	a, _ := t.Assertion(id)
	t.assertions.push(&t.concepts[a.Subject].assertions, a.filed(id))
	if t.Kind(a.Object) == Nominal && a.Object != a.Subject {
		t.assertions.push(&t.concepts[a.Object].assertions, a.filed(id))
	}
}

func (a Assertion) filed(id Axiom) filed {
	if a.Role != 0 {
		return filed{id, a.Role.Marker()}
	}
	return filed{id, a.Object}
}

// brings reports whether an assertion gives one of its ends a concept that passes.
func (f filed) brings(t *Theory, passes func(Concept) bool) bool {
	return passes(f.about) || t.Kind(f.about) == Marker && passes(Role(f.about).Inverse().Marker())
}

func (t *Theory) filedUnder(individual Concept) iter.Seq[filed] {
	return func(yield func(filed) bool) {
		if t.focus == nil {
			t.assertions.all(t.concepts[individual].assertions)(yield)
		}
		for _, id := range t.focus {
			if a, ok := t.Assertion(id); ok && (a.Subject == individual || a.Object == individual) && !yield(a.filed(id)) {
				return
			}
		}
	}
}

// Assertions yields the assertions in force that name an individual, and that equate it with
// another or are relevant.
func (t *Theory) Assertions(individual Concept) iter.Seq[Axiom] {
	return func(yield func(Axiom) bool) {
		for f := range t.filedUnder(individual) {
			if (t.Kind(f.about) == Nominal || f.brings(t, t.Relevant)) && t.Holds(f.axiom) && !yield(f.axiom) {
				return
			}
		}
	}
}

// HasIrrelevant reports whether Assertions leaves one out as irrelevant.
func (t *Theory) HasIrrelevant(individual Concept) bool {
	for f := range t.filedUnder(individual) {
		if !t.Relevant(f.about) || t.Kind(f.about) == Marker && !t.Watched(Role(f.about)) {
			return true
		}
	}
	return false
}

// IsNamed reports whether a class expression can force something to be the individual.
func (t *Theory) IsNamed(individual Concept) bool { return t.concepts[individual].named }

// HasIRI reports whether an individual has a name, without which no key applies to it.
func (t *Theory) HasIRI(individual Concept) bool {
	s, e := t.Entity(individual)
	return e != owl.None && !t.sides[s].Is(e, owl.Anonymous)
}

// Anchors returns the individuals that may lead to a nominal or a key. They can constrain one
// another without any assertion between them, so they must be looked at together.
// Under Focus there are none: the caller knows which individuals matter.
func (t *Theory) Anchors() []Concept {
	if t.focus != nil {
		return nil
	}
	if !t.anchored {
		_, t.anchors = t.reaching(context.Background(), t.nominals, func(Axiom) bool { return true })
		t.anchored = true
	}
	return t.anchors
}
