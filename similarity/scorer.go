// Package similarity is the contract of a source of evidence. The built-in sources lie
// beneath it.
//
// Evidence adds up. The log-odds of a pair are a prior, about -5 for classes, plus one
// weight from each source, and its confidence is the logistic function of that sum. Give a
// [Scorer] to iliads.Align through Options.Scorers to add a term of your own, or to
// cluster.Run to align by your scorers alone.
package similarity

import (
	"context"

	"github.com/iliads/iliads/internal/evidence"
	model "github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/owl"
)

// Scorer is a source of evidence that two entities are the same. It decides nothing: the
// loop weighs it against the other sources, and the reasoner may still veto a pair.
type Scorer interface {
	// Name is a short, fixed word that stands for the scorer in explanations.
	Name() string
	// Propose emits pairs that are worth scoring, one at a time and before it returns. It is
	// called at the start of each round, so it can learn from the matches so far, and each
	// pair that it emits is scored afresh. It may emit none, and leave that to the other
	// sources. An error ends the run.
	Propose(ctx context.Context, s State, emit func(source, target owl.Entity)) error
	// Score may be asked about any pair, whoever proposed it, and again after the run to
	// explain it. Calls overlap each other, but never a call of Propose in the same run.
	Score(s State, source, target owl.Entity) Evidence
}

// Evidence is what a scorer thinks of a pair. The zero value says nothing.
type Evidence struct {
	// Weight is the natural logarithm of how much likelier what was seen is for a right pair
	// than for a wrong one: +7 for a thousand to one, and below zero against the pair. It
	// counts up to ±30, and NaN counts as 0.
	Weight float64
	// Detail says in words what was seen.
	Detail string
}

// State is a run as a scorer sees it. It is valid during the call that it was passed to.
type State struct {
	Source, Target *owl.Ontology

	matches *evidence.Matches
	// source is the side of matches that Source is on.
	source model.Side
}

// Partners returns the entities of Target that an entity of Source is matched with so far.
func (s State) Partners(source owl.Entity) (targets []owl.Entity) {
	id, ok := idIn(s.Source, source)
	if !ok || s.matches == nil {
		return nil
	}
	for _, partner := range s.matches.Partners(s.source, id) {
		targets = append(targets, entityOf(s.Target, partner))
	}
	return targets
}
