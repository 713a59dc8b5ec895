// Package graph is the view that the default evidence has of the hierarchy of an
// ontology's classes and properties.
package graph

import (
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/owl"
)

const (
	// maxAncestors bounds a walk upwards: a step that would pass it is not taken.
	maxAncestors = 32
	// maxTies is the most ties of a class that still say something of it.
	maxTies = 64
	// Near is how many steps up the context of an entity reaches.
	Near = 3
)

// Graph is safe for concurrent use.
type Graph struct {
	*owl.Ontology
	// above[start[e]:start[e+1]] is what Above returns. Inherited stops at inherited[e].
	start, inherited []uint32
	above            []owl.ID
	// contents lists the classes of which a class is the container.
	contents map[owl.ID][]owl.ID
	// ties[firstTie[e]:firstTie[e+1]] is what Ties returns.
	firstTie []uint32
	ties     []owl.ID
}

// Of returns the graph of an ontology.
func Of(o *owl.Ontology) *Graph {
	g, _ := owl.Derived(o, func() (*Graph, error) { return build(o), nil })
	return g
}

func build(o *owl.Ontology) *Graph {
	g := &Graph{Ontology: o, contents: map[owl.ID][]owl.ID{}}
	g.start, g.firstTie = make([]uint32, g.Size()+1), make([]uint32, g.Size()+1)
	g.inherited = make([]uint32, g.Size())
	for e := range owl.ID(g.Size()) {
		g.above = append(append(g.above, o.Parents(g.topmost(e))...), o.Domains(e)...)
		if container := g.container(e); container != owl.None {
			g.above, g.contents[container] = append(g.above, container), append(g.contents[container], e)
		}
		g.above = g.appendLinked(g.above, o.Links(e), g.passesOn)
		g.inherited[e] = uint32(len(g.above))
		g.above = g.appendLinked(g.above, o.Links(e), func(l owl.Link) bool { return !g.passesOn(l) })
		g.ties = g.appendTies(g.ties, e)
		g.start[e+1], g.firstTie[e+1] = uint32(len(g.above)), uint32(len(g.ties))
	}
	return g
}

// topmost returns the highest of the levels that only repeat a class's label, as classifications
// do to give every branch the same depth.
func (g *Graph) topmost(c owl.ID) owl.ID {
	for range Near {
		parents := g.Parents(c)
		if len(parents) != 1 || len(g.Children(parents[0])) != 1 || !strings.EqualFold(g.Label(parents[0]), g.Label(c)) {
			break
		}
		c = parents[0]
	}
	return c
}

// container returns the class that a class is nested in, as an element of an XML schema is,
// or owl.None. Such a class is outside the hierarchy, and is named after the one property
// that leads to it.
func (g *Graph) container(c owl.ID) owl.ID {
	if through := g.RangeOf(c); len(through) == 1 && len(g.Parents(c))+len(g.Children(c)) == 0 {
		if owners := g.Domains(through[0]); len(owners) == 1 && owners[0] != c && strings.HasPrefix(strings.ToLower(g.Label(c)), strings.ToLower(g.Label(through[0]))) {
			return owners[0]
		}
	}
	return owl.None
}

func (g *Graph) appendTies(to []owl.ID, e owl.ID) []owl.ID {
	from := len(to)
	if len(g.Ranges(e)) == 1 {
		return append(to, g.Ranges(e)[0])
	}
	for i, properties := range [...][]owl.ID{g.DomainOf(e), g.RangeOf(e)} {
		for _, p := range properties {
			ends := [...][]owl.ID{g.Ranges(p), g.Domains(p)}[i]
			if len(to)-from+len(ends) > maxTies {
				return to[:from]
			}
			to = append(to, ends...)
		}
	}
	return to
}

func (g *Graph) passesOn(l owl.Link) bool {
	return l.Property == owl.None || g.Is(l.Property, owl.Transitive)
}

