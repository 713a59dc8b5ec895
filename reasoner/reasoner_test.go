package reasoner_test

import (
	"context"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/owl"
	"github.com/iliads/iliads/reasoner"
)

// animals has a class that is both a bird and a fish, which are disjoint.
func animals(t *testing.T, more func(*owl.Builder)) (*reasoner.Reasoner, func(string) owl.Entity) {
	t.Helper()
	var b owl.Builder
	b.Class("urn:bird", "", "urn:animal")
	b.Class("urn:fish", "", "urn:animal")
	b.Class("urn:penguin", "", "urn:bird", "urn:fish")
	b.Individual("urn:nemo", "", "urn:fish")
	b.Add("urn:bird", "http://www.w3.org/2002/07/owl#disjointWith", "urn:fish")
	more(&b)
	o, err := b.Build(t.Context())
	require.NoError(t, err)
	r, err := reasoner.New(t.Context(), o)
	require.NoError(t, err)
	return r, func(name string) owl.Entity {
		e, _ := o.Entity("urn:" + name)
		return e
	}
}

func TestAnswersHaveTheirCause(t *testing.T) {
	r, class := animals(t, func(*owl.Builder) {})
	var all sync.WaitGroup
	for _, c := range []struct {
		super, sub string // without super, the question is satisfiability
		verdict    reasoner.Verdict
		axioms     int
	}{
		{"", "bird", reasoner.Yes, 0},
		{"", "penguin", reasoner.No, 3},
		{"animal", "bird", reasoner.Yes, 1},
		{"bird", "bird", reasoner.Yes, 0},
		{"bird", "animal", reasoner.No, 0},
	} {
		all.Go(func() {
			answer, err := r.Satisfiable(t.Context(), class(c.sub))
			if c.super != "" {
				answer, err = r.Subsumes(t.Context(), class(c.super), class(c.sub))
			}
			assert.NoError(t, err)
			assert.Equal(t, c.verdict, answer.Verdict, c)
			assert.Len(t, answer.Axioms, c.axioms, c)
		})
	}
	all.Wait()
}

func TestAnInconsistentOntologyEntailsEverything(t *testing.T) {
	r, class := animals(t, func(b *owl.Builder) { b.Individual("urn:nemo", "", "urn:bird") })
	answer, err := r.Satisfiable(t.Context(), class("animal"))
	require.NoError(t, err)
	assert.Equal(t, reasoner.No, answer.Verdict)
	assert.Len(t, answer.Axioms, 3)
}

func TestOnlyItsOwnClassesAreAskedAbout(t *testing.T) {
	r, class := animals(t, func(*owl.Builder) {})
	_, foreign := animals(t, func(*owl.Builder) {})
	for _, e := range []owl.Entity{class("nemo"), class("absent"), foreign("bird")} {
		_, err := r.Subsumes(t.Context(), class("bird"), e)
		require.ErrorContains(t, err, "not a class of the reasoner's ontology")
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := r.Satisfiable(ended, class("bird"))
	require.ErrorIs(t, err, context.Canceled)
	_, err = r.Satisfiable(t.Context(), class("bird"))
	assert.NoError(t, err)
}
