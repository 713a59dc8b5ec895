package tableau

import (
	"slices"
	"strconv"

	"github.com/iliads/iliads/reasoner/internal/logic"
)

// keyValues spells out one value for each role of a key, with the reason why a node has them.
type keyValues struct {
	text string
	node nodeID
	why  reason
}

// keyRule merges the individuals that a key identifies, and reports whether the graph changed.
// It runs on a graph that is otherwise complete, since it needs all the values.
//
//	key:  a: key(R₁ … Rₙ)    b: key(R₁ … Rₙ)    Rᵢ(a, vᵢ)    Rᵢ(b, vᵢ)    a, b and each vᵢ have names
//	      ──────────────────────────────────────────────────────────────────────────────────────────
//	                                                a = b
func (t *Tableau) keyRule() (changed bool) {
	if len(t.agendas[keyed]) == 0 || t.fixed.nodes > 1 && t.oldest >= t.fixed.nodes {
		return false
	}
	holders := map[string]keyValues{}
	for _, id := range t.agendas[keyed] {
		f := t.facts[id]
		named, ok := t.name(f.node)
		if !ok || t.exhausted() {
			continue
		}
		if !t.anchored {
			t.anchor()
			return t.anchored
		}
		for _, values := range t.keyValues(f, t.join(f.why, named)) {
			first, taken := holders[values.text]
			if !taken {
				holders[values.text] = values
				continue
			}
			x, sameX := t.survivor(first.node)
			y, sameY := t.survivor(f.node)
			if x != y {
				t.merge(y, x, t.join(t.join(first.why, values.why), t.join(sameX, sameY)))
				changed = true
			}
		}
	}
	return changed
}

// name reports whether a node is an individual that has an IRI, and why.
func (t *Tableau) name(x nodeID) (reason, bool) {
	if n := &t.nodes[x]; !n.gone && n.parent == 0 {
		for f := range t.label(x) {
			if f.concept > 0 && t.theory.Kind(f.concept) == logic.Nominal && t.theory.HasIRI(f.concept) {
				return f.why, true
			}
		}
	}
	return given, false
}

// keyValues returns each combination of the values that the node of a Key has.
func (t *Tableau) keyValues(f fact, why reason) []keyValues {
	combinations := []keyValues{{strconv.Itoa(int(f.concept)), f.node, why}}
	for _, r := range t.theory.KeyRoles(f.concept) {
		if simple, _ := t.theory.Simple(r); !simple {
			t.doubt = CountedChain
		}
		var longer []keyValues
		for _, e := range slices.Collect(t.edgesOf(f.node)) {
			if e.role != r {
				continue
			}
			text, known, ok := t.identity(e.to)
			for i := 0; ok && i < len(combinations) && !t.exhausted(); i++ {
				t.steps += stepsPerValue
				c := combinations[i]
				longer = append(longer, keyValues{c.text + " " + strconv.Quote(text), c.node, t.join(c.why, t.join(e.why, known))})
			}
		}
		combinations = longer
	}
	return combinations
}

// identity returns a text that two nodes share if they are the same individual or value. A
// node has none if it is unnamed, or free to take a value that no other has.
func (t *Tableau) identity(x nodeID) (text string, why reason, ok bool) {
	if !t.nodes[x].data {
		why, ok = t.name(x)
		return strconv.Itoa(int(x)), why, ok
	}
	found, complete, why := t.values(x, 2)
	if len(found) == 1 && complete {
		text, certain := found[0].Identity()
		if !certain {
			t.doubt = UnknownData
		}
		return text, why, true
	}
	if many := min(len(t.agendas[keyed])+1, maxDistinct); len(t.agendas[keyed]) > 1 {
		if found, _, _ = t.values(x, many); len(found) < many {
			t.doubt = UnknownData
		}
	}
	return "", given, false
}
