package shape

import (
	"context"
	"math"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

const (
	// unseenAnchors is how many anchors are imagined before any is seen. They coincide if names cannot be read.
	unseenAnchors = 5
	// maxReadable is the number of free entities with readable names that is never worth the cost.
	maxReadable = 20_000
)

// promising estimates from the accepted pairs, at little cost, whether structure could earn
// any trust. As far as the remaining names can be read, it asks more the more entities are left.
func (st *start) promising(ctx context.Context, sides [2]*owl.Ontology, names evidence.Names) (bool, error) {
	free := float64(len(st.free[owl.Left]) + len(st.free[owl.Right]))
	readable := evidence.Readable(names, st.free)
	needed := chanceFidelity + readable*readable*(readableFidelity+(1-chanceFidelity-readableFidelity)*math.Sqrt(free/maxReadable))
	if needed >= 1 || min(len(st.free[owl.Left]), len(st.free[owl.Right])) == 0 {
		return false, nil
	}
	fidelity, err := st.fidelity(ctx, sides)
	anchors := float64(len(st.anchors))
	return (anchors*fidelity+unseenAnchors*(1-readable/2))/(anchors+unseenAnchors) >= needed, err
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
	c, err := tabulate(ctx, sides, st.blocks, func(family) bool { return false })
	if err != nil {
		return 0, err
	}
	return measure(c, c.anchorLinks(len(st.anchors))).fidelity, nil
}
