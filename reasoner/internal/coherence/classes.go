package coherence

import (
	"context"

	"github.com/iliads/iliads/reasoner/internal/logic"
	"github.com/iliads/iliads/reasoner/internal/tableau"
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
	verdict := d.try(ctx, func() tableau.Verdict { return d.assume(d.forest[at].class, d.forest[at].axiom) })
	switch verdict {
	case tableau.Yes:
		d.path = append(d.path, v)
		return
	case tableau.No:
		d.fail(v, d.tableau.Cause())
	case tableau.Unknown:
		for _, c := range append(d.pendingBelow(d.forest, at), d.forest[at].class) {
			d.settle(ctx, c, verdict)
		}
	}
	d.tableau.Undo(v.before)
}

func (d *descent) pop() visit {
	v := d.path[len(d.path)-1]
	d.path = d.path[:len(d.path)-1]
	return v
}

func (d *descent) leave(ctx context.Context) {
	v := d.pop()
	class, verdict := d.forest[v.place].class, tableau.Yes
	if !v.satisfied {
		if d.standings[class] != pending {
			d.tableau.Undo(v.before)
			return
		}
		verdict = d.try(ctx, d.tableau.Solve)
	}
	switch d.settle(ctx, class, verdict); verdict {
	case tableau.Yes:
		d.path[len(d.path)-1].satisfied = true
		d.tableau.Satisfied(v.before, func(c logic.Concept) { d.conclude(ctx, c, verdict) })
	case tableau.No:
		v = d.climb(ctx, v)
	case tableau.Unknown:
	}
	d.tableau.Undo(v.before)
}

// climb leaves the ancestors of a failed class that fail too, and records the highest
// of them, which it returns. Their other descendants need no test.
func (d *descent) climb(ctx context.Context, failed visit) visit {
	top, cause := failed, d.tableau.Cause()
	for len(d.path) > 1 && !d.path[len(d.path)-1].satisfied {
		d.tableau.Undo(top.before)
		if verdict := d.try(ctx, d.tableau.Solve); verdict != tableau.No {
			d.path[len(d.path)-1].satisfied = verdict == tableau.Yes
			break
		}
		top = d.pop()
	}
	if top.place != failed.place { // a cause takes time to collect, so only this one is
		d.tableau.Undo(top.before)
		p := d.forest[top.place]
		if d.try(ctx, func() tableau.Verdict { return d.complete(d.assume(p.class, p.axiom)) }) == tableau.No {
			failed, cause = top, d.tableau.Cause()
		}
	}
	d.fail(failed, cause)
	return top
}

// fail records that a class is unsatisfiable, in place of what was found below it.
func (d *descent) fail(v visit, cause []logic.Axiom) {
	class := d.forest[v.place].class
	d.await([]logic.Concept{class}, nil)
	d.found = append(d.found[:v.findings], finding{class, cause, d.pendingBelow(d.forest, v.place)})
}
