// Package cluster is the ILIADS loop: it sums the evidence, merges the best pairs, has the
// reasoner veto those that would make the union incoherent, and revises.
//
// [Run] drives it with a program's own scorers and no others. To add a scorer to the built-in
// ones, set Options.Scorers of iliads.Align instead.
package cluster

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/evidence"
	model "github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/sealed"
	"github.com/iliads/iliads/owl"
	"github.com/iliads/iliads/reasoner"
	"github.com/iliads/iliads/similarity"
)

// Options steers [Run].
type Options struct {
	// Scorers propose the pairs and weigh them. There must be at least one.
	Scorers []similarity.Scorer
	// Threshold, from 0 to 1, is the lowest confidence to accept; nil means 0.5.
	Threshold *float64
}

// Result is an alignment with what is known of its making.
type Result struct {
	// Alignment holds the equivalences, sorted by source and then by target, each with the
	// terms of its sum as evidence.
	alignment.Alignment
	// Notes says, a sentence each, which conflicts the inputs already had and what the
	// reasoner could not decide.
	Notes []string
}

// Run aligns two ontologies. The prior of every pair is -5, so at the default threshold its
// weights must add up to 5. An entity gets at most one partner, and none while two tie.
func Run(ctx context.Context, source, target *owl.Ontology, opts Options) (*Result, error) {
	if source == nil || target == nil || len(opts.Scorers) == 0 {
		return nil, errors.New("the loop needs two ontologies and at least one scorer")
	}
	settings, err := opts.settings()
	if err != nil {
		return nil, err
	}
	scorers, err := sealed.Open(similarity.Parts()).Adapt(opts.Scorers)
	if err != nil {
		return nil, err
	}
	sides := [2]*model.Ontology{(*model.Ontology)(source), (*model.Ontology)(target)}
	guard, err := sealed.Open(reasoner.Parts()).NewGuard(ctx, sides)
	if err != nil {
		return nil, err
	}
	loop := parts{}.NewLoop(sides, scorers(&evidence.Problem{Sides: sides}), guard, settings)
	if err := loop.Run(ctx); err != nil {
		return nil, err
	}
	return &Result{alignmentOf(sides, loop), guard.Notes()}, nil
}

func (o Options) settings() (clustering.Settings, error) {
	s, err := config.Default(config.Auto)
	if o.Threshold != nil {
		s.Threshold = *o.Threshold
	}
	return clustering.Settings{Threshold: s.Threshold, Policy: s.ClusterPolicy, Linkage: s.Linkage, OneToOne: true}, cmp.Or(err, s.Validate())
}

func alignmentOf(sides [2]*model.Ontology, loop clustering.Loop) alignment.Alignment {
	identify := func(s model.Side) alignment.Ontology {
		return alignment.Ontology{IRI: sides[s].OntologyIRI(), Location: sides[s].Location()}
	}
	describe := func(s model.Side, p model.Pair) alignment.Entity {
		e := owl.Entity(sides[s].Handle(p[s]))
		return alignment.Entity{IRI: e.IRI(), Label: e.Label(), Kind: alignment.Kind(e.Kind())}
	}
	a := alignment.Alignment{Source: identify(model.Left), Target: identify(model.Right)}
	for _, j := range loop.Accepted() {
		c := alignment.Correspondence{
			Source: describe(model.Left, j.Pair), Target: describe(model.Right, j.Pair),
			Relation: alignment.Equivalent, Confidence: j.Score, Order: len(a.Correspondences) + 1,
		}
		if c.Source.IRI == "" || c.Target.IRI == "" { // a blank node is evidence, but has no name to report
			continue
		}
		for _, e := range loop.Evidence(j.Pair) {
			c.Evidence = append(c.Evidence, alignment.Evidence{Source: e.Source, Weight: e.Weight, Score: evidence.Logistic(e.Weight), Detail: e.Detail})
		}
		a.Correspondences = append(a.Correspondences, c)
	}
	slices.SortStableFunc(a.Correspondences, func(x, y alignment.Correspondence) int {
		return cmp.Or(strings.Compare(x.Source.IRI, y.Source.IRI), strings.Compare(x.Target.IRI, y.Target.IRI))
	})
	return a
}
