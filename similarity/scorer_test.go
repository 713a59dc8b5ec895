package similarity_test

import (
	"context"
	"errors"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/owl"
	"github.com/iliads/iliads/similarity"
)

func ontology(t *testing.T, namespace string, labels ...string) *iliads.Ontology {
	t.Helper()
	var b owl.Builder
	for _, label := range labels {
		b.Class(namespace+label, label)
	}
	built, err := b.Build(t.Context())
	require.NoError(t, err)
	return iliads.FromModel(built)
}

// constant gives every pair one weight, and proposes what its function does.
type constant struct {
	weight  float64
	propose func(s similarity.State, emit func(source, target owl.Entity)) error
}

func (constant) Name() string { return "constant" }

func (c constant) Propose(_ context.Context, s similarity.State, emit func(source, target owl.Entity)) error {
	if c.propose == nil {
		return nil
	}
	return c.propose(s, emit)
}

func (c constant) Score(similarity.State, owl.Entity, owl.Entity) similarity.Evidence {
	return similarity.Evidence{Weight: c.weight}
}

// The engine orders its inputs by their content, so one of the two runs is swapped.
func TestAScorerSeesTheCallersSides(t *testing.T) {
	a, b := ontology(t, "urn:a:", "violin", "qx"), ontology(t, "urn:b:", "violin", "zorp", "harp")
	for _, run := range []struct {
		source, target *iliads.Ontology
		from, to       string
	}{{a, b, "qx", "zorp"}, {b, a, "zorp", "qx"}} {
		var partners []owl.Entity
		watcher := constant{propose: func(s similarity.State, _ func(_, _ owl.Entity)) error {
			assert.Same(t, run.source.Model(), s.Source)
			for e := range s.Source.Entities() {
				if e.Label() == run.from {
					partners = s.Partners(e)
				}
			}
			return nil
		}}
		result, err := iliads.Align(t.Context(), run.source, run.target, iliads.Options{Scorers: []similarity.Scorer{glossary{run.from: run.to}, watcher}, Explainable: true})
		require.NoError(t, err)
		require.Len(t, partners, 1)
		assert.Equal(t, run.to, partners[0].Label())

		explained, err := result.Explain(run.from, run.to)
		require.NoError(t, err)
		sum := 0.0
		for _, e := range explained[0].Evidence {
			sum += e.Weight
		}
		assert.True(t, explained[0].Accepted)
		assert.InDelta(t, explained[0].Confidence, 1/(1+math.Exp(-sum)), 0.005)
	}
}

func TestAnyWeightIsSafe(t *testing.T) {
	a, b := ontology(t, "urn:a:", "violin"), ontology(t, "urn:b:", "violin")
	for weight, pairs := range map[float64]int{math.NaN(): 1, math.Inf(1): 1, math.Inf(-1): 0} {
		result, err := iliads.Align(t.Context(), a, b, iliads.Options{Scorers: []similarity.Scorer{constant{weight: weight}}})
		require.NoError(t, err)
		require.Len(t, result.Correspondences, pairs, weight)
		for _, c := range result.Correspondences {
			for _, e := range c.Evidence {
				assert.LessOrEqual(t, math.Abs(e.Weight), 30.0)
			}
		}
	}
}

func TestMisuseIsAnError(t *testing.T) {
	a, b := ontology(t, "urn:a:", "violin"), ontology(t, "urn:b:", "violin")
	align := func(profile string, s similarity.Scorer) error {
		_, err := iliads.Align(t.Context(), a, b, iliads.Options{Profile: profile, Scorers: []similarity.Scorer{s}})
		return err
	}
	failure := errors.New("no glossary")
	assert.ErrorIs(t, align("", constant{propose: func(similarity.State, func(_, _ owl.Entity)) error { return failure }}), failure)
	assert.ErrorContains(t, align("", constant{propose: func(s similarity.State, emit func(_, _ owl.Entity)) error {
		source, _ := s.Source.Entity("urn:a:violin")
		emit(source, source)
		return nil
	}}), "not of the source and the target")
	assert.ErrorContains(t, align("", nil), "needs a name")
	assert.ErrorContains(t, align("flooding", constant{}), "profile")
}
