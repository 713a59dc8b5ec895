package coherence_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/testenv"
	"github.com/iliads/iliads/reasoner/internal/coherence"
	"github.com/iliads/iliads/reasoner/internal/reasonertest"
)

const chainRoles, pathLength = 4, 6

// A role is numbered from 0, and its inverse is its complement.
func spellRole(r int) string {
	if r < 0 {
		return fmt.Sprintf("Inverse(:r%d)", ^r)
	}
	return fmt.Sprintf(":r%d", r)
}

// relations holds, for a role and a node of the path, a bit for each node that it leads to.
type relations map[int]*[pathLength + 1]uint

func (rel relations) add(r, from, to int) bool {
	isNew := rel[r][from]>>to&1 == 0
	rel[r][from] |= 1 << to
	rel[^r][to] |= 1 << from
	return isNew
}

// close applies the inclusions, each a chain followed by the role that it implies, until nothing is new.
func (rel relations) close(inclusions [][]int) {
	for changed := true; changed; {
		changed = false
		for _, roles := range inclusions {
			for from := range pathLength + 1 {
				reached := uint(1) << from
				for _, r := range roles[:len(roles)-1] {
					next := uint(0)
					for x := range pathLength + 1 {
						next |= rel[r][x] * (reached >> x & 1)
					}
					reached = next
				}
				for to := range pathLength + 1 {
					changed = reached>>to&1 == 1 && rel.add(roles[len(roles)-1], from, to) || changed
				}
			}
		}
	}
}

// Any chains are drawn, regular or not. With irregular ones the answer may be undecided, but never wrong.
func TestChainsImplyWhatComposingTheRelationsDoes(t *testing.T) {
	role, implied := rapid.IntRange(-chainRoles, chainRoles-1), 0
	testenv.Property(t, func(t *rapid.T) {
		rel := relations{}
		for r := -chainRoles; r < chainRoles; r++ {
			rel[r] = new([pathLength + 1]uint)
		}
		var axioms []string
		for i := range pathLength {
			r := role.Draw(t, "edge")
			rel.add(r, i, i+1)
			axioms = append(axioms, fmt.Sprintf("SubClassOf(:N%d Some(%s :N%d))", i, spellRole(r), i+1))
		}
		inclusions := rapid.SliceOfN(rapid.SliceOfN(role, 2, 4), 3, 9).Draw(t, "inclusions")
		for _, roles := range inclusions {
			sub := ""
			for _, r := range roles[:len(roles)-1] {
				sub += " " + spellRole(r)
			}
			if len(roles) > 2 {
				sub = "ObjectPropertyChain(" + sub + ")"
			}
			axioms = append(axioms, fmt.Sprintf("SubObjectPropertyOf(%s %s)", sub, spellRole(roles[len(roles)-1])))
		}
		rel.close(inclusions)
		goal, from, to := role.Draw(t, "goal"), rapid.IntRange(0, pathLength).Draw(t, "from"), rapid.IntRange(0, pathLength).Draw(t, "to")
		question, want := fmt.Sprintf("SubClassOf(:N%d Only(%s Not(:N%d)))", from, spellRole(goal), to), rel[goal][from]>>to&1 == 1
		if rapid.Bool().Draw(t, "domain") {
			question, want = fmt.Sprintf("ObjectPropertyDomain(%s Not(:N%d))", spellRole(goal), from), rel[goal][from] != 0
		}
		r, err := coherence.Check(context.Background(), [2]*owl.Ontology{reasonertest.Parse(t, "path", append(axioms, question)...)}, nil)
		require.NoError(t, err)
		if len(r.Conflicts) > 0 || len(r.Undecided) == 0 {
			require.Equal(t, want, len(r.Conflicts) > 0)
			implied += len(r.Conflicts)
		}
	})
	require.NotZero(t, implied)
}
