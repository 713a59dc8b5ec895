package config

// Strategy says between which parts of the ontologies similarity propagates.
type Strategy string

// The strategies of the propagation paper's section 4.I.
const (
	// Full propagates between the whole ontologies.
	Full Strategy = "full"
	// Independent propagates between the semantic subgraphs of each pair.
	Independent Strategy = "independent"
	// Combined propagates between the unions of the classes' subgraphs, and then of the properties'.
	Combined Strategy = "combined"
	// Hybrid propagates between each entity's subgraph and the other side's union.
	Hybrid Strategy = "hybrid"
)

// Strategies returns all strategies.
func Strategies() []Strategy { return []Strategy{Full, Independent, Combined, Hybrid} }

// PropagationSettings steers propagation.
type PropagationSettings struct {
	Strategy Strategy `yaml:"strategy"`
	// SubgraphSize is the most triples in a semantic subgraph.
	SubgraphSize int `yaml:"subgraph_size"`
	// Credible is the text similarity from which a seed is trusted.
	Credible float64 `yaml:"credible"`
}

// DefaultPropagation returns the strategy and the size that the paper found best.
func DefaultPropagation() PropagationSettings {
	return PropagationSettings{Strategy: Hybrid, SubgraphSize: 30, Credible: 0.7}
}
