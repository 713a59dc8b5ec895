// Package shape matches classes and properties by their place in the structure,
// for when names are opaque, scrambled or foreign.
//
// Each entity has features: the statements it takes part in, its neighbours, and
// sketches of its comments and its individuals' values. The scorer learns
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
	// evenChance is the weight of a pair that is as likely as not, in structures that coincide.
	// It falls just short of the usual prior, so that a faint difference decides nothing.
	evenChance = 4.0
	// surest keeps the chance of a pair from 1.
	surest      = 0.99
	cancelEvery = 1024
)

// Scorer is an evidence.Scorer. It waits a round for the other scorers' pairs.
type Scorer struct {
	sides     [2]*owl.Ontology
	names     evidence.Names
	agreement agreement
	found     map[owl.Pair]finding
	// best holds the highest weight of any pair of an entity.
	best [2]map[owl.ID]float64
}

// finding is a probable pair, with the number of features that it shares by topic.
type finding struct {
	weight float64
	shared [topics]uint8
}

// statements returns the number of shared features that are statements of the two ontologies.
func (f finding) statements() (n int) {
	for _, count := range f.shared[:ancestry] {
		n += int(count)
	}
	return n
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
	s.conclude(r)
	for _, p := range slices.AppendSeq(st.anchors, maps.Keys(s.found)) {
		emit(p)
	}
	return nil
}

// conclude keeps the probable pairs of single entities.
func (s *Scorer) conclude(r *refinement) {
	c := r.table
	s.agreement = measure(c, r.links)
	var member [2][]owl.ID
	for side, cohortOf := range c.cohortOf {
		member[side] = make([]owl.ID, len(c.cohorts[side]))
		for i, k := range cohortOf {
			member[side][k] = r.sides[side].members[i]
		}
	}
	s.found, s.best = map[owl.Pair]finding{}, [2]map[owl.ID]float64{{}, {}}
	for _, l := range r.links {
		if l.chance < plausible || c.pairs(l) != l.chance {
			continue
		}
		f := finding{}
		c.common(l.ends, func(shared int32) {
			if family := c.features[shared].family; family.placed() || !family.topic().relational() {
				f.shared[family.topic()] = min(f.shared[family.topic()], math.MaxUint8-1) + 1
			}
		})
		p := owl.Pair{member[owl.Left][l.ends[owl.Left]], member[owl.Right][l.ends[owl.Right]]}
		trust := s.agreement.trust(evidence.Informative(s.names, p), f.statements())
		if f.weight = trust * (evenChance + evidence.Logit(min(l.chance, surest))); trust == 0 {
			continue
		}
		s.found[p] = f
		for side, e := range p {
			s.best[side][e] = max(s.best[side][e], f.weight)
		}
	}
}

// Touched emits nothing: the fixpoint has already followed each pair's consequences.
func (*Scorer) Touched([]owl.Pair, *evidence.Matches, func(owl.Pair)) {}

// Score speaks for the probable pairs, and against others as far as a likely one competes with them.
func (s *Scorer) Score(p owl.Pair, _ *evidence.Matches) evidence.Opinion {
	if f, ok := s.found[p]; ok {
		return evidence.Opinion{Weight: f.weight, Similarity: evidence.Logistic(f.weight - evenChance)}
	}
	return evidence.Opinion{Weight: -2 * max(0, s.best[owl.Left][p[owl.Left]]-evenChance, s.best[owl.Right][p[owl.Right]]-evenChance)}
}

// Explain says what the two entities have in common.
func (s *Scorer) Explain(p owl.Pair, m *evidence.Matches) []evidence.Evidence {
	f, ok := s.found[p]
	if weight := s.Score(p, m).Weight; !ok && weight < 0 {
		return []evidence.Evidence{{Source: Source, Weight: weight, Detail: "by its place in the structure, one of the two has another counterpart"}}
	}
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
	return []evidence.Evidence{{Source: Source, Weight: f.weight, Detail: detail}}
}
