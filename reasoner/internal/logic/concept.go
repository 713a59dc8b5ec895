package logic

import (
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/reasoner/internal/datatype"
)

// Concept numbers a class expression or data range in negation normal form.
type Concept int32

// The concepts that every theory has.
const (
	// Top holds of everything, so no label stores it.
	Top Concept = iota
	Bottom
	// Thing is in the label of every node that is not a data value, and triggers
	// the axioms that could not be tied to anything narrower.
	Thing
	// Gap marks a node that may lack a consequence of an irregular property chain.
	Gap
	// firstRole is even, as Role.Inverse needs.
	firstRole Concept = 4
	// firstValue is where the values of data assertions start. Each is numbered by
	// its axiom, so that millions of them take no memory.
	firstValue Concept = 1 << 30
)

// Kind is the constructor of a concept.
type Kind uint8

// The kinds. The first six can trigger rules.
const (
	Helper    Kind = iota // an atom without a name
	Class                 // a named class
	Nominal               // {o}
	Marker                // has some value for a role; see Role.Marker
	Negation              // ¬A: an atom with the rule A ⊓ ¬A ⊑ ⊥
	Self                  // ∃ Role.Self: the node has an edge to itself
	And                   // Operands
	Or                    // Operands
	Only                  // ∀ Role.Filler
	AtLeast               // ≥ N Role.Filler; ∃ is ≥ 1
	AtMost                // ≤ N Role.Filler, with N above 0
	Exclusive             // may be derived only once for a node
	Data                  // Constraint
	Key                   // KeyRoles identify the individuals that have it
	After                 // what is left of a ∀ part way along a chain; see Theory.Across
)

// MaxCount is the highest maximum cardinality that is decided. No graph could show a higher one broken.
const MaxCount = 1 << 21

// Restriction is the parts of an Only, AtLeast or AtMost.
type Restriction struct {
	Role   Role
	Filler Concept
	N      int32
}

// shape identifies a concept. For an entity N is its id; for And, Or and Data it
// indexes the parts.
type shape struct {
	Restriction
	kind Kind
}

type concept struct {
	shape
	side owl.Side
	// named marks an individual that a class expression names.
	named bool
	// implication marks an Or whose last operand is the conclusion of an absorbed axiom.
	implication             bool
	rules, uses, assertions int32
	// harmless counts the operands of an Or that are not relevant.
	harmless int32
	visit    int32
}

// trait is the kind of a concept, and whether it is relevant. The tableau asks for those
// far more often than for the rest, so they have an array that is small enough to be cached.
type trait uint8

const relevant trait = 1 << 7

func (t *Theory) define(c concept) {
	t.concepts, t.traits = append(t.concepts, c), append(t.traits, trait(c.kind))
}

// declare gives every entity its concept. Properties come first, since roles index
// an array of their own.
func (t *Theory) declare() {
	var shared []owl.Pair
	total := 0
	for s, o := range t.sides {
		if o != nil {
			t.symbols[s] = make([]Concept, o.Len())
			total += o.Len() + o.Count(owl.Class)/2
		}
	}
	if t.sides[owl.Right] != nil {
		shared = owl.Shared(t.sides[owl.Left], t.sides[owl.Right])
	}
	for _, p := range shared {
		t.symbols[owl.Right][p[owl.Right]] = Bottom // taken, and filled in below
	}
	t.concepts = make([]concept, firstRole, int(firstRole)+total)
	t.traits = make([]trait, firstRole, cap(t.concepts))
	t.traits[Bottom], t.traits[Gap] = relevant, relevant
	t.roles = make([]role, firstRole)
	for _, k := range [...]owl.Kind{owl.ObjectProperty, owl.DataProperty, owl.Class, owl.Individual} {
		for s, o := range t.sides {
			if o != nil {
				t.declareAll(owl.Side(s), k)
			}
		}
	}
	for _, p := range shared {
		t.symbols[owl.Right][p[owl.Right]] = t.symbols[owl.Left][p[owl.Left]]
	}
}

