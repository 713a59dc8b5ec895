package review

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/owl"
)

func TestADuplicateThatTheEngineMatchesIsNoRival(t *testing.T) {
	var sides [2]*owl.Ontology
	for s, text := range []string{"<a:record> a <a:C> .", "<b:copy1> a <b:C> . <b:copy2> a <b:C> ."} {
		var err error
		sides[s], err = load.Read(t.Context(), strings.NewReader(text), "records.ttl", load.Options{})
		require.NoError(t, err)
	}
	bridge := func(copied string) owl.Bridge {
		return owl.Bridge{Pair: owl.Pair{sides[owl.Left].Lookup("a:record")[0], sides[owl.Right].Lookup(copied)[0]}}
	}
	r, err := newReferee(t.Context(), sides)
	require.NoError(t, err)
	r.follow(&verdicts{confirmed: []owl.Bridge{bridge("b:copy1")}})

	matches := evidence.NewMatches(sides)
	matches.Add(bridge("b:copy1").Pair, 1)
	assert.NotNil(t, r.object(bridge("b:copy2"), matches))
	matches.Add(bridge("b:copy2").Pair, 1)
	assert.Nil(t, r.object(bridge("b:copy2"), matches))
}
