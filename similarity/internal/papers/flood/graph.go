package flood

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sort"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/similarity/internal/statement"
)

// label is the label of an edge and the direction in which it is followed.
type label uint16

// The labels of edges. Those below nameEdge are statement relations: from the
// subject to the object, and then from the subject to the property.
const (
	toProperty = label(statement.Relations)
	nameEdge   = 2*toProperty + iota - 1
	typeEdge
	keyEdge
	keyPartEdge
	backwards label = 1 << 15
)

// arc is an edge as seen from one of its ends.
type arc struct {
	label label
	to    owl.ID
}

// graph is a directed labelled graph. Its first nodes are an ontology's classes and
// properties, under their own ids.
type graph struct {
	arcs [][]arc
	// texts gives the node of each literal, and constants that of each term such as
	// a datatype.
	texts, constants map[string]owl.ID
}

func newGraph(nodes int) *graph {
	return &graph{make([][]arc, nodes), map[string]owl.ID{}, map[string]owl.ID{}}
}

func (g *graph) node() owl.ID {
	g.arcs = append(g.arcs, nil)
	return owl.ID(len(g.arcs) - 1)
}

func (g *graph) intern(nodes map[string]owl.ID, key string) owl.ID {
	if _, ok := nodes[key]; !ok {
		nodes[key] = g.node()
	}
	return nodes[key]
}

func (g *graph) edge(from owl.ID, l label, to owl.ID) {
	g.arcs[from] = append(g.arcs[from], arc{l, to})
	g.arcs[to] = append(g.arcs[to], arc{l | backwards, from})
}

// finish sorts each node's arcs by label and drops repeats.
func (g *graph) finish() *graph {
	for n, arcs := range g.arcs {
		slices.SortFunc(arcs, func(a, b arc) int { return cmp.Or(cmp.Compare(a.label, b.label), cmp.Compare(a.to, b.to)) })
		g.arcs[n] = slices.Compact(arcs)
	}
	return g
}

// graphsOf returns the graph of each ontology's statements and keys, and if named is
// set of its names too.
func graphsOf(ctx context.Context, sides [2]*owl.Ontology, named bool) (graphs [2]*graph, err error) {
	for s, o := range sides {
		g := newGraph(statement.Entities(o))
		if err := statement.Schema(ctx, o, g.addStatement); err != nil {
			return graphs, err
		}
		for c := range o.All(owl.Class) {
			for _, t := range o.Graph().With(o.Term(c), rdf.OWLHasKey) {
				g.addKey(o, c, t.O)
			}
		}
		if named {
			g.addNames(o)
		}
		graphs[s] = g.finish()
	}
	return graphs, nil
}

func (g *graph) addStatement(s statement.Statement) {
	if s.Property != owl.None {
		g.edge(s.Subject, toProperty+label(s.Relation), s.Property)
	}
	switch {
	case s.Object != owl.None:
		g.edge(s.Subject, label(s.Relation), s.Object)
	case s.Relation == statement.Datatype:
		g.edge(s.Subject, label(s.Relation), g.intern(g.constants, s.Constant))
	}
}

func (g *graph) addKey(o *owl.Ontology, class owl.ID, list rdf.Term) {
	key := g.node()
	g.edge(class, keyEdge, key)
	members, _ := o.Graph().List(list)
	for _, member := range members {
		if p := max(o.Entity(member, owl.DataProperty), o.Entity(member, owl.ObjectProperty)); p != owl.None {
			g.edge(key, keyPartEdge, p)
		}
	}
}

// addNames gives each entity and datatype its name as a literal, and each entity its
// kind, as in the paper's Figure 2.
func (g *graph) addNames(o *owl.Ontology) {
	for _, iri := range slices.Sorted(maps.Keys(g.constants)) {
		g.edge(g.constants[iri], nameEdge, g.intern(g.texts, owl.LocalName(iri)))
	}
	for e := range owl.ID(statement.Entities(o)) {
		g.edge(e, nameEdge, g.intern(g.texts, o.Label(e)))
		g.edge(e, typeEdge, g.intern(g.constants, o.Kind(e).String()))
	}
}

// commonLabels calls visit with the arcs of each label that both nodes have.
func commonLabels(left, right []arc, visit func(left, right []arc)) {
	end := func(arcs []arc, l label) int {
		return sort.Search(len(arcs), func(i int) bool { return arcs[i].label > l })
	}
	for len(left) > 0 && len(right) > 0 {
		l := min(left[0].label, right[0].label)
		n, m := end(left, l), end(right, l)
		if n > 0 && m > 0 {
			visit(left[:n], right[:m])
		}
		left, right = left[n:], right[m:]
	}
}
