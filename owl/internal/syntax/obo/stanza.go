package obo

import (
	"cmp"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/syntax/scan"
	"github.com/iliads/iliads/owl/internal/syntax/owlrdf"
)

// stanzas gives the entity that each kind of stanza describes, and the axioms that
// tie it to the one identifier in a clause.
var stanzas = map[string]struct {
	entity string
	axioms map[string]string
}{
	"Term": {"Class", map[string]string{
		"is_a": "SubClassOf", "equivalent_to": "EquivalentClasses", "disjoint_from": "DisjointClasses",
	}},
	"Instance": {"NamedIndividual", nil},
	"Typedef": {"ObjectProperty", map[string]string{
		"is_a": "SubObjectPropertyOf", "equivalent_to": "EquivalentObjectProperties", "disjoint_from": "DisjointObjectProperties",
		"inverse_of": "InverseObjectProperties", "domain": "ObjectPropertyDomain", "range": "ObjectPropertyRange",
	}},
}

var characteristics = map[string]string{
	"is_transitive": "Transitive", "is_symmetric": "Symmetric", "is_asymmetric": "Asymmetric", "is_reflexive": "Reflexive",
	"is_functional": "Functional", "is_inverse_functional": "InverseFunctional",
}

// relation is what a Typedef stanza says of its uses.
type relation struct {
	// id is the identifier that a short name such as part_of stands for.
	id string
	// metadata says that it is an annotation property.
	metadata bool
	// classLevel says that it holds between the classes themselves, not between their members.
	classLevel bool
}

func (p *parser) stanza(kind string, clauses []clause, at scan.Position) {
	id := first(clauses, "id")
	switch {
	case stanzas[kind].entity == "":
		p.Warnf(at, "skipped a stanza of the unknown kind %s", scan.Quote(kind))
	case id == "":
		p.Failf(at, "this stanza has no id")
	case slices.ContainsFunc(clauses, func(c clause) bool { return c.tag == "id" && unescape(c.value) != id }):
		p.Failf(at, "this stanza has two ids; a line such as [Term] may be missing")
	case kind == "Typedef":
		r := relation{longID(id, clauses), first(clauses, "is_metadata_tag") == "true", first(clauses, "is_class_level") == "true"}
		if p.relations[id] = r; r.metadata {
			p.m.Apply("AnnotationProperty", p.relation(id))
		} else {
			p.m.Apply(stanzas[kind].entity, p.relation(id))
		}
		p.deferred = append(p.deferred, func() { p.typedef(id, clauses) })
	default:
		p.entity(kind, p.m.ID(id), clauses)
	}
}

// longID returns the identifier for which a relation's name is short: that of an
// xref, from the Relation Ontology or BFO if possible.
func longID(id string, clauses []clause) string {
	if strings.Contains(id, ":") {
		return id
	}
	other := ""
	for _, c := range clauses {
		if xref, _ := parseXref(c.value); c.tag == "xref" && strings.Contains(xref, ":") {
			if strings.HasPrefix(xref, "RO:") || strings.HasPrefix(xref, "BFO:") {
				return xref
			}
			other = cmp.Or(other, xref)
		}
	}
	return cmp.Or(other, id)
}

func (p *parser) relation(id string) owlrdf.Value { return p.m.ID(cmp.Or(p.relations[id].id, id)) }

// ids returns the identifiers in a clause, and fails unless it has the right number.
func (p *parser) ids(c clause, count int) []string {
	ids := words(c.value)
	if len(ids) != count {
		p.Failf(c.at, "%s takes %d identifiers, not %d", c.tag, count, len(ids))
		return make([]string, count)
	}
	return ids
}

func (p *parser) entity(kind string, subject owlrdf.Value, clauses []clause) {
	p.m.Apply(stanzas[kind].entity, subject)
	var later []clause
	for _, c := range clauses {
		switch axiom := stanzas[kind].axioms[c.tag]; {
		case axiom != "" && c.qualifier("gci_relation") == "":
			p.m.Axiom(axiom, p.notes(c), subject, p.m.ID(p.ids(c, 1)[0]))
		case c.tag == "instance_of":
			p.m.Axiom("ClassAssertion", p.notes(c), p.m.ID(p.ids(c, 1)[0]), subject)
		case axiom != "", c.tag == "relationship", c.tag == "intersection_of", c.tag == "union_of", c.tag == "property_value":
			later = append(later, c)
		default:
			p.annotation(subject, c)
		}
	}
	if len(later) > 0 {
		p.deferred = append(p.deferred, func() { p.relate(kind, subject, later) })
	}
}

