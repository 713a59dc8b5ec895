package logic

import "github.com/iliads/iliads/internal/owl"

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

// role has flags that count every axiom ever added, in force or not.
type role struct {
	supers, subs []Inclusion
	transitive   []Axiom
	data         bool
	// watched says that a relevant ∀ or ≤ looks along the role's edges, either way.
	watched bool
	// chained says that the role, or one below it, is transitive.
	chained bool
}

func (t *Theory) role(s owl.Side, r owl.Role) Role {
	forward := Role(t.symbols[s][r.Property()])
	if r.IsInverse() {
		return forward.Inverse()
	}
	return forward
}

func (t *Theory) include(a Axiom, sub, super Role) {
	for range 2 {
		t.roles[sub].supers = append(t.roles[sub].supers, Inclusion{super, a})
		t.roles[super].subs = append(t.roles[super].subs, Inclusion{sub, a})
		t.addRule(sub.Marker(), Top, super.Marker(), a)
		if t.roles[sub].chained {
			t.chain(super)
		}
		sub, super = sub.Inverse(), super.Inverse()
	}
	if t.roles[super].watched {
		t.makeRelevant(t.watch(sub, nil)...)
	}
}

func (t *Theory) makeTransitive(a Axiom, r Role) {
	for _, r := range [...]Role{r, r.Inverse()} {
		t.roles[r].transitive = append(t.roles[r].transitive, a)
		t.chain(r)
	}
}

func (t *Theory) chain(r Role) {
	for open := []Role{r}; len(open) > 0; open = open[1:] {
		if next := &t.roles[open[0]]; !next.chained {
			next.chained = true
			for _, up := range next.supers {
				open = append(open, up.Role)
			}
		}
	}
}

// watch marks r and the roles below it as watched, and appends their markers.
func (t *Theory) watch(r Role, markers []Concept) []Concept {
	for open := []Role{r}; len(open) > 0; open = open[1:] {
		if r := open[0]; !t.roles[r].watched {
			t.roles[r].watched, t.roles[r.Inverse()].watched = true, true
			markers = append(markers, r.Marker(), r.Inverse().Marker())
			for _, down := range t.roles[r].subs {
				open = append(open, down.Role)
			}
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

// Chained reports whether r or a role below it may be transitive.
func (t *Theory) Chained(r Role) bool { return t.roles[r].chained }

// Transitive returns an axiom in force that makes r transitive, if there is one.
func (t *Theory) Transitive(r Role) (Axiom, bool) {
	for _, a := range t.roles[r].transitive {
		if t.Holds(a) {
			return a, true
		}
	}
	return Given, false
}

// Simple reports whether no role at or below r is transitive. OWL DL allows number
// restrictions on such roles only.
func (t *Theory) Simple(r Role) bool {
	if !t.Chained(r) {
		return true
	}
	seen := map[Role]bool{r: true}
	for open := []Role{r}; len(open) > 0; open = open[1:] {
		if _, ok := t.Transitive(open[0]); ok {
			return false
		}
		for _, down := range t.Subs(open[0]) {
			if t.Holds(down.Axiom) && !seen[down.Role] {
				seen[down.Role] = true
				open = append(open, down.Role)
			}
		}
	}
	return true
}
