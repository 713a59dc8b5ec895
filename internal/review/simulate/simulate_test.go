package simulate

import (
	"context"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/eval"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/testenv"
)

// reviewer knows the given pairs of the museum and the shop, and no others.
func reviewer(t *testing.T, pairs string) Reviewer {
	t.Helper()
	source, target, err := iliads.LoadPair(t.Context(), "../testdata/museum.ttl", "../testdata/shop.ttl", iliads.LoadOptions{})
	require.NoError(t, err)
	r := Reviewer{Source: source, Target: target, Reference: &alignment.Alignment{}}
	for pair := range strings.FieldsSeq(pairs) {
		i := strings.IndexAny(pair, "=<>")
		r.Reference.Correspondences = append(r.Reference.Correspondences, alignment.Correspondence{
			Source: alignment.Entity{IRI: "http://museum.example/" + pair[:i]}, Relation: alignment.Relation(pair[i : i+1]),
			Target: alignment.Entity{IRI: "http://shop.example/" + pair[i+1:]},
		})
	}
	return r
}

func confirmed(a *alignment.Alignment) (pairs []string) {
	for _, c := range a.Correspondences {
		if c.Confirmed {
			pairs = append(pairs, owl.LocalName(c.Source.IRI)+string(c.Relation)+owl.LocalName(c.Target.IRI))
		}
	}
	return pairs
}

func TestTheReviewerAnswersFromTheReferenceUntilTheQueueIsEmpty(t *testing.T) {
	r := reviewer(t, "Oboe=Oboes Violin<Violins")
	r.Protocol.Judged = map[string]bool{"http://museum.example/Oboe": true, "http://museum.example/Violin": true, "http://museum.example/Trumpet": true}
	out, err := r.Run(t.Context(), 100)
	require.NoError(t, err)
	assert.Less(t, out.Asked, 100, "pairs that the reference does not judge cost no question")
	assert.Empty(t, confirmed(out.Before))
	for _, a := range []*alignment.Alignment{out.Guided, out.Random} {
		assert.Equal(t, []string{"Oboe=Oboes", "Violin<Violins"}, confirmed(a))
		assert.Zero(t, r.Score(a).Wrong)
	}
}

func TestRanksCountTheRightPartnersPlace(t *testing.T) {
	out, err := reviewer(t, "Oboe=Oboes Bassoon=AltoOboes Trumpet=City Violin<Violins").Run(t.Context(), 0)
	require.NoError(t, err)
	assert.Equal(t, Ranks{Entities: 3, First: 1, FirstFive: 2}, out.Ranks)
	assert.Zero(t, out.Asked)
}

func TestFifteenQuestionsOnConference(t *testing.T) {
	suite, err := eval.LoadSuite(testenv.Shared(t, "tracks", "conference"))
	require.NoError(t, err)
	var mu sync.Mutex
	var random eval.Score
	guided, err := suite.Run(t.Context(), func(ctx context.Context, c eval.Case) (eval.Found, error) {
		r, err := Load(ctx, c, iliads.Options{}, suite.Protocol)
		if err != nil {
			return eval.Found{}, err
		}
		out, err := r.Run(ctx, 15)
		mu.Lock()
		defer mu.Unlock()
		random = random.Add(r.Score(out.Random))
		return r.Found(out.Guided), err
	})
	require.NoError(t, err)
	assert.GreaterOrEqual(t, guided.Micro.F1, 0.86)
	assert.Greater(t, guided.Micro.F1, random.F1)
}
