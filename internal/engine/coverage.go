package engine

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/outline"
	"github.com/iliads/iliads/internal/owl"
)

// Coverage counts the entities of an input that could be reported, and those of them that have a partner.
type Coverage struct{ Matched, Total int }

// Unmatched is an entity that could be reported and has no partner.
type Unmatched struct {
	Entity   alignment.Entity
	InTarget bool
	// Best is nil if it had no candidate, and Reason says why that was not accepted.
	Best   *alignment.Correspondence
	Reason string
}

// cover fills in the coverage and, if they are asked for, the unmatched entities. An entity that
// both inputs have by IRI needs no partner.
func (o *Outcome) cover(rows []row) {
	r := o.run
	var matched [2][]bool
	for side := range matched {
		matched[side] = make([]bool, r.input(owl.Side(side)).Len())
	}
	match := func(p owl.Pair) { matched[owl.Left][p[owl.Left]], matched[owl.Right][p[owl.Right]] = true, true }
	for _, x := range rows {
		match(x.Pair)
	}
	for _, x := range r.decided.related {
		match(x.Pair)
	}
	for _, p := range owl.Shared(r.input(owl.Left), r.input(owl.Right)) {
		match(p)
	}
	for side := range owl.Side(2) {
		var without []owl.ID
		for e := range owl.ID(len(matched[side])) {
			switch c := &o.Coverage[side]; {
			case !o.Wants(side, e):
			case matched[side][e]:
				c.Matched, c.Total = c.Matched+1, c.Total+1
			default:
				c.Total++
				if r.Report.Unmatched && !o.Partial {
					without = append(without, e)
				}
			}
		}
		o.listUnmatched(side, without)
	}
}

func (o *Outcome) listUnmatched(side owl.Side, entities []owl.ID) {
	if len(entities) == 0 {
		return
	}
	input := o.run.input(side)
	names := outline.New(input)
	slices.SortStableFunc(entities, func(a, b owl.ID) int { return strings.Compare(input.IRI(a), input.IRI(b)) })
	for _, e := range entities {
		u := Unmatched{Entity: Describe(input, e), InTarget: side == owl.Right, Reason: "nothing on the other side resembles it"}
		u.Entity.Label = names.Name(e)
		if best := o.best(side, e, 1); len(best) > 0 {
			u.Best, u.Reason = new(o.run.correspondence(row{Bridge: best[0].Bridge, score: best[0].Score}, false)), o.reason(best[0])
		}
		if o.run.decided.denied[owl.Bridge{Pair: owl.PairOf(side, e, owl.None)}] {
			u.Reason = "a person decided that it has no match"
		}
		o.Unmatched = append(o.Unmatched, u)
	}
}

// searchWider finds more candidates than the loop had: it does not look for rivals of an equal label, nor
// favour the entities in scope.
func (o *Outcome) searchWider(ctx context.Context) {
	r := o.run
	if r.sources == nil || r.Report.Candidates == 0 && !r.Report.Unmatched {
		return
	}
	// An ended context is reported by the caller.
	pairs, _ := r.sources.Alike(ctx, func(s owl.Side, e owl.ID) bool { return o.Wants(r.turnSide(s), e) })
	o.alike = [2]map[owl.ID][]owl.ID{{}, {}}
	for _, p := range pairs {
		p = r.turnPair(p)
		for side, e := range p {
			o.alike[side][e] = append(o.alike[side][e], p[1-side])
		}
	}
}

// best returns up to k of an entity's candidates that could be reported, best first.
func (o *Outcome) best(side owl.Side, e owl.ID, k int) []clustering.Judgement {
	unfit := func(j clustering.Judgement) bool {
		return j.Fate == clustering.Rejected || j.Fate == clustering.Ineligible || j.Fate == clustering.Shared || !o.run.reports(j.Bridge)
	}
	found := slices.DeleteFunc(o.Candidates(side, e), unfit)
	if considered := found; len(found) < k {
		for _, other := range o.alike[side][e] {
			p := owl.PairOf(side, e, other)
			if slices.ContainsFunc(considered, func(j clustering.Judgement) bool { return j.Pair == p }) {
				continue
			}
			if j := o.Judge(p); !unfit(j) {
				found = append(found, j)
			}
		}
	}
	place := func(j clustering.Judgement) int {
		if isAccepted(j) {
			return 0
		}
		return 1
	}
	slices.SortStableFunc(found, func(a, b clustering.Judgement) int { return cmp.Or(cmp.Compare(b.Score, a.Score), place(a)-place(b)) })
	return found[:min(len(found), k)]
}

// rank replaces the alignment by the best candidates of each source entity.
func (o *Outcome) rank() {
	r, source := o.run, o.run.input(owl.Left)
	orders := make(map[[2]string]int, len(o.Alignment.Correspondences))
	for _, c := range o.Alignment.Correspondences {
		orders[[2]string{c.Source.IRI, c.Target.IRI}] = c.Order
	}
	var ranked []alignment.Correspondence
	for e := range owl.ID(source.Len()) {
		if !o.Wants(owl.Left, e) {
			continue
		}
		for i, j := range o.best(owl.Left, e, r.Report.Candidates) {
			c := r.correspondence(row{Bridge: j.Bridge, score: j.Score, confirmed: j.Fate == clustering.Confirmed}, !r.Report.NoEvidence)
			c.Rank, c.Order = i+1, orders[[2]string{c.Source.IRI, c.Target.IRI}]
			ranked = append(ranked, c)
		}
	}
	slices.SortStableFunc(ranked, func(a, b alignment.Correspondence) int { return strings.Compare(a.Source.IRI, b.Source.IRI) })
	o.Alignment = alignment.Alignment{Source: o.Alignment.Source, Target: o.Alignment.Target, Correspondences: ranked, Overview: o.Alignment.Overview}
}
