package shape

import (
	"context"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/similarity/internal/blocking"
)

const (
	// maxLinks bounds the candidates of a cohort.
	maxLinks = 16
	// hopeless is the log odds below which a pair is not kept.
	hopeless = -12
	// balancings is how often the rows and the columns are scaled.
	balancings = 40
	// maxExponent keeps odds within the range of a float64.
	maxExponent = 200
)

// link is a candidate pair of cohorts.
type link struct {
	ends    [2]int32
	logOdds float64
	// chance is the probability for one entity of each cohort.
	chance float64
}

// pairs returns the expected number of pairs between a link's cohorts.
func (c *table) pairs(l link) float64 {
	return l.chance * c.cohorts[owl.Left][l.ends[owl.Left]].size * c.cohorts[owl.Right][l.ends[owl.Right]].size
}

// anchorLinks returns a link for each of the first n members of both sides, as one certain pair.
func (c *table) anchorLinks(n int) []link {
	links := make([]link, n)
	for i := range links {
		links[i] = link{ends: [2]int32{c.cohortOf[owl.Left][i], c.cohortOf[owl.Right][i]}, chance: 1}
		links[i].chance /= c.pairs(links[i])
	}
	return links
}

// findLinks returns the pairs of cohorts that share rare features, or have the same, and
// are not hopeless.
func findLinks(ctx context.Context, c *table, w weights) ([]link, error) {
	var cohorts [2][]owl.ID
	for s := range cohorts {
		for i := range c.cohorts[s] {
			cohorts[s] = append(cohorts[s], owl.ID(i))
		}
	}
	candidates, err := blocking.Search(ctx, cohorts, func(keys []uint64, s owl.Side, i owl.ID) []uint64 {
		k := &c.cohorts[s][i]
		for _, f := range k.features {
			if w.gain[f] > 0 {
				keys = append(keys, c.features[f].key)
			}
		}
		return append(keys, blocking.Mix(k.signature))
	}, blocking.Options{Kept: [2]int{maxLinks, maxLinks}})
	if err != nil {
		return nil, err
	}
	links := make([]link, len(candidates))
	err = parallel.Blocks(ctx, len(links), cancelEvery, func(_, from, to int) {
		for i := from; i < to; i++ {
			links[i].ends = [2]int32{int32(candidates[i].Pair[owl.Left]), int32(candidates[i].Pair[owl.Right])}
			links[i].logOdds = w.logOdds(c, links[i].ends)
		}
	})
	return slices.DeleteFunc(links, func(l link) bool { return l.logOdds < hopeless }), err
}

// balance turns odds into probabilities under which each entity has at most one
// counterpart, by Sinkhorn's scaling with an option of staying single.
func balance(ctx context.Context, c *table, links []link) error {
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
