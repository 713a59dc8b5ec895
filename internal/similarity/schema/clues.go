package schema

import (
	"math"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/similarity"
	"github.com/iliads/iliads/internal/similarity/names"
)

type clue int

const (
	prior clue = iota
	overlap
	wordsAgree
	wordsFair
	equalName
	equalOneWord
	distrust
	synonyms
	allAnswered
	bothExtra
	manyExtra
	headMissed
	contrary
	refers
	outdone
	contested
	property
	reversed
	otherKind
	family
	closeness
	strays
	crossed
	offspring
	offspringElsewhere
	endsMatched
	bothEndsMatched
	endsNested
	bareHead
	smallInexact
	oneRoot
	overshadowed
	inner
	roots
	endsPartly
	ownHeads
	discord
	crowd
	propertyFair
	contained
	near
	dataEnd
	soleSignature
	endsUnknown
	endsApart
	inverseMatched
	clueCount
)

type clues [clueCount]float64

func (c *clues) chance(emphasis similarity.Lambda) float64 {
	sum := 0.0
	for i, value := range c {
		sum += weights[i] * value
	}
	return 1 / (1 + math.Exp(-sum))
}

func flag(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

func (s *Scorer) gather(p owl.Pair, l names.Likeness, m *similarity.Matches) (c clues) {
	left, right := s.sides[owl.Left], s.sides[owl.Right]
	a, b := p[owl.Left], p[owl.Right]
	c[prior], c[overlap] = 1, math.Sqrt(s.overlap)
	c[wordsAgree], c[wordsFair] = float64(l.Score), float64(l.Fair)
	c[equalName], c[equalOneWord] = flag(l.Equal), flag(l.Equal && l.Words == 1)
	c[distrust] = flag(l.Equal) * float64(1-l.Score) * 10
	c[synonyms] = float64(l.Synonymy)
	c[allAnswered] = flag(l.Extra == [2]uint8{} && l.Words > 1 && !l.Equal)
	c[bothExtra] = flag(min(l.Extra[0], l.Extra[1]) > 0)
	c[manyExtra] = flag(max(l.Extra[0], l.Extra[1]) > 1)
	c[ownHeads], c[discord] = flag(l.OwnHeads), float64(l.Discord)
	c[crowd] = flag(!l.Equal) * (math.Log10(float64(s.size(owl.Left))*float64(s.size(owl.Right)))/2 - 2)
	c[contained] = flag(min(l.Extra[0], l.Extra[1]) == 0 && max(l.Extra[0], l.Extra[1]) == 1 && !l.HeadMissed)
	c[near] = flag(l.Score >= 0.88 && !l.Equal)
	c[bareHead] = flag(l.OwnHeads && min(l.Extra[0], l.Extra[1]) == 0)
	c[smallInexact] = flag(!l.Equal) * float64(l.Fair) * max(0, 3-math.Log10(float64(s.size(owl.Left))*float64(s.size(owl.Right)))/2)
	c[contrary], c[refers] = flag(l.Contrary), flag(l.Refers)
	for side := range owl.Side(2) {
		free, taken := s.rivals(p, side, m)
		lead := float64(l.Fair - free)
		c[overshadowed] += min(1, max(0, 0.3+float64(taken-l.Fair))/0.6)
		c[outdone] += max(0, -lead)
		c[contested] += min(1, max(0, 1-lead/(0.35*float64(l.Fair))))
	}
	if left.Kind(a).IsProperty() {
		c[property], c[reversed], c[otherKind] = 1, flag(l.Reversed), flag(left.Kind(a) != right.Kind(b))
		c[propertyFair] = float64(l.Fair)
		if !s.problem.Off[Signatures] {
			for _, f := range [...]fit{s.fit([2][]owl.ID{left.Domains(a), right.Domains(b)}, m), s.fit([2][]owl.ID{left.Ranges(a), right.Ranges(b)}, m)} {
				c[endsMatched] += flag(f == matched)
				c[endsPartly] += flag(f == partly)
				c[endsNested] += flag(f == nested)
				c[endsUnknown] += flag(f == unknown)
				c[endsApart] += flag(f == apart)
			}
			c[dataEnd] = flag(left.Kind(a) == owl.DataProperty && c[endsMatched] == 1)
			c[soleSignature] = flag(c[endsMatched] == 2 && soleBetween(left, a) && soleBetween(right, b))
			c[bothEndsMatched] = flag(c[endsMatched] == 2)
			c[inverseMatched] = flag(slices.ContainsFunc(left.Inverses(a), func(i owl.ID) bool { return slices.Contains(right.Inverses(b), m.Partner(owl.Left, i)) }))
		}
		return c
	}
	c[headMissed] = flag(l.HeadMissed)
	if !s.problem.Off[Neighbours] {
		st := s.standing(p, m)
		c[family], c[closeness], c[strays], c[crossed] = s.family(p, l.Fair), st.closeness, float64(st.strays), flag(st.crossed)
		c[inner] = flag((len(left.Children(a)) > 1) && (len(right.Children(b)) == 0) || (len(left.Children(a)) == 0) && (len(right.Children(b)) > 1))
		c[oneRoot] = flag((len(left.Parents(a)) == 0) != (len(right.Parents(b)) == 0))
		c[roots] = flag(len(left.Parents(a))+len(right.Parents(b)) == 0)
		agreeing, elsewhere := s.offspring(p, m)
		c[offspring] = float64(agreeing) / float64(agreeing+elsewhere+1)
		c[offspringElsewhere] = float64(elsewhere) / float64(agreeing+elsewhere+1)
	}
	return c
}

// Explain gives the reasons.
func (s *Scorer) Explain(p owl.Pair, m *similarity.Matches) []similarity.Evidence {
	l := s.likenessOf(p)
	if l.Fair < leastLikeness {
		return nil
	}
	return []similarity.Evidence{{Source: "names", Score: float64(l.Fair), Detail: s.names.Describe(p, l)}}
}
