package records

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/profile"
)

const (
	// maxReasons is how many outcomes are put in words, the weightiest first.
	maxReasons = 6
	// maxShown is how many characters of a value are shown.
	maxShown = 60
)

// Explain lists the fields that weigh most for and against a pair. A reason's score
// is the probability that it would give to a pair at even odds.
func (s *Scorer) Explain(p owl.Pair, m *evidence.Matches) []evidence.Evidence {
	if s.model == nil || !s.covers(p) {
		return nil
	}
	outcomes := slices.DeleteFunc(s.model.compare(nil, p, m), func(o outcome) bool { return s.model.weight(o) == 0 })
	slices.SortStableFunc(outcomes, func(a, b outcome) int {
		return cmp.Compare(math.Abs(s.model.weight(b)), math.Abs(s.model.weight(a)))
	})
	var reasons []evidence.Evidence
	for _, o := range outcomes[:min(len(outcomes), maxReasons)] {
		reasons = append(reasons, evidence.Evidence{
			Source: switchOf(s.model.comparisons[o.comparison].kind),
			Score:  1 / (1 + math.Exp(-s.model.weight(o))),
			Detail: s.describe(o),
		})
	}
	return slices.Compact(reasons)
}

func (s *Scorer) describe(o outcome) string {
	var fields, values [2]string
	for side, it := range o.items {
		fields[side], values[side] = s.tables[side].Describe(it.Field), show(s.tables[side], it)
	}
	verb := [...]string{equal: "equal", near: "nearly equal", similar: "similar", partial: "partly equal", different: "different"}[o.level]
	return s.both(fields) + " " + verb + ": " + s.both(values)
}

// both joins the texts of the two sides in the user's order, or gives one if they are equal.
func (s *Scorer) both(texts [2]string) string {
	if s.problem.Swapped {
		slices.Reverse(texts[:])
	}
	if texts[0] == texts[1] {
		return texts[0]
	}
	return texts[0] + " and " + texts[1]
}

func show(t *profile.Table, it profile.Item) string {
	if it.Entity != owl.None {
		return fmt.Sprintf("%.*s", maxShown, t.Label(it.Entity))
	}
	return fmt.Sprintf("%.*q", maxShown, t.Value(it).String())
}
