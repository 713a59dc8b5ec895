package owl

import (
	"cmp"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
)

const (
	namespaceSKOSXL  = "http://www.w3.org/2008/05/skos-xl#"
	namespaceDC      = "http://purl.org/dc/elements/1.1/"
	namespaceDCTerms = "http://purl.org/dc/terms/"
	namespaceNCIt    = "http://ncicb.nci.nih.gov/xml/owl/EVS/Thesaurus.owl#"
	useInAlignment   = "http://oaei.ontologymatching.org/bio-ml/ann/use_in_alignment"
)

// textProperties returns the properties of a graph that give names, notes and
// references by the conventions of the field.
func textProperties(g *rdf.Graph) map[rdf.Term]Source {
	found := map[rdf.Term]Source{}
	know := func(namespace string, properties map[string]Source) {
		for name, source := range properties {
			if t := g.Lookup(namespace + name); t != rdf.None {
				found[t] = source
			}
		}
	}
	know(rdf.NamespaceRDFS, map[string]Source{"label": Label, "comment": Comment})
	for _, namespace := range []string{rdf.NamespaceSKOS, namespaceSKOSXL} {
		know(namespace, map[string]Source{"prefLabel": PreferredLabel, "altLabel": ExactSynonym, "hiddenLabel": RelatedSynonym})
	}
	know(rdf.NamespaceSKOS, map[string]Source{
		"definition": Definition, "scopeNote": Comment, "note": Comment,
		"exactMatch": CrossReference, "closeMatch": CrossReference,
	})
	for _, spelling := range []string{"oboInOwl#", "oboInOWL#"} {
		know("http://www.geneontology.org/formats/"+spelling, map[string]Source{
			"hasExactSynonym": ExactSynonym, "hasRelatedSynonym": RelatedSynonym, "hasSynonym": RelatedSynonym,
			"hasBroadSynonym": BroadSynonym, "hasNarrowSynonym": NarrowSynonym,
			"hasDefinition": Definition, "hasDbXref": CrossReference,
		})
	}
	know(rdf.NamespaceOBO, map[string]Source{"IAO_0000111": Label, "IAO_0000118": ExactSynonym, "IAO_0000115": Definition})
	for _, namespace := range []string{"http://schema.org/", "https://schema.org/"} {
		know(namespace, map[string]Source{"name": Label, "alternateName": ExactSynonym, "description": Comment})
	}
	for _, namespace := range []string{namespaceDC, namespaceDCTerms} {
		know(namespace, map[string]Source{"title": Label, "description": Comment})
	}
	know("http://xmlns.com/foaf/0.1/", map[string]Source{"name": Label})
	know(namespaceNCIt, map[string]Source{"P108": Label, "P90": ExactSynonym, "FULL_SYN": ExactSynonym, "P97": Definition})
	know("http://www.ebi.ac.uk/efo/", map[string]Source{"alternative_term": ExactSynonym})
	know("http://purl.org/sig/ont/fma/", map[string]Source{"preferred_name": Label, "synonym": ExactSynonym})
	return found
}

// isTextNode reports whether the value of a name or note is a node that holds the
// text, as in SKOS-XL and older OBO exports.
func (b *builder) isTextNode(t rdf.Triple) bool {
	return b.g.Kind(t.O) != rdf.Literal && b.uses[t.O]&(asSchema|asIndividual|builtIn) == 0 &&
		b.text[t.P] != CrossReference
}

type annotationRows struct {
	names, notes, references rows[Name]
	literalForm, contextOnly rdf.Term
}

func (b *builder) readAnnotations() {
	b.findLabelProperty()
	found := annotationRows{
		literalForm: b.g.Lookup(namespaceSKOSXL + "literalForm"),
		contextOnly: b.g.Lookup(useInAlignment),
	}
	for e, term := range b.terms {
		for _, t := range b.g.About(term) {
			b.readAnnotation(ID(e), t, &found)
		}
	}
	compare := func(x, y Name) int {
		if x.Source != y.Source {
			return cmp.Compare(x.Source, y.Source)
		}
		if c := strings.Compare(b.Text(x.Value), b.Text(y.Value)); c != 0 {
			return c
		}
		return cmp.Compare(x.Value, y.Value)
	}
	b.names, b.notes, b.references = found.names.table(compare), found.notes.table(compare), found.references.table(compare)
}

func (b *builder) readAnnotation(e ID, t rdf.Triple, found *annotationRows) {
	source, isText := b.text[t.P]
	switch {
	case isText && source == CrossReference:
		found.references.add(e, Name{t.O, source})
	case isText:
		into := &found.names
		if source >= Definition {
			into = &found.notes
		}
		if b.g.Kind(t.O) == rdf.Literal {
			b.addText(into, e, Name{t.O, source})
			return
		}
		for _, inner := range b.g.About(t.O) {
			if inner.P == rdf.RDFSLabel || inner.P == rdf.RDFValue || inner.P == found.literalForm {
				b.addText(into, e, Name{inner.O, source})
			}
		}
	case t.P == rdf.OWLDeprecated && isTrue(b.g.Text(t.O)),
		t.P == rdf.RDFType && (t.O == rdf.OWLDeprecatedClass || t.O == rdf.OWLDeprecatedProperty):
		b.flags[e] |= Deprecated
	case t.P == found.contextOnly && !isTrue(b.g.Text(t.O)):
		b.flags[e] |= ContextOnly
	case b.g.Kind(t.O) == rdf.Literal && b.isAnnotation(t):
		b.addText(&found.notes, e, Name{t.O, Annotation})
	}
}

func (b *builder) addText(into *rows[Name], e ID, n Name) {
	if b.g.Kind(n.Value) == rdf.Literal && strings.TrimSpace(b.Text(n.Value)) != "" {
		into.add(e, n)
	}
}

func isTrue(text string) bool {
	text = strings.TrimSpace(text)
	return text == "1" || strings.EqualFold(text, "true")
}
