package records

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/similarity/internal/literal"
	"github.com/iliads/iliads/similarity/internal/profile"
)

const (
	// minAgreement is the share of the seeds in which two fields must agree to correspond.
	minAgreement = 0.15
	// maxComparisons keeps an outcome within 16 bits.
	maxComparisons = 1 << 16 / int(levels)
)

// comparison is two fields that correspond.
type comparison struct {
	fields   [2]profile.FieldID
	emphasis float64
	// contested says that a more reliable comparison has one of the fields, and functional
	// that an input declares one of them to be so.
	contested, functional bool
}

// outcome is a comparison with its level.
type outcome uint16

func (o outcome) comparison() int { return int(o) / int(levels) }
func (o outcome) level() level    { return level(o % outcome(levels)) }

// fieldModel is Fellegi and Sunter's: an outcome weighs by how much likelier it is in a
// true pair than in a false one. The false ones are the other candidates, not random
// pairs, so it learns what tells a record from its near twins.
type fieldModel struct {
	tables      [2]*profile.Table
	comparisons []comparison
	// byField lists the comparisons by their left field.
	byField [][]int
	// weights follows the outcomes.
	weights []weight
	keys    []declaredKey
}

// tally counts the seeds that have two fields, and those in which they agree.
type tally struct{ present, agreed float64 }

func (t tally) rate() float64 { return t.agreed / (t.present + 1) }

// newFieldModel compares each field with the one that it agrees with most in the seeds,
// and with its namesake.
func newFieldModel(problem *evidence.Problem, c *comparer, seeds []seed) *fieldModel {
	d := &fieldModel{tables: c.tables, byField: make([][]int, len(c.tables[owl.Left].Fields))}
	var emphases [2][]float64
	for s, t := range c.tables {
		for f := range t.Fields {
			emphases[s] = append(emphases[s], emphasis(problem, &t.Fields[f]))
		}
	}
	infers := problem.InferenceSteps > 0
	served := [2][]bool{make([]bool, len(emphases[owl.Left])), make([]bool, len(emphases[owl.Right]))}
	named := namesakes(c.tables)
	for _, fields := range correspondences(c, seeds, named) {
		next, wanted := comparison{fields: fields, emphasis: 1}, named[fields]
		for s, f := range fields {
			wanted = wanted || !served[s][f] && c.tables[s].Fields[f].HasText()
			next.emphasis *= math.Sqrt(emphases[s][f])
			next.contested = next.contested || served[s][f]
			next.functional = next.functional || infers && c.tables[s].Fields[f].Kind == profile.Data && declares(c.tables[s], f, rdf.OWLFunctionalProperty)
		}
		if wanted && next.emphasis > 0 && len(d.comparisons) < maxComparisons {
			served[owl.Left][fields[owl.Left]], served[owl.Right][fields[owl.Right]] = true, true
			d.byField[fields[owl.Left]] = append(d.byField[fields[owl.Left]], len(d.comparisons))
			d.comparisons = append(d.comparisons, next)
		}
	}
	if infers {
		d.keys = declaredKeys(c.tables)
	}
	d.fit(d.newCounts(), d.newCounts())
	return d
}

// correspondences returns the fields that agree in the seeds or have one name, the most reliable first.
func correspondences(c *comparer, seeds []seed, named map[[2]profile.FieldID]bool) [][2]profile.FieldID {
	tallies, rates := map[[2]profile.FieldID]tally{}, map[[2]profile.FieldID]float64{}
	for _, p := range seeds {
		tallySeed(c, p, tallies)
	}
	for fields, t := range tallies {
		if t.rate() >= minAgreement {
			rates[fields] = t.rate()
		}
	}
	for fields := range named {
		rates[fields] = tallies[fields].rate() + minAgreement
	}
	left, right := c.tables[owl.Left], c.tables[owl.Right]
	return slices.SortedFunc(maps.Keys(rates), func(a, b [2]profile.FieldID) int {
		return cmp.Or(cmp.Compare(rates[b], rates[a]), left.CompareFields(a[owl.Left], b[owl.Left]), right.CompareFields(a[owl.Right], b[owl.Right]))
	})
}

