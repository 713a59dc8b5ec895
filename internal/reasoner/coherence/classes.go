package coherence

import (
	"context"
	"math/rand/v2"

	"github.com/iliads/iliads/internal/reasoner/logic"
	"github.com/iliads/iliads/internal/reasoner/tableau"
)

// pollInterval is how many classes are placed between looks at the context.
const pollInterval = 1 << 12

// forest hangs classes, with their ancestors, each under its deepest parent. Place 0
// is above the roots, and as a child or a sibling it means none.
type forest []place

type place struct {
	class          logic.Concept
	child, sibling int32
	// depth is 0 until the class is hung.
	depth int32
}

// plant returns the forest of the pending classes. Their order is shuffled: one test
// settles all the classes that its model holds, so a chain of n restrictions takes
// about log n tests in random order, but n in the worst.
func (s *survey) plant(ctx context.Context) forest {
	rand.New(rand.NewPCG(0, 0)).Shuffle(len(s.classes), func(i, j int) { s.classes[i], s.classes[j] = s.classes[j], s.classes[i] })
	f := make(forest, 1, len(s.classes)+1)
	open := append([]logic.Concept(nil), s.classes...)
	for n := 0; len(open) > 0 && (n%pollInterval != 0 || ctx.Err() == nil); n++ {
		c := open[len(open)-1]
		open = open[:len(open)-1]
		switch {
		case c < 0: // its ancestors are hung, apart from those on a cycle with it
			s.hang(f, -c)
		case s.places[c] == 0 && s.standings[c] != excused:
			s.places[c], f = int32(len(f)), append(f, place{class: c})
			open = append(open, -c)
			for super := range s.theory.Superclasses(c) {
				open = append(open, super)
			}
		}
	}
	for _, p := range f {
		s.places[p.class] = 0
	}
	return f
}

func (s *survey) hang(f forest, c logic.Concept) {
	parent := &f[0]
	for super := range s.theory.Superclasses(c) {
		if p := &f[s.places[super]]; p.depth > parent.depth {
			parent = p
		}
	}
	p := &f[s.places[c]]
	p.depth, p.sibling, parent.child = parent.depth+1, parent.child, s.places[c]
}

// pendingBelow returns the pending classes under a place.
func (s *survey) pendingBelow(f forest, top int32) []logic.Concept {
	var found []logic.Concept
	for open := []int32{f[top].child}; len(open) > 0; open = open[1:] {
		if p := f[open[0]]; open[0] != 0 {
			open = append(open, p.child, p.sibling)
			if s.standings[p.class] == pending {
				found = append(found, p.class)
			}
		}
	}
	return found
}

// descent is a depth-first walk over a forest. It assumes each class on top of its
// ancestors and undoes it on the way back, so a class costs only what it adds to its
// parent. The full search is left to the way back, when most classes have been settled
// by the model of a descendant.
type descent struct {
	*survey
	forest forest
	path   []visit
	found  []finding
}

type visit struct {
	place, nextChild int32
	before           tableau.Mark
	// findings is how many there were on arrival.
	findings int
	// satisfied says that a model of a descendant was found.
	satisfied bool
}

func (s *survey) testClasses(ctx context.Context) []finding {
	defer s.tableau.Undo(s.tableau.Mark())
	d := descent{survey: s, forest: s.plant(ctx)}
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
	return d.found
}

func (d *descent) enter(ctx context.Context, at int32) {
	v := visit{place: at, nextChild: d.forest[at].child, before: d.tableau.Mark(), findings: len(d.found)}
	var verdict tableau.Verdict
	d.metered(ctx, func() int {
		verdict = d.tableau.Assume(d.forest[at].class)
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
			d.conclude(ctx, c, verdict)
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
		switch d.conclude(ctx, class, verdict); verdict {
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
