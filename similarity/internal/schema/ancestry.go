package schema

import (
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

// ladder is an ontology laid out for climbing. Most entities have at most one parent and
// one link, and a step from those reads one place in memory instead of four.
type ladder struct {
	*owl.Ontology
	// rungs has no place for the individuals, as nothing is above them.
	rungs []rung
}

type rung struct{ parent, link owl.ID }

// crowded, as a rung's parent, says that more is above the entity than a rung holds.
const crowded owl.ID = -2

func newLadder(o *owl.Ontology) ladder {
	l := ladder{o, slices.Repeat([]rung{{owl.None, owl.None}}, o.Len()-o.Count(owl.Individual))}
	for e := range owl.ID(len(l.rungs)) {
		parents, links, r := o.Parents(e), o.Links(e), &l.rungs[e]
		if len(parents) == 1 {
			r.parent = parents[0]
		}
		if len(links) == 1 {
			r.link = links[0].Entity
		}
		if len(parents) > 1 || len(links) > 1 {
			r.parent = crowded
		}
	}
	return l
}

// ancestry is the entities above some others, nearest first.
type ancestry struct {
	entities [maxAround]owl.ID
	steps    [maxAround]uint8
	size     int
}

// climb fills the ancestry with the starts, at step 0, and what is above them.
func (a *ancestry) climb(l *ladder, links bool, starts ...owl.ID) {
	a.size = 0
	for _, e := range starts[:min(len(starts), maxAround)] {
		a.add(e, 0)
	}
	for from, step := 0, uint8(1); step <= farthest && from < a.size; step++ {
		end, fits := a.size, true
		for _, e := range a.entities[from:end] {
			if fits = a.addAbove(l, e, links, step); !fits {
				break
			}
		}
		if from = end; !fits {
			a.size = end
		}
	}
}

// addAbove adds what is directly above e, and reports false if there is no room.
func (a *ancestry) addAbove(l *ladder, e owl.ID, links bool, step uint8) bool {
	if int(e) >= len(l.rungs) {
		return true
	}
	if r := l.rungs[e]; r.parent != crowded {
		return (r.parent == owl.None || a.add(r.parent, step)) && (!links || r.link == owl.None || a.add(r.link, step))
	}
	for _, parent := range l.Parents(e) {
		if !a.add(parent, step) {
			return false
		}
	}
	return !links || !slices.ContainsFunc(l.Links(e), func(k owl.Link) bool { return k.Entity != owl.None && !a.add(k.Entity, step) })
}

// add reports false if there is no room.
func (a *ancestry) add(e owl.ID, step uint8) bool {
	if a.stepsTo(e) >= 0 {
		return true
	}
	if a.size == maxAround {
		return false
	}
	a.entities[a.size], a.steps[a.size] = e, step
	a.size++
	return true
}

func (a *ancestry) keep(wanted func(owl.ID) bool) {
	kept := 0
	for i, e := range a.entities[:a.size] {
		if wanted(e) {
			a.entities[kept], a.steps[kept] = e, a.steps[i]
			kept++
		}
	}
	a.size = kept
}

// stepsTo returns how far above e is, or -1.
func (a *ancestry) stepsTo(e owl.ID) int {
	if i := slices.Index(a.entities[:a.size], e); i >= 0 {
		return int(a.steps[i])
	}
	return -1
}
