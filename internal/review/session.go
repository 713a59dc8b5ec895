// Package review is the loop of Aydar and Ayvaz's suggestion-based matching: the
// engine suggests, a person decides, and each decision improves the suggestions that
// remain.
//
// A decision is saved at once, and the engine realigns behind it. Every answer of a
// [Session] is the last finished round seen through the newest decisions, so nobody
// waits for the engine. Package web puts a session in a browser.
package review

import (
	"context"
	"path/filepath"
	"sync"
	"time"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/owl"
)

// pollEvery is how soon the decisions of another process or an editor are noticed.
const pollEvery = 500 * time.Millisecond

// Session is one review of two ontologies. It is safe for concurrent use.
type Session struct {
	*problem
	store *decisions.Store
	wake  chan struct{}
	stop  func()

	// deciding orders the uses of the store, and guards referee and history.
	deciding sync.Mutex
	referee  *referee
	history  map[string][]change

	mu      sync.Mutex
	current view
	// changed is closed, and replaced, when current is.
	changed chan struct{}
}

// view is what a session shows at one moment. It never changes.
type view struct {
	*round
	// latest may be ahead of the decisions that the round was made from.
	latest   *verdicts
	changes  *Changes
	revision int
	// unreadable is why the file cannot be read; failed, why the engine could not use latest.
	unreadable, failed error
}

func (v *view) busy() bool { return v.decided != v.latest && v.failed == nil }

// Open aligns two ontologies under the decisions in an SSSOM file, which need not
// exist yet. The session then realigns after each decision, until Close.
func Open(ctx context.Context, sides [2]*owl.Ontology, file string, opts engine.Options) (*Session, error) {
	store, err := decisions.Open(ctx, file, sides[owl.Left].Graph(), sides[owl.Right].Graph())
	if err != nil {
		return nil, err
	}
	saved, err := store.Read()
	if err != nil {
		return nil, err
	}
	s := &Session{store: store, wake: make(chan struct{}, 1), history: map[string][]change{}, changed: make(chan struct{})}
	s.problem = newProblem(sides, opts)
	if s.referee, err = newReferee(ctx, sides); err != nil {
		return nil, err
	}
	first, err := s.align(ctx, s.resolve(saved.Alignment()))
	if err != nil {
		return nil, err
	}
	s.options.Progress, s.options.Warn = nil, nil // later rounds would only repeat themselves
	s.referee.follow(first.decided)
	s.current = view{round: first, latest: first.decided, revision: 1}
	s.start(ctx)
	return s, nil
}

func (s *Session) start(ctx context.Context) {
	ctx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	var running sync.WaitGroup
	running.Go(func() { s.keepAligned(ctx) })
	s.stop = func() {
		cancel()
		running.Wait()
	}
}

// Close stops realigning. There is nothing to save: every decision is on disk already.
func (s *Session) Close() { s.stop() }

// keepAligned lets each round finish, and takes in all the decisions made meanwhile
// at once, so that a quick reviewer cannot starve it.
func (s *Session) keepAligned(ctx context.Context) {
	poll := time.NewTicker(pollEvery)
	defer poll.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-s.wake:
		case <-poll.C:
			s.reread()
		}
		if v := s.view(); v.busy() {
			s.realign(ctx, v)
		}
	}
}

func (s *Session) realign(ctx context.Context, from view) {
	next, err := s.align(ctx, from.latest)
	if err != nil {
		s.publish(func(v *view) {
			if v.latest == from.latest {
				v.failed = err
			}
		})
		return
	}
	changes := next.changesSince(from.round)
	s.publish(func(v *view) { v.round, v.changes, v.failed = next, changes, nil })
	s.deciding.Lock()
	defer s.deciding.Unlock()
	s.referee.follow(from.latest) // now, so that the next confirmation need not wait for it
}

// reread takes in what others have written to the file.
func (s *Session) reread() {
	s.deciding.Lock()
	defer s.deciding.Unlock()
	saved, err := s.store.Read()
	if err == nil {
		s.adopt(saved.Alignment())
	} else if known := s.view().unreadable; known == nil || known.Error() != err.Error() {
		s.publish(func(v *view) { v.unreadable = err })
	}
}

// adopt makes the content of the file the latest decisions, and returns them.
func (s *Session) adopt(saved *alignment.Alignment) *verdicts {
	if v := s.view(); v.latest.saved == saved && v.unreadable == nil {
		return v.latest
	}
	latest := s.resolve(saved)
	s.publish(func(v *view) { v.latest, v.unreadable, v.failed = latest, nil, nil })
	select {
	case s.wake <- struct{}{}:
	default:
	}
	return latest
}

func (s *Session) view() view {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.current
}

func (s *Session) publish(edit func(*view)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	edit(&s.current)
	s.current.revision++
	close(s.changed)
	s.changed = make(chan struct{})
}

// await returns the first view that is ready.
func (s *Session) await(ctx context.Context, ready func(*view) bool) (view, error) {
	for {
		s.mu.Lock()
		v, changed := s.current, s.changed
		s.mu.Unlock()
		if ready(&v) {
			return v, nil
		}
		select {
		case <-changed:
		case <-ctx.Done():
			return v, ctx.Err()
		}
	}
}

// State sums up a session.
type State struct {
	// Revision grows with every change.
	Revision int `json:"revision"`
	// Busy says that the suggestions do not reflect the latest decisions yet.
	Busy   bool      `json:"busy"`
	Inputs [2]string `json:"inputs"`
	File   string    `json:"file"`
	// Decided, Open and Aligned count the pairs with a verdict, in the queue, and in the alignment.
	Decided int      `json:"decided"`
	Open    int      `json:"open"`
	Aligned int      `json:"aligned"`
	Changes *Changes `json:"changes,omitempty"`
	Notes   []string `json:"notes"`
	Error   string   `json:"error,omitempty"`
}

// State waits for a revision later than the given one.
func (s *Session) State(ctx context.Context, after int) (State, error) {
	v, err := s.await(ctx, func(v *view) bool { return v.revision > after })
	if err != nil {
		return State{}, err
	}
	state := State{
		Revision: v.revision, Busy: v.busy(), File: s.store.Path(),
		Inputs:  [2]string{filepath.Base(s.sides[owl.Left].Location()), filepath.Base(s.sides[owl.Right].Location())},
		Decided: len(v.latest.of), Open: v.list(Filter{Status: Queue}, 0).Total, Aligned: len(v.outcome.Alignment.Correspondences),
		Changes: v.changes, Notes: v.outcome.Notes,
	}
	for _, err := range []error{v.failed, v.unreadable} {
		if err != nil {
			state.Error = err.Error()
		}
	}
	return state, nil
}

// Alignment returns what align makes of the file as it is now, with the evidence and
// the rejected pairs.
func (s *Session) Alignment(ctx context.Context) (*alignment.Alignment, error) {
	s.reread()
	v := s.view()
	if v.unreadable != nil {
		return nil, v.unreadable
	}
	opts := s.options
	opts.Decisions, opts.Report.NoEvidence = v.latest.saved, false
	outcome, err := engine.Run(ctx, s.sides[owl.Left], s.sides[owl.Right], opts)
	if err != nil {
		return nil, err
	}
	outcome.Alignment.Rejected = v.latest.saved.Rejected
	return &outcome.Alignment, nil
}
