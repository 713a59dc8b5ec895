package rdf

// The namespaces of the built-in vocabularies.
const (
	NamespaceRDF  = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	NamespaceRDFS = "http://www.w3.org/2000/01/rdf-schema#"
	NamespaceOWL  = "http://www.w3.org/2002/07/owl#"
	NamespaceXSD  = "http://www.w3.org/2001/XMLSchema#"
	NamespaceSKOS = "http://www.w3.org/2004/02/skos/core#"
)

// StandardPrefixes returns the usual names of the built-in namespaces.
func StandardPrefixes() []Prefix {
	return []Prefix{{"owl", NamespaceOWL}, {"rdf", NamespaceRDF}, {"rdfs", NamespaceRDFS}, {"skos", NamespaceSKOS}, {"xsd", NamespaceXSD}}
}

// The built-in terms have the same number in every graph, so code can switch on
// them. None is no term at all.
const (
	None Term = iota

	RDFType
	RDFFirst
	RDFRest
	RDFNil
	RDFValue
	RDFProperty
	RDFList
	RDFXMLLiteral
	RDFLangString
	RDFPlainLiteral
	RDFStatement
	RDFSubject
	RDFPredicate
	RDFObject
	RDFSeq
	RDFBag
	RDFAlt

	RDFSClass
	RDFSResource
	RDFSLiteral
	RDFSDatatype
	RDFSSubClassOf
	RDFSSubPropertyOf
	RDFSDomain
	RDFSRange
	RDFSLabel
	RDFSComment
	RDFSSeeAlso
	RDFSIsDefinedBy

	OWLOntology
	OWLImports
	OWLVersionIRI
	OWLVersionInfo
	OWLClass
	OWLThing
	OWLNothing
	OWLNamedIndividual
	OWLObjectProperty
	OWLDatatypeProperty
	OWLAnnotationProperty
	OWLOntologyProperty
	OWLDataRange
	OWLRestriction
	OWLFunctionalProperty
	OWLInverseFunctionalProperty
	OWLTransitiveProperty
	OWLSymmetricProperty
	OWLAsymmetricProperty
	OWLReflexiveProperty
	OWLIrreflexiveProperty
	OWLDeprecatedClass
	OWLDeprecatedProperty
	OWLDeprecated
	OWLEquivalentClass
	OWLEquivalentProperty
	OWLDisjointWith
	OWLDisjointUnionOf
	OWLPropertyDisjointWith
	OWLPropertyChainAxiom
	OWLHasKey
	OWLInverseOf
	OWLSameAs
	OWLDifferentFrom
	OWLAllDifferent
	OWLAllDisjointClasses
	OWLAllDisjointProperties
	OWLDistinctMembers
	OWLMembers
	OWLIntersectionOf
	OWLUnionOf
	OWLComplementOf
	OWLOneOf
	OWLDatatypeComplementOf
	OWLOnDatatype
	OWLWithRestrictions
	OWLOnProperty
	OWLOnProperties
	OWLOnClass
	OWLOnDataRange
	OWLSomeValuesFrom
	OWLAllValuesFrom
	OWLHasValue
	OWLHasSelf
	OWLCardinality
	OWLMinCardinality
	OWLMaxCardinality
	OWLQualifiedCardinality
	OWLMinQualifiedCardinality
	OWLMaxQualifiedCardinality
	OWLNegativePropertyAssertion
	OWLSourceIndividual
	OWLAssertionProperty
	OWLTargetIndividual
	OWLTargetValue
	OWLAxiom
	OWLAnnotation
	OWLAnnotatedSource
	OWLAnnotatedProperty
	OWLAnnotatedTarget
	OWLTopObjectProperty
	OWLBottomObjectProperty
	OWLTopDataProperty
	OWLBottomDataProperty

	XSDString
	XSDBoolean
	XSDInteger
	XSDDecimal
	XSDDouble
	XSDFloat
	XSDNonNegativeInteger
	XSDAnyURI
	XSDDate
	XSDDateTime

	SKOSConcept
	SKOSConceptScheme
	SKOSCollection
	SKOSOrderedCollection
	SKOSBroader
	SKOSNarrower
	SKOSBroaderTransitive
	SKOSNarrowerTransitive
	SKOSRelated

	firstFreeTerm
)

