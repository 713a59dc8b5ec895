package loop

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

// Accepted returns the merged and confirmed pairs, in the order of their merges.
func (l *Loop) Accepted() []clustering.Judgement {
	return slices.SortedFunc(l.EachAccepted, func(a, b clustering.Judgement) int { return a.Order - b.Order })
}

// EachAccepted yields the same pairs, mostly in the order of their ids.
func (l *Loop) EachAccepted(yield func(clustering.Judgement) bool) {
	for r := range l.candidates {
		if c := &l.candidates[r]; c.state.accepted() && !yield(l.judgement(ref(r), c)) {
			return
		}
	}
}

// Merges returns the highest Order that a pair may have.
func (l *Loop) Merges() int { return int(l.merges) }

// Candidates returns the pairs that were considered for an entity, best first.
func (l *Loop) Candidates(s owl.Side, e owl.ID) []clustering.Judgement {
	var found []clustering.Judgement
	for r, c := range l.around(s, e) {
		found = append(found, l.judgement(r, c))
	}
	slices.SortFunc(found, func(a, b clustering.Judgement) int {
		return cmp.Or(cmp.Compare(b.Score, a.Score), cmp.Compare(a.Key(), b.Key()))
	})
	return found
}

// Judge returns the judgement on any pair, scoring it now if it was never considered.
func (l *Loop) Judge(p owl.Pair) clustering.Judgement {
	r := l.find(p)
	switch {
	case l.shared(p):
		return clustering.Judgement{Bridge: owl.Bridge{Pair: p}, Score: 1, Fate: clustering.Shared}
	case r != noRef:
		return l.judgement(r, &l.candidates[r])
	case l.isBarred(p):
		return clustering.Judgement{Bridge: owl.Bridge{Pair: p}, Fate: clustering.Rejected}
	case !l.eligible(p):
		return clustering.Judgement{Bridge: owl.Bridge{Pair: p}, Fate: clustering.Ineligible}
	}
	v := l.judge(p)
	return l.judgement(noRef, &candidate{pair: p, score: float32(v.score), logOdds: float32(v.logOdds), relation: v.relation, many: v.many})
}

func (l *Loop) judgement(r ref, c *candidate) clustering.Judgement {
	j := clustering.Judgement{Bridge: c.bridge(), Score: float64(c.score), Blocked: l.blocked(c)}
	switch {
	case c.state == confirmed:
		j.Fate, j.Order = clustering.Confirmed, int(c.order)
	case c.state == merged:
		j.Fate, j.Order = clustering.Accepted, int(c.order)
	case c.state == rejected:
		j.Fate = clustering.Rejected
	case c.state == vetoed:
		j.Fate, j.Conflict = clustering.Vetoed, l.vetoes[r]
	case !l.passes(c.score):
		j.Fate = clustering.BelowThreshold
	case l.blocked(c):
		j.Fate, j.Rivals = clustering.Lost, l.holders(c)
	default:
		j.Fate = clustering.NotProposed
		if rival := l.contender(c); rival != noRef {
			j.Fate, j.Rivals = clustering.Tied, []owl.Pair{l.candidates[rival].pair}
		}
	}
	return j
}

// holders returns the matches that took the candidate's entities.
func (l *Loop) holders(c *candidate) []owl.Pair {
	var pairs []owl.Pair
	for s := range owl.Side(2) {
		if l.blockedOn(s, c) {
			partners := l.matches.Partners(s, c.pair[s])
			pairs = append(pairs, owl.PairOf(s, c.pair[s], partners[len(partners)-1]))
		}
	}
	return pairs
}

// Evidence returns the reasons for and against a pair.
func (l *Loop) Evidence(p owl.Pair) []evidence.Evidence {
	if reasons, ok := l.offered[l.find(p)]; ok {
		return reasons
	}
	if !l.eligible(p) {
		return nil
	}
	var reasons []evidence.Evidence
	if !l.settings.Published {
		reasons = append(reasons, evidence.Evidence{Source: evidence.PriorSource, Weight: l.prior(p), Detail: "the odds of a candidate between these inputs"})
	}
	for _, s := range l.scorers {
		reasons = append(reasons, s.Explain(p, l.matches)...)
	}
	v := l.linked(p)
	if members := l.crossPairs(p, v.many); len(members) > 0 {
		linkage := evidence.Evidence{Source: "cluster", Score: v.score, Detail: "scored together with their equivalents: " + l.describe(members...)}
		if !l.settings.Published {
			linkage.Weight = v.logOdds - l.consult(p).logOdds
		}
		reasons = append(reasons, linkage)
	}
	if l.settings.Published {
		for i := range reasons {
			reasons[i].Weight = 0
		}
		return append(reasons, l.inferenceEvidence(p)...)
	}
	return reasons
}

func (l *Loop) inferenceEvidence(p owl.Pair) []evidence.Evidence {
	var reasons []evidence.Evidence
	add := func(score float64, format string, args ...any) {
		reasons = append(reasons, evidence.Evidence{Source: "inference", Score: score, Detail: fmt.Sprintf(format, args...)})
	}
	switch in := l.infer(p, l.linked(p)); {
	case in.Clash != "":
		add(0, "leads to a clash: %s", in.Clash)
	case len(in.Equal) > 0:
		add(in.factor/(1+in.factor), "since %s, it implies %s (factor %.2f)",
			strings.Join(in.Steps(), " and "), l.describe(in.Equal...), in.factor)
	}
	if premise, ok := l.premise(p); ok {
		add(float64(premise.score), "follows from %s through a functional property", l.describe(premise.pair))
	}
	return reasons
}

func (l *Loop) describe(pairs ...owl.Pair) string {
	words := make([]string, len(pairs))
	for i, p := range pairs {
		words[i] = l.sides[owl.Left].Label(p[owl.Left]) + " = " + l.sides[owl.Right].Label(p[owl.Right])
	}
	return strings.Join(words, ", ")
}

// Tally counts what became of the candidates that could be reported.
func (l *Loop) Tally() clustering.Tally {
	var counts [confirmed + 1]int
	t := clustering.Tally{}
	for r := range l.candidates {
		if c := &l.candidates[r]; l.logical(c) && (c.state != waiting || !l.blocked(c)) {
			counts[c.state]++
			t.Best = max(t.Best, float64(c.score))
		}
	}
	t.Fates = map[clustering.Fate]int{
		clustering.Accepted: counts[merged], clustering.Confirmed: counts[confirmed], clustering.Rejected: counts[rejected], clustering.Vetoed: counts[vetoed], clustering.Tied: counts[waiting],
	}
	return t
}
