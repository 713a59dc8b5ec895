package neighbourhood

import (
	"sync/atomic"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/blocking"
	"github.com/iliads/iliads/similarity/internal/literal"
)

// maxEdges is the most edges that an entity may have in one role. With more, the role
// says little about it, and is left out.
const maxEdges = 32

// smallNumbers is the chance from which two equal whole numbers are a coincidence.
const smallNumbers = 1e-4

// role is how an edge's far end stands to its entity. Roles come in twos, each the
// reverse of the other.
type role uint8

const (
	parent role = iota
	child
	class
	instance
	domain
	domainOf
	codomain
	codomainOf
	filler
	fillerOf
	object
	subject
	// The individuals that have a property, and the properties that an individual has.
	user
	uses
	// The objects of a property, and the properties whose object an individual is.
	target
	targetOf
	value
)

func (r role) reverse() role { return r ^ 1 }

// edge leads to an entity or, if end is None, to a value.
type edge struct {
	role          role
	property, end owl.ID
	value         uint64
	weight        float64
}

// graph shows an ontology as entities with edges.
type graph struct {
	*owl.Ontology
	// sharing counts the facts that have each literal.
	sharing []int32
	// hashes remembers the values of the literals read so far.
	hashes []atomic.Uint64
	// facts holds the first facts of each property, one more than maxEdges at most.
	facts map[owl.ID][]statement
}

type statement struct {
	subject owl.ID
	owl.Fact
}

func newGraph(o *owl.Ontology) *graph {
	g := &graph{Ontology: o, sharing: make([]int32, o.Graph().Terms()), facts: map[owl.ID][]statement{}}
	g.hashes = make([]atomic.Uint64, len(g.sharing))
	for e := range o.All(owl.Individual) {
		for _, f := range o.Facts(e) {
			if f.Object == owl.None {
				g.sharing[f.Value]++
			}
			if known := g.facts[f.Property]; len(known) <= maxEdges {
				g.facts[f.Property] = append(known, statement{e, f})
			}
		}
	}
	return g
}

// edges returns the edges that describe an entity. Which properties an individual
// has shows in its facts already.
func (g *graph) edges(e owl.ID) []edge {
	var list []edge
	for r := parent; r <= value; r++ {
		if r != uses && r != targetOf {
			list = g.appendEdges(list, e, r)
		}
	}
	for i := range list {
		if step := &list[i]; step.end != owl.None {
			step.weight = g.rarity(g.degree(step.end, step.role.reverse()))
		}
	}
	return list
}

// rarity is the weight of an edge whose far end a number of entities share.
func (g *graph) rarity(sharing int) float64 {
	return blocking.IDF(g.Len(), sharing)
}

func (g *graph) degree(e owl.ID, r role) int {
	return len(g.plain(e, r)) + len(g.labelled(e, r)) + len(g.ownFacts(e, r)) + len(g.statements(e, r))
}

func (g *graph) plain(e owl.ID, r role) []owl.ID {
	if r > codomainOf {
		return nil
	}
	return [...]func(*owl.Ontology, owl.ID) []owl.ID{
		parent: (*owl.Ontology).Parents, child: (*owl.Ontology).Children,
		class: (*owl.Ontology).Types, instance: (*owl.Ontology).Instances,
		domain: (*owl.Ontology).Domains, domainOf: (*owl.Ontology).DomainOf,
		codomain: (*owl.Ontology).Ranges, codomainOf: (*owl.Ontology).RangeOf,
	}[r](g.Ontology, e)
}

func (g *graph) labelled(e owl.ID, r role) []owl.Link {
	switch r {
	case filler:
		return g.Links(e)
	case fillerOf:
		return g.Backlinks(e)
	case subject, targetOf:
		return g.Incoming(e)
	default:
		return nil
	}
}

func (g *graph) ownFacts(e owl.ID, r role) []owl.Fact {
	if r == object || r == uses || r == value {
		return g.Facts(e)
	}
	return nil
}

func (g *graph) statements(p owl.ID, r role) []statement {
	if g.Kind(p).IsProperty() && (r == user || r == target || r == value) {
		return g.facts[p]
	}
	return nil
}

// appendEdges appends an entity's edges in one role. Only those to values are weighed.
func (g *graph) appendEdges(list []edge, e owl.ID, r role) []edge {
	if g.degree(e, r) > maxEdges {
		return list
	}
	add := func(property, end owl.ID) {
		if r == uses || r == targetOf {
			property, end = owl.None, property
		}
		if end != owl.None {
			list = append(list, edge{role: r, property: property, end: end})
		}
	}
	addFact := func(property owl.ID, f owl.Fact) {
		if r != value {
			add(property, f.Object)
		} else if f.Object == owl.None {
			list = g.appendValue(list, property, f.Value)
		}
	}
	for _, end := range g.plain(e, r) {
		add(owl.None, end)
	}
	for _, link := range g.labelled(e, r) {
		add(link.Property, link.Entity)
	}
	for _, f := range g.ownFacts(e, r) {
		addFact(f.Property, f)
	}
	for _, st := range g.statements(e, r) {
		if r == user {
			st.Object = st.subject
		}
		addFact(owl.None, st.Fact)
	}
	if names := g.Names(e); r == value && len(names) > 0 {
		list = g.appendValue(list, owl.None, names[0].Value)
	}
	return list
}

func (g *graph) appendValue(list []edge, property owl.ID, l owl.Literal) []edge {
	const unread, useless = 0, 1
	hash := g.hashes[l].Load()
	if hash == unread {
		v := literal.Parse(g.Text(l))
		if hash = v.Hash; v.Kind == literal.Empty || v.Kind == literal.Digits && v.Chance() >= smallNumbers {
			hash = useless
		}
		g.hashes[l].Store(hash)
	}
	if hash == useless {
		return list
	}
	return append(list, edge{role: value, property: property, end: owl.None, value: hash, weight: g.rarity(int(g.sharing[l]))})
}
