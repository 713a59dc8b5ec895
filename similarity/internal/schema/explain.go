package schema

import (
	"fmt"
	"strings"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/names"
)

// Explain puts the clues in words. The structural ones count together, as the chance
// that they alone would give a pair that is otherwise in the balance.
func (s *Scorer) Explain(p owl.Pair, m *evidence.Matches) (reasons []evidence.Evidence) {
	l := s.likenessOf(p)
	if chance, shared := s.broods.chance(p); chance > 0 && !alike(l) {
		return []evidence.Evidence{{Source: Neighbours, Score: chance, Detail: fmt.Sprintf("%d of their descendants are matched with each other", shared)}}
	} else if !alike(l) {
		return nil
	}
	c := s.gather(p, l, m)
	if l.Fair >= leastLikeness {
		detail := s.names.Describe(p, l)
		if c[outdone] > 0 {
			detail += ", but another name is more alike"
		}
		if l.Aliased {
			detail += "; a local name says something else"
		}
		if c[discord] >= 0.5 {
			detail += "; their names in other languages differ"
		}
		reasons = append(reasons, evidence.Evidence{Source: "names", Score: float64(l.Fair), Detail: detail})
	}
	if l.Refers {
		reasons = append(reasons, evidence.Evidence{Source: names.References, Score: 1, Detail: "they refer to the same identifier"})
	}
	source, remarks := Neighbours, s.neighbourRemarks(&c, p, m)
	if s.sides[owl.Left].Kind(p[owl.Left]).IsProperty() && !s.noSignatures {
		source, remarks = Signatures, s.signatureRemarks(&c, p, m)
	}
	if len(remarks) > 0 {
		c[roots] = 0
		reasons = append(reasons, evidence.Evidence{Source: source, Score: logistic(c.odds(firstStructural, clueCount)), Detail: strings.Join(remarks, "; ")})
	}
	return reasons
}

func (s *Scorer) neighbourRemarks(c *clues, p owl.Pair, m *evidence.Matches) (remarks []string) {
	if c[closeness] > 0 {
		witness := s.standing(p, m).witness
		remarks = append(remarks, fmt.Sprintf("they are below or part of %s and %s, which are matched",
			s.sides[owl.Left].Label(witness[owl.Left]), s.sides[owl.Right].Label(witness[owl.Right])))
	}
	if c[family] > 0 {
		remarks = append(remarks, "their siblings pair up by name")
	}
	if c[offspring]+c[offspringElsewhere] > 0 {
		agreeing, elsewhere := s.offspring(p, m)
		remarks = append(remarks, fmt.Sprintf("%d of %d matched subclasses, parts and properties agree", agreeing, agreeing+elsewhere))
	}
	if c[narrower] > 0 {
		remarks = append(remarks, "the longer name has no subclasses and the shorter one has")
	}
	if c[crossed] > 0 {
		remarks = append(remarks, "a merge would close a cycle in the hierarchy")
	}
	return remarks
}

func (s *Scorer) signatureRemarks(c *clues, p owl.Pair, m *evidence.Matches) (remarks []string) {
	wording := [...]string{
		matched: "are matched", partly: "are partly matched", nested: "overlap",
		unknown: "are not matched", apart: "are matched with other classes",
	}
	for i, f := range s.fits(p, m) {
		if f != unstated {
			remarks = append(remarks, "their "+[...]string{"domains ", "ranges "}[i]+wording[f])
		}
	}
	if c[inverseMatched] > 0 {
		remarks = append(remarks, "their inverses are matched")
	}
	return remarks
}
