package logic

import (
	"iter"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

// Role is a property or the inverse of one.
type Role int32

// Inverse returns the role that runs the other way.
func (r Role) Inverse() Role { return r ^ 1 }

// Marker returns the atom for ∃ r.⊤. A domain is a rule on the marker of a role, and
// a range is one on the marker of its inverse.
func (r Role) Marker() Concept { return Concept(r) }

// Inclusion is one step up or down the hierarchy of roles.
type Inclusion struct {
	Role  Role
	Axiom Axiom
}

// role has flags that count every axiom ever added, in force or not, as [Theory.Relevant] does.
type role struct {
	supers, subs []Inclusion
	// starts holds the chains that begin with the role; ends, those that imply it.
	starts, ends []*chain
	disjoint     []disjointness
	// self is the role's Self, or Top if no axiom has one.
	self Concept
	// implied is an atom that chains put in place of the marker, and that gives the marker. It is
	// relevant only if the marker is effective: more than a sign that the role is watched.
	implied   Concept
	effective bool
	data      bool
	// identifying marks a data property that is inverse functional, which no rule covers.
	identifying bool
	// demanded says that there is an ∃ or a ≥ on the role.
	demanded bool
	// watched says that a relevant ∀ or ≤ looks along the role's edges, either way.
	watched bool
	// chained says that a chain implies the role, or one below it.
	chained bool
}

// chain says that its roles, one after another, imply super. Transitivity is R ∘ R ⊑ R.
type chain struct {
	roles []Role
	super Role
	axiom Axiom
}

func (c *chain) isTransitivity() bool {
	return len(c.roles) == 2 && c.roles[0] == c.super && c.roles[1] == c.super
}

// disjointness is an axiom in which a role has a place.
type disjointness struct {
	roles []Role
	place int
	axiom Axiom
}

func (t *Theory) rolesOf(s owl.Side, a owl.Axiom) []Role {
	var roles []Role
	for _, r := range t.sides[s].Roles(a) {
		roles = append(roles, t.role(s, r))
	}
	return roles
}

func inverses(roles []Role) []Role {
	inverted := make([]Role, len(roles))
	for i, r := range roles {
		inverted[i] = r.Inverse()
	}
	return inverted
}

func (t *Theory) role(s owl.Side, r owl.Role) Role {
	forward := Role(t.symbols[s][r.Property()])
	if r.IsInverse() {
		return forward.Inverse()
	}
	return forward
}

func (t *Theory) include(a Axiom, sub, super Role) {
	t.roleAxioms.put(a, true)
	t.whole, t.trial = nil, nil
	for range 2 {
		t.roles[sub].supers = append(t.roles[sub].supers, Inclusion{super, a})
		t.roles[super].subs = append(t.roles[super].subs, Inclusion{sub, a})
		t.addRule(sub.Marker(), Top, super.Marker(), a)
		if t.roles[sub].chained {
			t.markChained(super)
		}
		if t.roles[super].effective {
			t.makeRelevant(t.makeEffective(sub, nil)...)
		}
		sub, super = sub.Inverse(), super.Inverse()
	}
	if t.roles[super].watched {
		t.makeRelevant(t.watch(sub, nil)...)
	}
}

// addChain records a chain in both directions. No edge is ever made for it, so a rule gives
// the far end of each such path the marker that the edge would have given it:
//
//	R ∘ S ⊑ T   gives   ∃ R⁻.⊤ ⊓ ∃ S.⊤ ⊑ ∀ S.∃ T⁻.⊤
func (t *Theory) addChain(a Axiom, roles []Role, super Role) {
	t.roleAxioms.put(a, true)
	for range 2 {
		c := &chain{roles, super, a}
		t.roles[roles[0]].starts = append(t.roles[roles[0]].starts, c)
		t.roles[super].ends = append(t.roles[super].ends, c)
		t.markChained(super)
		if roles[len(roles)-1] != super {
			along := t.implied(super.Inverse())
			for _, r := range slices.Backward(roles[1:]) {
				along = t.Only(r, along)
			}
			t.addRule(roles[0].Inverse().Marker(), roles[1].Marker(), along, a)
		}
		roles, super = inverses(roles), super.Inverse()
		slices.Reverse(roles)
	}
	if t.roles[super].watched {
		for _, r := range roles {
			t.makeRelevant(t.watch(r, nil)...)
		}
	}
}

func (t *Theory) implied(r Role) Concept {
	if t.roles[r].implied == Top {
		c := t.fresh(shape{})
		t.roles[r].implied = c
		t.addRule(c, Top, r.Marker(), Given)
		if t.roles[r].effective {
			t.makeRelevant(c)
		}
	}
	return t.roles[r].implied
}

// makeEffective marks r and the roles below it as effective, and appends their implied atoms.
func (t *Theory) makeEffective(r Role, atoms []Concept) []Concept {
	for open := []Role{r}; len(open) > 0; open = open[1:] {
		if next := &t.roles[open[0]]; !next.effective {
			if t.raise(&next.effective); next.implied != Top {
				atoms = append(atoms, next.implied)
			}
			for _, down := range next.subs {
				open = append(open, down.Role)
			}
		}
	}
	return atoms
}

// separate records that no two of the roles join the same two nodes.
func (t *Theory) separate(a Axiom, roles []Role) {
	for _, roles := range [...][]Role{roles, inverses(roles)} {
		for i, r := range roles {
			t.roles[r].disjoint = append(t.roles[r].disjoint, disjointness{roles, i, a})
			t.makeRelevant(t.watch(r, nil)...)
		}
	}
}

func (t *Theory) markChained(r Role) {
	for open := []Role{r}; len(open) > 0; open = open[1:] {
		if next := &t.roles[open[0]]; !next.chained {
			next.chained = true
			for _, up := range next.supers {
				open = append(open, up.Role)
			}
		}
	}
}

// watch marks r and the roles that help to imply it as watched, and appends their markers.
func (t *Theory) watch(r Role, markers []Concept) []Concept {
	for open := []Role{r}; len(open) > 0; open = open[1:] {
		if r := open[0]; !t.roles[r].watched {
			t.raise(&t.roles[r].watched)
			t.raise(&t.roles[r.Inverse()].watched)
			markers = append(markers, r.Marker(), r.Inverse().Marker())
			open = t.parts(r, open)
		}
	}
	return markers
}

// Supers returns the roles directly above r, whether or not their axioms hold.
func (t *Theory) Supers(r Role) []Inclusion { return t.roles[r].supers }

// Subs is the reverse of Supers.
func (t *Theory) Subs(r Role) []Inclusion { return t.roles[r].subs }

// IsData reports whether the values of r are data.
func (t *Theory) IsData(r Role) bool { return t.roles[r].data }

// Watched reports whether any restriction looks along the edges of r. If none does,
// the two ends of such an edge cannot affect each other.
func (t *Theory) Watched(r Role) bool { return t.roles[r].watched }

// Chained reports whether a chain may imply r or a role below it.
func (t *Theory) Chained(r Role) bool { return t.roles[r].chained }

// SelfOf returns the Self of a role, or Top if no axiom has one.
func (t *Theory) SelfOf(r Role) Concept { return t.roles[r].self }

// Disjoint yields the roles that an axiom in force makes disjoint from r, each with it.
func (t *Theory) Disjoint(r Role) iter.Seq2[Role, Axiom] {
	return func(yield func(Role, Axiom) bool) {
		for _, d := range t.roles[r].disjoint {
			for i := 0; i < len(d.roles) && t.Holds(d.axiom); i++ {
				if i != d.place && !yield(d.roles[i], d.axiom) {
					return
				}
			}
		}
	}
}

// Simple reports whether no chain in force implies r or a role below it. OWL 2 DL allows
// counting, Self and disjointness on such roles only. If r is not simple, onlyTransitive
// says whether transitivity alone is to blame.
func (t *Theory) Simple(r Role) (simple, onlyTransitive bool) {
	if !t.Chained(r) {
		return true, false
	}
	simple = true
	seen := map[Role]bool{r: true}
	for open := []Role{r}; len(open) > 0; open = open[1:] {
		for _, c := range t.roles[open[0]].ends {
			if t.Holds(c.axiom) && !c.isTransitivity() {
				return false, false
			}
			simple = simple && !t.Holds(c.axiom)
		}
		for _, down := range t.Subs(open[0]) {
			if t.Holds(down.Axiom) && !seen[down.Role] {
				seen[down.Role] = true
				open = append(open, down.Role)
			}
		}
	}
	return simple, !simple
}

// Separated reports whether r is at or below a role that is disjoint from another.
func (t *Theory) Separated(r Role) bool {
	return t.Watched(r) && slices.ContainsFunc(t.Ancestors(r), func(up Ancestor) bool { return len(t.roles[up.Role].disjoint) > 0 })
}

// Constrained reports whether r is Separated, or at or below a role that has a Self.
func (t *Theory) Constrained(r Role) bool {
	return t.Watched(r) && (t.Separated(r) || slices.ContainsFunc(t.Ancestors(r), func(up Ancestor) bool { return t.SelfOf(up.Role) != Top }))
}

// Empty reports whether r is at or below two roles that are disjoint.
func (t *Theory) Empty(r Role) bool {
	for _, up := range t.Ancestors(r) {
		for other := range t.Disjoint(up.Role) {
			if _, below := t.Below(r, other); below {
				return true
			}
		}
	}
	return false
}

// Constituents returns some roles and all that help to imply them, in both directions,
// whether or not the axioms hold.
func (t *Theory) Constituents(open []Role) map[Role]bool {
	found := map[Role]bool{}
	for ; len(open) > 0; open = open[1:] {
		if r := open[0]; !found[r] {
			found[r], found[r.Inverse()] = true, true
			open = t.parts(r, open)
		}
	}
	return found
}

// parts appends the roles directly below r, and those of the chains that imply it.
func (t *Theory) parts(r Role, roles []Role) []Role {
	for _, down := range t.roles[r].subs {
		roles = append(roles, down.Role)
	}
	for _, c := range t.roles[r].ends {
		roles = append(roles, c.roles...)
	}
	return roles
}
