// Package review is the loop of Aydar and Ayvaz's suggestion-based matching: the
// engine suggests, a person decides, and each decision improves the suggestions that
// remain.
//
// A decision is saved at once, and the engine realigns behind it. Every answer of a
// [Session] is the last finished round seen through the newest decisions, so nobody
// waits for the engine. Package web puts a session in a browser.
package review

import (
	"cmp"
	"context"
	"sync"
	"time"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/owl"
)

// pollEvery is how soon the decisions of another process or an editor are noticed.
const pollEvery = 500 * time.Millisecond

// Options steers a session.
type Options struct {
	Engine engine.Options
	// Author is saved with each decision that names no other.
	Author string
	// Vet is an alignment to review in place of the engine's own, and VetName what to call it.
	Vet     *alignment.Alignment
	VetName string
}

// Session is one review of two ontologies. It is safe for concurrent use.
type Session struct {
	*problem
	author, vettedName string
	store              *decisions.Store
	claims             *claims
	forecaster         forecaster
	// atStart holds the pairs that were open or decided when the session began.
	atStart map[owl.Pair]bool
	wake    chan struct{}
	stop    func()

	// deciding orders the uses of the store, and guards referee, which holds the confirmed pairs.
	deciding sync.Mutex
	referee  *holder

	mu      sync.Mutex
	current view
	history history
	plans   []*plan
	// changed is closed and replaced whenever current changes.
	changed chan struct{}
}

// view is what a session shows at one moment. It never changes.
type view struct {
	*round
	// latest may be ahead of the decisions that the round was made from.
	latest  *verdicts
	changes *Changes
	viewers []Viewer
	// progress counts the open pairs too. It is worked out once, when it is first asked for.
	progress func() (int, Progress)
	// quick says that some round took no longer than trialLimit.
	quick             bool
	revision, edition int
	// unreadable is why the file cannot be read; failed, why the engine could not use latest.
	unreadable, failed error
}

func (v *view) busy() bool { return v.decided != v.latest && v.failed == nil }

// Open aligns two ontologies under the decisions in an SSSOM file, which need not
// exist yet. The session then realigns after each decision, until Close.
func Open(ctx context.Context, sides [2]*owl.Ontology, file string, opts Options) (_ *Session, err error) {
	s := &Session{
		problem: newProblem(sides, opts.Engine), author: decisions.Author(opts.Author), atStart: map[owl.Pair]bool{},
		forecaster: forecaster{turn: make(chan struct{}, 1)}, wake: make(chan struct{}, 1), changed: make(chan struct{}),
	}
	if opts.Vet != nil {
		if s.vetted, err = s.vet(opts.Vet); err != nil {
			return nil, err
		}
		s.vettedName = cmp.Or(opts.VetName, "an alignment")
	}
	saved, err := s.openFile(ctx, file)
	if err != nil {
		return nil, err
	}
	if s.referee, err = newHolder(ctx, sides); err != nil {
		return nil, err
	}
	s.fillCatalogues(ctx)
	decided, earlier := s.resolve(saved, nil)
	first, err := s.nextRound(ctx, decided)
	if err != nil {
		return nil, err
	}
	s.options.Progress, s.options.Warn = nil, nil // later rounds would only repeat themselves
	s.referee.follow(decided.confirmed)
	s.history = newHistory(earlier)
	s.publish(func(v *view) { v.round, v.latest, v.quick = first, decided, first.took <= trialLimit })
	for x := range s.current.pairs {
		s.atStart[x.Pair] = true
	}
	s.start(ctx)
	return s, nil
}

func (s *Session) openFile(ctx context.Context, file string) (_ *decisions.Saved, err error) {
	if s.store, err = decisions.Open(ctx, file, s.sides[owl.Left].Graph(), s.sides[owl.Right].Graph()); err != nil {
		return nil, err
	}
	if s.claims, err = newClaims(s.store.Path()); err != nil {
		return nil, err
	}
	return s.store.Read()
}

func (s *Session) nextRound(ctx context.Context, decided *verdicts) (*round, error) {
	r, err := s.align(ctx, decided)
	if err != nil {
		return nil, err
	}
	return r, r.findKinds(ctx)
}

