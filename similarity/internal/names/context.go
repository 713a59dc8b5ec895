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

// contextWords is the distinct terms in the labels above an entity, and of its ties.
type contextWords struct {
	terms [2 * maxWords]term
	// size is their number, of which the first path are from above.
	size, path int
	// defining marks those that a class's own restrictions have.
	defining uint64
}

// gatherContext takes whole steps up, and all ties or none, so that their order decides nothing.
func (x *Index) gatherContext(w *contextWords, s owl.Side, e owl.ID) {
	o := &x.sides[s]
	if !x.use.context || int(e) >= o.Size() {
		return
	}
	var up graph.Ancestors
	up.Climb(func(from owl.ID) []owl.ID {
		if from == e {
			return o.Above(e)
		}
		return o.Inherited(from)
	}, 2, e)
	for i := 1; i < len(up.All()); i++ {
		if up.Steps(i) > up.Steps(i-1) {
			w.path = w.size
		}
		places, fits := w.add(o.labelTerms(up.All()[i]))
		if !fits {
			w.size, w.defining = w.path, w.defining&(1<<w.path-1)
			break
		}
		if up.Steps(i) == 1 && slices.ContainsFunc(o.Links(e), func(l owl.Link) bool { return l.Entity == up.All()[i] }) {
			w.defining |= places
		}
	}
	w.path = w.size
	for _, class := range o.Ties(e) {
		if _, fits := w.add(o.labelTerms(class)); !fits {
			w.size = w.path
			break
		}
	}
}

func (w *contextWords) add(terms []term) (places uint64, fits bool) {
	for _, t := range terms {
		at := slices.Index(w.terms[:w.size], t)
		if at < 0 {
			if at = w.size; at == len(w.terms) {
				return places, false
			}
			w.terms[at] = t
			w.size++
		}
		places |= 1 << at
	}
	return places, true
}

// excuses reports whether an entity's own context has a word for a term, and none of its
// restrictions has: "session" sets apart the "session chair" that chairs some session.
func (x *Index) excuses(w *contextWords, t term) (said bool) {
	for i, other := range w.terms[:w.size] {
		if x.strength(t, other) < abbreviated {
			continue
		}
		if w.defining>>i&1 != 0 {
			return false
		}
		said = true
	}
	return said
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

// addsConjuncts reports whether what is left of a name is all before, or all after, a conjunction,
// or is just the word after one, as "computer" in "video and computer games".
func (c *comparison) addsConjuncts(s int) bool {
	for i := range members(c.names[s].joints) {
		before := uint32(1<<i - 1)
		after := (1<<c.names[s].length - 1) &^ before
		if open := c.open[s]; open != 0 && (open == before || open == after) || open == 1<<i && c.open[1-s] == 0 {
			return true
		}
	}
	return false
}

// numbersGroup reports whether a name ends in its place in a repeating group, as "phone 1" does
// in an input that has "phone 2" too.
func (c *comparison) numbersGroup(s, i int) bool {
	first, hasFirst := c.number["1"]
	second, hasSecond := c.number["2"]
	if !hasFirst || !hasSecond || i+1 < len(c.terms[s]) || !isNumber(c.info(s, i).text) {
		return false
	}
	contrasts, rest := c.Index.sides[s].contrasts, restOf(sumOf(c.terms[s]), c.terms[s][i])
	return contrasts.has(first, rest) && contrasts.has(second, rest)
}

// describeExtra weighs the terms that are left over, less what synonyms or the entities'
// neighbours excuse. Those that the other entity's neighbours say count as answered.
func (c *comparison) describeExtra(l *Likeness, around *[2]contextWords) {
	var rest, defined float32
	both := c.open[0] != 0 && c.open[1] != 0
	isClass := c.Index.sides[owl.Left].Kind(c.names[0].entity) == owl.Class
	for s := range 2 {
		listed := c.addsConjuncts(s)
		for i := range members(c.open[s]) {
			t, isHead := c.info(s, i), isClass && i == int(c.names[s].head)
			share := 1 - t.optional
			switch {
			case c.closest(c.terms[s][i], around[1-s].terms[:around[1-s].size]) >= abbreviated:
				rest += min(share, saidByOther) * t.weight[s]
				c.open[s] &^= 1 << i
				l.OneWord = false
				continue
			case !isClass && c.numbersGroup(s, i):
				share = min(share, saidByOther)
			case !both && !isHead && c.excuses(&around[s], c.terms[s][i]):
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
