package records

import (
	"math"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/literal"
	"github.com/iliads/iliads/similarity/internal/profile"
)

// level is how well two values agree.
type level uint8

const (
	equal level = iota
	near
	similar
	partial
	different
	// unknown is for links to entities of which nothing is decided yet.
	unknown
	levels = unknown
)

// maxNearPairs is the most pairs of values of two fields that are compared for more
// than equality.
const maxNearPairs = 36

func levelOf(similarity float64) level {
	for l, least := range [...]float64{equal: 1, near: 0.82, similar: 0.68, partial: 0.5} {
		if similarity >= least {
			return level(l)
		}
	}
	return different
}

// outcome is the result of comparing one value with the other record's.
type outcome struct {
	comparison int32
	level      level
	// share is 1, or a half for a value that only one of the records has.
	share float32
	items [2]profile.Item
}

// comparer compares the items of two tables in the light of some matches.
type comparer struct {
	tables  [2]*profile.Table
	matches *evidence.Matches
}

// level compares two items; with exact set, only for equality.
func (c comparer) level(a, b profile.Item, exact bool) level {
	left, right := c.tables[owl.Left], c.tables[owl.Right]
	otherwise := different
	if a.Entity != owl.None && b.Entity != owl.None {
		if l, decided := c.entityLevel(a, b); decided {
			return l
		}
		otherwise = unknown
	}
	switch x, y := left.Hash(a), right.Hash(b); {
	case x == 0 || y == 0:
		return unknown
	case x == y:
		return equal
	case exact:
		return otherwise
	}
	if l := levelOf(literal.Similarity(left.Value(a), right.Value(b))); l < different {
		return l
	}
	return otherwise
}

// entityLevel compares two links by the partners of their entities, if they have any.
func (c comparer) entityLevel(a, b profile.Item) (l level, decided bool) {
	left, right := c.tables[owl.Left], c.tables[owl.Right]
	switch {
	case left.Fields[a.Field].Folded && right.Fields[b.Field].Folded && left.Hash(a) == 0:
		return unknown, true // their values are counted already
	case c.matches.Has(owl.Pair{a.Entity, b.Entity}):
		return equal, true
	case c.isParent(owl.Left, a.Entity, b.Entity) || c.isParent(owl.Right, b.Entity, a.Entity):
		return partial, true
	case left.Hash(a) != 0 && left.Hash(a) == right.Hash(b):
		return equal, true
	}
	return different, c.matches.Partner(owl.Left, a.Entity) != owl.None || c.matches.Partner(owl.Right, b.Entity) != owl.None
}

// isParent reports whether a parent of a class is matched with a class of the other side.
func (c comparer) isParent(s owl.Side, class, other owl.ID) bool {
	return slices.ContainsFunc(c.tables[s].Parents(class), func(parent owl.ID) bool {
		return c.matches.Has(owl.PairOf(s, parent, other))
	})
}

// best returns the two items of two runs that agree best.
func (c comparer) best(left, right []profile.Item, exact bool) outcome {
	best := outcome{level: unknown, share: 1}
	for _, a := range left {
		for _, b := range right {
			if l := c.level(a, b, exact); l < best.level {
				best.level, best.items = l, [2]profile.Item{a, b}
			}
		}
	}
	return best
}

// appendOutcomes compares two runs. Names are alternatives, so the best pair of them
// counts; of other values each one counts, for or against.
func (c comparer) appendOutcomes(list []outcome, comparison int32, left, right []profile.Item) []outcome {
	exact := len(left)*len(right) > maxNearPairs
	add := func(o outcome, share float32) {
		if o.comparison, o.share = comparison, share; o.level != unknown {
			list = append(list, o)
		}
	}
	if len(left)+len(right) == 2 || c.isName(owl.Left, left[0]) || c.isName(owl.Right, right[0]) {
		add(c.best(left, right, exact), 1)
		return list
	}
	var agreed uint64
	for i := range left {
		o := c.best(left[i:i+1], right, exact)
		j := slices.Index(right, o.items[owl.Right])
		if o.level < different && agreed&(1<<j) == 0 {
			agreed |= 1 << j
			add(o, 1)
		} else if o.level == different {
			add(o, 0.5)
		}
	}
	for j := range right {
		if agreed&(1<<j) == 0 {
			if o := c.best(left, right[j:j+1], true); o.level == different {
				add(o, 0.5)
			}
		}
	}
	return list
}

func (c comparer) isName(s owl.Side, it profile.Item) bool {
	return c.tables[s].Fields[it.Field].Kind == profile.Name
}

// chance estimates how likely a random record with the field is to have the value of
// two items, from how many others have it.
func (c comparer) chance(items [2]profile.Item) float64 {
	var others, records float64
	for s, it := range items {
		field := &c.tables[s].Fields[it.Field]
		others += float64(it.Count - 1)
		records += float64(field.Records)
		if it.Entity == owl.None && !field.Serial {
			others += field.Repeat
		} else {
			others++ // entities and row numbers are closed sets: each belongs to someone
		}
	}
	return math.Max(others/records, c.tables[owl.Left].Value(items[owl.Left]).Chance())
}
