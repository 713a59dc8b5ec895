package owl

import (
	"strings"

	"github.com/iliads/iliads/internal/rdf"
)

// use is a set of the ways in which a term is declared or used. Published files
// leave many entities undeclared, so their kinds are recognised from use.
type use uint16

const (
	asClass use = 1 << iota // the first four follow Kind
	asObjectProperty
	asDataProperty
	asIndividual
	asProperty // of a kind not yet known
	asAnnotation
	asDatatype
	asConcept
	// asStructure marks a node that is not an entity: a list cell, an annotated
	// axiom, the ontology header, the node of a synonym.
	asStructure
	// asText marks those of them that hold the text of a name or a note.
	asText
	builtIn
	// inSKOS marks the vocabulary of SKOS, which OWL does not reserve.
	inSKOS
	declared

	asLogicalProperty = asObjectProperty | asDataProperty
	asSchema          = asClass | asLogicalProperty | asProperty | asAnnotation | asDatatype
)

func useOf(k Kind) use { return 1 << k }

// builtInPrefixes abbreviates the namespaces whose terms are never entities.
var builtInPrefixes = [...]rdf.Prefix{
	{Name: "rdf:", IRI: rdf.NamespaceRDF},
	{Name: "rdfs:", IRI: rdf.NamespaceRDFS},
	{Name: "owl:", IRI: rdf.NamespaceOWL},
	{Name: "xsd:", IRI: rdf.NamespaceXSD},
	{Name: "skos:", IRI: rdf.NamespaceSKOS},
	{Name: "skosxl:", IRI: namespaceSKOSXL},
	{Name: "swrl:", IRI: namespaceSWRL},
}

// abbreviate shortens the IRI of a built-in term, and reports whether it is one.
func abbreviate(iri string) (string, bool) {
	if strings.HasPrefix(iri, "http://www.w3.org/") {
		for _, p := range builtInPrefixes {
			if name, ok := strings.CutPrefix(iri, p.IRI); ok {
				return p.Name + name, true
			}
		}
	}
	return iri, false
}

func (b *builder) short(t rdf.Term) string {
	name, _ := abbreviate(b.g.Text(t))
	return name
}

func (b *builder) readDeclarations() {
	for t := rdf.None + 1; int(t) < len(b.uses) && b.g.Kind(t) == rdf.IRI; t++ {
		name, ok := abbreviate(b.g.Text(t))
		if ok {
			b.uses[t] |= builtIn
		}
		if ok && strings.HasPrefix(name, "xsd:") {
			b.uses[t] |= asDatatype
		}
		if ok && (name == "owl:real" || name == "owl:rational" || name == "rdf:HTML" || name == "rdf:JSON") {
			b.uses[t] |= asDatatype
		}
		if ok && strings.HasPrefix(name, "skos") {
			b.declareSKOS(t, name)
		}
	}
	for _, t := range [...]rdf.Term{rdf.RDFSLiteral, rdf.RDFXMLLiteral, rdf.RDFPlainLiteral, rdf.RDFLangString} {
		b.uses[t] |= asDatatype
	}
	for _, t := range b.g.Triples() {
		if t.P == rdf.RDFType && b.uses[t.O]&builtIn != 0 {
			b.uses[t.S] |= declaredBy(t.O) | declared
			if t.O == rdf.OWLOntology && b.iri == "" {
				b.iri = b.ownIRI(t.S)
			}
		}
	}
}

// ownIRI returns the IRI of an ontology header, unless another header imports it.
func (b *builder) ownIRI(header rdf.Term) string {
	if b.imported == nil {
		b.imported = map[rdf.Term]bool{}
		for _, t := range b.g.Triples() {
			if t.P == rdf.OWLImports {
				b.imported[t.O] = true
			}
		}
	}
	if b.imported[header] {
		return ""
	}
	return b.g.Text(header)
}

// declaredBy returns what a built-in class makes of its members.
func declaredBy(class rdf.Term) use {
	switch class {
	case rdf.OWLClass, rdf.RDFSClass, rdf.OWLDeprecatedClass, rdf.OWLRestriction:
		return asClass
	case rdf.SKOSConcept:
		return asClass | asConcept
	case rdf.OWLObjectProperty:
		return asObjectProperty
	case rdf.OWLDatatypeProperty:
		return asDataProperty
	case rdf.RDFProperty, rdf.OWLFunctionalProperty, rdf.OWLInverseFunctionalProperty, rdf.OWLDeprecatedProperty,
		rdf.OWLTransitiveProperty, rdf.OWLSymmetricProperty, rdf.OWLAsymmetricProperty,
		rdf.OWLReflexiveProperty, rdf.OWLIrreflexiveProperty:
		return asProperty
	case rdf.OWLAnnotationProperty, rdf.OWLOntologyProperty:
		return asAnnotation
	case rdf.RDFSDatatype, rdf.OWLDataRange:
		return asDatatype
	case rdf.OWLNamedIndividual, rdf.OWLThing, rdf.OWLNothing:
		return asIndividual
	case rdf.RDFSResource:
		return 0
	}
	return asStructure
}

