package mapping

import (
	"context"
	"fmt"
	"maps"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

const (
	// minLead is the lead below which a pair's rivals are as good as it is.
	minLead = 0.05
	// A pair's support runs from these values for the least lead to the greatest.
	lowSupport, highSupport = 0.5, 0.9
)

// Method computes a mapping from the pairs accepted so far.
type Method func(ctx context.Context, m *evidence.Matches) (Mapping, error)

// Scorer is an evidence.Scorer that takes its opinions from a Method.
type Scorer struct {
	source string
	method Method
	// names is nil if the method is used as published.
	names    evidence.Names
	opinions map[owl.Pair]opinion
}

type opinion struct {
	evidence.Opinion
	similarity, lead float64
}

// Published returns a scorer that runs a method once and supports all it returns.
func Published(source string, method Method) *Scorer {
	return &Scorer{source: source, method: method, opinions: map[owl.Pair]opinion{}}
}

// InLoop returns a scorer that runs a method in each round after the first. It
// supports the pairs that lead all their rivals, unless their names speak against it.
func InLoop(source string, method Method, names evidence.Names) *Scorer {
	return &Scorer{source, method, names, map[owl.Pair]opinion{}}
}

// Propose runs the method if it is due.
func (s *Scorer) Propose(ctx context.Context, round int, m *evidence.Matches, emit func(owl.Pair)) error {
	if published := s.names == nil; published != (round == 0) {
		return nil
	}
	result, err := s.method(ctx, m)
	if err != nil {
		return err
	}
	maps.DeleteFunc(s.opinions, func(p owl.Pair, _ opinion) bool {
		emit(p)
		return !m.Has(p)
	})
	if s.names == nil {
		s.supportAll(result)
	} else {
		s.supportLeaders(result, m)
	}
	for p := range s.opinions {
		emit(p)
	}
	return nil
}

func (s *Scorer) supportAll(result Mapping) {
	tops := result.Tops()
	for _, e := range result {
		o := opinion{Opinion: evidence.Opinion{Similarity: e.Similarity}, similarity: e.Similarity}
		for side, id := range e.Pair {
			o.Many[side] = tops[side][id].Count > 1
		}
		s.opinions[e.Pair] = o
	}
}

// supportLeaders lets names count against a pair as far as they can be read: its own
// names, or those of the leading pairs on the whole.
func (s *Scorer) supportLeaders(result Mapping, m *evidence.Matches) {
	tops := result.Tops()
	leaders := result.Where(func(e Entry) bool { return tops.Lead(e) >= minLead && !m.Has(e.Pair) })
	var entities [2][]owl.ID
	for _, e := range leaders {
		for side, id := range e.Pair {
			entities[side] = append(entities[side], id)
		}
	}
	readable := evidence.Readable(s.names, entities)
	for _, e := range leaders {
		weight := max(min(1, 2*readable), evidence.Informative(s.names, e.Pair))
		o := opinion{similarity: e.Similarity, lead: tops.Lead(e)}
		o.Opinion = evidence.FromSimilarity((lowSupport + (highSupport-lowSupport)*o.lead) * (1 - weight*(1-s.names.Similarity(e.Pair))))
		s.opinions[e.Pair] = o
	}
}

// Touched emits nothing: merges reach the method in the next round.
func (*Scorer) Touched([]owl.Pair, *evidence.Matches, func(owl.Pair)) {}

// Score returns the opinion formed when the pair was last proposed.
func (s *Scorer) Score(p owl.Pair, _ *evidence.Matches) evidence.Opinion {
	return s.opinions[p].Opinion
}

// Explain gives the pair's similarity at the fixpoint.
func (s *Scorer) Explain(p owl.Pair, _ *evidence.Matches) []evidence.Evidence {
	o, ok := s.opinions[p]
	if !ok {
		return nil
	}
	detail := fmt.Sprintf("similarity %.3g at the fixpoint", o.similarity)
	if s.names != nil {
		detail += fmt.Sprintf(", %.0f%% ahead of the next candidate", 100*o.lead)
	}
	return []evidence.Evidence{{Source: s.source, Score: o.Similarity, Weight: o.Weight, Detail: detail}}
}

// Accepted returns the accepted pairs of classes and of properties, with their confidence.
func Accepted(sides [2]*owl.Ontology, m *evidence.Matches) Mapping {
	var accepted Mapping
	for p := range m.All() {
		if Comparable(sides, p) {
			accepted = append(accepted, Entry{p, m.Confidence(owl.Left, p[owl.Left])})
		}
	}
	return accepted
}
