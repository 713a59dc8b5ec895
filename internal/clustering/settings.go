package clustering

import "github.com/iliads/iliads/internal/reasoning"

// Linkage says how the scores of two clusters' members combine.
type Linkage string

// The linkages. The ILIADS paper calls Max "complete link" and Min "single link".
const (
	Max     Linkage = "max"
	Min     Linkage = "min"
	Average Linkage = "average"
)

// Settings steers the loop.
type Settings struct {
	// Threshold is λt, the lowest score at which a pair is merged.
	Threshold float64
	Policy    Policy
	Linkage   Linkage
	Inference reasoning.Settings
	// Published follows the paper to the letter: one best pair at a time, its form
	// of the inference factor, and no merge revised because its score changed.
	Published bool
	// OneToOne allows each entity at most one equivalent.
	OneToOne bool
	// Progress, if set, hears of the number of merges after each wave.
	Progress func(round, merges int)
}

// Policy says which group of clusters the next wave works on.
type Policy string

// The policies of the paper's section 6.2.
const (
	Alternate        Policy = "alternate"
	Random           Policy = "random"
	WeightedRandom   Policy = "weighted-random"
	ClassesFirst     Policy = "classes-first"
	IndividualsFirst Policy = "individuals-first"
)
