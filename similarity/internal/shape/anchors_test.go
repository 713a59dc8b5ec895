package shape

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/owl"
	st "github.com/iliads/iliads/similarity/internal/statement/statementtest"
)

func TestAnchorsDoNotDependOnIdentifiers(t *testing.T) {
	labels := func(seed uint64) (chosen []string) {
		var text strings.Builder
		var accepted []string
		for i, name := range (st.Random{Classes: 3 * maxAnchors}).Names(seed) {
			fmt.Fprintf(&text, ":%s a owl:Class ; rdfs:label \"class %d\" .\n", name, i)
			accepted = append(accepted, name+"="+name)
		}
		sides := st.Turtle(t, text.String(), text.String())
		for _, p := range newStart(sides, st.Accept(t, sides, accepted...)).anchors {
			chosen = append(chosen, sides[owl.Left].Label(p[owl.Left]))
		}
		slices.Sort(chosen)
		return chosen
	}
	want := labels(1)
	require.Len(t, want, maxAnchors)
	assert.Equal(t, want, labels(2))
}
