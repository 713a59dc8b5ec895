package saturation

import (
	"context"
	"slices"

	"github.com/iliads/iliads/reasoner/internal/datatype"
	"github.com/iliads/iliads/reasoner/internal/logic"
)

// guess is a concept that is put into a context without proof.
type guess struct {
	context contextID
	concept logic.Concept
}

// guesses is the state of the attempt at a model.
type guesses struct {
	// unreviewed holds the contexts that have changed and have more than the rules cover.
	unreviewed []contextID
	// refuted holds the guesses that led to a clash; doomed, those of them yet to be retracted.
	refuted   map[guess]bool
	doomed    []factID
	revisions int
	// open holds the contexts that failed a review at some time.
	open []contextID
	// counting holds the contexts whose review depends on the labels of their neighbours.
	counting []contextID
	// counted is the number of facts when those were last looked at.
	counted int
	// aliased holds the individuals whose review depends on guesses in others that they equal.
	aliased []contextID
	epoch   int32
}

// queueReview asks for a review of the loaded context, unless it plainly needs none.
func (s *Saturation) queueReview(x contextID) {
	c := s.contexts[x]
	unmet := func(e entry) bool { return s.theory.Kind(e.concept) != logic.Or || !s.met(e) }
	plain := !c.cut && len(s.limits) == 0 && !slices.ContainsFunc(s.other, unmet) && !s.theory.Constrained(c.edge) && !logic.IsValue(c.core) && !c.several
	if plain || c.clash != 0 {
		c.open = false
	} else {
		s.reviewAgain(x)
	}
}

func (s *Saturation) met(union entry) bool {
	return slices.ContainsFunc(s.theory.Operands(union.concept), func(part logic.Concept) bool { return !s.lacks(part) })
}

// reviewAll tests whether the saturated contexts describe a model, and guesses where they
// fall short. A base comes before its heirs, which then inherit its guesses.
func (s *Saturation) reviewAll(ctx context.Context) error {
	for {
		if err := s.drain(ctx); err != nil || len(s.unreviewed) == 0 || s.overflowed {
			return err
		}
		batch := s.unreviewed
		s.unreviewed = nil
		slices.Sort(batch)
		for i, x := range batch {
			c := s.contexts[x]
			if c.unreviewed = false; c.clash != 0 || s.contexts[c.base].clash != 0 {
				continue
			}
			if c.edge != 0 && c.users == 0 {
				c.stale = true
				continue
			}
			s.load(x)
			if c.open = !s.review(x); c.open && !c.listed {
				c.listed, s.open = true, append(s.open, x)
			}
			if err := s.drain(ctx); err != nil {
				s.unreviewed = append(s.unreviewed, batch[i+1:]...)
				return err
			}
		}
	}
}

// review reports whether the loaded context can be an element of a model, given that its
// neighbours can. If it guesses, the context is reviewed again.
func (s *Saturation) review(x contextID) bool {
	c := s.contexts[x]
	limit, exceeded := s.exceeded(c)
	if exceeded && !c.named && s.guessFewer(x, limit) {
		return true
	}
	fits := !c.cut && !exceeded && s.edgesFit(c)
	c.vague = false
	var nominals []logic.Concept
	guessed := false
	for _, e := range s.other {
		switch s.theory.Kind(e.concept) {
		case logic.Or:
			if c.named || s.met(e) { // a named neighbour leaves the choice to its individual
				continue
			}
			if !s.orRule(x, e) {
				fits = false
			} else if guessed = true; !s.theory.IsData(c.edge) || c.clash != 0 {
				return true // the guesses about a value hardly interact, so those are made at once
			}
		case logic.Nominal:
			nominals = append(nominals, e.concept)
		case logic.Key:
			fits = fits && !c.individual
		case logic.Helper: // Gap
			fits = false
		default:
		}
	}
	if guessed {
		return true
	}
	if fits && s.theory.IsData(c.edge) {
		found, _ := datatype.Members(s.constraints(c, s.other), 1)
		c.vague = len(found) == 0
		return !c.vague
	}
	return s.identify(x, nominals) && fits
}

// orRule adds a part of a union, and reports whether one was left to try. It is no guess if
// the label contradicts all the others.
//
//	⊔:  X ⊑ C ⊔ D    X ⊑ A    A ⊓ C ⊑ ⊥
//	    ───────────────────────────────
//	                 X ⊑ D
func (s *Saturation) orRule(x contextID, union entry) bool {
	var possible, excluded []logic.Concept
	for _, part := range s.theory.Operands(union.concept) {
		if other, _ := s.contradiction(part); other == 0 {
			possible = append(possible, part)
		} else {
			excluded = append(excluded, part)
		}
	}
	if len(possible) <= 1 {
		why := union.fact
		for _, part := range excluded {
			other, axiom := s.contradiction(part)
			why = s.join(why, other, axiom)
		}
		if part := append(possible, logic.Bottom)[0]; !s.all[why].guessed || !s.refuted[guess{x, part}] {
			s.add(fact{concept: part, first: why})
			s.resume(x)
			return true
		}
	}
	has := func(c logic.Concept) bool { return s.find(c) != 0 }
	effort := func(c logic.Concept) int {
		if s.contexts[x].individual && c == s.theory.Conclusion(union.concept) {
			return logic.MostEffort
		}
		return s.theory.Effort(c, has)
	}
	slices.SortStableFunc(possible, func(a, b logic.Concept) int { return effort(a) - effort(b) })
	return slices.ContainsFunc(possible, func(part logic.Concept) bool {
		return (s.theory.Kind(part) != logic.Nominal || s.contexts[x].individual) && s.guess(x, part, union.fact)
	})
}

