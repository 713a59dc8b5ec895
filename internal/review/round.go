package review

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/decisions"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

// round is one run of the engine under some decisions, with the questions that it
// leaves. It never changes.
type round struct {
	*problem
	decided *verdicts
	outcome *engine.Outcome
	// took is how long the engine ran.
	took    time.Duration
	matches *evidence.Matches
	// aligned holds the pairs of the alignment under review, in its order.
	aligned []owl.Bridge
	// leads holds the pairs that confirmations bring up; led lists them by entity.
	leads map[owl.Pair]lead
	led   [2]map[owl.ID][]owl.Pair
	// precedents and series group the decided pairs, and the candidates of the unmatched entities,
	// by the words in which their names differ. rejections counts the pairs ruled out for an entity.
	precedents map[evidence.Difference]map[decisions.Verdict]int
	series     map[evidence.Difference]int
	rejections [2]map[owl.ID]int
	// contradicted holds the confirmed pairs that cannot all be true.
	contradicted map[owl.Pair]*engine.Clash
	// queue holds the undecided pairs, the most useful question first.
	queue []suggestion
	// best holds each entity's likeliest pair that was left out. Its chance is 0 if there is none.
	best [2][]suggestion
	// kinds is filled only for a session.
	kinds *evidenceKinds
}

// run aligns under some decisions, and returns the pairs of the alignment too.
func (p *problem) run(ctx context.Context, decided *alignment.Alignment) (*engine.Outcome, []owl.Bridge, error) {
	opts := p.options
	opts.Decisions = decided
	outcome, err := engine.Run(ctx, p.sides[owl.Left], p.sides[owl.Right], opts)
	if err != nil {
		return nil, nil, err
	}
	aligned := make([]owl.Bridge, 0, len(outcome.Alignment.Correspondences))
	for _, c := range outcome.Alignment.Correspondences {
		if b, ok := engine.Resolve(p.sides[owl.Left], p.sides[owl.Right], c); ok && c.Relation != alignment.Unknown && (c.Rank == 0 || c.Order > 0) {
			aligned = append(aligned, b)
		}
	}
	return outcome, aligned, nil
}

func (p *problem) align(ctx context.Context, decided *verdicts) (*round, error) {
	began := time.Now()
	outcome, aligned, err := p.run(ctx, decided.saved.Alignment())
	if err != nil {
		return nil, err
	}
	r := &round{
		problem: p, decided: decided, outcome: outcome, took: time.Since(began), matches: outcome.Matches(), aligned: aligned,
		contradicted: map[owl.Pair]*engine.Clash{},
	}
	for _, c := range outcome.Clashes() {
		for _, b := range c.Bridges {
			r.contradicted[b.Pair] = c
		}
	}
	r.findLeads()
	r.countDecisions()
	r.findSeries(ctx)
	if err := r.fillQueue(ctx); err != nil {
		return nil, err
	}
	if p.vetted != nil {
		r.aligned = p.vetted.under(decided)
	}
	return r, nil
}

// offerable reports whether a pair may be suggested.
func (r *round) offerable(p owl.Pair) bool {
	return r.decidable(p) && r.outcome.Wants(owl.Left, p[owl.Left]) && r.outcome.Wants(owl.Right, p[owl.Right])
}

// What can happen to a pair because of a decision on another.
const (
	Added   = "added"
	Dropped = "dropped"
	// Follows says that a confirmation brought the pair up, and that it awaits a decision.
	Follows = "follows"
)

// maxChanges is how many changes are listed one by one.
const maxChanges = 500

// Changes is what decisions did, or would do, to other pairs.
type Changes struct {
	Total int      `json:"total"`
	List  []Change `json:"list"`
}

// Change is a pair that was Added to the alignment, was Dropped from it, or Follows.
type Change struct {
	What string `json:"what"`
	Row  Row    `json:"row"`
}

// effect is a Change before it is spelled out.
type effect struct {
	what string
	owl.Bridge
}

// effectsBetween returns how one alignment differs from another.
func effectsBetween(old, next []owl.Bridge) (effects []effect) {
	balance := make(map[owl.Bridge]int, len(old))
	for _, b := range old {
		balance[b]--
	}
	for _, b := range next {
		balance[b]++
	}
	for _, b := range old {
		if balance[b] < 0 {
			effects = append(effects, effect{Dropped, b})
		}
	}
	for _, b := range next {
		if balance[b] > 0 {
			effects = append(effects, effect{Added, b})
		}
	}
	return effects
}

// effectsSince returns what happened to the pairs that were not themselves decided.
func (r *round) effectsSince(old *round) []effect {
	effects := slices.DeleteFunc(effectsBetween(old.aligned, r.aligned), func(e effect) bool {
		return r.decided.of(e.Pair) != old.decided.of(e.Pair)
	})
	told := map[owl.Pair]bool{}
	for _, e := range effects {
		told[e.Pair] = true
	}
	for _, x := range r.queue {
		if l, ok := r.leads[x.Pair]; ok && old.leads[x.Pair].strength < l.strength && !told[x.Pair] && old.decided.of(x.Pair) == "" {
			effects = append(effects, effect{Follows, x.Bridge})
		}
	}
	return effects
}

func (v *view) changesOf(effects []effect) *Changes {
	changes, weightOf := &Changes{Total: len(effects)}, map[string]int{Dropped: 2, Added: 1}
	slices.SortStableFunc(effects, func(a, b effect) int { // the worst news first
		return cmp.Or(cmp.Compare(weightOf[b.what], weightOf[a.what]), cmp.Compare(min(a.Relation, owl.Narrower), min(b.Relation, owl.Narrower)))
	})
	for _, e := range first(effects, maxChanges) {
		x := v.suggestionFor(e.Pair)
		x.Relation = e.Relation
		changes.List = append(changes.List, Change{e.what, v.row(x)})
	}
	return changes
}
