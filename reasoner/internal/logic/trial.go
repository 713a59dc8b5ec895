package logic

// One wrong bridge high in a hierarchy can make much relevant that was not, and all later
// reasoning would pay for that. So the relevance that a bridge brings can be taken back
// while nothing else has happened.

// trial holds what has become relevant since BeginTrial.
type trial struct {
	// concepts and gained are the lengths of those lists at the start.
	concepts, gained int
	relevant         []Concept
	// flags points to those that were set on roles.
	flags []*bool
}

// BeginTrial starts to record what becomes relevant.
func (t *Theory) BeginTrial() { t.trial = &trial{concepts: len(t.concepts), gained: len(t.gained)} }

// EndTrial stops that. Unless keep is set it takes the relevance back, for which the axioms in
// force must be those of the start. It keeps all if the trial made a concept or related two roles.
func (t *Theory) EndTrial(keep bool) {
	ended := t.trial
	if t.trial = nil; keep || ended == nil || ended.concepts != len(t.concepts) {
		return
	}
	for _, c := range ended.relevant {
		t.traits[c] &^= relevant
		for u := range t.uses.all(t.concepts[c].uses) {
			if t.Kind(u.user) == Or {
				t.concepts[u.user].harmless++
			}
		}
	}
	for _, flag := range ended.flags {
		*flag = false
	}
	t.gained = t.gained[:ended.gained]
}

// raise sets a flag of a role.
func (t *Theory) raise(flag *bool) {
	if t.trial != nil && !*flag {
		t.trial.flags = append(t.trial.flags, flag)
	}
	*flag = true
}

// spreadAlong restores the relevance that a trial took back from a bridge.
func (t *Theory) spreadAlong(a Axiom) {
	if a < t.first[2] {
		return
	}
	t.EachInclusion(a, func(sub, super Concept) {
		if t.Kind(sub) == Class && t.Relevant(super) && !t.Relevant(sub) {
			t.makeRelevant(sub)
			t.anchored = false
		}
	})
}
