package eval

import (
	"math"
	"slices"
)

// Point is the score of the pairs whose confidence is at least Threshold.
type Point struct {
	Threshold float64 `json:"threshold"`
	Score
}

// steps is how many thresholds there are above 0.
const steps = 100

// tally counts the correct and the wrong pairs at each step of confidence.
type tally [steps + 1]struct{ correct, wrong int }

func stepOf(confidence float64) int {
	const rounding = 1e-9 // 0.29 * 100 is just below 29
	return min(max(int(math.Floor(confidence*steps+rounding)), 0), steps)
}

func (t *tally) add(other *tally) {
	for i := range t {
		t[i].correct += other[i].correct
		t[i].wrong += other[i].wrong
	}
}

func (t *tally) curve(all Score) (points []Point) {
	var above Score
	for step, n := range slices.Backward(t[:]) {
		if n.correct+n.wrong > 0 {
			above = above.Add(Score{Correct: n.correct, Wrong: n.wrong})
			points = append(points, Point{float64(step) / steps, above.Add(Score{Missed: all.Correct + all.Missed - above.Correct})})
		}
	}
	slices.Reverse(points)
	return points
}

// Curve returns the score at each threshold at which it changes, in steps of 0.01, from the lowest up.
func (r *Report) Curve() []Point { return r.byConfidence.curve(r.Score) }

// Curve is [Report.Curve] for the summed counts of the cases.
func (r *SuiteReport) Curve() []Point {
	var sum tally
	for i := range r.Cases {
		sum.add(&r.Cases[i].byConfidence)
	}
	return sum.curve(r.Micro)
}
