package review

import (
	"fmt"
	"slices"

	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/owl"
)

// The size of a tree: levels above the nearest parents, those parents, children, and all
// its lines if it shows a conflict.
const (
	maxAncestors = 2
	maxParents   = 3
	maxChildren  = 4
	maxNodes     = 30
)

// Drawing is the two hierarchies around a pair.
type Drawing struct {
	Trees [2][]Node `json:"trees"`
	// Links holds the places in the two trees of each matched pair, and of the one on show.
	Links [][2]int `json:"links"`
	// Clashes holds those of the pairs in conflict.
	Clashes [][2]int `json:"clashes"`
}

// Node is one line of a tree.
type Node struct {
	// ID is owl.None for the line that counts the children left out.
	ID    owl.ID `json:"id"`
	Label string `json:"label"`
	Depth int    `json:"depth"`
	Self  bool   `json:"self,omitempty"`
	// Partner is the label of the entity that it is matched to, and Opens that pair, or the entity alone.
	Partner string   `json:"partner,omitempty"`
	Opens   owl.Pair `json:"opens"`
	// Above holds the places of its parents, or if Part is set of what it is part of.
	Above []int `json:"above,omitempty"`
	Part  bool  `json:"part,omitempty"`
	// Path holds those of Above through which the conflict runs, and Disjoint the places of the
	// classes that it excludes there. Empty says that the conflict leaves it no members.
	Path     []int `json:"path,omitempty"`
	Disjoint []int `json:"disjoint,omitempty"`
	Empty    bool  `json:"empty,omitempty"`
}

// draw shows a pair among its neighbours, or within a conflict if it has one.
func (r *round) draw(p owl.Pair, clash *engine.Clash) (d Drawing) {
	for s := range owl.Side(2) {
		if p[s] != owl.None {
			d.Trees[s] = r.tree(s, p[s], clash)
		}
	}
	for i, a := range d.Trees[owl.Left] {
		for j, b := range d.Trees[owl.Right] {
			pair := owl.Pair{a.ID, b.ID}
			if pair == p || !isAlone(pair) && r.matches.Has(pair) {
				d.Links = append(d.Links, [2]int{i, j})
			}
			if clash != nil && slices.ContainsFunc(clash.Bridges, func(b owl.Bridge) bool { return b.Pair == pair }) {
				d.Clashes = append(d.Clashes, [2]int{i, j})
			}
		}
	}
	return d
}

// sketch is the entities of a tree and the steps between them, before they have places.
type sketch struct {
	entities []owl.ID
	// path holds the steps up that a conflict takes, and disjoint its exclusions, both ways round.
	path, disjoint map[[2]owl.ID]bool
}

func (k *sketch) add(entities ...owl.ID) {
	for _, e := range entities {
		if len(k.entities) < maxNodes && !slices.Contains(k.entities, e) {
			k.entities = append(k.entities, e)
		}
	}
}

func (r *round) tree(s owl.Side, e owl.ID, clash *engine.Clash) []Node {
	o, c := r.sides[s], r.catalogues[s]
	k := &sketch{entities: []owl.ID{e}, path: map[[2]owl.ID]bool{}, disjoint: map[[2]owl.ID]bool{}}
	if clash != nil {
		for _, b := range clash.Bridges {
			k.add(b.Pair[s])
		}
		k.addAxioms(o, clash.Stated[s])
	}
	hidden := 0
	if len(k.entities) == 1 {
		hidden = r.addNeighbours(k, s, e)
	} else if len(k.path) == 0 {
		for _, rival := range slices.Clone(k.entities) {
			k.add(first(c.Above(rival), 1)...)
		}
	}
	nodes := k.place(c.Above)
	for i := range nodes {
		n := &nodes[i]
		n.Label, n.Self, n.Part, n.Opens = c.Name(n.ID), n.ID == e, c.IsPart(n.ID), alone(s, n.ID)
		n.Empty = clash != nil && clash.Empty != "" && o.IRI(n.ID) == clash.Empty
		if partner := r.matches.Partner(s, n.ID); partner != owl.None && r.decidable(owl.PairOf(s, n.ID, partner)) {
			if n.Opens = owl.PairOf(s, n.ID, partner); !n.Self {
				n.Partner = r.catalogues[s.Other()].Name(partner)
			}
		}
	}
	if hidden > 0 {
		self := slices.IndexFunc(nodes, func(n Node) bool { return n.Self })
		nodes = append(nodes, Node{ID: owl.None, Label: fmt.Sprintf("and %d more", hidden), Depth: nodes[self].Depth + 1})
	}
	return nodes
}

