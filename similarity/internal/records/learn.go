package records

import (
	"context"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/blocking"
)

const (
	// sampleSize is how many records of each side the model is fitted to.
	sampleSize = 1500
	// maxRivals bounds the candidates of a record from which anything is learned.
	maxRivals = 32
	// randomPairs is how many unrelated pairs show what agrees by chance.
	randomPairs = 2000
	// iterations of expectation and maximisation are enough from a start at the seeds.
	iterations = 4
	// seedStrength is for how many observations the seeds count once a sample is fitted.
	seedStrength = 10
)

// priorMatched is how a field of true pairs is expected to compare, as counts that
// a few observations outweigh.
func priorMatched() distribution { return distribution{2.2, 0.3, 0.15, 0.1, 0.25} }

// priorRandom is how many unrelated records a value is expected to be that near to.
func priorRandom() distribution { return distribution{near: 0.5, similar: 2, partial: 8} }

func (d distribution) sum() (total float64) {
	for _, x := range d {
		total += x
	}
	return total
}

// plus returns d with other added, scaled down to at most a number of observations.
func (d distribution) plus(other distribution, most float64) distribution {
	scale := min(1, most/other.sum())
	for l := range d {
		d[l] += scale * other[l]
	}
	return d
}

// counts holds how often each comparison had each level.
type counts []distribution

func (c counts) add(outcomes []outcome, weight float64) {
	for _, o := range outcomes {
		c[o.comparison][o.level] += weight * float64(o.share)
	}
}

// learn returns nil if no pair is plain enough to learn from.
func (s *Scorer) learn(ctx context.Context, found []blocking.Candidate, m *evidence.Matches) (*model, error) {
	seeds := s.seeds(ctx, found, m)
	if len(seeds) == 0 || ctx.Err() != nil {
		return nil, ctx.Err()
	}
	d := newModel(s.tables, s.correspondences(comparer{s.tables, m}, seeds))
	inSeeds := d.count(seeds, m)
	s.estimateRandom(d, seeds, inSeeds, m)
	d.setMatched(make(counts, len(d.comparisons)), inSeeds)
	samples := [2][]sampled{s.sample(ctx, d, owl.Left, m), s.sample(ctx, d, owl.Right, m)}
	for side := range samples {
		d.sideOverlap[side] = min(float64(len(seeds))/float64(len(samples[side])+1), 0.5)
	}
	for range iterations {
		d.fit(samples, inSeeds)
	}
	return d, ctx.Err()
}

func (d *model) count(pairs []owl.Pair, m *evidence.Matches) counts {
	c := make(counts, len(d.comparisons))
	var outcomes []outcome
	for _, p := range pairs {
		outcomes = d.compare(outcomes[:0], p, m)
		c.add(outcomes, 1)
	}
	return c
}

func (d *model) setMatched(inSample, inSeeds counts) {
	for i := range d.comparisons {
		all := priorMatched().plus(inSeeds[i], seedStrength).plus(inSample[i], math.Inf(1))
		d.comparisons[i].matched = distribution{}.plus(all, 1)
	}
}

// estimateRandom finds how unrelated records compare. Halves of different seeds show
// the common outcomes. The rare ones show among the seeds' other candidates, which
// are all of the other side that come near them.
func (s *Scorer) estimateRandom(d *model, seeds []owl.Pair, inSeeds counts, m *evidence.Matches) {
	var crossed, rivals []owl.Pair
	for shift := 1; shift < len(seeds) && len(crossed) < randomPairs; shift++ {
		for i, p := range seeds {
			crossed = append(crossed, owl.Pair{p[owl.Left], seeds[(i+shift)%len(seeds)][owl.Right]})
		}
	}
	for _, p := range seeds {
		for side := range owl.Side(2) {
			rivals = append(rivals, s.pairsOf(side, p[side])...)
		}
	}
	crossed = slices.DeleteFunc(crossed, m.Has)
	rivals = slices.DeleteFunc(rivals, func(p owl.Pair) bool { return m.Has(p) || slices.Contains(seeds, p) })
	inCrossed, inRivals := d.count(crossed, m), d.count(rivals, m)
	for i := range d.comparisons {
		c := &d.comparisons[i]
		records := d.tables[owl.Left].Fields[c.fields[owl.Left]].Records + d.tables[owl.Right].Fields[c.fields[owl.Right]].Records
		for l, prior := range priorRandom() {
			c.random[l] = max(inCrossed[i][l]/(inCrossed[i].sum()+1), (inRivals[i][l]+prior)/((inSeeds[i].sum()+1)*float64(records)))
		}
		c.random[different] = (inCrossed[i][different] + scepticism) / (inCrossed[i].sum() + scepticism)
	}
}

// pairsOf returns the candidates of an entity, or none if it is a hub.
func (s *Scorer) pairsOf(side owl.Side, e owl.ID) (pairs []owl.Pair) {
	if around := s.field.of(side, e); len(around) <= maxRivals {
		for _, i := range around {
			pairs = append(pairs, s.field.pairs[i].pair)
		}
	}
	return pairs
}

// sampled is a record with the outcomes of its candidates.
type sampled struct {
	group    owl.ID
	pairs    []owl.Pair
	outcomes [][]outcome
}

func (s *Scorer) sample(ctx context.Context, d *model, side owl.Side, m *evidence.Matches) []sampled {
	t := s.tables[side]
	eligible := slices.DeleteFunc(slices.Collect(t.All(owl.Individual)), func(e owl.ID) bool {
		partner := m.Partner(side, e)
		return m.Taken(side, e) && s.sharesIRI(owl.PairOf(side, e, partner)) || len(t.Record(e)) == 0
	})
	var sample []sampled
	for _, e := range evidence.Sample(eligible, sampleSize, t.Fingerprint) {
		record := sampled{group: t.Group(e), pairs: s.pairsOf(side, e)}
		for i := 0; i < len(record.pairs) && ctx.Err() == nil; i++ {
			record.outcomes = append(record.outcomes, d.compare(nil, record.pairs[i], m))
		}
		sample = append(sample, record)
	}
	return sample
}

// fit is one step of expectation and maximisation: it shares each sampled record out
// among its candidates by their odds, and counts again.
func (d *model) fit(samples [2][]sampled, inSeeds counts) {
	inSample := make(counts, len(d.comparisons))
	var overlap [2]map[owl.ID]float64
	var sideOverlap [2]float64
	for side, sample := range samples {
		partnered, size := map[owl.ID]float64{}, map[owl.ID]float64{}
		all := 0.5
		for _, record := range sample {
			chance := d.expect(record, inSample)
			all += chance
			partnered[record.group] += chance
			size[record.group]++
		}
		sideOverlap[side] = all / float64(len(sample)+1)
		for group, n := range size {
			partnered[group] = (partnered[group] + scepticism*sideOverlap[side]) / (n + scepticism)
		}
		overlap[side] = partnered
	}
	d.overlap, d.sideOverlap = overlap, sideOverlap
	d.setMatched(inSample, inSeeds)
}

// expect adds a record's outcomes to the counts, each by the probability of its pair,
// and returns the probability that the record has a partner.
func (d *model) expect(record sampled, into counts) float64 {
	const maxOdds = 500 // whose exponential is still finite
	var odds [maxRivals]float64
	total := 1.0
	for i, outcomes := range record.outcomes {
		odds[i] = math.Exp(min(d.weigh(record.pairs[i], outcomes).odds, maxOdds))
		total += odds[i]
	}
	for i, outcomes := range record.outcomes {
		into.add(outcomes, odds[i]/total/2) // a pair is seen from both sides
	}
	return 1 - 1/total
}
