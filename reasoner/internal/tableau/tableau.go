// Package tableau decides satisfiability in OWL 2 DL by trying to build a model: a graph
// whose nodes are labelled with concepts. There is no unique-name assumption.
//
// The graph lives in arrays that only grow, so a [Mark] is a few lengths and
// [Tableau.Undo] cuts them back. Every fact carries its reason, from which come both
// the choice to jump back to and the axioms of a clash. Work is counted in steps; when
// they run out, or a construct is beyond it, the answer is Unknown.
package tableau

import (
	"context"

	"github.com/iliads/iliads/reasoner/internal/datatype"
	"github.com/iliads/iliads/reasoner/internal/logic"
)

const (
	// pollInterval is how many steps pass between looks at the context.
	pollInterval = 1 << 14
	// The graph may hold baseFacts facts, and factsPerAxiom more for each axiom or
	// concept. That bounds memory whatever the budget.
	baseFacts     = 1 << 21
	factsPerAxiom = 4
)

// Verdict answers whether something is satisfiable.
type Verdict uint8

// The verdicts.
const (
	Unknown Verdict = iota
	Yes
	No
)

// Doubt says why a verdict was Unknown.
type Doubt uint8

// The doubts.
const (
	_ Doubt = iota
	OutOfBudget
	UnknownData
	CountedChain
	LargeCount
	IrregularChain
	// FixedChoice says that a choice from before Fix, or KeepLocal, stood in the way.
	FixedChoice
)

func (d Doubt) String() string {
	return [...]string{
		"", "the step budget ran out", "a datatype, facet or literal is not understood",
		"a number restriction or a key is on a property that is transitive or implied by a chain",
		"a number restriction is too large", "property chains are too intricate, or not regular as OWL 2 DL demands",
		"an earlier choice stood in the way",
	}[d]
}

// progress is the part of the state that is saved by copying.
type progress struct {
	// nextFact and nextEdge are the first to which the rules have not been applied.
	nextFact, nextEdge, nextTold int32
	next                         [agendaCount]int32
	// probe is the node of Assume, and assumption the link that stands for its latest class.
	assumption reason
	probe      nodeID
	anchored   bool
	// fixed describes the complete graph that Fix kept.
	fixed struct {
		choices, postponed, counted, apart, facts, changes int32
		nodes                                              nodeID
		// step tells it from any other.
		step int64
	}
	doubt Doubt
}

// Mark is a state to which Undo can return.
type Mark struct {
	progress
	oldest                                                      nodeID
	nodes, facts, edges, reasons, changes, splices, homed, told int32
	agendas                                                     [agendaCount]int32
}

// Tableau is one graph over a theory. Axioms may be added or switched only while the
// graph is empty. It is not safe for concurrent use.
type Tableau struct {
	theory *logic.Theory
	graph
	progress
	reasons
	blocking
	covering

	agendas  [agendaCount][]factID
	told     []told
	branches []branch
	// constraints is scratch space for values.
	constraints []datatype.Constraint

	// homes maps a nominal, or an ∃ that has a shared witness, to its node; homed
	// lists those concepts.
	homes []nodeID
	homed []logic.Concept
	// proved holds the version of the theory in which an ∃ last had a sound witness.
	proved []int32
	history

	// local says that a nominal brings in no other individuals.
	local   bool
	clashed bool
	clash   reason

	ctx                  context.Context // polled from deep inside the rules
	steps, limit, polled int64
}

// New returns an empty graph.
func New(theory *logic.Theory) *Tableau {
	return &Tableau{
		theory: theory, graph: newGraph(), reasons: reasons{links: make([]link, 1)},
		progress: progress{nextFact: 1, nextEdge: 1},
		blocking: blocking{blockers: map[uint64]nodeID{}, completed: map[uint64]bool{}},
		homes:    make([]nodeID, theory.Len()), proved: make([]int32, theory.Len()),
		history: history{failures: map[logic.Concept]int32{}, lastFailure: map[uint64]int64{}},
	}
}

// Allow sets how many more steps may be taken, as long as the context lasts.
func (t *Tableau) Allow(ctx context.Context, steps int64) { t.ctx, t.limit = ctx, t.steps+steps }

// KeepLocal has a nominal bring in only its own individual, until it is called with false.
// That is quicker, and a No still stands. Solve then has the doubt FixedChoice in place of a Yes.
func (t *Tableau) KeepLocal(local bool) { t.local = local }

