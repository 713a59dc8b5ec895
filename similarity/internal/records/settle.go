package records

import (
	"context"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/similarity/internal/blocking"
	"github.com/iliads/iliads/similarity/internal/profile"
)

const (
	// maxFits bounds how often everything is estimated again, and maxSpreads how often
	// matches move one link further between two of those times.
	maxFits, maxSpreads = 12, 6
	// laterFits takes the place of maxFits after the first round of the loop.
	laterFits = 3
	// settledShare ends the work when fewer than this share of the anchors change.
	settledShare = 0.005
	// anchorChance is the probability from which a pair that leads its rivals is assumed,
	// to see what follows. Later links bear it out or contradict it.
	anchorChance = 0.1
	// The links of a pair below dormantScore are looked at again only if blocking finds it by
	// them, and those of a pair above firmOdds only when the roles have been learned again.
	dormantScore, firmOdds = -4, 5
	// linkRivals is how many partners a record proposes by its links at one time.
	linkRivals = 3
	// maxMatched is how many matched pairs show which roles correspond.
	maxMatched = 10_000
)

// settle computes the scores and the estimates from each other until they stay, or
// a number of fits is used up.
func (r *Scorer) settle(ctx context.Context, m *evidence.Matches, fits int) error {
	anchors := r.anchors()
	for fit := range fits {
		before := anchors
		for spread := range maxSpreads {
			if err := r.rescore(ctx, m, anchors, spread == 0); err != nil {
				return err
			}
			last := anchors
			if anchors = r.anchors(); r.links.isEmpty() || fit == 0 || isSettled(last, anchors) {
				break
			}
		}
		if fit > 0 && isSettled(before, anchors) || fit == fits-1 {
			break
		}
		r.estimate()
		if err := r.complete(ctx); err != nil {
			return err
		}
	}
	if r.closeGroups(); r.problem.OneToOne {
		r.keepBest()
	}
	return ctx.Err()
}

// rescore scores all pairs, or only those whose neighbours' anchors have changed.
func (r *Scorer) rescore(ctx context.Context, m *evidence.Matches, anchors []owl.Pair, all bool) error {
	var touched [2][]bool
	if !r.links.isEmpty() {
		var err error
		if touched, err = r.spread(ctx, m, anchors, all); err != nil {
			return err
		}
	}
	err := parallel.Blocks(ctx, len(r.pairs), block, func(_, from, to int) {
		var steps []step
		for i := from; i < to; i++ {
			c := &r.pairs[i]
			moved := all || touched[owl.Left][c.pair[owl.Left]] || touched[owl.Right][c.pair[owl.Right]]
			undecided := c.score > dormantScore && (all || c.odds < firmOdds)
			if !r.links.isEmpty() && (c.due || moved && undecided) {
				steps, c.inference = r.links.infer(steps[:0], c.pair)
			} else if !all {
				continue
			}
			c.due = false
			c.score, c.copy = r.score(c, r.outcomesOf(c)), r.isCopy(c)
		}
	})
	if err != nil {
		return err
	}
	if all {
		r.fitDuplicates()
	}
	return r.compete(ctx)
}

// spread assumes the anchors and the loop's matches, and adds as candidates the free records
// that link to the same of those. It returns the records whose links have changed.
func (r *Scorer) spread(ctx context.Context, m *evidence.Matches, anchors []owl.Pair, refit bool) (touched [2][]bool, err error) {
	clusters := r.newClusters()
	for p := range m.All() {
		if !r.covers(p) || !r.admits(p) {
			clusters.join(p)
		}
	}
	for _, p := range anchors {
		clusters.join(p)
	}
	if touched, err = r.links.rekey(ctx, clusters); err != nil {
		return touched, err
	}
	if refit {
		r.links.fit(profile.SamplePairs(r.tables, r.Likely(), maxMatched), m)
	}
	partners := r.countPartners()
	var free [2][]owl.ID
	for s := range owl.Side(2) {
		for _, e := range r.records[s] {
			if partners[s][e] == 0 && (touched[s][e] || refit) {
				free[s] = append(free[s], e)
			}
		}
	}
	found, err := blocking.Search(ctx, free, r.links.keys, blocking.Options{Within: r.within, Kept: [2]int{linkRivals, linkRivals}})
	if err != nil {
		return touched, err
	}
	return touched, r.addLinked(ctx, pairsOf(found))
}

