package tableau

import (
	"slices"

	"github.com/iliads/iliads/reasoner/internal/logic"
)

// reason says why a fact holds. A negative one is an axiom, and a positive one a link
// in a graph of derivations, so that joining two takes constant time.
type reason int32

// given is the reason of what needs none.
const given reason = 0

func because(a logic.Axiom) reason { return reason(-a) }

// link joins two reasons. One that joins nothing stands for a choice or, at level 0,
// for an assumption.
type link struct {
	first, second reason
	// level is the latest choice that the link rests on, counted from 1.
	level int32
	visit int32
}

type reasons struct {
	links []link
	visit int32
}

func (r *reasons) level(why reason) int32 { return r.links[max(why, 0)].level }

func (r *reasons) join(first, second reason) reason {
	switch {
	case first == given || first == second:
		return second
	case second == given:
		return first
	}
	r.links = push(r.links, link{first: first, second: second, level: max(r.level(first), r.level(second))})
	return reason(len(r.links) - 1)
}

func (r *reasons) choice(level int32) reason {
	r.links = append(r.links, link{level: level})
	return reason(len(r.links) - 1)
}

// roots returns, in order, what a reason rests on among the axioms and the links below
// a limit. The choices from the limit on are left out.
func (r *reasons) roots(why, limit reason) []reason {
	var found []reason
	r.visit++
	for open := []reason{why}; len(open) > 0; {
		next := open[len(open)-1]
		open = open[:len(open)-1]
		switch {
		case next == given:
		case next < limit:
			found = append(found, next)
		case r.links[next].visit != r.visit:
			r.links[next].visit = r.visit
			open = append(open, r.links[next].first, r.links[next].second)
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

func (r *reasons) axiomsOf(why reason) []logic.Axiom {
	axioms := []logic.Axiom{}
	for _, root := range slices.Backward(r.roots(why, given)) {
		axioms = append(axioms, logic.Axiom(-root))
	}
	return axioms
}
