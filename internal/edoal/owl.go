package edoal

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
)

// Translator writes class expressions as OWL, over the entities of two ontologies.
type Translator struct {
	Graph *rdf.Builder
	Sides [2]*owl.Ontology
}

// Class is a translated expression: its node in the graph, and a text for people.
type Class struct {
	Node rdf.Term
	Text string
}

// Class translates an expression. It fails on one that is no class, that names an entity which
// neither ontology has, or that OWL cannot say. It may then have left stray triples in the graph.
func (t Translator) Class(e *Element) (Class, bool) {
	switch constructor := e.part("and", "or", "not"); {
	case e.IRI == rdf.NamespaceOWL+"Thing", e.IRI == rdf.NamespaceOWL+"Nothing":
		return Class{t.Graph.IRI(e.IRI), owl.LocalName(e.IRI)}, true
	case e.IRI != "":
		return t.entity(e.IRI, owl.Class, rdf.OWLClass)
	case e.Name == "Class" && len(e.Children) == 1 && len(constructor.Children) > 0:
		return t.combination(constructor)
	case strings.HasSuffix(e.Name, "Restriction"):
		return t.restriction(e)
	}
	return Class{}, false
}

// Not returns the complement of a class.
func (t Translator) Not(c Class) Class {
	return Class{t.node(rdf.OWLClass, rdf.OWLComplementOf, c.Node), "(not " + c.Text + ")"}
}

// node returns a blank node with a type, and pairs of a property and its value.
func (t Translator) node(class rdf.Term, pairs ...rdf.Term) rdf.Term {
	x := t.Graph.Blank()
	if class != rdf.None {
		t.Graph.Add(x, rdf.RDFType, class)
	}
	for pair := range slices.Chunk(pairs, 2) {
		t.Graph.Add(x, pair[0], pair[1])
	}
	return x
}

// entity declares an entity, since the graph may be that of the ontology which lacks it.
func (t Translator) entity(iri string, k owl.Kind, declaration rdf.Term) (Class, bool) {
	for _, o := range t.Sides {
		if e := o.Entity(o.Graph().Lookup(iri), k); e != owl.None && !o.Is(e, owl.Concept) {
			t.Graph.Add(t.Graph.IRI(iri), rdf.RDFType, declaration)
			return Class{t.Graph.IRI(iri), o.Label(e)}, true
		}
	}
	return Class{}, false
}

func (t Translator) combination(constructor *Element) (Class, bool) {
	var nodes []rdf.Term
	var texts []string
	for _, operand := range constructor.Children {
		c, ok := t.Class(operand)
		if !ok {
			return c, false
		}
		nodes, texts = append(nodes, c.Node), append(texts, c.Text)
	}
	operator := map[string]rdf.Term{"and": rdf.OWLIntersectionOf, "or": rdf.OWLUnionOf}[constructor.Name]
	switch first := (Class{nodes[0], texts[0]}); {
	case constructor.Name == "not":
		return t.Not(first), len(nodes) == 1
	case len(nodes) == 1:
		return first, true
	}
	return Class{t.node(rdf.OWLClass, operator, t.Graph.List(nodes)), "(" + strings.Join(texts, " "+constructor.Name+" ") + ")"}, true
}

// step is a property, or the inverse of one, on the path that a restriction is about.
type step struct {
	Class
	data bool
}

func (t Translator) path(e *Element, inverted bool) (steps []step, ok bool) {
	switch constructor := e.part("inverse", "compose"); {
	case e.IRI != "":
		p, isObject := t.entity(e.IRI, owl.ObjectProperty, rdf.OWLObjectProperty)
		if !isObject {
			p, ok = t.entity(e.IRI, owl.DataProperty, rdf.OWLDatatypeProperty)
			return []step{{p, true}}, ok && !inverted
		}
		if inverted {
			p = Class{t.node(rdf.None, rdf.OWLInverseOf, p.Node), "inverse " + p.Text}
		}
		return []step{{p, false}}, true
	case len(e.Children) != 1:
	case constructor.Name == "inverse":
		return t.path(constructor.content(), !inverted)
	case constructor.Name == "compose":
		for _, operand := range constructor.Children {
			more, ok := t.path(operand, inverted)
			if !ok || len(steps) > 0 && steps[len(steps)-1].data {
				return nil, false
			}
			if inverted {
				steps, more = more, steps
			}
			steps = append(steps, more...)
		}
	}
	return steps, len(steps) > 0
}

