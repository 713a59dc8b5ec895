package review

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/owl"
)

// The errors that are the caller's fault. Nothing is saved after either.
var (
	ErrStale   = errors.New("not saved, since this has changed in the meantime; please look again")
	ErrInvalid = errors.New("invalid request")
)

// Decision is a person's word on a pair, or that an entity alone has no match.
type Decision struct {
	Pair    owl.Pair          `json:"pair"`
	Verdict decisions.Verdict `json:"verdict"`
	// Was is the verdict that the person saw. If the file holds another, the decision is stale.
	Was decisions.Verdict `json:"was"`
	// Reject and KeepBoth answer a conflict: by giving up earlier decisions, or by overruling it.
	Reject   []owl.Pair `json:"reject"`
	KeepBoth bool       `json:"keepBoth"`
	// Comment replaces the pair's, unless it is nil.
	Comment *string `json:"comment,omitempty"`
	// Author is the session's if it is empty.
	Author string `json:"author,omitempty"`
}

// Receipt says that Count verdicts are on disk, or else which conflict held them back.
type Receipt struct {
	// ID names the step for Undo.
	ID       string    `json:"id"`
	Count    int       `json:"count"`
	Conflict *Conflict `json:"conflict,omitempty"`
}

// Author returns a name as the file will hold it, or the session's author if it is empty.
func (s *Session) Author(name string) string {
	if name = decisions.Author(name); name != "" {
		return name
	}
	return s.author
}

// allows reports whether a verdict can be given to a pair, or to an entity alone.
func (p *problem) allows(pair owl.Pair, v decisions.Verdict) error {
	_, confirms := relationOf(v)
	switch {
	case !confirms && !excludes(v) && v != decisions.Undecided && v != decisions.Unsure && v != decisions.NoMatch:
		return fmt.Errorf("%w: %q is no verdict", ErrInvalid, v)
	case !p.names(pair) || v != decisions.Undecided && isAlone(pair) != (v == decisions.NoMatch):
		return fmt.Errorf("%w: these two entities cannot correspond", ErrInvalid)
	}
	return nil
}

// edit returns the change that gives a pair a verdict today. Repeating a verdict changes nothing.
func (v *verdicts) edit(p owl.Pair, verdict decisions.Verdict, author string, comment *string) change {
	was := v.entry(p)
	now := entry{verdict: verdict, author: author, date: time.Now().Format(time.DateOnly), comment: was.comment}
	if comment != nil {
		now.comment = *comment
	}
	if verdict == decisions.Undecided {
		now = entry{}
	} else if verdict == was.verdict && now.comment == was.comment && !was.machine {
		now = was
	}
	return change{p, was, now}
}

// Decide saves a decision, unless it contradicts an earlier one.
func (s *Session) Decide(ctx context.Context, d Decision) (Receipt, error) {
	if err := s.allows(d.Pair, d.Verdict); err != nil {
		return Receipt{}, err
	}
	var conflict *Conflict
	author := s.Author(d.Author)
	receipt, err := s.save(ctx, &step{author: author}, func(latest *verdicts) ([]change, error) {
		if latest.of(d.Pair) != d.Was {
			return nil, ErrStale
		}
		if v := s.view(); !d.KeepBoth && d.Verdict != d.Was {
			if clash := v.objection(s.referee, d.Pair, d.Verdict, d.Reject); clash != nil {
				conflict = v.describe(clash, d.Pair)
				return nil, nil
			}
		}
		changes := []change{latest.edit(d.Pair, d.Verdict, author, d.Comment)}
		for i, p := range d.Reject {
			switch _, confirmed := relationOf(latest.of(p)); {
			case p == d.Pair || slices.Contains(d.Reject[:i], p):
			case confirmed:
				changes = append(changes, latest.edit(p, decisions.Rejected, author, nil))
			case latest.of(p) == decisions.NoMatch:
				changes = append(changes, latest.edit(p, decisions.Undecided, author, nil))
			}
		}
		return changes, nil
	})
	receipt.Conflict = conflict
	return receipt, err
}

// saveAll saves changes that were worked out earlier, unless one of their pairs has been decided since.
func (s *Session) saveAll(ctx context.Context, as *step, changes []change) (Receipt, error) {
	return s.save(ctx, as, func(latest *verdicts) ([]change, error) {
		if slices.ContainsFunc(changes, func(c change) bool { return !latest.entry(c.pair).sameAs(c.was) }) {
			return nil, ErrStale
		}
		return slices.Clone(changes), nil
	})
}

// sameAs ignores the date and the row's origin.
func (e entry) sameAs(other entry) bool {
	return e.verdict == other.verdict && e.author == other.author && e.comment == other.comment
}

// save writes all the changes that plan makes of the file's decisions, or none, and enters them
// in the history as one step. No other tab or process writes in between.
func (s *Session) save(ctx context.Context, as *step, plan func(latest *verdicts) ([]change, error)) (Receipt, error) {
	s.deciding.Lock()
	defer s.deciding.Unlock()
	var rows []decisions.Decision
	saved, err := s.store.Update(ctx, func(current *decisions.Saved) ([]decisions.Decision, error) {
		changes, err := plan(s.adopt(current, nil))
		for _, c := range changes {
			if ends := s.ends(c.pair); c.was != c.now {
				rows = append(rows, decisions.Decision{
					Source: ends[owl.Left], Target: ends[owl.Right], Verdict: c.now.verdict,
					Author: c.now.author, Date: c.now.date, Comment: c.now.comment, Machine: c.now.machine,
				})
			}
		}
		return rows, err
	})
	if err != nil || len(rows) == 0 {
		return Receipt{}, err
	}
	s.adopt(saved, as)
	return Receipt{ID: as.id, Count: len(as.changes)}, nil
}
