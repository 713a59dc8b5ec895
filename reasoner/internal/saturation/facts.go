package saturation

import (
	"slices"

	"github.com/iliads/iliads/reasoner/internal/logic"
)

// factID numbers the facts from 1, each after its premises.
type factID int32

// fact is one step of a derivation: from an axiom and up to two premises, any of which may be
// absent. A step that only gathers premises has the concept Top.
type fact struct {
	concept       logic.Concept
	axiom         logic.Axiom
	first, second factID
	context       contextID
	// older is the fact before it that has the same concept.
	older factID
	// needs has, in a neighbour, a bit for each given concept that the fact rests on. The last
	// bit stands for all from there on.
	needs uint32
	// imported says that first is an export of a neighbour.
	imported bool
	// guess marks a guess, and guessed also what rests on one.
	guess, guessed bool
	dead           bool
}

const lastNeed = 31

type facts struct {
	all []fact
	// newest maps a concept to its latest fact.
	newest []factID
	// firstUse maps an axiom to the first fact that cites it.
	firstUse []factID
	// byRoles maps the serial of a consequence to a fact that gathers its axioms.
	byRoles []factID
}

func grown[T any](items []T, index int) []T {
	if index < len(items) {
		return items
	}
	return append(items, make([]T, max(index+1-len(items), len(items)/4))...)
}

// step records a fact of the loaded context.
func (s *Saturation) step(f fact) factID {
	id, first, second := factID(len(s.all)), &s.all[f.first], &s.all[f.second]
	f.context, f.guessed = s.top().context, f.guess || first.guessed || second.guessed
	if f.needs |= second.needs; !f.imported {
		f.needs |= first.needs
	}
	if s.firstUse = grown(s.firstUse, int(f.axiom)); s.firstUse[f.axiom] == 0 {
		s.firstUse[f.axiom] = id
	}
	if len(s.all) == cap(s.all) {
		s.all = append(make([]fact, 0, 2*len(s.all)), s.all...) // unlike slices.Grow, this leaves the new half untouched
	}
	s.all = append(s.all, f)
	return id
}

// join returns a fact that rests on two others and on some axioms.
func (s *Saturation) join(first, second factID, axioms ...logic.Axiom) factID {
	for _, a := range axioms {
		first, second = s.step(fact{axiom: a, first: first, second: second}), 0
	}
	if first == 0 || second == 0 {
		return first | second
	}
	return s.step(fact{first: first, second: second})
}

// roleAxioms returns a fact for the axioms of a consequence. It holds in any context.
func (s *Saturation) roleAxioms(c logic.Consequence) factID {
	s.byRoles = grown(s.byRoles, int(c.Serial))
	known := &s.byRoles[c.Serial]
	if *known == 0 || s.all[*known].dead {
		*known = 0
		for _, a := range c.Axioms {
			*known = s.step(fact{axiom: a, first: *known})
			s.all[*known].context = 0
		}
	}
	return *known
}

// lacks reports whether c would be news in the label. An irrelevant concept never is.
func (s *Saturation) lacks(c logic.Concept) bool { return s.find(c) == 0 && s.theory.Relevant(c) }

// add puts a concept that the label lacks into it.
func (s *Saturation) add(f fact) {
	c := s.contexts[s.top().context]
	if c.clash != 0 {
		return
	}
	id := s.step(f)
	if c.changed = true; f.concept == logic.Bottom {
		c.clash, c.origin = id, id
		return
	}
	if int(f.concept) >= len(s.at) {
		s.at, s.newest = grown(s.at, s.theory.Len()), grown(s.newest, s.theory.Len())
	}
	s.all[id].older, s.newest[f.concept] = s.newest[f.concept], id
	if c.own = append(c.own, entry{f.concept, id}); s.theory.Kind(f.concept) == logic.Only {
		c.gifts = c.gifts[:0]
	}
	s.enter(entry{f.concept, id})
}

func (s *Saturation) derive(c logic.Concept, a logic.Axiom, first, second factID) {
	if s.lacks(c) {
		s.add(fact{concept: c, axiom: a, first: first, second: second})
	}
}

// trace returns, in order, the axioms that a fact rests on. A premise that is inherited
// also needs those that put the heir under its base.
func (s *Saturation) trace(from factID) []logic.Axiom {
	axioms := []logic.Axiom{}
	seen, reached := map[factID]bool{0: true}, map[contextID]contextID{}
	inherit := func(heir contextID, premise factID) {
		base := s.all[premise].context
		if base == 0 || base == s.roots[logic.Thing] {
			return
		}
		x := reached[heir]
		if x == 0 {
			x = heir
		}
		for ; x > base; x = s.contexts[x].base {
			axioms = append(axioms, s.contexts[x].by)
		}
		reached[heir] = x
	}
	for open := []factID{from}; len(open) > 0; {
		id := open[len(open)-1]
		if open = open[:len(open)-1]; seen[id] {
			continue
		}
		f := s.all[id]
		seen[id], axioms, open = true, append(axioms, f.axiom), append(open, f.first, f.second)
		if inherit(f.context, f.second); !f.imported {
			inherit(f.context, f.first)
		}
	}
	slices.Sort(axioms)
	return slices.DeleteFunc(slices.Compact(axioms), func(a logic.Axiom) bool { return a == logic.Given })
}

// retract takes back the doomed guesses, the uses of some axioms, and all that rests on those.
// Premises come first, so one pass finds it. The contexts that lose a fact are woken, and
// derive it again if they can.
func (s *Saturation) retract(axioms []logic.Axiom) {
	s.load(0)
	s.revision++
	from := factID(len(s.all))
	for _, a := range axioms {
		if int(a) < len(s.firstUse) && s.firstUse[a] != 0 {
			from, s.firstUse[a] = min(from, s.firstUse[a]), 0
		}
	}
	var losers []contextID
	kill := func(f *fact) {
		if f.dead = true; len(losers) == 0 || losers[len(losers)-1] != f.context {
			losers = append(losers, f.context)
		}
	}
	for _, id := range s.doomed {
		from = min(from, id)
		kill(&s.all[id])
	}
	s.doomed = s.doomed[:0]
	for id := int(from); id < len(s.all); id++ {
		if f := &s.all[id]; !f.dead && (s.all[f.first].dead || s.all[f.second].dead || !s.theory.Holds(f.axiom)) {
			kill(f)
		}
	}
	for _, x := range s.aliased {
		s.reviewAgain(x)
	}
	slices.Sort(losers)
	isDead := func(e entry) bool { return s.all[e.fact].dead }
	for _, x := range slices.Compact(losers) {
		if x == 0 {
			continue
		}
		c := s.contexts[x]
		c.own, c.exports, c.changed = slices.DeleteFunc(c.own, isDead), slices.DeleteFunc(c.exports, isDead), true
		c.gifts, c.exported = c.gifts[:0], 0
		if s.all[c.clash].dead {
			c.clash = 0
		}
		s.wake(x, true)
	}
}
