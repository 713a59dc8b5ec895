package names

import (
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/wordnet"
)

// maxCompared is how many names of an entity are compared word by word.
const maxCompared = 16

// Relation is how two names relate.
type Relation uint8

// The relations. Those from Variant on say that the names mean the same.
const (
	// Unrelated names have no word in common.
	Unrelated Relation = iota
	// Conflict is a difference in a sign, a number, a unit, a negation or the roles of words.
	Conflict
	// Substituted names each have words that the other lacks.
	Substituted
	// Modified says that one name adds words to the other.
	Modified
	// Paraphrase is agreement word for word, through synonyms, derivations or the context.
	Paraphrase
	// Variant is a difference in spelling, inflection or an order without roles.
	Variant
	Same
)

// Likeness says how the most alike names of two entities compare. It holds no pointer.
// Its numbers run from 0 to 1 unless they say otherwise.
type Likeness struct {
	Relation Relation
	// Words is the weighted share of the words that agree, after those that synonyms or
	// the entities' neighbours excuse. Plain is that share with none excused.
	Words, Plain float32
	// Shared is the total weight of the words that agree; a rare word weighs 1.
	Shared float32
	// Extra is the weight on each side of the words that nothing answers or excuses.
	Extra [2]float32
	// Rarest is the weight of the rarest of them.
	Rarest float32
	// OtherHead is how far the words that one name adds make it another kind of thing.
	OtherHead float32
	// Synonym counts the two names that are no labels, and Weak those of a loose scope.
	Synonym, Weak float32
	// Labels is Words for the two entities' first names, if a synonym agrees better.
	Labels float32
	// Discord is the share of the languages that both are named in where no names agree.
	Discord float32
	// Context is the total weight of the words that the names above the entities share.
	Context float32
	// Definitions is the cosine of their definitions, and Defined the share of the extra
	// words that the other entity's definition has.
	Definitions, Defined float32

	// OneWord says that the shorter name has one, even with what its neighbours add, and List that the longer only joins other things to it.
	OneWord, List bool
	// Reordered says that the main word of one name is a modifier in the other, and Derived
	// that two classes' single words only have one root or a rare meaning, as "presenter" and "presentation".
	Reordered, Derived bool
	// OwnHeads says that the names have one main word, and that each class is its ontology's
	// most general one with that word. The words that one adds then tell nothing apart.
	OwnHeads bool
	// OneOfSeveral says that one name is just the other's main word, which further classes have beside it.
	OneOfSeveral bool
	// Contrast says that the substituted words also tell two entities of one input apart.
	Contrast bool
	// Aliased says that an entity's local name is in quite other words than the equal name.
	Aliased bool
	// Reversed says that one name runs the other way, as "written by" and "writes", or "part of" and "has part".
	Reversed      bool
	OtherLanguage bool
	// Acronym says that they share one besides.
	Acronym bool
	// Refers says that the entities refer to one outside identifier, and Replaces that one
	// is the other's stated successor.
	Refers, Replaces bool

	// names says which of each entity's names were compared.
	names [2]uint8
}

// Equal reports whether the names are the same, or variants.
func (l *Likeness) Equal() bool { return l.Relation >= Variant }

// Unexplained returns how far a rare word is left over. No context makes up for that,
// since siblings share their context.
func (l *Likeness) Unexplained() float64 {
	rare := float64(l.Rarest * flag(!l.List || l.Relation != Modified))
	return rare * rare * rare
}

// Rank orders the pairs of names of two entities, and the candidates of one.
func (l *Likeness) Rank() float32 {
	return (3*l.Words + l.Plain) / 4 * (1 - 0.12*l.Synonym - 0.1*l.Weak - 0.1*flag(l.OtherLanguage) - 0.5*flag(l.Relation == Conflict) -
		0.01*flag(l.Relation != Same) - 0.02*flag(l.Reordered) - 0.2*flag(l.Reversed))
}

// comparison is two names being compared.
type comparison struct {
	*Index
	sides [2]owl.Side
	names [2]*name
	terms [2][]term
	// open marks the terms that are not yet answered, and answers gives the right name's
	// term for each of the left that has one of its own, counting from 1.
	open    [2]uint32
	answers [maxWords]uint8
	// agreed is the weight of the answered terms as far as they agree, and total all of it.
	agreed, total float32
	// substituted is the highest weight that a weak variant left unanswered.
	substituted float32
}

