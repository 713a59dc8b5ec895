package similarity

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/iliads/iliads/internal/evidence"
	model "github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/owl"
)

// Adapt checks a user's scorers, and returns a function that puts them in the loop's terms.
func (parts) Adapt(scorers []Scorer) (func(*evidence.Problem) []evidence.Scorer, error) {
	for _, s := range scorers {
		if s == nil || s.Name() == "" || s.Name() == evidence.PriorSource {
			return nil, errors.New(`scorers: each needs a name other than "` + evidence.PriorSource + `"`)
		}
	}
	return func(p *evidence.Problem) (adapted []evidence.Scorer) {
		state := State{source: model.Left}
		if p.Swapped {
			state.source = model.Right
		}
		state.Source, state.Target = (*owl.Ontology)(p.Sides[state.source]), (*owl.Ontology)(p.Sides[state.source.Other()])
		for _, s := range scorers {
			adapted = append(adapted, adapter{s, state})
		}
		return adapted
	}, nil
}

// adapter hides from a user's scorer the ids, and the order that the engine gave the inputs.
type adapter struct {
	scorer Scorer
	state  State
}

func (a adapter) Propose(ctx context.Context, _ int, m *evidence.Matches, emit func(model.Pair)) error {
	a.state.matches = m
	var misuse error
	err := a.scorer.Propose(ctx, a.state, func(source, target owl.Entity) {
		s, inSource := idIn(a.state.Source, source)
		t, inTarget := idIn(a.state.Target, target)
		if inSource && inTarget {
			emit(model.PairOf(a.state.source, s, t))
		} else if misuse == nil {
			misuse = fmt.Errorf("it proposed %q and %q, which are not of the source and the target", source.IRI(), target.IRI())
		}
	})
	if err = errors.Join(err, misuse); err != nil {
		return fmt.Errorf("scorer %s: %w", a.scorer.Name(), err)
	}
	return nil
}

// Touched emits nothing: a user's scorer hears of merges at the next round.
func (adapter) Touched([]model.Pair, *evidence.Matches, func(model.Pair)) {}

func (a adapter) Score(p model.Pair, m *evidence.Matches) evidence.Opinion {
	return evidence.Opinion{Weight: a.ask(p, m).Weight}
}

func (a adapter) Explain(p model.Pair, m *evidence.Matches) []evidence.Evidence {
	e := a.ask(p, m)
	if e.Weight == 0 {
		return nil
	}
	return []evidence.Evidence{{Source: a.scorer.Name(), Weight: e.Weight, Detail: e.Detail}}
}

func (a adapter) ask(p model.Pair, m *evidence.Matches) Evidence {
	s := a.state
	s.matches = m
	e := a.scorer.Score(s, entityOf(s.Source, p[s.source]), entityOf(s.Target, p[s.source.Other()]))
	if math.IsNaN(e.Weight) {
		return Evidence{}
	}
	e.Weight = min(max(e.Weight, -evidence.Certain), evidence.Certain)
	return e
}

func entityOf(o *owl.Ontology, id model.ID) owl.Entity {
	return owl.Entity((*model.Ontology)(o).Handle(id))
}

// idIn returns an entity's id, and whether it is an entity of o.
func idIn(o *owl.Ontology, e owl.Entity) (model.ID, bool) {
	owner, id := model.Handle(e).Open()
	return id, owner != nil && owner == (*model.Ontology)(o)
}
