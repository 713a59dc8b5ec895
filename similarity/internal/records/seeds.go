package records

import (
	"context"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/blocking"
	"github.com/iliads/iliads/similarity/internal/profile"
)

const (
	// maxSeeds is enough pairs to tell how often a field agrees to a few per cent.
	maxSeeds = 600
	// seedBudget bounds the pairs of values compared to find corresponding fields.
	seedBudget = 1 << 20
	// seedShare is the share of their information on which two records must agree to
	// be a seed. Sharing a town and a surname is not enough.
	seedShare = 0.5
	// minContradictions is how many contradictions show that two records are namesakes.
	minContradictions = 2
)

// seeds returns pairs to learn from: some of the matches so far or, before there are
// any, pairs that prefer each other and agree on most of what they say, in whatever fields.
func (s *Scorer) seeds(ctx context.Context, found []blocking.Candidate, m *evidence.Matches) []owl.Pair {
	var matched []owl.Pair
	for p := range m.All() {
		if s.covers(p) && !s.sharesIRI(p) {
			matched = append(matched, p)
		}
	}
	seeds := s.affordable(profile.SamplePairs(s.tables, matched, maxSeeds))
	if s.model != nil && len(seeds) > 0 {
		return seeds
	}
	c := comparer{s.tables, m}
	for _, p := range s.affordable(s.mutualBest(found)) {
		if ctx.Err() == nil && s.isPlain(c, p) {
			seeds = append(seeds, p)
		}
	}
	return seeds
}

func (s *Scorer) sharesIRI(p owl.Pair) bool {
	iri := s.tables[owl.Left].IRI(p[owl.Left])
	return iri != "" && iri == s.tables[owl.Right].IRI(p[owl.Right])
}

// mutualBest samples the pairs that no other pair of either entity beats. It adds
// those that overlap most, which a sample would miss where true pairs are rare.
func (s *Scorer) mutualBest(found []blocking.Candidate) []owl.Pair {
	best := [2][]float32{make([]float32, s.tables[owl.Left].Len()), make([]float32, s.tables[owl.Right].Len())}
	for _, c := range found {
		for side, e := range c.Pair {
			best[side][e] = max(best[side][e], c.Overlap)
		}
	}
	var overlaps []float32
	var mutual []owl.Pair
	for _, c := range found {
		if c.Overlap >= max(best[owl.Left][c.Pair[owl.Left]], best[owl.Right][c.Pair[owl.Right]]) {
			mutual, overlaps = append(mutual, c.Pair), append(overlaps, c.Overlap)
		}
	}
	sample := profile.SamplePairs(s.tables, mutual, maxSeeds)
	if len(mutual) <= maxSeeds {
		return sample
	}
	const topCount = maxSeeds / 4
	slices.Sort(overlaps)
	top := slices.DeleteFunc(mutual, func(p owl.Pair) bool { return best[owl.Left][p[owl.Left]] < overlaps[len(overlaps)-topCount] })
	top = slices.DeleteFunc(profile.SamplePairs(s.tables, top, topCount), func(p owl.Pair) bool { return slices.Contains(sample, p) })
	return append(top, sample...)
}

// affordable keeps the pairs whose values can all be compared within the budget.
func (s *Scorer) affordable(pairs []owl.Pair) (kept []owl.Pair) {
	left := seedBudget
	for _, p := range pairs {
		if work := len(s.tables[owl.Left].Record(p[owl.Left])) * len(s.tables[owl.Right].Record(p[owl.Right])); work <= left {
			kept, left = append(kept, p), left-work
		}
	}
	return kept
}

// isPlain reports whether two records agree on most of their information, or have one
// name that no other has and are not mere namesakes.
func (s *Scorer) isPlain(c comparer, p owl.Pair) bool {
	left, right := s.telling(owl.Left, p[owl.Left], c.matches), s.telling(owl.Right, p[owl.Right], c.matches)
	agreed := [2][]bool{make([]bool, len(left)), make([]bool, len(right))}
	named, contradictions := false, 0
	for i, a := range left {
		for j, b := range right {
			l := c.level(a, b, false)
			named = named || l == equal && a.Count+b.Count == 2 && c.isName(owl.Left, a) && c.isName(owl.Right, b)
			if l == different && s.contradict(a, b, left, right) {
				contradictions++
			}
			if l <= near {
				agreed[owl.Left][i], agreed[owl.Right][j] = true, true
			}
		}
	}
	return named && contradictions < minContradictions ||
		s.informationShare(owl.Left, left, agreed[owl.Left])*s.informationShare(owl.Right, right, agreed[owl.Right]) >= seedShare*seedShare
}

// contradict reports whether two different values are the only ones that their records
// have for a property of one name.
func (s *Scorer) contradict(a, b profile.Item, left, right []profile.Item) bool {
	x, y := s.tables[owl.Left], s.tables[owl.Right]
	return x.Fields[a.Field].Kind == profile.Data && len(profile.Run(left, a.Field))+len(profile.Run(right, b.Field)) == 2 &&
		x.LastName(a.Field) == y.LastName(b.Field)
}

// telling returns the items of a record that can say which individual it is.
func (s *Scorer) telling(side owl.Side, e owl.ID, m *evidence.Matches) []profile.Item {
	t := s.tables[side]
	return slices.DeleteFunc(slices.Clone(t.Record(e)), func(it profile.Item) bool {
		field := &t.Fields[it.Field]
		undecided := t.Hash(it) == 0 && m.Partner(side, it.Entity) == owl.None
		return undecided || field.Kind == profile.Type || field.Serial || !s.uses(side, it.Field)
	})
}

// informationShare returns the share of the items' information that agreed, or 0 if
// that is too little to single out a record.
func (s *Scorer) informationShare(side owl.Side, items []profile.Item, agreed []bool) float64 {
	var part, all, needed float64
	for i, it := range items {
		records := float64(s.tables[side].Fields[it.Field].Records)
		information := math.Log((records + 1) / float64(it.Count))
		all += information
		if agreed[i] {
			part, needed = part+information, max(needed, math.Log((records+1)/2))
		}
	}
	if part <= needed {
		return 0
	}
	return part / all
}