// contradiction returns a fact of the label that an axiom makes disjoint from c, or 0.
func (s *Saturation) contradiction(c logic.Concept) (factID, logic.Axiom) {
	for r := range s.theory.Rules(c) {
		if r.Then == logic.Bottom && s.find(r.With) != 0 && s.theory.Holds(r.Axiom) {
			return s.find(r.With), r.Axiom
		}
	}
	return 0, logic.Given
}

// guess makes a context have a concept, unless that has been refuted. It loads the context.
func (s *Saturation) guess(x contextID, c logic.Concept, premise factID) bool {
	if s.load(x); s.find(c) != 0 || s.contexts[x].clash != 0 {
		return true
	}
	if s.refuted[guess{x, c}] || s.revisions >= maxRevisions {
		return false
	}
	if s.add(fact{concept: c, first: premise, guess: true}); s.contexts[x].individual {
		s.revision++
	}
	s.resume(x)
	return true
}

// resume has the rules applied to what the review added to the loaded context.
func (s *Saturation) resume(x contextID) {
	if s.contexts[x].clash != 0 {
		s.publish(x)
	} else {
		s.wake(x, true)
	}
}

// identify sees to it that all the contexts that are one individual have one label, and
// reports whether it could. What a neighbour is given is guessed of the individual itself.
func (s *Saturation) identify(x contextID, nominals []logic.Concept) bool {
	c := s.contexts[x]
	var homes []contextID
	var wanted []logic.Concept
	switch {
	case len(nominals) == 0, c.individual && len(nominals) == 1:
		return true
	case c.named:
		homes = []contextID{c.base}
		for _, e := range c.own {
			if f := &s.all[e.fact]; f.first == 0 && f.second == 0 {
				wanted = append(wanted, e.concept)
			}
		}
	case c.individual:
		if wanted = []logic.Concept{c.core}; !c.aliased {
			c.aliased, s.aliased = true, append(s.aliased, x)
		}
		for _, e := range s.entries {
			if s.all[e.fact].guessed && s.theory.Kind(e.concept) != logic.Exclusive {
				wanted = append(wanted, e.concept)
			}
		}
		for _, other := range nominals {
			homes = append(homes, s.root(other))
		}
	default:
		return false
	}
	fits := true
	for _, home := range homes {
		for _, concept := range wanted {
			fits = s.guess(home, concept, 0) && fits
		}
	}
	return fits
}

// edgesFit reports whether no edge of the loaded context can break a disjointness of roles,
// or be a loop that goes unnoticed, and whether it can have the copies that a ≥ asks for.
func (s *Saturation) edgesFit(c *node) bool {
	if s.theory.Constrained(c.edge) && (c.named || s.theory.IsData(c.edge) || s.theory.Empty(c.edge)) {
		return false
	}
	for _, e := range s.other {
		if s.theory.Kind(e.concept) == logic.Self && s.theory.Separated(s.theory.Restriction(e.concept).Role) {
			return false
		}
	}
	return !c.several || !c.named && !s.theory.IsData(c.edge)
}

// refute dooms the latest guess that a clash rests on.
func (s *Saturation) refute(clash factID) {
	latest, seen := factID(0), map[factID]bool{}
	for open := []factID{clash}; len(open) > 0; {
		id := open[len(open)-1]
		if open = open[:len(open)-1]; seen[id] || id < latest || !s.all[id].guessed {
			continue
		}
		if seen[id], open = true, append(open, s.all[id].first, s.all[id].second); s.all[id].guess {
			latest = id
		}
	}
	s.refuted[guess{s.all[latest].context, s.all[latest].concept}] = true
	s.doomed = append(s.doomed, latest)
}

// forgetRefutations gives the open contexts another try, now that there are fewer axioms.
func (s *Saturation) forgetRefutations() {
	clear(s.refuted)
	for _, x := range s.open {
		if s.contexts[x].open {
			s.reviewAgain(x)
		}
	}
}

func (s *Saturation) reviewAgain(x contextID) {
	if c := s.contexts[x]; !c.unreviewed {
		c.unreviewed, s.unreviewed = true, append(s.unreviewed, x)
	}
}
