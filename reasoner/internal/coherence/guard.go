// Package coherence finds the conflicts of two ontologies joined by bridges: a
// contradiction, or a class that can have no members. [Guard] keeps them out of an
// alignment as it grows, [Check] lists them and [Repair] removes them.
//
// A conflict that needs no bridge is reported and then set aside, so it is never
// blamed on the alignment, and an input that is inconsistent by itself hides no other.
package coherence

import (
	"context"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/reasoner/internal/logic"
	"github.com/iliads/iliads/reasoner/internal/tableau"
)

// The quick look of Add takes at most glanceSteps, or fixedGlanceSteps after Fix. It lives on a
// credit that starts at glanceCredit and grows by glanceIncome for each bridge, so that it stays linear.
const (
	glanceSteps      = 1000
	fixedGlanceSteps = 10_000
	glanceCredit     = 200_000
	glanceIncome     = 10
)

// Guard keeps a set of bridges coherent. It is not safe for concurrent use.
type Guard struct {
	sides [2]*owl.Ontology
	// survey is nil if the inputs state nothing that could clash.
	survey *survey
	credit int64
	// trusted holds the bridges that Add must accept again without a look; blamed,
	// those for which it has refused another.
	trusted, blamed map[owl.Bridge]bool
	// later is nil until Fix, and then holds the bridges added since.
	later map[owl.Bridge]bool
}

// New returns a guard without bridges, having looked for the inputs' own conflicts.
func New(ctx context.Context, sides [2]*owl.Ontology) (*Guard, error) {
	return newGuard(ctx, sides, guardSteps)
}

func newGuard(ctx context.Context, sides [2]*owl.Ontology, testSteps int64) (*Guard, error) {
	g := &Guard{sides: sides, credit: glanceCredit, trusted: map[owl.Bridge]bool{}, blamed: map[owl.Bridge]bool{}}
	negative, err := canClash(ctx, sides)
	if negative && err == nil {
		g.survey, err = surveyInputs(ctx, sides, testSteps)
	}
	if err != nil {
		return nil, err
	}
	return g, nil
}

// canClash reports whether an input states anything negative, or anything that is not read.
// It builds a logical view only if that could say more.
func canClash(ctx context.Context, sides [2]*owl.Ontology) (bool, error) {
	for _, o := range sides {
		var err error
		if o.OmitsAxioms() {
			o, err = o.Logical(ctx)
		}
		if err != nil || logic.CanClash(o) || len(o.RuleBodies()) > 0 || slices.ContainsFunc(o.Skipped(), isLogical) {
			return true, err
		}
	}
	return false, nil
}

// surveyInputs returns a survey that has set the inputs' own conflicts aside, and trusts
// the other classes. Where the tableau does the work, a sweep under trust is quicker and finds a conflict if there is one.
// Only then must all be found, so it starts anew without.
func surveyInputs(ctx context.Context, sides [2]*owl.Ontology, testSteps int64) (*survey, error) {
	s, err := newSurvey(ctx, sides, testSteps)
	if err != nil {
		return nil, err
	}
	if !s.theory.BuildsTrees() {
		if s.trust(); len(s.sweep(ctx)) == 0 {
			return s, ctx.Err()
		}
		if s, err = newSurvey(ctx, sides, testSteps); err != nil {
			return nil, err
		}
	}
	_, err = s.verify(ctx)
	s.trust()
	return s, err
}

func (s *survey) trust() {
	s.brief = true
	s.theory.Trust(func(class logic.Concept) bool { return s.standings[class] != excused })
}

// Add accepts a bridge, unless a quick look at the hierarchy around it finds a conflict,
// in which case nothing is kept. A bridge that was removed is always accepted again.
//
// It also accepts a bridge whose rival has been in such a conflict before. Verify then
// reports all the rival's conflicts at once, and one wrong bridge high in the hierarchy
// is weighed against all that it contradicts instead of beating them one by one.
func (g *Guard) Add(b owl.Bridge) *Conflict {
	if g.survey == nil || !logic.IsLogical(g.sides, b) {
		return nil
	}
	g.survey.theory.BeginTrial()
	c := g.try(b)
	g.survey.theory.EndTrial(c == nil)
	return c
}

