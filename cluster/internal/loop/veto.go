package loop

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"time"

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
		if err := l.resolve(ctx); err != nil {
			return err
		}
		l.pardon()
		if err := l.drain(ctx); err != nil || l.merges == l.verified {
			return err
		}
	}
}

// resolve gives up bridges until the deep check finds no conflict.
func (l *Loop) resolve(ctx context.Context) error {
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
		for _, b := range l.guard.GiveUp(conflicts, l.weight) {
			l.veto(l.find(b.Pair), cause[b])
		}
	}
}

// pardon reopens the vetoed candidates whose conflict has lost another member.
func (l *Loop) pardon() {
	for _, r := range slices.SortedFunc(maps.Keys(l.vetoes), cmp.Compare) {
		c := &l.candidates[r]
		dissolved := slices.ContainsFunc(l.vetoes[r].Bridges, func(b owl.Bridge) bool {
			return b.Pair != c.pair && !l.candidates[l.find(b.Pair)].state.accepted()
		})
		if dissolved && c.undone <= maxUndone {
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
