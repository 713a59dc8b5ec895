package main

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/reasoning"
	"github.com/iliads/iliads/internal/tools/tracks"
)

// startingThreshold lets the published weights merge anything at all: names alone give an
// individual 0.4 and a class 0.2.
const startingThreshold = 0.19

// experimentTable repeats the ILIADS paper's experiments on tracks with individuals.
func experimentTable(all []track) string {
	named := func(name string) track {
		return all[slices.IndexFunc(all, func(t track) bool { return t.Name == name })]
	}
	foam, lowered := named("foam"), settings(config.ILIADS)
	lowered.Threshold = startingThreshold
	columns := []struct {
		track
		config.Settings
	}{{foam, lowered}, {named("im2016"), lowered}}
	out := newTable("Setting", "foam", "im2016")
	vary := func(name string, change func(*config.Settings, *track)) {
		log.Println(name)
		cells := []string{name}
		for _, c := range columns {
			change(&c.Settings, &c.track)
			cell := ""
			if len(c.Cases) > 0 {
				cell = figure(c.score(c.align(c.Settings, false)).F1)
			}
			cells = append(cells, cell)
		}
		out.row(cells...)
	}
	vary("the profile's own threshold", func(s *config.Settings, _ *track) { s.Threshold = settings(s.Profile).Threshold })
	for _, n := range []int{0, 1, 2, 5, 10} {
		vary(fmt.Sprint("N = ", n), func(s *config.Settings, _ *track) { s.InferenceSteps = n })
	}
	for _, p := range []reasoning.Policy{reasoning.FunctionalFirst, reasoning.PropertiesFirst, reasoning.ClassesFirst, reasoning.Random} {
		vary("axioms: "+string(p), func(s *config.Settings, _ *track) { s.AxiomPolicy = p })
	}
	for _, p := range []clustering.Policy{clustering.Alternate, clustering.ClassesFirst, clustering.IndividualsFirst, clustering.Random, clustering.WeightedRandom} {
		vary("clusters: "+string(p), func(s *config.Settings, _ *track) { s.ClusterPolicy = p })
	}
	for _, l := range []clustering.Linkage{clustering.Max, clustering.Min, clustering.Average} {
		vary("linkage: "+string(l), func(s *config.Settings, _ *track) { s.Linkage = l })
	}
	columns[1].track = track{Track: &tracks.Track{}} // im2016's references hold only individuals
	vary("classes and properties, with individuals", func(_ *config.Settings, t *track) { *t = schemaOnly(*t, false) })
	vary("classes and properties, without individuals", func(_ *config.Settings, t *track) { *t = schemaOnly(*t, true) })
	return out.String()
}

// schemaOnly returns a track that judges only classes and properties, and whose inputs, if
// stripped, say nothing of any individual.
func schemaOnly(t track, stripped bool) track {
	copied := *t.Track
	copied.Cases, copied.Protocol.Judged = slices.Clone(t.Cases), map[string]bool{}
	for i := range copied.Cases {
		c := &copied.Cases[i]
		reference := *c.Reference
		reference.Correspondences = nil
		for _, cell := range c.Reference.Correspondences {
			if found := c.Source.Lookup(cell.Source.IRI); len(found) > 0 && c.Source.Kind(found[0]) != owl.Individual {
				reference.Correspondences = append(reference.Correspondences, cell)
			}
		}
		for e := range owl.ID(c.Source.Len() - c.Source.Count(owl.Individual)) {
			copied.Protocol.Judged[c.Source.IRI(e)] = t.Protocol.Judged[c.Source.IRI(e)]
		}
		if c.Reference = &reference; stripped {
			c.Source, c.Target = withoutIndividuals(c.Source), withoutIndividuals(c.Target)
		}
	}
	t.Track = &copied
	return t
}

func withoutIndividuals(o *owl.Ontology) *owl.Ontology {
	b := rdf.NewBuilder()
	term := b.Copier(o.Graph())
	for _, t := range o.Graph().Triples() {
		if o.Entity(t.S, owl.Individual) == owl.None || o.Entity(t.S, owl.Class) != owl.None {
			b.Add(term(t.S), term(t.P), term(t.O))
		}
	}
	stripped, err := owl.Build(context.Background(), b.Graph(), o.Location())
	if err != nil {
		log.Fatal(err)
	}
	return stripped
}
