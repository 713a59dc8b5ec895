package saturation

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/iliads/iliads/reasoner/internal/logic"
)

// demand is an ∃ or a ≥ of the label, or an assertion on one of its nominals.
type demand struct {
	restriction
	assertion logic.Axiom
}

// link leads from a context to the neighbour that meets a demand.
type link struct {
	target    contextID
	role      logic.Role
	fact      factID
	assertion logic.Axiom
	// taken is the newest export that the context has seen.
	taken factID
}

// neighbourKey identifies a neighbour. given numbers a set of concepts.
type neighbourKey struct {
	role              logic.Role
	filler            logic.Concept
	given             int32
	asserted, several bool
}

// gift is the set of concepts that the ∀ of a label give to its neighbours along a role.
type gift struct {
	role  logic.Role
	given int32
}

type neighbours struct {
	byKey map[neighbourKey]contextID
	// sets holds the sorted sets of given concepts, the empty one first; setOf finds one by its bytes.
	sets  [][]logic.Concept
	setOf map[string]int32

	// The rest is scratch space. marks holds, by concept, the last stamp that it was given.
	wanted   []demand
	linked   []link
	givers   []giver
	concepts []logic.Concept
	bytes    []byte
	marks    []int32
	stamp    int32
}

func newNeighbours() neighbours {
	return neighbours{byKey: map[neighbourKey]contextID{}, sets: [][]logic.Concept{nil}, setOf: map[string]int32{"": 0}}
}

// mark reports whether a concept is new under the present stamp.
func (n *neighbours) mark(c logic.Concept) bool {
	n.marks = grown(n.marks, int(c))
	isNew := n.marks[c] != n.stamp
	n.marks[c] = n.stamp
	return isNew
}

func (s *Saturation) across(only restriction, edge logic.Role) []logic.Consequence {
	if s.steps++; !s.theory.Begins(edge, only.Role) {
		return nil
	}
	found := s.theory.Across(only.concept, edge)
	s.steps += len(found)
	return found
}

// demands lists what the loaded context needs a neighbour for, until the next call.
func (s *Saturation) demands(c *node) []demand { return s.demandsAfter(c, 0) }

// demandsAfter is demands without the first so many ∃ of the label.
func (s *Saturation) demandsAfter(c *node, skipped int) []demand {
	s.wanted = s.wanted[:0]
	for _, some := range s.somes[skipped:] {
		s.wanted = append(s.wanted, demand{restriction: some})
	}
	for _, e := range s.other {
		if !c.individual || s.theory.Kind(e.concept) != logic.Nominal {
			continue
		}
		for id := range s.theory.Assertions(e.concept) {
			a, _ := s.theory.Assertion(id)
			if a.Role == 0 {
				continue
			}
			a = a.From(e.concept)
			if s.theory.Watched(a.Role) || s.theory.IsData(a.Role) && s.theory.Relevant(a.Role.Inverse().Marker()) {
				s.wanted = append(s.wanted, demand{restriction{e, logic.Restriction{Role: a.Role, Filler: a.Object, N: 1}}, id})
			}
			if a.Subject == a.Object {
				s.wanted = append(s.wanted, demand{restriction{e, logic.Restriction{Role: a.Role.Inverse(), Filler: a.Object, N: 1}}, id})
			}
		}
	}
	return s.wanted
}

// someRule links the loaded context to a neighbour for each demand that the links of its
// bases do not meet. All contexts that give a neighbour the same core share it.
//
//	∃:  X ⊑ ∃ R.C    X ⊑ ∀ R.D₁  …  X ⊑ ∀ R.Dₙ
//	    ──────────────────────────────────────
//	          X ─R→ C ⊓ D₁ ⊓ … ⊓ Dₙ
//
// An asserted edge is a link from each end, so it gives nothing: each end imports.
func (s *Saturation) someRule(c *node) {
	x, inherited := s.top().context, s.top().somes
	s.linked, c.cut = s.linked[:0], false
	skipped := 0
	if len(s.onlys) == s.top().onlys { // without a ∀ of its own, the links of its bases all serve
		skipped = inherited
	}
	for i, d := range s.demandsAfter(c, skipped) {
		if skipped+i < inherited && s.gift(d.Role, len(s.onlys)) == s.gift(d.Role, s.top().onlys) {
			continue
		}
		s.linked = append(s.linked, link{target: s.neighbour(c, s.keyOf(d)), role: d.Role, fact: d.fact, assertion: d.assertion})
	}
	slices.SortFunc(s.linked, func(a, b link) int { return cmp.Or(cmp.Compare(a.target, b.target), cmp.Compare(a.fact, b.fact)) })
	for _, l := range s.linked {
		target := s.contexts[l.target]
		if !c.linksTo(l.target) {
			target.parents = append(target.parents, x)
		}
		if target.users++; target.users == 1 && !target.queued {
			s.wake(l.target, false) // it may have slept through something
		}
	}
	for _, l := range c.links {
		s.contexts[l.target].users--
	}
	c.links = append(c.links[:0], s.linked...)
}

