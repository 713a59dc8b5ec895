package shape

import (
	"context"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

// block numbers a set of entities, from both sides, that may correspond to each
// other. An accepted pair is a block of two.
type block int32

const (
	// noBlock is for an entity that seems to have no counterpart.
	noBlock block = -1
	// firstBlock follows the blocks that hold all entities of one kind.
	firstBlock = block(owl.Individual)
)

// blocks gives the block of each class and property of each side.
type blocks [2][]block

// family is a set of features that are equally likely to be kept by the other side.
type family uint16

const families = family(topics) * family(roles) * 2

// familyOf returns the family of a trait: on its own, or placed with its neighbour's block.
func familyOf(t trait, placed bool) family {
	f := (family(t.topic)*family(roles) + family(t.role)) * 2
	if placed {
		f++
	}
	return f
}

func (f family) topic() topic { return topic(f / 2 / family(roles)) }
func (f family) placed() bool { return f%2 == 1 }

// feature is a trait in terms that both sides share, with its multiplicity: "has a
// third subclass", "has a first subclass in block 12".
type feature struct {
	key    uint64
	family family
	// given is the feature that this one refines, or -1.
	given int32
	// holders counts the entities on each side that have it.
	holders [2]int32
}

// cohort is the entities of one side that have the same features, and so cannot be told apart.
type cohort struct {
	features  []int32 // sorted
	signature uint64
	size      float64
	group     group
}

// table describes the entities in play by their features under some blocks.
type table struct {
	features []feature
	cohorts  [2][]cohort
	// cohortOf gives the cohort of each member of a side.
	cohortOf [2][]int32
	// bySignature finds a side's cohort.
	bySignature [2]map[uint64]int32
	// population counts the members of each side and group.
	population [2][2]float64

	numbers map[uint64]int32
	scratch cohort
	around  []block
}

// tabulate leaves out the families for which skip is true.
func tabulate(ctx context.Context, sides [2]*side, b blocks, skip func(family) bool) (*table, error) {
	c := &table{numbers: map[uint64]int32{}}
	for s, side := range sides {
		c.bySignature[s] = map[uint64]int32{}
		for i, e := range side.members {
			if i%cancelEvery == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			c.scratch = cohort{features: c.scratch.features[:0], group: groupOf(side.Kind(e))}
			for traits := side.traits[i]; len(traits) > 0; {
				n := 1
				for n < len(traits) && traits[n].label == traits[0].label {
					n++
				}
				c.describe(traits[:n], b[s], skip)
				traits = traits[n:]
			}
			c.enrol(owl.Side(s))
		}
	}
	c.numbers = nil
	return c, nil
}

// describe adds the features for traits with one label to the scratch cohort.
func (c *table) describe(traits []trait, b []block, skip func(family) bool) {
	t := traits[0]
	if skip(familyOf(t, false)) {
		return
	}
	bare := c.repeat(t.label, familyOf(t, false), -1, len(traits))
	c.around = c.around[:0]
	for _, t := range traits {
		if t.neighbour != owl.None && b[t.neighbour] != noBlock {
			c.around = append(c.around, b[t.neighbour])
		}
	}
	slices.Sort(c.around)
	for rest := c.around; len(rest) > 0; {
		n, _ := slices.BinarySearch(rest, rest[0]+1)
		c.repeat(mix(t.label, uint64(rest[0])+1), familyOf(t, true), bare, n)
		rest = rest[n:]
	}
}

// repeat adds the first n occurrences of a key, and returns the number of the first.
func (c *table) repeat(key uint64, f family, given int32, n int) int32 {
	for range n {
		number, known := c.numbers[key]
		if !known {
			number = int32(len(c.features))
			c.numbers[key] = number
			c.features = append(c.features, feature{key: key, family: f, given: given})
		}
		c.scratch.features = append(c.scratch.features, number)
		c.scratch.signature += key
		key, given = mix(key, 0), number
	}
	return c.scratch.features[len(c.scratch.features)-n]
}

// enrol puts the next member of a side into the cohort that equals the scratch one.
func (c *table) enrol(s owl.Side) {
	i, known := c.bySignature[s][c.scratch.signature]
	if !known {
		i = int32(len(c.cohorts[s]))
		c.bySignature[s][c.scratch.signature] = i
		c.cohorts[s] = append(c.cohorts[s], c.scratch)
		c.cohorts[s][i].features = slices.Clone(c.scratch.features)
		slices.Sort(c.cohorts[s][i].features)
	}
	c.cohorts[s][i].size++
	c.cohortOf[s] = append(c.cohortOf[s], i)
	c.population[s][c.scratch.group]++
	for _, f := range c.scratch.features {
		c.features[f].holders[s]++
	}
}

// chance returns how likely an entity is to have a feature, if it has the one that it refines.
func (c *table) chance(f feature) float64 {
	among := float64(len(c.cohortOf[owl.Left]) + len(c.cohortOf[owl.Right]))
	if f.given >= 0 {
		given := c.features[f.given].holders
		among = float64(given[owl.Left] + given[owl.Right])
	}
	return float64(f.holders[owl.Left]+f.holders[owl.Right]) / among
}

// common calls visit with each feature that two cohorts share.
func (c *table) common(pair [2]int32, visit func(int32)) {
	few, many := c.cohorts[owl.Left][pair[owl.Left]].features, c.cohorts[owl.Right][pair[owl.Right]].features
	if len(few) > len(many) {
		few, many = many, few
	}
	const lopsided = 16 // the ratio of lengths from which searching beats scanning
	search := len(many) > lopsided*len(few)
	at := 0
	for _, f := range few {
		if search {
			at, _ = slices.BinarySearch(many, f)
		}
		for at < len(many) && many[at] < f {
			at++
		}
		if at < len(many) && many[at] == f {
			visit(f)
		}
	}
}
