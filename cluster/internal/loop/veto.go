package loop

import (
	"context"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoning"
)

const (
	// grace is how long the deep check may still take once the context has ended.
	grace = 300 * time.Millisecond
	// confirmedWeight outweighs any sum of scores.
	confirmedWeight = 1e12
	// offeredWeight scales down an offer, so that it never displaces a merge.
	offeredWeight = 1e-9
)

// logical reports whether a candidate would be an axiom of the result. A pair with
// a blank node is only evidence.
func (l *Loop) logical(c *candidate) bool {
	return !l.sides[owl.Left].Is(c.pair[owl.Left], owl.Anonymous) && !l.sides[owl.Right].Is(c.pair[owl.Right], owl.Anonymous)
}

// weight is the evidence that is lost by giving up a bridge.
func (l *Loop) weight(b owl.Bridge) float64 {
	r := l.find(b.Pair)
	c := &l.candidates[r]
	if c.state == confirmed {
		return confirmedWeight
	}
	if _, ok := l.offered[r]; ok {
		return offeredWeight * float64(c.score)
	}
	return float64(c.score)
}

// admit puts a candidate to the guard. On a conflict it gives up whichever holds
// less evidence: the candidate, or the accepted pairs in its way.
func (l *Loop) admit(r ref) bool {
	c := &l.candidates[r]
	if !l.logical(c) {
		return true
	}
	var evicted []owl.Bridge
	var causes []*reasoning.Conflict
	for budget := l.weight(c.bridge()); ; {
		conflict := l.guard.Add(c.bridge())
		if conflict == nil {
			break
		}
		weakest, weight := l.weakest(conflict.Bridges, c.bridge())
		if budget -= weight; budget <= tieWidth {
			for _, b := range evicted {
				l.guard.Add(b) // they stood together a moment ago
			}
			c.state, l.vetoes[r] = vetoed, conflict
			return false
		}
		l.guard.Remove(weakest)
		evicted, causes = append(evicted, weakest), append(causes, conflict)
	}
	for i, b := range evicted {
		l.veto(l.find(b.Pair), causes[i])
	}
	return true
}

// weakest returns the bridge with the least evidence, apart from the one excepted.
// Its weight is infinite if there is none.
func (l *Loop) weakest(bridges []owl.Bridge, except owl.Bridge) (weakest owl.Bridge, weight float64) {
	weight = math.Inf(1)
	for _, b := range bridges {
		if w := l.weight(b); b != except && w < weight {
			weakest, weight = b, w
		}
	}
	return weakest, weight
}

// veto takes back an accepted pair because of a conflict. A person's decision stays
// in the result, and only leaves the guard.
func (l *Loop) veto(r ref, cause *reasoning.Conflict) {
	if c := &l.candidates[r]; c.state == confirmed {
		l.guard.Remove(c.bridge())
		l.overruled = append(l.overruled, cause)
		return
	}
	l.undo(r)
	l.candidates[r].state, l.vetoes[r] = vetoed, cause
}

// verify runs the deep check, and lets other candidates fill the places that it
// frees, until all that is merged is coherent.
func (l *Loop) verify(ctx context.Context) error {
	for {
		if err := l.resolveWith(ctx, l.standingVetoes); err != nil {
			return err
		}
		l.reopen()
		if err := l.drain(ctx); err != nil || l.merges == l.verified {
			return err
		}
	}
}

// resolve gives up bridges until the deep check finds no conflict.
func (l *Loop) resolve(ctx context.Context) error {
	return l.resolveWith(ctx, func(map[owl.Bridge]*reasoning.Conflict) []reasoning.Conflict { return nil })
}

// resolveWith also weighs earlier conflicts of the same bridges. One pair that conflicts with
// many then yields to their total, even if it met them one at a time.
func (l *Loop) resolveWith(ctx context.Context, earlier func(map[owl.Bridge]*reasoning.Conflict) []reasoning.Conflict) error {
	for {
		conflicts, err := l.guard.Verify(ctx)
		if err != nil {
			return err
		}
		if len(conflicts) == 0 {
			l.verified = l.merges
			return nil
		}
		cause := map[owl.Bridge]*reasoning.Conflict{}
		for i := range slices.Backward(conflicts) {
			for _, b := range conflicts[i].Bridges {
				cause[b] = &conflicts[i]
			}
		}
		for _, b := range l.guard.GiveUp(slices.Concat(conflicts, earlier(cause)), l.weight) {
			if cause[b] != nil {
				l.veto(l.find(b.Pair), cause[b])
			}
		}
	}
}

