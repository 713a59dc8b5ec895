package coherence

import (
	"context"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoning"
	"github.com/iliads/iliads/reasoner/internal/logic"
	"github.com/iliads/iliads/reasoner/internal/saturation"
	"github.com/iliads/iliads/reasoner/internal/tableau"
)

// Budgets, in steps of the tableau.
const (
	// freeSteps is what any class or individual may take. An ordinary one needs a
	// tenth. What goes beyond is paid from a credit that lasts for the whole run.
	freeSteps = 2000
	// stepsPerAxiom lets the credit and a single test grow with the input.
	stepsPerAxiom = 50
	// The credit is worth testsPerCredit tests of the longest kind. One that runs out
	// of steps pays waste times as much, since the next is likely to be hopeless too.
	testsPerCredit = 24
	waste          = 8
	// guardSteps bounds one test while aligning, and checkSteps one in Check or Repair.
	guardSteps = 4_000_000
	checkSteps = 20_000_000
)

// standing is what is known of a class or an individual.
type standing uint8

const (
	settled standing = iota
	// pending awaits a test, or failed its last one.
	pending
	// excused is unsatisfiable without any bridge.
	excused
)

// finding is a failed test of a class, an individual or, for the axioms as a whole,
// logic.Thing.
type finding struct {
	subject logic.Concept
	cause   []logic.Axiom
	// below holds subclasses that fall with the subject.
	below []logic.Concept
}

// survey tests classes and individuals against a changing set of bridges.
type survey struct {
	// sides holds the inputs, to which the bridges refer.
	sides   [2]*owl.Ontology
	theory  *logic.Theory
	tableau *tableau.Tableau
	// saturation is nil until it is needed.
	saturation *saturation.Saturation
	// brief says that a conflict need not be reported if its bridges include those of another.
	brief bool

	standings            []standing
	classes, individuals []logic.Concept // those that may be pending
	doubts               map[logic.Concept]tableau.Doubt
	// inherited holds the conflicts that need no bridge.
	inherited []Conflict

	// axioms holds the axiom of each bridge that was ever added, by its relation.
	axioms owl.PairMap[[owl.Broader + 1]logic.Axiom]
	// fresh holds the bridges that came into force since the last sweep.
	fresh []logic.Axiom

	testSteps, credit int64
	// places is scratch space, by concept, that each user leaves zeroed.
	places []int32
}

// newSurvey returns a survey in which everything is pending.
func newSurvey(ctx context.Context, sides [2]*owl.Ontology, testSteps int64) (*survey, error) {
	theory, err := logic.New(ctx, sides)
	if err != nil {
		return nil, err
	}
	testSteps += stepsPerAxiom * int64(theory.Size())
	s := &survey{
		sides: sides, theory: theory, tableau: tableau.New(theory),
		standings: make([]standing, theory.Len()), places: make([]int32, theory.Len()),
		doubts:    map[logic.Concept]tableau.Doubt{},
		testSteps: testSteps, credit: testsPerCredit * testSteps,
	}
	for side, o := range sides {
		for _, e := range reasoning.AuxiliaryClasses(owl.Side(side), o) {
			s.standings[theory.Symbol(owl.Side(side), e)] = excused
		}
	}
	s.standings[logic.Thing] = pending
	s.await(theory.Classes(), theory.Individuals())
	return s, nil
}

func (s *survey) await(classes, individuals []logic.Concept) {
	for _, c := range classes {
		// A class that is not relevant is satisfiable if anything is.
		if s.standings[c] == settled && s.theory.Relevant(c) {
			s.standings[c] = pending
			if c != logic.Thing {
				s.classes = append(s.classes, c)
			}
		}
	}
	for _, o := range individuals {
		if s.standings[o] == settled {
			s.standings[o], s.individuals = pending, append(s.individuals, o)
		}
	}
}

// add puts a logical bridge in force.
func (s *survey) add(b owl.Bridge) logic.Axiom {
	a := s.axiomOf(b)
	switch {
	case a == logic.Given:
		a = s.theory.AddBridge(b)
		s.axioms.Put(b.Pair)[b.Relation] = a
	case s.theory.Holds(a):
		return a
	default:
		s.theory.Switch(a, true)
	}
	if s.fresh = append(s.fresh, a); s.saturation != nil {
		s.saturation.Switched(a)
	}
	return a
}

// axiomOf returns logic.Given for a bridge that was never added.
func (s *survey) axiomOf(b owl.Bridge) logic.Axiom { return s.axioms.Get(b.Pair)[b.Relation] }

func (s *survey) remove(b owl.Bridge) {
	if a := s.axiomOf(b); a != logic.Given && s.theory.Holds(a) {
		if s.theory.Switch(a, false); s.saturation != nil {
			s.saturation.Switched(a)
		}
	}
}

// verify tests all that is pending or affected by the fresh bridges, and returns the
// conflicts in which bridges take part. The others are set aside on the way. If the
// context ends, it returns those found so far with the error.
func (s *survey) verify(ctx context.Context) ([]Conflict, error) {
	s.fresh = slices.DeleteFunc(s.fresh, func(a logic.Axiom) bool { return !s.theory.Holds(a) })
	if s.await(s.theory.Affected(ctx, s.fresh)); ctx.Err() != nil {
		return nil, ctx.Err()
	}
	s.fresh = s.fresh[:0]
	for {
		var blamed []Conflict
		before := len(s.inherited)
		for _, c := range s.explainAll(ctx, s.sweep(ctx)) {
			if len(c.Bridges) > 0 {
				blamed = append(blamed, c)
			} else {
				s.excuse(c)
			}
		}
		if ctx.Err() != nil || len(s.inherited) == before {
			return blamed, ctx.Err()
		}
	}
}

// excuse sets aside a conflict that needs no bridge, so that it hides no other and is
// blamed on none. An empty class is no longer tested. A contradiction loses its
// assertions or, if it has none, its axioms.
func (s *survey) excuse(c Conflict) {
	if s.axioms.Len() > 0 {
		c.below = nil // a bridge may have put them there
	}
	s.inherited = append(s.inherited, c)
	if !c.Inconsistent() {
		s.standings[c.subject] = excused
		for _, sub := range c.below {
			s.standings[sub] = excused
		}
		return
	}
	dropped := slices.DeleteFunc(slices.Clone(c.cause), func(a logic.Axiom) bool {
		_, isAssertion := s.theory.Assertion(a)
		return !isAssertion
	})
	if len(dropped) == 0 {
		dropped = c.cause
	}
	for _, a := range dropped {
		s.theory.Switch(a, false)
	}
	s.saturation = nil
}
