package saturation

import (
	"slices"

	"github.com/iliads/iliads/reasoner/internal/datatype"
	"github.com/iliads/iliads/reasoner/internal/logic"
)

// activate applies the rules to a context until they give nothing more, and wakes the
// contexts that depend on what changed.
func (s *Saturation) activate(x contextID) {
	c, base := s.contexts[x], s.contexts[s.contexts[x].base]
	if c.queued = false; c.clash != 0 || c.edge != 0 && c.users == 0 {
		return
	}
	stale := c.stale
	c.stale, c.visited = false, true
	if !stale && !s.hasNews(x) {
		return
	}
	if s.load(x); stale {
		c.gifts = c.gifts[:0]
	}
	if base.clash == 0 {
		s.close(c, stale)
	} else if s.failed(base) {
		s.add(fact{concept: logic.Bottom, first: base.clash})
		c.origin = base.origin
	}
	s.publish(x)
}

// publish tells the heirs and the parents of the loaded context what is new.
func (s *Saturation) publish(x contextID) {
	c := s.contexts[x]
	if c.clash != 0 && !s.failed(c) {
		s.refute(c.clash)
		return
	}
	if c.changed {
		for _, heir := range c.heirs {
			s.contexts[heir].changed = true
			s.wake(heir, true)
		}
	}
	if c.changed = false; c.edge != 0 && (c.clash != 0 || s.exportRule(c)) {
		for _, parent := range c.parents {
			s.wake(parent, false)
		}
	}
	s.queueReview(x)
}

func (s *Saturation) close(c *node, stale bool) {
	next := len(c.own)
	if stale {
		next = 0
		s.assume(c)
	}
	for linked := -1; c.clash == 0; {
		for ; next < len(c.own) && c.clash == 0; next++ {
			s.apply(c, c.own[next])
		}
		if s.selfRule(c); len(s.limits) > 0 {
			s.atMostRule(c)
		}
		if next < len(c.own) {
			continue
		}
		if restrictions := len(s.somes) + len(s.onlys) + len(s.other); c.clash == 0 && restrictions != linked && (stale || linked >= 0) {
			s.someRule(c)
		}
		linked = len(s.somes) + len(s.onlys) + len(s.other)
		if s.importRule(c); next == len(c.own) {
			s.dataRule(c)
			return
		}
	}
}

// assume puts the core of a context into its label.
func (s *Saturation) assume(c *node) {
	if c.edge == 0 && s.find(c.core) == 0 {
		s.add(fact{concept: c.core})
	} else if !logic.IsValue(c.core) {
		s.derive(c.core, logic.Given, 0, 0)
	}
	if c.edge != 0 {
		s.derive(c.edge.Inverse().Marker(), logic.Given, 0, 0)
	}
	for i, concept := range c.given {
		if s.lacks(concept) {
			s.add(fact{concept: concept, needs: 1 << min(i, lastNeed)})
		}
	}
	c.skipped = false
}

func (s *Saturation) apply(c *node, e entry) {
	switch s.theory.Kind(e.concept) {
	case logic.Helper, logic.Class, logic.Marker, logic.Negation, logic.Self:
		s.unfoldRule(e)
	case logic.Nominal:
		s.unfoldRule(e)
		s.assertionRule(c, e)
	case logic.And:
		for _, part := range s.theory.Operands(e.concept) {
			s.derive(part, logic.Given, e.fact, 0)
		}
	case logic.AtLeast:
		s.derive(s.theory.Restriction(e.concept).Role.Marker(), logic.Given, e.fact, 0)
	default:
	}
}

// unfoldRule applies the axioms that a concept triggers. B may be absent.
//
//	unfold:  X ⊑ A    X ⊑ B    A ⊓ B ⊑ C
//	         ───────────────────────────
//	                    X ⊑ C
func (s *Saturation) unfoldRule(e entry) {
	reported, definition := logic.Top, logic.Axiom(-1)
	if f := &s.all[e.fact]; s.theory.Defines(f.axiom) && s.theory.Kind(e.concept) == logic.Class {
		definition = f.axiom // it holds already, and unfolding it would only add neighbours
	}
	for r := range s.theory.Rules(e.concept) {
		s.steps++
		other := s.find(r.With)
		if other == 0 && r.With != logic.Top || !s.theory.Relevant(r.Then) || !s.theory.Holds(r.Axiom) {
			continue
		}
		if r.Axiom == definition && r.With == logic.Top {
			continue
		}
		earlier := s.find(r.Then)
		if earlier == 0 {
			s.add(fact{concept: r.Then, axiom: r.Axiom, first: e.fact, second: other})
		} else if s.theory.Kind(r.Then) == logic.Exclusive && (reported == r.Then || s.all[s.all[earlier].first].concept != e.concept) {
			s.derive(logic.Bottom, r.Axiom, e.fact, earlier) // a second member of one disjointness
		}
		reported = r.Then
	}
}