var builtinIRIs = [firstFreeTerm]string{
	RDFType:                      NamespaceRDF + "type",
	RDFFirst:                     NamespaceRDF + "first",
	RDFRest:                      NamespaceRDF + "rest",
	RDFNil:                       NamespaceRDF + "nil",
	RDFValue:                     NamespaceRDF + "value",
	RDFProperty:                  NamespaceRDF + "Property",
	RDFList:                      NamespaceRDF + "List",
	RDFXMLLiteral:                NamespaceRDF + "XMLLiteral",
	RDFLangString:                NamespaceRDF + "langString",
	RDFPlainLiteral:              NamespaceRDF + "PlainLiteral",
	RDFStatement:                 NamespaceRDF + "Statement",
	RDFSubject:                   NamespaceRDF + "subject",
	RDFPredicate:                 NamespaceRDF + "predicate",
	RDFObject:                    NamespaceRDF + "object",
	RDFSeq:                       NamespaceRDF + "Seq",
	RDFBag:                       NamespaceRDF + "Bag",
	RDFAlt:                       NamespaceRDF + "Alt",
	RDFSClass:                    NamespaceRDFS + "Class",
	RDFSResource:                 NamespaceRDFS + "Resource",
	RDFSLiteral:                  NamespaceRDFS + "Literal",
	RDFSDatatype:                 NamespaceRDFS + "Datatype",
	RDFSSubClassOf:               NamespaceRDFS + "subClassOf",
	RDFSSubPropertyOf:            NamespaceRDFS + "subPropertyOf",
	RDFSDomain:                   NamespaceRDFS + "domain",
	RDFSRange:                    NamespaceRDFS + "range",
	RDFSLabel:                    NamespaceRDFS + "label",
	RDFSComment:                  NamespaceRDFS + "comment",
	RDFSSeeAlso:                  NamespaceRDFS + "seeAlso",
	RDFSIsDefinedBy:              NamespaceRDFS + "isDefinedBy",
	OWLOntology:                  NamespaceOWL + "Ontology",
	OWLImports:                   NamespaceOWL + "imports",
	OWLVersionIRI:                NamespaceOWL + "versionIRI",
	OWLVersionInfo:               NamespaceOWL + "versionInfo",
	OWLClass:                     NamespaceOWL + "Class",
	OWLThing:                     NamespaceOWL + "Thing",
	OWLNothing:                   NamespaceOWL + "Nothing",
	OWLNamedIndividual:           NamespaceOWL + "NamedIndividual",
	OWLObjectProperty:            NamespaceOWL + "ObjectProperty",
	OWLDatatypeProperty:          NamespaceOWL + "DatatypeProperty",
	OWLAnnotationProperty:        NamespaceOWL + "AnnotationProperty",
	OWLOntologyProperty:          NamespaceOWL + "OntologyProperty",
	OWLDataRange:                 NamespaceOWL + "DataRange",
	OWLRestriction:               NamespaceOWL + "Restriction",
	OWLFunctionalProperty:        NamespaceOWL + "FunctionalProperty",
	OWLInverseFunctionalProperty: NamespaceOWL + "InverseFunctionalProperty",
	OWLTransitiveProperty:        NamespaceOWL + "TransitiveProperty",
	OWLSymmetricProperty:         NamespaceOWL + "SymmetricProperty",
	OWLAsymmetricProperty:        NamespaceOWL + "AsymmetricProperty",
	OWLReflexiveProperty:         NamespaceOWL + "ReflexiveProperty",
	OWLIrreflexiveProperty:       NamespaceOWL + "IrreflexiveProperty",
	OWLDeprecatedClass:           NamespaceOWL + "DeprecatedClass",
	OWLDeprecatedProperty:        NamespaceOWL + "DeprecatedProperty",
	OWLDeprecated:                NamespaceOWL + "deprecated",
	OWLEquivalentClass:           NamespaceOWL + "equivalentClass",
	OWLEquivalentProperty:        NamespaceOWL + "equivalentProperty",
	OWLDisjointWith:              NamespaceOWL + "disjointWith",
	OWLDisjointUnionOf:           NamespaceOWL + "disjointUnionOf",
	OWLPropertyDisjointWith:      NamespaceOWL + "propertyDisjointWith",
	OWLPropertyChainAxiom:        NamespaceOWL + "propertyChainAxiom",
	OWLHasKey:                    NamespaceOWL + "hasKey",
	OWLInverseOf:                 NamespaceOWL + "inverseOf",
	OWLSameAs:                    NamespaceOWL + "sameAs",
	OWLDifferentFrom:             NamespaceOWL + "differentFrom",
	OWLAllDifferent:              NamespaceOWL + "AllDifferent",
	OWLAllDisjointClasses:        NamespaceOWL + "AllDisjointClasses",
	OWLAllDisjointProperties:     NamespaceOWL + "AllDisjointProperties",
	OWLDistinctMembers:           NamespaceOWL + "distinctMembers",
	OWLMembers:                   NamespaceOWL + "members",
	OWLIntersectionOf:            NamespaceOWL + "intersectionOf",
	OWLUnionOf:                   NamespaceOWL + "unionOf",
	OWLComplementOf:              NamespaceOWL + "complementOf",
	OWLOneOf:                     NamespaceOWL + "oneOf",
	OWLDatatypeComplementOf:      NamespaceOWL + "datatypeComplementOf",
	OWLOnDatatype:                NamespaceOWL + "onDatatype",
	OWLWithRestrictions:          NamespaceOWL + "withRestrictions",
	OWLOnProperty:                NamespaceOWL + "onProperty",
	OWLOnProperties:              NamespaceOWL + "onProperties",
	OWLOnClass:                   NamespaceOWL + "onClass",
	OWLOnDataRange:               NamespaceOWL + "onDataRange",
	OWLSomeValuesFrom:            NamespaceOWL + "someValuesFrom",
	OWLAllValuesFrom:             NamespaceOWL + "allValuesFrom",
	OWLHasValue:                  NamespaceOWL + "hasValue",
	OWLHasSelf:                   NamespaceOWL + "hasSelf",
	OWLCardinality:               NamespaceOWL + "cardinality",
	OWLMinCardinality:            NamespaceOWL + "minCardinality",
	OWLMaxCardinality:            NamespaceOWL + "maxCardinality",
	OWLQualifiedCardinality:      NamespaceOWL + "qualifiedCardinality",
	OWLMinQualifiedCardinality:   NamespaceOWL + "minQualifiedCardinality",
	OWLMaxQualifiedCardinality:   NamespaceOWL + "maxQualifiedCardinality",
	OWLNegativePropertyAssertion: NamespaceOWL + "NegativePropertyAssertion",
	OWLSourceIndividual:          NamespaceOWL + "sourceIndividual",
	OWLAssertionProperty:         NamespaceOWL + "assertionProperty",
	OWLTargetIndividual:          NamespaceOWL + "targetIndividual",
	OWLTargetValue:               NamespaceOWL + "targetValue",
	OWLAxiom:                     NamespaceOWL + "Axiom",
	OWLAnnotation:                NamespaceOWL + "Annotation",
	OWLAnnotatedSource:           NamespaceOWL + "annotatedSource",
	OWLAnnotatedProperty:         NamespaceOWL + "annotatedProperty",
	OWLAnnotatedTarget:           NamespaceOWL + "annotatedTarget",
	OWLTopObjectProperty:         NamespaceOWL + "topObjectProperty",
	OWLBottomObjectProperty:      NamespaceOWL + "bottomObjectProperty",
	OWLTopDataProperty:           NamespaceOWL + "topDataProperty",
	OWLBottomDataProperty:        NamespaceOWL + "bottomDataProperty",
	XSDString:                    NamespaceXSD + "string",
	XSDBoolean:                   NamespaceXSD + "boolean",
	XSDInteger:                   NamespaceXSD + "integer",
	XSDDecimal:                   NamespaceXSD + "decimal",
	XSDDouble:                    NamespaceXSD + "double",
	XSDFloat:                     NamespaceXSD + "float",
	XSDNonNegativeInteger:        NamespaceXSD + "nonNegativeInteger",
	XSDAnyURI:                    NamespaceXSD + "anyURI",
	XSDDate:                      NamespaceXSD + "date",
	XSDDateTime:                  NamespaceXSD + "dateTime",
	SKOSConcept:                  NamespaceSKOS + "Concept",
	SKOSConceptScheme:            NamespaceSKOS + "ConceptScheme",
	SKOSCollection:               NamespaceSKOS + "Collection",
	SKOSOrderedCollection:        NamespaceSKOS + "OrderedCollection",
	SKOSBroader:                  NamespaceSKOS + "broader",
	SKOSNarrower:                 NamespaceSKOS + "narrower",
	SKOSBroaderTransitive:        NamespaceSKOS + "broaderTransitive",
	SKOSNarrowerTransitive:       NamespaceSKOS + "narrowerTransitive",
	SKOSRelated:                  NamespaceSKOS + "related",
}

// RangeIncludes is schema.org's property for a range that is expected, but not binding.
const RangeIncludes = "https://schema.org/rangeIncludes"
