package loop

import (
	"context"
	"slices"

	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
)

const (
	// keptShare is the share of the threshold from which a new pair is remembered,
	// as a runner-up to show.
	keptShare = 0.2
	// scoreBlock is how many pairs a worker scores at a time.
	scoreBlock = 128
	// maxMembers bounds the members of a cluster that linkage compares.
	maxMembers = 8
)

// verdict is the scorers' joint opinion of a pair.
type verdict struct {
	score float64
	// logOdds is the sum behind the score. It still tells pairs apart whose scores round to 1.
	logOdds  float64
	relation owl.Relation
	many     [2]bool
}

// rescore scores pairs in parallel and queues those that may be merged.
func (l *Loop) rescore(ctx context.Context, b batch) error {
	for i := 0; i < len(b) && !l.settings.Published; i++ {
		b[i] = l.described(owl.PairOfKey(b[i])).Key()
	}
	pairs := slices.DeleteFunc(b.pairs(), func(p owl.Pair) bool { return !l.eligible(p) || l.postpone(p) })
	verdicts, err := l.judgeAll(ctx, pairs)
	if err != nil {
		return err
	}
	kept := func(v verdict) bool { return v.score > 0 && v.score >= keptShare*l.settings.Threshold }
	room := 0
	for _, v := range verdicts {
		if kept(v) {
			room++
		}
	}
	l.candidates = slices.Grow(l.candidates, room)
	for i, v := range verdicts {
		if i%cancelEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if kept(v) || l.find(pairs[i]) != noRef {
			l.update(l.ensure(pairs[i]), v)
		}
	}
	return nil
}

func (l *Loop) judgeAll(ctx context.Context, pairs []owl.Pair) ([]verdict, error) {
	verdicts := make([]verdict, len(pairs))
	err := parallel.Blocks(ctx, len(pairs), scoreBlock, func(_, from, to int) {
		for i := from; i < to; i++ {
			verdicts[i] = l.judge(pairs[i])
		}
	})
	return verdicts, err
}

// described replaces an entity that its ontology only mentions, as the equivalent of one that
// it describes, by that one. Linkage still counts what speaks for the first.
func (l *Loop) described(p owl.Pair) owl.Pair {
	for s, o := range l.sides {
		if same := o.Equivalents(p[s]); len(same) == 1 && !o.Is(p[s], owl.Described) && o.Is(same[0], owl.Described) {
			p[s] = same[0]
		}
	}
	return p
}

// eligible reports whether a pair could ever be merged by its score.
func (l *Loop) eligible(p owl.Pair) bool {
	left, right := l.sides[owl.Left], l.sides[owl.Right]
	return groupOf(left.Kind(p[owl.Left])) == groupOf(right.Kind(p[owl.Right])) &&
		!left.Is(p[owl.Left], owl.Deprecated) && !right.Is(p[owl.Right], owl.Deprecated) && !l.shared(p) && !l.isBarred(p) && !l.punned(p)
}

// punned reports whether a pair of individuals only stands for properties with facts of
// their own, or for two such classes. Those are matched as what they are.
func (l *Loop) punned(p owl.Pair) bool {
	if l.settings.Published || l.sides[owl.Left].Kind(p[owl.Left]) != owl.Individual {
		return false
	}
	is := func(s owl.Side, k owl.Kind) bool { return l.sides[s].Entity(l.sides[s].Term(p[s]), k) != owl.None }
	return is(owl.Left, owl.Class) && is(owl.Right, owl.Class) || is(owl.Left, owl.ObjectProperty) || is(owl.Left, owl.DataProperty) ||
		is(owl.Right, owl.ObjectProperty) || is(owl.Right, owl.DataProperty)
}

func (l *Loop) shared(p owl.Pair) bool {
	iri := l.sides[owl.Left].IRI(p[owl.Left])
	return iri != "" && iri == l.sides[owl.Right].IRI(p[owl.Right])
}

// postpone reports whether a new score for the pair can wait for the end of the round.
func (l *Loop) postpone(p owl.Pair) bool {
	r := l.find(p)
	if r == noRef {
		return false
	}
	c := &l.candidates[r]
	c.stale = c.state >= rejected || l.blocked(c)
	return c.stale
}

