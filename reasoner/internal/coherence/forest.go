package coherence

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/iliads/iliads/reasoner/internal/logic"
)

// pollInterval is how many classes are placed between looks at the context.
const pollInterval = 1 << 12

// forest hangs classes, with their ancestors, each under its deepest parent. Place 0
// is above the roots, and as a child or a sibling it means none.
type forest []place

type place struct {
	class          logic.Concept
	child, sibling int32
	// axiom puts the class under its parent.
	axiom logic.Axiom
	// depth is 0 until the class is hung.
	depth int32
}

// plant returns the forest of some classes. Their order is shuffled: one test
// settles all the classes that its model holds, so a chain of n restrictions takes
// about log n tests in random order, but n in the worst.
func (s *survey) plant(ctx context.Context, classes []logic.Concept) forest {
	open := shuffled(classes)
	f := make(forest, 1, len(open)+1)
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

// shuffled mixes runs of neighbouring concepts, and each run, so that the cache still serves.
func shuffled(classes []logic.Concept) []logic.Concept {
	const run = 256
	random, runs := rand.New(rand.NewPCG(0, 0)), slices.Collect(slices.Chunk(slices.Sorted(slices.Values(classes)), run))
	random.Shuffle(len(runs), func(i, j int) { runs[i], runs[j] = runs[j], runs[i] })
	for _, r := range runs {
		random.Shuffle(len(r), func(i, j int) { r[i], r[j] = r[j], r[i] })
	}
	return slices.Concat(runs...)
}

func (s *survey) hang(f forest, c logic.Concept) {
	p, parent := &f[s.places[c]], &f[0]
	for super, axiom := range s.theory.Superclasses(c) {
		if other := &f[s.places[super]]; other.depth > parent.depth {
			parent, p.axiom = other, axiom
		}
	}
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
