package coherence

import (
	"cmp"
	"slices"
)

// hittingSteps bounds the search for a better choice in one group of conflicts that share
// bridges. Groups of up to some dozens of conflicts are searched to the end.
const hittingSteps = 100_000

// improve returns, for each group of conflicts, the lightest set of suspects that it finds to
// end them all. It starts from a choice that does.
func improve(all []*suspect, conflicts int, chosen []*suspect) []*suspect {
	search := hittingSearch{members: make([][]*suspect, conflicts), hits: make([]int, conflicts), barred: map[*suspect]bool{}}
	slices.SortFunc(all, func(a, b *suspect) int {
		return cmp.Or(cmp.Compare(a.weight, b.weight), compareBridges(a.bridge, b.bridge))
	})
	for _, s := range all {
		for _, i := range s.conflicts {
			search.members[i] = append(search.members[i], s)
		}
	}
	isChosen, seen, taken := map[*suspect]bool{}, map[*suspect]bool{}, make([]bool, conflicts)
	for _, s := range chosen {
		isChosen[s] = true
	}
	var best []*suspect
	for _, first := range chosen {
		if seen[first] {
			continue
		}
		seen[first] = true
		search.group, search.best, search.least, search.steps = nil, nil, 0, 0
		for open := []*suspect{first}; len(open) > 0; open = open[1:] {
			if isChosen[open[0]] {
				search.best, search.least = append(search.best, open[0]), search.least+open[0].weight
			}
			for _, i := range open[0].conflicts {
				if taken[i] {
					continue
				}
				taken[i], search.group = true, append(search.group, i)
				for _, other := range search.members[i] {
					if !seen[other] {
						seen[other], open = true, append(open, other)
					}
				}
			}
		}
		slices.SortStableFunc(search.group, func(i, j int) int { return len(search.members[i]) - len(search.members[j]) })
		search.extend(search.group, nil, 0)
		best = append(best, search.best...)
	}
	return best
}

// hittingSearch is a branch and bound over one group of conflicts.
type hittingSearch struct {
	// members lists the suspects of each conflict, the lightest first; hits counts those that are chosen.
	members [][]*suspect
	hits    []int
	// barred holds the suspects whose choice an earlier branch has covered.
	barred map[*suspect]bool

	group []int
	best  []*suspect
	least float64
	steps int
}

func (h *hittingSearch) extend(open []int, chosen []*suspect, weight float64) {
	for len(open) > 0 && h.hits[open[0]] > 0 {
		open = open[1:]
	}
	// Sums in another order differ by rounding, which is no gain.
	if h.steps += 1 + len(open); h.steps > hittingSteps || (weight+h.bound(open))*(1+1e-14) >= h.least {
		return
	}
	if len(open) == 0 {
		h.best, h.least = slices.Clone(chosen), weight
		return
	}
	var tried []*suspect
	for _, s := range h.members[open[0]] {
		if !h.barred[s] {
			s.hit(h.hits, 1)
			h.extend(open[1:], append(chosen, s), weight+s.weight)
			s.hit(h.hits, -1)
			h.barred[s], tried = true, append(tried, s)
		}
	}
	for _, s := range tried {
		delete(h.barred, s)
	}
}

// bound returns a weight that ending the open conflicts must cost: each in turn takes what
// is left of its lightest suspect, and charges that to all its suspects.
func (h *hittingSearch) bound(open []int) (total float64) {
	for _, i := range open {
		for _, s := range h.members[i] {
			s.unspent = s.weight
		}
	}
	for _, i := range open {
		if h.hits[i] > 0 {
			continue
		}
		price := h.least
		for _, s := range h.members[i] {
			if !h.barred[s] {
				price = min(price, s.unspent)
			}
		}
		for _, s := range h.members[i] {
			s.unspent -= price
		}
		total += price
	}
	return total
}
