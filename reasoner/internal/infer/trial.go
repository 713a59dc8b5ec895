package infer

import (
	"math/rand/v2"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoning"
)

// node is an entity of either ontology.
type node struct {
	side owl.Side
	id   owl.ID
}

// membership is the predicate of a fact that puts an individual in a class.
var membership = node{id: owl.None}

// fact is a triple. Its object is an individual, a class if the predicate is
// membership, or, if value is set, the side that the literal belongs to.
type fact struct {
	subject, predicate, object node
	value                      owl.Literal
}

// trial is the state of one run of bounded inference. Equal individuals stand in
// its facts as one node.
type trial struct {
	*Reasoner
	matches   reasoning.Matches
	candidate owl.Bridge
	kind      owl.Kind

	facts  []fact
	loaded []node
	// equalities lists what the trial equated; each pair's first node replaced its second.
	equalities [][2]node
	applied    []axiom
	clash      string

	source rand.PCG
	// The rest is scratch space.
	seen               []node
	bearing, preferred []axiom
	derived            conclusions
}

func (r *Reasoner) newTrial(candidate owl.Bridge, m reasoning.Matches) *trial {
	t, ok := r.trials.Get().(*trial)
	if !ok {
		t = &trial{Reasoner: r}
	}
	t.matches, t.candidate, t.kind = m, candidate, r.sides[owl.Left].Kind(candidate.Pair[owl.Left])
	t.facts, t.loaded, t.equalities, t.applied, t.clash = t.facts[:0], t.loaded[:0], t.equalities[:0], t.applied[:0], ""
	return t
}

func (t *trial) ends() (left, right node) {
	return node{owl.Left, t.candidate.Pair[owl.Left]}, node{owl.Right, t.candidate.Pair[owl.Right]}
}

// assume gathers the facts around the candidate and applies it to them.
func (t *trial) assume() {
	left, right := t.ends()
	if t.kind == owl.Individual {
		t.equate(left, right)
		return
	}
	for _, end := range [...]node{left, right} {
		individuals := t.sides[end.side].Instances(end.id)
		if t.kind.IsProperty() {
			individuals = t.subjects[end.side][end.id]
		}
		if len(individuals) > maxFacts {
			return
		}
		for _, i := range individuals {
			t.load(node{end.side, i})
		}
	}
	form := subClass
	if t.kind.IsProperty() {
		form = subProperty
	}
	if t.candidate.Relation != owl.Broader {
		t.apply(axiom{form, left, right})
	}
	if t.candidate.Relation != owl.Narrower {
		t.apply(axiom{form, right, left})
	}
}

// canonical returns the one node that stands for an entity and all that equal it.
// Matched individuals are one node; classes and properties are when they share an
// IRI, and are otherwise tied by axioms.
func (t *trial) canonical(n node) node {
	o := t.sides[n.side]
	if n.side == owl.Right {
		for _, partner := range t.matches.Partners(owl.Right, n.id) {
			isCandidate := owl.Pair{partner, n.id} == t.candidate.Pair
			if !isCandidate && (o.Kind(n.id) == owl.Individual || t.sides[owl.Left].IRI(partner) == o.IRI(n.id)) {
				n = node{owl.Left, partner}
				break
			}
		}
	}
	for _, e := range t.equalities {
		if n == e[1] {
			n = e[0]
		}
	}
	return n
}

// appendAliases appends n and its partners that the same node stands for.
func (t *trial) appendAliases(found []node, n node) []node {
	found = append(found, n)
	for _, partner := range t.matches.Partners(n.side, n.id) {
		if other := (node{n.side.Other(), partner}); t.canonical(other) == t.canonical(n) {
			found = append(found, other)
		}
	}
	return found
}

// load brings the stated facts about an individual and its partners into the trial.
func (t *trial) load(individual node) {
	for _, n := range t.appendAliases(make([]node, 0, 4), individual) {
		o := t.sides[n.side]
		if slices.Contains(t.loaded, n) {
			continue
		}
		t.loaded = append(t.loaded, n)
		at := func(e owl.ID) node { return t.canonical(node{n.side, e}) }
		for _, c := range o.Types(n.id) {
			t.add(fact{subject: at(n.id), predicate: membership, object: at(c)})
		}
		if len(t.facts)+len(o.Facts(n.id))+len(o.Incoming(n.id)) > maxFacts {
			continue
		}
		for _, f := range o.Facts(n.id) {
			if f.Object == owl.None {
				t.add(fact{at(n.id), at(f.Property), node{n.side, owl.None}, f.Value})
			} else {
				t.add(fact{subject: at(n.id), predicate: at(f.Property), object: at(f.Object)})
			}
		}
		for _, in := range o.Incoming(n.id) {
			t.add(fact{subject: at(in.Entity), predicate: at(in.Property), object: at(n.id)})
		}
	}
}

func (t *trial) add(f fact) {
	if len(t.facts) < 2*maxFacts && !slices.Contains(t.facts, f) {
		t.facts = append(t.facts, f)
		if f.predicate == membership {
			t.checkDisjoint(f)
		}
	}
}

// equate makes two individuals one, and brings in what is known of them.
func (t *trial) equate(a, b node) {
	keep, drop := t.canonical(a), t.canonical(b)
	if keep == drop {
		return
	}
	t.checkDifferent(keep, drop)
	t.load(a)
	t.load(b)
	t.equalities = append(t.equalities, [2]node{keep, drop})
	old := t.facts
	t.facts = old[:0] // each fact is read before its place is written
	for _, f := range old {
		if f.subject == drop {
			f.subject = keep
		}
		if f.object == drop {
			f.object = keep
		}
		t.add(f)
	}
}

// equalPairs returns the equalities between the two sides, the candidate aside.
func (t *trial) equalPairs() []owl.Pair {
	equalities := t.equalities
	if t.kind == owl.Individual && len(equalities) > 0 {
		equalities = equalities[1:]
	}
	var pairs []owl.Pair
	for _, e := range equalities {
		if e[0].side != e[1].side {
			pairs = append(pairs, owl.PairOf(e[0].side, e[0].id, e[1].id))
		}
	}
	return pairs
}

func (r *Reasoner) label(n node) string { return r.sides[n.side].Label(n.id) }