func (p *parser) relate(kind string, subject owlrdf.Value, clauses []clause) {
	operands := map[string][]owlrdf.Value{}
	for _, c := range clauses {
		switch c.tag {
		case "relationship":
			p.relationship(kind, subject, c)
		case "property_value":
			p.annotation(subject, c)
		case "intersection_of", "union_of":
			operands[c.tag] = append(operands[c.tag], p.operand(c))
		default:
			p.m.Axiom(stanzas[kind].axioms[c.tag], p.notes(c), p.generalised(subject, c), p.operand(c))
		}
	}
	for _, junction := range [][2]string{{"intersection_of", "ObjectIntersectionOf"}, {"union_of", "ObjectUnionOf"}} {
		if args := operands[junction[0]]; len(args) > 0 {
			p.m.Apply("EquivalentClasses", subject, p.m.Apply(junction[1], args...))
		}
	}
}

func (p *parser) relationship(kind string, subject owlrdf.Value, c clause) {
	switch ids := p.ids(c, 2); {
	case p.relations[ids[0]].metadata, kind == "Typedef":
		p.m.Axiom("AnnotationAssertion", p.notes(c), p.relation(ids[0]), subject, p.relation(ids[1]))
	case kind == "Instance":
		p.m.Axiom("ObjectPropertyAssertion", p.notes(c), p.relation(ids[0]), subject, p.m.ID(ids[1]))
	default:
		p.m.Axiom("SubClassOf", p.notes(c), p.generalised(subject, c), p.operand(c))
	}
}

// generalised narrows the subject of a clause that holds only in some context, such as one taxon.
func (p *parser) generalised(subject owlrdf.Value, c clause) owlrdf.Value {
	relation, filler := c.qualifier("gci_relation"), c.qualifier("gci_filler")
	if relation == "" || filler == "" {
		return subject
	}
	return p.m.Apply("ObjectIntersectionOf", subject, p.m.Apply("ObjectSomeValuesFrom", p.relation(relation), p.m.ID(filler)))
}

var cardinalities = map[string]string{
	"cardinality": "ObjectExactCardinality", "minCardinality": "ObjectMinCardinality", "maxCardinality": "ObjectMaxCardinality",
}

// operand maps a class, or a relation and a class with the clause's qualifiers.
func (p *parser) operand(c clause) owlrdf.Value {
	if ids := words(c.value); len(ids) == 1 {
		return p.m.ID(ids[0])
	}
	ids := p.ids(c, 2)
	relation, filler := p.relation(ids[0]), p.m.ID(ids[1])
	if p.relations[ids[0]].classLevel {
		return p.m.Apply("ObjectHasValue", relation, filler)
	}
	var parts []owlrdf.Value
	for _, q := range c.qualifiers {
		if name := cardinalities[q.name]; name != "" {
			parts = append(parts, p.m.Apply(name, p.m.Count(q.value), relation, filler))
		}
	}
	if c.qualifier("all_only") == "true" {
		parts = append(parts, p.m.Apply("ObjectAllValuesFrom", relation, filler))
	}
	if len(parts) == 0 || c.qualifier("all_some") == "true" {
		parts = append(parts, p.m.Apply("ObjectSomeValuesFrom", relation, filler))
	}
	if err := p.m.Err(); err != nil {
		p.Failf(c.at, "%v", err)
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return p.m.Apply("ObjectIntersectionOf", parts...)
}

func (p *parser) typedef(id string, clauses []clause) {
	subject, axioms, metadata := p.relation(id), stanzas["Typedef"].axioms, p.relations[id].metadata
	if metadata {
		axioms = map[string]string{"is_a": "SubAnnotationPropertyOf"}
	}
	for _, c := range clauses {
		switch {
		case axioms[c.tag] != "":
			p.m.Axiom(axioms[c.tag], p.notes(c), subject, p.relation(p.ids(c, 1)[0]))
		case c.tag == "relationship":
			p.relationship("Typedef", subject, c)
		case metadata:
			p.annotation(subject, c)
		case characteristics[c.tag] != "" && c.value == "true":
			p.m.Axiom(characteristics[c.tag]+"ObjectProperty", p.notes(c), subject)
		case c.tag == "transitive_over":
			p.chain(subject, c, id, p.ids(c, 1)[0])
		case c.tag == "holds_over_chain", c.tag == "equivalent_to_chain":
			ids := p.ids(c, 2)
			p.chain(subject, c, ids[0], ids[1])
		default:
			p.annotation(subject, c)
		}
	}
}

func (p *parser) chain(subject owlrdf.Value, c clause, first, second string) {
	p.m.Axiom("SubObjectPropertyOf", p.notes(c), p.m.Apply("ObjectPropertyChain", p.relation(first), p.relation(second)), subject)
}
