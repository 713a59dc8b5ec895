// Package logic compiles one ontology, or two with bridges between them, into the
// form that the tableau works on: concepts in negation normal form, and rules that
// fire when a concept enters the label of a node.
//
// Every rule remembers its axiom, so an axiom can be switched off and on again
// without compiling anew. Entities that share an IRI and a kind are one concept.
package logic

import (
	"context"
	"iter"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/reasoner/internal/datatype"
)

// pollInterval is how many axioms are compiled between looks at the context.
const pollInterval = 1 << 12

// Axiom numbers the axioms of the left ontology from 1, then those of the right,
// then the bridges.
type Axiom int32

// Given is the Axiom of a rule that only defines a helper concept.
const Given Axiom = 0

// Rule adds Then to a node that has the rule's trigger and also With, which may be Top.
type Rule struct {
	With, Then Concept
	Axiom      Axiom
}

// use says that a node with the concept user may come to have another because of it.
type use struct {
	user  Concept
	axiom Axiom
	// told says that the user is simply a subclass of the other.
	told bool
}

// axiomSet has a bit for each axiom, so that it stays in the cache.
type axiomSet []uint64

func (s axiomSet) has(a Axiom) bool { return int(a>>6) < len(s) && s[a>>6]>>(a&63)&1 != 0 }

func (s *axiomSet) put(a Axiom, member bool) {
	for int(a>>6) >= len(*s) {
		*s = append(*s, 0)
	}
	if (*s)[a>>6] &^= 1 << (a & 63); member {
		(*s)[a>>6] |= 1 << (a & 63)
	}
}

// Theory is the compiled axioms. It is not safe for concurrent use.
type Theory struct {
	// sides holds the logical views of the inputs. Bridges have the ids of the inputs.
	inputs, sides [2]*owl.Ontology
	// symbols maps each entity to its concept.
	symbols              [2][]Concept
	concepts             []concept
	traits               []trait
	classes, individuals []Concept
	roles                []role
	operands             [][]Concept
	data                 []datatype.Constraint
	keys                 [][]Role
	paths

	rules      lists[Rule]
	uses       lists[use]
	assertions lists[filed]

	// first holds the first axiom of each side, and the first bridge.
	first   [3]Axiom
	bridges []owl.Bridge
	// off holds the axioms that are switched off, and inFocus those of focus.
	off, inFocus axiomSet
	// exact holds the axioms for which Defines is true.
	exact   axiomSet
	focus   []Axiom
	version int32

	interned map[shape]Concept
	compiled map[source]Concept
	triggers map[source]Concept
	// recognisers maps a concept to the trigger of the same expression, if both were compiled.
	recognisers map[Concept]Concept

	// nominals holds the individuals that class expressions name, and the keys: both tie
	// individuals together that no assertion relates.
	nominals []Concept
	anchors  []Concept
	anchored bool
	visit    int32
	// gained lists the concepts that have become relevant, once Gained has been called.
	gained []Concept
	// trial is nil unless one is under way.
	trial *trial
	// vouched is the test that Trust was given, or nil.
	vouched func(class Concept) bool
}

// New compiles the ontologies. The right one may be nil.
func New(ctx context.Context, inputs [2]*owl.Ontology) (*Theory, error) {
	sides, err := Views(ctx, inputs)
	if err != nil {
		return nil, err
	}
	t := &Theory{
		inputs: inputs, sides: sides, version: 1,
		interned: map[shape]Concept{}, compiled: map[source]Concept{}, triggers: map[source]Concept{},
	}
	t.first[owl.Left] = 1
	for s, o := range sides {
		t.first[s+1] = t.first[s]
		if o != nil {
			t.first[s+1] += Axiom(len(o.Axioms()))
		}
	}
	t.declare()
	t.reserve()
	for a := t.first[owl.Left]; a < t.first[2]; a++ {
		if a%pollInterval == 1 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		t.compile(a)
	}
	t.recognisers = map[Concept]Concept{}
	for x, trigger := range t.triggers {
		if c, ok := t.compiled[x]; ok {
			t.recognisers[c] = max(t.recognisers[c], trigger)
		}
	}
	t.pack()
	return t, nil
}

// Views returns the logical view of each ontology that is not nil.
func Views(ctx context.Context, inputs [2]*owl.Ontology) (views [2]*owl.Ontology, err error) {
	for s, o := range inputs {
		if o != nil && err == nil {
			views[s], err = o.Logical(ctx)
		}
	}
	return views, err
}

