package shape

import (
	"context"
	"math"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

const (
	// enoughAnchors is the sample from which accepted pairs show whether structures coincide.
	enoughAnchors = 10
	// Where names can be read they have had their say. Structure is then worth its cost
	// from a fidelity around the anchors that rises with the number of free entities,
	// from alike for a few to 1 for maxReadable.
	alike, maxReadable = 0.65, 20_000
)

// promising decides, at little cost, whether structure is likely to add to the
// accepted pairs. The less the remaining names say, the less it asks for.
func (st *start) promising(ctx context.Context, sides [2]*owl.Ontology, names evidence.Names) (bool, error) {
	left, right := len(st.free[owl.Left]), len(st.free[owl.Right])
	if left == 0 || right == 0 {
		return false, nil
	}
	needed := chanceFidelity
	if evidence.Readable(names, st.free) {
		if left+right >= maxReadable {
			return false, nil
		}
		needed = alike + (1-alike)*math.Sqrt(float64(left+right)/maxReadable)
	} else if len(st.anchors) < enoughAnchors {
		return true, nil
	}
	fidelity, err := st.fidelity(ctx, sides)
	return fidelity >= needed, err
}

// fidelity measures how alike the surroundings of the anchors are.
func (st *start) fidelity(ctx context.Context, ontologies [2]*owl.Ontology) (float64, error) {
	sides, err := st.sides(ctx, ontologies, [2][]owl.ID{})
	if err != nil {
		return 0, err
	}
	for _, s := range sides {
		if err := s.sortTraits(ctx); err != nil {
			return 0, err
		}
	}
	c, err := takeCensus(ctx, sides, st.blocks, func(family) bool { return false })
	if err != nil {
		return 0, err
	}
	return measure(c, c.anchorLinks(len(st.anchors))).fidelity, nil
}
