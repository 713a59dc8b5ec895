package shape

import (
	"context"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
)

const (
	// searchBudget is how many postings one round may read, and minSearch how many
	// each cohort may read even so.
	searchBudget, minSearch = 1_000_000, 48
	// maxLinks bounds the candidates of a cohort.
	maxLinks = 16
	// hopeless is the log odds below which a pair is not kept.
	hopeless = -12
	// farBehind is the gap in log odds to a cohort's best link that balancing cannot close.
	farBehind = 16
	// balancings is how often the rows and the columns are scaled.
	balancings = 40
	// maxExponent keeps odds within the range of a float64.
	maxExponent = 200
	searchBlock = 256
)

// link is a candidate pair of cohorts.
type link struct {
	ends    [2]int32
	logOdds float64
	// chance is the probability for one entity of each cohort.
	chance float64
}

// pairs returns the expected number of pairs between a link's cohorts.
func (c *census) pairs(l link) float64 {
	return l.chance * c.cohorts[owl.Left][l.ends[owl.Left]].size * c.cohorts[owl.Right][l.ends[owl.Right]].size
}

// anchorLinks returns a link for each of the first n members of both sides, as one certain pair.
func (c *census) anchorLinks(n int) []link {
	links := make([]link, n)
	for i := range links {
		links[i] = link{ends: [2]int32{c.cohortOf[owl.Left][i], c.cohortOf[owl.Right][i]}, chance: 1}
		links[i].chance /= c.pairs(links[i])
	}
	return links
}

// index lists the right cohorts that have each feature that the left side has too.
type index struct {
	*census
	weights
	start, postings []int32
}

func newIndex(c *census, w weights) *index {
	x := &index{census: c, weights: w, start: make([]int32, len(c.features)+1)}
	each := func(visit func(cohort, feature int32)) {
		for i, k := range c.cohorts[owl.Right] {
			for _, f := range k.features {
				if c.features[f].holders[owl.Left] > 0 {
					visit(int32(i), f)
				}
			}
		}
	}
	each(func(_, f int32) { x.start[f]++ })
	for f := range c.features {
		x.start[f+1] += x.start[f]
	}
	x.postings = make([]int32, x.start[len(c.features)])
	each(func(i, f int32) {
		x.start[f]--
		x.postings[x.start[f]] = i
	})
	return x
}

func (x *index) holding(f int32) []int32 { return x.postings[x.start[f]:x.start[f+1]] }

// findLinks returns the best candidates of each left cohort.
func findLinks(ctx context.Context, c *census, w weights) ([]link, error) {
	x := newIndex(c, w)
	n := len(c.cohorts[owl.Left])
	found := make([][]link, (n+searchBlock-1)/searchBlock)
	searches := make([]search, parallel.Workers())
	err := parallel.Blocks(ctx, n, searchBlock, func(worker, from, to int) {
		s := &searches[worker]
		if s.index == nil {
			*s = search{index: x, budget: max(searchBudget/n, minSearch), sum: make([]float64, len(c.cohorts[owl.Right]))}
		}
		for i := from; i < to; i++ {
			found[from/searchBlock] = append(found[from/searchBlock], s.best(int32(i))...)
		}
	})
	return slices.Concat(found...), err
}

// search is a worker's scratch space.
type search struct {
	*index
	budget int
	sum    []float64
	order  []int32
	links  []link
}

// best returns the most probable links of a left cohort. It ranks them roughly by
// what the index shows, and then works out the odds of the first few.
func (s *search) best(left int32) []link {
	complete := s.gather(left)
	for i, l := range s.links {
		right := l.ends[owl.Right]
		s.links[i].logOdds, s.sum[right] = s.sum[right], 0
		if complete {
			s.links[i].logOdds -= s.loss[owl.Right][right] / 2
		}
	}
	links := highest(s.links, 2*maxLinks)
	for i, l := range links {
		links[i].logOdds = s.logOdds(s.census, l.ends)
	}
	return highest(slices.DeleteFunc(links, func(l link) bool { return l.logOdds < hopeless }), maxLinks)
}

