package cli

import (
	"context"
	"io"
	"slices"
	"strconv"

	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/chart"
)

// curveRows marks the threshold with the best F1.
func curveRows(points []eval.Point) [][]string {
	if len(points) == 0 {
		return nil
	}
	rows, best := [][]string{nil, scoreHeader("THRESHOLD")}, 0
	for i, p := range points {
		if rows = append(rows, scoreRow(strconv.FormatFloat(p.Threshold, 'f', 2, 64), p.Score)); p.F1 > points[best].F1 {
			best = i
		}
	}
	rows[best+2] = append(slices.Clip(rows[best+2]), "best")
	return rows
}

// shown returns the points if --curve asks for them.
func (f *evalFlags) shown(points []eval.Point) []eval.Point {
	if !f.curve {
		return nil
	}
	return points
}

// conclude draws the curve, and holds the score to --at-least.
func (a *app) conclude(ctx context.Context, f *evalFlags, score eval.Score, points []eval.Point) error {
	if f.plot != "" {
		drawn := make([]chart.Point, len(points))
		for i, p := range points {
			drawn[i] = chart.Point{Threshold: p.Threshold, Precision: p.Precision, Recall: p.Recall}
		}
		if err := a.write(ctx, f.plot, func(w io.Writer) error { return chart.Curve(w, drawn) }); err != nil {
			return err
		}
	}
	if score.F1 < f.atLeast {
		a.say("F1 is %.4f, below the %v that --at-least asks for", score.F1, f.atLeast)
		return statusConflict
	}
	return nil
}
