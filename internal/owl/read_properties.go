package owl

import (
	"slices"

	"github.com/iliads/iliads/internal/rdf"
)

const namespaceSWRL = "http://www.w3.org/2003/11/swrl#"

func (b *builder) addRoles(a Axiom, roles []Role) {
	a.list, b.roleLists = int32(len(b.roleLists)), append(b.roleLists, roles)
	b.add(a)
}

// wholeList returns the members of a list, or counts it as skipped and returns none.
func (b *builder) wholeList(head rdf.Term) []rdf.Term {
	members, ok := b.g.List(head)
	if !ok {
		b.skip("malformed list", true)
		return nil
	}
	return members
}

// roles resolves the properties of the axiom t. If one is none, it counts t as skipped.
func (b *builder) roles(t rdf.Triple, terms []rdf.Term) ([]Role, bool) {
	roles := make([]Role, len(terms))
	for i, term := range terms {
		var ok bool
		if roles[i], ok = b.role(term, false); !ok {
			b.skip(b.short(t.P)+" on a built-in or annotation property", true)
			return nil, false
		}
	}
	return roles, len(roles) > 0
}

func (b *builder) isDataRole(r Role) bool { return b.Kind(r.Property()) == DataProperty }

func (b *builder) readChain(t rdf.Triple) {
	switch roles, ok := b.roles(t, append(b.wholeList(t.O), t.S)); {
	case !ok || len(roles) == 1:
	case slices.ContainsFunc(roles, b.isDataRole):
		b.skip("data property in a chain", true)
	case len(roles) == 2:
		b.add(Axiom{Type: SubPropertyOf, P: roles[0], Q: roles[1]})
	default:
		b.addRoles(Axiom{Type: PropertyChain, P: roles[len(roles)-1]}, roles[:len(roles)-1])
	}
}

// readDisjointProperties splits the properties by kind, since an object property and a
// data property are disjoint anyway.
func (b *builder) readDisjointProperties(t rdf.Triple, terms []rdf.Term) {
	roles, _ := b.roles(t, terms)
	slices.Sort(roles)
	for _, data := range [...]bool{false, true} {
		if alike := slices.DeleteFunc(slices.Clone(roles), func(r Role) bool { return b.isDataRole(r) != data }); len(alike) > 1 {
			b.addRoles(Axiom{Type: DisjointProperties}, alike)
		}
	}
}

func (b *builder) readKey(t rdf.Triple) {
	if t.O == rdf.RDFNil {
		b.skip("owl:hasKey without a property", true)
	} else if roles, ok := b.roles(t, b.wholeList(t.O)); ok {
		slices.Sort(roles)
		b.addRoles(Axiom{Type: HasKey, X: b.class(t.S)}, roles)
	}
}

func (b *builder) readNegativeAssertion(source rdf.Triple) {
	target := max(b.g.Object(source.S, rdf.OWLTargetIndividual), b.g.Object(source.S, rdf.OWLTargetValue))
	data := b.g.Kind(target) == rdf.Literal
	role, ok := b.role(b.g.Object(source.S, rdf.OWLAssertionProperty), data)
	subject := b.id(source.O, Individual)
	if !ok || subject == None || target == rdf.None || b.isDataRole(role) != data {
		b.skip("malformed negative assertion", true)
		return
	}
	other := b.intern(Expression{Op: Not, Args: []Expr{b.enumeration([]rdf.Term{target}, data)}})
	b.add(Axiom{Type: ClassAssertion, I: subject, X: b.intern(Expression{Op: Only, Role: role, Args: []Expr{other}})})
}

// readRule keeps of a SWRL rule only what tells whether it can ever apply.
func (b *builder) readRule(rule rdf.Term) {
	b.skip(SWRLRule, true)
	part := func(node rdf.Term, name string) rdf.Term { return b.g.Object(node, b.g.Lookup(namespaceSWRL+name)) }
	var body []ID
	for _, atom := range b.list(part(rule, "body")) {
		if c := b.id(part(atom, "classPredicate"), Class); c != None {
			body = append(body, c)
		} else if r, ok := b.role(part(atom, "propertyPredicate"), false); ok {
			body = append(body, r.Property())
		}
	}
	b.ruleBodies = append(b.ruleBodies, body)
}
