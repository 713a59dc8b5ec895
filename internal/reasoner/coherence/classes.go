package coherence

import (
	"context"

	"github.com/iliads/iliads/internal/reasoner/logic"
	"github.com/iliads/iliads/internal/reasoner/tableau"
)

// descent is a depth-first walk over a forest. It assumes each class on top of its
// ancestors and undoes it on the way back, so a class costs only what it adds to its
// parent. The full search is left to the way back, when most classes have been settled
// by the model of a descendant.
type descent struct {
	*survey
	forest  forest
	path    []visit
	found   []finding
	misfits []logic.Concept
}

type visit struct {
	place, nextChild int32
	before           tableau.Mark
	// findings is how many there were on arrival.
	findings int
	// satisfied says that a model of a descendant was found.
	satisfied bool
}

// testClasses returns as misfits the classes that a fixed choice left undecided.
func (s *survey) testClasses(ctx context.Context, classes []logic.Concept) (found []finding, misfits []logic.Concept) {
	defer s.tableau.Undo(s.tableau.Mark())
	d := descent{survey: s, forest: s.plant(ctx, classes)}
	d.path = []visit{{nextChild: d.forest[0].child}}
	for ctx.Err() == nil {
		top := &d.path[len(d.path)-1]
		if child := top.nextChild; child != 0 {
			top.nextChild = d.forest[child].sibling
			d.enter(ctx, child)
		} else if top.place != 0 {
			d.leave(ctx)
		} else {
			break
		}
	}
	return d.found, d.misfits
}

// settle is conclude, but keeps for another try a class that only a fixed choice held up.
func (d *descent) settle(ctx context.Context, c logic.Concept, verdict tableau.Verdict) {
	if verdict == tableau.Unknown && d.tableau.Doubt() == tableau.FixedChoice {
		d.misfits = append(d.misfits, c)
		return
	}
	d.conclude(ctx, c, verdict)
}

// assume goes one class down by an axiom, or starts at the class if that is logic.Given.
func (s *survey) assume(class logic.Concept, by logic.Axiom) tableau.Verdict {
	if by == logic.Given {
		return s.tableau.Assume(class)
	}
	return s.tableau.Narrow(class, by)
}

func (d *descent) enter(ctx context.Context, at int32) {
	v := visit{place: at, nextChild: d.forest[at].child, before: d.tableau.Mark(), findings: len(d.found)}
	var verdict tableau.Verdict
	d.metered(ctx, func() int {
		verdict = d.assume(d.forest[at].class, d.forest[at].axiom)
		return 1
	})
	switch verdict {
	case tableau.Yes:
		d.path = append(d.path, v)
		return
	case tableau.No:
		d.fail(v)
	case tableau.Unknown:
		for _, c := range append(d.pendingBelow(d.forest, at), d.forest[at].class) {
			d.settle(ctx, c, verdict)
		}
	}
	d.tableau.Undo(v.before)
}

func (d *descent) leave(ctx context.Context) {
	v := d.path[len(d.path)-1]
	d.path = d.path[:len(d.path)-1]
	defer d.tableau.Undo(v.before)
	class := d.forest[v.place].class
	d.metered(ctx, func() int {
		if !v.satisfied && d.standings[class] != pending {
			return 1
		}
		verdict := tableau.Yes
		if !v.satisfied {
			verdict = d.tableau.Solve()
		}
		switch d.settle(ctx, class, verdict); verdict {
		case tableau.Yes:
			d.path[len(d.path)-1].satisfied = true
			d.tableau.Satisfied(v.before, func(c logic.Concept) { d.conclude(ctx, c, verdict) })
		case tableau.No:
			d.fail(v)
		case tableau.Unknown:
		}
		return 1
	})
}

// fail records that a class is unsatisfiable, in place of what was found below it.
func (d *descent) fail(v visit) {
	class := d.forest[v.place].class
	d.await([]logic.Concept{class}, nil)
	d.found = append(d.found[:v.findings], finding{class, d.tableau.Cause(), d.pendingBelow(d.forest, v.place)})
}
