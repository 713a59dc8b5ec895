// Package obograph reads OBO Graphs JSON, which ROBOT saves as .json. All the graphs
// of a document are merged.
package obograph

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
	"github.com/iliads/iliads/owl/internal/syntax/jsondoc"
	"github.com/iliads/iliads/owl/internal/syntax/oboowl"
	"github.com/iliads/iliads/owl/internal/syntax/owlrdf"
)

// Format is OBO Graphs JSON.
func Format() syntax.Format { return syntax.Format{Name: "obograph", Sniff: sniff, Read: read} }

func sniff(head []byte) bool { return slices.Contains(jsondoc.Keys(head), "graphs") }

type mapper struct {
	*oboowl.Mapper
	b *rdf.Builder
	// kinds holds the entity that each typed node is.
	kinds map[string]string
	// lacking is the first required field that was found empty.
	lacking string
}

func read(ctx context.Context, r io.Reader, b *rdf.Builder, opts syntax.Options) error {
	var d document
	if err := jsondoc.Decode(ctx, r, opts, &d); err != nil {
		return err
	}
	if d.Graphs == nil {
		return &syntax.Error{File: opts.File, Cause: `OBO Graphs JSON needs a list of "graphs"`}
	}
	m := &mapper{Mapper: oboowl.New(b), b: b, kinds: map[string]string{}}
	for _, g := range d.Graphs {
		m.header(g, opts.Base)
		err := cmp.Or(
			each(ctx, m, "nodes", g.Nodes, m.node),
			each(ctx, m, "edges", g.Edges, m.edge),
			each(ctx, m, "logicalDefinitionAxioms", g.LogicalDefinitionAxioms, m.definition),
			each(ctx, m, "domainRangeAxioms", g.DomainRangeAxioms, m.domainAndRange),
			each(ctx, m, "equivalentNodesSets", g.EquivalentNodesSets, m.equivalents),
			each(ctx, m, "propertyChainAxioms", g.PropertyChainAxioms, m.chain),
			m.Err())
		if err != nil {
			return cmp.Or(ctx.Err(), error(&syntax.Error{File: opts.File, Cause: err.Error()}))
		}
	}
	return nil
}

