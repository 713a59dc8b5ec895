package tune

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/config"
)

// graded returns a case of 100 candidates with the scores 0.005 to 0.995, of which
// those above a cut are right.
func graded(cut float64) Case {
	above := func(threshold float64) *alignment.Alignment {
		var a alignment.Alignment
		for i := range 100 {
			if (float64(i)+0.5)/100 > threshold {
				a.Correspondences = append(a.Correspondences, alignment.Correspondence{
					Source: alignment.Entity{IRI: fmt.Sprint("a:", i)}, Target: alignment.Entity{IRI: fmt.Sprint("b:", i)}, Relation: alignment.Equivalent,
				})
			}
		}
		return &a
	}
	return Case{Reference: above(cut), Align: func(_ context.Context, s config.Settings) (eval.Found, error) {
		return eval.Found{Alignment: above(s.Threshold)}, nil
	}}
}

func start(t *testing.T) config.Settings {
	t.Helper()
	s, err := config.Default(config.Auto)
	require.NoError(t, err)
	s.Threshold = 0.5
	return s
}

func TestFindsTheBestValueAndLeavesTheRest(t *testing.T) {
	r, err := Search(t.Context(), Problem{Cases: []Case{graded(0.85)}}, start(t))
	require.NoError(t, err)
	want := start(t)
	want.Threshold = 0.85
	assert.Equal(t, want, r.Settings)
	assert.Equal(t, eval.Score{}.Add(eval.Score{Correct: 15, Wrong: 35}), r.Start)
	assert.Equal(t, eval.Score{}.Add(eval.Score{Correct: 15}), r.Fitted)
	assert.Equal(t, maxFolds, r.Folds)
}

func TestValidationNeverSeesItsOwnFold(t *testing.T) {
	r, err := Search(t.Context(), Problem{Cases: []Case{graded(0.2), graded(0.8)}}, start(t))
	require.NoError(t, err)
	// Each case is scored at the other's cut: 20 right and 60 missed, 20 right and 60 wrong.
	assert.Equal(t, eval.Score{}.Add(eval.Score{Correct: 40, Wrong: 60, Missed: 60}), r.Validated)
	assert.Greater(t, r.Fitted.F1, r.Validated.F1)
}

func TestAnEndedContextKeepsTheBestSoFar(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := Search(ctx, Problem{Cases: []Case{graded(0.85)}, Progress: func(tried int) {
		if tried == 5 {
			cancel()
		}
	}}, start(t))
	require.ErrorIs(t, err, context.Canceled)
	assert.Greater(t, r.Fitted.F1, r.Start.F1)
	assert.Zero(t, r.Folds)
}
