// Package loop is the ILIADS loop (the paper's Figure 2): scorers propose and
// score pairs, bounded inference adjusts the scores, the best pairs are merged, and
// the reasoner vetoes those that would make the union incoherent.
package loop

import (
	"context"
	"math/rand/v2"

	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoning"
	"github.com/iliads/iliads/internal/sealed"
	"github.com/iliads/iliads/reasoner"
)

const (
	// maxRounds bounds the learning of scorers from each other's matches.
	maxRounds = 8
	// settledShare ends the rounds when one changes fewer than this share of the pairs.
	settledShare = 0.001
)

// Loop is the state of one clustering. Once it has run, its queries are safe for
// concurrent use.
type Loop struct {
	sides    [2]*owl.Ontology
	scorers  []evidence.Scorer
	priors   []evidence.Priors
	guard    reasoning.Guard
	reasoner reasoning.Inferrer
	settings clustering.Settings
	matches  *evidence.Matches

	pool
	queues    [groupCount]queue
	lastGroup group
	random    *rand.Rand

	// vetoes says why the reasoner refused a candidate; implied, which merge led to
	// it by inference; offered, the reasons that came with an Offer.
	vetoes  map[ref]*reasoning.Conflict
	implied map[owl.Pair]ref
	offered map[ref][]evidence.Evidence
	// barred holds the entities that a person says have no partner.
	barred [2]map[owl.ID]bool
	// overruled holds the conflicts among a person's own decisions.
	overruled []*reasoning.Conflict

	round int
	// merges numbers the merges; those up to verified have passed the deep check.
	merges, verified int32
	// changes counts the merges and those taken back; those up to revised are in the scores.
	changes, revised int
}

// New returns a loop in which the entities that share an IRI are already merged.
func New(sides [2]*owl.Ontology, scorers []evidence.Scorer, guard reasoning.Guard, settings clustering.Settings) *Loop {
	l := &Loop{
		sides: sides, scorers: scorers, guard: guard, settings: settings,
		matches:   evidence.NewMatches(sides),
		pool:      newPool(sides),
		lastGroup: groupCount - 1,
		random:    rand.New(rand.NewPCG(settings.Inference.Seed, 0)),
		vetoes:    map[ref]*reasoning.Conflict{},
		implied:   map[owl.Pair]ref{},
		offered:   map[ref][]evidence.Evidence{},
	}
	for _, s := range scorers {
		if priors, ok := s.(evidence.Priors); ok {
			l.priors = append(l.priors, priors)
		}
	}
	if settings.Published {
		l.reasoner = sealed.Open(reasoner.Parts()).NewInferrer(sides, settings.Inference)
	}
	l.matches.Share(sides)
	return l
}

// Run clusters until nothing more changes. If the context ends first it returns
// that error, and what is merged then is still coherent.
func (l *Loop) Run(ctx context.Context) error {
	for l.round = range maxRounds {
		before := l.changes
		if err := l.runRound(ctx); err != nil {
			l.salvage(ctx)
			return err
		}
		if l.round > 0 && float64(l.changes-before) <= settledShare*float64(l.merges) {
			break
		}
	}
	return nil
}

func (l *Loop) runRound(ctx context.Context) error {
	for _, step := range []func(context.Context) error{l.propose, l.drain, l.revise, l.drain} {
		if err := step(ctx); err != nil {
			return err
		}
	}
	// The classes and properties of records are often matched through them, in the second round.
	// Every record would then be checked again, so the first check waits.
	if l.round == 0 && !l.settings.Published && l.mostlyIndividuals() {
		return nil
	}
	return l.verify(ctx)
}

func (l *Loop) mostlyIndividuals() bool {
	individuals := 0
	for p := range l.matches.All() {
		if l.sides[owl.Left].Kind(p[owl.Left]) == owl.Individual {
			individuals++
		}
	}
	return 10*individuals > 9*l.matches.Len()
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
func (l *Loop) Matches() *evidence.Matches { return l.matches }
