// Package eval scores alignments against references: one with [Compare], or all the
// cases of a benchmark with [Suite.Run]. It is handed a function that aligns, so it
// can judge any matcher.
package eval

// Score is the counts of a comparison and the measures that follow from them. A
// measure whose denominator is zero is 0.
type Score struct {
	Correct int `json:"correct"`
	Wrong   int `json:"wrong"`
	Missed  int `json:"missed"`
	Measures
}

// Measures are the usual figures of quality, each at most 1.
type Measures struct {
	Precision float64 `json:"precision"`
	Recall    float64 `json:"recall"`
	F1        float64 `json:"f1"`
	// Accuracy is the share of a person's work that the alignment saves, as the
	// similarity flooding paper defines it: 1 - (wrong + missed) / (correct + missed).
	// It is negative when correcting the alignment is more work than starting afresh.
	Accuracy float64 `json:"accuracy"`
}

// Add returns the score of the counts of both: their micro-average.
func (s Score) Add(other Score) Score {
	correct, wrong, missed := s.Correct+other.Correct, s.Wrong+other.Wrong, s.Missed+other.Missed
	return Score{correct, wrong, missed, Measures{
		Precision: ratio(correct, correct+wrong),
		Recall:    ratio(correct, correct+missed),
		F1:        ratio(2*correct, 2*correct+wrong+missed),
		Accuracy:  ratio(correct-wrong, correct+missed),
	}}
}

func ratio(part, whole int) float64 {
	if whole == 0 {
		return 0
	}
	return float64(part) / float64(whole)
}

// Breakdown splits a score. Its keys are the kinds "class", "property", "individual"
// and, where nothing states one, "unknown"; and the relations "equivalence",
// "subsumption" and "disjointness".
type Breakdown struct {
	ByKind     map[string]Score `json:"by_kind"`
	ByRelation map[string]Score `json:"by_relation"`
	// Misses counts what was missed by kind and relation, such as "class subsumption",
	// as the ILIADS paper does.
	Misses map[string]int `json:"misses"`
}

func newBreakdown() Breakdown {
	return Breakdown{ByKind: map[string]Score{}, ByRelation: map[string]Score{}, Misses: map[string]int{}}
}

func (b Breakdown) count(kind, relation string, s Score) {
	b.ByKind[kind] = b.ByKind[kind].Add(s)
	b.ByRelation[relation] = b.ByRelation[relation].Add(s)
	if s.Missed > 0 {
		b.Misses[kind+" "+relation] += s.Missed
	}
}

func (b Breakdown) merge(other Breakdown) {
	for kind, s := range other.ByKind {
		b.ByKind[kind] = b.ByKind[kind].Add(s)
	}
	for relation, s := range other.ByRelation {
		b.ByRelation[relation] = b.ByRelation[relation].Add(s)
	}
	for group, n := range other.Misses {
		b.Misses[group] += n
	}
}