// members yields the places in a set of terms.
func members(set uint32) iter.Seq[int] {
	return func(yield func(int) bool) {
		for set != 0 && yield(bits.TrailingZeros32(set)) {
			set &= set - 1
		}
	}
}

// Compare returns the likeness of two classes or properties.
func (x *Index) Compare(p owl.Pair) Likeness {
	lefts, rights := x.sides[owl.Left].namesOf(p[owl.Left]), x.sides[owl.Right].namesOf(p[owl.Right])
	var around [2]contextWords
	for s := range owl.Side(2) {
		x.gatherContext(&around[s], s, p[s])
	}
	var l Likeness
	if len(lefts) > 0 && len(rights) > 0 {
		best, acronym := x.bestNames(lefts, rights)
		l = x.compareNames(&lefts[best[0]], &rights[best[1]], &around)
		if l.names, l.Acronym = best, acronym; best != [2]uint8{} {
			if labels := x.compareNames(&lefts[0], &rights[0], &around); labels.Rank() >= l.Rank() {
				l, l.Acronym = labels, acronym
			} else if l.Synonym > 0 {
				l.Labels = labels.Words
			}
		}
	}
	l.Refers, l.Replaces = x.refers(p), x.replaces(p)
	l.Context, l.Definitions = x.sharedContext(&around), x.compareDefinitions(p)
	if l.Relation != Unrelated {
		l.Aliased = l.Equal() && (x.aliased(owl.Left, lefts, l.names[0]) || x.aliased(owl.Right, rights, l.names[1]))
		l.Discord = x.discord(lefts[:min(len(lefts), 2*maxCompared)], rights[:min(len(rights), 2*maxCompared)])
	}
	return l
}

// bestNames returns the places of two entities' most alike names, and whether they also
// share an acronym beside names that are spelled out.
func (x *Index) bestNames(lefts, rights []name) (best [2]uint8, acronym bool) {
	var highest float32
	for pass := 0; pass < 2 && len(lefts)+len(rights) > 2; pass++ { // equal names first, to spare comparisons
		limit := [...]int{math.MaxUint8, maxCompared}[pass]
		for i := range lefts[:min(len(lefts), limit)] {
			for j := range rights[:min(len(rights), limit)] {
				a, b := &lefts[i], &rights[j]
				equal := a.letters == b.letters || a.bag == b.bag
				if equal != (pass == 0) || max(a.origin, b.origin) > relatedSynonym ||
					a.origin == shortened && (b.remark || b.origin == shortened) || b.origin == shortened && a.remark { // remarks on both sides tell them apart
					continue
				}
				if (a.acronym || b.acronym) && !lefts[0].acronym && !rights[0].acronym {
					acronym = acronym || equal
					continue
				}
				l := x.sources(a, b)
				if !equal && l.OtherLanguage && i+j > 0 && min(len(lefts), len(rights)) > 2 { // they have names enough in one language
					continue
				}
				if l.Words, l.Plain = 1, 1; a.letters == b.letters {
					l.Relation = Same
				}
				rank := l.Rank()
				if !equal && rank > highest {
					c := x.match(a, b)
					rank *= c.overlap()
				}
				if rank > highest {
					best, highest = [2]uint8{uint8(i), uint8(j)}, rank
				}
			}
		}
	}
	return best, acronym
}

// aliased reports whether an entity's local name has no term in common with one of its names.
func (x *Index) aliased(s owl.Side, names []name, which uint8) bool {
	terms := x.sides[s].termsOf(&names[which])
	i := slices.IndexFunc(names, func(n name) bool { return n.origin == localName })
	return i >= 0 && !slices.ContainsFunc(x.sides[s].termsOf(&names[i]), func(t term) bool { return slices.Contains(terms, t) })
}

// discord compares two entities language by language, if they have several in common.
func (x *Index) discord(lefts, rights []name) float32 {
	var languages [2 * maxCompared]language
	var agreement [2 * maxCompared]float32
	shared := 0
	for i := 0; i < len(lefts) && min(len(lefts), len(rights)) > 1; i++ {
		for j := range rights {
			if a, b := &lefts[i], &rights[j]; a.language != 0 && a.language == b.language {
				at := slices.Index(languages[:shared], a.language)
				if at < 0 {
					at, languages[shared] = shared, a.language
					shared++
				}
				if agreement[at] < 1 {
					c := x.match(a, b)
					agreement[at] = max(agreement[at], c.overlap(), flag(a.letters == b.letters))
				}
			}
		}
	}
	var sum float32
	for _, agreed := range agreement[:shared] {
		sum += 1 - agreed
	}
	return flag(shared > 1) * sum / float32(max(shared, 1))
}