// each maps the members of a list, and names the first that lacks a field.
func each[T any](ctx context.Context, m *mapper, list string, members []T, add func(T)) error {
	for i, member := range members {
		if add(member); m.lacking != "" {
			return fmt.Errorf("member %d of %q has no %q", i+1, list, m.lacking)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// required returns the IRI of an identifier that must be there.
func (m *mapper) required(field, id string) owlrdf.Value {
	if id == "" {
		m.lacking = cmp.Or(m.lacking, field)
	}
	return m.ID(id)
}

func (m *mapper) all(ids []string) []owlrdf.Value {
	values := make([]owlrdf.Value, len(ids))
	for i, id := range ids {
		values[i] = m.ID(id)
	}
	return values
}

func (m *mapper) header(g graph, base string) {
	iri, version := cmp.Or(g.ID, base), rdf.None
	if g.ID != "" && !oboowl.IsIRI(g.ID) {
		iri = oboowl.Namespace + g.ID
	}
	if oboowl.IsIRI(g.Meta.Version) {
		version = m.b.IRI(g.Meta.Version)
	}
	m.SetLocal(strings.TrimSuffix(iri, ".owl"))
	m.Ontology(m.b.IRI(iri), version)
	m.annotate(m.IRI(iri), g.Meta)
}

var entities = map[string]string{
	"CLASS": "Class", "INDIVIDUAL": "NamedIndividual",
	"OBJECT": "ObjectProperty", "DATA": "DataProperty", "ANNOTATION": "AnnotationProperty",
}

func (m *mapper) node(n node) {
	subject := m.required("id", n.ID)
	if kind := cmp.Or(entities[n.PropertyType], entities[n.Type]); kind != "" {
		m.kinds[n.ID] = kind
		m.Apply(kind, subject)
	} else if n.Type == "PROPERTY" {
		m.b.Add(subject.Term, rdf.RDFType, rdf.RDFProperty)
	}
	if n.Lbl != "" {
		m.Annotate(subject, oboowl.Label, m.Text(n.Lbl))
	}
	m.annotate(subject, n.Meta)
}

func (m *mapper) annotate(subject owlrdf.Value, about meta) {
	if d := about.Definition; d.Val != "" {
		m.Annotate(subject, oboowl.Definition, m.Text(d.Val), m.Sources(d.Xrefs)...)
	}
	for _, comment := range about.Comments {
		m.Annotate(subject, oboowl.Comment, m.Text(comment))
	}
	for _, subset := range about.Subsets {
		m.Annotate(subject, oboowl.Subset, m.ID(subset))
	}
	for _, xref := range about.Xrefs {
		m.Annotate(subject, oboowl.Xref, m.Text(xref.Val))
	}
	for _, s := range about.Synonyms {
		notes := m.Sources(s.Xrefs)
		if s.SynonymType != "" {
			notes = append(notes, m.Note(oboowl.SynonymType, m.ID(s.SynonymType)))
		}
		m.Annotate(subject, m.property(cmp.Or(s.Pred, "hasRelatedSynonym")), m.Text(s.Val), notes...)
	}
	for _, v := range about.BasicPropertyValues {
		m.Annotate(subject, m.property(v.Pred), m.Text(v.Val))
	}
	if about.Deprecated {
		m.Annotate(subject, oboowl.Deprecated, m.Typed("true", rdf.XSDBoolean))
	}
}

// property returns the IRI of an annotation property. A bare name is one of OBO's own.
func (m *mapper) property(pred string) string {
	if pred != "" && !strings.Contains(pred, ":") {
		return oboowl.Vocabulary + pred
	}
	return m.b.Text(m.required("pred", pred).Term)
}

func (m *mapper) edge(e edge) {
	id := cmp.Or(e.Sub, e.Subj)
	subject, object := m.required("sub", id), m.required("obj", e.Obj)
	var notes []owlrdf.Value
	if e.Meta != nil {
		for _, v := range e.Meta.BasicPropertyValues {
			notes = append(notes, m.Note(m.property(v.Pred), m.Text(v.Val)))
		}
	}
	switch {
	case e.Pred == "subPropertyOf", e.Pred == "is_a" && strings.HasSuffix(m.kinds[id], "Property"):
		m.b.Add(subject.Term, rdf.RDFSSubPropertyOf, object.Term) // the same for all kinds of property
	case e.Pred == "is_a":
		m.Axiom("SubClassOf", notes, subject, object)
	case e.Pred == "inverseOf":
		m.Axiom("InverseObjectProperties", notes, subject, object)
	case e.Pred == "type":
		m.Axiom("ClassAssertion", notes, object, subject)
	case m.kinds[e.Pred] == "AnnotationProperty":
		m.Axiom("AnnotationAssertion", notes, m.ID(e.Pred), subject, object)
	case m.kinds[id] == "NamedIndividual":
		m.Axiom("ObjectPropertyAssertion", notes, m.required("pred", e.Pred), subject, object)
	default:
		m.Axiom("SubClassOf", notes, subject, m.Apply("ObjectSomeValuesFrom", m.required("pred", e.Pred), object))
	}
}

func (m *mapper) definition(d definition) {
	parts := m.all(d.GenusIDs)
	for _, r := range d.Restrictions {
		if r == nil { // a part that the format cannot hold, without which the rest defines nothing
			return
		}
		parts = append(parts, m.Apply("ObjectSomeValuesFrom", m.required("propertyId", r.PropertyID), m.required("fillerId", r.FillerID)))
	}
	if len(parts) > 0 {
		m.Apply("EquivalentClasses", m.required("definedClassId", d.DefinedClassID), m.Apply("ObjectIntersectionOf", parts...))
	}
}

func (m *mapper) domainAndRange(a domainAndRange) {
	property := m.required("predicateId", a.PredicateID)
	for _, class := range m.all(a.DomainClassIDs) {
		m.b.Add(property.Term, rdf.RDFSDomain, class.Term)
	}
	for _, class := range m.all(a.RangeClassIDs) {
		m.b.Add(property.Term, rdf.RDFSRange, class.Term)
	}
	for _, e := range a.AllValuesFromEdges {
		m.Apply("SubClassOf", m.required("sub", cmp.Or(e.Sub, e.Subj)), m.Apply("ObjectAllValuesFrom", property, m.required("obj", e.Obj)))
	}
}

func (m *mapper) equivalents(set equivalents) {
	if len(set.NodeIDs) == 0 {
		return
	}
	axiom := "EquivalentClasses"
	switch m.kinds[set.NodeIDs[0]] {
	case "ObjectProperty":
		axiom = "EquivalentObjectProperties"
	case "NamedIndividual":
		axiom = "SameIndividual"
	}
	m.Apply(axiom, m.all(set.NodeIDs)...)
}

func (m *mapper) chain(c chain) {
	if len(c.ChainPredicateIDs) > 0 {
		m.Apply("SubObjectPropertyOf", m.Apply("ObjectPropertyChain", m.all(c.ChainPredicateIDs)...), m.required("predicateId", c.PredicateID))
	}
}
