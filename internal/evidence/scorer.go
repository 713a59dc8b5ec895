// Package evidence is the contract between sources of evidence and the clustering loop.
//
// Evidence adds up. Each source gives a log-likelihood ratio, which is zero when it has
// nothing to say. The loop adds them to one prior, and the confidence of a pair is the
// logistic function of that sum. An explanation lists the terms of the same sum.
package evidence

import (
	"context"

	"github.com/iliads/iliads/internal/owl"
)

// Problem is the two ontologies of a run, and what else every scorer may read.
type Problem struct {
	// Sides holds the ontologies, indexed by owl.Side.
	Sides [2]*owl.Ontology
	// Swapped says that the left side is the user's target. The engine orders the
	// inputs by their content, so that swapping them can only mirror the result.
	Swapped bool
	// Background holds third ontologies, as sources of synonyms and bridges.
	Background []*owl.Ontology
	// Off names the kinds of evidence that are switched off.
	Off map[string]bool
	// Weights are the λ of the settings; nil means the published ones.
	Weights *Weights
	// Threshold is the score from which the loop accepts a pair.
	Threshold float64
	Seed      uint64
	// InferenceSteps is N, and OneToOne allows each entity at most one equivalent.
	InferenceSteps int
	OneToOne       bool
	// Model names a sentence-embedding model, or is empty. Progress hears of its work, and may be nil.
	Model    string
	Progress func(phase string, done int)
	// Rejected holds the pairs that a person says do not correspond.
	Rejected map[owl.Pair]bool
	// Fitted replaces the weights of the default scorer of classes and properties, while they are fitted.
	Fitted []float64
}

// Opinion is what one scorer thinks of a pair; the zero value abstains.
type Opinion struct {
	// Weight is the log-likelihood ratio, in nats, that the pair is right.
	Weight float64
	// Similarity, from 0 to 1, is the score of a method that has arithmetic of its own.
	// The published profiles take the highest of these in place of the sum.
	Similarity float64
	// Relation is the relation supported. A subsumption leaves both entities free. The
	// loop takes it from the scorer that says most for the pair.
	Relation owl.Relation
	// Many says, for each side, that the pair's entity on that side may have other
	// partners too, as a record with several duplicates has. One scorer's word is enough.
	Many [2]bool
}

// Evidence is one reason for or against a pair.
type Evidence struct {
	// Source is a short, fixed name, such as "names" or "values".
	Source string
	// Weight is its term in the sum. A scorer's terms add up to the Weight of its Opinion.
	Weight float64
	// Score is its strength from 0 to 1. If it is 0, the logistic of a Weight stands in.
	Score float64
	// Detail says it in words. It does not speak of left, right, source or target.
	Detail string
}

// Priors is implemented by a scorer that estimates how much the inputs overlap.
type Priors interface {
	// Prior returns the log-odds of a pair before any evidence, and whether the scorer
	// speaks for its kind of entity. The loop asks until one does.
	Prior(p owl.Pair) (logOdds float64, ok bool)
}

// Scorer is a source of evidence.
//
// The loop works in rounds. It calls Propose on every scorer and scores the pairs.
// Then it merges in waves, best first; after each wave it calls Touched and scores
// those pairs afresh. Two pairs that tie for one entity both wait, and are left out
// if nothing breaks the tie. When no pair reaches the threshold the round ends:
// merged pairs are scored again, and undone if they fell below the threshold or a
// rival now clearly beats them. Rounds go on while they change something.
//
// A scorer must give the same answers on any number of cores, and must not let
// ids decide between candidates.
type Scorer interface {
	// Propose emits the pairs that are new or whose score may have changed. Rounds
	// count from 0. This is where a scorer learns from the matches so far.
	Propose(ctx context.Context, round int, m *Matches, emit func(owl.Pair)) error
	// Touched emits the pairs that have become candidates, or whose score has
	// changed, because the given pairs were merged. Its cost must follow the number
	// of those pairs, not the size of the ontologies.
	Touched(merged []owl.Pair, m *Matches, emit func(owl.Pair))
	// Score may be asked about any pair, merged or not, whoever proposed it. It is
	// called concurrently, while m does not change.
	Score(p owl.Pair, m *Matches) Opinion
	// Explain gives the reasons behind Score, under the same conditions.
	Explain(p owl.Pair, m *Matches) []Evidence
}
