package main

import (
	"context"
	"slices"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/tools/tracks"
	"github.com/iliads/iliads/similarity/internal/schema"
)

// example is a candidate that its reference judges.
type example struct {
	// features holds those that are not zero, and offset is the weight of the other scorers' evidence.
	features []value
	offset   float64
	right    bool
}

type value struct {
	feature int
	x       float64
}

// sample is the examples of a track.
type sample struct {
	*tracks.Track
	// share is how many tracks it counts for.
	share    float64
	examples []example
	// wanted is the size of the references.
	wanted int
}

// align runs every case under some weights, or the product's if they are nil, and returns the F1.
func (s *sample) align(ctx context.Context, weights []float64, observe func(tracks.Case, *engine.Outcome)) (float64, error) {
	settings, err := config.Default(config.Auto)
	if err != nil {
		return 0, err
	}
	split, correct, errors := s.Protocol.Relations == eval.Split, 0, 0
	for _, c := range s.Cases {
		report := engine.Report{NoEvidence: true, NoSubsumptions: !split, Entailed: split}
		outcome, err := engine.Run(ctx, c.Source, c.Target, engine.Options{Settings: settings, Fitted: weights, Report: report})
		if err != nil {
			return 0, err
		}
		score := c.Compare(outcome.Alignment.Correspondences, s.Protocol)
		if correct, errors = correct+score.Correct, errors+score.Wrong+score.Missed; observe != nil {
			observe(c, outcome)
		}
	}
	return 2 * float64(correct) / float64(2*correct+errors), nil
}

// observe keeps the observations that the reference has as right or wrong.
func (s *sample) observe(c tracks.Case, outcome *engine.Outcome) {
	var cells []alignment.Correspondence
	observed, features, protocol := map[[2]string]example{}, schema.Features(), s.Protocol
	protocol.Relations = eval.Equivalence
	for o := range outcome.Observations {
		source, target := engine.Describe(c.Source, o.Pair[owl.Left]), engine.Describe(c.Target, o.Pair[owl.Right])
		cells = append(cells, alignment.Correspondence{Source: source, Target: target, Relation: alignment.Equivalent})
		e := example{offset: o.Weight}
		for i, x := range o.Features {
			if x != 0 {
				e.features = append(e.features, value{i, x})
			}
			if !features[i].InPrior() {
				e.offset -= features[i].Weight * x
			}
		}
		observed[[2]string{source.IRI, target.IRI}] = e
	}
	keep := func(cells []alignment.Correspondence, right bool) {
		for _, cell := range cells {
			if e, ok := observed[[2]string{cell.Source.IRI, cell.Target.IRI}]; ok {
				e.right = right
				s.examples = append(s.examples, e)
			}
		}
	}
	keep(c.Compare(cells, protocol).WrongPairs, false)
	wanted := slices.DeleteFunc(c.Compare(nil, protocol).MissedPairs, func(cell alignment.Correspondence) bool {
		entities := c.Source.Lookup(cell.Source.IRI)
		return len(entities) > 0 && c.Source.Kind(entities[0]) == owl.Individual
	})
	keep(wanted, true)
	s.wanted += len(wanted)
}
