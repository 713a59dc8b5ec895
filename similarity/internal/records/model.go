package records

import (
	"math"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/profile"
)

const (
	// damping scales every agreement but the strongest, since fields are never as
	// independent as the model assumes: a street tells much about the postcode.
	damping = 0.75
	// typeDamping scales the agreement of types, which says what a thing is and not
	// which one.
	typeDamping = 0.5
	// maxOverlap bounds the share of a group that is assumed to have a partner, so
	// that the last records left are not matched for want of anything better.
	maxOverlap = 0.9
	// maxLookalikeOdds, a logarithm, leaves a pair of lookalikes just short of even odds.
	maxLookalikeOdds = -0.2
	// typicalOutcomes sizes the buffers that usually spare an allocation.
	typicalOutcomes = 32
)

// distribution gives a probability, or a count, for each level.
type distribution [levels]float64

// comparison is two fields that correspond.
type comparison struct {
	fields [2]profile.FieldID
	kind   profile.Kind
	// matched is how true pairs compare and random how others do. The chance of
	// equality is not taken from random, as it depends on the value.
	matched, random distribution
	emphasis        float64
	// contested says that a more reliable comparison has one of the fields.
	contested bool
}

// model is what has been learned of two tables.
type model struct {
	tables [2]*profile.Table
	// comparisons are in order of reliability; byField lists them by their left field.
	comparisons []comparison
	byField     [][]int32
	// overlap is the share of each group that has a partner. Groups that were not
	// sampled have the share of their whole side.
	overlap     [2]map[owl.ID]float64
	sideOverlap [2]float64
}

func newModel(tables [2]*profile.Table, comparisons []comparison) *model {
	d := &model{
		tables: tables, comparisons: comparisons,
		byField: make([][]int32, len(tables[owl.Left].Fields)),
	}
	inRight := make([]bool, len(tables[owl.Right].Fields))
	for i, c := range d.comparisons {
		d.comparisons[i].contested = len(d.byField[c.fields[owl.Left]]) > 0 || inRight[c.fields[owl.Right]]
		inRight[c.fields[owl.Right]] = true
		d.byField[c.fields[owl.Left]] = append(d.byField[c.fields[owl.Left]], int32(i))
	}
	return d
}

// compare appends the outcomes of a pair. Each field serves in one comparison only,
// the most reliable that applies.
func (d *model) compare(list []outcome, p owl.Pair, m *evidence.Matches) []outcome {
	left, right := d.tables[owl.Left].Record(p[owl.Left]), d.tables[owl.Right].Record(p[owl.Right])
	var buffer [typicalOutcomes]int32
	applicable := buffer[:0]
	for run := range profile.Runs(left) {
		applicable = append(applicable, d.byField[run[0].Field]...)
	}
	slices.Sort(applicable)
	used := applicable[:0]
	for _, i := range applicable {
		fields := d.comparisons[i].fields
		run := profile.Run(right, fields[owl.Right])
		if len(run) == 0 || d.comparisons[i].contested && slices.ContainsFunc(used, func(j int32) bool {
			taken := d.comparisons[j].fields
			return taken[owl.Left] == fields[owl.Left] || taken[owl.Right] == fields[owl.Right]
		}) {
			continue
		}
		used = append(used, i)
		list = comparer{d.tables, m}.appendOutcomes(list, i, profile.Run(left, fields[owl.Left]), run)
	}
	return list
}

// weight returns the logarithm of an outcome's likelihood ratio.
func (d *model) weight(o outcome) float64 {
	c := &d.comparisons[o.comparison]
	ratio := min(1, c.matched[different]/c.random[different])
	if o.level != different {
		chance := comparer{tables: d.tables}.chance(o.items)
		ifEqual := max(1, c.matched[equal]/chance)
		if o.level == equal {
			ratio = ifEqual
		} else {
			ratio = max(ratio, min(c.matched[o.level]/max(c.random[o.level], chance), max(ifEqual, c.matched[near]/chance)))
		}
	}
	if c.kind == profile.Type && ratio > 1 {
		ratio = math.Pow(ratio, typeDamping)
	}
	return float64(o.share) * c.emphasis * math.Log(ratio)
}

// verdict sums up the outcomes of a pair.
type verdict struct {
	// evidence is the logarithm of the likelihood ratio, and odds that of the odds.
	evidence, odds float64
	// agreeing counts the fields, types apart, that speak for the pair.
	agreeing int
	// compared counts the outcomes, and worst is the lowest level among them.
	compared int
	worst    level
}

func (d *model) judge(p owl.Pair, m *evidence.Matches) verdict {
	var buffer [typicalOutcomes]outcome
	return d.weigh(p, d.compare(buffer[:0], p, m))
}

func (d *model) weigh(p owl.Pair, outcomes []outcome) verdict {
	v := verdict{compared: len(outcomes)}
	var strongest float64
	var decisive outcome
	last := int32(-1)
	for _, o := range outcomes {
		w := d.weight(o)
		v.worst = max(v.worst, o.level)
		if w <= 0 {
			v.evidence += w
			continue
		}
		v.evidence += damping * w
		if d.comparisons[o.comparison].kind == profile.Type {
			continue
		}
		if o.comparison != last {
			v.agreeing, last = v.agreeing+1, o.comparison
		}
		if w > strongest {
			strongest, decisive = w, o
		}
	}
	v.evidence += (1 - damping) * strongest
	v.odds = math.Inf(-1)
	if v.agreeing > 0 {
		v.odds = v.evidence + d.priorOdds(p, d.comparisons[decisive.comparison].fields)
	}
	if v.agreeing == 1 && d.isLookalike(decisive) {
		v.odds = min(v.odds, maxLookalikeOdds)
	}
	return v
}

// isLookalike reports whether an outcome is of names that only resemble each other, one
// of them short. No rate that the data can teach tells "Obama" and "Barack Obama" from
// "Africa" and "South Africa": that takes a second field.
func (d *model) isLookalike(o outcome) bool {
	const shortName = 2 // words
	words := func(s owl.Side) int { return 1 + strings.Count(d.tables[s].Value(o.items[s]).String(), " ") }
	return o.level > near && d.comparisons[o.comparison].kind == profile.Name && min(words(owl.Left), words(owl.Right)) <= shortName
}

// priorOdds returns the logarithm of the odds of a pair before it is compared: that one
// record has a partner, shared out among those of the other side that have the
// decisive field, with less for a record of a group that seldom has a partner.
func (d *model) priorOdds(p owl.Pair, decisive [2]profile.FieldID) float64 {
	overlap := d.sideOverlap
	for s, t := range d.tables {
		if share, sampled := d.overlap[s][t.Group(p[s])]; sampled {
			overlap[s] = share
		}
	}
	var odds float64
	for s := range owl.Side(2) {
		own, other := min(overlap[s], maxOverlap), s.Other()
		rivals := float64(d.tables[other].Fields[decisive[other]].Records) * max(1, d.sideOverlap[other]/overlap[other])
		odds = max(odds, own/(1-own)/rivals)
	}
	return math.Log(odds)
}
