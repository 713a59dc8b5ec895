package tune

import (
	"cmp"
	"context"
	"fmt"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/parallel"
)

const maxFolds = 5

// Case is a pair of ontologies, loaded once, with its reference.
type Case struct {
	Name      string
	Reference *alignment.Alignment
	// Align is called for several cases at once.
	Align func(context.Context, config.Settings) (eval.Found, error)
}

// Problem is what to tune on.
type Problem struct {
	Cases    []Case
	Protocol eval.Protocol
	// Progress, if set, hears how many settings have been tried.
	Progress func(tried int)
}

// folds holds a score for each part of the data. Several cases are dealt out to the
// folds in turn; a single one is divided by its source entities.
type folds []eval.Score

func (f folds) without(heldOut int) (sum eval.Score) {
	for i, s := range f {
		if i != heldOut {
			sum = sum.Add(s)
		}
	}
	return sum
}

// meter scores settings, each only once: the searches of the folds mostly try the same.
type meter struct {
	Problem
	known map[string]folds
}

func newMeter(p Problem) *meter { return &meter{Problem: p, known: map[string]folds{}} }

func (m *meter) measure(ctx context.Context, s config.Settings) (folds, error) {
	text, err := s.Marshal()
	if err != nil {
		return nil, err
	}
	if scores, ok := m.known[string(text)]; ok {
		return scores, nil
	}
	found, reports, failures := make([]eval.Found, len(m.Cases)), make([]eval.Report, len(m.Cases)), make([]error, len(m.Cases))
	err = parallel.Blocks(ctx, len(m.Cases), 1, func(_, i, _ int) {
		c := m.Cases[i]
		if found[i], failures[i] = c.Align(ctx, s); failures[i] != nil {
			failures[i] = fmt.Errorf("%s: %w", c.Name, failures[i])
			return
		}
		reports[i] = eval.Compare(found[i], c.Reference, m.Protocol)
	})
	if err := cmp.Or(err, cmp.Or(failures...)); err != nil {
		return nil, err
	}
	scores := byCase(reports)
	if len(reports) == 1 {
		nothing := eval.Found{Source: found[0].Source, Target: found[0].Target}
		scores = byEntity(reports[0], eval.Compare(nothing, m.Cases[0].Reference, m.Protocol).MissedPairs)
	}
	if m.known[string(text)] = scores; m.Progress != nil {
		m.Progress(len(m.known))
	}
	return scores, nil
}

func byCase(reports []eval.Report) folds {
	scores := make(folds, min(len(reports), maxFolds))
	for i, r := range reports {
		scores[i%maxFolds] = scores[i%maxFolds].Add(r.Score)
	}
	return scores
}

// byEntity takes every expected pair as correct, and then moves those that were missed.
func byEntity(report eval.Report, expected []alignment.Correspondence) folds {
	scores := make(folds, maxFolds)
	count := func(pairs []alignment.Correspondence, s eval.Score) {
		for _, c := range pairs {
			fold := xxhash.Sum64String(c.Source.IRI) % maxFolds
			scores[fold] = scores[fold].Add(s)
		}
	}
	count(expected, eval.Score{Correct: 1})
	count(report.MissedPairs, eval.Score{Correct: -1, Missed: 1})
	count(report.WrongPairs, eval.Score{Wrong: 1})
	return scores
}
