package loop

import (
	"context"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoning"
)

// Reject bars a pair. Decisions come before Run.
func (l *Loop) Reject(p owl.Pair) {
	if c := &l.candidates[l.ensure(p)]; c.state != confirmed {
		c.state, c.stale = rejected, true
	}
}

// Bar keeps an entity out of every pair that is not confirmed.
func (l *Loop) Bar(s owl.Side, e owl.ID) {
	if l.barred[s] == nil {
		l.barred[s] = map[owl.ID]bool{}
	}
	l.barred[s][e] = true
}

func (l *Loop) isBarred(p owl.Pair) bool {
	return l.barred[owl.Left][p[owl.Left]] || l.barred[owl.Right][p[owl.Right]]
}

// Rejects reports whether a person rejected the pair or barred one of its entities.
func (l *Loop) Rejects(p owl.Pair) bool {
	r := l.find(p)
	return r != noRef && l.candidates[r].state == rejected || l.isBarred(p)
}

// Confirm accepts a bridge on a person's word, even one that conflicts with an
// earlier confirmation; Contradictions lists those.
func (l *Loop) Confirm(b owl.Bridge) {
	r := l.ensure(b.Pair)
	c := &l.candidates[r]
	if c.state == confirmed || l.shared(b.Pair) {
		return
	}
	c.score, c.relation = 1, b.Relation
	if conflict := l.guard.Add(b); conflict != nil {
		l.overruled = append(l.overruled, conflict)
	}
	l.accept(r, confirmed)
}

// Contradictions returns the conflicts among the confirmed pairs alone.
func (l *Loop) Contradictions() []*reasoning.Conflict { return l.overruled }

// Add accepts the offers that reach the threshold and cause no conflict. An offer
// never displaces a merge or overrides a decision. It comes after Run, and treats
// the context as Run does.
func (l *Loop) Add(ctx context.Context, offers []evidence.Offer) error {
	defer l.keepVetoes(offers)()
	l.guard.Fix()
	for i, o := range offers {
		if i%cancelEvery == 0 && ctx.Err() != nil {
			break
		}
		if !l.passes(float32(o.Score)) || !l.eligible(o.Pair) {
			continue
		}
		r := l.ensure(o.Pair)
		c := &l.candidates[r]
		if c.state >= rejected {
			continue
		}
		c.score, c.relation = float32(o.Score), o.Relation
		l.offered[r] = o.Evidence
		delete(l.vetoes, r)
		if l.admit(r) {
			l.accept(r, merged)
		}
	}
	err := l.resolve(ctx)
	if err != nil {
		l.salvage(ctx)
		return err
	}
	return ctx.Err()
}
