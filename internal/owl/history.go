package owl

import (
	"iter"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
)

// FormerIdentifiers yields each entity with the identifiers of the retired ones that it
// replaces, as IRIs or CURIEs. A retired entity may name its successor, or the reverse.
func (o *Ontology) FormerIdentifiers() iter.Seq2[ID, string] {
	return func(yield func(ID, string) bool) {
		g, retires := o.graph, map[rdf.Term]bool{} // true if the subject is the retired one
		for iri, subject := range map[string]bool{
			rdf.NamespaceOBO + "IAO_0100001": true, namespaceDCTerms + "isReplacedBy": true,
			"http://schema.org/supersededBy": true, "https://schema.org/supersededBy": true,
			namespaceDCTerms + "replaces": false, "http://www.geneontology.org/formats/oboInOwl#hasAlternativeId": false,
		} {
			if t := g.Lookup(iri); t != rdf.None {
				retires[t] = subject
			}
		}
		for i := 0; i < len(g.Triples()) && len(retires) > 0; i++ {
			t := g.Triples()[i]
			subject, ok := retires[t.P]
			if !ok {
				continue
			}
			successor, retired := g.Text(t.S), g.Text(t.O)
			if subject {
				successor, retired = retired, successor
			}
			found := o.Lookup(successor)
			if found == nil {
				found = o.Lookup(rdf.NamespaceOBO + strings.Replace(successor, ":", "_", 1))
			}
			if len(found) > 0 && !yield(found[0], retired) {
				return
			}
		}
	}
}