func (g *Guard) try(b owl.Bridge) *Conflict {
	a := g.survey.add(b)
	if g.later != nil {
		g.later[b] = true
	}
	if g.credit += glanceIncome; g.credit < 0 || g.trusted[b] {
		return nil
	}
	f, failed := g.glance(a)
	if !failed {
		return nil
	}
	c := g.survey.explain(context.Background(), f)
	if !slices.Contains(c.Bridges, b) || slices.ContainsFunc(c.Bridges, func(rival owl.Bridge) bool { return g.blamed[rival] }) {
		return nil
	}
	for _, rival := range c.Bridges {
		g.blamed[rival] = rival != b && (g.later == nil || g.later[rival])
	}
	g.survey.remove(b)
	return &c
}

// Fix says that the bridges in force will not be given up for later ones. Add then has
// nothing to weigh when it finds a conflict with them, so it looks further, on a new credit.
func (g *Guard) Fix() {
	g.later, g.credit = map[owl.Bridge]bool{}, glanceCredit
	clear(g.blamed)
}

// glance applies the rules that need no search to the classes at and below a bridge.
func (g *Guard) glance(bridge logic.Axiom) (f finding, failed bool) {
	theory, graph := g.survey.theory, g.survey.tableau
	start, allowed := graph.Steps(), int64(glanceSteps)
	if g.later != nil {
		allowed = fixedGlanceSteps
	}
	graph.Allow(context.Background(), allowed)
	graph.KeepLocal(true)
	defer graph.KeepLocal(false)
	var seen []logic.Concept
	var descend func(logic.Concept, logic.Axiom) tableau.Verdict
	descend = func(class logic.Concept, by logic.Axiom) tableau.Verdict {
		if g.survey.standings[class] == excused || slices.Contains(seen, class) {
			return tableau.Yes
		}
		seen = append(seen, class)
		defer graph.Undo(graph.Mark())
		verdict := g.survey.assume(class, by)
		if verdict == tableau.No {
			f, failed = finding{subject: class, cause: graph.Cause()}, true
		}
		for sub, axiom := range theory.Subclasses(class) {
			if verdict != tableau.Yes {
				break
			}
			verdict = descend(sub, axiom)
		}
		return verdict
	}
	theory.EachInclusion(bridge, func(sub, super logic.Concept) {
		if !failed && theory.Kind(sub) == logic.Class && theory.Relevant(super) {
			descend(sub, logic.Given)
		}
	})
	g.credit -= graph.Steps() - start
	return f, failed
}

// Remove takes a bridge back. That can cause no conflict.
func (g *Guard) Remove(b owl.Bridge) {
	if g.survey != nil {
		g.survey.remove(b)
		g.trusted[b] = true
	}
}

// Verify tests all that the bridges added since the last call can affect, and what
// failed last time. It returns none only if it finds the bridges coherent. Otherwise
// the caller removes a bridge of each conflict and calls again, since one conflict can
// hide another.
func (g *Guard) Verify(ctx context.Context) ([]Conflict, error) {
	if g.survey == nil {
		return nil, ctx.Err()
	}
	return g.survey.verify(ctx)
}

// Weaken returns the direction of an equivalence that plays no part in a conflict, if just
// one of the two does not.
func (g *Guard) Weaken(ctx context.Context, b owl.Bridge, c *Conflict) (owl.Bridge, bool) {
	s := g.survey
	s.theory.BeginTrial()
	defer s.theory.EndTrial(false)
	others := slices.DeleteFunc(slices.Clone(c.cause), func(a logic.Axiom) bool { return a == s.axiomOf(b) })
	var harmless []owl.Bridge
	for _, relation := range [...]owl.Relation{owl.Narrower, owl.Broader} {
		half := owl.Bridge{Pair: b.Pair, Relation: relation}
		if !logic.IsLogical(g.sides, half) {
			return b, false
		}
		if s.axiomOf(half) == logic.Given {
			s.add(half)
			s.remove(half)
		}
		s.tableau.Allow(ctx, shrinkSteps*int64(len(c.cause)))
		if s.refute(c.subject, append(slices.Clip(others), s.axiomOf(half))) == nil {
			harmless = append(harmless, half)
		}
		s.theory.Focus(nil)
	}
	if len(harmless) != 1 {
		return b, false
	}
	return harmless[0], true
}

// Notes says, a sentence each, which conflicts the inputs already had and what could
// not be decided.
func (g *Guard) Notes() []string {
	if g.survey == nil {
		return nil
	}
	return slices.Concat(g.survey.inheritedNotes(), g.survey.doubtNotes(), g.survey.skippedNotes())
}
