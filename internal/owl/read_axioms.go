package owl

import (
	"cmp"
	"slices"

	"github.com/iliads/iliads/internal/rdf"
)

// readAxioms follows the reverse mapping from RDF to OWL 2.
func (b *builder) readAxioms() {
	var facts rows[Fact]
	b.axioms = make([]Axiom, 0, b.likelyAxioms())
	for _, t := range b.g.Triples() {
		switch {
		case t.P == rdf.RDFType:
			b.readType(t)
		case b.uses[t.P]&builtIn != 0:
			b.readClassAxiom(t)
			b.readPropertyAxiom(t)
			b.readIndividualAxiom(t)
			b.noteUnreadFact(t)
		case b.isFact(t):
			b.readFact(t, &facts)
		default:
			b.noteUnreadFact(t)
		}
	}
	b.facts = facts.table(func(x, y Fact) int {
		return cmp.Or(cmp.Compare(x.Property, y.Property), cmp.Compare(x.Object, y.Object), cmp.Compare(x.Value, y.Value))
	})
}

// likelyAxioms counts the triples that give the common sorts of axiom, and a few more.
func (b *builder) likelyAxioms() (n int) {
	for _, t := range b.g.Triples() {
		switch t.P {
		case rdf.RDFSSubClassOf, rdf.OWLEquivalentClass, rdf.OWLDisjointWith:
			n++
		case rdf.RDFType:
			if b.uses[t.O]&builtIn == 0 {
				n++
			}
		default:
			if b.uses[t.P]&builtIn == 0 && b.isFact(t) {
				n++
			}
		}
	}
	return n + n/16
}

func (b *builder) add(a Axiom) { b.axioms = append(b.axioms, a) }

func (b *builder) addList(form AxiomType, members []Expr) {
	b.lists = append(b.lists, members)
	b.add(Axiom{Type: form, list: int32(len(b.lists) - 1)})
}

func (b *builder) class(t rdf.Term) Expr { return b.expression(t, false, 0) }

func (b *builder) readType(t rdf.Triple) {
	switch t.O {
	case rdf.OWLFunctionalProperty:
		b.readCharacteristic(t, FunctionalProperty, Functional)
	case rdf.OWLInverseFunctionalProperty:
		b.readCharacteristic(t, InverseFunctionalProperty, InverseFunctional)
	case rdf.OWLTransitiveProperty:
		b.readCharacteristic(t, TransitiveProperty, Transitive)
	case rdf.OWLSymmetricProperty:
		b.readCharacteristic(t, SymmetricProperty, Symmetric)
	case rdf.OWLAsymmetricProperty:
		b.readCharacteristic(t, AsymmetricProperty, 0)
	case rdf.OWLReflexiveProperty:
		b.readCharacteristic(t, ReflexiveProperty, 0)
	case rdf.OWLIrreflexiveProperty:
		b.readCharacteristic(t, IrreflexiveProperty, 0)
	default:
		b.readClassAssertion(t)
	}
}

func (b *builder) readClassAssertion(t rdf.Triple) {
	switch i := b.id(t.S, Individual); {
	case b.uses[t.O]&builtIn != 0 && t.O != rdf.OWLNothing && (i == None || b.id(t.O, Class) == None):
		b.readBuiltInType(t)
	case i != None:
		b.add(Axiom{Type: ClassAssertion, X: b.class(t.O), I: i})
	default:
		b.skip("type of a concept or an annotation node", false)
		// One type on the node of a synonym says no more than that the class has a member.
		b.omitsAssertions = b.omitsAssertions || b.uses[t.S]&asText == 0 || len(b.g.With(t.S, rdf.RDFType)) > 1
	}
}

func (b *builder) readBuiltInType(t rdf.Triple) {
	b.omitsAssertions = b.omitsAssertions || b.uses[t.O]&inSKOS != 0
	switch t.O {
	case rdf.OWLAxiom, rdf.RDFStatement, rdf.SKOSConceptScheme, rdf.SKOSCollection, rdf.SKOSOrderedCollection:
		b.skip(b.short(t.O), false)
	default:
		if b.g.Text(t.O) == namespaceSWRL+"Imp" {
			b.readRule(t.S)
		}
	}
}

