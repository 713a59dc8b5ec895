package owl

import (
	"slices"

	"github.com/iliads/iliads/internal/rdf"
)

// isDefinition reports whether a triple about a datatype defines it.
func isDefinition(t rdf.Triple) bool {
	switch t.P {
	case rdf.OWLEquivalentClass, rdf.OWLIntersectionOf, rdf.OWLUnionOf, rdf.OWLComplementOf, rdf.OWLOneOf,
		rdf.OWLOnDatatype, rdf.OWLDatatypeComplementOf:
		return true
	}
	return false
}

// isDefined reports whether a datatype is the ontology's own and has just one definition.
func (b *builder) isDefined(datatype rdf.Term) bool {
	about := b.g.About(datatype)
	first := slices.IndexFunc(about, isDefinition)
	return b.uses[datatype]&builtIn == 0 && first >= 0 && !slices.ContainsFunc(about[first+1:], isDefinition)
}

// datatype returns a named datatype. In the logical view its definition takes its place.
func (b *builder) datatype(t rdf.Term, depth int) Expr {
	if !b.isView() || !b.isDefined(t) {
		return b.intern(Expression{Op: Datatype, Name: b.g.Text(t)})
	}
	key := parsedKey{t, true}
	x, known := b.parsed[key]
	switch equal := b.g.Object(t, rdf.OWLEquivalentClass); {
	case known && x == inProgress, depth > MaxExpressionDepth:
		return b.unknown("circular datatype definition")
	case known:
	case equal != rdf.None:
		b.parsed[key] = inProgress
		x = b.expression(equal, true, depth+1)
	default:
		b.parsed[key] = inProgress
		x = b.constructors(t, true, depth)[0]
	}
	b.parsed[key] = x
	return x
}

// narrowed adds facets to what a datatype's definition gave.
func (b *builder) narrowed(definition Expr, facets []Facet) Expr {
	x := b.Expression(definition)
	if x.Op != Datatype {
		return b.unknown("facet on a datatype that is a list or a combination")
	}
	x.Facets = slices.Concat(x.Facets, facets)
	return b.intern(x)
}

// readDatatypeAxiom reads a subclass or equivalence axiom about a datatype. A datatype
// without a definition is not understood wherever it is used, so its bounds add nothing.
func (b *builder) readDatatypeAxiom(t rdf.Triple) {
	if t.P == rdf.OWLEquivalentClass {
		b.noteDatatypeDefinition(t.S)
	} else {
		b.skip("subclass axiom on a datatype", t.O != rdf.RDFSLiteral && b.isDefined(t.S))
	}
}

func (b *builder) noteDatatypeDefinition(datatype rdf.Term) {
	if !b.isView() || !b.isDefined(datatype) {
		b.skip("datatype definition", true)
	}
}
