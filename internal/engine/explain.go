package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/owl"
)

// maxRivals is how many other candidates an explanation lists.
const maxRivals = 5

// Explanation is a judgement in words.
type Explanation struct {
	alignment.Correspondence
	Accepted bool
	Reason   string
	Axioms   []string
}

// Answer returns the pairs that a question is about: those it names, or the
// accepted pairs of the entity it names, or failing those its best candidate.
func (o *Outcome) Answer(q Question) []owl.Pair {
	var judgements []clustering.Judgement
	for s, entities := range q.entities {
		for _, e := range entities {
			if !q.pair {
				judgements = append(judgements, o.about(owl.Side(s), e)...)
			} else if owl.Side(s) == owl.Left {
				for _, other := range q.entities[owl.Right] {
					judgements = append(judgements, o.Judge(owl.Pair{e, other}))
				}
			}
		}
	}
	return bestFirst(judgements)
}

func (o *Outcome) about(s owl.Side, e owl.ID) []clustering.Judgement {
	candidates := o.Candidates(s, e)
	here, there := o.run.input(s), o.run.input(s.Other())
	for _, twin := range there.Lookup(here.IRI(e)) {
		if there.Kind(twin) == here.Kind(e) {
			candidates = append(candidates, o.Judge(owl.PairOf(s, e, twin)))
		}
	}
	settled := slices.DeleteFunc(slices.Clone(candidates), func(j clustering.Judgement) bool {
		return !isAccepted(j) && j.Fate != clustering.Shared
	})
	if len(settled) == 0 {
		return candidates[:min(len(candidates), 1)]
	}
	return settled
}

// Rivals returns the best other candidates of a pair's two entities.
func (o *Outcome) Rivals(p owl.Pair) []owl.Pair {
	others := slices.Concat(o.Candidates(owl.Left, p[owl.Left]), o.Candidates(owl.Right, p[owl.Right]))
	rivals := bestFirst(slices.DeleteFunc(others, func(j clustering.Judgement) bool { return j.Pair == p || j.Score == 0 }))
	return rivals[:min(len(rivals), maxRivals)]
}

func bestFirst(judgements []clustering.Judgement) []owl.Pair {
	slices.SortFunc(judgements, func(a, b clustering.Judgement) int {
		return cmp.Or(cmp.Compare(b.Score, a.Score), cmp.Compare(a.Key(), b.Key()))
	})
	pairs := make([]owl.Pair, len(judgements))
	for i, j := range judgements {
		pairs[i] = j.Pair
	}
	return slices.Compact(pairs)
}

func isAccepted(j clustering.Judgement) bool {
	return j.Fate == clustering.Accepted || j.Fate == clustering.Confirmed
}

// Explain says what became of a pair, and why.
func (o *Outcome) Explain(p owl.Pair) Explanation {
	j := o.Judge(p)
	e := Explanation{
		Correspondence: o.run.correspondence(row{Bridge: j.Bridge, score: j.Score, confirmed: j.Fate == clustering.Confirmed}, false),
		Accepted:       isAccepted(j) && o.run.reports(j.Bridge),
		Reason:         o.reason(j),
	}
	e.Evidence = o.Evidence(p)
	if i, found := slices.BinarySearchFunc(o.Alignment.Correspondences, e.Correspondence, compareIRIs); found {
		e.Order = o.Alignment.Correspondences[i].Order
	}
	if j.Conflict != nil {
		e.Axioms = j.Conflict.Axioms()
	}
	return e
}

func (o *Outcome) reason(j clustering.Judgement) string {
	threshold := o.run.Settings.Threshold
	if isAccepted(j) && !o.run.reports(j.Bridge) {
		return "matched and used as evidence, but not among the kinds and relations to report"
	}
	switch j.Fate {
	case clustering.Accepted:
		return fmt.Sprintf("accepted: it scores %.2f, the threshold is %.2f, and it causes no conflict", j.Score, threshold)
	case clustering.Confirmed:
		return "confirmed by a person"
	case clustering.Rejected:
		return "rejected by a person"
	case clustering.Shared:
		return "both inputs use this IRI, so it is one entity and needs no correspondence"
	case clustering.BelowThreshold:
		return fmt.Sprintf("below the threshold: it scores %.2f and needs %.2f", j.Score, threshold)
	case clustering.Lost:
		return "lost to " + o.describeRivals(j)
	case clustering.Tied:
		return "left out, since nothing tells it from its rival " + o.describeRivals(j)
	case clustering.Vetoed:
		return "vetoed by the reasoner: " + j.Conflict.Summary()
	case clustering.Ineligible:
		return o.whyIneligible(j.Pair)
	default:
		return "never proposed: no index led from one entity to the other"
	}
}

func (o *Outcome) whyIneligible(p owl.Pair) string {
	for s, e := range p {
		if input := o.run.input(owl.Side(s)); input.Is(e, owl.Deprecated) {
			return input.Label(e) + " is deprecated"
		}
	}
	return fmt.Sprintf("they are different kinds of entity: %s and %s",
		o.run.input(owl.Left).Kind(p[owl.Left]), o.run.input(owl.Right).Kind(p[owl.Right]))
}

func (o *Outcome) describeRivals(j clustering.Judgement) string {
	words := make([]string, len(j.Rivals))
	for i, p := range j.Rivals {
		words[i] = fmt.Sprintf("%s = %s (%.2f)",
			o.run.input(owl.Left).Label(p[owl.Left]), o.run.input(owl.Right).Label(p[owl.Right]), o.Judge(p).Score)
	}
	return strings.Join(words, " and ")
}

func compareIRIs(a, b alignment.Correspondence) int {
	return cmp.Or(strings.Compare(a.Source.IRI, b.Source.IRI), strings.Compare(a.Target.IRI, b.Target.IRI))
}