// assertionRule gives a context that is an individual what is stated of it. Edges on watched
// roles also become links, in someRule.
//
//	assert:  X ⊑ {a}    C(a)        X ⊑ {a}    a = b        X ⊑ {a}    R(a, b)
//	         ───────────────        ────────────────        ──────────────────
//	              X ⊑ C                  X ⊑ {b}                X ⊑ ∃ R.⊤
func (s *Saturation) assertionRule(c *node, e entry) {
	for id := range s.theory.Assertions(e.concept) {
		a, _ := s.theory.Assertion(id)
		concepts := [...]logic.Concept{a.From(e.concept).Object, logic.Top}
		if a.Role != 0 {
			concepts[0] = a.From(e.concept).Role.Marker()
		}
		if a.Role != 0 && a.Subject == a.Object {
			concepts[1] = a.Role.Inverse().Marker()
		}
		for _, concept := range concepts {
			if s.find(concept) == 0 && (s.theory.Relevant(concept) || s.theory.Kind(concept) == logic.Nominal) {
				s.add(fact{concept: concept, axiom: id, first: e.fact})
			}
		}
	}
	c.skipped = c.skipped || s.theory.HasIrrelevant(e.concept)
}

// selfRule makes a context its own neighbour.
//
//	self:  X ⊑ ∃ R.Self    X ⊑ ∀ R.C        X ⊑ ∃ R.Self    R ⊑ S
//	       ─────────────────────────        ─────────────────────
//	                 X ⊑ C                      X ⊑ ∃ S.Self
func (s *Saturation) selfRule(c *node) {
	for i := 0; i < len(s.other); i++ { //nolint:intrange // the label grows meanwhile
		loop := s.other[i]
		if s.theory.Kind(loop.concept) != logic.Self {
			continue
		}
		c.loops = true
		forward := s.theory.Restriction(loop.concept).Role
		for _, r := range [...]logic.Role{forward, forward.Inverse()} {
			s.derive(r.Marker(), logic.Given, loop.fact, 0)
			for _, up := range s.theory.Ancestors(r) {
				if self := s.theory.SelfOf(up.Role); s.lacks(self) {
					axioms, _ := s.theory.Below(r, up.Role)
					s.add(fact{concept: self, first: s.join(loop.fact, 0, axioms...)})
				}
			}
			for j := 0; j < len(s.onlys); j++ { //nolint:intrange // as above
				only := s.onlys[j]
				for _, next := range s.across(only, r) {
					if s.lacks(next.Concept) {
						s.add(fact{concept: next.Concept, first: s.join(loop.fact, only.fact), second: s.roleAxioms(next)})
					}
				}
			}
		}
	}
}

// atMostRule finds too many neighbours in one ≥, and makes the only neighbour be all that
// any is.
//
//	≤:  X ⊑ ≥ m R.C    X ⊑ ≤ n S.C    m > n        ≤1:  X ⊑ ∃ R.C    X ⊑ ≤ 1 S.⊤
//	    ───────────────────────────────────             ────────────────────────    where R ⊑ S
//	                   X ⊑ ⊥                                   X ⊑ ∀ S.C
func (s *Saturation) atMostRule(c *node) {
	for _, limit := range s.limits {
		for _, d := range s.demands(c) {
			axioms, counted := s.theory.Below(d.Role, limit.Role)
			conclusion := logic.Top
			switch {
			case !counted || limit.Filler != logic.Top && limit.Filler != d.Filler:
			case d.N > limit.N:
				conclusion = logic.Bottom
			case limit.N == 1 && limit.Filler == logic.Top && !logic.IsValue(d.Filler) && s.theory.Relevant(d.Filler):
				conclusion = s.theory.Only(limit.Role, d.Filler)
			}
			if s.lacks(conclusion) {
				s.add(fact{concept: conclusion, axiom: d.assertion, first: s.join(limit.fact, d.fact, axioms...)})
			}
		}
	}
}

// dataRule checks that a data value can be in all the ranges of its label.
func (s *Saturation) dataRule(c *node) {
	if !s.theory.IsData(c.edge) || !s.isEmpty(c, s.other) {
		return
	}
	why := factID(0)
	for _, e := range s.dataCause(c) {
		why = s.join(why, e.fact)
	}
	s.add(fact{concept: logic.Bottom, first: why})
}

// dataCause returns ranges of the label that no value is in, with at most one guess among them
// if it can. Otherwise every harmless guess would be taken back before the one that clashes.
func (s *Saturation) dataCause(c *node) []entry {
	var certain, guessed []entry
	for _, e := range s.other {
		switch {
		case s.theory.Kind(e.concept) != logic.Data:
		case s.all[e.fact].guessed:
			guessed = append(guessed, e)
		default:
			certain = append(certain, e)
		}
	}
	if s.isEmpty(c, certain) {
		return certain
	}
	for _, e := range guessed {
		if with := append(slices.Clip(certain), e); s.isEmpty(c, with) {
			return with
		}
	}
	return append(certain, guessed...)
}

func (s *Saturation) isEmpty(c *node, label []entry) bool {
	found, complete := datatype.Members(s.constraints(c, label), 1)
	return len(found) == 0 && complete
}

// constraints lists the data ranges of a context's core and of some entries, until the next call.
func (s *Saturation) constraints(c *node, label []entry) []datatype.Constraint {
	all := s.ranges[:0]
	if logic.IsValue(c.core) {
		all = append(all, s.theory.Constraint(c.core))
	}
	for _, e := range label {
		if s.theory.Kind(e.concept) == logic.Data {
			all = append(all, s.theory.Constraint(e.concept))
		}
	}
	s.ranges = all
	return all
}
