package loop

import (
	"math"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoning"
)

// clamp keeps a similarity away from 0 and 1, whose odds are 0 and infinite.
const clamp = 0.01

// inference is a score after bounded inference, with what led to it.
type inference struct {
	reasoning.Inference
	score, factor float64
}

// infer computes the inference similarity of the paper's section 5.1: the score
// times f, the product of the odds of every equality that follows. Only the published
// profiles use it; in the default, implied equalities are evidence like any other.
func (l *Loop) infer(p owl.Pair, v verdict) inference {
	if l.settings.Inference.Steps == 0 || v.score == 0 || !l.reasoner.CanEquate() && !l.passes(float32(v.score)) {
		return inference{score: v.score, factor: 1}
	}
	result := l.reasoner.Try(owl.Bridge{Pair: p, Relation: v.relation}, l.matches)
	if result.Clash != "" {
		return inference{Inference: result}
	}
	var logFactor float64
	for _, equal := range result.Equal {
		s := min(max(l.consult(equal).score, clamp), 1-clamp)
		logFactor += math.Log(s / (1 - s))
	}
	f := math.Exp(logFactor)
	return inference{result, min(f*v.score, 1), f}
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
