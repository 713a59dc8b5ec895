package loop

import (
	"math"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoning"
)

const (
	// publishedClamp keeps a similarity away from 0 and 1, whose odds are 0 and infinite.
	publishedClamp = 0.01
	// cautiousClamp does the same for the default profile, where the scorers have
	// already counted the neighbours once.
	cautiousClamp = 0.3
)

// inference is a score after bounded inference, with what led to it.
type inference struct {
	reasoning.Inference
	score, factor float64
}

// infer computes the inference similarity of the paper's section 5.1: the score
// times f, the product of the odds of every equality that follows.
//
// The default profile multiplies the score's odds instead, so that it stays a
// probability; leaves out equalities that no scorer knows anything about; and leaves
// clashes to the guard, which can weigh both sides of one.
func (l *Loop) infer(p owl.Pair, v verdict) inference {
	if !l.worthInferring(p, v) {
		return inference{score: v.score, factor: 1}
	}
	result := l.reasoner.Try(owl.Bridge{Pair: p, Relation: v.relation}, l.matches)
	if !l.settings.Published {
		result.Clash = ""
	}
	if result.Clash != "" {
		return inference{Inference: result}
	}
	clamp, logFactor := cautiousClamp, 0.0
	if l.settings.Published {
		clamp = publishedClamp
	}
	for _, equal := range result.Equal {
		if s := l.consult(equal).score; s > 0 || l.settings.Published {
			s = min(max(s, clamp), 1-clamp)
			logFactor += math.Log(s / (1 - s))
		}
	}
	f := math.Exp(logFactor)
	if l.settings.Published {
		return inference{result, min(f*v.score, 1), f}
	}
	return inference{result, f * v.score / (f*v.score + 1 - v.score), f}
}

func (l *Loop) worthInferring(p owl.Pair, v verdict) bool {
	if l.settings.Inference.Steps == 0 || v.score == 0 {
		return false
	}
	if l.settings.Published {
		return l.reasoner.CanEquate() || l.passes(float32(v.score))
	}
	return l.reasoner.CanEquate() && l.sides[owl.Left].Kind(p[owl.Left]) == owl.Individual &&
		v.score >= keptShare*l.settings.Threshold
}

// imply proposes the equalities that follow from a merge.
func (l *Loop) imply(r ref, emit func(owl.Pair)) {
	c := l.candidates[r]
	if !l.reasoner.CanEquate() {
		return
	}
	for _, equal := range l.infer(c.pair, verdict{score: float64(c.score), relation: c.relation}).Equal {
		if _, known := l.implied[equal]; !known && !l.matches.Has(equal) {
			l.implied[equal] = r
			emit(equal)
		}
	}
}

// premise returns the accepted pair from which p follows. A conclusion is as likely
// as its premise, at least.
func (l *Loop) premise(p owl.Pair) (*candidate, bool) {
	if len(l.implied) == 0 {
		return nil, false
	}
	r, ok := l.implied[p]
	if !ok || !l.candidates[r].state.accepted() {
		return nil, false
	}
	return &l.candidates[r], true
}
