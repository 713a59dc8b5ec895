package saturation

import "github.com/iliads/iliads/reasoner/internal/logic"

// contextID numbers the contexts from 1, each after its base.
type contextID int32

// entry is a concept of a label, with the fact that put it there.
type entry struct {
	concept logic.Concept
	fact    factID
}

// node is a context.
type node struct {
	// core is a class, a nominal, Thing or, for a neighbour, the filler of its ∃.
	core logic.Concept
	// base is the context of a superclass of the core, by an axiom that is no bridge.
	base  contextID
	by    logic.Axiom
	depth int32
	heirs []contextID
	own   []entry
	links []link
	// gifts remembers what the ∀ of the label give along some roles.
	gifts []gift
	// clash is the fact ⊥, if the context has it, and origin the one that it was inherited from.
	clash, origin factID

	// A neighbour has the role of the edge from its parents, and what their ∀ give it. Its
	// exports are what its own ∀ give them.
	edge    logic.Role
	given   []logic.Concept
	exports []entry
	// exported is the set that the exports are known to cover.
	exported int32
	parents  []contextID
	// users counts the parents that still link to it. Without any it sleeps.
	users int32
	// openAt is the last epoch in which the context was open; heirsOpenAt, in which its heirs were too.
	openAt, heirsOpenAt int32
	// closedAt is the last revision in which all that it leads to was found closed; nearIndividuals
	// says that an individual may be among that.
	closedAt        int32
	nearIndividuals bool

	// individual marks the context of an individual, and named a neighbour that is one.
	// asserted says that the edge to such a neighbour is an assertion; several, that a ≥ asks for copies of it.
	individual, named, asserted, several bool
	// queued says that it is on the agenda; stale, that all rules must be applied anew; changed,
	// that its heirs must then be woken.
	queued, stale, changed, visited bool
	// skipped says that an assertion was left out as irrelevant; loops, that the label has a Self.
	skipped, loops bool
	// cut says that a neighbour was denied what a ∀ gives it.
	cut bool
	// unreviewed says that it awaits review; open, that it failed its last; listed, that it is in guesses.open.
	unreviewed, open, listed bool
	// vague says that it is open only because it is a value that is not understood.
	vague bool
	// counting and aliased say that it is in the lists of guesses that have those names.
	counting, aliased bool
}

// inProgress marks in Saturation.roots a class whose superclasses are being given contexts.
const inProgress contextID = -1

func (s *Saturation) newContext(core logic.Concept, base contextID, by logic.Axiom) contextID {
	x, b := contextID(len(s.contexts)), s.contexts[base]
	if len(s.spare) == 0 {
		s.spare = make([]node, 256)
	}
	c := &s.spare[0]
	*c, s.spare = node{core: core, base: base, by: by, depth: b.depth + 1}, s.spare[1:]
	s.contexts = append(s.contexts, c)
	if base != 0 {
		b.heirs = append(b.heirs, x)
	}
	s.wake(x, true)
	return x
}

// root returns the context of a class or an individual. A new one is built on the deepest
// of its stated classes.
func (s *Saturation) root(c logic.Concept) contextID {
	if s.roots[c] != 0 {
		return s.roots[c]
	}
	s.roots[c] = inProgress
	base, by := s.roots[logic.Thing], logic.Given
	consider := func(super logic.Concept, a logic.Axiom) {
		if _, isBridge := s.theory.Bridge(a); !isBridge && s.theory.Holds(a) {
			if x := s.baseFor(super); s.contexts[x].depth > s.contexts[base].depth {
				base, by = x, a
			}
		}
	}
	individual := s.theory.Kind(c) == logic.Nominal
	if individual {
		for id := range s.theory.Assertions(c) {
			if a, _ := s.theory.Assertion(id); a.Role == 0 {
				consider(a.Object, id)
			}
		}
	}
	for r := range s.theory.Rules(c) {
		if r.With == logic.Top {
			consider(r.Then, r.Axiom)
		}
	}
	x := s.newContext(c, base, by)
	if s.roots[c], s.contexts[x].individual = x, individual; individual {
		s.individuals = append(s.individuals, x)
	}
	return x
}

// baseFor returns the deepest context of a class that c is, or has as a conjunct.
func (s *Saturation) baseFor(c logic.Concept) contextID {
	base := s.roots[logic.Thing]
	switch kind := s.theory.Kind(c); {
	case !s.theory.Relevant(c):
	case kind == logic.Class && s.roots[c] != inProgress:
		return s.root(c)
	case kind == logic.And:
		for _, part := range s.theory.Operands(c) {
			if s.theory.Kind(part) != logic.Class {
				continue
			}
			if x := s.baseFor(part); s.contexts[x].depth > s.contexts[base].depth {
				base = x
			}
		}
	}
	return base
}

// failed reports whether a context has a clash that rests on no guess.
func (s *Saturation) failed(c *node) bool { return c.clash != 0 && !s.all[c.clash].guessed }

// wake puts a context on the agenda: to apply every rule anew if it is stale, or else only
// to take in what its neighbours export.
func (s *Saturation) wake(x contextID, stale bool) {
	c := s.contexts[x]
	if c.stale = c.stale || stale; c.queued {
		return
	}
	c.queued = true
	if c.visited {
		s.agenda.push(1<<32 | uint64(x))
	} else {
		s.agenda.push(uint64(x))
	}
}

// agenda is a heap of contexts. New ones come first, so that an old one hears from all its
// new neighbours at once, and a base comes before its heirs.
type agenda []uint64

func (a *agenda) push(key uint64) {
	h := append(*a, key)
	for i := len(h) - 1; i > 0 && h[(i-1)/2] > h[i]; i = (i - 1) / 2 {
		h[i], h[(i-1)/2] = h[(i-1)/2], h[i]
	}
	*a = h
}

func (a *agenda) pop() contextID {
	h, last := *a, len(*a)-1
	top := h[0]
	h[0], h = h[last], h[:last]
	for i, child := 0, 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && h[child+1] < h[child] {
			child++
		}
		if h[i] <= h[child] {
			break
		}
		h[i], h[child] = h[child], h[i]
	}
	*a = h
	return contextID(uint32(top))
}