// addNeighbours adds the parents, one line of ancestors and the children, and returns how many
// children it left out. Where it must choose, it keeps the matched ones.
func (r *round) addNeighbours(k *sketch, s owl.Side, e owl.ID) (hidden int) {
	c := r.catalogues[s]
	matched := func(x owl.ID) bool { return r.matches.Partner(s, x) != owl.None }
	above := foremost(c.Above(e), maxParents, matched)
	k.add(above...)
	for level := 0; level < maxAncestors && len(above) > 0; level++ {
		above = foremost(c.Above(above[0]), 1, matched)
		k.add(above...)
	}
	below := slices.DeleteFunc(c.Below(e), func(x owl.ID) bool { return r.sides[s].Kind(x) != r.sides[s].Kind(e) })
	k.add(foremost(below, maxChildren, matched)...)
	return max(0, len(below)-maxChildren)
}

// addAxioms adds the steps that axioms take from one named entity to another.
func (k *sketch) addAxioms(o *owl.Ontology, axioms []owl.Axiom) {
	up := func(from []owl.ID, to ...owl.ID) {
		for _, lower := range from {
			for _, upper := range to {
				k.add(lower, upper)
				k.path[[2]owl.ID{lower, upper}] = lower != upper
			}
		}
	}
	for _, a := range axioms {
		switch a.Type {
		case owl.SubClassOf, owl.EquivalentClasses:
			up(classesIn(o, a.X), classesIn(o, a.Y)...)
		case owl.SubPropertyOf, owl.EquivalentProperties:
			up([]owl.ID{a.P.Property()}, a.Q.Property())
		case owl.Domain, owl.Range:
			up([]owl.ID{a.P.Property()}, classesIn(o, a.X)...)
		case owl.ClassAssertion:
			up([]owl.ID{a.I}, classesIn(o, a.X)...)
		default:
		}
	}
	for _, a := range axioms {
		if a.Type == owl.DisjointClasses {
			k.addDisjoint(o, o.Members(a))
		}
	}
}

// addDisjoint keeps to the members that are drawn anyway, unless there are only two.
func (k *sketch) addDisjoint(o *owl.Ontology, members []owl.Expr) {
	var drawn []owl.ID
	for _, x := range members {
		if o.IsNamed(x) && (len(members) == 2 || slices.Contains(k.entities, owl.ID(x))) {
			drawn = append(drawn, owl.ID(x))
		}
	}
	k.add(drawn...)
	for _, a := range drawn {
		for _, b := range drawn {
			k.disjoint[[2]owl.ID{a, b}] = a != b
		}
	}
}

// classesIn returns a named class, or those that an expression has as its operands.
func classesIn(o *owl.Ontology, x owl.Expr) (classes []owl.ID) {
	if o.IsNamed(x) {
		return []owl.ID{owl.ID(x)}
	}
	for _, operand := range first(o.Expression(x).Args, maxParents) {
		if o.IsNamed(operand) {
			classes = append(classes, owl.ID(operand))
		}
	}
	return classes
}

// place gives each entity a line below all its parents, as far as cycles allow.
func (k *sketch) place(above func(owl.ID) []owl.ID) (nodes []Node) {
	parents := map[owl.ID][]owl.ID{}
	for _, e := range k.entities {
		stated := above(e)
		parents[e] = slices.DeleteFunc(slices.Clone(k.entities), func(x owl.ID) bool {
			return x == e || !k.path[[2]owl.ID{e, x}] && !slices.Contains(stated, x)
		})
	}
	placeOf := func(e owl.ID) int { return slices.IndexFunc(nodes, func(n Node) bool { return n.ID == e }) }
	begun := map[owl.ID]bool{}
	var visit func(e owl.ID)
	visit = func(e owl.ID) {
		if begun[e] {
			return
		}
		begun[e] = true
		for _, parent := range parents[e] {
			visit(parent)
		}
		nodes = append(nodes, Node{ID: e})
		for _, child := range k.entities {
			if slices.Contains(parents[child], e) && !slices.ContainsFunc(parents[child], func(x owl.ID) bool { return placeOf(x) < 0 }) {
				visit(child)
			}
		}
	}
	for _, e := range k.entities {
		visit(e)
	}
	for i, n := range nodes {
		for j, other := range nodes {
			if slices.Contains(parents[n.ID], other.ID) {
				nodes[i].Above = append(nodes[i].Above, j)
			}
			if k.path[[2]owl.ID{n.ID, other.ID}] {
				nodes[i].Path = append(nodes[i].Path, j)
			}
			if k.disjoint[[2]owl.ID{n.ID, other.ID}] {
				nodes[i].Disjoint = append(nodes[i].Disjoint, j)
			}
		}
	}
	indent(nodes)
	return nodes
}

// indent puts each line deeper than its parents, and no further left than a step that passes
// it on the way to a later line, which would cross its label.
func indent(nodes []Node) {
	for i := range nodes {
		for j := i; j < len(nodes); j++ {
			for _, parent := range nodes[j].Above {
				if parent < i && j == i {
					nodes[i].Depth = max(nodes[i].Depth, nodes[parent].Depth+1)
				} else if parent < i {
					nodes[i].Depth = max(nodes[i].Depth, nodes[parent].Depth)
				}
			}
		}
	}
}
