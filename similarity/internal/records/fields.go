package records

import (
	"cmp"
	"maps"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/literal"
	"github.com/iliads/iliads/similarity/internal/profile"
)

const (
	// minAgreement is the share of the seeds in which two fields must agree, beyond
	// chance, to correspond.
	minAgreement = 0.15
	// scepticism is how many disagreeing seeds every two fields start with.
	scepticism = 2
	// refuting is how many seeds, nearly all disagreeing, show that two fields of one
	// name hold different things.
	refuting = 10
)

// tally counts the seeds that have two fields, and those in which they agree.
type tally struct {
	present, agreed float64
	// expected says that the fields have one name, or matched properties.
	expected bool
}

func (t tally) rate() float64 { return t.agreed / (t.present + scepticism) }

// correspondences returns the fields to compare, the most reliable first.
func (s *Scorer) correspondences(c comparer, seeds []owl.Pair) []comparison {
	tallies := map[[2]profile.FieldID]tally{}
	s.expect(c, tallies)
	for _, p := range seeds {
		s.tallySeed(c, p, tallies)
	}
	maps.DeleteFunc(tallies, func(fields [2]profile.FieldID, t tally) bool {
		named := s.tables[owl.Left].Fields[fields[owl.Left]].Kind == profile.Name
		plausible := t.expected && (named || t.present < refuting || t.rate() >= minAgreement/3)
		return !plausible && t.rate() < minAgreement || !s.uses(owl.Left, fields[owl.Left]) || !s.uses(owl.Right, fields[owl.Right])
	})
	rank := func(t tally) float64 {
		if t.expected {
			return t.rate() + minAgreement
		}
		return t.rate()
	}
	var found []comparison
	emphasis := s.problem.Emphasis(owl.Individual)
	for _, fields := range slices.SortedFunc(maps.Keys(tallies), func(a, b [2]profile.FieldID) int {
		if order := cmp.Compare(rank(tallies[b]), rank(tallies[a])); order != 0 {
			return order
		}
		return cmp.Or(s.tables[owl.Left].CompareFields(a[owl.Left], b[owl.Left]), s.tables[owl.Right].CompareFields(a[owl.Right], b[owl.Right]))
	}) {
		next := comparison{fields: fields, kind: s.tables[owl.Left].Fields[fields[owl.Left]].Kind, emphasis: emphasis.Structural}
		if next.kind == profile.Name {
			next.emphasis = emphasis.Lexical
		}
		found = append(found, next)
	}
	return found
}

func (s *Scorer) tallySeed(c comparer, p owl.Pair, tallies map[[2]profile.FieldID]tally) {
	left, right := s.tables[owl.Left], s.tables[owl.Right]
	for a := range profile.Runs(left.Record(p[owl.Left])) {
		for b := range profile.Runs(right.Record(p[owl.Right])) {
			if (left.Fields[a[0].Field].Kind == profile.Type) != (right.Fields[b[0].Field].Kind == profile.Type) {
				continue
			}
			o := c.best(a, b, len(a)*len(b) > maxNearPairs)
			if o.level == unknown {
				continue
			}
			fields := [2]profile.FieldID{a[0].Field, b[0].Field}
			t := tallies[fields]
			t.present++
			if o.level <= near {
				t.agreed += 1 - min(c.chance(o.items), 0.5)
			}
			tallies[fields] = t
		}
	}
}

// expect marks the fields that should correspond whatever the seeds show: those of
// one name and those of matched properties.
func (s *Scorer) expect(c comparer, tallies map[[2]profile.FieldID]tally) {
	type key struct {
		kind     profile.Kind
		name     uint64
		property owl.ID
	}
	const maxNamesakes = 4
	nameKey := func(t *profile.Table, f int) key {
		return key{t.Fields[f].Kind, literal.Parse(t.Describe(profile.FieldID(f))).Hash, owl.None}
	}
	left, right := s.tables[owl.Left], s.tables[owl.Right]
	known := map[key][]profile.FieldID{}
	for f, field := range right.Fields {
		for _, k := range []key{nameKey(right, f), {field.Kind, 0, right.Property(profile.FieldID(f))}} {
			if !field.Serial && (k.name != 0 || k.property != owl.None) {
				known[k] = append(known[k], profile.FieldID(f))
			}
		}
	}
	for f, field := range left.Fields {
		partners := slices.Clip(known[nameKey(left, f)])
		if p := left.Property(profile.FieldID(f)); p != owl.None {
			partners = append(partners, known[key{field.Kind, 0, c.matches.Partner(owl.Left, p)}]...)
		}
		for i := 0; i < len(partners) && len(partners) <= maxNamesakes && !field.Serial; i++ {
			tallies[[2]profile.FieldID{profile.FieldID(f), partners[i]}] = tally{expected: true}
		}
	}
}
