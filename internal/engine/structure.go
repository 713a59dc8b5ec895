package engine

import (
	"context"
	"fmt"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/similarity"
	"github.com/iliads/iliads/internal/similarity/flood"
	"github.com/iliads/iliads/internal/similarity/mapping"
	"github.com/iliads/iliads/internal/similarity/names"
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
	case s.Structure == config.Flood:
		return r.inLoop(ctx, flood.Source, flood.Sparse(r.problem.Sides, s.Flooding.Settings))
	case s.Structure == config.Propagate:
		method, err := propagate.Sparse(ctx, r.problem.Sides, s.Propagation)
		if err != nil {
			return nil, err
		}
		return r.inLoop(ctx, propagate.Source, method)
	case s.Structure == config.Auto && !r.problem.Off[shape.Source]:
		return []similarity.Scorer{shape.New(r.problem)}, nil
	default:
		return nil, nil
	}
}

// inLoop makes a scorer of a sparse method, which needs the names under any profile.
func (r *run) inLoop(ctx context.Context, source string, method mapping.Method) (_ []similarity.Scorer, err error) {
	index := r.schema.names
	if index == nil {
		index, err = names.Build(ctx, r.problem)
	}
	return []similarity.Scorer{mapping.InLoop(source, method, index)}, err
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
