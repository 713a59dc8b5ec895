package evidence

import "math"

const (
	// DefaultPrior is the log-odds of a pair for whose kind no scorer estimates them.
	DefaultPrior = -5.0
	// Certain is the weight of evidence that nothing can outweigh.
	Certain = 30.0
	// PriorSource names the prior in explanations.
	PriorSource = "prior"
	// RivalsSource names what the other candidates of a pair's entities take from it.
	RivalsSource = "rivals"
)

// Logistic turns log-odds into a probability.
func Logistic(logOdds float64) float64 { return 1 / (1 + math.Exp(-logOdds)) }

// Logit is the inverse of Logistic, kept within ±Certain.
func Logit(p float64) float64 { return min(max(math.Log(p/(1-p)), -Certain), Certain) }

// FromSimilarity returns the opinion of a method with arithmetic of its own, whose score
// runs from 0 to 1. In a sum, a score of one half lifts DefaultPrior to even odds.
func FromSimilarity(score float64) Opinion {
	return Opinion{Similarity: score, Weight: -2 * DefaultPrior * min(max(score, 0), 1)}
}
