package records

import (
	"context"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/blocking"
	"github.com/iliads/iliads/similarity/internal/profile"
)

const (
	// maxSeeds is enough pairs to tell how often a field agrees to a few per cent, and
	// seedBudget bounds the pairs of values compared in them.
	maxSeeds, seedBudget = 600, 1 << 20
)

// seed is a pair to learn from, with the chance that its text alone gives it.
type seed struct {
	pair   owl.Pair
	weight float64
}

// prepare finds the candidates, learns from the best of them which fields to compare, and compares them all.
func (r *Scorer) prepare(ctx context.Context, m *evidence.Matches) error {
	r.chooseRecords(m)
	found, err := blocking.Keyer{Tables: r.tables, Within: r.within, Uses: func(s owl.Side, f profile.FieldID) bool {
		field := &r.tables[s].Fields[f]
		return emphasis(r.problem, field) > 0 && (field.HasText() || field.Kind == profile.Link)
	}}.Candidates(ctx, r.records)
	if err != nil {
		return err
	}
	if r.text, err = newTextModel(ctx, r.problem, r.tables); err != nil {
		return err
	}
	r.strata = newStrata(r.tables)
	c := r.comparer()
	seeds := r.seeds(c, found)
	r.text.reweigh(&c.vectors, seeds)
	r.fields = newFieldModel(r.problem, c, seeds)
	r.links = newLinkModel(r.problem, r.tables, r.logSize)
	return r.add(ctx, pairsOf(found))
}

// chooseRecords leaves out the individuals that cannot be matched. One that both inputs
// share by IRI may still have a duplicate, if the other input has records of its own.
func (r *Scorer) chooseRecords(m *evidence.Matches) {
	var hasOwn [2]bool
	for s := range owl.Side(2) {
		t := r.tables[s]
		r.shared[s] = make([]bool, t.Len())
		for e := range t.All(owl.Individual) {
			r.shared[s][e] = !r.within && m.Taken(s, e) && t.IRI(e) != "" && t.IRI(e) == r.tables[s.Other()].IRI(m.Partner(s, e))
			hasOwn[s] = hasOwn[s] || !r.shared[s][e] && !t.IsMention(e)
		}
	}
	for s := range owl.Side(2) {
		r.records[s] = make([]owl.ID, 0, r.tables[s].Count(owl.Individual))
		for e := range r.tables[s].All(owl.Individual) {
			if r.isRecord(s, e) && (!r.shared[s][e] || hasOwn[s.Other()]) {
				r.records[s] = append(r.records[s], e)
			}
		}
	}
}

func (r *Scorer) isRecord(s owl.Side, e owl.ID) bool {
	t := r.tables[s]
	return !t.Is(e, owl.Deprecated) && (!r.shared[s][e] || t.Is(e, owl.Described))
}

// admits reports whether a pair of individuals may be a candidate.
func (r *Scorer) admits(p owl.Pair) bool {
	a, b := p[owl.Left], p[owl.Right]
	switch {
	case r.within && a == b, r.shared[owl.Left][a] && r.shared[owl.Right][b], !r.isRecord(owl.Left, a), !r.isRecord(owl.Right, b):
		return false
	}
	return (!r.tables[owl.Left].IsMention(a) || !r.tables[owl.Right].IsMention(b)) && !r.onlyJoins(p)
}

// onlyJoins reports whether a pair is of nodes that stand for nothing of their own, but
// join an owner to other things, as the rows of a link table do. Their links count for
// the owners. Blank ones are matched all the same, as they are never reported.
func (r *Scorer) onlyJoins(p owl.Pair) bool {
	left, right := r.tables[owl.Left], r.tables[owl.Right]
	return (left.IsPart(p[owl.Left]) || right.IsPart(p[owl.Right])) &&
		left.IsBare(p[owl.Left]) && right.IsBare(p[owl.Right]) &&
		!left.Is(p[owl.Left], owl.Anonymous) && !right.Is(p[owl.Right], owl.Anonymous)
}

func pairsOf(found []blocking.Candidate) []owl.Pair {
	pairs := make([]owl.Pair, len(found))
	for i, c := range found {
		pairs[i] = c.Pair
	}
	return pairs
}

func (r *Scorer) seeds(c *comparer, found []blocking.Candidate) (seeds []seed) {
	budget := seedBudget
	for _, p := range r.mutualBest(found) {
		if work := len(r.tables[owl.Left].Record(p[owl.Left])) * len(r.tables[owl.Right].Record(p[owl.Right])); work <= budget {
			budget -= work
			seeds = append(seeds, seed{p, evidence.Logistic(r.text.odds(r.text.cosine(&c.vectors, p)))})
		}
	}
	return seeds
}

// mutualBest samples the pairs that no other pair of either record beats. It adds those
// that overlap most, which a sample would miss where true pairs are rare.
func (r *Scorer) mutualBest(found []blocking.Candidate) []owl.Pair {
	best := perEntity[float32](r.tables)
	for _, c := range found {
		for s, e := range c.Pair {
			if c.Overlap > best[s][e] && r.admits(c.Pair) {
				best[s][e] = c.Overlap
			}
		}
	}
	var overlaps []float32
	var mutual []owl.Pair
	for _, c := range found {
		if c.Overlap >= max(best[owl.Left][c.Pair[owl.Left]], best[owl.Right][c.Pair[owl.Right]]) && r.admits(c.Pair) {
			mutual, overlaps = append(mutual, c.Pair), append(overlaps, c.Overlap)
		}
	}
	sample := profile.SamplePairs(r.tables, mutual, maxSeeds)
	if len(mutual) <= maxSeeds {
		return sample
	}
	const topCount = maxSeeds / 4
	slices.Sort(overlaps)
	top := slices.DeleteFunc(mutual, func(p owl.Pair) bool { return best[owl.Left][p[owl.Left]] < overlaps[len(overlaps)-topCount] })
	top = slices.DeleteFunc(profile.SamplePairs(r.tables, top, topCount), func(p owl.Pair) bool { return slices.Contains(sample, p) })
	return append(top, sample...)
}

// perEntity returns a zero value for each entity of each side.
func perEntity[T any](tables [2]*profile.Table) [2][]T {
	return [2][]T{make([]T, tables[owl.Left].Len()), make([]T, tables[owl.Right].Len())}
}
