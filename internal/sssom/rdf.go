package sssom

import (
	"cmp"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
)

// slotOf returns the slot that a property stands for in SSSOM's RDF.
func slotOf(property string) string {
	const dcterms, pav = "http://purl.org/dc/terms/", "http://purl.org/pav/"
	switch property {
	case rdf.NamespaceOWL + "annotatedSource":
		return SubjectID
	case rdf.NamespaceOWL + "annotatedProperty":
		return PredicateID
	case rdf.NamespaceOWL + "annotatedTarget":
		return ObjectID
	case rdf.NamespaceOWL + "versionInfo":
		return "mapping_set_version"
	case rdf.NamespaceRDFS + "seeAlso":
		return "see_also"
	case dcterms + "title", dcterms + "description":
		return "mapping_set_" + property[len(dcterms):]
	case dcterms + "creator":
		return "creator_id"
	case dcterms + "issued":
		return "publication_date"
	case dcterms + "created", pav + "authoredOn":
		return Date
	case pav + "authoredBy":
		return AuthorID
	case "http://www.w3.org/ns/prov#wasDerivedFrom":
		return "mapping_set_source"
	}
	return property[strings.LastIndexAny(property, "#/")+1:]
}

// IsRDF reports whether a graph is a mapping set.
func IsRDF(g *rdf.Graph) bool {
	return g.Lookup(namespace+Justification) != rdf.None || g.Lookup(namespace+"MappingSet") != rdf.None
}

// FromRDF reads SSSOM's RDF and OWL forms, in which a mapping is an annotated axiom. A graph has
// no order, so the rows are sorted.
func FromRDF(g *rdf.Graph, opts Options) (*Table, error) {
	r := graphReader{g, NewPrefixes()}
	for _, p := range g.Prefixes() {
		if p.Name != "" && r.prefixes.names[p.IRI] == "" && r.prefixes.namespaces[p.Name] == "" {
			r.prefixes.declare(p.Name, p.IRI)
		}
	}
	set, mappings := slots{}, []slots(nil)
	justification, mappingSet := g.Lookup(namespace+Justification), g.Lookup(namespace+"MappingSet")
	for about := range g.Subjects() {
		switch node := about[0].S; {
		case g.Object(node, justification) != rdf.None:
			mappings = append(mappings, r.slots(about))
		case len(set) == 0 && (g.Has(node, rdf.RDFType, mappingSet) || g.Has(node, rdf.RDFType, rdf.OWLOntology)):
			if set = r.slots(about); g.Kind(node) == rdf.IRI {
				set["mapping_set_id"] = g.Text(node)
			}
		}
	}
	slices.SortStableFunc(mappings, func(a, b slots) (order int) {
		for _, column := range [...]string{SubjectID, SubjectLabel, PredicateID, ObjectID} {
			order = cmp.Or(order, strings.Compare(cellOf(a[column]), cellOf(b[column])))
		}
		return order
	})
	prefixes, builtIn := map[string]any{}, NewPrefixes()
	for name, iri := range r.prefixes.namespaces {
		if builtIn.namespaces[name] == "" {
			prefixes[name] = iri
		}
	}
	if len(prefixes) > 0 {
		set["curie_map"] = prefixes
	}
	return fromSlots(set, mappings, opts)
}

type graphReader struct {
	*rdf.Graph
	prefixes *Prefixes
}

func (r graphReader) slots(about []rdf.Triple) slots {
	found := slots{}
	for _, t := range about {
		slot := slotOf(r.Text(t.P))
		if t.P == rdf.RDFType || slot == "mappings" || r.Kind(t.O) == rdf.Blank {
			continue
		}
		if list, _ := found[slot].([]any); isList(slot) {
			found[slot] = append(list, r.value(slot, t.O))
		} else {
			found[slot] = r.value(slot, t.O)
		}
	}
	return found
}

func (r graphReader) value(slot string, x rdf.Term) any {
	text := r.Text(x)
	switch number, err := strconv.ParseFloat(text, 64); {
	case isNumber(slot) && err == nil && !strings.ContainsAny(text, "nN"): // neither NaN nor Inf
		return json.Number(strconv.FormatFloat(number, 'f', -1, 64))
	case r.Kind(x) != rdf.IRI, hasWord("license see_also mapping_provider mapping_set_source mapping_set_id issue_tracker", slot):
		return text
	case slot == PredicateModifier:
		return Not
	case strings.HasSuffix(slot, "_type"): // owl:ObjectProperty is "owl object property"
		var words strings.Builder
		for _, c := range strings.NewReplacer(":", "", "Datatype", "Data").Replace(r.prefixes.Contract(text)) {
			if c >= 'A' && c <= 'Z' {
				words.WriteByte(' ')
			}
			words.WriteRune(c)
		}
		return strings.ToLower(words.String())
	}
	return r.prefixes.Contract(text)
}
