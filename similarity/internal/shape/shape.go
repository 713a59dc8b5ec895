// Package shape matches classes and properties by their place in the structure,
// for when names are opaque, scrambled or foreign.
//
// Each entity has features: the statements it takes part in, its neighbours, and
// sketches of its comments, its name and its individuals' values. The scorer learns
// how often each family of features is kept from one ontology to the other, and from
// that the probability of each pair. Probable pairs sharpen their neighbours'
// features, and so on to a fixpoint. Entities with equal features share their
// probability, so none of them is chosen. The result counts only as far as the two
// structures turn out to coincide.
package shape

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

// Source names this evidence, in explanations and as a switch.
const Source = "shape"

const (
	// ceiling is the highest support that structure gives.
	ceiling = 0.97
	// evenChance is the probability that is mapped to a support of one half. It is
	// higher, so that a faint difference between two candidates decides nothing.
	evenChance = 0.6
	// tieWidth is the difference in log odds that rounding may cause.
	tieWidth    = 1e-9
	cancelEvery = 1024
)

// Scorer is a evidence.Scorer. It waits a round for the other scorers' pairs.
type Scorer struct {
	sides     [2]*owl.Ontology
	names     evidence.Names
	agreement agreement
	found     map[owl.Pair]finding
	// doubted holds the accepted pairs that the structure contradicts.
	doubted map[owl.Pair]float64
}

// finding is a probable pair, with the number of features that it shares by topic.
type finding struct {
	support float64
	shared  [topics]uint8
}

// New returns a scorer that has done no work yet.
func New(sides [2]*owl.Ontology, names evidence.Names) *Scorer {
	return &Scorer{sides: sides, names: names}
}

// Propose does all the work in round 1.
func (s *Scorer) Propose(ctx context.Context, round int, m *evidence.Matches, emit func(owl.Pair)) error {
	if round != 1 {
		return nil
	}
	st := newStart(s.sides, m)
	if ok, err := st.promising(ctx, s.sides, s.names); !ok {
		return err
	}
	r, err := st.refinement(ctx, s.sides, s.names)
	if err != nil {
		return err
	}
	if err := r.run(ctx); err != nil {
		return err
	}
	s.conclude(r, st.anchors)
	for _, pairs := range []iter.Seq[owl.Pair]{maps.Keys(s.found), maps.Keys(s.doubted)} {
		for p := range pairs {
			emit(p)
		}
	}
	return nil
}

// conclude keeps the probable pairs of single entities, and the anchors that lost to them.
func (s *Scorer) conclude(r *refinement, anchors []owl.Pair) {
	c := r.census
	s.agreement = measure(c, r.links)
	trust := s.agreement.trust()
	if trust == 0 {
		return
	}
	var member [2][]owl.ID
	for side, cohortOf := range c.cohortOf {
		member[side] = make([]owl.ID, len(c.cohorts[side]))
		for i, k := range cohortOf {
			member[side][k] = r.sides[side].members[i]
		}
	}
	s.found, s.doubted = map[owl.Pair]finding{}, map[owl.Pair]float64{}
	rival := [2]map[owl.ID]float64{{}, {}}
	for _, l := range r.links {
		if l.chance < plausible || c.pairs(l) != l.chance {
			continue
		}
		f := finding{support: trust * supportOf(l.chance)}
		c.common(l.ends, func(shared int32) {
			if family := c.features[shared].family; family.placed() || !family.topic().relational() {
				f.shared[family.topic()] = min(f.shared[family.topic()], math.MaxUint8-1) + 1
			}
		})
		p := owl.Pair{member[owl.Left][l.ends[owl.Left]], member[owl.Right][l.ends[owl.Right]]}
		s.found[p] = f
		for side, e := range p {
			rival[side][e] = max(rival[side][e], f.support)
		}
	}
	for _, p := range anchors {
		if _, ok := s.found[p]; !ok {
			if doubt := max(rival[owl.Left][p[owl.Left]], rival[owl.Right][p[owl.Right]]); doubt > 0.5 {
				s.doubted[p] = doubt
			}
		}
	}
}

func supportOf(chance float64) float64 {
	if chance < evenChance {
		return 0.5 * chance / evenChance
	}
	return 0.5 + (ceiling-0.5)*math.Sqrt(ramp(chance, evenChance, 1))
}

// Touched emits nothing: the fixpoint has already followed each pair's consequences.
func (*Scorer) Touched([]owl.Pair, *evidence.Matches, func(owl.Pair)) {}

// Score supports the probable pairs, and doubts earlier pairs that compete with them.
func (s *Scorer) Score(p owl.Pair, _ *evidence.Matches) evidence.Opinion {
	o := evidence.FromSimilarity(s.found[p].support)
	o.Weight += evidence.DefaultPrior * 2 * s.doubted[p]
	return o
}

// Explain says what the two entities have in common.
func (s *Scorer) Explain(p owl.Pair, _ *evidence.Matches) []evidence.Evidence {
	if doubt, ok := s.doubted[p]; ok {
		return []evidence.Evidence{{Source: Source, Score: doubt, Detail: "against: by its place in the structure, one of the two has another counterpart"}}
	}
	f, ok := s.found[p]
	if !ok {
		return nil
	}
	var shared []topic
	for t := range kind {
		if f.shared[t] > 0 {
			shared = append(shared, t)
		}
	}
	slices.SortStableFunc(shared, func(a, b topic) int { return cmp.Compare(f.shared[b], f.shared[a]) })
	parts := make([]string, len(shared))
	for i, t := range shared {
		parts[i] = fmt.Sprintf("%s (%d)", t, f.shared[t])
	}
	detail := fmt.Sprintf("the same place in two structures that agree to %.0f%%; in common: %s",
		100*s.agreement.fidelity, cmp.Or(strings.Join(parts, ", "), "no other candidate is left"))
	return []evidence.Evidence{{Source: Source, Score: f.support, Detail: detail}}
}
