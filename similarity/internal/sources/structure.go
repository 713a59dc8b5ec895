package sources

import (
	"context"
	"fmt"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/similarity/internal/names"
	"github.com/iliads/iliads/similarity/internal/neighbourhood"
	"github.com/iliads/iliads/similarity/internal/papers/flood"
	"github.com/iliads/iliads/similarity/internal/papers/mapping"
	"github.com/iliads/iliads/similarity/internal/papers/propagate"
	"github.com/iliads/iliads/similarity/internal/shape"
)

// structureScorers returns the scorers that match by structure, if the profile uses them.
func (r *Set) structureScorers(ctx context.Context) ([]evidence.Scorer, error) {
	switch s := r.settings; {
	case s.Profile == config.Flooding:
		return []evidence.Scorer{mapping.Published(flood.Source, r.floodAllPairs)}, nil
	case s.Profile == config.Propagation:
		return []evidence.Scorer{mapping.Published(propagate.Source, r.propagateAllPairs)}, nil
	case s.Structure == config.Jaccard:
		return nil, nil
	default:
		return r.structureInLoop(ctx)
	}
}

// structureInLoop returns the structural scorers that work beside a profile's others.
func (r *Set) structureInLoop(ctx context.Context) (scorers []evidence.Scorer, err error) {
	sides, index := r.problem.Sides, r.schema.names
	if index == nil {
		if index, err = names.Build(ctx, r.problem); err != nil {
			return nil, err
		}
	}
	switch r.settings.Structure {
	case config.Flood:
		method, err := flood.Sparse(ctx, sides, r.settings.Flooding.FloodSettings)
		return append(scorers, mapping.InLoop(flood.Source, method, index)), err
	case config.Propagate:
		method, err := propagate.Sparse(ctx, sides, r.settings.Propagation)
		return append(scorers, mapping.InLoop(propagate.Source, method, index)), err
	case config.Neighbourhood:
		scorers = append(scorers, neighbourhood.NewScorer(sides))
	}
	if !r.problem.Off[shape.Source] {
		scorers = append(scorers, shape.New(sides, index))
	}
	return scorers, nil
}

func (r *Set) floodAllPairs(ctx context.Context, m *evidence.Matches) (mapping.Mapping, error) {
	sides, settings := r.problem.Sides, r.settings.Flooding
	result, err := flood.AllPairs(ctx, sides, mapping.Accepted(sides, m), settings.FloodSettings)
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

func (r *Set) propagateAllPairs(ctx context.Context, m *evidence.Matches) (mapping.Mapping, error) {
	return propagate.AllPairs(ctx, r.problem.Sides, mapping.Accepted(r.problem.Sides, m), r.settings.Propagation)
}
