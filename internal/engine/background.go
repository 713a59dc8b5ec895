package engine

import (
	"context"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
)

// BackgroundOf turns the equivalences of mapping sets into one background ontology, so
// that they chain: a class for each entity, with its label, tied by skos:exactMatch.
func BackgroundOf(ctx context.Context, sets ...*alignment.Alignment) (*owl.Ontology, error) {
	b := rdf.NewBuilder()
	exactMatch := b.IRI(rdf.NamespaceSKOS + "exactMatch")
	declare := func(e alignment.Entity) rdf.Term {
		t := b.IRI(e.IRI)
		b.Add(t, rdf.RDFType, rdf.OWLClass)
		if e.Label != "" {
			b.Add(t, rdf.RDFSLabel, b.Literal(e.Label, rdf.XSDString))
		}
		return t
	}
	for _, mappings := range sets {
		for _, c := range mappings.Correspondences {
			if c.Relation == alignment.Equivalent {
				source, target := declare(c.Source), declare(c.Target)
				b.Add(source, exactMatch, target)
				b.Add(target, exactMatch, source)
			}
		}
	}
	return owl.Build(ctx, b.Graph(), "background mappings")
}
