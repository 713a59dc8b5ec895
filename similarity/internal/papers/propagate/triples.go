package propagate

import (
	"cmp"
	"context"
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/statement"
)

// The places of a triple.
const (
	subject = iota
	predicate
	object
	places
)

// triple is a statement in the paper's form. A place that holds owl.None holds a
// primitive of the language or a constant instead, which form identifies. Two
// triples can be paired only if their forms are equal: the second strong constraint.
type triple struct {
	nodes [places]owl.ID
	form  uint64
}

// graphOf returns the triples of an ontology, without repeats. Characteristics
// are left out like declarations, because they hold two primitives: the third
// strong constraint.
func graphOf(ctx context.Context, o *owl.Ontology) (*graph, error) {
	var triples []triple
	add := func(s statement.Statement) {
		if s.Relation == statement.Characteristic {
			return
		}
		form := uint64(s.N)<<16 | uint64(s.Relation)<<8
		if s.Object == owl.None {
			form += xxhash.Sum64String(s.Constant)
		}
		triples = append(triples, triple{[places]owl.ID{s.Subject, s.Property, s.Object}, form})
	}
	if err := statement.Schema(ctx, o, add); err != nil {
		return nil, err
	}
	if err := statement.Usage(ctx, o, add); err != nil {
		return nil, err
	}
	slices.SortFunc(triples, func(a, b triple) int {
		return cmp.Or(slices.Compare(a.nodes[:], b.nodes[:]), cmp.Compare(a.form, b.form))
	})
	return newGraph(ctx, slices.Compact(triples)), ctx.Err()
}

// site is a place in the triples of one form, and the entity that stands there. Its
// entity is owl.None for the triples that hold nothing but a subject and constants.
type site struct {
	entity owl.ID
	slot
}

type slot struct {
	place int8
	form  uint64
}

// graph is a set of triples, indexed by their sites.
type graph struct {
	triples []triple
	at      map[site][]int32
	slots   map[owl.ID][]slot
}

// newGraph leaves the index incomplete if the context ends.
func newGraph(ctx context.Context, triples []triple) *graph {
	g := &graph{triples, map[site][]int32{}, map[owl.ID][]slot{}}
	for i, t := range triples {
		if i%cancelEvery == 0 && ctx.Err() != nil {
			break
		}
		for place, e := range t.nodes {
			if e != owl.None {
				g.index(site{e, slot{int8(place), t.form}}, i)
			}
		}
		if t.nodes[predicate] == owl.None && t.nodes[object] == owl.None {
			g.index(site{owl.None, slot{object, t.form}}, i)
		}
	}
	return g
}

func (g *graph) index(s site, t int) {
	if g.at[s] == nil {
		g.slots[s.entity] = append(g.slots[s.entity], s.slot)
	}
	g.at[s] = append(g.at[s], int32(t))
}

// part returns the graph of some of the triples.
func (g *graph) part(ctx context.Context, indexes []int32) *graph {
	triples := make([]triple, len(indexes))
	for i, t := range indexes {
		triples[i] = g.triples[t]
	}
	return newGraph(ctx, triples)
}

// entitiesOf returns the entities in some of the triples, sorted.
func (g *graph) entitiesOf(indexes []int32) []owl.ID {
	var entities []owl.ID
	for _, t := range indexes {
		entities = append(entities, g.triples[t].nodes[:]...)
	}
	slices.Sort(entities)
	return slices.DeleteFunc(slices.Compact(entities), func(e owl.ID) bool { return e == owl.None })
}
