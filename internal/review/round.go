package review

import (
	"cmp"
	"context"
	"slices"

	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/sealed"
	"github.com/iliads/iliads/similarity"
)

// maxChanges is how many of a round's changes are listed one by one.
const maxChanges = 20

// problem is what all rounds of a review share.
type problem struct {
	sides      [2]*owl.Ontology
	options    engine.Options
	neighbours evidence.Neighbourhoods
}

func newProblem(sides [2]*owl.Ontology, opts engine.Options) *problem {
	opts.Report.NoEvidence = true // it is worked out for the one pair on show
	return &problem{sides: sides, options: opts, neighbours: sealed.Open(similarity.Parts()).Neighbourhoods(sides)}
}

// has reports whether e is an entity of side s that a decision can name.
func (p *problem) has(s owl.Side, e owl.ID) bool {
	return e >= 0 && int(e) < p.sides[s].Len() && !p.sides[s].Is(e, owl.Anonymous)
}

// decidable reports whether two entities can correspond.
func (p *problem) decidable(pair owl.Pair) bool {
	if !p.has(owl.Left, pair[owl.Left]) || !p.has(owl.Right, pair[owl.Right]) {
		return false
	}
	left, right := p.sides[owl.Left], p.sides[owl.Right]
	return group(left.Kind(pair[owl.Left])) == group(right.Kind(pair[owl.Right])) && left.IRI(pair[owl.Left]) != right.IRI(pair[owl.Right])
}

// wanted reports whether an entity belongs in the alignment, if it has a partner.
func (p *problem) wanted(s owl.Side, e owl.ID) bool {
	o, report := p.sides[s], p.options.Report
	unwanted := [...]bool{report.NoClasses, report.NoProperties, report.NoProperties, report.NoIndividuals}
	return !o.Is(e, owl.Anonymous|owl.ContextOnly|owl.Deprecated) && !unwanted[o.Kind(e)]
}

// offerable reports whether a pair may be suggested.
func (p *problem) offerable(pair owl.Pair) bool {
	return p.decidable(pair) && p.wanted(owl.Left, pair[owl.Left]) && p.wanted(owl.Right, pair[owl.Right])
}

// group names a kind as --kinds does.
func group(k owl.Kind) string {
	if k.IsProperty() {
		return "property"
	}
	return k.String()
}

// round is one run of the engine under some decisions, with the questions that it
// leaves. It never changes.
type round struct {
	*problem
	decided *verdicts
	outcome *engine.Outcome
	matches *evidence.Matches
	// aligned holds the pairs of the alignment, in its order.
	aligned []owl.Bridge
	// leads holds the pairs that confirmations bring up; led lists them by entity.
	leads map[owl.Pair]lead
	led   [2]map[owl.ID][]owl.Pair
	// contradicted holds the confirmed pairs that cannot all be true.
	contradicted map[owl.Pair]*engine.Contradiction
	// queue holds the undecided pairs, the most useful question first.
	queue []suggestion
}

func (p *problem) align(ctx context.Context, decided *verdicts) (*round, error) {
	opts := p.options
	opts.Decisions = decided.saved
	outcome, err := engine.Run(ctx, p.sides[owl.Left], p.sides[owl.Right], opts)
	if err != nil {
		return nil, err
	}
	r := &round{problem: p, decided: decided, outcome: outcome, matches: outcome.Matches(), contradicted: map[owl.Pair]*engine.Contradiction{}}
	for _, c := range outcome.Alignment.Correspondences {
		b, _ := engine.Resolve(p.sides[owl.Left], p.sides[owl.Right], c) // the engine's own pairs always fit
		r.aligned = append(r.aligned, b)
	}
	for _, c := range outcome.Contradictions() {
		for _, b := range c.Bridges {
			r.contradicted[b.Pair] = &c
		}
	}
	r.findLeads()
	return r, r.fillQueue(ctx)
}

// Changes is what the latest decisions did to other pairs.
type Changes struct {
	Total int      `json:"total"`
	List  []Change `json:"list"`
}

// Change is a pair that was "added" to the alignment, was "dropped" from it, or
// "follows" from a confirmation and awaits a decision.
type Change struct {
	What string `json:"what"`
	Row  Row    `json:"row"`
}

func (r *round) changesSince(old *round) *Changes {
	changes, v := &Changes{}, view{round: r, latest: r.decided}
	told := map[owl.Pair]bool{}
	note := func(what string, p owl.Pair) {
		if told[p] || r.decided.of[p] != "" || old.decided.of[p] != "" {
			return
		}
		told[p] = true
		if changes.Total++; changes.Total <= maxChanges {
			changes.List = append(changes.List, Change{what, v.row(r.suggestionFor(p))})
		}
	}
	for _, b := range missing(r.aligned, old.aligned) {
		note("added", b.Pair)
	}
	for _, b := range missing(old.aligned, r.aligned) {
		note("dropped", b.Pair)
	}
	for _, x := range r.queue {
		if l, ok := r.leads[x.Pair]; ok && old.leads[x.Pair].strength < l.strength {
			note("follows", x.Pair)
		}
	}
	return changes
}

// missing returns the bridges that others lacks.
func missing(bridges, others []owl.Bridge) []owl.Bridge {
	compare := func(a, b owl.Bridge) int {
		return cmp.Or(cmp.Compare(a.Key(), b.Key()), cmp.Compare(a.Relation, b.Relation))
	}
	others = slices.SortedFunc(slices.Values(others), compare)
	return slices.DeleteFunc(slices.Clone(bridges), func(b owl.Bridge) bool {
		_, found := slices.BinarySearchFunc(others, b, compare)
		return found
	})
}
