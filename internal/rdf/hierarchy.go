package rdf

// Matching and reasoning spend their time walking up and down the hierarchy. In a large
// graph each step would miss the cache, unless a class lies near its parent and its
// children in every array. So the terms, which all other numbers follow, are in that order.

// branch is an IRI in a forest. Its fields are places among the sorted IRIs, counted
// from 1; place 0 is above the roots, and as a child or a sibling it means none.
type branch struct{ parent, child, sibling uint32 }

// plant hangs each IRI under the first of its superclasses and broader concepts, given
// the place of each term. Siblings stay in the order of their places.
func plant(triples []Triple, place []uint32, size int) []branch {
	forest := make([]branch, size+1)
	for _, t := range triples {
		switch t.P {
		case SKOSNarrower:
			t.S, t.O = t.O, t.S
		case RDFSSubClassOf, SKOSBroader:
		default:
			continue
		}
		child, parent := place[t.S], place[t.O]
		if b := &forest[child]; child != 0 && parent != 0 && parent != child && (b.parent == 0 || parent < b.parent) {
			b.parent = parent
		}
	}
	for at := uint32(size); at > 0; at-- {
		parent := &forest[forest[at].parent]
		forest[at].sibling, parent.child = parent.child, at
	}
	return forest
}

// depthFirst returns every place of a forest once, each followed by its descendants.
func depthFirst(forest []branch) []uint32 {
	order, seen := make([]uint32, 0, len(forest)), make([]bool, len(forest))
	var open []uint32
	for top := range uint32(len(forest)) { // after place 0, only what hangs from a cycle is left
		for open = append(open, top); len(open) > 0; {
			at := open[len(open)-1]
			if open = open[:len(open)-1]; seen[at] {
				continue
			}
			seen[at], order = true, append(order, at)
			if at != top {
				open = append(open, forest[at].sibling)
			}
			open = append(open, forest[at].child)
		}
	}
	return order[1:]
}
