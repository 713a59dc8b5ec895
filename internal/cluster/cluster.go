// Package cluster is the ILIADS loop (the paper's Figure 2): scorers propose and
// score pairs, bounded inference adjusts the scores, the best pairs are merged, and
// the reasoner vetoes those that would make the union incoherent.
package cluster

import (
	"context"
	"math/rand/v2"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoner/coherence"
	"github.com/iliads/iliads/internal/reasoner/infer"
	"github.com/iliads/iliads/internal/similarity"
)

const (
	// maxRounds bounds the learning of scorers from each other's matches.
	maxRounds = 8
	// settledShare ends the rounds when one changes fewer than this share of the pairs.
	settledShare = 0.001
)

// Linkage says how the scores of two clusters' members combine.
type Linkage string

// The linkages. The ILIADS paper calls Max "complete link" and Min "single link".
const (
	Max     Linkage = "max"
	Min     Linkage = "min"
	Average Linkage = "average"
)

// Settings steers the loop.
type Settings struct {
	// Threshold is λt, the lowest score at which a pair is merged.
	Threshold float64
	Policy    Policy
	Linkage   Linkage
	Inference infer.Settings
	// Published follows the paper to the letter: one best pair at a time, its form
	// of the inference factor, and no merge revised because its score changed.
	Published bool
	// Progress, if set, hears of the number of merges after each wave.
	Progress func(round, merges int)
}

// Guard keeps the accepted bridges coherent. *coherence.Guard is one.
type Guard interface {
	Add(b owl.Bridge) *coherence.Conflict
	Remove(b owl.Bridge)
	Verify(ctx context.Context) ([]coherence.Conflict, error)
}

// Loop is the state of one clustering. Once it has run, its queries are safe for
// concurrent use.
type Loop struct {
	sides    [2]*owl.Ontology
	scorers  []similarity.Scorer
	guard    Guard
	reasoner *infer.Reasoner
	settings Settings
	matches  *similarity.Matches

	pool
	queues    [groupCount]queue
	lastGroup group
	random    *rand.Rand

	// vetoes says why the reasoner refused a candidate; implied, which merge led to
	// it by inference; offered, the reasons that came with an Offer.
	vetoes  map[ref]*coherence.Conflict
	implied map[owl.Pair]ref
	offered map[ref][]similarity.Evidence
	// overruled holds the conflicts among a person's own decisions.
	overruled []*coherence.Conflict

	round int
	// merges numbers the merges; those up to verified have passed the deep check.
	merges, verified int32
	changes          int
}

// New returns a loop in which the entities that share an IRI are already merged.
func New(sides [2]*owl.Ontology, scorers []similarity.Scorer, guard Guard, settings Settings) *Loop {
	l := &Loop{
		sides: sides, scorers: scorers, guard: guard, settings: settings,
		reasoner:  infer.New(sides, settings.Inference),
		matches:   similarity.NewMatches(sides),
		pool:      newPool(sides),
		lastGroup: groupCount - 1,
		random:    rand.New(rand.NewPCG(settings.Inference.Seed, 0)),
		vetoes:    map[ref]*coherence.Conflict{},
		implied:   map[owl.Pair]ref{},
		offered:   map[ref][]similarity.Evidence{},
	}
	l.matches.Share(sides)
	return l
}

// Run clusters until nothing more changes. If the context ends first it returns
// that error, and what is merged then is still coherent.
func (l *Loop) Run(ctx context.Context) error {
	for l.round = range maxRounds {
		l.changes = 0
		if err := l.runRound(ctx); err != nil {
			l.salvage(ctx)
			return err
		}
		if l.round > 0 && float64(l.changes) <= settledShare*float64(l.merges) {
			break
		}
	}
	return nil
}

func (l *Loop) runRound(ctx context.Context) error {
	for _, step := range []func(context.Context) error{l.propose, l.drain, l.revise, l.drain, l.verify} {
		if err := step(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (l *Loop) propose(ctx context.Context) error {
	var proposed batch
	for _, s := range l.scorers {
		if err := s.Propose(ctx, l.round, l.matches, proposed.add); err != nil {
			return err
		}
	}
	return l.rescore(ctx, proposed)
}

// Matches returns the equivalences accepted so far. The caller must not change them.
func (l *Loop) Matches() *similarity.Matches { return l.matches }
