package schema

import (
	"math"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/names"
)

// clue is one thing that can be observed of a pair, mostly as a number from 0 to 1.
// Those that are counted on each side, or for domain and range, reach 2.
type clue int

const (
	prior clue = iota
	// overlap is how much the two ontologies have in common.
	overlap
	// crowd grows with the entities that have no namesake, if the names are not equal: the
	// more there are, the more are alike by chance.
	crowd
	// refers is a cross-reference to one identifier.
	refers

	// wordsAgree and wordsFair are Likeness.Score and Likeness.Fair.
	wordsAgree
	wordsFair
	equalName
	// equalOneWord is an equal name of one word, which has several meanings more often.
	equalOneWord
	// distrust counts the tenths by which equal names fall short of two labels in one language.
	distrust
	// distrustOneWord is distrust again if the name is one word.
	distrustOneWord
	// aliased is an equal label on an entity whose local name says something else.
	aliased
	// length is the logarithm of the words in the shorter name.
	length
	ownHeads
	contrary
	discord
	// reversed is a property name that runs the other way.
	reversed
	// outdone is by how much a free rival's name is more alike, and contested how near it comes.
	outdone
	contested
	// lookalikes grows with the other names, free or taken, that are at least as alike.
	lookalikes

	// closeness and crossed are those of a standing.
	closeness
	crossed
	// oneWordLeaves is equalOneWord for two leaves, whose words are more specific.
	oneWordLeaves
	// narrower is a leaf whose name adds words to that of a class with subclasses.
	narrower
	// family is the share of the siblings whose names pair them up.
	family
	// offspring is the share of the matched children and properties that agree, and
	// offspringElsewhere the share that does not.
	offspring
	offspringElsewhere
	// roots is two classes without parents, of which no closeness can be asked.
	roots
	// otherKind is a data property against an object property that has a class as its range.
	// One without may be an object property only by default.
	otherKind
	// The next five count the domains and ranges by their fit.
	endsMatched
	endsPartly
	endsNested
	endsUnknown
	endsApart
	// dataEnd is the matched domain of data properties, which have no second end to agree.
	dataEnd
	inverseMatched

	clueCount
)

// The clues before firstLexical weigh the same whatever the λ.
const firstLexical, firstStructural = wordsAgree, closeness

type clues [clueCount]float64

// odds returns the log-odds that a run of clues adds.
func (c *clues) odds(from, to clue) (sum float64) {
	for i := from; i < to; i++ {
		sum += weights[i] * c[i]
	}
	return sum
}

func (c *clues) chance(emphasis evidence.Lambda) float64 {
	return logistic(c.odds(prior, firstLexical) +
		emphasis.Lexical*c.odds(firstLexical, firstStructural) + emphasis.Structural*c.odds(firstStructural, clueCount))
}

func logistic(odds float64) float64 { return 1 / (1 + math.Exp(-odds)) }

func flag(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

func (s *Scorer) gather(p owl.Pair, l names.Likeness, m *evidence.Matches) (c clues) {
	c[prior], c[overlap], c[refers] = 1, math.Sqrt(s.overlap), flag(l.Refers)
	c[wordsAgree], c[wordsFair] = float64(l.Score), float64(l.Fair)
	c[ownHeads], c[contrary], c[discord] = flag(l.OwnHeads), flag(l.Contrary), float64(l.Discord)
	c[length] = math.Log(float64(max(1, l.Words)))
	c[lookalikes] = math.Log1p(float64(s.lookalikes(p, l.Fair)))
	if l.Equal {
		c[equalName], c[equalOneWord], c[distrust] = 1, flag(l.Words == 1), float64(1-l.Score)*10
		c[distrustOneWord], c[aliased] = c[distrust]*c[equalOneWord], flag(l.Aliased)
	} else {
		c[crowd] = s.crowd
	}
	if l.Refers { // an identifier says as much as a name, whatever the names are
		c[wordsAgree], c[wordsFair] = max(c[wordsAgree], 0.5), max(c[wordsFair], 0.5)
	}
	const closeRace = 0.35 // a lead of this share of the likeness is safe
	for side := range owl.Side(2) {
		lead := c[wordsFair] - float64(s.rival(p, side, l.Fair, m))
		c[outdone] += max(0, -lead)
		c[contested] += min(1, max(0, 1-lead/(closeRace*c[wordsFair])))
	}
	if s.sides[owl.Left].Kind(p[owl.Left]).IsProperty() {
		c[reversed] = flag(l.Reversed)
		s.gatherSignature(&c, p, m)
	} else {
		s.gatherNeighbours(&c, p, l, m)
	}
	return c
}

func (s *Scorer) gatherNeighbours(c *clues, p owl.Pair, l names.Likeness, m *evidence.Matches) {
	c[roots] = flag(len(s.sides[owl.Left].Parents(p[owl.Left]))+len(s.sides[owl.Right].Parents(p[owl.Right])) == 0)
	if s.noNeighbours {
		c[roots] = 1
		return
	}
	st := s.standing(p, m)
	c[closeness], c[crossed], c[family] = st.closeness, flag(st.crossed), s.family(p, l.Fair)
	leaf := [2]bool{len(s.sides[owl.Left].Children(p[owl.Left])) == 0, len(s.sides[owl.Right].Children(p[owl.Right])) == 0}
	c[oneWordLeaves] = c[equalOneWord] * flag(leaf[owl.Left] && leaf[owl.Right])
	for side := range owl.Side(2) {
		c[narrower] += flag(l.Extra[side] > 0 && l.Extra[side.Other()] == 0 && leaf[side] && !leaf[side.Other()])
	}
	agreeing, elsewhere := s.offspring(p, m)
	c[offspring] = float64(agreeing) / float64(agreeing+elsewhere+1)
	c[offspringElsewhere] = float64(elsewhere) / float64(agreeing+elsewhere+1)
}

func (s *Scorer) gatherSignature(c *clues, p owl.Pair, m *evidence.Matches) {
	left, right := s.sides[owl.Left], s.sides[owl.Right]
	a, b := p[owl.Left], p[owl.Right]
	c[otherKind] = flag(left.Kind(a) != right.Kind(b) && len(left.Ranges(a))+len(right.Ranges(b)) > 0)
	if s.noSignatures {
		return
	}
	for _, f := range s.fits(p, m) {
		if f != unstated {
			c[endsMatched+clue(f-matched)]++
		}
	}
	c[dataEnd] = flag(left.Kind(a) == owl.DataProperty && c[endsMatched] == 1)
	c[inverseMatched] = flag(slices.ContainsFunc(left.Inverses(a), func(inverse owl.ID) bool {
		return slices.Contains(right.Inverses(b), m.Partner(owl.Left, inverse))
	}))
}
