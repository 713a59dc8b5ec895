package logic

import "slices"

// maxRecursion is how often a role may occur among the unfinished ones that a restriction
// is waiting for. With the regular chains of OWL 2 DL it occurs once at most.
const maxRecursion = 2

// Across makes at most baseStates concepts, and statesPerAxiom more for each axiom, since
// regular chains too can need exponentially many.
const baseStates, statesPerAxiom = 1 << 9, 16

// Consequence is a concept with the axioms on roles from which it follows.
type Consequence struct {
	Concept Concept
	Axioms  []Axiom
	// Serial tells it from every other Consequence that the theory has returned.
	Serial int32
}

// Ancestor is a role at or above another. Axiom leads to it from the ancestor at From.
type Ancestor struct {
	Role  Role
	Axiom Axiom
	From  int32
}

// paths is what the theory knows about walking along roles.
type paths struct {
	// roleAxioms holds the inclusions and chains. When one is switched, whole is dropped.
	roleAxioms axiomSet
	// whole and focused serve without and with Focus. They are filled on demand.
	whole, focused *closure
	// unfinished lists, for a concept that Across has made, the roles that it lies within.
	unfinished   map[Concept][]Role
	consequences int32
}

type closure struct {
	ancestors [][]Ancestor
	// beginnings holds for a role a bit for each role with which a path that implies it can begin.
	beginnings [][]uint64
	across     map[[2]int32][]Consequence
}

func (t *Theory) closure() *closure {
	c := &t.whole
	if t.focus != nil {
		c = &t.focused
	}
	if *c == nil {
		*c = &closure{make([][]Ancestor, len(t.roles)), make([][]uint64, len(t.roles)), map[[2]int32][]Consequence{}}
	}
	return *c
}

// IsRoleAxiom reports whether an axiom is an inclusion of roles or a chain.
func (t *Theory) IsRoleAxiom(a Axiom) bool { return t.roleAxioms.has(a) }

// Ancestors returns r, then the roles above it by the axioms in force, the nearest first.
func (t *Theory) Ancestors(r Role) []Ancestor {
	known := &t.closure().ancestors[r]
	if *known != nil {
		return *known
	}
	found, seen := []Ancestor{{Role: r}}, map[Role]bool{r: true}
	for i := 0; i < len(found); i++ {
		for _, up := range t.Supers(found[i].Role) {
			if t.Holds(up.Axiom) && !seen[up.Role] {
				seen[up.Role], found = true, append(found, Ancestor{up.Role, up.Axiom, int32(i)})
			}
		}
	}
	*known = found
	return found
}

// Below reports whether sub is at or below super, and by which axioms.
func (t *Theory) Below(sub, super Role) ([]Axiom, bool) {
	ancestors := t.Ancestors(sub)
	i := slices.IndexFunc(ancestors, func(a Ancestor) bool { return a.Role == super })
	return leadingTo(ancestors, i), i >= 0
}

func leadingTo(ancestors []Ancestor, i int) (axioms []Axiom) {
	for ; i > 0; i = int(ancestors[i].From) {
		axioms = append(axioms, ancestors[i].Axiom)
	}
	return axioms
}

// Begins reports whether a path that implies goal can begin with an edge of a role.
func (t *Theory) Begins(edge, goal Role) bool {
	bits := t.closure().beginnings[goal]
	if bits == nil {
		bits = t.beginnings(goal)
	}
	return bits[edge>>6]>>(edge&63)&1 != 0
}

func (t *Theory) beginnings(goal Role) []uint64 {
	bits := make([]uint64, len(t.roles)/64+1)
	for open := []Role{goal}; len(open) > 0; open = open[1:] {
		r := open[0]
		if bits[r>>6]>>(r&63)&1 != 0 {
			continue
		}
		bits[r>>6] |= 1 << (r & 63)
		for _, down := range t.Subs(r) {
			if t.Holds(down.Axiom) {
				open = append(open, down.Role)
			}
		}
		for _, c := range t.roles[r].ends {
			if t.Holds(c.axiom) {
				open = append(open, c.roles[0])
			}
		}
	}
	t.closure().beginnings[goal] = bits
	return bits
}

