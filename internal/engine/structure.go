package engine

import (
	"context"
	"fmt"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/similarity"
	"github.com/iliads/iliads/internal/similarity/description"
	"github.com/iliads/iliads/internal/similarity/flood"
	"github.com/iliads/iliads/internal/similarity/mapping"
	"github.com/iliads/iliads/internal/similarity/names"
	"github.com/iliads/iliads/internal/similarity/neighbourhood"
	"github.com/iliads/iliads/internal/similarity/propagate"
	"github.com/iliads/iliads/internal/similarity/shape"
)

// structureScorers returns the scorers that match by structure, if the profile uses them.
func (r *run) structureScorers(ctx context.Context) ([]similarity.Scorer, error) {
	switch s := r.Settings; {
	case s.Profile == config.Flooding:
		return []similarity.Scorer{mapping.Published(flood.Source, r.floodAllPairs)}, nil
	case s.Profile == config.Propagation:
		return []similarity.Scorer{mapping.Published(propagate.Source, r.propagateAllPairs)}, nil
	case s.Structure == config.Jaccard:
		return nil, nil
	default:
		return r.structureInLoop(ctx)
	}
}

// structureInLoop returns the structural scorers that work beside a profile's others.
func (r *run) structureInLoop(ctx context.Context) (scorers []similarity.Scorer, err error) {
	sides, index := r.problem.Sides, r.schema.names
	if index == nil {
		if index, err = names.Build(ctx, r.problem); err != nil {
			return nil, err
		}
	}
	switch r.Settings.Structure {
	case config.Flood:
		method, err := flood.Sparse(ctx, sides, r.Settings.Flooding.Settings)
		return append(scorers, mapping.InLoop(flood.Source, method, index)), err
	case config.Propagate:
		method, err := propagate.Sparse(ctx, sides, r.Settings.Propagation)
		return append(scorers, mapping.InLoop(propagate.Source, method, index)), err
	case config.Neighbourhood:
		scorers = append(scorers, neighbourhood.NewScorer(sides))
	}
	if !r.problem.Off[shape.Source] {
		scorers = append(scorers, shape.New(sides, index))
	}
	if !r.problem.Off[description.Source] {
		scorers = append(scorers, description.NewScorer(sides, index))
	}
	return scorers, nil
}

func (r *run) floodAllPairs(ctx context.Context, m *similarity.Matches) (mapping.Mapping, error) {
	sides, settings := r.problem.Sides, r.Settings.Flooding
	result, err := flood.AllPairs(ctx, sides, mapping.Accepted(sides, m), settings.Settings)
	if err != nil {
		return nil, err
	}
	note := "flooding converged in %d rounds"
	if !result.Converged {
		note = "flooding had not converged after %d rounds"
	}
	r.notes = append(r.notes, fmt.Sprintf(note, result.Rounds))
	selection := settings.Selection()
	if r.problem.Swapped {
		selection = selection.Mirror()
	}
	return result.Mapping.Select(ctx, selection)
}

func (r *run) propagateAllPairs(ctx context.Context, m *similarity.Matches) (mapping.Mapping, error) {
	return propagate.AllPairs(ctx, r.problem.Sides, mapping.Accepted(r.problem.Sides, m), r.Settings.Propagation)
}