func (x *Index) newComparison(a, b *name, sides [2]owl.Side) comparison {
	return comparison{
		Index: x, sides: sides, names: [2]*name{a, b},
		terms: [2][]term{x.sides[sides[0]].termsOf(a), x.sides[sides[1]].termsOf(b)},
		open:  [2]uint32{1<<a.length - 1, 1<<b.length - 1},
	}
}

// sources returns what is known of two names before their words are compared.
func (x *Index) sources(a, b *name) Likeness {
	return Likeness{
		Synonym: a.synonymy() + b.synonymy(),
		Weak:    flag(a.origin == relatedSynonym)*x.sides[owl.Left].related + flag(b.origin == relatedSynonym)*x.sides[owl.Right].related,
		OneWord: min(a.length, b.length) == 1, Reversed: a.voice.opposes(b.voice),
		OtherLanguage: a.language != b.language && a.language != 0 && b.language != 0,
	}
}

// match answers the terms of a left and a right name with each other.
func (x *Index) match(a, b *name) comparison {
	c := x.newComparison(a, b, [2]owl.Side{owl.Left, owl.Right})
	c.answerEqual()
	c.answerPhrases()
	c.answerVariants()
	c.answerAcronyms()
	if a.phrase == 0 || b.phrase == 0 || a.length+b.length == 2 {
		return c
	}
	if whole := derived * float32(wordnet.Synonymy(a.phrase, b.phrase)); whole > c.overlap() && !c.conflict() {
		c = x.newComparison(a, b, c.sides)
		c.answer(c.open[0], c.open[1], whole)
	}
	return c
}

func (x *Index) compareNames(a, b *name, around *[2]contextWords) Likeness {
	l := x.sources(a, b)
	if a.letters == b.letters {
		c := x.newComparison(a, b, [2]owl.Side{owl.Left, owl.Right})
		c.answer(c.open[0], c.open[1], 1)
		const leastShared = 0.7 // a whole name is rare, however common its words are
		l.Relation, l.Words, l.Plain, l.Shared = Same, 1, 1, max(c.agreed, leastShared)
		return l
	}
	c := x.match(a, b)
	l.Plain, l.Shared = c.overlap(), c.agreed
	if j := c.answers[a.head]; j > 0 {
		l.Reordered = j-1 != b.head && slices.Contains(c.answers[:a.length], b.head+1)
		if j-1 == b.head && (c.open[0] == 0) != (c.open[1] == 0) {
			owners := [2]owl.ID{x.sides[owl.Left].owners[c.terms[0][a.head]], x.sides[owl.Right].owners[c.terms[1][b.head]]}
			l.OwnHeads = owners == [2]owl.ID{a.entity, b.entity}
			l.OneOfSeveral = l.OneWord && owners[int(flag(c.open[1] != 0))] == several
		}
		l.Derived = a.length+b.length == 2 && c.strength(c.terms[0][a.head], c.terms[1][b.head]) < respelled && x.sides[owl.Left].Kind(a.entity) == owl.Class &&
			c.info(0, 0).entry != 0 && c.info(1, 0).entry != 0 && wordnet.Synonymy(c.info(0, 0).entry, c.info(1, 0).entry) < commonMeaning
	}
	conflict, exact := c.conflict(), c.open == [2]uint32{} && l.Plain >= respelled-0.001
	if c.agreed > 0 {
		c.describeExtra(&l, around)
	}
	switch {
	case conflict:
		l.Relation = Conflict
	case c.agreed == 0:
	case exact:
		l.Relation = Variant
	case c.substituted > 0:
		l.Relation, l.Rarest = Substituted, max(l.Rarest, min(1, c.substituted))
	case c.open == [2]uint32{}:
		l.Relation = Paraphrase
	case min(c.open[0], c.open[1]) == 0:
		l.Relation = Modified
	default:
		l.Relation = Substituted
	}
	return l
}

// overlap is the weighted Jaccard index of the terms.
func (c *comparison) overlap() float32 {
	return c.agreed / (c.total + c.weightOf(0, c.open[0]) + c.weightOf(1, c.open[1]))
}