// Across returns what a node with a ∀ gives to its neighbour over an edge of a role. The
// caller must not change it.
//
// The chains are a grammar of the paths that imply a role, and this is one step of a
// left-corner parser for it. The edge may complete the role, which gives the filler. It may
// also begin a chain, which gives a ∀ for the rest of that chain:
//
//	x: ∀ T.C    R(x, y)    R ∘ S ⊑ U
//	────────────────────────────────
//	     y: ∀ S.After(T, U, C)
//
// After(T, U, C) says that a U has been walked from a node with ∀ T.C. It never enters a
// label: the parser goes on from U as it did from R. States are made only when an edge
// asks for them, since there can be exponentially many.
func (t *Theory) Across(only Concept, edge Role) []Consequence {
	cache, key := t.closure().across, [2]int32{int32(only), int32(edge)}
	found, ok := cache[key]
	if !ok {
		r := t.Restriction(only)
		found = t.walked(nil, r.Role, edge, r.Filler, nil)
		cache[key] = found
	}
	return found
}

// walked appends what holds after one step along a role from a node with ∀ goal.filler.
func (t *Theory) walked(found []Consequence, goal, step Role, filler Concept, so []Axiom) []Consequence {
	ancestors := t.Ancestors(step)
	for i, up := range ancestors {
		if !t.Begins(up.Role, goal) {
			continue
		}
		axioms := append(leadingTo(ancestors, i), so...)
		if up.Role == goal {
			found = t.arrive(found, filler, axioms)
		}
		for _, c := range t.roles[up.Role].starts {
			if t.Holds(c.axiom) && t.Begins(c.super, goal) {
				rest, more := t.rest(c, goal, filler)
				found = t.arrive(found, rest, slices.Concat(axioms, more, []Axiom{c.axiom}))
			}
		}
	}
	return found
}

func (t *Theory) arrive(found []Consequence, c Concept, axioms []Axiom) []Consequence {
	if t.Kind(c) == After {
		r := t.Restriction(c)
		return t.walked(found, r.Role, Role(r.N), r.Filler, axioms)
	}
	if slices.ContainsFunc(found, func(known Consequence) bool { return known.Concept == c }) {
		return found
	}
	axioms = slices.Sorted(slices.Values(axioms))
	t.consequences++
	return append(found, Consequence{c, slices.Compact(axioms), t.consequences})
}

// rest returns the ∀ for all but the first role of a chain, on the way to ∀ goal.filler.
func (t *Theory) rest(c *chain, goal Role, filler Concept) (Concept, []Axiom) {
	last := c.roles[len(c.roles)-1]
	axioms, completes := t.Below(c.super, goal)
	_, within := t.Below(last, c.super)
	_, around := t.Below(goal, last)
	// The end of the chain needs no state of its own if nothing can follow it, or if the
	// last role is the goal again, whose own ∀ then covers all that can.
	direct := completes && (within && around || !t.continues(c.super, goal))
	if !direct {
		axioms = nil
	}
	// Of equivalent roles one stands for all, or each would have its own copy of every state.
	canonical := func(r Role) Role {
		first := t.firstEquivalent(r)
		up, _ := t.Below(r, first)
		down, _ := t.Below(first, r)
		axioms = slices.Concat(axioms, up, down)
		return first
	}
	if direct && len(c.roles) == 2 {
		only := t.Only(canonical(last), filler)
		return only, axioms
	}
	goal = canonical(goal)
	outer := t.unfinished[filler]
	if repeats := len(outer) - len(slices.DeleteFunc(slices.Clone(outer), func(r Role) bool { return r == goal })); repeats >= maxRecursion || len(t.unfinished) > baseStates+statesPerAxiom*int(t.first[2]) {
		return Gap, nil
	}
	first, then := Concept(t.Len()), filler
	if !direct {
		var isNew bool
		if then, isNew = t.intern(shape{Restriction{goal, filler, int32(canonical(c.super))}, After}); isNew {
			t.addUse(filler, use{user: then})
		}
	}
	for _, r := range slices.Backward(c.roles[1:]) {
		then = t.Only(canonical(r), then)
	}
	if t.unfinished == nil {
		t.unfinished = map[Concept][]Role{}
	}
	for made := first; int(made) < t.Len(); made++ {
		t.unfinished[made] = append(slices.Clip(outer), goal)
	}
	return then, axioms
}

func (t *Theory) firstEquivalent(r Role) Role {
	first := r
	for _, up := range t.Ancestors(r) {
		if _, equivalent := t.Below(up.Role, r); equivalent {
			first = min(first, up.Role)
		}
	}
	return first
}

// continues reports whether a path that has implied a role can go on towards the goal.
func (t *Theory) continues(done, goal Role) bool {
	return slices.ContainsFunc(t.Ancestors(done), func(up Ancestor) bool {
		return slices.ContainsFunc(t.roles[up.Role].starts, func(c *chain) bool { return t.Holds(c.axiom) && t.Begins(c.super, goal) })
	})
}