func (s *Saturation) keyOf(d demand) neighbourKey {
	key := neighbourKey{role: d.Role, filler: d.Filler, several: d.N > 1}
	if key.asserted = d.assertion != logic.Given && !logic.IsValue(d.Filler); key.asserted {
		return key
	}
	if key.given = s.gift(d.Role, len(s.onlys)); !s.theory.Relevant(key.filler) {
		key.filler = logic.Top
	}
	return key
}

func (c *node) linksTo(target contextID) bool {
	_, found := slices.BinarySearchFunc(c.links, target, func(l link, x contextID) int { return cmp.Compare(l.target, x) })
	return found
}

// gift returns the set that the first so many ∀ of the label give along a role. The context
// that owns the last of them remembers it, so an heir pays only for its own.
func (s *Saturation) gift(r logic.Role, onlys int) int32 {
	if onlys == 0 {
		return 0
	}
	owner := s.contexts[s.all[s.onlys[onlys-1].fact].context]
	for _, known := range owner.gifts {
		if known.role == r {
			return known.given
		}
	}
	inherited := s.frames[owner.depth-1].onlys
	given := s.extend(s.gift(r, inherited), r, s.onlys[inherited:onlys])
	owner.gifts = append(owner.gifts, gift{r, given})
	return given
}

func (s *Saturation) extend(set int32, r logic.Role, onlys []restriction) int32 {
	s.concepts = s.concepts[:0]
	for _, only := range onlys {
		for _, next := range s.across(only, r) {
			if _, known := slices.BinarySearch(s.sets[set], next.Concept); !known && s.theory.Relevant(next.Concept) {
				s.concepts = append(s.concepts, next.Concept)
			}
		}
	}
	if len(s.concepts) == 0 {
		return set
	}
	s.concepts = append(s.concepts, s.sets[set]...)
	slices.Sort(s.concepts)
	return s.intern(slices.Compact(s.concepts))
}

// intern returns the number of a sorted set.
func (s *Saturation) intern(concepts []logic.Concept) int32 {
	s.bytes = s.bytes[:0]
	for _, c := range concepts {
		s.bytes = binary.LittleEndian.AppendUint32(s.bytes, uint32(c))
	}
	set, known := s.setOf[string(s.bytes)]
	if !known {
		set = int32(len(s.sets))
		s.setOf[string(s.bytes)], s.sets = set, append(s.sets, slices.Clone(concepts))
	}
	return set
}

// neighbour returns the context with a key. One that is an individual is built on that one's.
func (s *Saturation) neighbour(parent *node, key neighbourKey) contextID {
	x := s.byKey[key]
	if x == 0 && key.given != 0 && len(s.contexts) > baseContexts+contextsPerAxiom*s.size {
		key.given, parent.cut = 0, true
		x = s.byKey[key]
	}
	if x != 0 {
		return x
	}
	var base contextID
	given, isNominal := s.sets[key.given], func(c logic.Concept) bool { return s.theory.Kind(c) == logic.Nominal }
	switch i := slices.IndexFunc(given, isNominal); {
	case isNominal(key.filler):
		base = s.root(key.filler)
	case i >= 0:
		base = s.root(given[i])
	case !s.theory.IsData(key.role):
		base = s.baseFor(key.filler)
	}
	x = s.newContext(key.filler, base, logic.Given)
	c := s.contexts[x]
	c.edge, c.given, s.byKey[key] = key.role, given, x
	c.named, c.asserted, c.several = s.contexts[base].individual, key.asserted, key.several
	return x
}

