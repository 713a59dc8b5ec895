package owlrdf

import "github.com/iliads/iliads/internal/rdf"

// construct is a production of OWL's grammar with its mapping.
type construct struct {
	result     sort
	parameters []sort
	// optional admits one further argument, and more any number.
	optional, more sort
	build          func(call) Value
}

func fixed(result sort, build func(call) Value, parameters ...sort) construct {
	return construct{result: result, parameters: parameters, build: build}
}

// several takes one or more arguments of a sort. The grammar asks for two, but
// editors save what is left when the others have been deleted.
func several(result sort, build func(call) Value, each sort) construct {
	return construct{result: result, parameters: []sort{each}, more: each, build: build}
}

func anyNumber(result sort, build func(call) Value, each sort, first ...sort) construct {
	return construct{result: result, parameters: first, more: each, build: build}
}

func cardinality(plain, qualified rdf.Term, property, filler sort) construct {
	return construct{result: class, parameters: []sort{count, property}, optional: filler, build: counting(plain, qualified)}
}

const (
	annotationValue = iri | anonymous | literal
	objectArgument  = someone | variable
	dataArgument    = literal | variable
)

var constructs = map[string]construct{
	"Class":              fixed(class, first, class),
	"Datatype":           fixed(dataRange, first, dataRange),
	"ObjectProperty":     fixed(objectProperty, first, objectProperty),
	"DataProperty":       fixed(dataProperty, first, dataProperty),
	"AnnotationProperty": fixed(annotationProperty, first, annotationProperty),
	"NamedIndividual":    fixed(individual, first, individual),
	"Declaration":        fixed(axiom, declaration, entity),
	"Import":             fixed(axiom, importing, iri),
	"Annotation":         fixed(annotation, annotating, annotationProperty, annotationValue),

	"ObjectInverseOf":     fixed(inverse, first, objectProperty),
	"ObjectPropertyChain": several(chain, listing, role),
	"ObjectKeys":          anyNumber(keys, listing, role),
	"DataKeys":            anyNumber(keys, listing, dataProperty),

	"DataIntersectionOf":  several(dataRange, junction(rdf.RDFSDatatype, rdf.OWLIntersectionOf), dataRange),
	"DataUnionOf":         several(dataRange, junction(rdf.RDFSDatatype, rdf.OWLUnionOf), dataRange),
	"DataOneOf":           anyNumber(dataRange, junction(rdf.RDFSDatatype, rdf.OWLOneOf), literal),
	"DataComplementOf":    fixed(dataRange, complement(rdf.RDFSDatatype, rdf.OWLDatatypeComplementOf), dataRange),
	"DatatypeRestriction": anyNumber(dataRange, datatypeRestriction, facet, dataRange),
	"FacetRestriction":    fixed(facet, facetRestriction, iri, literal),

	"ObjectIntersectionOf":   several(class, junction(rdf.OWLClass, rdf.OWLIntersectionOf), class),
	"ObjectUnionOf":          several(class, junction(rdf.OWLClass, rdf.OWLUnionOf), class),
	"ObjectOneOf":            anyNumber(class, junction(rdf.OWLClass, rdf.OWLOneOf), someone),
	"ObjectComplementOf":     fixed(class, complement(rdf.OWLClass, rdf.OWLComplementOf), class),
	"ObjectSomeValuesFrom":   fixed(class, restriction(rdf.OWLSomeValuesFrom), role, class),
	"ObjectAllValuesFrom":    fixed(class, restriction(rdf.OWLAllValuesFrom), role, class),
	"ObjectHasValue":         fixed(class, restriction(rdf.OWLHasValue), role, someone),
	"ObjectHasSelf":          fixed(class, selfRestriction, role),
	"ObjectMinCardinality":   cardinality(rdf.OWLMinCardinality, rdf.OWLMinQualifiedCardinality, role, class),
	"ObjectMaxCardinality":   cardinality(rdf.OWLMaxCardinality, rdf.OWLMaxQualifiedCardinality, role, class),
	"ObjectExactCardinality": cardinality(rdf.OWLCardinality, rdf.OWLQualifiedCardinality, role, class),
	"DataSomeValuesFrom":     fixed(class, restriction(rdf.OWLSomeValuesFrom), dataProperty, dataRange),
	"DataAllValuesFrom":      fixed(class, restriction(rdf.OWLAllValuesFrom), dataProperty, dataRange),
	"DataHasValue":           fixed(class, restriction(rdf.OWLHasValue), dataProperty, literal),
	"DataMinCardinality":     cardinality(rdf.OWLMinCardinality, rdf.OWLMinQualifiedCardinality, dataProperty, dataRange),
	"DataMaxCardinality":     cardinality(rdf.OWLMaxCardinality, rdf.OWLMaxQualifiedCardinality, dataProperty, dataRange),
	"DataExactCardinality":   cardinality(rdf.OWLCardinality, rdf.OWLQualifiedCardinality, dataProperty, dataRange),

	"SubClassOf":         fixed(axiom, relation(rdf.RDFSSubClassOf), class, class),
	"EquivalentClasses":  several(axiom, equivalence(rdf.OWLEquivalentClass), class),
	"DisjointClasses":    several(axiom, difference(rdf.OWLDisjointWith, rdf.OWLAllDisjointClasses), class),
	"DisjointUnion":      anyNumber(axiom, disjointUnion, class, class),
	"HasKey":             anyNumber(axiom, hasKey, keys|role|dataProperty, class),
	"DatatypeDefinition": fixed(axiom, relation(rdf.OWLEquivalentClass), dataRange, dataRange),

	"SubObjectPropertyOf":             fixed(axiom, subObjectProperty, role|chain, role),
	"EquivalentObjectProperties":      several(axiom, equivalence(rdf.OWLEquivalentProperty), role),
	"DisjointObjectProperties":        several(axiom, difference(rdf.OWLPropertyDisjointWith, rdf.OWLAllDisjointProperties), role),
	"InverseObjectProperties":         fixed(axiom, inverseProperties, role, role),
	"ObjectPropertyDomain":            fixed(axiom, relation(rdf.RDFSDomain), role, class),
	"ObjectPropertyRange":             fixed(axiom, relation(rdf.RDFSRange), role, class),
	"FunctionalObjectProperty":        fixed(axiom, characteristic(rdf.OWLFunctionalProperty), role),
	"InverseFunctionalObjectProperty": fixed(axiom, characteristic(rdf.OWLInverseFunctionalProperty), role),
	"ReflexiveObjectProperty":         fixed(axiom, characteristic(rdf.OWLReflexiveProperty), role),
	"IrreflexiveObjectProperty":       fixed(axiom, characteristic(rdf.OWLIrreflexiveProperty), role),
	"SymmetricObjectProperty":         fixed(axiom, characteristic(rdf.OWLSymmetricProperty), role),
	"AsymmetricObjectProperty":        fixed(axiom, characteristic(rdf.OWLAsymmetricProperty), role),
	"TransitiveObjectProperty":        fixed(axiom, characteristic(rdf.OWLTransitiveProperty), role),

	"SubDataPropertyOf":        fixed(axiom, relation(rdf.RDFSSubPropertyOf), dataProperty, dataProperty),
	"EquivalentDataProperties": several(axiom, equivalence(rdf.OWLEquivalentProperty), dataProperty),
	"DisjointDataProperties":   several(axiom, difference(rdf.OWLPropertyDisjointWith, rdf.OWLAllDisjointProperties), dataProperty),
	"DataPropertyDomain":       fixed(axiom, relation(rdf.RDFSDomain), dataProperty, class),
	"DataPropertyRange":        fixed(axiom, relation(rdf.RDFSRange), dataProperty, dataRange),
	"FunctionalDataProperty":   fixed(axiom, characteristic(rdf.OWLFunctionalProperty), dataProperty),

	"SameIndividual":                  several(axiom, equivalence(rdf.OWLSameAs), someone),
	"DifferentIndividuals":            several(axiom, difference(rdf.OWLDifferentFrom, rdf.OWLAllDifferent), someone),
	"ClassAssertion":                  fixed(axiom, classAssertion, class, someone),
	"ObjectPropertyAssertion":         fixed(axiom, assertion, role, someone, someone),
	"DataPropertyAssertion":           fixed(axiom, assertion, dataProperty, someone, literal),
	"NegativeObjectPropertyAssertion": fixed(axiom, denial(rdf.OWLTargetIndividual), role, someone, someone),
	"NegativeDataPropertyAssertion":   fixed(axiom, denial(rdf.OWLTargetValue), dataProperty, someone, literal),

	"AnnotationAssertion":      fixed(axiom, assertion, annotationProperty, iri|anonymous, annotationValue),
	"SubAnnotationPropertyOf":  fixed(axiom, relation(rdf.RDFSSubPropertyOf), annotationProperty, annotationProperty),
	"AnnotationPropertyDomain": fixed(axiom, relation(rdf.RDFSDomain), annotationProperty, iri),
	"AnnotationPropertyRange":  fixed(axiom, relation(rdf.RDFSRange), annotationProperty, iri),

	"DLSafeRule":               fixed(axiom, rule, atoms, atoms),
	"Body":                     anyNumber(atoms, listing, atom),
	"Head":                     anyNumber(atoms, listing, atom),
	"Variable":                 fixed(variable, ruleVariable, iri),
	"ClassAtom":                fixed(atom, ruleAtom("ClassAtom", "classPredicate"), class, objectArgument),
	"DataRangeAtom":            fixed(atom, ruleAtom("DataRangeAtom", "dataRange"), dataRange, dataArgument),
	"ObjectPropertyAtom":       fixed(atom, ruleAtom("IndividualPropertyAtom", "propertyPredicate"), role, objectArgument, objectArgument),
	"DataPropertyAtom":         fixed(atom, ruleAtom("DatavaluedPropertyAtom", "propertyPredicate"), dataProperty, objectArgument, dataArgument),
	"SameIndividualAtom":       fixed(atom, ruleAtom("SameIndividualAtom", ""), objectArgument, objectArgument),
	"DifferentIndividualsAtom": fixed(atom, ruleAtom("DifferentIndividualsAtom", ""), objectArgument, objectArgument),
	"BuiltInAtom":              anyNumber(atom, builtInAtom, dataArgument, iri),
}