func (g *Graph) appendLinked(to []owl.ID, links []owl.Link, wanted func(owl.Link) bool) []owl.ID {
	for _, l := range links {
		if l.Entity != owl.None && int(l.Entity) < g.Size() && wanted(l) {
			to = append(to, l.Entity)
		}
	}
	return to
}

// Size returns the number of classes and properties. Their ids are those below it.
func (g *Graph) Size() int { return g.Len() - g.Count(owl.Individual) }

// Above returns what gives an entity its context: its parents, past any that only repeat it,
// what it is part of or otherwise linked to, its container and, for a property, its domain.
func (g *Graph) Above(e owl.ID) []owl.ID { return g.above[g.start[e]:g.start[e+1]] }

// Inherited returns what of Above also places the entities below e. Of the restrictions, those are
// the ones on a transitive property, such as "part of".
func (g *Graph) Inherited(e owl.ID) []owl.ID { return g.above[g.start[e]:g.inherited[e]] }

// Ties returns a property's range if it has one, and for a class what is at the other end of its properties.
func (g *Graph) Ties(e owl.ID) []owl.ID { return g.ties[g.firstTie[e]:g.firstTie[e+1]] }

// Contains reports whether a class is nested in another, up to Near levels deep.
func (g *Graph) Contains(outer, inner owl.ID) bool {
	for range Near {
		if inner = g.container(inner); inner == outer || inner == owl.None {
			break
		}
	}
	return inner == outer
}

// AppendBelow appends the reverse of Above.
func (g *Graph) AppendBelow(to []owl.ID, e owl.ID) []owl.ID {
	if to = append(to, g.Children(e)...); g.Kind(e) != owl.Class {
		return to
	}
	return append(append(g.appendLinked(to, g.Backlinks(e), func(owl.Link) bool { return true }), g.DomainOf(e)...), g.contents[e]...)
}

// Degree returns about how many entities are below e.
func (g *Graph) Degree(e owl.ID) int {
	return len(g.Children(e)) + len(g.Backlinks(e)) + len(g.DomainOf(e))
}

// SameEnds returns how many properties have the domain and range of p, itself included.
// It must have both.
func (g *Graph) SameEnds(p owl.ID) (n int) {
	for _, q := range g.DomainOf(g.Domains(p)[0]) {
		if slices.Equal(g.Domains(q), g.Domains(p)) && slices.Equal(g.Ranges(q), g.Ranges(p)) {
			n++
		}
	}
	return n
}

// Ancestors is some entities and those above them, nearest first.
type Ancestors struct {
	entities [maxAncestors]owl.ID
	steps    [maxAncestors]uint8
	size     int
}

// Climb fills a with the starts, at step 0, and what up leads to in at most so many steps.
// It takes whole steps, so that the order of parents decides nothing.
func (a *Ancestors) Climb(up func(owl.ID) []owl.ID, steps int, starts ...owl.ID) {
	if a.size = 0; !a.addAll(starts, 0) {
		a.size = 0
	}
	for from, step := 0, 1; step <= steps && from < a.size; step++ {
		end := a.size
		for _, e := range a.entities[from:end] {
			if !a.addAll(up(e), step) {
				a.size = end
				return
			}
		}
		from = end
	}
}

func (a *Ancestors) addAll(entities []owl.ID, step int) (fits bool) {
	for _, e := range entities {
		if a.StepsTo(e) >= 0 {
			continue
		}
		if a.size == maxAncestors {
			return false
		}
		a.entities[a.size], a.steps[a.size] = e, uint8(step)
		a.size++
	}
	return true
}

// All returns the entities, the starts first.
func (a *Ancestors) All() []owl.ID { return a.entities[:a.size] }

// Steps returns how far above the starts the ith of All is.
func (a *Ancestors) Steps(i int) int { return int(a.steps[i]) }

// StepsTo returns how far above the starts e is, or -1.
func (a *Ancestors) StepsTo(e owl.ID) int {
	if i := slices.Index(a.All(), e); i >= 0 {
		return a.Steps(i)
	}
	return -1
}