func (c *comparison) info(s, i int) *termInfo { return &c.Index.terms[c.terms[s][i]] }

func (c *comparison) weightOf(s int, set uint32) (weight float32) {
	for i := range members(set) {
		weight += c.info(s, i).weight[c.sides[s]]
	}
	return weight
}

// answer lets some terms of each name stand for each other.
func (c *comparison) answer(first, second uint32, strength float32) {
	weight := (c.weightOf(0, first) + c.weightOf(1, second)) / 2
	c.agreed += strength * weight
	c.total += weight
	if strength <= broader {
		c.substituted = max(c.substituted, (1-strength/2)*weight)
	}
	c.open[0] &^= first
	c.open[1] &^= second
	if first&(first-1) == 0 && second&(second-1) == 0 {
		c.answers[bits.TrailingZeros32(first)] = uint8(bits.TrailingZeros32(second)) + 1
	}
}

func (c *comparison) answerEqual() {
	for i, a := range c.terms[0] {
		for j, b := range c.terms[1] {
			if a == b && c.open[1]>>j&1 != 0 {
				c.answer(1<<i, 1<<j, 1)
				break
			}
		}
	}
}

// answerVariants pairs the remaining terms, the closest first.
func (c *comparison) answerVariants() {
	for {
		var best float32
		var first, second int
		for i := range members(c.open[0]) {
			for j := range members(c.open[1]) {
				if strength := c.strength(c.terms[0][i], c.terms[1][j]); strength > best {
					best, first, second = strength, i, j
				}
			}
		}
		if best == 0 {
			return
		}
		c.answer(1<<first, 1<<second, best)
	}
}

// answerPhrases lets all that remains of one name stand for all that remains of the
// other, as "oviduct" for "Fallopian tube".
func (c *comparison) answerPhrases() {
	first, second := bits.OnesCount32(c.open[0]), bits.OnesCount32(c.open[1])
	if min(first, second) == 0 || max(first, second) == 1 || max(first, second) > longestSubstitute {
		return
	}
	var strength float32
	firsts := [2]*termInfo{c.info(0, bits.TrailingZeros32(c.open[0])), c.info(1, bits.TrailingZeros32(c.open[1]))}
	if firsts[0].inPhrase && firsts[1].inPhrase {
		d, _ := c.difference()
		strength = c.phrases[d]
	}
	if c.total > 0 && (first == 1 && firsts[0].hasPhrase || second == 1 && firsts[1].hasPhrase) {
		strength = max(strength, derived*float32(wordnet.Synonymy(c.phraseOf(0), c.phraseOf(1))))
	}
	if strength > 0 && !c.conflict() {
		c.answer(c.open[0], c.open[1], strength)
	}
}

// phraseOf returns WordNet's entry for what remains of a name.
func (c *comparison) phraseOf(s int) wordnet.Word {
	phrase := make([]byte, 0, 32)
	for i := range members(c.open[s]) {
		phrase = append(append(phrase, ' '), c.info(s, i).text...)
	}
	return wordnet.Lookup(string(phrase[1:]))
}

// answerAcronyms lets a term stand for the consecutive terms whose initials it is,
// and a letter for a word that starts with it, as in "L1 vertebra".
func (c *comparison) answerAcronyms() {
	for s := 0; s < 2 && c.use.spelling; s++ {
		for i := range members(c.open[s]) {
			var spans [2]uint32
			short := c.info(s, i).text
			numbered := i+1 < len(c.terms[s]) && isNumber(c.info(s, i+1).text)
			switch spans[s], spans[1-s] = 1<<i, c.spelledOut(short, 1-s); {
			case spans[1-s] == 0, len(short) == 1 && !numbered:
			case len(c.terms[s]) == 1: // many names have those initials
				c.answer(spans[0], spans[1], broader)
			default:
				c.answer(spans[0], spans[1], abbreviated)
			}
		}
	}
}

// spelledOut returns the remaining terms of a name whose initials are short, or none.
func (c *comparison) spelledOut(short string, s int) uint32 {
	for start := 0; start+len(short) <= len(c.terms[s]) && !isNumber(short); start++ {
		span := uint32(1<<len(short)-1) << start
		fits := c.open[s]&span == span
		for i := 0; i < len(short) && fits; i++ {
			long := c.info(s, start+i).text
			fits = len(long) > 2 && long[0] == short[i]
		}
		if fits {
			return span
		}
	}
	return 0
}
