// Package outline arranges an ontology for a reader: what lies above and below an
// entity, which branches make up the whole, and what to call a record that has no
// label. The review page and the HTML report use it. Matching never does.
package outline

import (
	"cmp"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
)

// Outline is safe for concurrent use.
type Outline struct {
	o *owl.Ontology
	// wholes and parts hold the part-of links of the classes that have no superclass.
	wholes, parts map[owl.ID][]owl.ID
	naming        map[owl.ID]float64
}

// New arranges an ontology, in time linear in its size.
func New(o *owl.Ontology) *Outline {
	x := &Outline{o: o, wholes: map[owl.ID][]owl.ID{}, parts: map[owl.ID][]owl.ID{}, naming: rateProperties(o)}
	partOf := map[owl.ID]bool{}
	for p := range o.All(owl.ObjectProperty) {
		words := text.Tokens(o.Label(p))
		partOf[p] = slices.Contains(words, "part") && slices.Contains(words, "of")
	}
	for c := range o.All(owl.Class) {
		for _, l := range o.Links(c) {
			if partOf[l.Property] && l.Entity != owl.None && l.Entity != c && len(o.Parents(c)) == 0 {
				x.wholes[c], x.parts[l.Entity] = append(x.wholes[c], l.Entity), append(x.parts[l.Entity], c)
			}
		}
	}
	return x
}

// Above returns an entity's classes and parents. For a class that has no parent it
// returns what the class is part of, since many anatomies are arranged that way.
func (x *Outline) Above(e owl.ID) []owl.ID {
	return slices.Concat(x.o.Types(e), x.o.Parents(e), x.wholes[e])
}

// Below is the reverse of Above.
func (x *Outline) Below(e owl.ID) []owl.ID {
	return slices.Concat(x.o.Children(e), x.parts[e], x.o.Instances(e))
}

// IsPart reports whether Above gives an entity's wholes, not its parents.
func (x *Outline) IsPart(e owl.ID) bool { return x.wholes[e] != nil }

// Within marks an entity and all that lies below it.
func (x *Outline) Within(head owl.ID) []bool {
	within := make([]bool, x.o.Len())
	within[head] = true
	for todo := []owl.ID{head}; len(todo) > 0; todo = todo[1:] {
		for _, e := range x.Below(todo[0]) {
			if !within[e] {
				within[e], todo = true, append(todo, e)
			}
		}
	}
	return within
}

// Branch is a class with the entities that were counted below it, itself included.
type Branch struct {
	// Head is owl.None for the entities that are in no other branch.
	Head    owl.ID
	Members []owl.ID
}

// Branches divides the entities that count among at most limit branches, the largest
// first, and one more for the rest. An entity with several parents goes with the one
// nearest the top.
func (x *Outline) Branches(limit int, counts func(owl.ID) bool) []Branch {
	f := x.spanningForest(counts)
	heads := f.heads()
	slices.SortFunc(heads, func(a, b owl.ID) int { return cmp.Or(f.size[b]-f.size[a], cmp.Compare(a, b)) })
	heads = heads[:min(len(heads), limit)]

	branches, place := make([]Branch, len(heads)+1), slices.Repeat([]int{len(heads)}, x.o.Len())
	branches[len(heads)].Head = owl.None
	for i, head := range heads {
		branches[i].Head, place[head] = head, i
	}
	for _, e := range f.order {
		for _, child := range f.children[e] {
			place[child] = min(place[child], place[e])
		}
		if counts(e) {
			branches[place[e]].Members = append(branches[place[e]].Members, e)
		}
	}
	return slices.DeleteFunc(branches, func(b Branch) bool { return len(b.Members) == 0 })
}

// forest gives each entity at most one parent.
type forest struct {
	// order holds every entity, parents before their children.
	roots, order []owl.ID
	children     [][]owl.ID
	// size counts the entities at and below each one.
	size []int
}

func (x *Outline) spanningForest(counts func(owl.ID) bool) *forest {
	n := x.o.Len()
	f, placed, grown := &forest{children: make([][]owl.ID, n), size: make([]int, n)}, make([]bool, n), 0
	plant := func(e owl.ID) { placed[e], f.roots, f.order = true, append(f.roots, e), append(f.order, e) }
	grow := func() {
		for ; grown < len(f.order); grown++ {
			from := len(f.order)
			for _, child := range x.Below(f.order[grown]) {
				if !placed[child] {
					placed[child], f.order = true, append(f.order, child)
				}
			}
			f.children[f.order[grown]] = f.order[from:]
		}
	}
	f.order = make([]owl.ID, 0, n)
	for e := range owl.ID(n) {
		if len(x.Above(e)) == 0 {
			plant(e)
		}
	}
	grow()
	for e := range owl.ID(n) {
		if !placed[e] { // it is in or below a cycle
			plant(e)
			grow()
		}
	}
	for _, e := range slices.Backward(f.order) {
		if counts(e) {
			f.size[e] = 1
		}
		for _, child := range f.children[e] {
			f.size[e] += f.size[child]
		}
	}
	return f
}

// heads descends from the roots until no branch holds more than a third of all, unless
// it is made mostly of leaves.
func (f *forest) heads() (heads []owl.ID) {
	total := 0
	for _, root := range f.roots {
		total += f.size[root]
	}
	for todo := slices.Clone(f.roots); len(todo) > 0; todo = todo[1:] {
		e, inBranches := todo[0], 0
		for _, child := range f.children[e] {
			if f.size[child] > 1 {
				inBranches += f.size[child]
			}
		}
		if 3*f.size[e] > total && 2*inBranches > f.size[e] {
			todo = append(todo, f.children[e]...)
		} else if f.size[e] > 1 {
			heads = append(heads, e)
		}
	}
	return heads
}
