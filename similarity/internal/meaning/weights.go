package meaning

import (
	"fmt"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/names"
)

// Source names the model's term in explanations.
const Source = "meaning"

// The weights are a logistic regression, rounded; docs/models.md says on what.
var (
	// Within one language the names have spoken already, and a high cosine is more often a
	// sibling than a synonym. So only the rank counts.
	oneLanguage = features{mutual: 1.6, behind: -1, parents: 1}
	// Across languages the model stands in for the names, and takes back part of what their
	// chance likeness gave.
	translatedTerms = features{
		constant: -0.4, others: -0.3, words: -2, cosine: 4.5, high: 6.6, lead: 1.6, mutual: 1, density: -3.3,
		sibling: -1.6, parents: 2.5, property: -1.2, overlap: 2.6, size: -0.9,
	}
	// Many proper names mean nothing to a model, so a low cosine says little against individuals.
	translatedIndividuals = features{cosine: 1, lead: 2.5, mutual: 3.8}
)

// weigh returns the model's term for a pair, and the features behind it.
func (s *Scorer) weigh(p owl.Pair, m *evidence.Matches) (weight float64, f features) {
	a, b := s.open[owl.Left][p[owl.Left]], s.open[owl.Right][p[owl.Right]]
	if a == nil || b == nil {
		return 0, f
	}
	relation, words := s.compareNames(p, a, b)
	if relation == names.Conflict { // a model puts opposites close together
		return 0, f
	}
	kind := s.names.problem.Sides[owl.Left].Kind(p[owl.Left])
	run, translated := s.summaries[groupOf(kind)], &translatedTerms
	if kind == owl.Individual {
		translated = &translatedIndividuals
	}
	foreign, native := foreignness(a, b, run), 1.0
	if relation >= names.Variant || relation == names.Modified { // the cosine would only repeat that
		native = 0
	}
	if foreign == 0 && native == 0 {
		return 0, f
	}
	f = s.observe(p, a, b, m)
	f.words = words
	weight = foreign*f.dot(translated) + (1-foreign)*native*f.dot(&oneLanguage)
	return weight * run.trust * s.names.problem.Emphasis(kind).Lexical, f
}

// Score abstains unless both entities were open after the first round.
func (s *Scorer) Score(p owl.Pair, m *evidence.Matches) evidence.Opinion {
	weight, _ := s.weigh(p, m)
	return evidence.Opinion{Weight: weight}
}

// Explain gives the one term of Score.
func (s *Scorer) Explain(p owl.Pair, m *evidence.Matches) []evidence.Evidence {
	weight, f := s.weigh(p, m)
	if weight == 0 {
		return nil
	}
	rank := "each is the other's nearest"
	if f.lead < 0 {
		rank = fmt.Sprintf("a rival has %.2f or more", f.cosine-f.lead)
	}
	return []evidence.Evidence{{Source: Source, Weight: weight, Detail: fmt.Sprintf("the model gives %q and %q a cosine of %.2f, and %s",
		s.open[owl.Left][p[owl.Left]].texts[0], s.open[owl.Right][p[owl.Right]].texts[0], f.cosine, rank)}}
}
