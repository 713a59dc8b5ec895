package config

import "slices"

// Formula is a fixpoint formula of the flooding paper's Table 3, where φ is what a pair's
// neighbours pass to it. Each is normalised by the highest similarity.
type Formula string

// The formulas.
const (
	FormulaBasic Formula = "basic" // σi + φ(σi)
	FormulaA     Formula = "a"     // σ0 + φ(σi)
	FormulaB     Formula = "b"     // φ(σ0 + σi)
	FormulaC     Formula = "c"     // σ0 + σi + φ(σ0 + σi)
)

// Coefficients says how a pair's similarity is divided among its neighbours of one
// label, of which the two nodes have n and m.
type Coefficients string

// The coefficients.
const (
	InverseProduct Coefficients = "inverse-product" // 1 / (n·m)
	InverseAverage Coefficients = "inverse-average" // 2 / (n+m)
)

// FloodSettings steers the fixpoint.
type FloodSettings struct {
	Formula      Formula      `yaml:"formula"`
	Coefficients Coefficients `yaml:"coefficients"`
	// Residual is the Euclidean length of a round's change below which flooding stops.
	Residual  float64 `yaml:"residual"`
	MaxRounds int     `yaml:"max_rounds"`
}

// DefaultFlood returns what the paper found best.
func DefaultFlood() FloodSettings {
	return FloodSettings{Formula: FormulaC, Coefficients: InverseAverage, Residual: 0.05, MaxRounds: 100}
}

// Filter is a way to choose pairs from a mapping.
type Filter string

// The filters of the flooding paper's sections 4 and 6.
const (
	// FilterThreshold keeps the pairs whose relative similarity reaches a bound for both entities.
	FilterThreshold Filter = "threshold"
	// FilterExact is FilterThreshold with at most one partner for each entity.
	FilterExact Filter = "exact"
	// FilterStable leaves no two entities that prefer each other to their partners.
	FilterStable Filter = "stable-marriage"
	// FilterBest is the assignment with the highest total similarity.
	FilterBest Filter = "best"
	// FilterLeft and FilterRight give each entity of that side one partner, shared only if none is free.
	FilterLeft  Filter = "left"
	FilterRight Filter = "right"
	// FilterOuter gives each entity of both sides at least one partner.
	FilterOuter Filter = "outer"
)

// Filters returns all filters.
func Filters() []Filter {
	return []Filter{FilterThreshold, FilterExact, FilterStable, FilterBest, FilterLeft, FilterRight, FilterOuter}
}

// Cardinality is how many partners an entity may have.
type Cardinality string

// The cardinalities.
const (
	Any        Cardinality = "0..n"
	AtMostOne  Cardinality = "0..1"
	ExactlyOne Cardinality = "1..1"
	AtLeastOne Cardinality = "1..n"
)

// Cardinalities returns all cardinalities.
func Cardinalities() []Cardinality { return []Cardinality{Any, AtMostOne, ExactlyOne, AtLeastOne} }

// Selection is a filter with its constraints.
type Selection struct {
	Filter Filter
	// Relative is the bound of FilterThreshold, FilterExact and FilterOuter.
	Relative float64
	// Partners constrains the entities of each side. An entity without any
	// candidate stays single, and where bounds conflict the lower one holds.
	Partners [2]Cardinality
}

// Mirror returns the selection that does the same once the sides have changed places.
func (s Selection) Mirror() Selection {
	slices.Reverse(s.Partners[:])
	switch s.Filter {
	case FilterLeft:
		s.Filter = FilterRight
	case FilterRight:
		s.Filter = FilterLeft
	default:
	}
	return s
}
