// Package infer is the bounded inference of the ILIADS paper (its Figure 3): assume
// a candidate axiom, apply at most N other axioms, and see which individuals become
// equal or whether something clashes.
//
// It scores candidates and does not vouch for them; package coherence does that. A
// trial works on a small overlay of the facts around the candidate, so the
// ontologies are never copied and trials may run concurrently.
package infer

import (
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/reasoning"
)

// maxFacts bounds a trial. An entity with more facts than this is left out whole,
// since any sample of them would depend on their order.
const maxFacts = 256

// Reasoner tries candidate axioms between two ontologies.
type Reasoner struct {
	sides    [2]*owl.Ontology
	settings reasoning.Settings
	// subjects lists, for each property of modest use, the individuals that have it.
	subjects [2]map[owl.ID][]owl.ID
	// equating says that some property can make two individuals equal.
	equating bool
	// trials holds finished trials, whose arrays are used again.
	trials sync.Pool
}

// New returns a Reasoner over two ontologies.
func New(sides [2]*owl.Ontology, settings reasoning.Settings) *Reasoner {
	r := &Reasoner{sides: sides, settings: settings}
	for s, o := range sides {
		r.subjects[s] = subjectsByProperty(o)
		for p := range r.subjects[s] {
			r.equating = r.equating || o.Kind(p) == owl.ObjectProperty && equates(o, p)
		}
	}
	return r
}

// equates reports whether p or a property near it is functional in either direction.
func equates(o *owl.Ontology, p owl.ID) bool {
	for _, near := range [][]owl.ID{{p}, o.Parents(p), o.Equivalents(p), o.Inverses(p)} {
		for _, q := range near {
			if o.Is(q, owl.Functional|owl.InverseFunctional) {
				return true
			}
		}
	}
	return false
}

func subjectsByProperty(o *owl.Ontology) map[owl.ID][]owl.ID {
	first, _ := o.Span(owl.ObjectProperty)
	lists := make([][]owl.ID, o.Count(owl.ObjectProperty)+o.Count(owl.DataProperty))
	for i := range o.All(owl.Individual) {
		for _, f := range o.Facts(i) {
			if list := &lists[f.Property-first]; len(*list) <= maxFacts {
				*list = append(*list, i)
			}
		}
	}
	subjects := map[owl.ID][]owl.ID{}
	for i, list := range lists {
		if len(list) > 0 {
			subjects[first+owl.ID(i)] = list
		}
	}
	return subjects
}

// CanEquate reports whether the ontologies use a property through which a trial
// could find individuals equal.
func (r *Reasoner) CanEquate() bool { return r.equating }

// Try assumes the candidate beside the matches and takes at most N steps. Its
// random choices follow from the seed and the candidate's surroundings alone.
func (r *Reasoner) Try(candidate owl.Bridge, m reasoning.Matches) reasoning.Inference {
	t := r.newTrial(candidate, m)
	defer r.trials.Put(t)
	t.assume()
	t.source.Seed(r.settings.Seed, uint64(len(t.facts)))
	random := rand.New(&t.source)
	for step := 0; step < r.settings.Steps && t.clash == ""; step++ {
		choices := t.applicable()
		if len(choices) == 0 {
			break
		}
		a := choices[random.IntN(len(choices))]
		t.apply(a)
		t.applied = append(t.applied, a)
	}
	applied := slices.Clone(t.applied)
	return reasoning.Inference{Equal: t.equalPairs(), Clash: t.clash, Steps: func() (steps []string) {
		for _, a := range applied {
			steps = append(steps, r.describe(a))
		}
		return steps
	}}
}
