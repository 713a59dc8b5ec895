package names

import (
	"math/bits"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/wordnet"
)

const (
	// maxCompared is how many names of an entity are compared word by word.
	maxCompared = 16
	// reordered is the score of names that differ only in order, number and fillers.
	reordered = 0.98
	// otherLanguage discounts agreement between languages, which may be a false friend.
	otherLanguage = 0.9
	// otherThing discounts two classes whose main words only share a root: a presenter
	// is no presentation.
	otherThing = 0.7
	// worthRefining is the overlap from which the words left over are looked into.
	worthRefining = 0.15
)

// Likeness says how the most alike names of two entities compare. It holds no pointer.
type Likeness struct {
	// Score, from 0 to 1, is the weighted share of the words that agree, times the trust
	// in the two names. Fair also excuses the words that the entities' neighbours explain.
	Score, Fair float32
	// Synonymy is WordNet's, of the whole names.
	Synonymy float32
	// Equal says that the names have the same letters or the same terms.
	Equal bool
	// Aliased says that, though they are, an entity's local name is in quite other words.
	Aliased bool
	// Words is the number of terms in the shorter name.
	Words uint8
	// Extra counts, on each side, the terms that nothing answers or excuses.
	Extra [2]uint8
	// OwnHeads says that the names have one main word, and that each class is its
	// ontology's most general one with that word.
	OwnHeads bool
	// Discord is the share of the languages that both are named in where no names agree.
	Discord float32
	// Contrary says that they hold a negation, different numerals or opposite words.
	Contrary bool
	// Reversed says that one name runs the other way, as "written by" and "writes".
	Reversed bool
	// Refers says that the entities refer to one outside identifier.
	Refers bool

	// names says which of each entity's names were compared.
	names [2]uint16
}

// comparison is two names being compared.
type comparison struct {
	*Index
	names   [2]*name
	terms   [2][]term
	classes bool
	// left marks the terms that are not yet answered.
	left [2]uint32
	// agreed is the weight of the answered terms as far as they agree, and total all of it.
	agreed, total float32
}

// Compare returns the likeness of two classes or properties.
func (x *Index) Compare(p owl.Pair) Likeness {
	lefts, rights := x.sides[owl.Left].namesOf(p[owl.Left]), x.sides[owl.Right].namesOf(p[owl.Right])
	best := equalNames(lefts, rights)
	for i := range lefts[:min(len(lefts), maxCompared)] {
		for j := range rights[:min(len(rights), maxCompared)] {
			if a, b := &lefts[i], &rights[j]; !best.Equal && trust(a, b) > best.Fair {
				if l := x.compareNames(a, b); l.Fair+l.Score > best.Fair+best.Score {
					best, best.names = l, [2]uint16{uint16(i), uint16(j)}
				}
			}
		}
	}
	best.Refers = x.refers(p)
	best.Aliased = best.Equal && (x.aliased(owl.Left, lefts, best.names[0]) || x.aliased(owl.Right, rights, best.names[1]))
	if best.Fair > 0 && len(lefts) > 1 && len(rights) > 1 {
		best.Discord = x.discord(lefts[:min(len(lefts), 2*maxCompared)], rights[:min(len(rights), 2*maxCompared)])
	}
	return best
}

// aliased reports whether an entity's local name has no term in common with one of its names.
func (x *Index) aliased(s owl.Side, names []name, which uint16) bool {
	terms := x.sides[s].termsOf(&names[which])
	i := slices.IndexFunc(names, func(n name) bool { return n.origin == localName })
	return i >= 0 && !slices.ContainsFunc(x.sides[s].termsOf(&names[i]), func(t term) bool { return slices.Contains(terms, t) })
}

// discord compares two entities language by language, if they have several in common.
func (x *Index) discord(lefts, rights []name) float32 {
	var languages [2 * maxCompared]language
	var agreement [2 * maxCompared]float32
	shared := 0
	for i := range lefts {
		for j := range rights {
			if a, b := &lefts[i], &rights[j]; a.language != 0 && a.language == b.language {
				at := slices.Index(languages[:shared], a.language)
				if at < 0 {
					at, languages[shared] = shared, a.language
					shared++
				}
				agreement[at] = max(agreement[at], x.agreement(a, b))
			}
		}
	}
	var sum float32
	for _, agreed := range agreement[:shared] {
		sum += 1 - agreed
	}
	if shared < 2 {
		return 0
	}
	return sum / float32(shared)
}

