package alignment

import (
	"cmp"
	"iter"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/sssom"
)

const sssomNamespace = "https://w3id.org/sssom/"

// axiom is a correspondence as a triple, whose predicate is a prefixed name.
type axiom struct {
	subject, predicate, object string
	confidence                 float64
}

// axiomOf uses a SKOS mapping property, which has no logical effect, for concepts and
// wherever OWL 2 DL has no axiom: between unlike or unknown kinds, say.
func axiomOf(c *Correspondence) axiom {
	x := axiom{c.Source.IRI, "", c.Target.IRI, c.Confidence}
	var same, narrower, apart string
	if c.Source.Kind == c.Target.Kind {
		switch c.Source.Kind {
		case Class:
			same, narrower, apart = "owl:equivalentClass", "rdfs:subClassOf", "owl:disjointWith"
		case ObjectProperty, DataProperty:
			same, narrower, apart = "owl:equivalentProperty", "rdfs:subPropertyOf", "owl:propertyDisjointWith"
		case Individual:
			same, apart = "owl:sameAs", "owl:differentFrom"
		}
	}
	switch c.Relation {
	case Equivalent:
		x.predicate = cmp.Or(same, "skos:exactMatch")
	case Narrower:
		x.predicate = cmp.Or(narrower, "skos:broadMatch")
	case Broader:
		if x.predicate = cmp.Or(narrower, "skos:narrowMatch"); narrower != "" {
			x.subject, x.object = x.object, x.subject
		}
	case Incompatible:
		x.predicate = cmp.Or(apart, "owl:disjointWith")
	default:
		if x.predicate = "skos:mappingRelation"; c.Predicate == sssom.CloseMatch || c.Predicate == sssom.RelatedMatch {
			x.predicate = "skos:" + strings.TrimPrefix(c.Predicate, rdf.NamespaceSKOS)
		}
	}
	return x
}

// prefix is a namespace that a bridge declares.
type prefix struct{ name, namespace string }

func bridgePrefixes() []prefix {
	return []prefix{
		{"owl", rdf.NamespaceOWL}, {"rdf", rdf.NamespaceRDF}, {"rdfs", rdf.NamespaceRDFS},
		{"skos", rdf.NamespaceSKOS}, {"sssom", sssomNamespace}, {"xsd", rdf.NamespaceXSD},
	}
}

// expanded returns the IRI of a prefixed name.
func expanded(name string) string {
	short, local, _ := strings.Cut(name, ":")
	for _, p := range bridgePrefixes() {
		if p.name == short {
			return p.namespace + local
		}
	}
	return name
}

// kindTypes pairs each kind with the type that declares it.
func kindTypes() map[Kind]string {
	return map[Kind]string{
		Class: "owl:Class", Concept: "skos:Concept", Individual: "owl:NamedIndividual",
		ObjectProperty: "owl:ObjectProperty", DataProperty: "owl:DatatypeProperty",
	}
}

// node is a subject with what a bridge says of it. An empty IRI is a blank node.
type node struct {
	iri, typ   string
	properties []property
}

// property has as its value an IRI or, if literal is set, text of that datatype.
type property struct {
	name, value, literal string
}

// bridgeNodes yields a bridge, and reuses a node's properties for the next. It
// declares every entity and imports nothing, so that it opens offline.
func bridgeNodes(a *Alignment) iter.Seq[node] {
	return func(yield func(node) bool) {
		going := true
		var properties []property
		emit := func(iri, typ string, said ...property) {
			properties = append(properties[:0], said...)
			going = going && yield(node{iri, typ, properties})
		}
		emit(a.id(), "owl:Ontology", bridgeSides(a)...)
		for _, name := range []string{
			"sssom:subject_source", "sssom:object_source", "sssom:subject_id", "sssom:confidence",
			"skos:exactMatch", "skos:broadMatch", "skos:narrowMatch", "skos:mappingRelation",
		} {
			emit(expanded(name), "owl:AnnotationProperty")
		}
		emit(expanded("skos:Concept"), "owl:Class")
		types := kindTypes()
		for i := 0; going && i < len(a.Correspondences); i++ {
			c := &a.Correspondences[i]
			x := axiomOf(c)
			if c.Predicate != "" {
				emit(expanded(x.predicate), "owl:AnnotationProperty")
			}
			for _, e := range [...]Entity{c.Source, c.Target} {
				said := make([]property, 0, 2)
				if e.Label != "" {
					said = append(said, property{"rdfs:label", e.Label, "xsd:string"})
				}
				if e.IRI == x.subject {
					said = append(said, property{name: x.predicate, value: x.object})
				}
				emit(e.IRI, types[e.Kind], said...)
			}
			emit("", "owl:Axiom",
				property{name: "owl:annotatedSource", value: x.subject},
				property{name: "owl:annotatedProperty", value: expanded(x.predicate)},
				property{name: "owl:annotatedTarget", value: x.object},
				property{name: "sssom:subject_id", value: c.Source.IRI}, // an axiom alone does not say which side is the source
				property{"sssom:confidence", decimal(c.Confidence), "xsd:double"})
		}
	}
}

func bridgeSides(a *Alignment) (sides []property) {
	if a.Source.IRI != "" {
		sides = append(sides, property{name: "sssom:subject_source", value: a.Source.IRI})
	}
	if a.Target.IRI != "" {
		sides = append(sides, property{name: "sssom:object_source", value: a.Target.IRI})
	}
	return sides
}
