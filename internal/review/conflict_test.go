package review

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/owl/owltest"
)

func TestADuplicateThatTheEngineMatchesIsNoRival(t *testing.T) {
	sides := owltest.Sides(t, ":record a :C .", ":copy1 a :C . :copy2 a :C .")
	one, other := owl.Bridge{Pair: owltest.Pair(t, sides, "record", "copy1")}, owl.Bridge{Pair: owltest.Pair(t, sides, "record", "copy2")}
	r := &round{matches: evidence.NewMatches(sides)}
	r.matches.Add(one.Pair, 1)
	_, rivals := r.areRivals(one, other)
	assert.True(t, rivals)
	r.matches.Add(other.Pair, 1)
	_, rivals = r.areRivals(one, other)
	assert.False(t, rivals)
}