// update records a verdict, and lets the candidate and those it held up try again.
func (l *Loop) update(r ref, v verdict) {
	c := &l.candidates[r]
	old := *c
	c.stale = false
	if c.state == confirmed {
		return
	}
	c.score, c.logOdds = float32(v.score), float32(v.logOdds)
	if c.state == merged {
		return
	}
	c.relation, c.many = v.relation, v.many
	if c.state <= waiting && (c.logOdds != old.logOdds || c.score != old.score || c.many != old.many || c.relation != old.relation || old.stale) {
		l.enqueue(r)
	}
	if c.logOdds < old.logOdds && l.passes(old.score) {
		l.wake(owl.Left, c.pair[owl.Left])
		l.wake(owl.Right, c.pair[owl.Right])
	}
}

// judge scores a pair: the scorers' opinions, linked over its clusters' members. The
// published profiles then adjust that by inference; in the default, inference is evidence.
func (l *Loop) judge(p owl.Pair) verdict {
	v := l.linked(p)
	if !l.settings.Published {
		return v
	}
	v.score = l.infer(p, v).score
	if premise, ok := l.premise(p); ok && float64(premise.score) > v.score {
		v.score, v.relation = float64(premise.score), owl.Equivalent
	}
	v.logOdds = v.score
	return v
}

// prior returns the log-odds of a pair before any evidence.
func (l *Loop) prior(p owl.Pair) float64 {
	for _, s := range l.priors {
		if logOdds, ok := s.Prior(p); ok {
			return logOdds
		}
	}
	return evidence.DefaultPrior
}

// consult sums the scorers' opinions of two entities.
func (l *Loop) consult(p owl.Pair) verdict {
	if l.settings.Published {
		return l.consultPublished(p)
	}
	v, strongest := verdict{logOdds: l.prior(p)}, 0.0
	for _, s := range l.scorers {
		o := s.Score(p, l.matches)
		if v.logOdds += o.Weight; o.Weight > strongest {
			strongest, v.relation = o.Weight, o.Relation
		}
		if !l.settings.OneToOne {
			v.many = [2]bool{v.many[0] || o.Many[0], v.many[1] || o.Many[1]}
		}
	}
	v.score = evidence.Logistic(v.logOdds)
	return v
}

// consultPublished takes the highest similarity, unless a scorer rules the pair out.
func (l *Loop) consultPublished(p owl.Pair) (v verdict) {
	for _, s := range l.scorers {
		switch o := s.Score(p, l.matches); {
		case o.Weight <= -evidence.Certain:
			return verdict{}
		case o.Similarity > v.score:
			v = verdict{score: min(o.Similarity, 1), relation: o.Relation, many: o.Many}
		}
	}
	if l.settings.OneToOne {
		v.many = [2]bool{}
	}
	return v
}

// linked extends consult from two entities to their clusters. Only members from
// different ontologies are compared.
func (l *Loop) linked(p owl.Pair) verdict {
	v := l.consult(p)
	members, own := l.crossPairs(p, v.many), v.score
	for _, other := range members {
		score := l.consult(other).score
		switch l.settings.Linkage {
		case clustering.Min:
			v.score = min(v.score, score)
		case clustering.Average:
			v.score += score
		default:
			v.score = max(v.score, score)
		}
	}
	if l.settings.Linkage == clustering.Average {
		v.score /= float64(len(members) + 1)
	}
	if v.score != own {
		v.logOdds = evidence.Logit(v.score)
	}
	return v
}

// crossPairs returns the other pairs that merging p would put in one cluster: those
// of stated equivalents and, where clusters may grow, of earlier partners.
func (l *Loop) crossPairs(p owl.Pair, many [2]bool) []owl.Pair {
	var pairs []owl.Pair
	left, right := l.sides[owl.Left].Equivalents(p[owl.Left]), l.sides[owl.Right].Equivalents(p[owl.Right])
	if len(left)+len(right) > 0 && len(left)+len(right) <= maxMembers {
		for _, a := range append([]owl.ID{p[owl.Left]}, left...) {
			for _, b := range append([]owl.ID{p[owl.Right]}, right...) {
				pairs = append(pairs, owl.Pair{a, b})
			}
		}
	}
	left, right = l.matches.Partners(owl.Right, p[owl.Right]), l.matches.Partners(owl.Left, p[owl.Left])
	if many[owl.Left] && many[owl.Right] && len(left)+len(right) <= maxMembers && !l.matches.Has(p) {
		for _, a := range left {
			for _, b := range right {
				pairs = append(pairs, owl.Pair{a, b})
			}
		}
	}
	return slices.DeleteFunc(pairs, func(q owl.Pair) bool { return q == p || !l.eligible(q) })
}
