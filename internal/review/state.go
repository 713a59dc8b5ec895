package review

import (
	"context"
	"path/filepath"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

// State sums up a session.
type State struct {
	// Revision grows with every change, and Edition with those that are more than a colleague's move.
	Revision int `json:"revision"`
	Edition  int `json:"edition"`
	// Busy says that the suggestions do not reflect the latest decisions yet.
	Busy   bool      `json:"busy"`
	Inputs [2]string `json:"inputs"`
	File   string    `json:"file"`
	// Vetted names the alignment under review, unless that is the engine's own.
	Vetted string `json:"vetted,omitempty"`
	Author string `json:"author"`
	// Decided, Open and Aligned count the pairs with a verdict, in the queue, and in the alignment.
	Decided  int      `json:"decided"`
	Open     int      `json:"open"`
	Aligned  int      `json:"aligned"`
	Progress Progress `json:"progress"`
	// Evidence names the kinds that a [Filter] can ask for.
	Evidence []string `json:"evidence"`
	Viewers  []Viewer `json:"viewers"`
	Changes  *Changes `json:"changes,omitempty"`
	Notes    []string `json:"notes"`
	Error    string   `json:"error,omitempty"`
}

// Progress is measured against the pairs that were open or decided at the start, so that its
// Total never changes.
type Progress struct {
	Total   int `json:"total"`
	Decided int `json:"decided"`
	// Lapsed counts those that other decisions took out of the queue.
	Lapsed int `json:"lapsed"`
	// Fresh counts the open pairs that came up later.
	Fresh int `json:"fresh"`
}

// State waits for a revision later than the given one.
func (s *Session) State(ctx context.Context, after int) (State, error) {
	v, err := s.await(ctx, func(v *view) bool { return v.revision > after })
	if err != nil {
		return State{}, err
	}
	state := State{
		Revision: v.revision, Edition: v.edition, Busy: v.busy(), File: s.store.Path(), Vetted: s.vettedName, Author: s.author,
		Inputs:  [2]string{filepath.Base(s.sides[owl.Left].Location()), filepath.Base(s.sides[owl.Right].Location())},
		Decided: len(v.latest.at), Aligned: len(v.aligned), Evidence: v.kinds.names, Viewers: v.viewers,
		Changes: v.changes, Notes: v.outcome.Notes,
	}
	state.Open, state.Progress = v.progress()
	if v.vetted != nil {
		state.Notes = slices.Concat(v.vetted.notes, state.Notes)
	}
	for _, err := range []error{v.failed, v.unreadable} {
		if err != nil {
			state.Error = err.Error()
		}
	}
	return state, nil
}

// measure counts the open pairs of a view, and compares all with those at the start.
func (v *view) measure(atStart map[owl.Pair]bool) (open int, p Progress) {
	p.Total, p.Lapsed = len(atStart), len(atStart)
	for x := range v.pairs {
		if x.status.open() {
			open++
		}
		switch known := atStart[x.Pair]; {
		case known && x.status.open():
			p.Lapsed--
		case known:
			p.Lapsed--
			p.Decided++
		case x.status.open():
			p.Fresh++
		}
	}
	return open, p
}