// mark records a use of a term, unless it is a literal.
func (b *builder) mark(t rdf.Term, u use) {
	if b.g.Kind(t) != rdf.Literal {
		b.uses[t] |= u
	}
}

func (b *builder) markClass(t rdf.Term) {
	if b.uses[t]&asDatatype == 0 {
		b.mark(t, asClass)
	}
}

func (b *builder) list(head rdf.Term) []rdf.Term {
	members, _ := b.g.List(head)
	return members
}

// readSchemaUses recognises entities by their places in the built-in vocabulary.
func (b *builder) readSchemaUses() {
	for _, t := range b.g.Triples() {
		if _, ok := b.text[t.P]; ok && b.isTextNode(t) {
			b.uses[t.O] |= asStructure | asText
		}
		if b.uses[t.P]&builtIn != 0 {
			b.readSchemaUse(t)
		}
	}
}

func (b *builder) readSchemaUse(t rdf.Triple) {
	switch t.P {
	case rdf.RDFSSubClassOf, rdf.OWLEquivalentClass, rdf.OWLDisjointWith, rdf.OWLComplementOf:
		b.markClass(t.S)
		b.markClass(t.O)
	case rdf.SKOSBroader, rdf.SKOSNarrower, rdf.SKOSBroaderTransitive, rdf.SKOSNarrowerTransitive:
		for _, x := range [...]rdf.Term{t.S, t.O} {
			if b.uses[x]&(asSchema|asStructure) == 0 {
				b.mark(x, asClass|asConcept)
			}
		}
	case rdf.OWLIntersectionOf, rdf.OWLUnionOf, rdf.OWLDisjointUnionOf:
		b.markClass(t.S)
		for _, member := range b.list(t.O) {
			b.markClass(member)
		}
	case rdf.OWLOneOf:
		b.readEnumerationUse(t)
	case rdf.OWLSameAs, rdf.OWLDifferentFrom:
		for _, x := range [...]rdf.Term{t.S, t.O} {
			if (b.uses[t.S]|b.uses[t.O])&asSchema == 0 || b.isView() || b.uses[x]&asIndividual != 0 {
				b.mark(x, asIndividual)
			}
		}
	case rdf.OWLDistinctMembers, rdf.OWLMembers:
		b.readMembersUse(t)
	case rdf.RDFSSubPropertyOf, rdf.OWLEquivalentProperty, rdf.OWLInverseOf, rdf.OWLPropertyDisjointWith:
		b.mark(t.S, asProperty)
		b.mark(t.O, asProperty)
	case rdf.RDFSDomain, rdf.RDFSRange:
		b.mark(t.S, asProperty)
	case rdf.OWLPropertyChainAxiom:
		for _, p := range append(b.list(t.O), t.S) {
			b.mark(p, asProperty)
		}
	case rdf.OWLHasKey:
		b.markClass(t.S)
		for _, p := range b.list(t.O) {
			b.mark(p, asProperty)
		}
	case rdf.OWLSourceIndividual, rdf.OWLTargetIndividual:
		b.mark(t.S, asStructure)
		b.mark(t.O, asIndividual)
	case rdf.OWLAssertionProperty:
		b.mark(t.O, asProperty)
	case rdf.OWLOnProperty:
		b.mark(t.S, asClass)
		b.mark(t.O, asProperty)
	case rdf.OWLOnClass:
		b.markClass(t.O)
	case rdf.OWLOnDatatype, rdf.OWLDatatypeComplementOf:
		b.mark(t.S, asDatatype)
	case rdf.OWLWithRestrictions:
		for _, facet := range b.list(t.O) {
			b.mark(facet, asStructure)
		}
	case rdf.RDFFirst, rdf.OWLImports, rdf.OWLAnnotatedSource:
		b.mark(t.S, asStructure)
	}
}

func (b *builder) readEnumerationUse(t rdf.Triple) {
	members := b.list(t.O)
	if len(members) > 0 && b.g.Kind(members[0]) == rdf.Literal {
		b.mark(t.S, asDatatype)
		return
	}
	b.markClass(t.S)
	for _, member := range members {
		b.mark(member, asIndividual)
	}
}

func (b *builder) readMembersUse(t rdf.Triple) {
	u := asIndividual
	if b.g.Has(t.S, rdf.RDFType, rdf.OWLAllDisjointClasses) {
		u = asClass
	} else if b.g.Has(t.S, rdf.RDFType, rdf.OWLAllDisjointProperties) {
		u = asProperty
	}
	for _, member := range b.list(t.O) {
		b.mark(member, u)
	}
}

