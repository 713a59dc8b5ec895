package neighbourhood

import (
	"context"
	"fmt"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
)

// Source names this evidence.
const Source = "neighbourhood"

const (
	// maxFree is the most unmatched entities of one kind that are looked at. Where more
	// are left the inputs hardly overlap, and a likeness is likely chance.
	maxFree = 20_000
	// coincidences is how many edges two unrelated entities may well share.
	coincidences = 1.5
	// block is how many entities a worker takes at a time.
	block = 64
)

// Scorer is an [evidence.Scorer] for the individuals and properties that other
// evidence has left unmatched. It supports the pairs that prefer each other.
type Scorer struct {
	sides [2]*owl.Ontology
	index *Index
	found map[owl.Pair]opinion
}

type opinion struct {
	Candidate
	support float64
}

// NewScorer returns a scorer that builds its index when it is first needed.
func NewScorer(sides [2]*owl.Ontology) *Scorer {
	return &Scorer{sides: sides, found: map[owl.Pair]opinion{}}
}

// Propose looks for partners from the second round on, when there are matches to start from.
func (s *Scorer) Propose(ctx context.Context, round int, m *evidence.Matches, emit func(owl.Pair)) error {
	if round == 0 {
		return nil
	}
	free := s.free(m)
	if len(free) > 0 && s.index == nil {
		s.index = New(s.sides)
	}
	opinions := make([]opinion, len(free))
	err := parallel.Blocks(ctx, len(free), block, func(_, from, to int) {
		for i := from; i < to; i++ {
			opinions[i] = s.bestFor(free[i], m)
		}
	})
	for _, o := range opinions {
		if o.support > 0 {
			s.found[o.Pair] = o
			emit(o.Pair)
		}
	}
	return err
}

// free returns the unmatched properties and individuals of the left side.
func (s *Scorer) free(m *evidence.Matches) (free []owl.ID) {
	for kind := owl.ObjectProperty; kind <= owl.Individual; kind++ {
		from := len(free)
		for e := range s.sides[owl.Left].All(kind) {
			if !m.Taken(owl.Left, e) {
				free = append(free, e)
			}
		}
		if len(free)-from > maxFree {
			free = free[:from]
		}
	}
	return free
}

// bestFor supports a left entity's best partner by its lead over the alternatives of both.
func (s *Scorer) bestFor(e owl.ID, m *evidence.Matches) opinion {
	forward := s.index.nominees(owl.Left, e, m)
	if len(forward) == 0 || !slices.ContainsFunc(forward, func(c Candidate) bool {
		return c.Similarity == forward[0].Similarity && !m.Taken(owl.Right, c.Pair[owl.Right])
	}) {
		return opinion{}
	}
	forward = s.index.rank(forward, m)
	if len(forward) == 0 || m.Taken(owl.Right, forward[0].Pair[owl.Right]) {
		return opinion{}
	}
	best, runnerUp := forward[0], 0.0
	for _, c := range append(forward, s.index.rank(s.index.nominees(owl.Right, best.Pair[owl.Right], m), m)...) {
		if c.Pair != best.Pair {
			runnerUp = max(runnerUp, c.Similarity)
		}
	}
	if runnerUp >= best.Similarity {
		return opinion{}
	}
	return opinion{best, (best.Similarity - runnerUp/2) * best.agreeing / (best.agreeing + coincidences)}
}

// Touched emits nothing: the leftovers are looked at once a round.
func (*Scorer) Touched([]owl.Pair, *evidence.Matches, func(owl.Pair)) {}

// Score abstains on the pairs that the scorer did not propose.
func (s *Scorer) Score(p owl.Pair, _ *evidence.Matches) evidence.Opinion {
	return evidence.FromSimilarity(s.found[p].support)
}

// Explain gives the similarity behind Score.
func (s *Scorer) Explain(p owl.Pair, _ *evidence.Matches) []evidence.Evidence {
	o, ok := s.found[p]
	if !ok {
		return nil
	}
	detail := fmt.Sprintf("about %.0f of their neighbours and values agree", o.agreeing)
	return []evidence.Evidence{{Source: Source, Score: o.Similarity, Weight: evidence.FromSimilarity(o.support).Weight, Detail: detail}}
}
