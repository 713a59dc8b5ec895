// Package extension scores pairs of classes and of properties by their extensions:
// the individuals that are matched so far, the words in the names of a class's
// members, and the values that two properties have in common.
package extension

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/profile"
)

// Switch is the name of this evidence in Problem.Off.
const Switch = "extensions"

const (
	// maxPairs is how many matched individuals are looked at.
	maxPairs = 20_000
	// maxWeight keeps equal extensions below equal names: a class and its only subclass
	// have the same members, and still differ.
	maxWeight = 6.5
	// fullSupport is the shrunk Jaccard coefficient that earns that.
	fullSupport = 0.75
	// proposedWeight is the least weight for which a pair is worth a look.
	proposedWeight = 1
	// apartWeight is approached by two classes whose many matched members are all different.
	apartWeight = -5
)

// Scorer is the [evidence.Scorer] of extensions.
type Scorer struct {
	problem *evidence.Problem
	tables  [2]*profile.Table
	// resemblance holds the evidence that needs no matched individual.
	resemblance map[owl.Pair]float64
	overlaps    overlaps
}

// New returns the scorer for the tables of a problem's two sides.
func New(problem *evidence.Problem, tables [2]*profile.Table) *Scorer {
	return &Scorer{problem: problem, tables: tables}
}

// Propose counts the overlaps afresh, and emits the pairs that have some.
func (s *Scorer) Propose(ctx context.Context, round int, m *evidence.Matches, emit func(owl.Pair)) (err error) {
	if round == 0 {
		if s.resemblance, err = resemblances(ctx, s.tables); err != nil {
			return err
		}
	}
	earlier := s.overlaps.shared
	if s.overlaps, err = countOverlaps(ctx, s.tables, m); err != nil {
		return err
	}
	pairs := slices.Concat(slices.Collect(maps.Keys(s.overlaps.shared)), slices.Collect(maps.Keys(s.resemblance)), slices.Collect(maps.Keys(earlier)))
	slices.SortFunc(pairs, func(a, b owl.Pair) int { return cmp.Compare(a.Key(), b.Key()) })
	for _, p := range slices.Compact(pairs) {
		if members, words := s.weights(p); members+words >= proposedWeight {
			emit(p)
		}
	}
	return nil
}

// Touched emits nothing: overlaps are counted once a round.
func (*Scorer) Touched([]owl.Pair, *evidence.Matches, func(owl.Pair)) {}

// resembles returns a pair's resemblance, as far as its matched members bear it out.
func (s *Scorer) resembles(p owl.Pair) float64 {
	return s.resemblance[p] * (float64(s.overlaps.shared[p].count) + coincidences) / (float64(s.overlaps.union(p)) + coincidences)
}

// weights returns the log-likelihood ratios of the matched members or facts, and of the
// vocabulary. Matched members have the same words, so the second is only what those add.
func (s *Scorer) weights(p owl.Pair) (members, words float64) {
	kind := s.tables[owl.Left].Kind(p[owl.Left])
	if kind == owl.Individual {
		return 0, 0
	}
	members = maxWeight * min(s.overlaps.support(p)/fullSupport, 1)
	words = max(0, maxWeight*math.Sqrt(s.resembles(p))-members)
	if kind == owl.Class {
		members += apartWeight * s.overlaps.apart(p)
	}
	emphasis := s.problem.Emphasis(kind).Extensional
	return emphasis * members, emphasis * words
}

// Score weighs an equivalence by the extensions.
func (s *Scorer) Score(p owl.Pair, _ *evidence.Matches) evidence.Opinion {
	members, words := s.weights(p)
	return evidence.Opinion{Weight: members + words}
}

// Explain gives the counts behind Score.
func (s *Scorer) Explain(p owl.Pair, _ *evidence.Matches) (reasons []evidence.Evidence) {
	what, alike := "matched individuals", "the names of their members have words in common"
	if s.tables[owl.Left].Kind(p[owl.Left]).IsProperty() {
		what, alike = "values of matched individuals", "they take many of the same values"
	}
	members, words := s.weights(p)
	if members != 0 {
		detail := fmt.Sprintf("they share %d of their %d %s", s.overlaps.shared[p].count, s.overlaps.union(p), what)
		reasons = append(reasons, evidence.Evidence{Source: Switch, Weight: members, Detail: detail})
	}
	if words != 0 {
		reasons = append(reasons, evidence.Evidence{Source: Switch, Weight: words, Detail: alike})
	}
	return reasons
}
