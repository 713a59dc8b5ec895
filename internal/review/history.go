package review

import (
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/owl"
)

// maxEdits is how many of a step's own decisions the history lists.
const maxEdits = 3

// step is the decisions that were saved together. The session's mu guards undone and effects.
type step struct {
	id, author string
	// when is a time, or the date of a decision from before the session.
	when    string
	changes []change
	// serial is that of the verdicts that it made.
	serial int
	undoes *step
	undone bool
	// effects is nil until a round has taken it in, and for a decision from before the session.
	effects *Changes
}

// history is the steps of a review, the earliest first.
type history struct {
	// prefix keeps the ids of two sessions apart.
	prefix string
	steps  []*step
}

// newHistory has a step for each decision that the file holds at the start.
func newHistory(earlier []change) history {
	h := history{prefix: rand.Text() + "-"}
	slices.SortStableFunc(earlier, func(a, b change) int { return strings.Compare(a.now.date, b.now.date) })
	for i, c := range earlier {
		h.add(&step{author: c.now.author, when: c.now.date, changes: earlier[i : i+1]})
	}
	return h
}

func (h *history) add(s *step) {
	s.id = h.prefix + strconv.Itoa(len(h.steps))
	h.steps = append(h.steps, s)
}

// record enters the changes that made a version of the file: as the session's own step if one
// is given, and otherwise as a step for each colleague.
func (h *history) record(own *step, changes []change, serial int) {
	var steps []*step
	if own != nil {
		steps = []*step{own}
	}
	for _, c := range changes {
		i := slices.IndexFunc(steps, func(s *step) bool { return s == own || s.author == c.now.author })
		if i < 0 {
			i, steps = len(steps), append(steps, &step{author: c.now.author})
		}
		steps[i].changes = append(steps[i].changes, c)
	}
	for _, s := range steps {
		s.when, s.serial = time.Now().Format(time.RFC3339), serial
		for undone, earlier := true, s.undoes; earlier != nil; undone, earlier = !undone, earlier.undoes {
			earlier.undone = undone
		}
		if len(s.changes) > 0 {
			h.add(s)
		}
	}
}

// since returns the steps that came after one version of the file, up to another.
func (h *history) since(from, to int) []*step {
	after := func(serial int) int {
		i, _ := slices.BinarySearchFunc(h.steps, serial+1, func(s *step, serial int) int { return cmp.Compare(s.serial, serial) })
		return i
	}
	return h.steps[after(from):after(to)]
}

// apportion shares out what a round changed among the steps that it took in. A pair goes to the
// step that decided on one of its entities or on its opponent, and otherwise to the last step.
func (v *view) apportion(effects []effect, steps []*step) []*Changes {
	if len(steps) == 0 {
		return nil
	}
	about := map[owl.Pair]int{}
	for i, s := range steps {
		for _, c := range s.changes {
			for side := range owl.Side(2) {
				about[alone(side, c.pair[side])] = i
			}
		}
	}
	shares := make([][]effect, len(steps))
	for _, e := range effects {
		cause, involved := len(steps)-1, []owl.Bridge{e.Bridge, {Pair: v.leads[e.Pair].from}}
		if e.what != Follows {
			involved = append(involved[:1], v.outcome.Opponents(v.outcome.Judge(e.Pair))...)
		}
		for _, b := range slices.Backward(involved) {
			for side := range owl.Side(2) {
				if i, ok := about[alone(side, b.Pair[side])]; ok {
					cause = i
				}
			}
		}
		shares[cause] = append(shares[cause], e)
	}
	changes := make([]*Changes, len(steps))
	for i, share := range shares {
		changes[i] = v.changesOf(share)
	}
	return changes
}

// History is the latest steps of a review, and how many there are.
type History struct {
	Total int    `json:"total"`
	Steps []Step `json:"steps"`
}

// Step is the decisions that were saved together.
type Step struct {
	ID     string `json:"id"`
	Author string `json:"author,omitempty"`
	// When is a time, or the date of a decision from before the session.
	When  string `json:"when,omitempty"`
	Count int    `json:"count"`
	Edits []Edit `json:"edits"`
	// Undoes says that it took back another step, and Undone that it was taken back.
	Undoes bool `json:"undoes,omitempty"`
	Undone bool `json:"undone,omitempty"`
	// Changes is nil while it is Pending, and for a decision from before the session.
	Changes *Changes `json:"changes,omitempty"`
	Pending bool     `json:"pending,omitempty"`
}

// Edit is a row as a step left it, and the verdict that it had before.
type Edit struct {
	Row Row               `json:"row"`
	Was decisions.Verdict `json:"was"`
}

// History returns up to limit steps, the latest first.
func (s *Session) History(limit int) History {
	s.mu.Lock()
	v, all := s.current, s.history.steps
	var latest []step
	for _, x := range slices.Backward(all[len(all)-min(max(limit, 0), len(all)):]) {
		latest = append(latest, *x)
	}
	s.mu.Unlock()
	h := History{Total: len(all)}
	for _, x := range latest {
		shown := Step{
			ID: x.id, Author: x.author, When: x.when, Count: len(x.changes), Undoes: x.undoes != nil, Undone: x.undone,
			Changes: x.effects, Pending: x.serial > v.decided.serial,
		}
		for _, c := range first(x.changes, maxEdits) {
			row := v.row(v.suggestionFor(c.pair))
			row.Verdict, row.Comment, row.Author, row.Date = c.now.verdict, c.now.comment, c.now.author, c.now.date
			shown.Edits = append(shown.Edits, Edit{row, c.was.verdict})
		}
		h.Steps = append(h.Steps, shown)
	}
	return h
}

// planUndo reverses what still stands of a step.
func (s *Session) planUndo(v *view, p *plan, id string) error {
	s.mu.Lock()
	steps, prefix := s.history.steps, s.history.prefix
	s.mu.Unlock()
	number, ours := strings.CutPrefix(id, prefix)
	i, err := strconv.Atoi(number)
	if !ours || err != nil || i < 0 || i >= len(steps) {
		return fmt.Errorf("%w: there is no such step to undo", ErrInvalid)
	}
	p.as.undoes = steps[i]
	for _, c := range steps[i].changes {
		if now := v.latest.entry(c.pair); now.sameAs(c.now) {
			p.changes = append(p.changes, change{c.pair, now, c.was})
		} else {
			p.skip("decided again since")
		}
	}
	return nil
}

// Undo takes back a step, unless one of its pairs has been decided again since.
func (s *Session) Undo(ctx context.Context, id, author string) (Receipt, error) {
	v, p := s.view(), &plan{as: step{author: s.Author(author)}}
	if err := s.planUndo(&v, p, id); err != nil {
		return Receipt{}, err
	}
	if len(p.skipped) > 0 {
		return Receipt{}, ErrStale
	}
	return s.saveAll(ctx, &p.as, p.changes)
}
