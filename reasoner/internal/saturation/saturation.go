// Package saturation decides most classes and individuals without search, by deriving the
// consequences of the axioms until there are no more.
//
// A context stands for every thing that is in some concepts, its core, and its label holds
// what follows for all of them. There is one for each class and each individual, and one for
// each kind of neighbour that an ∃ asks for. A context inherits the label of one superclass,
// its base, and stores only what it adds. Every fact records its premises, which explain a
// clash and tell what to take back when an axiom goes.
//
// The rules are complete for OWL 2 EL and for most of Horn logic. Beyond that the package
// makes one attempt at a model: it guesses a part of each union, and takes a guess back if it
// leads to a clash. What it can then neither refute nor show a model of is open, and left to
// the tableau.
package saturation

import (
	"context"
	"slices"

	"github.com/iliads/iliads/reasoner/internal/datatype"
	"github.com/iliads/iliads/reasoner/internal/logic"
)

// Limits, as a constant and a share for each axiom or concept of the theory.
const (
	// Past so many contexts, a new neighbour no longer gets what the ∀ of its parent say. That
	// keeps the work polynomial, and loses no conclusion of OWL 2 EL.
	baseContexts, contextsPerAxiom = 1 << 14, 4
	// Past so many facts, or so many steps in one run, the saturation stops for good. What it has
	// refuted stands, and the rest is open.
	baseFacts, factsPerAxiom = 1 << 22, 64
	baseSteps, stepsPerAxiom = 1 << 24, 1 << 12
	// factsExpected is the room that is made at the start for each axiom or concept.
	factsExpected = 4
	// maxRevisions is how often one run takes back guesses before it stops making them.
	maxRevisions = 64
	// pollInterval is how many steps pass between looks at the context.Context.
	pollInterval = 1 << 12
)

// Status is what the saturation knows of a class or an individual.
type Status uint8

// The statuses.
const (
	Open Status = iota
	Satisfiable
	Unsatisfiable
	// Vague has a model if some literal or datatype that is not understood allows it.
	Vague
)

// Saturation holds the consequences of a theory, and follows its changes. It is not safe
// for concurrent use.
type Saturation struct {
	theory   *logic.Theory
	contexts []*node
	// roots maps a class, a nominal or Thing to its context.
	roots       []contextID
	individuals []contextID
	neighbours
	facts
	label
	guesses
	agenda agenda
	ranges []datatype.Constraint

	// switched holds the bridges that came or went since the last run, once for each time.
	switched []logic.Axiom
	// overflowed says that a limit on facts or steps was reached.
	overflowed bool
	// size is that of the theory at the start, before a run added concepts to it.
	size          int
	steps, polled int
	// revision counts the runs, the retractions and the guesses about individuals.
	revision int32
}

// New returns a saturation that has derived nothing yet.
func New(theory *logic.Theory) *Saturation {
	s := &Saturation{
		theory: theory, size: theory.Size(), contexts: []*node{{}}, roots: make([]contextID, theory.Len()),
		neighbours: newNeighbours(), facts: facts{all: make([]fact, 1, factsExpected*theory.Size())}, guesses: guesses{refuted: map[guess]bool{}},
	}
	theory.Gained(func(logic.Concept) {})
	s.roots[logic.Thing] = s.newContext(logic.Thing, 0, logic.Given)
	return s
}

// Switched notes that a bridge has come into force, or gone out of it. After any other axiom
// has gone, the saturation must be made anew.
func (s *Saturation) Switched(bridge logic.Axiom) { s.switched = append(s.switched, bridge) }

// changes returns the bridges that stand otherwise than in the last run, and forgets them.
func (s *Saturation) changes() (changed []logic.Axiom) {
	slices.Sort(s.switched)
	for _, a := range s.switched {
		if last := len(changed) - 1; last >= 0 && changed[last] == a {
			changed = changed[:last]
		} else {
			changed = append(changed, a)
		}
	}
	s.switched = s.switched[:0]
	return changed
}

// Run brings the saturation up to date, for the subjects and all that it had before. A subject
// is an atom, such as a class, a nominal or Thing. If the context ends first, the next run takes up the work.
func (s *Saturation) Run(ctx context.Context, subjects []logic.Concept) error {
	s.roots = grown(s.roots, s.theory.Len()-1)
	s.steps, s.polled, s.revision = 0, 0, s.revision+1
	s.counted = 0
	s.followChanges()
	defer s.theory.Gained(func(logic.Concept) {}) // the concepts that the run itself makes change nothing
	for _, c := range slices.Concat(subjects, s.theory.Anchors()) {
		if s.roots[c] == 0 && !s.overflowed {
			s.root(c)
			if err := s.drain(ctx); err != nil {
				return err
			}
		}
	}
	if err := s.settle(ctx); err != nil {
		return err
	}
	s.spreadOpenness()
	return nil
}

