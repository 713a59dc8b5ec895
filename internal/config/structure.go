package config

import (
	"fmt"

	"github.com/iliads/iliads/internal/similarity/flood"
	"github.com/iliads/iliads/internal/similarity/mapping"
	"github.com/iliads/iliads/internal/similarity/propagate"
)

// The bounds on settings that every pair or entity pays for.
const maxFloodRounds, maxSubgraphSize = 10_000, 1000

// FloodingSettings steers similarity flooding. The filter and its constraints apply
// to the flooding profile alone; otherwise the loop chooses.
type FloodingSettings struct {
	flood.Settings    `yaml:",inline"`
	Filter            mapping.Filter `yaml:"filter"`
	RelativeThreshold float64        `yaml:"relative_threshold"`
	// SourcePartners is how many partners each entity of the source may have.
	SourcePartners mapping.Cardinality `yaml:"source_partners"`
	TargetPartners mapping.Cardinality `yaml:"target_partners"`
}

func defaultFlooding() FloodingSettings {
	return FloodingSettings{flood.Defaults(), mapping.Threshold, 1, mapping.Any, mapping.Any}
}

// Selection returns the filter, with the source on the left.
func (f FloodingSettings) Selection() mapping.Selection {
	return mapping.Selection{Filter: f.Filter, Relative: f.RelativeThreshold, Partners: [2]mapping.Cardinality{f.SourcePartners, f.TargetPartners}}
}

// structureProblems checks the settings of flooding and propagation.
func (s *Settings) structureProblems() []error {
	f, p := s.Flooding, s.Propagation
	return []error{
		oneOf("flooding.formula", f.Formula, flood.Basic, flood.A, flood.B, flood.C),
		oneOf("flooding.coefficients", f.Coefficients, flood.InverseAverage, flood.InverseProduct),
		between("flooding.residual", f.Residual, 0, 1),
		between("flooding.max_rounds", f.MaxRounds, 1, maxFloodRounds),
		oneOf("flooding.filter", f.Filter, mapping.Filters()...),
		between("flooding.relative_threshold", f.RelativeThreshold, 0, 1),
		oneOf("flooding.source_partners", f.SourcePartners, mapping.Cardinalities()...),
		oneOf("flooding.target_partners", f.TargetPartners, mapping.Cardinalities()...),
		oneOf("propagation.strategy", p.Strategy, propagate.Strategies()...),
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
