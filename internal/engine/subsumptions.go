package engine

import (
	"context"

	"github.com/iliads/iliads/internal/cluster"
	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/similarity"
	"github.com/iliads/iliads/internal/similarity/names"
	"github.com/iliads/iliads/internal/similarity/subsume"
)

// The chances of a subsumption that rests on names alone.
const byHeadWord, byHypernym = 0.6, 0.55

// subsume adds the subsumptions that the default profile suggests, then lists those
// that follow from everything accepted.
func (r *run) subsume(ctx context.Context) error {
	if r.Report.NoSubsumptions {
		return nil
	}
	sides, matches := r.problem.Sides, r.loop.Matches()
	if r.Settings.Profile == config.Auto && !r.problem.Off[config.Subsumptions] {
		suggestions := append(r.generalisations(ctx), subsume.ByExtension(ctx, sides, matches, r.Settings.RelationThreshold)...)
		if err := r.loop.Add(ctx, offers(subsume.Novel(ctx, sides, matches, suggestions))); err != nil {
			return err
		}
	}
	if r.Report.Entailed {
		var accepted []subsume.Accepted
		for _, p := range owl.Shared(sides[owl.Left], sides[owl.Right]) {
			accepted = append(accepted, subsume.Accepted{Bridge: owl.Bridge{Pair: p}, Score: 1})
		}
		for _, j := range r.loop.Accepted() {
			accepted = append(accepted, subsume.Accepted{Bridge: j.Bridge, Score: j.Score})
		}
		for _, o := range offers(subsume.Entailed(ctx, sides, matches, accepted)) {
			if !r.loop.Rejects(o.Pair) {
				r.entailed = append(r.entailed, o)
			}
		}
	}
	return ctx.Err()
}

func (r *run) generalisations(ctx context.Context) (suggestions []subsume.Suggestion) {
	found, err := r.schema.names.Generalisations(ctx, func(s owl.Side, e owl.ID) bool { return !r.loop.Matches().Taken(s, e) })
	if err != nil {
		return nil
	}
	oneDomain := r.shareADomain(found)
	for s := range owl.Side(2) {
		for _, g := range found[s] {
			if g.Ambiguous && !oneDomain && !r.loop.Matches().Taken(s.Other(), g.Broader) {
				continue
			}
			evidence := similarity.Evidence{Source: "head word", Score: byHeadWord, Detail: g.Reason}
			if g.ByDictionary {
				evidence.Source, evidence.Score = "wordnet", byHypernym
			}
			suggestions = append(suggestions, subsume.Suggestion{Bridge: subsume.Below(s, g.Narrower, g.Broader), Evidence: evidence})
		}
	}
	return suggestions
}

// shareADomain reports whether so many of one side's classes are matched, or named as
// broader, that a word is likely to mean the same on both sides. If not, an "ear canal"
// may well be no "canal".
func (r *run) shareADomain(found [2][]names.Generalisation) bool {
	const fewest = 10 // one class in so many
	for s := range owl.Side(2) {
		o, broader, involved := r.problem.Sides[s], map[owl.ID]bool{}, 0
		for _, g := range found[s.Other()] {
			broader[g.Broader] = true
		}
		for c := range o.All(owl.Class) {
			if r.loop.Matches().Taken(s, c) || broader[c] {
				involved++
			}
		}
		if involved*fewest >= o.Count(owl.Class) {
			return true
		}
	}
	return false
}

func offers(suggestions []subsume.Suggestion) []cluster.Offer {
	found := make([]cluster.Offer, len(suggestions))
	for i, s := range suggestions {
		found[i] = cluster.Offer{Bridge: s.Bridge, Score: s.Score, Evidence: []similarity.Evidence{s.Evidence}}
	}
	return found
}
