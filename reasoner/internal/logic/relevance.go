package logic

import (
	"context"
	"maps"
	"slices"
)

// Relevant reports whether a concept can take part in a clash. One that cannot may
// be read as true of everything, so the tableau never stores or expands it.
//
// Relevance spreads backwards from ⊥, data ranges, nominals and counting, along the
// rules and from parts to wholes; a union needs all its parts. It counts every axiom
// ever added, so it only grows, but for what [Theory.EndTrial] takes back.
func (t *Theory) Relevant(c Concept) bool { return c >= firstValue || t.traits[c]&relevant != 0 }

func (t *Theory) addUse(c Concept, u use) {
	if c == Top {
		return
	}
	t.uses.push(&t.concepts[c].uses, u)
	if t.Relevant(c) {
		t.makeRelevant(t.passRelevance(c, u.user, nil)...)
	}
}

// passRelevance notes that c is relevant and that a user leads to it, and appends what
// becomes relevant through that.
func (t *Theory) passRelevance(c, user Concept, open []Concept) []Concept {
	switch kind := t.Kind(user); {
	case kind == Or:
		if t.concepts[user].harmless--; t.concepts[user].harmless > 0 {
			return open
		}
	case t.Kind(c) == Marker:
		if user == t.roles[c].implied {
			return open
		}
	case kind == Marker:
		open = t.makeEffective(Role(user), open)
	}
	if t.Relevant(user) {
		return open
	}
	return append(open, user)
}

func (t *Theory) makeRelevant(open ...Concept) {
	for len(open) > 0 {
		next := open[len(open)-1]
		if open = open[:len(open)-1]; t.Relevant(next) {
			continue
		}
		t.traits[next] |= relevant
		if t.trial != nil {
			t.trial.relevant = append(t.trial.relevant, next)
		}
		if t.gained != nil {
			t.gained = append(t.gained, next)
		}
		c := &t.concepts[next]
		if c.kind == Only || c.kind == AtMost || c.kind == Self {
			open = t.watch(c.Role, open)
		}
		if c.kind == AtMost { // its marker tells whether a chain is counted
			open = t.makeEffective(c.Role, open)
		}
		for u := range t.uses.all(c.uses) {
			open = t.passRelevance(next, u.user, open)
		}
	}
}

// Gained calls visit for each concept that leads directly to one that has become relevant
// since the last call. What holds of a node with that concept is then out of date. It reports
// whether any has become relevant.
func (t *Theory) Gained(visit func(user Concept)) bool {
	gained := t.gained
	t.gained = []Concept{}
	for _, c := range gained {
		for u := range t.uses.all(t.concepts[c].uses) {
			visit(u.user)
		}
	}
	return len(gained) > 0
}

// BuildsTrees reports whether a model may need a neighbour that depends on its parent:
// whether some ∃ on objects leads along a watched role.
func (t *Theory) BuildsTrees() bool {
	for r := firstRole; int(r) < len(t.roles); r++ {
		if role := &t.roles[r]; role.watched && role.demanded && !role.data {
			return true
		}
	}
	return false
}

// Trust says that the caller tests some classes for themselves, and is content to find one
// conflict of many. What merely needs a member of such a class then goes untested: if it
// fails for that reason, so does the class.
func (t *Theory) Trust(vouched func(class Concept) bool) { t.vouched = vouched }

// Trusted reports whether c is an ∃ whose neighbour need only be of a class that is vouched for.
func (t *Theory) Trusted(c Concept) bool {
	if t.vouched == nil || len(t.nominals) > 0 || t.Kind(c) != AtLeast {
		return false
	}
	r := t.Restriction(c)
	return r.N == 1 && t.Kind(r.Filler) == Class && !t.Watched(r.Role) &&
		!t.Relevant(r.Role.Marker()) && !t.Relevant(r.Role.Inverse().Marker()) && t.vouched(r.Filler)
}

// Affected returns the classes and individuals whose satisfiability the bridges can
// change: those from which the rules lead to one of the bridges. Thing is among the
// classes if they can affect everything. If the context ends, some are missing.
func (t *Theory) Affected(ctx context.Context, bridges []Axiom) (classes, individuals []Concept) {
	var seeds, joined []Concept
	for i, b := range bridges {
		if i%pollInterval == 0 && ctx.Err() != nil {
			return nil, nil
		}
		t.EachInclusion(b, func(sub, super Concept) {
			switch kind := t.Kind(sub); {
			case kind == Nominal:
				joined = append(joined, sub)
			case t.Relevant(super):
				seeds = append(seeds, sub)
			}
			if t.Kind(sub) == Marker && t.Relevant(Role(super).Inverse().Marker()) {
				seeds = append(seeds, Role(sub).Inverse().Marker())
			}
			if t.Kind(sub) == Marker && t.Watched(Role(super)) && t.Chained(Role(sub)) {
				for _, r := range slices.Sorted(maps.Keys(t.Constituents([]Role{Role(sub)}))) {
					seeds = append(seeds, r.Marker())
				}
			}
		})
	}
	if len(seeds)+len(joined) > 0 {
		seeds = append(seeds, t.nominals...)
	}
	classes, individuals = t.reaching(ctx, seeds, t.Holds)
	return classes, append(individuals, joined...)
}

// reaching returns the classes and individuals that lead to one of the seeds through
// the axioms that pass.
func (t *Theory) reaching(ctx context.Context, seeds []Concept, passes func(Axiom) bool) (classes, individuals []Concept) {
	if len(seeds) == 0 {
		return nil, nil
	}
	t.visit++
	reached := func(c Concept) bool { return c < firstValue && t.concepts[c].visit == t.visit }
	for open := slices.Clone(seeds); len(open) > 0; {
		c := open[len(open)-1]
		open = open[:len(open)-1]
		if reached(c) {
			continue
		}
		t.concepts[c].visit = t.visit
		if t.Kind(c) == Class {
			classes = append(classes, c)
		}
		for u := range t.uses.all(t.concepts[c].uses) {
			if t.Relevant(u.user) && passes(u.axiom) && !t.Trusted(u.user) {
				open = append(open, u.user)
			}
		}
	}
	if reached(Thing) {
		return append(slices.Clone(t.classes), Thing), slices.Clone(t.individuals)
	}
	for i, o := range t.individuals {
		if i%pollInterval == 0 && ctx.Err() != nil {
			break
		}
		if reached(o) || t.asserts(o, reached) {
			individuals = append(individuals, o)
		}
	}
	return classes, individuals
}

// asserts reports whether an assertion brings a concept that passes to an individual
// or to one of its data values.
func (t *Theory) asserts(individual Concept, passes func(Concept) bool) bool {
	for f := range t.filedUnder(individual) {
		if f.brings(t, passes) {
			return true
		}
	}
	return false
}