// Steps returns the number of steps taken so far.
func (t *Tableau) Steps() int64 { return t.steps }

func (t *Tableau) exhausted() bool {
	if t.steps-t.polled > pollInterval {
		t.polled = t.steps
		if t.ctx.Err() != nil || len(t.facts)+len(t.edges) > baseFacts+factsPerAxiom*t.theory.Size() {
			t.limit = t.steps
		}
	}
	return t.steps >= t.limit
}

// Doubt explains the last verdict, if that was Unknown.
func (t *Tableau) Doubt() Doubt {
	if t.steps >= t.limit {
		return OutOfBudget
	}
	return t.doubt
}

// Cause returns, in order, axioms that suffice for the last verdict, if that was No.
func (t *Tableau) Cause() []logic.Axiom { return t.axiomsOf(t.clash) }

// Mark returns the present state.
func (t *Tableau) Mark() Mark {
	m := Mark{
		progress: t.progress, oldest: t.oldest, nodes: int32(len(t.nodes)), facts: int32(len(t.facts)), edges: int32(len(t.edges)),
		reasons: int32(len(t.links)), changes: int32(len(t.changes)), splices: int32(len(t.splices)),
		homed: int32(len(t.homed)), told: int32(len(t.told)),
	}
	for i := range t.agendas {
		m.agendas[i] = int32(len(t.agendas[i]))
	}
	return m
}

// Undo takes back everything since a mark. It must follow any verdict but Yes.
func (t *Tableau) Undo(m Mark) {
	t.truncate(m)
	for _, c := range t.homed[m.homed:] {
		t.homes[c] = 0
	}
	for i := range t.agendas {
		t.agendas[i] = t.agendas[i][:m.agendas[i]]
	}
	t.homed, t.told, t.links = t.homed[:m.homed], t.told[:m.told], t.links[:m.reasons]
	t.progress, t.clashed = m.progress, false
	t.links[t.assumption] = link{}
}

// Assume says that a new, unnamed thing is in c, and applies the rules that need no
// choice and no new node. Yes means only that they found no clash; Solve has the last word.
func (t *Tableau) Assume(c logic.Concept) Verdict {
	t.probe, t.assumption = t.newNode(0, false, given), given
	return t.Narrow(c, logic.Given)
}

// Narrow is Assume for a subclass of the class assumed last, and for the same thing, so
// that only what the subclass adds is derived. The axiom that makes it a subclass becomes
// the reason for the earlier assumption.
func (t *Tableau) Narrow(c logic.Concept, by logic.Axiom) Verdict {
	narrower := t.choice(0)
	if t.assumption != given {
		t.links[t.assumption] = link{first: because(by), second: narrower}
	}
	t.assumption = narrower
	x, why := t.survivor(t.probe)
	t.add(x, c, t.join(why, narrower))
	verdict := t.propagate()
	if verdict == No && t.level(t.clash) > 0 {
		t.doubt = FixedChoice
		return Unknown
	}
	return verdict
}

// Fix keeps the graph that Solve has just completed, with its choices, until it is
// undone. Later tests add to it instead of building it again. Their Yes and No stand;
// one that would have to revise a choice answers Unknown, with the doubt FixedChoice.
func (t *Tableau) Fix() {
	t.refresh(nodeID(len(t.nodes) - 1))
	t.fixed.choices += int32(len(t.branches))
	t.steps++
	t.fixed.nodes, t.fixed.postponed, t.fixed.step = nodeID(len(t.nodes)), int32(len(t.agendas[postponed])), t.steps
	t.fixed.counted, t.fixed.apart = int32(len(t.agendas[counted])), int32(len(t.agendas[apart]))
	t.fixed.facts, t.fixed.changes = int32(len(t.facts)), int32(len(t.changes))
	t.oldest = nodeID(len(t.nodes))
}

// Satisfied calls visit for the classes that came into the graph after a mark.
// If Solve has just answered Yes, all of them are satisfiable.
func (t *Tableau) Satisfied(since Mark, visit func(logic.Concept)) {
	for _, f := range t.facts[since.facts:] {
		if f.concept < 0 || t.nodes[f.node].gone {
			continue
		}
		if t.theory.Kind(f.concept) == logic.Class && !t.blocked(f.node) {
			visit(f.concept)
		}
	}
}

func (t *Tableau) fail(why reason) {
	if !t.clashed {
		t.clashed, t.clash = true, why
	}
}
