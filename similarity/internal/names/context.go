package names

import (
	"math"
	"math/bits"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/graph"
)

// What remains of the weight of a word that is excused.
const (
	saidByOther = 0.2 // by the other entity's neighbours: "heart valve" and a "valve" that is part of the heart
	saidByOwn   = 0.4
)

// contextWords is the distinct terms in the labels above an entity, and of a property's range.
type contextWords struct {
	terms [2 * maxWords]term
	// size is their number, of which the first path are from above.
	size, path int
}

// gatherContext takes whole steps up, so that the order of parents decides nothing.
func (x *Index) gatherContext(w *contextWords, s owl.Side, e owl.ID) {
	o := &x.sides[s]
	if !x.use.context || int(e) >= o.Size() {
		return
	}
	var up graph.Ancestors
	up.Climb(o.Above, 2, e)
	for i := 1; i < len(up.All()); i++ {
		if up.Steps(i) > up.Steps(i-1) {
			w.path = w.size
		}
		if !w.add(o.labelTerms(up.All()[i])) {
			w.size = w.path
			break
		}
	}
	if w.path = w.size; len(o.Ranges(e)) == 1 {
		w.add(o.labelTerms(o.Ranges(e)[0]))
	}
}

func (w *contextWords) add(terms []term) (fits bool) {
	for _, t := range terms {
		if slices.Contains(w.terms[:w.size], t) {
			continue
		}
		if w.size == len(w.terms) {
			return false
		}
		w.terms[w.size] = t
		w.size++
	}
	return true
}

// closest returns how far some of the terms stands for t.
func (x *Index) closest(t term, among []term) (best float32) {
	if slices.Contains(among, t) {
		return 1
	}
	for i := 0; i < len(among) && x.terms[t].hasVariant != 0; i++ {
		best = max(best, x.strength(t, among[i]))
	}
	return best
}

// sharedContext returns the weight of the terms that two paths have in common.
func (x *Index) sharedContext(around *[2]contextWords) float32 {
	var shared float64 // sums of so few float32s are exact, so their order is of no account
	for s := range owl.Side(2) {
		for _, t := range around[s].terms[:around[s].path] {
			shared += float64(x.terms[t].weight[s] * x.closest(t, around[1-s].terms[:around[1-s].path]))
		}
	}
	return float32(shared / 2)
}

// addsConjuncts reports whether what is left of a name is all before, or all after, a conjunction.
func (c *comparison) addsConjuncts(s int) bool {
	for i := range members(c.names[s].joints) {
		if before := uint32(1<<i - 1); c.open[s] != 0 && (c.open[s] == before || c.open[s] == (1<<c.names[s].length-1)&^before) {
			return true
		}
	}
	return false
}

// describeExtra weighs the terms that are left over, less what synonyms or the entities'
// neighbours excuse. Those that the other entity's neighbours say count as answered.
func (c *comparison) describeExtra(l *Likeness, around *[2]contextWords) {
	var rest, defined float32
	isClass := c.Index.sides[owl.Left].Kind(c.names[0].entity) == owl.Class
	says := func(s int, t term) bool { return c.closest(t, around[s].terms[:around[s].size]) >= abbreviated }
	for s := range 2 {
		listed := c.addsConjuncts(s)
		for i := range members(c.open[s]) {
			t, isHead := c.info(s, i), isClass && i == int(c.names[s].head)
			share := 1 - t.optional
			switch {
			case says(1-s, c.terms[s][i]):
				rest += min(share, saidByOther) * t.weight[s]
				c.open[s] &^= 1 << i
				continue
			case says(s, c.terms[s][i]) && !isHead:
				share = min(share, saidByOwn)
			}
			// A word that is common in one input may be what sets all its entities apart from the other's.
			rarity := t.weight[s]
			if isHead {
				rarity = max(rarity, t.weight[1-s])
			}
			l.Extra[s], l.Rarest = l.Extra[s]+share*t.weight[s], max(l.Rarest, share*rarity)
			defined += share * t.weight[s] * flag(c.Index.sides[1-s].definitions.has(c.names[1-s].entity, t.text))
			if isHead && !listed {
				// A word of many meanings, such as "structure", says little of the kind of thing.
				l.OtherHead = max(l.OtherHead, share/float32(math.Sqrt(float64(max(1, nounSenses(t.entry))))))
			}
		}
		l.List = l.List || listed
	}
	extra := l.Extra[0] + l.Extra[1]
	l.Words, l.Defined = c.agreed/(c.total+rest+extra), defined/(extra+1e-6)
	if bits.OnesCount32(c.open[0]) == 1 && bits.OnesCount32(c.open[1]) == 1 {
		l.Contrast = c.contrasted([2]term{c.terms[0][bits.TrailingZeros32(c.open[0])], c.terms[1][bits.TrailingZeros32(c.open[1])]}) > 0
	}
}
