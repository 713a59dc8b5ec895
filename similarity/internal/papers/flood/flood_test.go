package flood

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/iliads/iliads/internal/config"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/papers/mapping"
	st "github.com/iliads/iliads/similarity/internal/statement/statementtest"
)

// figure3 floods the paper's two small models from a similarity of 1 everywhere.
func figure3(t *testing.T, s config.FloodSettings) (map[string]float64, Result) {
	t.Helper()
	const l1, l2 = 1, 2
	a, b := newGraph(3), newGraph(3)
	a.edge(0, l1, 1)
	a.edge(0, l1, 2)
	a.edge(1, l2, 2)
	b.edge(0, l1, 1)
	b.edge(0, l2, 2)
	b.edge(2, l2, 1)
	var seeds mapping.Mapping
	for i := range owl.ID(9) {
		seeds = append(seeds, mapping.Entry{Pair: owl.Pair{i / 3, i % 3}, Similarity: 1})
	}
	g := pairGraph{graphs: [2]*graph{a.finish(), b.finish()}, coefficients: s.Coefficients, limits: limits{edges: 100, fan: 100, depth: math.MaxInt}}
	complete, err := g.grow(t.Context(), seeds)
	require.NoError(t, err)
	require.True(t, complete)
	result, err := g.flood(t.Context(), s)
	require.NoError(t, err)
	values := map[string]float64{}
	for _, e := range result.Mapping {
		values[[]string{"a", "a1", "a2"}[e.Pair[0]]+" "+[]string{"b", "b1", "b2"}[e.Pair[1]]] = e.Similarity
	}
	return values, result
}

func TestFigure3(t *testing.T) {
	values, _ := figure3(t, config.FloodSettings{Formula: config.FormulaBasic, Coefficients: config.InverseProduct, MaxRounds: 1})
	assert.InDelta(t, 0.5, values["a1 b1"], 1e-9)

	values, _ = figure3(t, config.FloodSettings{Formula: config.FormulaBasic, Coefficients: config.InverseProduct, MaxRounds: 6})
	for pair, want := range map[string]float64{"a b": 1, "a2 b1": 0.91, "a1 b2": 0.69, "a1 b1": 0.39, "a1 b": 0.33, "a2 b2": 0.33} {
		assert.InDelta(t, want, values[pair], 0.005, pair)
	}
}

// The values are worked out by hand. In the first round (a, b) gets 2 from its
// neighbours, the most of any pair, and (a1, b1) gets the coefficient of (a, b).
func TestFirstRoundOfEachFormula(t *testing.T) {
	for _, c := range []struct {
		config.FloodSettings
		want float64
	}{
		{config.FloodSettings{Formula: config.FormulaA, Coefficients: config.InverseProduct}, 1.5 / 3},
		{config.FloodSettings{Formula: config.FormulaB, Coefficients: config.InverseProduct}, 1.0 / 4},
		{config.FloodSettings{Formula: config.FormulaC, Coefficients: config.InverseProduct}, 3.0 / 6},
		{config.FloodSettings{Formula: config.FormulaBasic, Coefficients: config.InverseAverage}, (1 + 2.0/3) / 3},
	} {
		c.MaxRounds = 1
		values, _ := figure3(t, c.FloodSettings)
		assert.InDelta(t, c.want, values["a1 b1"], 1e-9, "%+v", c.FloodSettings)
	}
}

func TestTheResidualStopsTheRounds(t *testing.T) {
	s := config.DefaultFlood()
	_, loose := figure3(t, s)
	s.Residual = 1e-6
	_, tight := figure3(t, s)
	s.MaxRounds = 2
	_, cut := figure3(t, s)
	assert.True(t, loose.Converged && tight.Converged)
	assert.Less(t, loose.Rounds, tight.Rounds)
	assert.False(t, cut.Converged)
}

func TestTable1(t *testing.T) {
	for pair, want := range map[[2]string]float64{
		{"Column", "Column"}: 1, {"ColumnType", "Column"}: 0.66, {"Dept", "DeptNo"}: 0.66, {"Dept", "DeptName"}: 0.66,
		{"UniqueKey", "PrimaryKey"}: 0.5, {"Pname", "DeptName"}: 0.26, {"Pname", "EmpName"}: 0.26,
		{"date", "Birthdate"}: 0.22, {"Dept", "Department"}: 0.11, {"int", "Department"}: 0.06,
	} {
		got := phraseOf(pair[0]).similarity(phraseOf(pair[1]))
		assert.InDelta(t, want, math.Floor(100*got)/100, 1e-9, pair)
	}
}

func TestPersonnelAgainstEmployeeAndDepartment(t *testing.T) {
	sides := [2]*owl.Ontology{
		st.Read(t, "s1.sql", `CREATE TABLE Personnel (Pno int, Pname string, Dept string, Born date, UNIQUE pkey(Pno));`),
		st.Read(t, "s2.sql", `CREATE TABLE Employee (EmpNo int PRIMARY KEY, EmpName varchar(50),
				DeptNo int REFERENCES Department, Salary dec(15,2), Birthdate date);
			CREATE TABLE Department (DeptNo int PRIMARY KEY, DeptName varchar(70));`),
	}
	result, err := AllPairs(t.Context(), sides, nil, config.DefaultFlood())
	require.NoError(t, err)
	chosen, err := result.Mapping.Select(t.Context(), config.Selection{Filter: config.FilterThreshold, Relative: 1})
	require.NoError(t, err)
	var pairs []string
	for _, e := range chosen {
		pairs = append(pairs, st.Name(sides, e.Pair))
	}
	assert.ElementsMatch(t, []string{"Personnel=Employee", "Pno=EmpNo", "Pname=EmpName", "Dept=DeptName", "Born=Birthdate"}, pairs)
}

func TestAllPairsRefusesLargeInputs(t *testing.T) {
	r := st.Random{Classes: 1100}
	_, err := AllPairs(t.Context(), st.Turtle(t, r.Turtle(r.Names(1)), r.Turtle(r.Names(2))), nil, config.DefaultFlood())
	require.ErrorIs(t, err, mapping.ErrTooLarge)
	assert.ErrorContains(t, err, "1100 by 1100")
}

func TestSparseGrowsFromAcceptedPairs(t *testing.T) {
	r := st.Random{Seed: 1, Classes: 200, Properties: 100}
	left, right := r.Names(1), r.Names(2)
	sides := st.Turtle(t, r.Turtle(left), r.Turtle(right))
	var accepted []string
	for i := 0; i < len(left); i += 3 {
		accepted = append(accepted, left[i]+"="+right[i])
	}
	method, err := Sparse(t.Context(), sides, config.DefaultFlood())
	require.NoError(t, err)
	scorer := mapping.InLoop(Source, method, st.Opaque{})
	assert.Empty(t, st.Supported(t, scorer, sides, 1, st.Accept(t, sides)))
	correct, wrong := st.Count(st.Supported(t, scorer, sides, 1, st.Accept(t, sides, accepted...)), left, right)
	assert.Greater(t, correct, 150)
	assert.Less(t, wrong, 5)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = method(ctx, st.Accept(t, sides, accepted...))
	assert.ErrorIs(t, err, context.Canceled)
}
