package engine

import (
	"slices"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

// Candidates returns the pairs that were considered for an entity, best first.
func (o *Outcome) Candidates(s owl.Side, e owl.ID) []clustering.Judgement {
	judgements := o.run.loop.Candidates(o.run.turnSide(s), e)
	for i, j := range judgements {
		judgements[i] = o.turn(j)
	}
	return judgements
}

// Judge returns the score and fate of any pair, considered or not.
func (o *Outcome) Judge(p owl.Pair) clustering.Judgement {
	if entailed, ok := o.entailed(p); ok {
		return clustering.Judgement{Bridge: o.run.turn(entailed.Bridge), Score: entailed.Score, Fate: clustering.Accepted}
	}
	return o.turn(o.run.loop.Judge(o.run.turnPair(p)))
}

// Evidence returns the reasons for and against any pair.
func (o *Outcome) Evidence(p owl.Pair) []alignment.Evidence {
	if entailed, ok := o.entailed(p); ok {
		return exported(entailed.Evidence)
	}
	return exported(o.run.loop.Evidence(o.run.turnPair(p)))
}

// NameLikeness returns how alike the names of two classes or properties are, from 0
// to 1. It is 0 for individuals, and under a profile that has no index of names.
func (o *Outcome) NameLikeness(p owl.Pair) float64 {
	return o.run.sources.NameLikeness(o.run.turnPair(p))
}

// Difference returns the words in which the names of two classes or properties differ. Its two
// parts may be in either order, but in the same for all pairs.
func (o *Outcome) Difference(p owl.Pair) evidence.Difference {
	return o.run.sources.Difference(o.run.turnPair(p))
}

// Nearest returns up to k entities of the other side whose names are most like e's, best first.
func (o *Outcome) Nearest(s owl.Side, e owl.ID, k int) []owl.ID {
	found := o.run.sources.Nearest(o.run.turnSide(s), e)
	return found[:min(len(found), k)]
}

// Matches returns the accepted equivalences, shared IRIs included.
func (o *Outcome) Matches() *evidence.Matches {
	matches := o.run.loop.Matches()
	if !o.run.problem.Swapped {
		return matches
	}
	sides := [2]*owl.Ontology{o.run.input(owl.Left), o.run.input(owl.Right)}
	turned := evidence.NewMatches(sides)
	turned.Share(sides)
	for p := range matches.All() {
		turned.Add(o.run.turnPair(p), matches.Confidence(owl.Left, p[owl.Left]))
	}
	return turned
}

func (o *Outcome) entailed(p owl.Pair) (evidence.Offer, bool) {
	p = o.run.turnPair(p)
	if i := slices.IndexFunc(o.run.entailed, func(e evidence.Offer) bool { return e.Pair == p }); i >= 0 {
		return o.run.entailed[i], true
	}
	return evidence.Offer{}, false
}

// turn puts a judgement in the user's order. The bridges inside its Conflict stay
// in the engine's; Opponents turns those.
func (o *Outcome) turn(j clustering.Judgement) clustering.Judgement {
	j.Bridge = o.run.turn(j.Bridge)
	for i, rival := range j.Rivals {
		j.Rivals[i] = o.run.turnPair(rival)
	}
	return j
}

// Opponents returns the other bridges of the conflict for which a pair was vetoed.
func (o *Outcome) Opponents(j clustering.Judgement) []owl.Bridge {
	var others []owl.Bridge
	if j.Conflict != nil {
		for _, b := range j.Conflict.Bridges {
			if b = o.run.turn(b); b.Pair != j.Pair {
				others = append(others, b)
			}
		}
	}
	return others
}