// mayCorrespond reports whether two fields' values can be compared. A link is compared with
// a literal by the name of what it leads to; two links are left to inference.
func mayCorrespond(a, b *profile.Field) bool {
	return a.HasText() && b.HasText() || a.Kind == profile.Data && b.Kind == profile.Link || a.Kind == profile.Link && b.Kind == profile.Data
}

func tallySeed(c *comparer, p seed, tallies map[[2]profile.FieldID]tally) {
	left, right := c.tables[owl.Left], c.tables[owl.Right]
	for a := range profile.Runs(left.Record(p.pair[owl.Left])) {
		for b := range profile.Runs(right.Record(p.pair[owl.Right])) {
			if !mayCorrespond(&left.Fields[a[0].Field], &right.Fields[b[0].Field]) {
				continue
			}
			l, items := c.runs(a, b)
			if l == levels {
				continue
			}
			fields := [2]profile.FieldID{a[0].Field, b[0].Field}
			t := tallies[fields]
			t.present += p.weight
			common := float64(items[owl.Left].Count+items[owl.Right].Count-2) / float64(left.Fields[a[0].Field].Records+right.Fields[b[0].Field].Records)
			agreement := [levels]float64{unique: 1, rare: 1, equal: 1, variant: 0.8, extended: 0.5, substituted: 0.5, partial: 0.1}[l]
			if l > variant && (!left.Fields[a[0].Field].HasText() || !right.Fields[b[0].Field].HasText()) {
				agreement = 0 // a text that mentions a neighbour is no link to it
			}
			t.agreed += p.weight * agreement * (1 - min(common, 0.5))
			tallies[fields] = t
		}
	}
}

// namesakes returns the pairs of fields that have one name.
func namesakes(tables [2]*profile.Table) map[[2]profile.FieldID]bool {
	const maxNamesakes = 4
	name := func(t *profile.Table, f int) uint64 { return literal.Parse(t.Describe(profile.FieldID(f))).Hash }
	left, right := tables[owl.Left], tables[owl.Right]
	pairs := map[[2]profile.FieldID]bool{}
	known := map[uint64][]int{}
	for f := range right.Fields {
		known[name(right, f)] = append(known[name(right, f)], f)
	}
	for f := range left.Fields {
		others := known[name(left, f)]
		for i := 0; i < len(others) && len(others) <= maxNamesakes; i++ {
			if mayCorrespond(&left.Fields[f], &right.Fields[others[i]]) {
				pairs[[2]profile.FieldID{profile.FieldID(f), profile.FieldID(others[i])}] = true
			}
		}
	}
	return pairs
}

// compare visits the outcomes of a pair, each with the values that gave it. A field
// serves in the most reliable comparison that applies, so that it counts once.
func (d *fieldModel) compare(c *comparer, p owl.Pair, visit func(outcome, [2]profile.Item)) {
	left, right := d.tables[owl.Left].Record(p[owl.Left]), d.tables[owl.Right].Record(p[owl.Right])
	c.applicable = c.applicable[:0]
	for run := range profile.Runs(left) {
		c.applicable = append(c.applicable, d.byField[run[0].Field]...)
	}
	slices.Sort(c.applicable)
	used := c.applicable[:0]
	for _, i := range c.applicable {
		fields := d.comparisons[i].fields
		other := profile.Run(right, fields[owl.Right])
		if len(other) == 0 || d.comparisons[i].contested && slices.ContainsFunc(used, func(j int) bool {
			taken := d.comparisons[j].fields
			return taken[owl.Left] == fields[owl.Left] || taken[owl.Right] == fields[owl.Right]
		}) {
			continue
		}
		if l, items := c.runs(profile.Run(left, fields[owl.Left]), other); l < levels {
			used = append(used, i)
			visit(outcome(i*int(levels)+int(l)), items)
		}
	}
}