func (b *builder) readCharacteristic(t rdf.Triple, form AxiomType, flag Flags) {
	p, ok := b.role(t.S, false)
	if !ok {
		b.skipPropertyAxiom(t)
		return
	}
	if !p.IsInverse() {
		b.flags[p] |= flag
	}
	if b.isDataRole(p) && form != FunctionalProperty {
		// The reasoner gets an inverse functional one, to tell whether that could matter.
		if b.skip(b.short(t.O)+" on a data property", form != InverseFunctionalProperty); form != InverseFunctionalProperty {
			return
		}
	}
	b.add(Axiom{Type: form, P: p})
}

func (b *builder) readClassAxiom(t rdf.Triple) {
	switch t.P {
	case rdf.RDFSSubClassOf, rdf.OWLEquivalentClass:
		if b.uses[t.S]&asDatatype != 0 {
			b.readDatatypeAxiom(t)
			return
		}
		form := SubClassOf
		if t.P == rdf.OWLEquivalentClass {
			form = EquivalentClasses
		}
		b.add(Axiom{Type: form, X: b.class(t.S), Y: b.class(t.O)})
	case rdf.OWLDisjointWith:
		b.addList(DisjointClasses, []Expr{b.class(t.S), b.class(t.O)})
	case rdf.OWLDisjointUnionOf:
		b.add(Axiom{Type: EquivalentClasses, X: b.class(t.S), Y: b.junction(Or, t.O, false, 0)})
		b.addList(DisjointClasses, b.operands(t.O, false, 0))
	case rdf.OWLHasKey:
		b.readKey(t)
	case rdf.OWLIntersectionOf, rdf.OWLUnionOf, rdf.OWLComplementOf, rdf.OWLOneOf, rdf.OWLOnProperty,
		rdf.OWLOnDatatype, rdf.OWLDatatypeComplementOf:
		b.readDefinition(t.S)
	}
}

// readDefinition reads the constructors that are stated on a named class itself.
func (b *builder) readDefinition(node rdf.Term) {
	key := parsedKey{node: node}
	if _, done := b.parsed[key]; done || b.g.Kind(node) != rdf.IRI {
		return
	}
	b.parsed[key] = inProgress
	if b.uses[node]&asDatatype != 0 {
		b.noteDatatypeDefinition(node)
		return
	}
	for _, definition := range b.constructors(node, false, 0) {
		b.add(Axiom{Type: EquivalentClasses, X: b.class(node), Y: definition})
	}
}

func (b *builder) readPropertyAxiom(t rdf.Triple) {
	switch t.P {
	case rdf.RDFSSubPropertyOf:
		b.relateProperties(t, SubPropertyOf)
	case rdf.OWLEquivalentProperty:
		b.relateProperties(t, EquivalentProperties)
	case rdf.OWLInverseOf:
		if b.g.Kind(t.S) == rdf.IRI {
			b.relateProperties(t, InverseProperties)
		}
	case rdf.RDFSDomain, rdf.RDFSRange:
		p, ok := b.role(t.S, b.isData(t.O))
		switch {
		case !ok:
			b.skipPropertyAxiom(t)
		case t.P == rdf.RDFSDomain:
			b.add(Axiom{Type: Domain, P: p, X: b.class(t.O)})
		default:
			b.add(Axiom{Type: Range, P: p, X: b.expression(t.O, b.isDataRole(p), 0)})
		}
	case rdf.OWLPropertyChainAxiom:
		b.readChain(t)
	case rdf.OWLPropertyDisjointWith:
		b.readDisjointProperties(t, []rdf.Term{t.S, t.O})
	}
}