func (t *Theory) declareAll(s owl.Side, k owl.Kind) {
	for e := range t.sides[s].All(k) {
		if t.symbols[s][e] != Top {
			continue
		}
		t.symbols[s][e] = Concept(len(t.concepts))
		c := concept{shape: shape{Restriction{N: int32(e)}, Class}, side: s}
		switch {
		case k == owl.Individual:
			c.kind = Nominal
			t.individuals = append(t.individuals, t.symbols[s][e])
		case k == owl.Class:
			t.classes = append(t.classes, t.symbols[s][e])
		case k.IsProperty():
			c.kind = Marker
			t.define(c)
			t.roles = append(t.roles, role{data: k == owl.DataProperty}, role{})
		}
		t.define(c)
	}
}

// Len returns one more than the highest concept that is not the value of an assertion.
func (t *Theory) Len() int { return len(t.concepts) }

// Symbol returns the concept of an input's entity: a Class, a Nominal or a Marker. A SKOS
// concept is no class to the reasoner, and has Top.
func (t *Theory) Symbol(s owl.Side, e owl.ID) Concept {
	if e = t.sides[s].Counterpart(t.inputs[s], e); e == owl.None {
		return Top
	}
	return t.symbols[s][e]
}

// Entity returns the entity of a concept, in the Views. One of both ontologies counts as left.
func (t *Theory) Entity(c Concept) (owl.Side, owl.ID) {
	return t.concepts[c].side, owl.ID(t.concepts[c].N)
}

// Classes returns the named classes. The caller must not change them.
func (t *Theory) Classes() []Concept { return t.classes }

// Individuals returns the nominal of each individual. The caller must not change them.
func (t *Theory) Individuals() []Concept { return t.individuals }

// IsValue reports whether c is the value of a data assertion. Such concepts lie beyond Len.
func IsValue(c Concept) bool { return c >= firstValue }

// Conclusion returns the last part of a union that says "unless one of the others, this", or Top.
// Choosing that for an individual puts it in a class without need, so it comes last there.
func (t *Theory) Conclusion(union Concept) Concept {
	if parts := t.Operands(union); t.concepts[union].implication {
		return parts[len(parts)-1]
	}
	return Top
}

// MostEffort is the highest rank that Effort gives.
const MostEffort = 3

// Effort ranks the parts of a union by the work that they tend to cause on a node. has tells
// which atoms the node has. A part whose trigger is among them most likely holds already.
func (t *Theory) Effort(c Concept, has func(Concept) bool) int {
	if trigger := t.recognisers[c]; trigger != Top && has(trigger) {
		return -1
	}
	switch t.Kind(c) {
	case Negation, Only, AtMost, Data:
		return 0
	case AtLeast:
		return 2
	case Nominal:
		return MostEffort
	case Or: // an enumeration merges, as a nominal does
		if t.Kind(t.Operands(c)[0]) == Nominal {
			return MostEffort
		}
		return 1
	default:
		return 1
	}
}

// Kind returns the constructor of c.
func (t *Theory) Kind(c Concept) Kind {
	if c >= firstValue {
		return Data
	}
	return Kind(t.traits[c] &^ relevant)
}

// Restriction returns the parts of an Only, AtLeast or AtMost, or the role of a Self.
func (t *Theory) Restriction(c Concept) Restriction { return t.concepts[c].Restriction }

// Operands returns the parts of an And or an Or.
func (t *Theory) Operands(c Concept) []Concept { return t.operands[t.concepts[c].N] }

// Constraint returns what a Data concept asks of a value.
func (t *Theory) Constraint(c Concept) datatype.Constraint {
	if c < firstValue {
		return t.data[t.concepts[c].N]
	}
	s, a := t.Source(Axiom(c - firstValue))
	return datatype.Constraint{Range: datatype.OneOf(t.value(s, a.Value))}
}

func (t *Theory) value(s owl.Side, l owl.Literal) datatype.Value {
	o := t.sides[s]
	return datatype.Parse(o.Text(l), o.Language(l), o.Datatype(l))
}

func (t *Theory) fresh(s shape) Concept {
	t.define(concept{shape: s})
	return Concept(len(t.concepts) - 1)
}