func (t Translator) restriction(e *Element) (Class, bool) {
	steps, ok := t.path(e.part("onAttribute").content(), false)
	if !ok {
		return Class{}, false
	}
	last, value := steps[len(steps)-1], e.part("value").content()
	comparator := owl.LocalName(e.part("comparator").content().IRI)
	var filler Class
	inner, outer, word := rdf.OWLAllValuesFrom, rdf.OWLAllValuesFrom, " only "
	switch e.Name {
	case "AttributeDomainRestriction":
		class := e.part("class", "all", "exists")
		if class.Name == "exists" {
			inner, outer, word = rdf.OWLSomeValuesFrom, rdf.OWLSomeValuesFrom, " some "
		}
		filler, ok = t.Class(class.content())
		ok = ok && !last.data
	case "AttributeTypeRestriction":
		datatype := e.part("datatype").content()
		iri := cmp.Or(datatype.IRI, datatype.Text)
		filler, ok = Class{t.Graph.IRI(iri), owl.LocalName(iri)}, last.data && strings.Contains(iri, "://")
	case "AttributeValueRestriction":
		inner, filler, ok = t.comparison(last, comparator, value)
		outer, word = rdf.OWLSomeValuesFrom, " some "
	case "AttributeOccurenceRestriction", "AttributeOccurrenceRestriction":
		return t.occurrence(steps, comparator, cmp.Or(value.Value, value.Text))
	default:
		ok = false
	}
	for i := len(steps) - 1; i >= 0 && ok; i, inner = i-1, outer {
		filler = Class{t.node(rdf.OWLRestriction, rdf.OWLOnProperty, steps[i].Node, inner, filler.Node), "(" + steps[i].Text + word + filler.Text + ")"}
	}
	return filler, ok
}

// comparison returns the constraint and the filler that say how a value compares.
func (t Translator) comparison(on step, comparator string, value *Element) (rdf.Term, Class, bool) {
	if !on.data {
		individual, ok := t.entity(value.IRI, owl.Individual, rdf.OWLNamedIndividual)
		return rdf.OWLHasValue, Class{individual.Node, "{" + individual.Text + "}"}, ok && comparator == "equals"
	}
	text, datatype := cmp.Or(value.Value, value.Text), t.Graph.IRI(cmp.Or(value.Type, rdf.NamespaceXSD+"string"))
	literal := t.Graph.Literal(text, datatype)
	if value.Language != "" {
		literal = t.Graph.Tagged(text, value.Language)
	}
	isLiteral := value.Name == "Literal" || value.Name == "value" && value.Text != ""
	facet := map[string]string{"greater-than": "minExclusive", "less-than": "maxExclusive"}[comparator]
	if facet == "" {
		return rdf.OWLHasValue, Class{literal, "{" + strconv.Quote(text) + "}"}, isLiteral && comparator == "equals"
	}
	facets := t.Graph.List([]rdf.Term{t.node(rdf.None, t.Graph.IRI(rdf.NamespaceXSD+facet), literal)})
	narrowed := t.node(rdf.RDFSDatatype, rdf.OWLOnDatatype, datatype, rdf.OWLWithRestrictions, facets)
	return rdf.OWLSomeValuesFrom, Class{narrowed, "[" + facet + " " + text + "]"}, isLiteral && value.Type != ""
}

// occurrence reads "greater-than" and "less-than" strictly.
func (t Translator) occurrence(steps []step, comparator, count string) (Class, bool) {
	n, err := strconv.ParseInt(strings.TrimSpace(count), 10, 31)
	constraint, word := rdf.OWLCardinality, " exactly "
	switch comparator {
	case "greater-than":
		constraint, word, n = rdf.OWLMinCardinality, " min ", n+1
	case "less-than":
		constraint, word, n = rdf.OWLMaxCardinality, " max ", n-1
	case "equals":
	default:
		return Class{}, false
	}
	count = strconv.FormatInt(n, 10)
	node := t.node(rdf.OWLRestriction, rdf.OWLOnProperty, steps[0].Node, constraint, t.Graph.Literal(count, rdf.XSDNonNegativeInteger))
	return Class{node, "(" + steps[0].Text + word + count + ")"}, err == nil && n >= 0 && len(steps) == 1
}