func (x *Index) agreement(a, b *name) float32 {
	if a.letters == b.letters {
		return 1
	}
	c := x.newComparison(a, b, [2]owl.Side{owl.Left, owl.Right})
	c.answerEqual()
	c.answerKin()
	return c.overlap()
}

func trust(a, b *name) float32 {
	t := a.origin.trust() * b.origin.trust()
	if a.language != b.language && a.language != 0 && b.language != 0 {
		t *= otherLanguage
	}
	return t
}

// equalNames finds the most trustworthy two names that are equal.
func equalNames(lefts, rights []name) (best Likeness) {
	const most = 256 // names of an entity, so that the cost stays bounded
	for i := range lefts[:min(len(lefts), most)] {
		for j := range rights[:min(len(rights), most)] {
			a, b := &lefts[i], &rights[j]
			if a.letters != b.letters && a.bag != b.bag {
				continue
			}
			score := trust(a, b)
			if a.letters != b.letters && (a.length > 1 || a.reversed != b.reversed) { // "has title" is "title"
				score *= reordered
			}
			if score > best.Score {
				best = Likeness{
					Score: score, Fair: score, Equal: true, Words: min(a.length, b.length),
					Reversed: a.reversed != b.reversed, names: [2]uint16{uint16(i), uint16(j)},
				}
			}
		}
	}
	return best
}

func (x *Index) newComparison(a, b *name, sides [2]owl.Side) comparison {
	return comparison{
		Index: x, names: [2]*name{a, b}, classes: x.sides[sides[0]].Kind(a.entity) == owl.Class,
		terms: [2][]term{x.sides[sides[0]].termsOf(a), x.sides[sides[1]].termsOf(b)},
		left:  [2]uint32{1<<a.length - 1, 1<<b.length - 1},
	}
}

func (x *Index) compareNames(a, b *name) Likeness {
	l := Likeness{Words: min(a.length, b.length), Reversed: a.reversed != b.reversed}
	c := x.newComparison(a, b, [2]owl.Side{owl.Left, owl.Right})
	c.answerEqual()
	c.answerPhrases()
	c.answerKin()
	c.answerAcronyms()
	if a.phrase != 0 && b.phrase != 0 {
		l.Synonymy = float32(wordnet.Synonymy(a.phrase, b.phrase))
	}
	if whole := synonymous * l.Synonymy; whole > 0 && whole >= c.overlap() {
		l.Score, l.Fair = whole*trust(a, b), whole*trust(a, b)
		return l
	}
	l.Score = c.overlap() * trust(a, b) * reordered
	if l.Fair = l.Score; l.Score >= worthRefining {
		l.Contrary, l.OwnHeads = c.contrary(), c.ownHeads()
		l.Fair = c.agreed / (c.total + c.excuse(l.OwnHeads)) * trust(a, b) * reordered
	}
	if !c.classes && c.left == [2]uint32{} { // naming its domain or range is a matter of style
		l.Score = l.Fair
	}
	l.Extra = [2]uint8{uint8(bits.OnesCount32(c.left[0])), uint8(bits.OnesCount32(c.left[1]))}
	return l
}

// overlap is the weighted Jaccard index of the terms.
func (c *comparison) overlap() float32 {
	return c.agreed / (c.total + c.weightOf(0, c.left[0]) + c.weightOf(1, c.left[1]))
}

func (c *comparison) weightOf(s int, set uint32) (weight float32) {
	for ; set != 0; set &= set - 1 {
		weight += c.Index.terms[c.terms[s][bits.TrailingZeros32(set)]].weight
	}
	return weight
}

// answer lets some terms of each name stand for each other.
func (c *comparison) answer(first, second uint32, strength float32) {
	weight := (c.weightOf(0, first) + c.weightOf(1, second)) / 2
	c.agreed += strength * weight
	c.total += weight
	c.left[0] &^= first
	c.left[1] &^= second
}

func (c *comparison) answerEqual() {
	for i, a := range c.terms[0] {
		for j, b := range c.terms[1] {
			if a == b && c.left[1]>>j&1 != 0 {
				c.answer(1<<i, 1<<j, 1)
				break
			}
		}
	}
}

