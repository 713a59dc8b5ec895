package saturation

import "github.com/iliads/iliads/reasoner/internal/logic"

// restriction is an ∃, a ∀ or a ≤ of the label.
type restriction struct {
	entry
	logic.Restriction
}

// frame is a context whose own facts are in the label, with the lengths from before them.
type frame struct {
	context                              contextID
	entries, somes, onlys, limits, other int
}

// label holds the facts of one context and its bases, as a stack. Moving to a related context
// exchanges only the top, and a look-up is one read of an array.
type label struct {
	frames []frame
	// at maps a concept to its fact, or to 0.
	at      []factID
	entries []entry
	// These repeat some entries by kind. other holds those that only the review looks at.
	somes, onlys, limits []restriction
	other                []entry

	path  []contextID
	spare []node
}

func (l *label) find(c logic.Concept) factID {
	if int(c) < len(l.at) {
		return l.at[c]
	}
	return 0
}

func (l *label) top() frame { return l.frames[len(l.frames)-1] }

// load makes the label that of a context, or empty for 0.
func (s *Saturation) load(x contextID) {
	s.path = s.path[:0]
	for ; x != 0; x = s.contexts[x].base {
		if d := int(s.contexts[x].depth); d <= len(s.frames) && s.frames[d-1].context == x {
			break
		}
		s.path = append(s.path, x)
	}
	s.popTo(int(s.contexts[x].depth))
	for i := len(s.path) - 1; i >= 0; i-- {
		s.push(s.path[i])
	}
}

func (l *label) popTo(depth int) {
	if depth == len(l.frames) {
		return
	}
	f := l.frames[depth]
	for _, e := range l.entries[f.entries:] {
		l.at[e.concept] = 0
	}
	l.frames, l.entries, l.other = l.frames[:depth], l.entries[:f.entries], l.other[:f.other]
	l.somes, l.onlys, l.limits = l.somes[:f.somes], l.onlys[:f.onlys], l.limits[:f.limits]
}

// push enters the own facts of a context. It drops those that a base has come to have too.
func (s *Saturation) push(x contextID) {
	s.frames = append(s.frames, frame{x, len(s.entries), len(s.somes), len(s.onlys), len(s.limits), len(s.other)})
	c := s.contexts[x]
	kept := c.own[:0]
	for _, e := range c.own {
		if s.at[e.concept] == 0 {
			kept = append(kept, e)
			s.enter(e)
		}
	}
	c.own, s.steps = kept, s.steps+len(kept)
}

func (s *Saturation) enter(e entry) {
	s.at[e.concept], s.entries = e.fact, append(s.entries, e)
	switch s.theory.Kind(e.concept) {
	case logic.AtLeast:
		s.somes = append(s.somes, restriction{e, s.theory.Restriction(e.concept)})
	case logic.Only:
		s.onlys = append(s.onlys, restriction{e, s.theory.Restriction(e.concept)})
	case logic.AtMost:
		s.limits = append(s.limits, restriction{e, s.theory.Restriction(e.concept)})
	case logic.Or, logic.Nominal, logic.Self, logic.Key, logic.Data:
		s.other = append(s.other, e)
	case logic.Helper:
		if e.concept == logic.Gap {
			s.other = append(s.other, e)
		}
	default:
	}
}
