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
	// maxSupport keeps equal extensions below equal names: a class and its only
	// subclass have the same members, and still differ.
	maxSupport = 0.85
	// proposedSupport is the least support for which a pair is worth a look.
	proposedSupport = 0.1
	// vouchingResemblance is enough to vouch fully for similar names, since only pairs
	// that resemble each other most have any.
	vouchingResemblance = 0.25
	// apartDoubt is for two classes whose many matched members are all different.
	apartDoubt = 0.5
)

// Scorer is the [evidence.Scorer] of extensions.
type Scorer struct {
	problem *evidence.Problem
	tables  [2]*profile.Table
	// names gives the similarity of two entities' names.
	names func(owl.Pair) float64
	// resemblance holds the evidence that needs no matched individual.
	resemblance map[owl.Pair]float64
	overlaps    overlaps
}

// New returns the scorer for the tables of a problem's two sides.
func New(problem *evidence.Problem, tables [2]*profile.Table, names func(owl.Pair) float64) *Scorer {
	return &Scorer{problem: problem, tables: tables, names: names}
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
		if alone, _ := s.support(p); alone >= proposedSupport {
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

// support returns what the extensions say alone, and how far they vouch for similar names.
func (s *Scorer) support(p owl.Pair) (alone, vouching float64) {
	resemblance, jaccard := s.resembles(p), s.overlaps.jaccard(p)
	return max(s.overlaps.support(p), resemblance), max(jaccard*jaccard, min(1, resemblance/vouchingResemblance))
}

// Score supports an equivalence by the extensions, the more so if the names are alike:
// half a name says much more of two classes with like members than of any two.
func (s *Scorer) Score(p owl.Pair, _ *evidence.Matches) evidence.Opinion {
	kind := s.tables[owl.Left].Kind(p[owl.Left])
	if kind == owl.Individual {
		return evidence.Opinion{}
	}
	if kind == owl.Class && s.overlaps.apart(p) {
		return evidence.Opinion{Weight: 4 * math.Log1p(-apartDoubt)}
	}
	alone, vouching := s.support(p)
	if alone == 0 {
		return evidence.Opinion{}
	}
	a, b := maxSupport*alone, maxSupport*vouching*math.Sqrt(s.names(p))
	return evidence.FromSimilarity(s.problem.Emphasis(kind).Extensional * (a + b - a*b))
}

// Explain gives the counts behind Score.
func (s *Scorer) Explain(p owl.Pair, _ *evidence.Matches) (reasons []evidence.Evidence) {
	what, alike := "matched individuals", "the names of their members have words in common"
	if s.tables[owl.Left].Kind(p[owl.Left]).IsProperty() {
		what, alike = "values of matched individuals", "they take many of the same values"
	}
	if o := s.overlaps.shared[p]; o.count > 0 || s.overlaps.apart(p) {
		detail := fmt.Sprintf("they share %d of their %d %s", o.count, s.overlaps.union(p), what)
		reasons = append(reasons, evidence.Evidence{Source: Switch, Score: s.overlaps.support(p), Detail: detail})
	}
	if score := s.resembles(p); score > 0 {
		reasons = append(reasons, evidence.Evidence{Source: Switch, Score: score, Detail: alike})
	}
	return reasons
}
