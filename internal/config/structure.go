package config

import "fmt"

// The bounds on settings that every pair or entity pays for.
const maxFloodRounds, maxSubgraphSize = 10_000, 1000

// FloodingSettings steers similarity flooding. The filter and its constraints apply
// to the flooding profile alone; otherwise the loop chooses.
type FloodingSettings struct {
	FloodSettings     `yaml:",inline"`
	Filter            Filter  `yaml:"filter"`
	RelativeThreshold float64 `yaml:"relative_threshold"`
	// SourcePartners is how many partners each entity of the source may have.
	SourcePartners Cardinality `yaml:"source_partners"`
	TargetPartners Cardinality `yaml:"target_partners"`
}

func defaultFlooding() FloodingSettings {
	return FloodingSettings{DefaultFlood(), FilterThreshold, 1, Any, Any}
}

// Selection returns the filter, with the source on the left.
func (f FloodingSettings) Selection() Selection {
	return Selection{Filter: f.Filter, Relative: f.RelativeThreshold, Partners: [2]Cardinality{f.SourcePartners, f.TargetPartners}}
}

// structureProblems checks the settings of flooding and propagation.
func (s *Settings) structureProblems() []error {
	f, p := s.Flooding, s.Propagation
	return []error{
		oneOf("flooding.formula", f.Formula, FormulaBasic, FormulaA, FormulaB, FormulaC),
		oneOf("flooding.coefficients", f.Coefficients, InverseAverage, InverseProduct),
		between("flooding.residual", f.Residual, 0, 1),
		between("flooding.max_rounds", f.MaxRounds, 1, maxFloodRounds),
		oneOf("flooding.filter", f.Filter, Filters()...),
		between("flooding.relative_threshold", f.RelativeThreshold, 0, 1),
		oneOf("flooding.source_partners", f.SourcePartners, Cardinalities()...),
		oneOf("flooding.target_partners", f.TargetPartners, Cardinalities()...),
		oneOf("propagation.strategy", p.Strategy, Strategies()...),
		between("propagation.subgraph_size", p.SubgraphSize, 0, maxSubgraphSize),
		between("propagation.credible", p.Credible, 0, 1),
	}
}

func between[T int | float64](key string, value, low, high T) error {
	if value >= low && value <= high {
		return nil
	}
	return &valueError{key, fmt.Sprintf("%v is not between %v and %v", value, low, high)}
}
