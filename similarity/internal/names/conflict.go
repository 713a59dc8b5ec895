package names

import "github.com/iliads/iliads/internal/wordnet"

// conflict reports whether the names exclude each other, given the terms answered so far.
func (c *comparison) conflict() bool {
	for i := range members(c.open[0]) {
		for j := range members(c.open[1]) {
			if c.opposed(c.terms[0][i], c.terms[1][j]) && (c.total > 0 || !c.info(0, i).ordinal) || c.otherUnit(i, j) {
				return true
			}
		}
	}
	return c.total > 0 && (c.negated(0) != c.negated(1) || c.extendsCode(0) || c.extendsCode(1) || c.rolesDiffer())
}

// opposed reports whether two terms are different numbers or letters, or opposites.
func (x *Index) opposed(a, b term) bool {
	return x.terms[a].ordinal && x.terms[b].ordinal || x.strength(a, b) < 0
}

// findOpposites gives a negative strength to the antonyms of each term, and to the terms that
// differ from it only in a prefix that reverses the meaning.
func (x *Index) findOpposites(found substitutes) {
	for t := range x.terms {
		oppose := func(text string) {
			if other, ok := x.number[text]; ok && x.across(term(t), other) {
				found[[2]term{min(term(t), other), max(term(t), other)}] = -1
			}
		}
		for antonym := range x.terms[t].entry.Antonyms() {
			oppose(usualSpelling(antonym).Text())
		}
		eachOpposite(x.terms[t].text, oppose)
	}
}

// otherUnit reports whether two terms each follow a number, and measure it differently.
func (c *comparison) otherUnit(i, j int) bool {
	const longestSymbol = 3
	isUnit := func(s, at int) bool {
		t := c.info(s, at)
		return len(t.text) <= longestSymbol || isMeasure(t.entry)
	}
	follows := func(s, at int) bool { return at > 0 && c.info(s, at-1).ordinal && isNumber(c.info(s, at-1).text) }
	return follows(0, i) && follows(1, j) && isUnit(0, i) && isUnit(1, j)
}

// isMeasure reports whether a usual meaning of a word is an amount of something, or of time.
func isMeasure(w wordnet.Word) bool {
	const farthest = 6
	for sense, rank := range w.Ranked() {
		for step := 0; rank < 2 && step < farthest; step++ {
			for member := range sense.Members() {
				if text := member.Text(); text == "unit of measurement" || text == "time unit" || text == "time period" {
					return true
				}
			}
			for above := range sense.Hypernyms() {
				sense = above
				break
			}
		}
	}
	return false
}

// negated reports whether a name has a negation that the other lacks, or a class's name
// opens with a preposition that the other lacks.
func (c *comparison) negated(s int) bool {
	for i := range members(c.open[s]) {
		if t := c.info(s, i); t.negation || i == 0 && prepositions[t.text] != 0 {
			return true
		}
	}
	return false
}

// extendsCode reports whether a name adds a letter to a number that both have, as "2A" does to "2".
func (c *comparison) extendsCode(s int) bool {
	for i := range members(c.open[s] &^ (c.open[s] << 1) &^ 1) {
		if t := c.info(s, i); t.ordinal && !isNumber(t.text) && isNumber(c.info(s, i-1).text) {
			return true
		}
	}
	return false
}

// rolesDiffer reports whether the names run in opposite directions, swap the words
// around a preposition, or have their numbers in another order.
func (c *comparison) rolesDiffer() bool {
	a, b := c.names[0].directions, c.names[1].directions
	const toAndFrom = 1 | 1<<(from-to)
	if a != 0 && b != 0 && a&b == 0 && (a|b == toAndFrom || c.names[0].bag == c.names[1].bag) {
		return true
	}
	if p, q := c.names[0].phrase, c.names[1].phrase; p != 0 && q != 0 && c.names[0].bag == c.names[1].bag && c.names[0].length > 1 && p != q && wordnet.Synonymy(p, q) == 0 {
		return true // "milk chocolate" and "chocolate milk"
	}
	var moved [by + 1]uint16 // the roles on the right of the words in each role on the left
	lastNumber := uint8(0)
	for i, j := range c.answers[:len(c.terms[0])] {
		if j == 0 {
			continue
		}
		first, second := c.roleOf(0, i), c.roleOf(1, int(j-1))
		if moved[first] |= 1 << second; first != second && moved[second]>>first&1 != 0 {
			return true
		}
		if t := c.info(0, i); t.ordinal && isNumber(t.text) {
			if j < lastNumber {
				return true
			}
			lastNumber = j
		}
	}
	return false
}

func (c *comparison) roleOf(s, i int) role {
	return c.Index.sides[c.sides[s]].roles[int(c.names[s].from)+i]
}
