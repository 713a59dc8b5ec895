package tableau

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/iliads/iliads/internal/testenv"
	"github.com/iliads/iliads/reasoner/internal/logic"
	"github.com/iliads/iliads/reasoner/internal/reasonertest"
)

// snapshot copies all that a later verdict can depend on. It leaves out the caches and
// the marks of walks.
func snapshot(t *Tableau) []any {
	nodes, facts, links := slices.Clone(t.nodes), slices.Clone(t.facts), slices.Clone(t.links)
	for i := range nodes {
		nodes[i].signature, nodes[i].isBlocked, nodes[i].value = 0, false, nil
	}
	found := make([]factID, len(facts))
	for i, f := range facts {
		found[i], facts[i].collision = t.find(f.node, f.concept), 0
	}
	for i := range links {
		links[i].visit = 0
	}
	return []any{t.Mark(), nodes, facts, found, links, slices.Clone(t.edges), slices.Clone(t.homes), t.clashed}
}

func TestUndoRestoresTheState(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		l := reasonertest.Language{Classes: 4, Roles: 3, Individuals: 3, Transitive: true, Nominals: rapid.Bool().Draw(t, "nominals")}
		graph, _ := build(t, reasonertest.Strings(l.Axioms(t, 3, 10))...)
		var try func(depth int)
		try = func(depth int) {
			mark, before := graph.Mark(), snapshot(graph)
			verdict := graph.Narrow(rapid.SampledFrom(graph.theory.Classes()).Draw(t, "class"), logic.Given)
			if verdict == Yes && rapid.Bool().Draw(t, "load") {
				verdict = graph.Load(rapid.SampledFrom(graph.theory.Individuals()).Draw(t, "individual"), func([]logic.Axiom) {})
			}
			for i := 0; i < depth && verdict == Yes; i++ {
				try(depth - 1)
			}
			if verdict == Yes {
				graph.Solve()
			}
			graph.Undo(mark)
			require.Equal(t, before, snapshot(graph))
		}
		if graph.Assume(logic.Thing) == Yes {
			try(2)
		}
	})
}
