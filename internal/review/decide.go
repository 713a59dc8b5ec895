package review

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"slices"

	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/owl"
)

// The errors that are the caller's fault. Nothing is saved after either.
var (
	ErrStale   = errors.New("not saved, since this has changed in the meantime; please look again")
	ErrInvalid = errors.New("invalid request")
)

// Decision is a person's word on a pair.
type Decision struct {
	Pair    owl.Pair          `json:"pair"`
	Verdict decisions.Verdict `json:"verdict"`
	// Was is the verdict that the person saw. If the file holds another, the decision is stale.
	Was decisions.Verdict `json:"was"`
	// Reject and KeepBoth answer a conflict: by rejecting earlier confirmations, or by overruling it.
	Reject   []owl.Pair `json:"reject"`
	KeepBoth bool       `json:"keepBoth"`
}

// Receipt says that Count verdicts are on disk, or else which conflict held them back.
type Receipt struct {
	// ID names the step for Undo.
	ID       string    `json:"id"`
	Count    int       `json:"count"`
	Conflict *Conflict `json:"conflict,omitempty"`
}

// change moves a pair from one verdict to another.
type change struct {
	pair     owl.Pair
	was, now decisions.Verdict
}

// Decide saves a decision, unless it contradicts an earlier confirmation.
func (s *Session) Decide(ctx context.Context, d Decision) (Receipt, error) {
	relation, confirms := relationOf(d.Verdict)
	if !confirms && d.Verdict != decisions.Rejected && d.Verdict != decisions.Undecided {
		return Receipt{}, fmt.Errorf("%w: %q is no verdict", ErrInvalid, d.Verdict)
	}
	if !s.decidable(d.Pair) {
		return Receipt{}, fmt.Errorf("%w: these two entities cannot correspond", ErrInvalid)
	}
	var conflict *Conflict
	receipt, err := s.save(ctx, func(latest *verdicts) []change {
		changes := []change{{d.Pair, d.Was, d.Verdict}}
		for _, b := range latest.confirmed {
			if b.Pair != d.Pair && slices.Contains(d.Reject, b.Pair) {
				changes = append(changes, change{b.Pair, latest.of[b.Pair], decisions.Rejected})
			}
		}
		if !confirms || d.KeepBoth || d.Verdict == d.Was || latest.of[d.Pair] != d.Was {
			return changes
		}
		s.referee.follow(latest, append(slices.Clone(d.Reject), d.Pair)...)
		v := s.view()
		if objection := s.referee.object(owl.Bridge{Pair: d.Pair, Relation: relation}, v.matches); objection != nil {
			conflict = v.describe(objection, d.Pair)
			return nil
		}
		return changes
	})
	receipt.Conflict = conflict
	return receipt, err
}

// ConfirmAll confirms the accepted pairs that pass a filter. The person agreed to a
// number of them; if there are more or fewer by now, the decision is stale.
func (s *Session) ConfirmAll(ctx context.Context, f Filter, count int) (Receipt, error) {
	v, err := s.await(ctx, func(v *view) bool { return !v.busy() })
	if err != nil {
		return Receipt{}, err
	}
	f.Status = Accepted
	var changes []change
	for x := range v.matching(f) {
		changes = append(changes, change{x.Pair, decisions.Undecided, verdictOf(x.Relation)})
	}
	if len(changes) != count {
		return Receipt{}, ErrStale
	}
	return s.save(ctx, func(*verdicts) []change { return changes })
}

// Undo takes back a step, unless one of its pairs has been decided again since.
func (s *Session) Undo(ctx context.Context, id string) (Receipt, error) {
	s.deciding.Lock()
	step, ok := s.history[id]
	s.deciding.Unlock()
	if !ok {
		return Receipt{}, fmt.Errorf("%w: there is no such step to undo", ErrInvalid)
	}
	back := make([]change, len(step))
	for i, c := range step {
		back[i] = change{c.pair, c.now, c.was}
	}
	return s.save(ctx, func(*verdicts) []change { return back })
}

// save writes all the changes that plan makes of the file's decisions, or none.
// No other tab or process writes in between.
func (s *Session) save(ctx context.Context, plan func(latest *verdicts) []change) (Receipt, error) {
	s.deciding.Lock()
	defer s.deciding.Unlock()
	var changes []change
	saved, err := s.store.Update(ctx, func(current *decisions.Saved) ([]decisions.Decision, error) {
		latest := s.adopt(current.Alignment())
		changes = plan(latest)
		if slices.ContainsFunc(changes, func(c change) bool { return latest.of[c.pair] != c.was }) {
			return nil, ErrStale
		}
		changes = slices.DeleteFunc(changes, func(c change) bool { return c.was == c.now })
		rows := make([]decisions.Decision, len(changes))
		for i, c := range changes {
			rows[i] = decisions.Decision{
				Source:  engine.Describe(s.sides[owl.Left], c.pair[owl.Left]),
				Target:  engine.Describe(s.sides[owl.Right], c.pair[owl.Right]),
				Verdict: c.now,
			}
		}
		return rows, nil
	})
	if err != nil || len(changes) == 0 {
		return Receipt{}, err
	}
	s.adopt(saved.Alignment())
	receipt := Receipt{ID: rand.Text(), Count: len(changes)}
	s.history[receipt.ID] = changes
	return receipt, nil
}
