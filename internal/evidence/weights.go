package evidence

import "github.com/iliads/iliads/internal/owl"

// Lambda weighs the three parts of a similarity, as λx, λs and λe do in the
// ILIADS paper.
type Lambda struct {
	Lexical     float64 `yaml:"lexical"`
	Structural  float64 `yaml:"structural"`
	Extensional float64 `yaml:"extensional"`
}

// Weights holds a Lambda for each group of entities. Individuals have no extension.
type Weights struct {
	Class      Lambda `yaml:"class"`
	Property   Lambda `yaml:"property"`
	Individual Lambda `yaml:"individual"`
}

// PublishedWeights returns the first line of the paper's Table 3.
func PublishedWeights() Weights {
	return Weights{
		Class:      Lambda{Lexical: 0.2, Structural: 0.5, Extensional: 0.3},
		Property:   Lambda{Lexical: 0.1, Structural: 0.4, Extensional: 0.5},
		Individual: Lambda{Lexical: 0.4, Structural: 0.6},
	}
}

// Of returns the weights for a kind of entity.
func (w Weights) Of(k owl.Kind) Lambda {
	switch k {
	case owl.Class:
		return w.Class
	case owl.Individual:
		return w.Individual
	default:
		return w.Property
	}
}

// Emphasis returns the factors by which a scorer of the default profile scales the
// weights that it sets itself: each λ over its published value, so 1 unless the
// user changed it.
func (p *Problem) Emphasis(k owl.Kind) Lambda {
	if p.Weights == nil {
		return Lambda{1, 1, 1}
	}
	set, published := p.Weights.Of(k), PublishedWeights().Of(k)
	emphasis := Lambda{set.Lexical / published.Lexical, set.Structural / published.Structural, 1}
	if k != owl.Individual {
		emphasis.Extensional = set.Extensional / published.Extensional
	}
	return emphasis
}