// settle saturates, reviews and takes back guesses until none leads to a clash.
func (s *Saturation) settle(ctx context.Context) error {
	for s.revisions = 0; !s.overflowed; s.revisions++ {
		if err := s.reviewAll(ctx); err != nil {
			return err
		}
		if len(s.doomed) > 0 {
			s.retract(nil)
		} else if !s.recount() {
			break
		}
	}
	return nil
}

// Status returns what the last run found of one of its subjects.
func (s *Saturation) Status(subject logic.Concept) Status {
	switch c := s.contexts[s.roots[subject]]; {
	case s.failed(c):
		return Unsatisfiable
	case s.overflowed || s.roots[subject] == 0 || c.openAt == s.epoch:
		return Open
	case c.openAt == s.epoch-1:
		return Vague
	}
	return Satisfiable
}

// Origin returns the highest class above an unsatisfiable one from which it inherits its
// clash, which may be the class itself.
func (s *Saturation) Origin(class logic.Concept) logic.Concept {
	return s.contexts[s.all[s.contexts[s.roots[class]].origin].context].core
}

// Cause returns, in order, axioms that suffice to make a subject unsatisfiable.
func (s *Saturation) Cause(subject logic.Concept) []logic.Axiom {
	return s.trace(s.contexts[s.roots[subject]].clash)
}

// followChanges takes back what rests on the bridges that went, and wakes the contexts to
// which those that came apply.
func (s *Saturation) followChanges() {
	s.load(0)
	changed := s.changes()
	if gone := slices.DeleteFunc(slices.Clone(changed), s.theory.Holds); len(gone) > 0 {
		s.retract(gone)
		s.forgetRefutations()
	}
	var roles []logic.Role
	for _, a := range changed {
		s.theory.EachInclusion(a, func(sub, super logic.Concept) {
			switch kind := s.theory.Kind(sub); {
			case kind == logic.Marker:
				roles = append(roles, logic.Role(sub))
				s.wakeHolders(sub)
				s.wakeHolders(logic.Role(sub).Inverse().Marker())
			case s.theory.Holds(a) && (kind == logic.Nominal || s.theory.Relevant(super)):
				s.wakeHolders(sub)
			}
		})
	}
	if gained := s.theory.Gained(s.wakeHolders); gained || len(roles) > 0 {
		for _, x := range s.individuals {
			if s.contexts[x].skipped || len(roles) > 0 {
				s.wake(x, true)
			}
		}
	}
	if len(roles) > 0 {
		s.wakeAlong(s.theory.Constituents(roles))
	}
}

func (s *Saturation) wakeHolders(c logic.Concept) {
	if int(c) >= len(s.newest) {
		return
	}
	for f := s.newest[c]; f != 0; f = s.all[f].older {
		if !s.all[f].dead {
			// What a restriction gives also depends on the facts of the heirs.
			holder := s.contexts[s.all[f].context]
			holder.changed = holder.changed || s.theory.Kind(c) >= logic.Self
			s.wake(s.all[f].context, true)
		}
	}
}

// wakeAlong wakes the contexts that have an edge of one of some roles, with their heirs.
func (s *Saturation) wakeAlong(roles map[logic.Role]bool) {
	for x, c := range s.contexts {
		if c.gifts = c.gifts[:0]; c.loops || roles[c.edge] || slices.ContainsFunc(c.links, func(l link) bool { return roles[l.role] }) {
			c.changed = true
			s.wake(contextID(x), true)
		}
	}
}

// drain works on the contexts that are awake, until none is.
func (s *Saturation) drain(ctx context.Context) error {
	for len(s.agenda) > 0 && !s.overflowed {
		if s.steps++; s.steps > s.polled {
			if s.polled = s.steps + pollInterval; ctx.Err() != nil {
				return ctx.Err()
			}
			s.overflowed = len(s.all) > baseFacts+factsPerAxiom*s.size || s.steps > baseSteps+stepsPerAxiom*s.size
		}
		s.activate(s.agenda.pop())
	}
	return nil
}
