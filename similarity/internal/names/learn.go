package names

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/blocking"
)

const (
	// longestSubstitute is the most terms that are learned to stand for others.
	longestSubstitute = 3
	// maxSynonyms is how many names of an entity are compared with each other.
	maxSynonyms = 6
	// A word that is left out of one name in omissionRarity, or replaced in one in
	// substitutionRarity, is half excused.
	omissionRarity, substitutionRarity = 10, 30
)

// phrase is up to longestSubstitute terms, each plus one, sorted.
type phrase [longestSubstitute]term

// substitution is what two names differ in, the lesser phrase first.
type substitution [2]phrase

// difference returns the terms not yet answered, if they are few enough.
func (c *comparison) difference() (d substitution, ok bool) {
	for s := range d {
		if bits.OnesCount32(c.open[s]) > longestSubstitute {
			return d, false
		}
		n := 0
		for i := range members(c.open[s]) {
			d[s][n] = c.terms[s][i] + 1
			n++
		}
		slices.Sort(d[s][:n])
	}
	if slices.Compare(d[0][:], d[1][:]) > 0 {
		d[0], d[1] = d[1], d[0]
	}
	return d, d[1][0] > 0
}

// learn finds the words that stand for others, or may be left out, in names that are
// known to name one thing: an entity's own. No pair that rests on a substitution teaches it.
func (x *Index) learn(ctx context.Context, found substitutes) {
	counts := map[substitution]float64{}
	var seen []substitution // an entity counts once for each
	note := func(a, b *name, s owl.Side) {
		if c := x.newComparison(a, b, [2]owl.Side{s, s}); a.origin != shortened && b.origin != shortened && a.origin <= relatedSynonym && b.origin <= relatedSynonym {
			c.answerEqual()
			if d, ok := c.difference(); ok && !slices.Contains(seen, d) {
				seen = append(seen, d)
				counts[d] += 1 - float64(flag(max(a.origin, b.origin) == relatedSynonym)*x.sides[s].related)
			}
		}
	}
	for s := range owl.Side(2) {
		for e := owl.ID(0); int(e) < x.sides[s].Size() && !stopped(ctx, e); e++ {
			names := x.sides[s].namesOf(e)
			seen = seen[:0]
			for i := range min(len(names), maxSynonyms) {
				for j := range i {
					note(&names[i], &names[j], s)
				}
			}
		}
	}
	x.phrases = map[substitution]float32{}
	for d, count := range counts {
		n := float32(count)
		a, b := d[0][0]-1, d[1][0]-1
		strength := respelled * n / (n + 0.3 + min(x.phraseUses(d[0]), x.phraseUses(d[1]))/substitutionRarity)
		switch {
		case a < 0 && d[1][1] == 0:
			x.terms[b].optional = respelled * n / (n + 1 + x.uses(b)/omissionRarity)
		case a < 0 || strength < 1.0/3:
		case d[0][1] != 0 || d[1][1] != 0:
			x.phrases[d] = strength
			for _, t := range slices.Concat(d[0][:], d[1][:]) {
				if t > 0 {
					x.terms[t-1].inPhrase = true
				}
			}
		case x.across(a, b):
			found.add(a, b, strength)
		}
	}
}

// phraseUses returns the number of entities that have the rarest term of a phrase.
func (x *Index) phraseUses(p phrase) float32 {
	fewest := float32(math.MaxFloat32)
	for _, t := range p {
		if t > 0 {
			fewest = min(fewest, x.uses(t-1))
		}
	}
	return fewest
}

// contrasts lists, for each term, sorted hashes of what else is in the labels that hold it.
// Two terms with an entry in common are all that tells two entities apart.
type contrasts struct {
	start []uint32
	rests []uint32
}

func (t term) hash() uint64 { return blocking.Mix(uint64(t) + 1) }

// sumOf hashes some terms, in any order.
func sumOf(terms []term) (sum uint64) {
	for _, t := range terms {
		sum += t.hash()
	}
	return sum
}

// restOf hashes a label's terms but one, from the sum of all.
func restOf(sum uint64, but term) uint32 { return uint32((sum - but.hash()) >> 32) }

func (c contrasts) has(t term, rest uint32) bool {
	_, found := slices.BinarySearch(c.rests[c.start[t]:c.start[t+1]], rest)
	return found
}

func (x *Index) contrastsOf(s owl.Side) contrasts {
	o, c := &x.sides[s], contrasts{start: make([]uint32, len(x.terms)+2)}
	for e := range owl.ID(o.Size()) {
		for _, t := range o.labelTerms(e) {
			c.start[t+2]++
		}
	}
	for t := range x.terms {
		c.start[t+2] += c.start[t+1]
	}
	c.rests = make([]uint32, c.start[len(x.terms)+1])
	for e := range owl.ID(o.Size()) {
		sum := sumOf(o.labelTerms(e))
		for _, t := range o.labelTerms(e) {
			c.rests[c.start[t+1]] = restOf(sum, t)
			c.start[t+1]++
		}
	}
	for t := range x.terms {
		slices.Sort(c.rests[c.start[t]:c.start[t+1]])
	}
	return c
}

// contrasted returns how many pairs of labels within one input differ in two terms alone.
func (x *Index) contrasted(pair [2]term) int {
	return x.sides[owl.Left].contrasts.count(pair) + x.sides[owl.Right].contrasts.count(pair)
}

func (c contrasts) count(pair [2]term) (n int) {
	few, many := c.rests[c.start[pair[0]]:c.start[pair[0]+1]], c.rests[c.start[pair[1]]:c.start[pair[1]+1]]
	if len(few) > len(many) {
		few, many = many, few
	}
	const enough = 256
	for i, rest := range few[:min(len(few), enough)] {
		if _, found := slices.BinarySearch(many, rest); found && (i == 0 || few[i-1] != rest) {
			n++
		}
	}
	return n
}
