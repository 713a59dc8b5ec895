package loader_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/owl"
)

// model spells out an ontology, so that two can be compared whatever their ids.
type model struct{ *owl.Ontology }

// lines returns the entities, names and axioms as a sorted set. Whether an entity is
// declared, and which way round a symmetric axiom is stated, make no difference.
func (m model) lines() []string {
	var lines []string
	for e := range owl.ID(m.Len()) {
		lines = append(lines, fmt.Sprint(m.Kind(e), " ", m.IRI(e), " ", m.Flags(e)&^(owl.Declared|owl.Described)))
		for _, n := range slices.Concat(m.Names(e), m.Notes(e), m.References(e)) {
			lines = append(lines, fmt.Sprintf("text %s %d %q@%s", m.IRI(e), n.Source, m.Text(n.Value), m.Language(n.Value)))
		}
	}
	for _, a := range m.Axioms() {
		lines = append(lines, fmt.Sprint("axiom ", a.Type, " ", m.axiom(a)))
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

func (m model) axiom(a owl.Axiom) string {
	switch a.Type {
	case owl.SubClassOf:
		return m.expression(a.X) + " " + m.expression(a.Y)
	case owl.EquivalentClasses:
		return set([]owl.Expr{a.X, a.Y}, m.expression)
	case owl.DisjointClasses, owl.DifferentIndividuals:
		return set(m.Members(a), m.expression)
	case owl.SubPropertyOf:
		return m.role(a.P) + " " + m.role(a.Q)
	case owl.EquivalentProperties, owl.InverseProperties:
		return set([]owl.Role{a.P, a.Q}, m.role)
	case owl.Domain, owl.Range:
		return m.role(a.P) + " " + m.expression(a.X)
	case owl.ClassAssertion:
		return m.IRI(a.I) + " " + m.expression(a.X)
	case owl.ObjectAssertion:
		return m.IRI(a.I) + " " + m.role(a.P) + " " + m.IRI(a.J)
	case owl.DataAssertion:
		return m.IRI(a.I) + " " + m.role(a.P) + " " + m.literal(a.Value)
	case owl.SameIndividual:
		return set([]owl.ID{a.I, a.J}, m.IRI)
	default:
		return m.role(a.P)
	}
}

func (m model) expression(x owl.Expr) string {
	if m.IsNamed(x) {
		return m.IRI(owl.ID(x))
	}
	e := m.Expression(x)
	text := fmt.Sprint(e.Op, e.N, e.Name, set(e.Args, m.expression), set(e.Individuals, m.IRI), set(e.Literals, m.literal),
		set(e.Facets, func(f owl.Facet) string { return f.IRI + m.literal(f.Value) }))
	if e.Op >= owl.Some && e.Op <= owl.Exactly {
		text += m.role(e.Role)
	}
	return text
}

func (m model) role(r owl.Role) string { return fmt.Sprint(m.IRI(r.Property()), r.IsInverse()) }

func (m model) literal(l owl.Literal) string { return m.Text(l) + "^^" + m.Datatype(l) + m.Language(l) }

func set[T any](members []T, spell func(T) string) string {
	texts := make([]string, len(members))
	for i, member := range members {
		texts[i] = spell(member)
	}
	slices.Sort(texts)
	return "{" + strings.Join(texts, " ") + "}"
}