func (s *Session) start(ctx context.Context) {
	ctx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	var running sync.WaitGroup
	running.Go(func() { s.keepAligned(ctx) })
	running.Go(func() { s.keepWatching(ctx) })
	running.Go(func() { s.prepareForecasts(ctx) })
	s.stop = func() {
		cancel()
		running.Wait()
		s.claims.close()
	}
}

// Close stops realigning. There is nothing to save: every decision is on disk already.
func (s *Session) Close() { s.stop() }

// keepAligned lets each round finish, and takes in all the decisions made meanwhile
// at once, so that a quick reviewer cannot starve it.
func (s *Session) keepAligned(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-s.wake:
		}
		if v := s.view(); v.busy() {
			s.realign(ctx, v)
		}
	}
}

// keepWatching notices what colleagues decide and look at, also during a long round.
func (s *Session) keepWatching(ctx context.Context) {
	poll := time.NewTicker(pollEvery)
	defer poll.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-poll.C:
			s.reread()
			s.watchViewers()
		}
	}
}

func (s *Session) realign(ctx context.Context, from view) {
	next, err := s.nextRound(ctx, from.latest)
	if err != nil {
		s.publish(func(v *view) {
			if v.latest == from.latest {
				v.failed = err
			}
		})
		return
	}
	s.mu.Lock()
	steps := s.history.since(from.decided.serial, next.decided.serial)
	s.mu.Unlock()
	after, effects := &view{round: next, latest: next.decided}, next.effectsSince(from.round)
	changes, shares := after.changesOf(effects), after.apportion(effects, steps)
	s.publish(func(v *view) {
		v.round, v.changes, v.failed, v.quick = next, changes, nil, v.quick || next.took <= trialLimit
		for i, share := range shares {
			steps[i].effects = share
		}
	})
}

// reread takes in what others have written to the file.
func (s *Session) reread() {
	s.deciding.Lock()
	defer s.deciding.Unlock()
	saved, err := s.store.Read()
	if err == nil {
		s.adopt(saved, nil)
	} else if known := s.view().unreadable; known == nil || known.Error() != err.Error() {
		s.publish(func(v *view) { v.unreadable = err })
	}
}

// adopt makes the content of the file the latest decisions, and returns them. What has changed
// enters the history as the given step, or else as colleagues' work.
func (s *Session) adopt(saved *decisions.Saved, own *step) *verdicts {
	old := s.view()
	if old.latest.saved == saved && old.unreadable == nil {
		return old.latest
	}
	latest, changes := s.resolve(saved, old.latest)
	s.referee.keepUp(changes, latest.confirmed)
	s.publish(func(v *view) {
		v.latest, v.unreadable, v.failed = latest, nil, nil
		s.history.record(own, changes, latest.serial)
	})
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
	s.current.edition++
	v := s.current
	v.progress = nil // or each view would keep all earlier ones
	s.current.progress = sync.OnceValues(func() (int, Progress) { return v.measure(s.atStart) })
	s.announce()
}

// announce wakes those who await a view. The caller holds mu.
func (s *Session) announce() {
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

// Alignment returns what align makes of the file as it is now, with the evidence and the
// rejected pairs, or the vetted alignment with the decisions applied. The overview is for a report.
func (s *Session) Alignment(ctx context.Context, overview bool) (*alignment.Alignment, error) {
	s.reread()
	v := s.view()
	if v.unreadable != nil {
		return nil, v.unreadable
	}
	opts := s.options
	opts.Decisions, opts.Report.NoEvidence = v.latest.saved.Alignment(), false
	outcome, err := engine.Run(ctx, s.sides[owl.Left], s.sides[owl.Right], opts)
	if err != nil {
		return nil, err
	}
	result := &outcome.Alignment
	if s.vetted != nil {
		result = s.vetted.export(s.problem, v.latest)
	}
	if overview {
		result.Overview = outcome.Overview()
		if s.vetted != nil {
			result.Overview.LeftOut = nil // the engine did not choose these pairs
		}
	}
	return result, nil
}
