package extension

import (
	"context"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/literal"
	"github.com/iliads/iliads/similarity/internal/profile"
)

const (
	// maxClasses is how many of an individual's classes are counted, nearest first.
	maxClasses = 16
	// maxFacts is the most facts that an individual may have to be counted.
	maxFacts = 64
	// coincidences is how many shared members two unrelated entities may well have.
	coincidences = 1.5
	// inheritedShare is what a member of a subclass counts beside a direct one, so that
	// of a chain of classes with the same members, the nearest is preferred.
	inheritedShare = 0.8
	// nearValue is the similarity from which two values agree.
	nearValue = 0.82
)

// overlap is what two classes or properties share.
type overlap struct {
	// count is the number of members or facts, and direct those that both have without
	// inheriting them.
	count, direct int
	// distinct counts different things: a hundred times "true" is one piece of evidence.
	distinct int
}

// overlaps holds the extensions of classes and properties, as far as they are matched.
type overlaps struct {
	shared map[owl.Pair]overlap
	size   [2]map[owl.ID]int
}

func (o overlaps) union(p owl.Pair) int {
	return o.size[owl.Left][p[owl.Left]] + o.size[owl.Right][p[owl.Right]] - o.shared[p].count
}

// apart returns, from 0 to 1, how surely two classes that share no matched member are not one.
func (o overlaps) apart(p owl.Pair) float64 {
	const telling = 8 // members make it half sure
	if o.shared[p].count > 0 {
		return 0
	}
	n := float64(min(o.size[owl.Left][p[owl.Left]], o.size[owl.Right][p[owl.Right]]))
	return n * n / (n*n + telling*telling)
}

// support is the Jaccard coefficient, lowered where it rests on few members.
func (o overlaps) support(p owl.Pair) float64 {
	shared, ok := o.shared[p]
	if !ok {
		return 0
	}
	weight := inheritedShare*float64(shared.count) + (1-inheritedShare)*float64(shared.direct)
	return weight / float64(o.union(p)) * float64(shared.distinct) / (float64(shared.distinct) + coincidences)
}

type counter struct {
	overlaps
	tables  [2]*profile.Table
	matches *evidence.Matches
	seen    map[sharedValue]bool
}

type sharedValue struct {
	properties owl.Pair
	value      uint64
}

func countOverlaps(ctx context.Context, tables [2]*profile.Table, m *evidence.Matches) (overlaps, error) {
	var matched []owl.Pair
	for p := range m.All() {
		if tables[owl.Left].Is(p[owl.Left], owl.Described) && tables[owl.Right].Is(p[owl.Right], owl.Described) &&
			tables[owl.Left].Kind(p[owl.Left]) == owl.Individual {
			matched = append(matched, p)
		}
	}
	c := counter{overlaps{map[owl.Pair]overlap{}, [2]map[owl.ID]int{{}, {}}}, tables, m, map[sharedValue]bool{}}
	for _, p := range profile.SamplePairs(tables, matched, maxPairs) {
		if ctx.Err() != nil {
			break
		}
		c.countClasses(p)
		c.countFacts(p)
	}
	return c.overlaps, ctx.Err()
}

func (c *counter) countClasses(p owl.Pair) {
	var classes [2][]owl.ID
	for s, t := range c.tables {
		if classes[s] = classesOf(t.Ontology, p[s]); len(classes[s]) == 0 {
			return
		}
	}
	for s := range classes {
		for _, class := range classes[s] {
			c.size[s][class]++
		}
	}
	for i, a := range classes[owl.Left] {
		for j, b := range classes[owl.Right] {
			o := c.shared[owl.Pair{a, b}]
			o.count++
			o.distinct++
			if i < len(c.tables[owl.Left].Types(p[owl.Left])) && j < len(c.tables[owl.Right].Types(p[owl.Right])) {
				o.direct++
			}
			c.shared[owl.Pair{a, b}] = o
		}
	}
}

// classesOf returns an individual's types, and then their ancestors.
func classesOf(o *owl.Ontology, e owl.ID) []owl.ID {
	if len(o.Types(e)) > maxClasses {
		return nil
	}
	classes := slices.Clone(o.Types(e))
	for i := 0; i < len(classes); i++ {
		parents := o.Parents(classes[i])
		if len(classes)+len(parents) > maxClasses {
			break
		}
		for _, parent := range parents {
			if !slices.Contains(classes, parent) {
				classes = append(classes, parent)
			}
		}
	}
	return classes
}

// fact is a fact that can be compared: its value is not empty, or its object is matched.
type fact struct {
	property, object owl.ID
	value            literal.Value
}

func (c *counter) factsOf(s owl.Side, e owl.ID) (facts []fact) {
	t := c.tables[s]
	for _, f := range t.Facts(e) {
		next := fact{property: f.Property, object: f.Object}
		if f.Object == owl.None {
			next.value = literal.Parse(t.Text(f.Value))
		}
		if next.value.Kind != literal.Empty || f.Object != owl.None && c.matches.Partner(s, f.Object) != owl.None {
			facts = append(facts, next)
			c.size[s][f.Property]++
		}
	}
	return facts
}

func (c *counter) countFacts(p owl.Pair) {
	for s, t := range c.tables {
		if n := len(t.Facts(p[s])); n == 0 || n > maxFacts {
			return
		}
	}
	left, right := c.factsOf(owl.Left, p[owl.Left]), c.factsOf(owl.Right, p[owl.Right])
	// A fact counts once for each property of the other side.
	var countedFor [maxFacts]owl.ID
	for _, a := range left {
		last := owl.None
		for j, b := range right {
			if b.property != last && countedFor[j] != a.property+1 && c.agree(a, b) {
				last, countedFor[j] = b.property, a.property+1
				c.share(sharedValue{owl.Pair{a.property, b.property}, a.value.Hash + uint64(a.object)})
			}
		}
	}
}

func (c *counter) agree(a, b fact) bool {
	if a.object != owl.None && b.object != owl.None {
		return c.matches.Has(owl.Pair{a.object, b.object})
	}
	return literal.Similarity(a.value, b.value) >= nearValue
}

func (c *counter) share(v sharedValue) {
	o := c.shared[v.properties]
	o.count++
	o.direct++
	if !c.seen[v] {
		c.seen[v] = true
		o.distinct++
	}
	c.shared[v.properties] = o
}
