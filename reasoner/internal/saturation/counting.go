package saturation

import (
	"slices"

	"github.com/iliads/iliads/reasoner/internal/logic"
)

// guessFewer tries to get by with fewer neighbours, and reports whether a guess was left to
// try: that all are of the kind that is counted, or else that one serves for all.
func (s *Saturation) guessFewer(x contextID, limit restriction) bool {
	return limit.N <= logic.MaxCount && slices.ContainsFunc([]logic.Concept{s.theory.Only(limit.Role, limit.Filler), s.theory.Functional(limit.Role)}, func(c logic.Concept) bool {
		return s.lacks(c) && s.guess(x, c, limit.fact)
	})
}

// recount asks for another review of the contexts whose neighbours have come to be too many of
// the kind that is counted, and reports whether there are any.
func (s *Saturation) recount() (found bool) {
	if s.counted == len(s.all) {
		return false
	}
	for _, x := range s.counting {
		if c := s.contexts[x]; !c.open && c.clash == 0 && (c.edge == 0 || c.users > 0) {
			s.load(x)
			if _, exceeded := s.exceeded(c); exceeded {
				s.reviewAgain(x)
				found = true
			}
		}
	}
	s.counted = len(s.all)
	return found
}

// exceeded returns a ≤ that the neighbours of the loaded context may not keep within, if there is one.
func (s *Saturation) exceeded(c *node) (restriction, bool) {
	i := slices.IndexFunc(s.limits, func(limit restriction) bool { return !s.keepsWithin(c, limit) })
	if i < 0 {
		return restriction{}, false
	}
	return s.limits[i], true
}

func (s *Saturation) below(sub, super logic.Role) bool {
	return slices.ContainsFunc(s.theory.Ancestors(sub), func(up logic.Ancestor) bool { return up.Role == super })
}

func (s *Saturation) keepsWithin(c *node, limit restriction) bool {
	if simple, _ := s.theory.Simple(limit.Role); limit.N > logic.MaxCount || !simple && s.find(limit.Role.Marker()) != 0 {
		return false
	}
	parent := c.edge != 0 && s.below(c.edge.Inverse(), limit.Role)
	if c.named { // its individual has counted all but the parent
		return !parent || c.asserted
	}
	for _, e := range s.other {
		r := s.theory.Restriction(e.concept).Role
		if s.theory.Kind(e.concept) == logic.Self && (s.below(r, limit.Role) || s.below(r.Inverse(), limit.Role)) {
			return false
		}
	}
	if limit.Filler != logic.Top && !c.counting {
		c.counting, s.counting = true, append(s.counting, s.top().context)
	}
	counted := slices.DeleteFunc(s.demands(c), func(d demand) bool { return !s.below(d.Role, limit.Role) || !s.mayBe(d, limit.Filler) })
	return s.fewest(c, counted, limit, parent) <= int64(limit.N)
}

// mayBe reports whether the neighbour for a demand may be in the filler of a ≤. Each
// neighbour has had to choose between the filler and its complement.
func (s *Saturation) mayBe(d demand, filler logic.Concept) bool {
	x := s.byKey[s.keyOf(d)]
	if x == 0 || d.Filler == filler || !s.theory.Relevant(filler) {
		return true
	}
	for ; x != 0; x = s.contexts[x].base {
		if slices.ContainsFunc(s.contexts[x].own, func(e entry) bool { return e.concept == filler }) {
			return true
		}
	}
	return false
}

// fewest returns how many neighbours some demands need, the parent included if it counts.
func (s *Saturation) fewest(c *node, demands []demand, limit restriction, parent bool) (n int64) {
	// A demand is plain if any neighbour along its role will do.
	uniform := s.find(s.theory.Only(limit.Role, limit.Filler)) != 0
	plain := func(d demand) bool {
		return d.assertion == logic.Given && (!s.theory.Relevant(d.Filler) || uniform && d.Filler == limit.Filler)
	}
	rank := func(d demand) int { // those first that may meet others
		if plain(d) {
			return 1
		}
		return -len(s.theory.Ancestors(d.Role))
	}
	slices.SortStableFunc(demands, func(a, b demand) int { return rank(a) - rank(b) })
	var kept []demand
	if parent {
		kept, n = append(kept, demand{restriction: restriction{Restriction: logic.Restriction{Role: c.edge.Inverse(), N: 1}}}), 1
	}
	// On a functional role, atMostRule has given each neighbour the fillers of the others.
	single := s.find(s.theory.Functional(limit.Role)) != 0
	for _, d := range demands {
		interchangeable := plain(d) || single && !logic.IsValue(d.Filler) && s.theory.Relevant(d.Filler)
		met := int32(0)
		for _, k := range kept {
			if interchangeable && s.below(k.Role, d.Role) && (met == 0 || s.anonymous(k)) {
				met += k.N
			}
		}
		if d.N -= min(met, d.N); d.N > 0 {
			if kept, n = append(kept, d), n+int64(d.N); n > int64(limit.N) {
				break
			}
		}
	}
	return n
}

// anonymous reports whether the neighbour for a demand is an object that can be a new one.
func (s *Saturation) anonymous(d demand) bool {
	isNominal := func(c logic.Concept) bool { return s.theory.Kind(c) == logic.Nominal }
	return !s.theory.IsData(d.Role) && !isNominal(d.Filler) && !slices.ContainsFunc(s.sets[s.gift(d.Role, len(s.onlys))], isNominal)
}
