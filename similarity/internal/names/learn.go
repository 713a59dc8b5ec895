package names

import (
	"context"
	"maps"
	"math/bits"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

const (
	// longestLesson is the most terms that are learned to stand for others.
	longestLesson = 3
	// maxSynonyms is how many names of an entity are compared with each other.
	maxSynonyms = 6
	// surestLesson is what a substitution seen very often is worth.
	surestLesson = 0.9
)

// phrase is up to longestLesson terms, each plus one, sorted.
type phrase [longestLesson]term

// substitution is what remains of two names of one thing, the lesser phrase first.
type substitution [2]phrase

// lessons is what two names of one thing teach: that some words stand for others,
// and that some may be left out.
type lessons struct {
	// stated counts the substitutions between the inputs' own synonyms.
	stated      map[substitution]int
	substitutes map[substitution]float32
}

// remainders returns the terms not yet answered, of which there must be few enough.
func (c *comparison) remainders() (r substitution) {
	for s := range r {
		n := 0
		for set := c.left[s]; set != 0; set &= set - 1 {
			r[s][n] = c.terms[s][bits.TrailingZeros32(set)] + 1
			n++
		}
		slices.Sort(r[s][:n])
	}
	if slices.Compare(r[0][:], r[1][:]) > 0 {
		r[0], r[1] = r[1], r[0]
	}
	return r
}

// difference returns what two names of one thing differ in, if that is little.
func (c *comparison) difference() (substitution, bool) {
	if a, b := c.names[0], c.names[1]; a.origin == looseSynonym || b.origin == looseSynonym || a.origin == shortened || b.origin == shortened {
		return substitution{}, false
	}
	c.answerEqual()
	if c.left[0]|c.left[1] == 0 || max(bits.OnesCount32(c.left[0]), bits.OnesCount32(c.left[1])) > longestLesson {
		return substitution{}, false
	}
	return c.remainders(), true
}

func (x *Index) learnFromSynonyms(ctx context.Context) error {
	if !x.use.learning {
		return nil
	}
	counts := [2]map[substitution]int{{}, {}}
	err := bothSides(ctx, func(s owl.Side) {
		var seen []substitution
		for e := owl.ID(0); int(e) < x.sides[s].size() && !stopped(ctx, e); e++ {
			names := x.sides[s].namesOf(e)
			seen = seen[:0]
			for i := range min(len(names), maxSynonyms) {
				for j := range i {
					c := x.newComparison(&names[i], &names[j], [2]owl.Side{s, s})
					if d, ok := c.difference(); ok && !slices.Contains(seen, d) {
						seen = append(seen, d)
						counts[s][d]++
					}
				}
			}
		}
	})
	for d, n := range counts[owl.Right] {
		counts[owl.Left][d] += n
	}
	x.lessons = lessons{stated: counts[owl.Left], substitutes: map[substitution]float32{}}
	x.adopt(x.lessons.stated)
	return err
}

// Learn draws lessons from pairs, accepted or likely, whose names differ. It returns a
// test for the entities whose comparisons may have changed, or nil if none has.
func (x *Index) Learn(pairs []owl.Pair) func(owl.Side, owl.ID) bool {
	if !x.use.learning {
		return nil
	}
	counts := map[substitution]int{}
	for _, p := range pairs {
		lefts, rights := x.sides[owl.Left].namesOf(p[owl.Left]), x.sides[owl.Right].namesOf(p[owl.Right])
		if len(lefts) == 0 || len(rights) == 0 || equalNames(lefts, rights).Equal {
			continue
		}
		best := x.Compare(p).names
		c := x.newComparison(&lefts[best[owl.Left]], &rights[best[owl.Right]], [2]owl.Side{owl.Left, owl.Right})
		if d, ok := c.difference(); ok {
			counts[d]++
		}
	}
	for d, n := range counts { // a pair cannot vouch for itself
		if counts[d] = n - 1 + x.lessons.stated[d]; n == 1 {
			delete(counts, d)
		}
	}
	changed := x.adopt(counts)
	if len(changed) == 0 {
		return nil
	}
	return func(s owl.Side, e owl.ID) bool {
		return slices.ContainsFunc(x.sides[s].namesOf(e), func(n name) bool {
			return slices.ContainsFunc(x.sides[s].termsOf(&n), func(t term) bool { return changed[t] })
		})
	}
}

// adopt turns counted substitutions into lessons, and returns the terms of the new
// ones. A lesson is as strong as the share of a word's uses that it explains.
func (x *Index) adopt(counts map[substitution]int) map[term]bool {
	changed := map[term]bool{}
	var edges []edge
	order := func(a, b substitution) int {
		return slices.Compare(slices.Concat(a[0][:], a[1][:]), slices.Concat(b[0][:], b[1][:]))
	}
	var single []substitution
	for d := range maps.Keys(counts) {
		n := float32(counts[d])
		switch first, second := d[0][0]-1, d[1][0]-1; {
		case first < 0 && d[1][1] == 0:
			if share := surestLesson * n / (n + 1 + x.uses(d[1])/omissionRarity); share > x.terms[second].optional {
				x.terms[second].optional, changed[second] = share, true
			}
		case first < 0:
		case d[0][1] == 0 && d[1][1] == 0:
			if x.across(first, second) {
				single = append(single, d)
			}
		case x.strength(d, n) > max(x.lessons.substitutes[d], weakestLesson):
			x.lessons.substitutes[d], changed[first], changed[second] = x.strength(d, n), true, true
			for _, t := range slices.Concat(d[0][:], d[1][:]) {
				if t > 0 {
					x.terms[t-1].taught = true
				}
			}
		}
	}
	slices.SortFunc(single, order)
	for _, d := range single {
		a, b, strength := d[0][0]-1, d[1][0]-1, x.strength(d, float32(counts[d]))
		if strength > max(x.kinship(a, b), weakestLesson) && !x.opposed(a, b) && (!x.isOrdinal(a) || !x.isOrdinal(b)) {
			edges, changed[a], changed[b] = append(edges, edge{a, kinship{b, strength}}), true, true
		}
	}
	x.addKin(edges)
	return changed
}

const (
	// A word that is left out of one name in omissionRarity, or replaced in one in
	// substitutionRarity, is half excused.
	omissionRarity, substitutionRarity = 10, 30
	weakestLesson                      = 0.3
)

func (x *Index) strength(d substitution, seen float32) float32 {
	return surestLesson * seen / (seen + 0.3 + min(x.uses(d[0]), x.uses(d[1]))/substitutionRarity)
}

// uses returns the number of entities that have the rarest term of a phrase.
func (x *Index) uses(p phrase) float32 {
	fewest := int32(0)
	for i, t := range p {
		if t == 0 {
			break
		}
		if n := x.terms[t-1].count[0] + x.terms[t-1].count[1]; i == 0 || n < fewest {
			fewest = n
		}
	}
	return float32(fewest)
}