// standingVetoes returns the conflicts that alone keep a candidate out, and that the loss of
// one of some bridges would end. Of each it keeps only that candidate and those bridges.
func (l *Loop) standingVetoes(among map[owl.Bridge]*reasoning.Conflict) (standing []reasoning.Conflict) {
	for _, r := range slices.Sorted(maps.Keys(l.vetoes)) {
		c := &l.candidates[r]
		if c.state != vetoed || c.undone > maxUndone || l.blocked(c) || l.dissolved(r) {
			continue
		}
		if rivals := slices.DeleteFunc(slices.Clone(l.vetoes[r].Bridges), func(b owl.Bridge) bool { return among[b] == nil }); len(rivals) > 0 {
			standing = append(standing, reasoning.Conflict{Bridges: append(rivals, c.bridge())})
		}
	}
	return standing
}

// dissolved reports whether the conflict of a vetoed candidate has lost another member.
func (l *Loop) dissolved(r ref) bool {
	return slices.ContainsFunc(l.vetoes[r].Bridges, func(b owl.Bridge) bool {
		return b.Pair != l.candidates[r].pair && !l.candidates[l.find(b.Pair)].state.accepted()
	})
}

// Weakened offers, for each equivalence that was vetoed for the sake of one of its directions,
// the other direction. The conflict speaks against the pair, so its confidence falls half way
// to the threshold. An entity that has found another partner needs no such offer.
func (l *Loop) Weakened(ctx context.Context) (offers []evidence.Offer) {
	for _, r := range slices.Sorted(maps.Keys(l.vetoes)) {
		c := &l.candidates[r]
		if l.settings.Published || c.state != vetoed || c.relation != owl.Equivalent || !l.passes(c.score) || l.blocked(c) {
			continue
		}
		if half, ok := l.guard.Weaken(ctx, c.bridge(), l.vetoes[r]); ok {
			reasons, score := l.Evidence(c.pair), (float64(c.score)+l.settings.Threshold)/2
			term := evidence.Evidence{Source: "coherence", Weight: evidence.Logit(score), Detail: "no equivalence, since " + l.vetoes[r].Summary()}
			for _, reason := range reasons {
				term.Weight -= reason.Weight
			}
			offers = append(offers, evidence.Offer{Bridge: half, Score: score, Evidence: append(reasons, term)})
		}
	}
	return offers
}

// keepVetoes notes the vetoed candidates that offers are about to overwrite. The function that it
// returns gives each its own relation, score and conflict back, unless the offer was accepted.
func (l *Loop) keepVetoes(offers []evidence.Offer) (restore func()) {
	type veto struct {
		was   candidate
		cause *reasoning.Conflict
	}
	kept := map[ref]veto{}
	for _, o := range offers {
		if r := l.find(o.Pair); r != noRef && l.candidates[r].state == vetoed {
			kept[r] = veto{l.candidates[r], l.vetoes[r]}
		}
	}
	return func() {
		for r, v := range kept {
			if c := &l.candidates[r]; !c.state.accepted() {
				c.state, c.relation, c.score, l.vetoes[r] = vetoed, v.was.relation, v.was.score, v.cause
				delete(l.offered, r)
			}
		}
	}
}

// reopen queues again the vetoed candidates whose conflict has dissolved.
func (l *Loop) reopen() {
	for _, r := range slices.Sorted(maps.Keys(l.vetoes)) {
		if c := &l.candidates[r]; l.dissolved(r) && c.undone <= maxUndone {
			c.undone++
			delete(l.vetoes, r)
			l.enqueue(r)
		}
	}
}

// salvage leaves a coherent result after an interruption: it allows the deep check
// a moment more, and failing that drops the merges that were never checked.
func (l *Loop) salvage(ctx context.Context) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), grace)
	defer cancel()
	if l.resolve(ctx) == nil {
		return
	}
	for r := range l.candidates {
		if c := &l.candidates[r]; c.state == merged && c.order > l.verified {
			c.state = open
		}
	}
}
