package propagate

import (
	"context"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/papers/mapping"
)

const (
	// theta is the similarity that two places of a pair of triples must exceed: the
	// first strong constraint.
	theta = 0.005
	// maxRounds is the paper's bound.
	maxRounds = 8
	// settledCosine is the cosine of two successive rounds from which they count as equal.
	settledCosine = 0.999
	cancelEvery   = 256
)

// constant numbers the pair that stands for equal primitives. Its similarity is 1.
const constant = 0

// link is a pair of triples that meets the strong constraints.
type link struct {
	// pairs numbers the pair in each place, and shares the count of links that have
	// the same pairs in the other two: the inverse of the propagation factor.
	pairs, shares [places]int32
}

// share identifies the links that agree in all but one place.
type share struct {
	others [places]int32
	form   uint64
}

// propagation is one fixpoint between two graphs.
type propagation struct {
	graphs [2]*graph
	seeds  *seeds
	limits limits

	pairs      []owl.Pair
	numbers    map[owl.Pair]int32
	similarity []float64
	// expanded marks the pairs whose triples have been paired.
	expanded []bool
	// fixed marks the constant and the credible seeds.
	fixed []bool

	links  []link
	shares map[share]int32
	counts []float64
}

// limits bounds a propagation.
type limits struct {
	// work is the most pairs of triples to look at, and fan the most at one site.
	work, fan int
}

// propagate runs the paper's formula 4 from some of the seeds, which include the
// credible ones between the graphs.
// It reports whether the limits let the pairwise connectivity graph grow in full.
func propagate(ctx context.Context, graphs [2]*graph, s *seeds, start mapping.Mapping, l limits) (result mapping.Mapping, complete bool, err error) {
	p := &propagation{graphs: graphs, seeds: s, limits: l, numbers: map[owl.Pair]int32{}, shares: map[share]int32{}}
	for _, e := range slices.Concat(mapping.Mapping{{Pair: owl.Pair{owl.None, owl.None}, Similarity: 1}}, start) {
		n := p.number(e.Pair)
		p.similarity[n] = e.Similarity
	}
	for range maxRounds {
		known := len(p.links)
		if err := p.extend(ctx); err != nil {
			return nil, false, err
		}
		if cosine := p.step(); cosine >= settledCosine && len(p.links) == known {
			break
		}
	}
	for n, pair := range p.pairs {
		if n != constant && p.similarity[n] > 0 {
			result = append(result, mapping.Entry{Pair: pair, Similarity: p.similarity[n]})
		}
	}
	return result, p.limits.work >= 0, nil
}

func (p *propagation) number(pair owl.Pair) int32 {
	n, ok := p.numbers[pair]
	if !ok {
		n = int32(len(p.pairs))
		p.numbers[pair] = n
		p.pairs, p.similarity = append(p.pairs, pair), append(p.similarity, 0)
		p.expanded, p.fixed = append(p.expanded, false), append(p.fixed, n == constant || !p.seeds.free(pair))
	}
	return n
}

// extend is the incremental update: it pairs the triples around those pairs alone
// that have newly passed theta. It does so for all of them or, if that would pass
// the limit, for none.
func (p *propagation) extend(ctx context.Context) error {
	var due []int32
	for n, similarity := range p.similarity {
		if similarity > theta && !p.expanded[n] {
			due = append(due, int32(n))
			p.sites(p.pairs[n], func(_ int8, left, right []int32) { p.limits.work -= len(left) * len(right) })
		}
	}
	if p.limits.work < 0 {
		return nil
	}
	for i, n := range due {
		if i%cancelEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		p.expanded[n] = true
		p.sites(p.pairs[n], func(place int8, left, right []int32) {
			for _, a := range left {
				for _, b := range right {
					p.connect(n, int(place), p.graphs[owl.Left].triples[a], p.graphs[owl.Right].triples[b])
				}
			}
		})
	}
	return nil
}

// sites visits the triples of one form in which the two entities have the same place.
func (p *propagation) sites(pair owl.Pair, visit func(place int8, left, right []int32)) {
	for _, s := range p.graphs[owl.Left].slots[pair[owl.Left]] {
		right := p.graphs[owl.Right].at[site{pair[owl.Right], s}]
		if len(right) == 0 {
			continue
		}
		if left := p.graphs[owl.Left].at[site{pair[owl.Left], s}]; len(left)*len(right) <= p.limits.fan {
			visit(s.place, left, right)
		}
	}
}

// connect links two triples if the pair in one place, which has just passed theta,
// is the second to do so. They are thus linked once. No link contradicts a credible seed.
func (p *propagation) connect(from int32, place int, a, b triple) {
	passed := 0
	for i := range places {
		pair := owl.Pair{a.nodes[i], b.nodes[i]}
		n, known := p.numbers[pair]
		if !known && !p.seeds.free(pair) {
			return
		}
		if known && p.expanded[n] && (i < place || n != from) {
			passed++
		}
	}
	if passed != 1 {
		return
	}
	var l link
	for i := range places {
		l.pairs[i] = p.number(owl.Pair{a.nodes[i], b.nodes[i]})
	}
	for i := range places {
		key := share{l.pairs, a.form}
		key.others[i] = -1
		l.shares[i] = p.count(key)
	}
	p.links = append(p.links, l)
}

func (p *propagation) count(key share) int32 {
	n, ok := p.shares[key]
	if !ok {
		n = int32(len(p.counts))
		p.shares[key], p.counts = n, append(p.counts, 0)
	}
	p.counts[n]++
	return n
}

// step propagates once and normalises. Credible seeds keep their similarity. It
// returns the cosine between the old similarities and the new.
func (p *propagation) step() float64 {
	old := slices.Clone(p.similarity)
	for _, l := range p.links {
		for i, n := range l.pairs {
			p.similarity[n] += old[l.pairs[(i+1)%places]] * old[l.pairs[(i+2)%places]] / p.counts[l.shares[i]]
		}
	}
	highest := 1.0
	for n, fixed := range p.fixed {
		if !fixed {
			highest = max(highest, p.similarity[n])
		}
	}
	var product, oldSquare, newSquare float64
	for n, fixed := range p.fixed {
		if fixed {
			p.similarity[n] = old[n]
			continue
		}
		p.similarity[n] /= highest
		product += old[n] * p.similarity[n]
		oldSquare += old[n] * old[n]
		newSquare += p.similarity[n] * p.similarity[n]
	}
	if newSquare == 0 {
		return 1
	}
	return product / math.Sqrt(oldSquare*newSquare+math.SmallestNonzeroFloat64)
}
