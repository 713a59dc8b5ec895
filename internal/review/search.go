package review

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
)

const (
	// maxFound is how many entities a search returns, and maxRated how many it rates to find them.
	maxFound = 20
	maxRated = 500
	// plausible is the confidence from which it orders the entities that a search finds.
	plausible = 0.05
	// maxBranches is how many branches of each side are offered before anything is typed.
	maxBranches = 12
)

// Partners searches the other ontology for a partner of the one end that is given.
// Without any words it returns the entity's best candidates.
func (s *Session) Partners(end owl.Pair, query string) (Listing, error) {
	v := s.view()
	side, e := firstEnd(end)
	if !s.has(side, e) {
		return Listing{}, fmt.Errorf("%w: there is no such entity", ErrInvalid)
	}
	var found []suggestion
	var l Listing
	words := strings.Fields(text.Fold(query))
	if len(words) > 0 {
		found, l.Total = v.search(side, e, query, words)
	} else {
		found = slices.DeleteFunc(v.partners(side, e), func(x suggestion) bool { return excludes(v.latest.of(x.Pair)) })
		l.Total = len(found)
	}
	for _, x := range first(found, maxFound) {
		row := v.row(x)
		row.Found = foundIn(v.sides[side.Other()], x.Pair[side.Other()], row.Ends[side.Other()].Label, words)
		l.Rows = append(l.Rows, row)
	}
	return l, nil
}

// search puts the entities with the very label first, then the plausible partners, then those
// whose label has the words, the shortest first.
func (r *round) search(s owl.Side, e owl.ID, query string, words []string) (found []suggestion, total int) {
	there := r.sides[s.Other()]
	hits := r.hits(s.Other(), words, func(other owl.ID) bool { return r.decidable(owl.PairOf(s, e, other)) })
	rated := first(hits, maxRated)
	for _, x := range r.candidates(s, e, false) {
		if other := x.Pair[s.Other()]; slices.Contains(hits[len(rated):], other) {
			rated = append(slices.Clip(rated), other)
		}
	}
	rank := map[owl.Pair]float64{}
	for _, other := range rated {
		x, label := r.suggestionFor(owl.PairOf(s, e, other)), r.catalogues[s.Other()].Name(other)
		switch {
		case text.Normalize(label) == text.Normalize(query):
			rank[x.Pair] = 2 + x.chance
		case x.chance >= plausible:
			rank[x.Pair] = 1 + x.chance
		case foundIn(there, other, label, words) == "":
			rank[x.Pair] = 1
		}
		found = append(found, x)
	}
	slices.SortStableFunc(found, func(a, b suggestion) int { return descending(rank[a.Pair], rank[b.Pair]) })
	return found, len(hits)
}

// hits returns the wanted entities that mention all the words, those with the shortest labels first.
func (p *problem) hits(s owl.Side, words []string, wanted func(owl.ID) bool) []owl.ID {
	var keys []uint64
	for e := range owl.ID(p.sides[s].Len()) {
		if p.mentions(alone(s, e), words, true) && wanted(e) {
			keys = append(keys, uint64(len(p.sides[s].Label(e)))<<32|uint64(e))
		}
	}
	slices.Sort(keys)
	hits := make([]owl.ID, len(keys))
	for i, key := range keys {
		hits[i] = owl.ID(uint32(key))
	}
	return hits
}

// foundIn returns a synonym or value that holds a word which the label lacks.
func foundIn(o *owl.Ontology, e owl.ID, label string, words []string) string {
	for _, word := range words {
		if strings.Contains(text.Fold(label), word) {
			continue
		}
		for _, other := range slices.Concat(namesOf(o, e), valuesOf(o, e)) {
			if strings.Contains(text.Fold(other), word) {
				return other
			}
		}
	}
	return ""
}

// Branch is a class with all that lies below it.
type Branch struct {
	// Key names it in a [Filter].
	Key   string   `json:"key"`
	Side  owl.Side `json:"side"`
	Label string   `json:"label"`
	Size  int      `json:"size"`
}

// Branches searches both sides for classes that have something below them. Without any
// words it returns the main branches.
func (s *Session) Branches(query string) []Branch {
	words, found := strings.Fields(text.Fold(query)), []Branch{}
	for side := range owl.Side(2) {
		c := s.catalogues[side]
		var heads []owl.ID
		if len(words) > 0 {
			heads = s.hits(side, words, func(e owl.ID) bool { return len(c.Below(e)) > 0 })
		} else {
			for _, b := range c.Branches(maxBranches, func(owl.ID) bool { return true }) {
				heads = append(heads, b.Head)
			}
		}
		for _, head := range first(slices.DeleteFunc(heads, func(e owl.ID) bool { return e == owl.None }), maxBranches) {
			size := len(slices.DeleteFunc(c.Within(head), func(within bool) bool { return !within }))
			found = append(found, Branch{fmt.Sprintf("%d:%d", side, head), side, c.Name(head), size})
		}
	}
	if len(words) > 0 {
		slices.SortStableFunc(found, func(a, b Branch) int { return cmp.Compare(len(a.Label), len(b.Label)) })
	}
	return found
}

// branchTest returns a test of whether a row lies in a branch. An entity alone on the other
// side does if its best candidate does.
func (r *round) branchTest(key string) (func(owl.Pair) bool, error) {
	if key == "" {
		return func(owl.Pair) bool { return true }, nil
	}
	var side owl.Side
	var head owl.ID
	if _, err := fmt.Sscanf(key, "%d:%d", &side, &head); err != nil || side > owl.Right || !r.has(side, head) {
		return nil, fmt.Errorf("%w: there is no such branch", ErrInvalid)
	}
	within := r.catalogues[side].Within(head)
	return func(p owl.Pair) bool {
		if p[side] == owl.None {
			best := r.best[side.Other()][p[side.Other()]]
			return best.chance > 0 && within[best.Pair[side]]
		}
		return within[p[side]]
	}, nil
}