// exportRule works out what the ∀ of the loaded neighbour give its parents, and reports
// whether that is more than before.
func (s *Saturation) exportRule(c *node) bool {
	before, back := len(c.exports), c.edge.Inverse()
	given := s.gift(back, len(s.onlys))
	if given == c.exported {
		return false
	}
	c.exported = given
	s.stamp++
	for _, e := range c.exports {
		s.mark(e.concept)
	}
	for _, only := range s.onlys {
		for _, next := range s.across(only, back) {
			if s.theory.Relevant(next.Concept) && s.mark(next.Concept) {
				c.exports = append(c.exports, entry{next.Concept, s.step(fact{first: only.fact, second: s.roleAxioms(next)})})
			}
		}
	}
	return len(c.exports) > before
}

// hasNews reports whether a neighbour exports something that a context has not seen.
func (s *Saturation) hasNews(x contextID) bool {
	return slices.ContainsFunc(s.contexts[x].links, func(l link) bool {
		target := s.contexts[l.target]
		return target.clash != 0 || len(target.exports) > 0 && target.exports[len(target.exports)-1].fact > l.taken
	})
}

// importRule takes in what the neighbours export. An ∃ on the left of an axiom is compiled to
// such a ∀, so this is also the existential rule of EL.
//
//	∀⁻:  X ─R→ Y    Y ⊑ ∀ R⁻.C        ⊥:  X ─R→ Y    Y ⊑ ⊥
//	     ─────────────────────            ────────────────
//	             X ⊑ C                         X ⊑ ⊥
func (s *Saturation) importRule(c *node) {
	for i := range c.links {
		l := &c.links[i]
		target := s.contexts[l.target]
		s.givers, s.steps = s.givers[:0], s.steps+len(target.exports)
		if s.failed(target) {
			s.take(l, entry{logic.Bottom, target.clash})
		}
		for _, e := range target.exports {
			if e.fact > l.taken && s.lacks(e.concept) {
				s.take(l, e)
			}
			l.taken = max(l.taken, e.fact)
		}
	}
}

// take adds an export to the label. Its premises are the demand, and the ∀ that gave the
// neighbour what it needed for the export. If one of those has just been retracted, it does
// nothing: the context is about to link anew.
func (s *Saturation) take(l *link, export entry) {
	target, why := s.contexts[l.target], l.fact
	needs := s.all[export.fact].needs
	if target.named { // what it inherits rests on the nominal, which may be among the given
		if i, isGiven := slices.BinarySearch(target.given, s.contexts[target.base].core); isGiven {
			needs |= 1 << min(i, lastNeed)
		}
	}
	if needs != 0 && len(s.givers) == 0 {
		s.findGivers(target.given, l.role)
	}
	for ; needs != 0; needs &= needs - 1 {
		giver := s.giver(bits.TrailingZeros32(needs))
		if giver == 0 {
			return
		}
		why = s.join(why, giver)
	}
	if !s.all[l.fact].dead {
		s.add(fact{concept: export.concept, axiom: l.assertion, first: export.fact, second: why, imported: true})
	}
}

// giver is the ∀ of the label that gives a concept to a neighbour.
type giver struct {
	only factID
	step logic.Consequence
	// why joins the two, once that is needed.
	why factID
}

func (s *Saturation) findGivers(given []logic.Concept, r logic.Role) {
	s.givers = append(s.givers, make([]giver, len(given))...)
	for _, only := range s.onlys {
		for _, next := range s.across(only, r) {
			if i, found := slices.BinarySearch(given, next.Concept); found && s.givers[i].only == 0 {
				s.givers[i] = giver{only: only.fact, step: next}
			}
		}
	}
}

// giver returns the reason for what one bit of a fact's needs stands for, or 0.
func (s *Saturation) giver(bit int) factID {
	g, end := &s.givers[bit], bit+1
	if bit == lastNeed {
		end = len(s.givers)
	}
	if all := s.givers[bit:end]; g.why == 0 && !slices.ContainsFunc(all, func(g giver) bool { return g.only == 0 }) {
		for _, each := range all {
			g.why = s.join(g.why, s.join(each.only, s.roleAxioms(each.step)))
		}
	}
	return g.why
}