// Views returns the ontologies in whose terms Source and Entity answer.
func (t *Theory) Views() [2]*owl.Ontology { return t.sides }

// reserve makes room for what the axioms usually compile to.
func (t *Theory) reserve() {
	assertions, rules := len(t.individuals), 0
	for a := t.first[owl.Left]; a < t.first[2]; a++ {
		switch _, axiom := t.Source(a); axiom.Type {
		case owl.ObjectAssertion:
			assertions += 2
		case owl.ClassAssertion, owl.DataAssertion:
			assertions++
		case owl.SubClassOf:
			rules++
		default:
			rules += 2
		}
	}
	t.assertions = make(lists[filed], 0, assertions)
	t.rules, t.uses = make(lists[Rule], 0, rules+rules/4), make(lists[use], 0, rules+rules/2)
}

// Size returns the number of concepts and axioms, as a measure for budgets.
func (t *Theory) Size() int { return len(t.concepts) + int(t.first[2]) + len(t.bridges) }

// Source returns an axiom of one of the ontologies. It must not be a bridge.
func (t *Theory) Source(a Axiom) (owl.Side, owl.Axiom) {
	s := owl.Left
	if a >= t.first[owl.Right] {
		s = owl.Right
	}
	return s, t.sides[s].Axioms()[a-t.first[s]]
}

// Bridge returns the bridge that an axiom is, if it is one.
func (t *Theory) Bridge(a Axiom) (owl.Bridge, bool) {
	if a < t.first[2] {
		return owl.Bridge{}, false
	}
	return t.bridges[a-t.first[2]], true
}

// Holds reports whether an axiom is in force.
func (t *Theory) Holds(a Axiom) bool {
	if t.focus != nil {
		return a == Given || t.inFocus.has(a)
	}
	return !t.off.has(a)
}

// Switch puts an axiom in force, or out of it.
func (t *Theory) Switch(a Axiom, on bool) {
	if t.roleAxioms.has(a) && t.off.has(a) == on {
		t.whole = nil
	}
	t.off.put(a, !on)
	if on {
		t.version++
		t.spreadAlong(a)
	}
}

// Focus puts only the given axioms in force, until it is called with nil.
func (t *Theory) Focus(axioms []Axiom) {
	for _, a := range t.focus {
		t.inFocus.put(a, false)
	}
	for _, a := range axioms {
		t.inFocus.put(a, true)
		t.spreadAlong(a)
	}
	t.focus, t.focused = axioms, nil
	t.version++
}

// Version changes whenever an axiom may have come into force. Until then, what was
// satisfiable stays so.
func (t *Theory) Version() int32 { return t.version }

// Rules yields the rules that c triggers, whether or not their axioms hold.
func (t *Theory) Rules(c Concept) iter.Seq[Rule] { return t.rules.all(t.concepts[c].rules) }

// addRule records first ⊓ second ⊑ then.
func (t *Theory) addRule(first, second, then Concept, a Axiom) {
	if then == Top {
		return
	}
	t.rules.push(&t.concepts[first].rules, Rule{second, then, a})
	t.addUse(then, use{first, a, second == Top})
	if second != Top {
		t.rules.push(&t.concepts[second].rules, Rule{first, then, a})
		t.addUse(then, use{second, a, false})
	}
}

// Superclasses yields the named classes directly above c that are relevant, each with its axiom.
func (t *Theory) Superclasses(c Concept) iter.Seq2[Concept, Axiom] {
	return func(yield func(Concept, Axiom) bool) {
		for r := range t.Rules(c) {
			if r.With == Top && t.Kind(r.Then) == Class && t.Relevant(r.Then) && t.Holds(r.Axiom) && !yield(r.Then, r.Axiom) {
				return
			}
		}
	}
}

// Subclasses yields the named classes directly below c, each with its axiom.
func (t *Theory) Subclasses(c Concept) iter.Seq2[Concept, Axiom] {
	return func(yield func(Concept, Axiom) bool) {
		for u := range t.uses.all(t.concepts[c].uses) {
			if u.told && t.Kind(u.user) == Class && t.Holds(u.axiom) && !yield(u.user, u.axiom) {
				return
			}
		}
	}
}
