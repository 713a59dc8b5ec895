package mapping

import (
	"context"
	"maps"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/owl"
)

// assign returns the one-to-one subset with the highest total of similarity plus
// bonus, by the Hungarian method. Its time is cubic in the number of entities.
func (m Mapping) assign(ctx context.Context, bonus float64) (Mapping, error) {
	rows := map[owl.ID]Mapping{}
	columns := 0
	for _, e := range m {
		rows[e.Pair[owl.Left]] = append(rows[e.Pair[owl.Left]], e)
		columns = max(columns, int(e.Pair[owl.Right])+1)
	}
	a := assignment{bonus: bonus, columns: columns, price: make([]float64, columns+len(rows))}
	a.holder = slices.Repeat([]int{-1}, len(a.price))
	for _, left := range slices.Sorted(maps.Keys(rows)) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		a.add(rows[left])
	}
	var chosen Mapping
	for i, row := range a.rows {
		chosen = append(chosen, row.Where(func(e Entry) bool { return a.holder[e.Pair[owl.Right]] == i })...)
	}
	return chosen, nil
}

// assignment is optimal for the rows added so far. Past the real columns, each row
// has one of its own, of no value, which stands for staying single.
type assignment struct {
	bonus   float64
	columns int
	rows    []Mapping
	// profit and price are the dual variables of rows and columns.
	profit, price []float64
	// holder gives each column's row, or -1.
	holder []int
}

// add assigns one more row, along the cheapest augmenting path.
func (a *assignment) add(entries Mapping) {
	start := len(a.rows)
	a.rows, a.profit = append(a.rows, entries), append(a.profit, 0)
	slack := slices.Repeat([]float64{math.Inf(1)}, len(a.price))
	previous, visited := make([]int, len(a.price)), make([]bool, len(a.price))
	column := -1
	for row := start; row >= 0; row = a.holder[column] {
		relax := func(to int, value float64) {
			if s := a.profit[row] + a.price[to] - value; !visited[to] && s < slack[to] {
				slack[to], previous[to] = s, column
			}
		}
		relax(a.columns+row, 0)
		for _, e := range a.rows[row] {
			relax(int(e.Pair[owl.Right]), e.Similarity+a.bonus)
		}
		column = a.tighten(start, slack, visited)
	}
	for ; previous[column] >= 0; column = previous[column] {
		a.holder[column] = a.holder[previous[column]]
	}
	a.holder[column] = start
}

// tighten moves the dual variables until one more column has no slack, and visits it.
func (a *assignment) tighten(start int, slack []float64, visited []bool) (column int) {
	least := math.Inf(1)
	for c, s := range slack {
		if !visited[c] && s < least {
			least, column = s, c
		}
	}
	a.profit[start] -= least
	for c := range slack {
		if visited[c] {
			a.profit[a.holder[c]] -= least
			a.price[c] += least
		} else {
			slack[c] -= least
		}
	}
	visited[column] = true
	return column
}
