package records

import (
	"cmp"
	"context"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/profile"
)

// This file is what the learner of link rules and the review ask of the model, outside the loop.

// Survey computes the scores, unless that has been done.
func (r *Scorer) Survey(ctx context.Context) error {
	if r.start[owl.Left] != nil {
		return nil
	}
	m := evidence.NewMatches(r.problem.Sides)
	m.Share(r.problem.Sides)
	return r.Propose(ctx, 0, m, func(owl.Pair) {})
}

// Tables returns the records of the two sides.
func (r *Scorer) Tables() [2]*profile.Table { return r.tables }

// Likely returns the pairs that are more likely right than wrong, in order.
func (r *Scorer) Likely() (pairs []owl.Pair) {
	for i := range r.pairs {
		if r.pairs[i].likely() {
			pairs = append(pairs, r.pairs[i].pair)
		}
	}
	return pairs
}

// Candidates returns the pairs that have been scored for an individual.
func (r *Scorer) Candidates(s owl.Side, e owl.ID) (pairs []owl.Pair) {
	for _, i := range r.of(s, e) {
		pairs = append(pairs, r.pairs[i].pair)
	}
	return pairs
}

// Nearest returns the individuals of the other side that score best with e, best first.
func (r *Scorer) Nearest(s owl.Side, e owl.ID) (found []owl.ID) {
	if r.start[s] == nil {
		return nil
	}
	around := slices.Clone(r.of(s, e))
	slices.SortStableFunc(around, func(i, j int32) int { return cmp.Compare(r.pairs[j].score, r.pairs[i].score) })
	for _, i := range around {
		found = append(found, r.pairs[i].pair[s.Other()])
	}
	return found
}

// Cosine returns the cosine of two whole records.
func (r *Scorer) Cosine(p owl.Pair) float64 {
	if c := r.find(p); c != nil {
		return min(float64(c.cosine), 1)
	}
	w := r.comparer()
	defer r.comparers.Put(w)
	return min(float64(r.text.cosine(&w.vectors, p)), 1)
}