// highest keeps at most n links, none far behind the best. Those that tie with one
// that did not fit are left out with it.
func highest(links []link, n int) []link {
	best := math.Inf(-1)
	for _, l := range links {
		best = max(best, l.logOdds)
	}
	links = slices.DeleteFunc(links, func(l link) bool { return l.logOdds < best-farBehind })
	if len(links) <= n {
		return links
	}
	var top [2*maxLinks + 1]float64 // the highest n+1, negated and sorted
	kept := top[:0]
	for _, l := range links {
		if len(kept) <= n || -l.logOdds < kept[n] {
			at, _ := slices.BinarySearch(kept, -l.logOdds)
			kept = slices.Insert(kept[:min(len(kept), n)], at, -l.logOdds)
		}
	}
	return slices.DeleteFunc(links, func(l link) bool { return l.logOdds <= tieWidth-kept[n] })
}

// gather finds the right cohorts that share a left one's rarest features, and
// reports whether the budget allowed for all its features. If not, it ranks first the
// cohort that has exactly the same.
func (s *search) gather(left int32) (complete bool) {
	k := s.cohorts[owl.Left][left]
	s.links = s.links[:0]
	credit := func(right int32, gain float64) {
		if s.sum[right] == 0 {
			s.links = append(s.links, link{ends: [2]int32{left, right}})
			s.sum[right] = math.SmallestNonzeroFloat64
		}
		s.sum[right] += gain
	}
	s.order = append(s.order[:0], k.features...)
	slices.SortFunc(s.order, func(f, g int32) int { return len(s.holding(f)) - len(s.holding(g)) })
	budget := s.budget + len(s.order)
	for rest := s.order; len(rest) > 0; {
		// Equally rare features are read together, so that their order decides nothing.
		rarity, n := len(s.holding(rest[0])), 1
		for n < len(rest) && len(s.holding(rest[n])) == rarity {
			n++
		}
		if budget -= n * rarity; budget < 0 {
			if twin, ok := s.bySignature[owl.Right][k.signature]; ok {
				credit(twin, maxExponent)
			}
			return false
		}
		for _, f := range rest[:n] {
			for _, right := range s.holding(f) {
				credit(right, s.gain[f]+s.saved[f]/2)
			}
		}
		rest = rest[n:]
	}
	return true
}

// balance turns odds into probabilities under which each entity has at most one
// counterpart, by Sinkhorn's scaling with an option of staying single.
func balance(ctx context.Context, c *census, links []link) error {
	var best, single, scale [2][]float64
	for s, cohorts := range c.cohorts {
		best[s], single[s], scale[s] = make([]float64, len(cohorts)), make([]float64, len(cohorts)), make([]float64, len(cohorts))
		for _, l := range links {
			best[s][l.ends[s]] = max(best[s][l.ends[s]], l.logOdds)
		}
		for i := range cohorts {
			single[s][i], scale[s][i] = math.Exp(-min(best[s][i]/2, maxExponent)), 1
		}
	}
	for i, l := range links {
		links[i].chance = math.Exp(l.logOdds - (best[owl.Left][l.ends[owl.Left]]+best[owl.Right][l.ends[owl.Right]])/2)
	}
	for step := range 2 * balancings {
		if err := ctx.Err(); err != nil {
			return err
		}
		s, other := step%2, 1-step%2
		copy(scale[s], single[s])
		for _, l := range links {
			scale[s][l.ends[s]] += l.chance * scale[other][l.ends[other]] * c.cohorts[other][l.ends[other]].size
		}
		for i, sum := range scale[s] {
			scale[s][i] = 1 / sum
		}
	}
	for i, l := range links {
		links[i].chance *= scale[owl.Left][l.ends[owl.Left]] * scale[owl.Right][l.ends[owl.Right]]
	}
	return nil
}