// intern returns the one concept of a shape, and whether it is new.
func (t *Theory) intern(s shape) (Concept, bool) {
	c, known := t.interned[s]
	if !known {
		c = t.fresh(s)
		t.interned[s] = c
	}
	return c, !known
}

func (t *Theory) negation(atom Concept) Concept {
	c, isNew := t.intern(shape{Restriction{Filler: atom}, Negation})
	if isNew {
		t.addRule(atom, c, Bottom, Given)
	}
	return c
}

// Difference returns an atom for what is in one class and not in another, which may be Bottom.
// It must not be called during a test.
func (t *Theory) Difference(class, other Concept) Concept {
	if other == Bottom {
		return class
	}
	c, isNew := t.intern(shape{Restriction{Filler: class, N: int32(other)}, Helper})
	if isNew {
		t.addRule(c, Top, class, Given)
		t.addRule(c, other, Bottom, Given)
		t.version++
		t.anchored = false
	}
	return c
}

func (t *Theory) self(r Role) Concept {
	r &^= 1 // a loop runs both ways
	c, isNew := t.intern(shape{Restriction{Role: r}, Self})
	if isNew {
		t.roles[r].self, t.roles[r.Inverse()].self = c, c
		t.addUse(r.Marker(), use{user: c})
		t.addUse(r.Inverse().Marker(), use{user: c})
	}
	return c
}

// junction returns the And or the Or of the parts.
func (t *Theory) junction(k Kind, parts ...Concept) Concept {
	neutral, decisive := Top, Bottom
	if k == Or {
		neutral, decisive = Bottom, Top
	}
	var kept []Concept
	for _, part := range parts {
		switch part {
		case decisive:
			return decisive
		case neutral:
		default:
			kept = append(kept, part)
		}
	}
	switch len(kept) {
	case 0:
		return neutral
	case 1:
		return kept[0]
	}
	c := t.fresh(shape{Restriction{N: int32(len(t.operands))}, k})
	t.operands = append(t.operands, kept)
	t.concepts[c].harmless = int32(len(kept))
	for _, part := range kept {
		t.addUse(part, use{user: c})
	}
	return c
}

// Only returns ∀ r.filler.
func (t *Theory) Only(r Role, filler Concept) Concept {
	if filler == Top {
		return Top
	}
	c, isNew := t.intern(shape{Restriction{Role: r, Filler: filler}, Only})
	if isNew {
		t.addUse(filler, use{user: c})
	}
	return c
}

func (t *Theory) atLeast(n int32, r Role, filler Concept) Concept {
	switch {
	case n <= 0:
		return Top
	case filler == Bottom:
		return Bottom
	}
	c, isNew := t.intern(shape{Restriction{r, filler, n}, AtLeast})
	if isNew {
		for _, part := range [...]Concept{filler, r.Marker(), r.Inverse().Marker()} {
			t.addUse(part, use{user: c})
		}
		t.roles[r].demanded = true
		if n > 1 {
			t.makeRelevant(c)
		}
	}
	return c
}

// Functional returns ≤ 1 r.⊤, for a role that is already watched.
func (t *Theory) Functional(r Role) Concept { return t.atMost(1, r, Top, Bottom) }

// atMost returns ≤ n r.filler, given also the complement of the filler. A qualified
// restriction can count its neighbours only once each has decided on the filler:
//
//	choose:  x: ≤ n R.C
//	         ───────────────
//	         x: ∀ R.(C ⊔ ¬C)
func (t *Theory) atMost(n int32, r Role, filler, complement Concept) Concept {
	switch {
	case n < 0:
		return Bottom
	case n == 0:
		return t.Only(r, complement)
	case filler == Bottom:
		return Top
	}
	c, _ := t.intern(shape{Restriction{r, filler, n}, AtMost})
	t.makeRelevant(c)
	return t.junction(And, c, t.Only(r, t.junction(Or, complement, filler)))
}

// Model is what the saturation tells the tableau about a neighbour.
type Model struct {
	Exists, HasIndividuals bool
	// Demands holds what the model needs its parent to have.
	Demands []Concept
	// Steps is what finding it cost, in the tableau's measure.
	Steps int
}
