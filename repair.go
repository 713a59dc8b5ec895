package iliads

import (
	"context"
	"slices"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/sealed"
	"github.com/iliads/iliads/reasoner"
)

const (
	// leastWeight stands in for a confidence of 0, so that fewer removals still cost less.
	leastWeight = 1e-6
	// confirmedWeight outweighs any sum of confidences.
	confirmedWeight = 1e12
)

// Removal is a correspondence that [Repair] gave up.
type Removal struct {
	alignment.Correspondence
	// Conflict is what it would cause together with the correspondences that stay.
	Conflict Conflict
}

// Repair makes an alignment coherent by removing correspondences of little confidence,
// none of which could be put back. The others stay as they are, in their order, and a
// itself is not changed. Conflicts that the ontologies have by themselves cost nothing.
func Repair(ctx context.Context, source, target *Ontology, a *alignment.Alignment) (*Result, []Removal, error) {
	j, err := joinPair(source, target, a)
	if err == nil {
		err = j.bridgeClassCells(ctx)
	}
	if err != nil {
		return nil, nil, err
	}
	removed, notes, err := sealed.Open(reasoner.Parts()).Repair(ctx, j.sides, j.bridges, j.weight)
	if err != nil {
		return nil, nil, err
	}
	var removals []Removal
	gone := make([]bool, len(j.cells))
	for _, b := range j.bridges {
		if conflict := removed[b]; conflict != nil {
			for _, i := range j.cellsOf[b] {
				gone[i], removals = true, append(removals, Removal{j.described(i), j.conflict(ctx, conflict)})
			}
		}
	}
	result := &Result{Alignment: *a, Notes: slices.Concat(notes, j.undecided(), j.notes())}
	result.Correspondences, result.Complex = nil, nil
	for i := range j.cells {
		if !gone[i] && i < j.simple {
			result.Correspondences = append(result.Correspondences, j.described(i))
		} else if !gone[i] {
			result.Complex = append(result.Complex, a.Complex[i-j.simple])
		}
	}
	return result, removals, ctx.Err()
}

func joinPair(source, target *Ontology, a *alignment.Alignment) (*joined, error) {
	if err := loaded(source, target); err != nil {
		return nil, err
	}
	return join(source, target, a)
}

func (j *joined) weight(b owl.Bridge) float64 {
	weight := leastWeight
	for _, i := range j.cellsOf[b] {
		if j.cells[i].Confirmed {
			return confirmedWeight
		}
		if j.cells[i].Confidence > weight {
			weight = j.cells[i].Confidence
		}
	}
	return weight
}

// described returns a cell from source to target, with the kinds and labels that its
// file may have lacked. A cell that does not fit the ontologies stays as it is.
func (j *joined) described(i int) alignment.Correspondence {
	c, left, right := j.cells[i], j.sides[owl.Left], j.sides[owl.Right]
	b, ok := engine.Resolve(left, right, c)
	if !ok {
		return c
	}
	if c.Source.IRI != left.IRI(b.Pair[owl.Left]) {
		c = c.Mirror()
	}
	c.Source, c.Target = engine.Describe(left, b.Pair[owl.Left]), engine.Describe(right, b.Pair[owl.Right])
	return c
}