// addLinked adds those of some pairs that their links give a chance.
func (r *Scorer) addLinked(ctx context.Context, pairs []owl.Pair) error {
	err := parallel.Blocks(ctx, len(pairs), block, func(_, from, to int) {
		var steps []step
		for i := from; i < to; i++ {
			if c := r.find(pairs[i]); c != nil {
				c.due = c.due || c.score <= dormantScore
				continue
			}
			var x inference
			if steps, x = r.links.infer(steps[:0], pairs[i]); neighbourOdds-r.logSize+float64(x.implied+x.contradicted) <= dormantScore {
				pairs[i][owl.Left] = owl.None
			}
		}
	})
	if err != nil {
		return err
	}
	return r.add(ctx, slices.DeleteFunc(pairs, func(p owl.Pair) bool { return p[owl.Left] == owl.None }))
}

// anchors returns, in order, the pairs that are likely or that clearly lead their rivals.
func (r *Scorer) anchors() (pairs []owl.Pair) {
	for i := range r.pairs {
		c := &r.pairs[i]
		if c.likely() || c.chance > anchorChance && c.decision != refused && !r.links.isEmpty() && r.leads(c) {
			pairs = append(pairs, c.pair)
		}
	}
	return pairs
}

func (r *Scorer) leads(c *candidate) bool {
	for s := range owl.Side(2) {
		for _, i := range r.of(s, c.pair[s]) {
			if rival := &r.pairs[i]; rival != c && rival.chance >= c.chance/2 {
				return false
			}
		}
	}
	return true
}

// isSettled reports whether two sorted lists hold nearly the same pairs.
func isSettled(a, b []owl.Pair) bool {
	allowed, changes := settledShare*float64(len(b)), 0
	for len(a) > 0 && len(b) > 0 {
		switch x, y := a[0].Key(), b[0].Key(); {
		case x == y:
			a, b = a[1:], b[1:]
		case x < y:
			a, changes = a[1:], changes+1
		default:
			b, changes = b[1:], changes+1
		}
	}
	return float64(changes+len(a)+len(b)) <= allowed
}

// estimate fits the weights of the fields and the overlap to the present probabilities.
func (r *Scorer) estimate() {
	all, linked := r.fields.newCounts(), r.fields.newCounts()
	tops := perEntity[topTwo](r.tables)
	for i := range r.pairs {
		c := &r.pairs[i]
		// A false pair counts by its cosine: the near ones are those to be told apart.
		all.add(r.outcomesOf(c), float64((1-c.chance)*c.cosine), float64(c.chance))
		for s := 0; s < len(tops) && c.implied > 0; s++ {
			tops[s][c.pair[s]].add(c.implied + c.contradicted)
		}
	}
	for i := 0; i < len(r.pairs) && !r.links.isEmpty(); i++ {
		// The chance by links alone, so that the values do not vouch for themselves.
		c := &r.pairs[i]
		var chance float64
		rival := max(tops[owl.Left][c.pair[owl.Left]].second, tops[owl.Right][c.pair[owl.Right]].second, float32(r.logSize))
		if lead := c.implied + c.contradicted - rival; lead > 0 {
			chance = 2*evidence.Logistic(float64(lead)/2) - 1
		}
		linked.add(r.outcomesOf(c), 1-chance, chance)
	}
	r.fields.fit(all, linked)
	r.fitOverlap()
}

// topTwo is the two highest of some scores, or 0.
type topTwo struct{ best, second float32 }

func (t *topTwo) add(score float32) {
	t.best, t.second = max(t.best, score), max(t.second, min(t.best, score))
}
