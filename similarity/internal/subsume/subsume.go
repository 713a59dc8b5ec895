// Package subsume finds subsumptions once the equivalences are settled: those that
// names and extensions suggest, and those that follow from the accepted pairs.
package subsume

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/names"
	"github.com/iliads/iliads/similarity/internal/papers/published"
)

// maxAncestors bounds a walk up the hierarchy.
const maxAncestors = 64

// The weights of the evidence for a subsumption, as log-odds. docs/matching.md says how
// they were checked.
const (
	// The prior rises with the square root of the inputs' overlap, since words then mean the same in both.
	prior, perOverlap = -1.5, 2.0
	// scoped, modifier and hypernym go with the grounds in names.
	scoped, modifier, hypernym = 3.5, 1.5, -0.5
	// perSense is for each doubling of the broader name's meanings.
	perSense = -0.35
	// consistent is for a pair above both, and elsewhere for a hierarchy that places the
	// narrower class apart from the broader.
	consistent, elsewhere = 1.5, -3.0
	// perMember is for each doubling of the matched members.
	perMember = 1.5
)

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

// suggestion is a subsumption with its first reasons.
type suggestion struct {
	owl.Bridge
	reasons []evidence.Evidence
}

// Suggest weighs the subsumptions that names and members suggest for the classes that have
// no equivalent. It leaves out what the equivalences imply, or follows from an ancestor's.
func Suggest(ctx context.Context, sides [2]*owl.Ontology, index *names.Index, m *evidence.Matches, threshold, overlap float64) (offers []evidence.Offer) {
	suggestions := append(byName(ctx, index, m), byExtension(ctx, sides, m, threshold)...)
	places := make(map[owl.Bridge]int, len(suggestions))
	for _, s := range suggestions {
		if i, ok := places[s.Bridge]; ok {
			offers[i].Evidence = append(offers[i].Evidence, s.reasons...)
		} else if hierarchy, implied := place(sides, m, s.Bridge); !implied && ctx.Err() == nil {
			first := evidence.Evidence{Source: evidence.PriorSource, Weight: prior + perOverlap*math.Sqrt(overlap), Detail: "the odds of a suggested subsumption between these inputs"}
			places[s.Bridge] = len(offers)
			offers = append(offers, evidence.Offer{Bridge: s.Bridge, Evidence: slices.Concat([]evidence.Evidence{first}, s.reasons, hierarchy)})
		}
	}
	for i, o := range offers {
		sum := 0.0
		for _, e := range o.Evidence {
			sum += e.Weight
		}
		offers[i].Score = evidence.Logistic(sum)
	}
	return slices.DeleteFunc(slices.Clone(offers), func(o evidence.Offer) bool {
		s, narrower, broader := ends(o.Bridge)
		return slices.ContainsFunc(ancestors(sides[s], narrower)[1:], func(above owl.ID) bool {
			i, ok := places[Below(s, above, broader)]
			return ok && offers[i].Score >= o.Score
		})
	})
}

func byName(ctx context.Context, index *names.Index, m *evidence.Matches) (found []suggestion) {
	bySide, _ := index.Generalisations(ctx, func(s owl.Side, e owl.ID) bool { return !m.Taken(s, e) }) // the caller looks at the context
	for s, generalisations := range bySide {
		for _, g := range generalisations {
			reasons := []evidence.Evidence{{
				Source: [...]string{names.Scoped: names.Synonyms, names.Modifier: "head word", names.Hypernym: names.WordNet}[g.Ground],
				Weight: [...]float64{names.Scoped: scoped, names.Modifier: modifier, names.Hypernym: hypernym}[g.Ground], Detail: g.Reason,
			}}
			if g.Senses > 1 {
				reasons = append(reasons, evidence.Evidence{Source: names.WordNet, Weight: perSense * math.Log2(float64(g.Senses)), Detail: fmt.Sprintf("the broader name has %d meanings", g.Senses)})
			}
			found = append(found, suggestion{Below(owl.Side(s), g.Narrower, g.Broader), reasons})
		}
	}
	return found
}

// place returns what the hierarchies and the equivalences say of a subsumption, and
// whether they imply it.
func place(sides [2]*owl.Ontology, m *evidence.Matches, b owl.Bridge) (_ []evidence.Evidence, implied bool) {
	s, narrower, broader := ends(b)
	var partners []owl.ID
	for _, above := range ancestors(sides[s], narrower)[1:] {
		partners = append(partners, m.Partners(s, above)...)
	}
	there := sides[s.Other()]
	say := func(weight float64, detail string) []evidence.Evidence {
		return []evidence.Evidence{{Source: "hierarchy", Weight: weight, Detail: detail}}
	}
	switch {
	case slices.Contains(ancestors(there, partners...), broader):
		return nil, true
	case m.Taken(s.Other(), broader) && len(sides[s].Parents(narrower)) > 0:
		return say(elsewhere, "its own ontology has the broader class too, and does not put it there"), false
	case len(partners) == 0:
		return nil, false
	case slices.Contains(ancestors(there, broader), partners[0]):
		return say(consistent, "both are below "+there.Label(partners[0])), false
	}
	return say(elsewhere, "it is below "+there.Label(partners[0])+", which the broader class is not"), false
}

// byExtension applies the paper's λr to the matched members of the unmatched classes.
func byExtension(ctx context.Context, sides [2]*owl.Ontology, m *evidence.Matches, threshold float64) (found []suggestion) {
	for s := range owl.Side(2) {
		sizes := map[owl.ID]int{}
		for c := range sides[s].All(owl.Class) {
			if m.Taken(s, c) || len(sides[s].Instances(c)) < 2 || ctx.Err() != nil {
				continue
			}
			home, matched, shared := commonHome(sides, m, s, c)
			if shared < 2 {
				continue
			}
			if _, counted := sizes[home]; !counted {
				sizes[home] = len(partnersOfMembers(sides, m, s.Other(), home))
			}
			if o := (published.Overlap{Sizes: [2]int{matched, sizes[home]}, Shared: shared}); o.Relation(threshold) == owl.Narrower {
				found = append(found, suggestion{Below(s, c, home), []evidence.Evidence{{
					Source: "extensions", Weight: perMember * math.Log2(float64(shared)/(float64(matched-shared)+2)),
					Detail: fmt.Sprintf("%d of the %d matched members of %s are in %s, which has others too",
						shared, matched, sides[s].Label(c), sides[s.Other()].Label(home)),
				}}})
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
