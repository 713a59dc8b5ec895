package review

import (
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"slices"

	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/owl"
)

const (
	// maxPreviewed is how many of a step's own pairs a preview lists.
	maxPreviewed = 100
	// maxPlans is how many previews can still be applied.
	maxPlans = 16
)

// Confirm is the verdict of a [Proposal] that confirms each pair in the relation that it is listed with.
const Confirm decisions.Verdict = "confirm"

// Proposal is one verdict on many pairs, or else the undoing of a step of the history.
type Proposal struct {
	Pairs   []owl.Pair        `json:"pairs"`
	Verdict decisions.Verdict `json:"verdict"`
	Comment *string           `json:"comment,omitempty"`
	Undo    string            `json:"undo,omitempty"`
	Author  string            `json:"author,omitempty"`
}

// Preview is what a proposal would do.
type Preview struct {
	// ID names it for Apply.
	ID    string `json:"id"`
	Count int    `json:"count"`
	// Rows holds the least sure of the pairs, with the verdict that each would get. Author is
	// set only where that takes back a colleague's decision.
	Rows    []Row     `json:"rows"`
	Skipped []Skipped `json:"skipped"`
	// Changes and Complete are as in [Impact].
	Changes  *Changes `json:"changes"`
	Complete bool     `json:"complete"`
}

// Skipped counts the pairs that a proposal leaves as they are for one reason.
type Skipped struct {
	Why   string `json:"why"`
	Count int    `json:"count"`
}

// plan is a preview that awaits a person's consent.
type plan struct {
	id      string
	as      step
	changes []change
	skipped []Skipped
}

func (p *plan) skip(why string) {
	i := slices.IndexFunc(p.skipped, func(s Skipped) bool { return s.Why == why })
	if i < 0 {
		i, p.skipped = len(p.skipped), append(p.skipped, Skipped{Why: why})
	}
	p.skipped[i].Count++
}

// Preview works out a proposal, and saves nothing.
func (s *Session) Preview(ctx context.Context, proposal Proposal) (preview Preview, err error) {
	p := &plan{id: rand.Text(), as: step{author: s.Author(proposal.Author)}}
	err = s.forecast(ctx, func(v *view) (err error) {
		if proposal.Undo != "" {
			err = s.planUndo(v, p, proposal.Undo)
		} else {
			err = s.planVerdicts(v, p, proposal)
		}
		if err != nil {
			return err
		}
		preview = Preview{ID: p.id, Count: len(p.changes), Skipped: p.skipped}
		for _, c := range slices.Backward(p.changes[max(0, len(p.changes)-maxPreviewed):]) {
			row := v.row(v.suggestionFor(c.pair))
			if row.Verdict = c.now.verdict; row.Author == p.as.author {
				row.Author = ""
			}
			preview.Rows = append(preview.Rows, row)
		}
		effects, complete, err := s.effectsOf(ctx, v, p.changes)
		preview.Changes, preview.Complete = v.changesOf(effects), complete
		return err
	})
	if err != nil {
		return Preview{}, err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.plans = append(s.plans[max(0, len(s.plans)-maxPlans+1):], p)
	return preview, nil
}

// planVerdicts takes the pairs the likeliest first. It overrides no colleague, and leaves out
// the confirmations that the referee objects to.
func (s *Session) planVerdicts(v *view, p *plan, proposal Proposal) error {
	var pairs []suggestion
	for _, pair := range proposal.Pairs {
		if !s.names(pair) {
			return fmt.Errorf("%w: there is no such entity or pair", ErrInvalid)
		}
		pairs = append(pairs, v.stated(v.suggestionFor(pair)))
	}
	slices.SortFunc(pairs, likeliestFirst)
	for _, x := range slices.CompactFunc(pairs, func(a, b suggestion) bool { return a.Pair == b.Pair }) {
		verdict := proposal.Verdict
		if relation, confirmed := relationOf(v.latest.of(x.Pair)); verdict == Confirm && confirmed {
			verdict = verdictOf(relation)
		} else if verdict == Confirm {
			verdict = verdictOf(x.Relation)
		}
		c := v.latest.edit(x.Pair, verdict, p.as.author, proposal.Comment)
		switch err := s.allows(x.Pair, verdict); {
		case err != nil && !isAlone(x.Pair):
			return err
		case err != nil:
			p.skip("with one entity only")
		case c.was == c.now:
			p.skip("with this verdict already")
		case c.was.author != "" && c.was.author != p.as.author:
			p.skip("that a colleague has decided")
		default:
			p.changes = append(p.changes, c)
		}
	}
	if proposal.Verdict != Confirm && precedence(proposal.Verdict) < precedence(verdictOf(owl.Equivalent)) {
		return nil
	}
	s.screen(v, p)
	return nil
}

// screen leaves out the confirmations that contradict an earlier decision, or a likelier one among them.
func (s *Session) screen(v *view, p *plan) {
	s.deciding.Lock()
	defer s.deciding.Unlock()
	latest := s.view().latest // which the referee holds, though it may be newer than v
	defer s.referee.follow(latest.confirmed)
	standing := map[owl.Pair][]owl.Bridge{}
	enter := func(b owl.Bridge) {
		for side := range owl.Side(2) {
			standing[alone(side, b.Pair[side])] = append(standing[alone(side, b.Pair[side])], b)
		}
	}
	for _, b := range latest.confirmed {
		enter(b)
	}
	p.changes = slices.DeleteFunc(p.changes, func(c change) bool {
		relation, _ := relationOf(c.now.verdict)
		b := owl.Bridge{Pair: c.pair, Relation: relation}
		near := slices.Concat(standing[alone(owl.Left, b.Pair[owl.Left])], standing[alone(owl.Right, b.Pair[owl.Right])])
		if v.noMatchClash(b, nil) != nil || v.rivalry(b, near) != nil || s.referee.add(b) != nil {
			p.skip("in conflict with a decision, or with a likelier pair among these")
			return true
		}
		enter(b)
		return false
	})
}

// Apply saves what a preview showed, unless one of its pairs has been decided since.
func (s *Session) Apply(ctx context.Context, id string) (Receipt, error) {
	s.mu.Lock()
	plans := s.plans
	s.mu.Unlock()
	i := slices.IndexFunc(plans, func(p *plan) bool { return p.id == id })
	if i < 0 {
		return Receipt{}, fmt.Errorf("%w: there is no such preview", ErrInvalid)
	}
	return s.saveAll(ctx, new(plans[i].as), plans[i].changes)
}

// ConfirmAll confirms the accepted pairs that pass a filter. The person agreed to a
// number of them; if there are more or fewer by now, the decision is stale.
func (s *Session) ConfirmAll(ctx context.Context, f Filter, count int) (Receipt, error) {
	v, err := s.await(ctx, func(v *view) bool { return !v.busy() })
	if err != nil {
		return Receipt{}, err
	}
	f.Status = Accepted
	list, err := v.list(f)
	if err != nil || len(list) != count {
		return Receipt{}, cmp.Or(err, ErrStale)
	}
	changes := make([]change, len(list))
	for i, x := range list {
		changes[i] = v.latest.edit(x.Pair, verdictOf(x.Relation), s.author, nil)
	}
	return s.saveAll(ctx, &step{author: s.author}, changes)
}
