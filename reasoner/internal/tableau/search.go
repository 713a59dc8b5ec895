package tableau

import (
	"cmp"
	"slices"

	"github.com/iliads/iliads/reasoner/internal/logic"
)

// option is one way on from a choice: a concept for a node, or its merge with another.
type option struct {
	node, other nodeID
	concept     logic.Concept
}

// branch is a choice that has options left.
type branch struct {
	before Mark
	// options starts with the one being tried.
	options []option
	// why is the reason for having to choose, with those for which options failed.
	why reason
}

// history survives an undo, and only orders the options of later choices.
type history struct {
	// failures counts the choices that were undone because a disjunct led to a clash anywhere.
	failures map[logic.Concept]int32
	// lastFailure holds the step at which it last did so on a node of some origin. A jump
	// back undoes unrelated choices too, and this makes them again without search.
	lastFailure map[uint64]int64
}

func (t *Tableau) attempt(o option) uint64 { return t.nodes[o.node].origin + uint64(o.concept) }

// Solve completes the graph, and so says whether all that was assumed and loaded has
// a model. The caller must then undo to a mark from before.
func (t *Tableau) Solve() Verdict {
	t.branches = t.branches[:0]
	for {
		switch t.propagate() {
		case Unknown:
			return Unknown
		case No:
			if level := t.level(t.clash); level == 0 {
				return No
			} else if level <= t.fixed.choices {
				t.doubt = FixedChoice
				return Unknown
			}
			t.backjump()
		case Yes:
			if !t.advance() {
				return t.finish()
			}
		}
	}
}

// advance applies one rule that chooses or makes nodes, and reports whether any could.
func (t *Tableau) advance() bool {
	if f := t.take(rootDemands); f != 0 {
		t.demand(f)
	} else if f := t.takeRootUnion(); f != 0 {
		t.orRule(t.facts[f])
	} else if f := t.take(unions); f != 0 {
		t.orRule(t.facts[f])
	} else if f := t.take(limits); f != 0 {
		t.atMostRule(f)
	} else if f := t.take(demands); f != 0 {
		t.demand(f)
	} else {
		return t.resume() || t.keyRule() || !t.distinctValuesRule()
	}
	return true
}

func (t *Tableau) finish() Verdict {
	if slices.ContainsFunc(t.agendas[chained], t.countsChain) {
		t.doubt = CountedChain
	}
	if t.doubt != 0 || t.steps >= t.limit {
		return Unknown
	}
	if !t.borrowed {
		t.keepWitnesses()
		t.keepSignatures()
	}
	return Yes
}

// orRule tries the parts of a union: first those that have not failed here, and among
// them those that make no new node.
//
//	⊔:  x: C ⊔ D
//	    ─────────────
//	    x: C  |  x: D
func (t *Tableau) orRule(f fact) {
	parts := t.theory.Operands(f.concept)
	t.steps += int64(len(parts))
	if slices.ContainsFunc(parts, func(c logic.Concept) bool { return t.has(f.node, c) }) {
		return
	}
	options := make([]option, len(parts))
	for i, part := range parts {
		options[i] = option{node: f.node, concept: part}
	}
	has := func(c logic.Concept) bool { return t.find(f.node, c) != 0 }
	effort := func(c logic.Concept) int {
		if t.nodes[f.node].individual && c == t.theory.Conclusion(f.concept) {
			return logic.MostEffort
		}
		return t.theory.Effort(c, has)
	}
	slices.SortStableFunc(options, func(a, b option) int {
		return cmp.Or(
			cmp.Compare(t.lastFailure[t.attempt(a)], t.lastFailure[t.attempt(b)]),
			cmp.Compare(effort(a.concept), effort(b.concept)),
			cmp.Compare(t.failures[a.concept], t.failures[b.concept]))
	})
	t.choose(options, f.why)
}

// choose takes the first option. The last one left is no choice, but follows from the
// failure of the others.
func (t *Tableau) choose(options []option, why reason) {
	if len(options) == 0 {
		t.fail(why)
		return
	}
	if len(options) > 1 {
		t.branches = append(t.branches, branch{t.Mark(), options, why})
		why = t.join(why, t.choice(t.fixed.choices+int32(len(t.branches))))
	}
	if o := options[0]; o.other != 0 {
		t.merge(o.node, o.other, why)
	} else {
		t.add(o.node, o.concept, why)
	}
}

// backjump returns to the latest choice that the clash rests on, past any later ones,
// and takes its next option.
func (t *Tableau) backjump() {
	level := t.level(t.clash) - t.fixed.choices
	b := t.branches[level-1]
	undone := int32(len(t.branches)) - level
	t.branches = t.branches[:level-1]
	roots := t.roots(t.clash, reason(b.before.reasons))
	t.steps += int64(len(roots))
	t.Undo(b.before)
	refuted := given
	for _, root := range roots {
		refuted = t.join(refuted, root)
	}
	if failed := b.options[0]; failed.other != 0 {
		apart := token(factID(len(t.facts)))
		t.store(failed.node, apart, refuted, false)
		t.store(failed.other, apart, refuted, false)
	} else {
		t.failures[failed.concept] += 1 + undone
		t.lastFailure[t.attempt(failed)] = t.steps
	}
	t.choose(b.options[1:], t.join(b.why, refuted))
}
