package iliads

import (
	"cmp"
	"slices"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
)

// StaleMapping is a correspondence with an end that is obsolete, or that neither ontology has.
type StaleMapping struct {
	Correspondence alignment.Correspondence `json:"correspondence"`
	// Entity is that end, and Obsolete tells the first case from the second.
	Entity   alignment.Entity `json:"entity"`
	Obsolete bool             `json:"obsolete"`
	// Successors holds what the ontology names in its place: its replacement, the term that it was
	// merged into, or else the terms to consider.
	Successors []alignment.Entity `json:"successors"`
}

// Stale returns the correspondences of an alignment that point at obsolete or missing
// entities, once for each such end.
func Stale(source, target *Ontology, a *alignment.Alignment) ([]StaleMapping, error) {
	if err := loaded(source, target); err != nil || a == nil {
		return nil, err
	}
	source, target, err := apart(source, target)
	if err != nil {
		return nil, err
	}
	histories := []history{newHistory(source.model), newHistory(target.model)}
	var stale []StaleMapping
	for _, c := range a.Correspondences {
		for _, end := range []alignment.Entity{c.Source, c.Target} {
			s, missing := StaleMapping{Correspondence: c, Entity: end, Successors: []alignment.Entity{}}, true
			for _, h := range histories {
				iri, _ := h.Graph().Expand(end.IRI)
				found := h.Lookup(iri)
				if missing = missing && found == nil; found != nil && !h.Is(found[0], owl.Deprecated) {
					s.Obsolete = false
					break
				}
				if found != nil {
					s.Entity, s.Obsolete = engine.Describe(h.Ontology, found[0]), true
				}
				s.Successors = append(s.Successors, h.successors(end.IRI)...)
			}
			if s.Obsolete || missing && end.IRI != rdf.NamespaceOWL+"Thing" && end.IRI != rdf.NamespaceOWL+"Nothing" {
				stale = append(stale, s)
			}
			histories[0], histories[1] = histories[1], histories[0] // the target's own ontology speaks first
		}
	}
	return stale, nil
}

// history is what an ontology says of the terms that it has retired.
type history struct {
	*owl.Ontology
	// replacements and suggestions lead from an IRI to those of its successors.
	replacements, suggestions map[string][]string
}

func newHistory(o *owl.Ontology) history {
	const oboInOwl, dcterms = "http://www.geneontology.org/formats/oboInOwl#", "http://purl.org/dc/terms/"
	h, g := history{o, map[string][]string{}, map[string][]string{}}, o.Graph()
	terms := func(iris ...string) (found []rdf.Term) {
		for _, iri := range iris {
			found = append(found, g.Lookup(iri))
		}
		return found
	}
	replacedBy := terms(rdf.NamespaceOBO+"IAO_0100001", oboInOwl+"replacedBy", dcterms+"isReplacedBy", "http://schema.org/supersededBy", "https://schema.org/supersededBy")
	replaces, consider := terms(oboInOwl+"hasAlternativeId", dcterms+"replaces"), g.Lookup(oboInOwl+"consider")
	object := func(t rdf.Triple) string { // OBO names it by its id, as text
		iri, _ := g.Expand(g.Text(t.O))
		return cmp.Or(iri, g.Text(t.O))
	}
	for _, t := range g.Triples() {
		switch subject := g.Text(t.S); {
		case slices.Contains(replacedBy, t.P):
			h.replacements[subject] = append(h.replacements[subject], object(t))
		case slices.Contains(replaces, t.P):
			h.replacements[object(t)] = append(h.replacements[object(t)], subject)
		case t.P == consider:
			h.suggestions[subject] = append(h.suggestions[subject], object(t))
		}
	}
	return h
}

// successors follows replacements until they are current.
func (h history) successors(iri string) (found []alignment.Entity) {
	seen := map[string]bool{iri: true}
	queue := slices.Clone(h.replacements[iri])
	if queue == nil {
		queue = slices.Clone(h.suggestions[iri])
	}
	for ; len(queue) > 0; queue = queue[1:] {
		next := queue[0]
		switch entities := h.Lookup(next); {
		case seen[next]:
		case h.replacements[next] != nil:
			queue = append(queue, h.replacements[next]...)
		case entities == nil:
			found = append(found, alignment.Entity{IRI: next})
		default:
			found = append(found, engine.Describe(h.Ontology, entities[0]))
		}
		seen[next] = true
	}
	return found
}