func (b *builder) relateProperties(t rdf.Triple, form AxiomType) {
	if form == SubPropertyOf && (t.O == rdf.OWLTopObjectProperty || t.O == rdf.OWLTopDataProperty) {
		return
	}
	p, okP := b.role(t.S, b.uses[t.O]&asObjectProperty == 0)
	q, okQ := b.role(t.O, b.uses[t.S]&asObjectProperty == 0)
	switch {
	case !okP || !okQ:
		b.skipPropertyAxiom(t)
	case b.Kind(p.Property()) != b.Kind(q.Property()), form == InverseProperties && b.isDataRole(p):
		b.skip(b.short(t.P)+" that mixes object and data properties", true)
	default:
		b.add(Axiom{Type: form, P: p, Q: q})
	}
}

// skipPropertyAxiom counts an axiom about a property that is not an entity.
func (b *builder) skipPropertyAxiom(t rdf.Triple) {
	for _, p := range [...]rdf.Term{t.S, t.O} {
		if p >= rdf.OWLTopObjectProperty && p <= rdf.OWLBottomDataProperty {
			b.skip("axiom on "+b.short(p), true)
			return
		}
		b.omitsAxioms = b.omitsAxioms || b.uses[p]&builtIn != 0 && b.uses[p]&(inSKOS|asLogicalProperty) != 0
	}
	b.skip("axiom on an annotation property", false)
}

func (b *builder) readIndividualAxiom(t rdf.Triple) {
	switch t.P {
	case rdf.OWLSameAs, rdf.OWLDifferentFrom:
		i, j := b.id(t.S, Individual), b.id(t.O, Individual)
		switch {
		case i == None || j == None:
			b.skip(b.short(t.P)+" between classes or properties", true)
		case t.P == rdf.OWLSameAs:
			b.add(Axiom{Type: SameIndividual, I: i, J: j})
		default:
			b.addList(DifferentIndividuals, []Expr{Expr(i), Expr(j)})
		}
	case rdf.OWLDistinctMembers, rdf.OWLMembers:
		switch {
		case b.g.Has(t.S, rdf.RDFType, rdf.OWLAllDisjointClasses):
			b.addList(DisjointClasses, b.operands(t.O, false, 0))
		case b.g.Has(t.S, rdf.RDFType, rdf.OWLAllDisjointProperties):
			b.readDisjointProperties(t, b.wholeList(t.O))
		default:
			b.readAllDifferent(t.O)
		}
	case rdf.OWLSourceIndividual:
		b.readNegativeAssertion(t)
	}
}

func (b *builder) readAllDifferent(head rdf.Term) {
	terms, ok := b.g.List(head)
	members := make([]Expr, len(terms))
	for i, t := range terms {
		members[i] = Expr(b.id(t, Individual))
	}
	if !ok || slices.Contains(members, Expr(None)) {
		b.skip("malformed list", true)
		return
	}
	slices.Sort(members)
	b.addList(DifferentIndividuals, members)
}

// readFact keeps a value of the wrong sort for its property as evidence, but not
// as an axiom.
func (b *builder) readFact(t rdf.Triple, facts *rows[Fact]) {
	literal := b.g.Kind(t.O) == rdf.Literal
	role, _ := b.role(t.P, literal)
	subject, fact := b.id(t.S, Individual), Fact{Property: role.Property(), Object: None}
	if literal {
		fact.Value = t.O
	} else {
		fact.Object = b.id(t.O, Individual)
	}
	if subject == None || !literal && fact.Object == None {
		b.skip("property value on or of a term that is no individual", false)
		b.omitsAssertions = true
		return
	}
	facts.add(subject, fact)
	switch {
	case literal != (b.Kind(fact.Property) == DataProperty):
		b.skip("value of the wrong sort for its property", false)
	case literal:
		b.add(Axiom{Type: DataAssertion, P: role, I: subject, Value: t.O})
	default:
		b.add(Axiom{Type: ObjectAssertion, P: role, I: subject, J: fact.Object})
	}
}
