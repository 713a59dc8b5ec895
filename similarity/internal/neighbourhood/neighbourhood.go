// Package neighbourhood measures how alike two entities of any kind are from what
// surrounds them: a weighted Jaccard coefficient of their edges, in which two edges
// agree as far as their predicates and their far ends do, and an edge weighs more
// the fewer entities share its far end. Ends that are not matched yet are compared
// in the same way, to a fixed depth.
package neighbourhood

import (
	"cmp"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

const (
	// depth is how many times the similarity is iterated.
	depth = 2
	// decay is what the likeness of two unmatched ends is worth beside a match.
	decay = 0.8
	// maxOpen is the most pairs of unmatched ends that one comparison descends into.
	maxOpen = 16
	// otherPredicate is the agreement of two predicates that are not known to correspond.
	otherPredicate = 0.6
	// maxCandidates is how many partners Candidates returns, out of maxCompared.
	maxCandidates, maxCompared = 5, 16
)

// Index answers questions about two ontologies under any matches. It is safe for
// concurrent use.
type Index struct{ graphs [2]*graph }

// New indexes two ontologies, in time linear in their facts.
func New(sides [2]*owl.Ontology) *Index {
	return &Index{[2]*graph{newGraph(sides[owl.Left]), newGraph(sides[owl.Right])}}
}

// Similarity returns how alike a pair's neighbourhoods are, from 0 to 1. Whether the
// pair itself is matched makes no difference.
func (x *Index) Similarity(p owl.Pair, m *evidence.Matches) float64 {
	similarity, _ := x.compare(p, owl.Pair{owl.None, owl.None}, m, depth)
	return similarity
}

// compare returns the similarity of a pair and how many of its edges agree. The
// edges back to the pair from which it was reached are left out.
func (x *Index) compare(p, from owl.Pair, m *evidence.Matches, remaining int) (similarity, agreeing float64) {
	var edges [2][]edge
	var total, shared float64
	for s, g := range x.graphs {
		edges[s] = slices.DeleteFunc(g.edges(p[s]), func(e edge) bool { return e.end != owl.None && e.end == from[s] })
		for _, e := range edges[s] {
			total += e.weight
		}
	}
	best := [2][]float64{make([]float64, len(edges[owl.Left])), make([]float64, len(edges[owl.Right]))}
	descend := remaining > 1 && openPairs(edges, m) <= maxOpen
	for i, a := range edges[owl.Left] {
		for j, b := range edges[owl.Right] {
			var agreement float64
			switch {
			case a.role != b.role:
				continue
			case a.end == owl.None && a.value == b.value, a.end != owl.None && m.Has(owl.Pair{a.end, b.end}):
				agreement = 1
			case descend && isOpen(a, b, m):
				agreement, _ = x.compare(owl.Pair{a.end, b.end}, p, m, remaining-1)
				agreement *= decay
			default:
				continue
			}
			agreement *= x.predicateAgreement(a, b, m)
			best[owl.Left][i], best[owl.Right][j] = max(best[owl.Left][i], agreement), max(best[owl.Right][j], agreement)
		}
	}
	for s := range edges {
		for i, e := range edges[s] {
			shared += e.weight * best[s][i] / 2
			agreeing += best[s][i] / 2
		}
	}
	if shared == 0 {
		return 0, 0
	}
	return min(1, shared/(total-shared)), agreeing
}

// isOpen reports whether two edges end in entities that may yet be matched.
func isOpen(a, b edge, m *evidence.Matches) bool {
	return a.role == b.role && a.end != owl.None && !m.Taken(owl.Left, a.end) && !m.Taken(owl.Right, b.end)
}

func openPairs(edges [2][]edge, m *evidence.Matches) (n int) {
	for _, a := range edges[owl.Left] {
		for _, b := range edges[owl.Right] {
			if isOpen(a, b, m) {
				n++
			}
		}
	}
	return n
}

func (x *Index) predicateAgreement(a, b edge, m *evidence.Matches) float64 {
	switch {
	case a.property == owl.None && b.property == owl.None:
		return 1
	case a.property != owl.None && b.property != owl.None && m.Has(owl.Pair{a.property, b.property}):
		return 1
	}
	return otherPredicate
}

// Candidate is a pair with the similarity of its neighbourhoods.
type Candidate struct {
	Pair       owl.Pair
	Similarity float64
	// agreeing is the number of edges that agree.
	agreeing float64
}

// Candidates returns the likeliest partners of an entity, best first: the entities of
// its kind that stand to the partners of its neighbours as it stands to them.
func (x *Index) Candidates(s owl.Side, e owl.ID, m *evidence.Matches) (found []evidence.Candidate) {
	for _, c := range x.rank(x.nominees(s, e, m), m) {
		found = append(found, evidence.Candidate{Pair: c.Pair, Similarity: c.Similarity})
	}
	return found
}

// nominees returns the pairs that most of an entity's weight leads to, not compared yet.
func (x *Index) nominees(s owl.Side, e owl.ID, m *evidence.Matches) []Candidate {
	own, other := x.graphs[s], x.graphs[s.Other()]
	votes := map[owl.ID]float64{}
	for _, step := range own.edges(e) {
		if step.end == owl.None {
			continue
		}
		for _, partner := range m.Partners(s, step.end) {
			for _, back := range other.appendEdges(nil, partner, step.role.reverse()) {
				if other.Kind(back.end) == own.Kind(e) {
					votes[back.end] += step.weight
				}
			}
		}
	}
	var found []Candidate
	for partner, vote := range votes {
		found = append(found, Candidate{Pair: owl.PairOf(s, e, partner), Similarity: vote})
	}
	return best(found, maxCompared)
}

func (x *Index) rank(found []Candidate, m *evidence.Matches) []Candidate {
	for i := range found {
		found[i].Similarity, found[i].agreeing = x.compare(found[i].Pair, owl.Pair{owl.None, owl.None}, m, depth)
	}
	return best(found, maxCandidates)
}

// best sorts candidates and keeps at most n, leaving out all that tie for the last place.
func best(candidates []Candidate, n int) []Candidate {
	slices.SortFunc(candidates, func(a, b Candidate) int {
		return cmp.Or(cmp.Compare(b.Similarity, a.Similarity), cmp.Compare(a.Pair.Key(), b.Pair.Key()))
	})
	if len(candidates) <= n {
		return candidates
	}
	excluded := candidates[n].Similarity
	return slices.DeleteFunc(candidates, func(c Candidate) bool { return c.Similarity <= excluded })
}
