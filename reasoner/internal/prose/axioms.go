package prose

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/iliads/iliads/internal/owl"
)

const (
	// maxOperands bounds a sentence, since expressions share parts and can be vast.
	maxOperands = 40
	// maxMembers is the longest list of disjoint things that is written in full.
	maxMembers = 4
	// maxLiteral is how many characters of a literal are shown.
	maxLiteral = 60
)

func (w *Writer) statement(s Statement) string {
	if s.Bridge != nil {
		return w.Pair(*s.Bridge) + " (in the alignment)"
	}
	a := s.Axiom
	class := func(x owl.Expr) string { return w.expression(s.Side, x, false) }
	individual := func(i owl.ID) string { return w.Name(Entity{s.Side, i}) }
	switch a.Type {
	case owl.SubClassOf:
		return class(a.X) + " is a subclass of " + class(a.Y)
	case owl.EquivalentClasses:
		return class(a.X) + " is equivalent to " + class(a.Y)
	case owl.DisjointClasses:
		return w.members(s, "disjoint")
	case owl.DifferentIndividuals:
		return w.members(s, "different")
	case owl.ClassAssertion:
		return individual(a.I) + " is an instance of " + class(a.X)
	case owl.ObjectAssertion:
		return individual(a.I) + " has " + w.role(s.Side, a.P) + " " + individual(a.J)
	case owl.DataAssertion:
		return individual(a.I) + " has " + w.role(s.Side, a.P) + " " + w.literal(s.Side, a.Value)
	case owl.SameIndividual:
		return individual(a.I) + " is the same as " + individual(a.J)
	case owl.HasKey:
		return class(a.X) + " has the key " + w.roles(s.Side, a, ", ")
	case owl.DisjointProperties:
		return w.roles(s.Side, a, " and ") + " are disjoint"
	default:
		return w.propertyAxiom(s.Side, a)
	}
}

func (w *Writer) propertyAxiom(s owl.Side, a owl.Axiom) string {
	p := w.role(s, a.P)
	switch a.Type {
	case owl.SubPropertyOf:
		return p + " is a subproperty of " + w.role(s, a.Q)
	case owl.EquivalentProperties:
		return p + " is equivalent to " + w.role(s, a.Q)
	case owl.InverseProperties:
		return p + " is the inverse of " + w.role(s, a.Q)
	case owl.Domain:
		return p + " has the domain " + w.expression(s, a.X, false)
	case owl.Range:
		return p + " has the range " + w.expression(s, a.X, w.isData(s, a.P))
	case owl.PropertyChain:
		return w.roles(s, a, " followed by ") + " implies " + p
	case owl.UniversalProperty:
		return p + " relates everything to everything"
	default:
		return p + " is " + map[owl.AxiomType]string{
			owl.FunctionalProperty: "functional", owl.InverseFunctionalProperty: "inverse functional",
			owl.TransitiveProperty: "transitive", owl.SymmetricProperty: "symmetric", owl.AsymmetricProperty: "asymmetric",
			owl.ReflexiveProperty: "reflexive", owl.IrreflexiveProperty: "irreflexive",
		}[a.Type]
	}
}

func (w *Writer) roles(s owl.Side, a owl.Axiom, separator string) string {
	return list(w, w.sides[s].Roles(a), separator, func(r owl.Role) string { return w.role(s, r) })
}

// members writes a list of disjoint things; of a long one, those cited elsewhere.
func (w *Writer) members(s Statement, adjective string) string {
	o := w.sides[s.Side]
	all := o.Members(s.Axiom)
	var names []string
	for _, x := range all {
		if w.room > 0 && (len(all) <= maxMembers || !o.IsNamed(x) || w.cited[w.key(Entity{s.Side, owl.ID(x)})]) {
			names = append(names, w.expression(s.Side, x, false))
		}
	}
	if len(names) < len(all) {
		names = append(names, fmt.Sprintf("%d others", len(all)-len(names)))
	}
	last := len(names) - 1
	if last < 1 {
		return strings.Join(names, "") + " are " + adjective
	}
	return strings.Join(names[:last], ", ") + " and " + names[last] + " are " + adjective
}

func (w *Writer) isData(s owl.Side, r owl.Role) bool {
	return w.sides[s].Kind(r.Property()) == owl.DataProperty
}

func (w *Writer) role(s owl.Side, r owl.Role) string {
	name := w.Name(Entity{s, r.Property()})
	if r.IsInverse() {
		return "inverse " + name
	}
	return name
}

func (w *Writer) literal(s owl.Side, l owl.Literal) string {
	o := w.sides[s]
	text := fmt.Sprintf("%.*q", maxLiteral, o.Text(l))
	if language := o.Language(l); language != "" {
		return text + "@" + language
	}
	return text + " (" + owl.LocalName(o.Datatype(l)) + ")"
}

func (w *Writer) expression(s owl.Side, x owl.Expr, data bool) string {
	if w.room--; w.room < 0 {
		return "…"
	}
	switch e := w.sides[s].Expression(x); e.Op {
	case owl.Top:
		if data {
			return "Literal"
		}
		return "Thing"
	case owl.Bottom:
		return "Nothing"
	case owl.Named:
		return w.Name(Entity{s, e.Class})
	case owl.And, owl.Or:
		word := map[owl.Op]string{owl.And: " and ", owl.Or: " or "}[e.Op]
		return "(" + list(w, e.Args, word, func(arg owl.Expr) string { return w.expression(s, arg, data) }) + ")"
	case owl.Not:
		return "(not " + w.expression(s, e.Args[0], data) + ")"
	case owl.OneOf:
		return "{" + list(w, e.Individuals, ", ", func(i owl.ID) string { return w.Name(Entity{s, i}) }) + "}"
	case owl.Values:
		return "{" + list(w, e.Literals, ", ", func(l owl.Literal) string { return w.literal(s, l) }) + "}"
	case owl.Datatype:
		return w.datatype(s, e)
	case owl.Self:
		return "(" + w.role(s, e.Role) + " Self)"
	case owl.Unknown:
		return "[" + e.Name + "]"
	default:
		return w.restriction(s, e)
	}
}

func (w *Writer) datatype(s owl.Side, e owl.Expression) string {
	if len(e.Facets) == 0 {
		return owl.LocalName(e.Name)
	}
	facet := func(f owl.Facet) string { return owl.LocalName(f.IRI) + " " + w.literal(s, f.Value) }
	return owl.LocalName(e.Name) + "[" + list(w, e.Facets, ", ", facet) + "]"
}

func (w *Writer) restriction(s owl.Side, e owl.Expression) string {
	words := []string{w.role(s, e.Role), map[owl.Op]string{
		owl.Some: "some", owl.Only: "only", owl.AtLeast: "min", owl.AtMost: "max", owl.Exactly: "exactly",
	}[e.Op]}
	counts := e.Op != owl.Some && e.Op != owl.Only
	if counts {
		words = append(words, strconv.Itoa(int(e.N)))
	}
	if !counts || e.Args[0] != owl.Thing {
		words = append(words, w.expression(s, e.Args[0], w.isData(s, e.Role)))
	}
	return "(" + strings.Join(words, " ") + ")"
}

// list joins as many items as the sentence has room for.
func list[T any](w *Writer, items []T, separator string, write func(T) string) string {
	var parts []string
	for _, item := range items {
		if w.room--; w.room < 0 {
			parts = append(parts, "…")
			break
		}
		parts = append(parts, write(item))
	}
	return strings.Join(parts, separator)
}
