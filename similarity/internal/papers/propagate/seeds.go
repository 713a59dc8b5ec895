package propagate

import (
	"context"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/similarity/internal/papers/description"
	"github.com/iliads/iliads/similarity/internal/papers/mapping"
	"github.com/iliads/iliads/similarity/internal/statement"
)

const (
	// The weights of the parts of a description.
	nameWeight, noteWeight, valueWeight, neighbourWeight = 1, 0.5, 1, 0.15
	// maxValues is how many of its individuals' literals describe an entity.
	maxValues = 16
	// minSeed is the lowest text similarity that is a seed.
	minSeed = 0.2
)

// seeds is the similarities from which propagation starts.
type seeds struct {
	// of lists each entity's seeds.
	of [2]map[owl.ID]mapping.Mapping
	// trusted lists the credible seeds, and credible marks their entities.
	trusted  mapping.Mapping
	credible [2]map[owl.ID]bool
}

// newSeeds trusts the given pairs, and the text similarities that reach a bound and
// have no equal.
func newSeeds(given, texts mapping.Mapping, bound float64) *seeds {
	s := &seeds{of: [2]map[owl.ID]mapping.Mapping{{}, {}}, credible: [2]map[owl.ID]bool{{}, {}}}
	tops := texts.Tops()
	for _, e := range given {
		s.add(e, true)
	}
	for _, e := range texts {
		if e.Similarity >= bound && tops.Lead(e) > 0 && s.free(e.Pair) {
			s.add(e, true)
		}
	}
	for _, e := range texts {
		if s.free(e.Pair) {
			s.add(e, false)
		}
	}
	return s
}

func (s *seeds) add(e mapping.Entry, credible bool) {
	for side := range owl.Side(2) {
		s.of[side][e.Pair[side]] = append(s.of[side][e.Pair[side]], e)
		if credible {
			s.credible[side][e.Pair[side]] = true
		}
	}
	if credible {
		s.trusted = append(s.trusted, e)
	}
}

// free reports whether neither entity is in a credible seed.
func (s *seeds) free(p owl.Pair) bool {
	return !s.credible[owl.Left][p[owl.Left]] && !s.credible[owl.Right][p[owl.Right]]
}

// describe returns the description of each entity: its names, its comments, its
// individuals' values and the names in its semantic subgraph.
func (s *side) describe(ctx context.Context) ([]description.Document, error) {
	values, err := statement.Values(ctx, s.Ontology, maxValues)
	if err != nil {
		return nil, err
	}
	documents := make([]description.Document, len(s.subgraphs))
	err = parallel.Blocks(ctx, len(documents), entityBlock, func(_, from, to int) {
		for e := owl.ID(from); e < owl.ID(to); e++ {
			d := &documents[e]
			d.Entity = e
			d.AddWords(s.Label(e), nameWeight)
			for _, n := range s.Names(e) {
				d.AddWords(s.Text(n.Value), nameWeight)
			}
			d.AddNotes(s.Ontology, noteWeight)
			for _, hash := range values[e] {
				d.Terms = append(d.Terms, description.Term{Hash: hash, Weight: valueWeight})
			}
			for _, neighbour := range s.entitiesOf(s.subgraphs[e]) {
				d.AddWords(s.Label(neighbour), neighbourWeight)
			}
		}
	})
	return documents, err
}
