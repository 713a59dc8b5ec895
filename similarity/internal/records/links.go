package records

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/similarity/internal/blocking"
	"github.com/iliads/iliads/similarity/internal/profile"
)

// edge is a record's link to an individual or a class.
type edge struct {
	// key is the same on both sides for ends that are matched, or else have one name.
	// It is 0 for an end of which nothing is known.
	key   uint64
	Field profile.FieldID
	end   owl.ID
	// name is the hash of the end's name, and logCount the logarithm of the number of records with such a link.
	name     uint32
	logCount float32
}

func (x edge) item() profile.Item { return profile.Item{Field: x.Field, Entity: x.end} }

const (
	// matchedBit marks the key of an end that has a partner.
	matchedBit = 1
	nearlyAll  = 0.95
	// fewRecords is too few for their matches to show how all classes and properties correspond.
	fewRecords = 10_000
)

// linkModel weighs what follows from a candidate, as PARIS does (Suchanek, Abiteboul and
// Senellart). If a = b, and a and b have roles that correspond, then their ends are equal
// as far as the roles are functional. An implied equality that holds speaks for a = b, and
// one that is contradicted speaks against it.
type linkModel struct {
	tables [2]*profile.Table
	steps  int
	// edges[s][start[s][e]:start[s][e+1]] are those of e, in the order of their keys.
	start [2][]int32
	edges [2][]edge
	roles [2][]role
	// together counts the links of matched records on which two roles agree.
	together map[uint64]float64
	// schematic says that matched classes and properties are worth scoring again for.
	schematic bool
	// logSize is the logarithm of the number of records among which a partner is sought.
	logSize float64
}

func newLinkModel(problem *evidence.Problem, tables [2]*profile.Table, logSize float64) *linkModel {
	g := &linkModel{tables: tables, steps: problem.InferenceSteps, logSize: logSize}
	for s, t := range tables {
		g.start[s], g.roles[s] = make([]int32, t.Len()+1), make([]role, len(t.Fields))
		used := make([]bool, len(t.Fields))
		for f := range used {
			used[f] = g.steps > 0 && emphasis(problem, &t.Fields[f]) > 0
		}
		isEdge := func(it profile.Item) bool {
			field := &t.Fields[it.Field]
			// A part has been counted by its values, and a class of nearly all records says nothing.
			idle := field.Folded && t.Hash(it) == 0 || field.Kind == profile.Type && float64(it.Count) >= nearlyAll*float64(field.Records)
			return it.Entity != owl.None && used[it.Field] && !idle
		}
		room := 0
		for f, field := range t.Fields {
			if used[f] && field.Kind != profile.Name && field.Kind != profile.Data {
				room += field.Items
			}
		}
		for e := range t.All(owl.Individual) {
			for _, it := range t.Record(e) {
				if !isEdge(it) {
					continue
				}
				if g.edges[s] == nil {
					g.edges[s] = make([]edge, 0, room)
				}
				g.edges[s] = append(g.edges[s], edge{0, it.Field, it.Entity, uint32(t.Hash(it)), float32(math.Log(float64(it.Count)))})
			}
			g.start[s][e+1] = int32(len(g.edges[s]))
		}
		g.schematic = g.schematic || t.Count(owl.Individual) < fewRecords
	}
	return g
}

func (g *linkModel) isEmpty() bool { return min(len(g.edges[owl.Left]), len(g.edges[owl.Right])) == 0 }

func (g *linkModel) of(s owl.Side, e owl.ID) []edge { return g.edges[s][g.start[s][e]:g.start[s][e+1]] }

func (g *linkModel) dependsOnSchema() bool { return g.schematic && !g.isEmpty() }

// rekey gives the edges the keys of their ends' clusters, and marks the records in which one changed.
func (g *linkModel) rekey(ctx context.Context, clusters *clusters) ([2][]bool, error) {
	touched := perEntity[bool](g.tables)
	return touched, parallel.Blocks(ctx, len(g.tables), 1, func(_, side, _ int) {
		s := owl.Side(side)
		for e := range g.tables[s].All(owl.Individual) {
			edges := g.of(s, e)
			for i, x := range edges {
				edges[i].key = uint64(x.name) << 1
				if cluster, ok := clusters.of(s, x.end); ok {
					edges[i].key = uint64(cluster+1)<<33 | matchedBit
				}
				touched[s][e] = touched[s][e] || edges[i].key != x.key
			}
			if touched[s][e] {
				slices.SortFunc(edges, func(a, b edge) int { return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.Field, b.Field)) })
			}
		}
	})
}

// join visits the edges of two records by their ends: both lists for an end that they
// share, and one for a matched end that only one record has.
func (g *linkModel) join(p owl.Pair, visit func(ends [2][]edge)) {
	rest := [2][]edge{g.of(owl.Left, p[owl.Left]), g.of(owl.Right, p[owl.Right])}
	for len(rest[owl.Left])+len(rest[owl.Right]) > 0 {
		key := uint64(math.MaxUint64)
		for _, edges := range rest {
			if len(edges) > 0 {
				key = min(key, edges[0].key)
			}
		}
		var ends [2][]edge
		for s, edges := range rest {
			n := 0
			for n < len(edges) && edges[n].key == key {
				n++
			}
			ends[s], rest[s] = edges[:n], edges[n:]
		}
		if key&matchedBit != 0 || key != 0 && len(ends[owl.Left]) > 0 && len(ends[owl.Right]) > 0 {
			visit(ends)
		}
	}
}

// keys gives, for blocking, a record's links to matched individuals, alone and in twos.
func (g *linkModel) keys(list []uint64, s owl.Side, e owl.ID) []uint64 {
	const maxCombined = 4
	from := len(list)
	for _, x := range g.of(s, e) {
		key := blocking.Mix(x.key)
		if x.key&matchedBit != 0 && g.tables[s].Fields[x.Field].Kind != profile.Type && (len(list) == from || list[len(list)-1] != key) {
			list = append(list, key)
		}
	}
	if links := list[from:]; len(links) <= maxCombined {
		return blocking.AppendCombinations(list, links)
	}
	return list
}