// answerKin pairs the remaining terms, the closest kin first.
func (c *comparison) answerKin() {
	for {
		var best float32
		var first, second uint32
		for set := c.left[0]; set != 0; set &= set - 1 {
			for others := c.left[1]; others != 0; others &= others - 1 {
				i, j := bits.TrailingZeros32(set), bits.TrailingZeros32(others)
				if k := c.kinship(c.terms[0][i], c.terms[1][j]); k > best {
					best, first, second = k, 1<<i, 1<<j
				}
			}
		}
		if best == 0 {
			return
		}
		if first == 1<<c.names[0].head && second == 1<<c.names[1].head && c.classes && isDerivation(best) {
			best *= otherThing
		}
		c.answer(first, second, best)
	}
}

// answerPhrases lets all that remains of one name stand for all that remains of the
// other, as "oviduct" for "Fallopian tube".
func (c *comparison) answerPhrases() {
	first, second := bits.OnesCount32(c.left[0]), bits.OnesCount32(c.left[1])
	if min(first, second) == 0 || max(first, second) == 1 || max(first, second) > longestLesson {
		return
	}
	taught, known := true, c.total > 0 && c.use.wordNet
	for s, count := range [...]int{first, second} {
		for set := c.left[s]; set != 0; set &= set - 1 {
			t := &c.Index.terms[c.terms[s][bits.TrailingZeros32(set)]]
			taught, known = taught && t.taught, known && (count > 1 || t.hasPhrase)
		}
	}
	var strength float32
	if taught {
		strength = c.lessons.substitutes[c.remainders()]
	}
	if known && min(first, second) == 1 {
		strength = max(strength, synonymous*float32(wordnet.Synonymy(c.phraseOf(0), c.phraseOf(1))))
	}
	if strength > 0 {
		c.answer(c.left[0], c.left[1], strength)
	}
}

// phraseOf returns WordNet's entry for what remains of a name.
func (c *comparison) phraseOf(s int) wordnet.Word {
	phrase := make([]byte, 0, 32)
	for set := c.left[s]; set != 0; set &= set - 1 {
		t := &c.Index.terms[c.terms[s][bits.TrailingZeros32(set)]]
		if set == c.left[s] && set&(set-1) == 0 {
			return t.entry
		}
		phrase = append(append(phrase, ' '), t.text...)
	}
	return wordnet.Lookup(string(phrase[1:]))
}

// answerAcronyms lets a term stand for the consecutive terms whose initials it is,
// and a letter for a word that starts with it, as in "L1 vertebra".
func (c *comparison) answerAcronyms() {
	for s := 0; s < 2 && c.use.spelling; s++ {
		for set := c.left[s]; set != 0 && c.left[1-s] != 0; set &= set - 1 {
			var spans [2]uint32
			spans[s] = set & -set
			short := c.Index.terms[c.terms[s][bits.TrailingZeros32(set)]].text
			if spans[1-s] = c.spelledOut(short, 1-s); spans[1-s] != 0 && (len(short) > 1 || c.total > 0) {
				c.answer(spans[0], spans[1], abbreviation)
			}
		}
	}
}

// spelledOut returns the remaining terms of a name whose initials are short, or none.
func (c *comparison) spelledOut(short string, s int) uint32 {
	for from := 0; from+len(short) <= len(c.terms[s]) && !isNumber(short); from++ {
		span, fits := uint32(1<<len(short)-1)<<from, true
		for i := 0; i < len(short) && fits; i++ {
			long := c.Index.terms[c.terms[s][from+i]].text
			fits = len(long) > 2 && long[0] == short[i]
		}
		if fits && c.left[s]&span == span {
			return span
		}
	}
	return 0
}

// contrary reports whether the remaining terms hold a negation, opposites, or a numeral
// or a single letter on both sides.
func (c *comparison) contrary() bool {
	for s := range c.left {
		for set := c.left[s]; set != 0; set &= set - 1 {
			if c.negates(c.terms[s][bits.TrailingZeros32(set)]) {
				return true
			}
		}
	}
	for set := c.left[0]; set != 0; set &= set - 1 {
		for others := c.left[1]; others != 0; others &= others - 1 {
			a, b := c.terms[0][bits.TrailingZeros32(set)], c.terms[1][bits.TrailingZeros32(others)]
			if c.isOrdinal(a) && c.isOrdinal(b) || c.opposed(a, b) {
				return true
			}
		}
	}
	return false
}

// negates reports whether what is named with a term is no kind of what is named without.
func (x *Index) negates(t term) bool {
	switch text := x.terms[t].text; text {
	case "non", "not", "no", "without":
		return true
	default:
		return grammarOf(text) == preposition
	}
}

func (x *Index) isOrdinal(t term) bool { return len(x.terms[t].text) == 1 || isNumber(x.terms[t].text) }
