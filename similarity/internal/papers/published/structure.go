package published

import (
	"context"
	"fmt"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

// StructureSource names the structural evidence.
const StructureSource = "jaccard"

// Structure is the paper's structural measure as an evidence.Scorer of its own, for
// classes and properties, to work beside the default profile's other scorers.
type Structure struct{ measures }

// NewStructure returns the scorer for two ontologies.
func NewStructure(sides [2]*owl.Ontology) Structure { return Structure{measures{sides: sides}} }

// Propose emits the neighbours of the entities that the inputs share.
func (s Structure) Propose(ctx context.Context, round int, m *evidence.Matches, emit func(owl.Pair)) error {
	for p := range m.All() {
		if round > 0 || ctx.Err() != nil {
			break
		}
		s.Touched([]owl.Pair{p}, m, emit)
	}
	return ctx.Err()
}

// Score is the Jaccard index of the neighbours, lowered where it rests on few: all the
// leaves under one parent have the same neighbours.
func (s Structure) Score(p owl.Pair, m *evidence.Matches) evidence.Opinion {
	const coincidences = 3
	if s.sides[owl.Left].Kind(p[owl.Left]) == owl.Individual {
		return evidence.Opinion{}
	}
	score, shared := s.structure(p, m)
	return evidence.FromSimilarity(score * float64(shared) / float64(shared+coincidences))
}

// Explain counts the neighbours.
func (s Structure) Explain(p owl.Pair, m *evidence.Matches) []evidence.Evidence {
	if s.Score(p, m).Similarity == 0 {
		return nil
	}
	score, shared := s.structure(p, m)
	return []evidence.Evidence{{Source: StructureSource, Score: score, Weight: s.Score(p, m).Weight, Detail: fmt.Sprintf("matched neighbours in the hierarchy: %d", shared)}}
}
