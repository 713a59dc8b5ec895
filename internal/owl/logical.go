package owl

import (
	"context"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
)

// logicalView is the key under which Derived keeps the view.
type logicalView struct{ *Ontology }

// Logical returns the ontology as OWL 2 reads it, which is what a reasoner needs. The model
// for matching differs: it makes classes of SKOS concepts, and has no entities for the
// vocabularies of SKOS, RDF and OWL. In the view
//
//   - a concept is an individual, with all its types and values;
//   - the terms of SKOS, and those of RDF and OWL that axioms use as classes or properties,
//     are ordinary entities, and so are the top and bottom properties;
//   - a datatype's definition stands wherever the datatype is used.
//
// The view has ids of its own, which [Ontology.Counterpart] translates, and of the indexes
// only the names. Where the two readings agree, it is o itself.
func (o *Ontology) Logical(ctx context.Context) (*Ontology, error) {
	if !o.omitsAxioms && !o.omitsAssertions {
		return o, nil
	}
	view, err := Derived(o, func() (logicalView, error) {
		b := newBuilder(o.graph, o.location)
		b.base = o
		view, err := b.run(ctx,
			b.readDeclarations, b.readSchemaUses, b.admitVocabulary, b.settleProperties, b.readDataUses, b.numberEntities,
			b.readAxioms, b.readAnnotations, b.listSkipped)
		b.omitsAxioms, b.omitsAssertions = false, false
		return logicalView{view}, err
	})
	return view.Ontology, err
}

// OmitsAxioms reports whether the Logical view may have more than assertions that o lacks.
func (o *Ontology) OmitsAxioms() bool { return o.omitsAxioms }

// Counterpart returns the entity of o that has the term and the kind of an entity of
// another model of the same graph, or None.
func (o *Ontology) Counterpart(other *Ontology, e ID) ID {
	if o == other {
		return e
	}
	return o.Entity(other.Term(e), other.Kind(e))
}

// CounterpartOfAxiom returns the axiom of o that says the same as one of its Logical view.
// If they are two models, it finds only the axioms about named classes.
func (o *Ontology) CounterpartOfAxiom(view *Ontology, a Axiom) (Axiom, bool) {
	if o == view {
		return a, true
	}
	classes := func(in *Ontology, a Axiom) (terms []rdf.Term) {
		operands := in.lists[0]
		switch a.Type {
		case SubClassOf, EquivalentClasses:
			operands = []Expr{a.X, a.Y}
		case DisjointClasses:
			operands = in.Members(a)
		default:
		}
		for _, x := range operands {
			if !in.IsNamed(x) {
				return nil
			}
			terms = append(terms, in.Term(ID(x)))
		}
		return terms
	}
	if terms := classes(view, a); terms != nil && o.Entity(terms[0], Class) != None {
		for _, i := range o.AxiomsOf(o.Entity(terms[0], Class)) {
			if own := o.axioms[i]; own.Type == a.Type && slices.Equal(classes(o, own), terms) {
				return own, true
			}
		}
	}
	return Axiom{}, false
}

func (b *builder) isView() bool { return b.base != nil }

// declareSKOS makes a term of SKOS built in or, in the view, ordinary. Its labels and notes
// are annotations there, as SKOS defines them, unless the ontology declares otherwise.
func (b *builder) declareSKOS(t rdf.Term, name string) {
	if b.uses[t] |= inSKOS; !b.isView() {
		return
	}
	b.uses[t] &^= builtIn
	isText := strings.HasSuffix(name, "Label") || strings.HasSuffix(strings.ToLower(name), "note") ||
		name == "skos:definition" || name == "skos:example"
	if isText && strings.HasPrefix(name, "skos:") {
		b.uses[t] |= asAnnotation
	}
}

// admitVocabulary makes ordinary properties of the built-in ones that axioms treat so, and
// gives each entity of the base model its kind in the view too.
func (b *builder) admitVocabulary() {
	admit := func(p rdf.Term, u use) { b.uses[p] = b.uses[p]&^builtIn | u }
	for _, t := range b.g.Triples() {
		if t.P == rdf.OWLOnProperty && b.isPlainProperty(t.O) {
			admit(t.O, asProperty)
		} else if t.P == rdf.RDFType && (t.O == rdf.OWLObjectProperty || t.O == rdf.OWLDatatypeProperty) && b.isPlainProperty(t.S) {
			admit(t.S, asProperty)
		}
	}
	admit(rdf.OWLTopObjectProperty, asObjectProperty|declared)
	admit(rdf.OWLBottomObjectProperty, asObjectProperty|declared)
	admit(rdf.OWLBottomDataProperty, asDataProperty|declared)
	for e := range ID(b.base.Len()) {
		if !b.base.Is(e, Concept) {
			b.uses[b.base.Term(e)] |= useOf(b.base.Kind(e))
		}
	}
}

// isPlainProperty reports whether p is a term of RDF or RDFS that states no axiom.
func (b *builder) isPlainProperty(p rdf.Term) bool {
	return b.uses[p]&builtIn != 0 && strings.HasPrefix(b.short(p), "rdf") &&
		p != rdf.RDFType && (p < rdf.RDFSSubClassOf || p > rdf.RDFSRange)
}

// isOrdinary reports whether a built-in term that is used as a kind is an entity of it.
func (b *builder) isOrdinary(t rdf.Term, k Kind) bool {
	special := t == rdf.OWLThing || t == rdf.OWLNothing || t == rdf.RDFSResource || b.uses[t]&asDatatype != 0
	return b.isView() && (k == Individual || k == Class && !special)
}

// defineExtreme gives the top or a bottom property its meaning, the first time it is used.
func (b *builder) defineExtreme(t rdf.Term) {
	if !b.isView() || t < rdf.OWLTopObjectProperty || t > rdf.OWLBottomDataProperty || b.defined[t] {
		return
	}
	b.defined[t] = true
	switch p := max(b.id(t, ObjectProperty), b.id(t, DataProperty)); {
	case p == None:
	case t == rdf.OWLTopObjectProperty:
		b.add(Axiom{Type: UniversalProperty, P: Role(p)})
	default:
		b.add(Axiom{Type: Domain, P: Role(p), X: Nothing})
	}
}

// noteUnreadFact notes a triple that is no fact here, but may be one in the view.
func (b *builder) noteUnreadFact(t rdf.Triple) {
	switch s, p := b.uses[t.S], b.uses[t.P]; {
	case t.P == rdf.OWLBottomObjectProperty, t.P == rdf.OWLBottomDataProperty:
		b.skip("value of "+b.short(t.P), true)
	case s&asConcept != 0, p&inSKOS != 0 && s&(asSchema|asStructure) == 0 && !b.isText(t.P):
		b.omitsAssertions = true
	}
}

func (b *builder) isText(p rdf.Term) bool {
	source, ok := b.text[p]
	return ok && source != CrossReference
}
