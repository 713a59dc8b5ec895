package meaning

import (
	"fmt"
	"math"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/names"
)

// Source names the model's term in explanations.
const Source = "meaning"

// The range within which the other evidence is a feature.
const lowestOdds, highestOdds = -12, 4

// smallestSize is that of the smallest inputs that the weights were fitted on, some 50 names.
const smallestSize = -0.3

// The weights are a logistic regression, rounded, but for low, which is set by argument;
// docs/models.md says on what.
var (
	// Within one language the model speaks only of names that differ in some word.
	paraphrasedTerms       = paraphrase{overRivals: 7.3, overSiblings: 4.4, parents: 4.2, implied: 7.8, reworded: 0.7}
	paraphrasedIndividuals = features{surprise: 3.4, behind: -0.6}
	// Across languages the model stands in for the names, and takes back part of what their
	// chance likeness gave.
	translatedTerms = features{
		constant: 0.2, others: -0.3, words: -2, cosine: 4.5, high: 6.6, low: -9, lead: 1.6, mutual: 1, density: -3.3,
		sibling: -1.6, parents: 2.5, property: -1.2, overlap: 2.6, size: -0.9,
	}
	// The prior of individuals falls with their number, and so does the chance of being nearest by luck.
	translatedIndividuals = features{constant: -2, size: math.Ln10, cosine: 6.1, lead: 14.5, mutual: 2.9}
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
	foreign := foreignness(a, b, run)
	if relation == names.Modified && kind != owl.Individual { // the words that one adds are not lost in translation
		foreign = 0
	}
	if foreign == 0 && relation >= names.Variant {
		return 0, f
	}
	if f = s.observe(groupOf(kind), a, b); foreign > 0 && translated.others != 0 {
		f.others = clamp(s.otherEvidence(p, m), lowestOdds, highestOdds)
	}
	byLuck := math.Ln10 * (f.size + 2) // among n names, one in n is nearest by chance
	f.size = max(f.size, smallestSize)
	f.words, f.surprise = words, (1-words)*f.mutual
	paraphrased := flag(relation < names.Modified) * f.dot(&paraphrasedIndividuals)
	if kind != owl.Individual && relation < names.Variant {
		paraphrased = s.observeParaphrase(a, b, relation, &f).dot(paraphrasedTerms)
	}
	weight = foreign*f.dot(translated) + (1-foreign)*min(paraphrased, byLuck)
	// The model understands these names with the chance trust; if it does not, the ratio is 1.
	return math.Log1p(run.trust*math.Expm1(weight)) * s.names.problem.Emphasis(kind).Lexical, f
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
