// Package subsume finds subsumptions once the equivalences are settled: those that
// names and extensions suggest, and those that follow from the accepted pairs.
package subsume

import (
	"context"
	"fmt"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/papers/published"
)

const (
	// maxAncestors bounds a walk up the hierarchy.
	maxAncestors = 64
	// fewestMembers is how many matched individuals a subsumption by extension needs.
	fewestMembers = 3
)

// Suggestion is a subsumption with its reason, whose Score is the chance that it is right.
type Suggestion struct {
	owl.Bridge
	evidence.Evidence
}

// Below returns the bridge that puts an entity of a side below one of the other.
func Below(s owl.Side, narrower, broader owl.ID) owl.Bridge {
	b := owl.Bridge{Pair: owl.PairOf(s, narrower, broader), Relation: owl.Narrower}
	if s == owl.Right {
		b.Relation = owl.Broader
	}
	return b
}

// ends returns the side of a subsumption's narrower entity, that entity and the broader.
func ends(b owl.Bridge) (s owl.Side, narrower, broader owl.ID) {
	if b.Relation == owl.Broader {
		s = owl.Right
	}
	return s, b.Pair[s], b.Pair[s.Other()]
}

// ancestors returns the starts and what is above them, nearest first, up to a bound.
func ancestors(o *owl.Ontology, starts ...owl.ID) []owl.ID {
	found := slices.Clone(starts)
	for i := 0; i < len(found) && len(found)+len(o.Parents(found[i])) <= maxAncestors; i++ {
		for _, parent := range o.Parents(found[i]) {
			if !slices.Contains(found, parent) {
				found = append(found, parent)
			}
		}
	}
	return found
}

// Novel keeps the suggestions that say something new: the narrower entity has no
// equivalent, nothing above it gets the same broader one, and the equivalences neither
// imply it nor place the narrower entity elsewhere.
func Novel(ctx context.Context, sides [2]*owl.Ontology, m *evidence.Matches, suggestions []Suggestion) []Suggestion {
	suggested := make(map[owl.Bridge]bool, len(suggestions))
	for _, s := range suggestions {
		suggested[s.Bridge] = true
	}
	return slices.DeleteFunc(suggestions, func(suggestion Suggestion) bool {
		s, narrower, broader := ends(suggestion.Bridge)
		if m.Taken(s, narrower) || ctx.Err() != nil {
			return true
		}
		var partners []owl.ID
		for _, above := range ancestors(sides[s], narrower)[1:] {
			if suggested[Below(s, above, broader)] {
				return true
			}
			partners = append(partners, m.Partners(s, above)...)
		}
		if len(partners) == 0 {
			return false
		}
		over := ancestors(sides[s.Other()], broader)
		return slices.Contains(ancestors(sides[s.Other()], partners...), broader) || !slices.Contains(over, partners[0])
	})
}

// ByExtension applies the paper's λr to the matched members of the unmatched classes.
func ByExtension(ctx context.Context, sides [2]*owl.Ontology, m *evidence.Matches, threshold float64) (found []Suggestion) {
	for s := range owl.Side(2) {
		sizes := map[owl.ID]int{}
		for c := range sides[s].All(owl.Class) {
			if m.Taken(s, c) || len(sides[s].Instances(c)) < fewestMembers || ctx.Err() != nil {
				continue
			}
			home, matched, shared := commonHome(sides, m, s, c)
			if shared < fewestMembers {
				continue
			}
			if _, counted := sizes[home]; !counted {
				sizes[home] = len(partnersOfMembers(sides, m, s.Other(), home))
			}
			if o := (published.Overlap{Sizes: [2]int{matched, sizes[home]}, Shared: shared}); o.Relation(threshold) == owl.Narrower {
				found = append(found, Suggestion{Below(s, c, home), evidence.Evidence{
					Source: "extensions", Score: float64(shared) / float64(matched+fewestMembers-1),
					Detail: fmt.Sprintf("%d of the %d matched members of %s are in %s, which has others too",
						shared, matched, sides[s].Label(c), sides[s.Other()].Label(home)),
				}})
			}
		}
	}
	return found
}

func partnersOfMembers(sides [2]*owl.Ontology, m *evidence.Matches, s owl.Side, c owl.ID) (partners []owl.ID) {
	for _, i := range sides[s].Instances(c) {
		if partner := m.Partner(s, i); partner != owl.None {
			partners = append(partners, partner)
		}
	}
	return partners
}

// commonHome returns the one class that most partners of c's members are in, with the
// number of those partners and of the ones in it. If two classes tie, shared is 0.
func commonHome(sides [2]*owl.Ontology, m *evidence.Matches, s owl.Side, c owl.ID) (home owl.ID, matched, shared int) {
	partners, votes := partnersOfMembers(sides, m, s, c), map[owl.ID]int{}
	tied := false
	for _, partner := range partners {
		for _, class := range sides[s.Other()].Types(partner) {
			if votes[class]++; votes[class] > shared {
				home, shared, tied = class, votes[class], false
			} else if votes[class] == shared {
				tied = true
			}
		}
	}
	if tied {
		shared = 0
	}
	return home, len(partners), shared
}
