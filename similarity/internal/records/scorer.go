// Package records scores pairs of individuals by their names, values, links and
// types, with no training data. It follows Fellegi and Sunter: each comparison of two
// fields multiplies a pair's odds by how much likelier its outcome is for a true pair
// than for a random one. Which fields correspond, and how often they agree in true
// pairs, is learned from the pairs that are plain at first sight.
package records

import (
	"context"
	"math"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/blocking"
	"github.com/iliads/iliads/similarity/internal/profile"
)

// The kinds of evidence that Problem.Off can name.
const (
	Names      = "individual-names"
	Values     = "values"
	Links      = "individual-links"
	Duplicates = "duplicates"
)

const (
	// maxDoubt leaves room for what another scorer knows and the records do not show.
	maxDoubt = 0.9
	// maxFan is the most pairs of neighbours that a merge proposes through one comparison.
	maxFan = 16
	// relearnShare is by how much the number of matches must have changed for the
	// model to be learned again.
	relearnShare = 0.005
	// fewLeft is how many unmatched records are cheap to index again.
	fewLeft = 5000
)

// Scorer is the [evidence.Scorer] of individuals.
type Scorer struct {
	problem *evidence.Problem
	tables  [2]*profile.Table
	model   *model
	field   candidates
	// duplicated holds, for each side, the groups whose members tend to have several partners.
	duplicated [2]map[owl.ID]bool
	// learnedAt is the number of matches from which the model was learned.
	learnedAt int
}

// New returns the scorer for the tables of a problem's two sides.
func New(problem *evidence.Problem, tables [2]*profile.Table) *Scorer {
	return &Scorer{problem: problem, tables: tables}
}

// uses reports whether a field's kind of evidence is switched on.
func (s *Scorer) uses(side owl.Side, f profile.FieldID) bool {
	return !s.problem.Off[switchOf(s.tables[side].Fields[f].Kind)]
}

func switchOf(kind profile.Kind) string {
	return [...]string{profile.Name: Names, profile.Type: Links, profile.Data: Values, profile.Link: Links, profile.Backlink: Links}[kind]
}

// Propose finds candidates, learns the model, and emits the pairs that it favours.
func (s *Scorer) Propose(ctx context.Context, round int, m *evidence.Matches, emit func(owl.Pair)) error {
	if round > 0 && math.Abs(float64(m.Len()-s.learnedAt)) <= relearnShare*float64(m.Len()) {
		return nil
	}
	s.learnedAt = m.Len()
	found, err := s.block(ctx, round, m)
	if err != nil {
		return err
	}
	if s.field = s.field.with(s.tables, found); ctx.Err() != nil {
		return ctx.Err()
	}
	if s.model, err = s.learn(ctx, found, m); err != nil || s.model == nil {
		return err
	}
	if err := s.weighCandidates(ctx, m); err != nil {
		return err
	}
	if s.findDuplicated(); ctx.Err() != nil {
		return ctx.Err()
	}
	for _, c := range s.field.pairs {
		if c.odds > hopeless && !m.Has(c.pair) {
			emit(c.pair)
		}
	}
	return nil
}

// block finds candidates among the individuals that have no partner: by everything
// or, in a later round with many left, only by their links to what has been matched.
func (s *Scorer) block(ctx context.Context, round int, m *evidence.Matches) ([]blocking.Candidate, error) {
	var free [2][]owl.ID
	for side := range owl.Side(2) {
		for e := range s.tables[side].All(owl.Individual) {
			if !m.Taken(side, e) {
				free[side] = append(free[side], e)
			}
		}
	}
	keyer := blocking.Keyer{Tables: s.tables, Matches: m, Uses: func(side owl.Side, f profile.FieldID) bool {
		field := &s.tables[side].Fields[f]
		return s.uses(side, f) && !field.Serial && (round > 0 || field.Kind != profile.Type)
	}}
	if round == 0 || len(free[owl.Left])+len(free[owl.Right]) <= fewLeft {
		return blocking.Candidates(ctx, free, keyer.Values)
	}
	return blocking.Candidates(ctx, free, keyer.Links)
}

// Touched emits the pairs of free neighbours of merged individuals.
func (s *Scorer) Touched(merged []owl.Pair, m *evidence.Matches, emit func(owl.Pair)) {
	if s.model == nil {
		return
	}
	var buffers [2][maxFan]owl.ID
	for _, p := range merged {
		if !s.covers(p) {
			continue
		}
		left := s.freeNeighbours(buffers[owl.Left][:0], owl.Left, p[owl.Left], m)
		right := s.freeNeighbours(buffers[owl.Right][:0], owl.Right, p[owl.Right], m)
		if len(left)*len(right) > maxFan {
			continue
		}
		for _, a := range left {
			for _, b := range right {
				emit(owl.Pair{a, b})
			}
		}
	}
}

func (s *Scorer) freeNeighbours(list []owl.ID, side owl.Side, e owl.ID, m *evidence.Matches) []owl.ID {
	t := s.tables[side]
	for _, it := range t.Record(e) {
		if it.Entity != owl.None && t.Fields[it.Field].Kind != profile.Type && !m.Taken(side, it.Entity) {
			list = append(list, it.Entity)
		}
	}
	return list
}

func (s *Scorer) covers(p owl.Pair) bool {
	return s.tables[owl.Left].Kind(p[owl.Left]) == owl.Individual && s.tables[owl.Right].Kind(p[owl.Right]) == owl.Individual
}

// onlyJoins reports whether a pair is of nodes that stand for nothing of their own, but
// join an owner to other things, as the rows of a link table do. Their links count for
// the owners. Blank ones are matched all the same, as they are never reported.
func (s *Scorer) onlyJoins(p owl.Pair) bool {
	left, right := s.tables[owl.Left], s.tables[owl.Right]
	return (left.IsPart(p[owl.Left]) || right.IsPart(p[owl.Right])) &&
		left.IsBare(p[owl.Left]) && right.IsBare(p[owl.Right]) &&
		!left.Is(p[owl.Left], owl.Anonymous) && !right.Is(p[owl.Right], owl.Anonymous)
}

// Score returns the pair's share of the odds of all that compete with it, staying
// unmatched among them.
func (s *Scorer) Score(p owl.Pair, m *evidence.Matches) evidence.Opinion {
	if s.model == nil || !s.covers(p) {
		return evidence.Opinion{}
	}
	if s.onlyJoins(p) {
		return evidence.Opinion{Weight: math.Log1p(-maxDoubt)}
	}
	v := s.model.judge(p, m)
	opinion := evidence.Opinion{}
	if v.agreeing == 0 {
		return opinion
	}
	rivals := [2]float64{s.rivalOdds(owl.Left, p, v.odds, m), s.rivalOdds(owl.Right, p, v.odds, m)}
	total := 1 + math.Exp(-v.odds)
	for side := range owl.Side(2) {
		if opinion.Many[side] = s.isDuplicate(side, p, v, rivals[side.Other()]); !opinion.Many[side] {
			total += rivals[side]
		}
	}
	opinion.Similarity, opinion.Weight = 1/total, evidence.Logit(1/total)-evidence.DefaultPrior
	return opinion
}
