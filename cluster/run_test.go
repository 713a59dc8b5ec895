package cluster_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/cluster"
	"github.com/iliads/iliads/owl"
	"github.com/iliads/iliads/similarity"
)

// sameParent speaks for the children of matched classes.
type sameParent struct{}

func (sameParent) Name() string { return "parent" }

func (sameParent) Propose(_ context.Context, s similarity.State, emit func(source, target owl.Entity)) error {
	for source := range s.Source.Entities() {
		for _, parent := range source.Parents() {
			for _, partner := range s.Partners(parent) {
				emit(source, partner.Children()[0])
			}
		}
	}
	return nil
}

func (sameParent) Score(s similarity.State, source, _ owl.Entity) (e similarity.Evidence) {
	if parents := source.Parents(); len(parents) > 0 && len(s.Partners(parents[0])) > 0 {
		e.Weight = 6
	}
	return e
}

func chain(t *testing.T, namespace string) *owl.Ontology {
	t.Helper()
	var b owl.Builder
	b.Class(namespace+"1", "root")
	b.Class(namespace+"2", namespace+" child", namespace+"1")
	b.Class(namespace+"3", namespace+" grandchild", namespace+"2")
	built, err := b.Build(t.Context())
	require.NoError(t, err)
	return built
}

func TestMatchesSpreadFromRoundToRound(t *testing.T) {
	a, b := chain(t, "urn:a:"), chain(t, "urn:b:")
	opts := cluster.Options{Scorers: []similarity.Scorer{sameLabel{}, sameParent{}}}
	result, err := cluster.Run(t.Context(), a, b, opts)
	require.NoError(t, err)
	require.Len(t, result.Correspondences, 3)
	last := result.Correspondences[2]
	assert.Equal(t, "urn:b:3", last.Target.IRI)
	require.Len(t, last.Evidence, 2)
	assert.Equal(t, []float64{-5, 6}, []float64{last.Evidence[0].Weight, last.Evidence[1].Weight})

	opts.Threshold = new(0.9)
	result, err = cluster.Run(t.Context(), a, b, opts)
	require.NoError(t, err)
	assert.Len(t, result.Correspondences, 1)
}

func TestRunRefuses(t *testing.T) {
	a, b, scorers := chain(t, "urn:a:"), chain(t, "urn:b:"), []similarity.Scorer{sameLabel{}}
	_, err := cluster.Run(t.Context(), a, b, cluster.Options{})
	require.ErrorContains(t, err, "one scorer")
	_, err = cluster.Run(t.Context(), a, b, cluster.Options{Scorers: scorers, Threshold: new(7.0)})
	require.ErrorContains(t, err, "threshold")
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = cluster.Run(ended, a, b, cluster.Options{Scorers: scorers})
	assert.ErrorIs(t, err, context.Canceled)
}
