// Package tune searches for the ten λ that give the best F1 on cases with references,
// and estimates by cross-validation what the search gains on cases it has not seen.
package tune

import (
	"context"
	"errors"
	"math"

	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/config"
)

const (
	// steps is the number of steps from 0 to 1: each is 0.05, as in the ILIADS paper.
	steps = 20
	// maxRounds bounds the passes over the parameters; a search rarely needs more than three.
	maxRounds = 10
	// everything is the fold to hold out when none is.
	everything = -1
)

// Result is what a search found. Its scores are micro-averages.
type Result struct {
	Settings config.Settings
	// Start is the score of the settings that the search began with, and Fitted that
	// of Settings, on the data they were chosen on.
	Start, Fitted eval.Score
	// Validated scores each fold with the settings chosen on the other folds. It is the
	// figure to expect of new data. Folds is 0 if the context ended before it was known.
	Validated eval.Score
	Folds     int
}

// Search tunes settings for all of the cases together. If the context ends after the
// first measurement, it returns the best settings so far with the context's error.
func Search(ctx context.Context, p Problem, start config.Settings) (*Result, error) {
	if len(p.Cases) == 0 {
		return nil, errors.New("there is no case with a reference to tune on")
	}
	m := newMeter(p)
	first, err := m.measure(ctx, start)
	if err != nil {
		return nil, err
	}
	r := &Result{Start: first.without(everything)}
	best, err := m.climb(ctx, trial{start, first}, everything)
	if r.Settings, r.Fitted = best.settings, best.scores.without(everything); err != nil {
		return r, err
	}
	var validated eval.Score
	for fold := range first {
		chosen, err := m.climb(ctx, trial{start, first}, fold)
		if err != nil {
			return r, err
		}
		validated = validated.Add(chosen.scores[fold])
	}
	r.Validated, r.Folds = validated, len(first)
	return r, nil
}

// trial is settings with their score on each fold.
type trial struct {
	settings config.Settings
	scores   folds
}

// climb changes one parameter at a time, for as long as that raises F1 outside a fold.
func (m *meter) climb(ctx context.Context, best trial, heldOut int) (_ trial, err error) {
	for range maxRounds {
		before := best.scores.without(heldOut)
		for i := range best.settings.Parameters() {
			if best, err = m.improve(ctx, best, i, heldOut); err != nil {
				return best, err
			}
		}
		if best.scores.without(heldOut) == before {
			break
		}
	}
	return best, nil
}

// improve returns the best of some other values of one parameter, the nearest winning
// a tie. Strides that double get a search off a plateau at a fraction of the cost of
// every value, and a parameter that changes nothing even at 0 and 1 is left alone.
func (m *meter) improve(ctx context.Context, from trial, parameter, heldOut int) (trial, error) {
	try := func(step int) (t trial, err error) {
		t.settings = from.settings
		*t.settings.Parameters()[parameter].Value = float64(min(max(step, 0), steps)) / steps
		t.scores, err = m.measure(ctx, t.settings)
		return t, err
	}
	matters := false
	for _, end := range []int{0, steps} {
		t, err := try(end)
		if err != nil {
			return from, err
		}
		matters = matters || t.scores.without(heldOut) != from.scores.without(heldOut)
	}
	if !matters {
		return from, nil
	}
	best, at := from, int(math.Round(*from.settings.Parameters()[parameter].Value*steps))
	for stride := 1; stride < 2*steps; stride *= 2 {
		for _, step := range []int{at + stride, at - stride} {
			t, err := try(step)
			if err != nil {
				return best, err
			}
			if t.scores.without(heldOut).F1 > best.scores.without(heldOut).F1 {
				best = t
			}
		}
	}
	return best, nil
}