// isAnnotation reports whether a triple's predicate says nothing logical of its subject.
func (b *builder) isAnnotation(t rdf.Triple) bool {
	s, p := b.uses[t.S], b.uses[t.P]
	switch {
	case p&builtIn != 0, s&(asConcept|asStructure) != 0 && s&asIndividual == 0:
		return true
	case p&asLogicalProperty != 0 && p&declared != 0:
		return false
	case p&asAnnotation != 0:
		return true
	}
	return s&asSchema != 0 && s&asIndividual == 0
}

// settleProperties decides for each property of unknown kind whether its values
// are individuals or literals: by its axioms, else by most of its values, else by
// a related property.
func (b *builder) settleProperties() {
	const decisive = 1 << 32
	lean := map[rdf.Term]int64{} // above 0 towards literals
	related := map[rdf.Term][]rdf.Term{}
	vote := func(p, value rdf.Term, weight int64) {
		if b.g.Kind(value) != rdf.Literal && b.uses[value]&asDatatype == 0 {
			weight = -weight
		}
		lean[p] += weight
	}
	for _, t := range b.g.Triples() {
		switch t.P {
		case rdf.RDFSRange:
			vote(t.S, t.O, decisive)
		case rdf.OWLSomeValuesFrom, rdf.OWLAllValuesFrom, rdf.OWLHasValue, rdf.OWLOnClass, rdf.OWLOnDataRange:
			vote(b.g.Object(t.S, rdf.OWLOnProperty), t.O, decisive)
		case rdf.OWLTargetIndividual, rdf.OWLTargetValue:
			vote(b.g.Object(t.S, rdf.OWLAssertionProperty), t.O, decisive)
		case rdf.OWLInverseOf:
			lean[t.S] -= decisive
			lean[t.O] -= decisive
		case rdf.RDFSSubPropertyOf, rdf.OWLEquivalentProperty:
			related[t.S] = append(related[t.S], t.O)
			related[t.O] = append(related[t.O], t.S)
		default:
			if b.uses[t.P]&asLogicalProperty == 0 && !b.isAnnotation(t) {
				b.uses[t.P] |= asProperty
				vote(t.P, t.O, 1)
			}
		}
	}
	unsettled := func(p rdf.Term) bool {
		return b.uses[p]&(asProperty|asLogicalProperty|asAnnotation|builtIn) == asProperty
	}
	var settled []rdf.Term
	for p := range rdf.Term(len(b.uses)) {
		if unsettled(p) && lean[p] > 0 {
			b.uses[p] |= asDataProperty
		} else if unsettled(p) && lean[p] < 0 {
			b.uses[p] |= asObjectProperty
		}
		if b.uses[p]&(asLogicalProperty|asAnnotation) != 0 {
			settled = append(settled, p)
		}
	}
	for i := 0; i < len(settled); i++ {
		for _, q := range related[settled[i]] {
			if unsettled(q) {
				b.uses[q] |= b.uses[settled[i]] & (asLogicalProperty | asAnnotation)
				settled = append(settled, q)
			}
		}
	}
	for p := range rdf.Term(len(b.uses)) {
		if unsettled(p) {
			b.uses[p] |= asObjectProperty
		}
	}
}

// readDataUses recognises individuals, and the classes whose role depends on the
// kind of a property.
func (b *builder) readDataUses() {
	for _, t := range b.g.Triples() {
		switch t.P {
		case rdf.RDFType:
			if b.uses[t.O]&builtIn == 0 && (b.uses[t.S]&(asConcept|asStructure) == 0 || b.isView()) {
				b.markClass(t.O)
				b.mark(t.S, asIndividual)
			}
		case rdf.RDFSDomain:
			if b.uses[t.S]&asLogicalProperty != 0 {
				b.markClass(t.O)
			}
		case rdf.RDFSRange:
			if b.uses[t.S]&asObjectProperty != 0 {
				b.markClass(t.O)
			}
		case rdf.OWLSomeValuesFrom, rdf.OWLAllValuesFrom:
			if b.uses[b.g.Object(t.S, rdf.OWLOnProperty)]&asObjectProperty != 0 {
				b.markClass(t.O)
			}
		case rdf.OWLHasValue:
			b.mark(t.O, asIndividual)
		}
	}
	for _, t := range b.g.Triples() {
		if b.isFact(t) {
			b.mark(t.S, asIndividual)
			if b.uses[t.P]&asObjectProperty != 0 || b.uses[t.O]&asSchema == 0 {
				b.mark(t.O, asIndividual)
			}
		}
	}
}

// isFact reports whether a triple gives a property value of an individual.
func (b *builder) isFact(t rdf.Triple) bool {
	return b.uses[t.P]&asLogicalProperty != 0 && !b.isAnnotation(t)
}
