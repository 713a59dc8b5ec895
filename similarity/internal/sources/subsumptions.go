package sources

import (
	"context"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/names"
	"github.com/iliads/iliads/similarity/internal/subsume"
)

// The chances of a subsumption that rests on names alone.
const byHeadWord, byHypernym = 0.6, 0.55

// Subsumptions returns those that the default profile suggests.
func (r *Set) Subsumptions(ctx context.Context, matches *evidence.Matches) []evidence.Offer {
	if r.settings.Profile != config.Auto || r.problem.Off[config.Subsumptions] {
		return nil
	}
	sides := r.problem.Sides
	suggestions := append(r.generalisations(ctx, matches), subsume.ByExtension(ctx, sides, matches, r.settings.RelationThreshold)...)
	return offers(subsume.Novel(ctx, sides, matches, suggestions))
}

// Entailed returns the subsumptions that follow from the accepted pairs.
func (r *Set) Entailed(ctx context.Context, matches *evidence.Matches, accepted []evidence.Offer) []evidence.Offer {
	premises := make([]subsume.Accepted, len(accepted))
	for i, a := range accepted {
		premises[i] = subsume.Accepted{Bridge: a.Bridge, Score: a.Score}
	}
	return offers(subsume.Entailed(ctx, r.problem.Sides, matches, premises))
}

func (r *Set) generalisations(ctx context.Context, matches *evidence.Matches) (suggestions []subsume.Suggestion) {
	found, err := r.schema.names.Generalisations(ctx, func(s owl.Side, e owl.ID) bool { return !matches.Taken(s, e) })
	if err != nil {
		return nil
	}
	oneDomain := r.shareADomain(found, matches)
	for s := range owl.Side(2) {
		for _, g := range found[s] {
			if g.Ambiguous && !oneDomain && !matches.Taken(s.Other(), g.Broader) {
				continue
			}
			reason := evidence.Evidence{Source: "head word", Score: byHeadWord, Detail: g.Reason}
			if g.ByDictionary {
				reason.Source, reason.Score = "wordnet", byHypernym
			}
			suggestions = append(suggestions, subsume.Suggestion{Bridge: subsume.Below(s, g.Narrower, g.Broader), Evidence: reason})
		}
	}
	return suggestions
}

// shareADomain reports whether so many of one side's classes are matched, or named as
// broader, that a word is likely to mean the same on both sides. If not, an "ear canal"
// may well be no "canal".
func (r *Set) shareADomain(found [2][]names.Generalisation, matches *evidence.Matches) bool {
	const fewest = 10 // one class in so many
	for s := range owl.Side(2) {
		o, broader, involved := r.problem.Sides[s], map[owl.ID]bool{}, 0
		for _, g := range found[s.Other()] {
			broader[g.Broader] = true
		}
		for c := range o.All(owl.Class) {
			if matches.Taken(s, c) || broader[c] {
				involved++
			}
		}
		if involved*fewest >= o.Count(owl.Class) {
			return true
		}
	}
	return false
}

func offers(suggestions []subsume.Suggestion) []evidence.Offer {
	found := make([]evidence.Offer, len(suggestions))
	for i, s := range suggestions {
		found[i] = evidence.Offer{Bridge: s.Bridge, Score: s.Score, Evidence: []evidence.Evidence{s.Evidence}}
	}
	return found
}
