package datatype

import (
	"iter"
	"math/big"
	"slices"
	"strconv"
)

// Constraint says that a value is in a range or, if Negated, outside it.
type Constraint struct {
	Range   Range
	Negated bool
}

// Admits reports whether a value certainly meets the constraint.
func (c Constraint) Admits(v Value) bool { return c.admits(v) == yes }

func (c Constraint) admits(v Value) truth {
	switch foreign := c.Range.lax && v.space != c.Range.space && v.space != elsewhere; {
	case foreign && (c.Negated || c.Range.partial):
		return maybe
	case foreign:
		return yes
	case c.Negated:
		return c.Range.contains(v).not()
	}
	return c.Range.contains(v)
}

// Members returns up to limit values that certainly meet all the constraints. If it
// returns fewer, complete says that there are no others.
func Members(constraints []Constraint, limit int) (found []Value, complete bool) {
	complete = true
	for v := range candidates(constraints, limit) {
		verdict := yes
		for i := 0; i < len(constraints) && verdict != no; i++ {
			verdict = min(verdict, constraints[i].admits(v))
		}
		if verdict == maybe {
			complete = false
		}
		if verdict == yes && !slices.ContainsFunc(found, v.Same) {
			if found = append(found, v); len(found) == limit {
				break
			}
		}
	}
	return found, complete
}

// candidates yields up to limit values from each region in which the constraints
// cannot tell values apart.
func candidates(constraints []Constraint, limit int) iter.Seq[Value] {
	within := elsewhere
	for _, c := range constraints {
		switch {
		case c.Negated:
		case c.Range.values != nil:
			return slices.Values(c.Range.values)
		case c.Range.space != unknown && (!c.Range.lax || within == elsewhere):
			within = c.Range.space
		}
	}
	switch within {
	case boolean:
		return slices.Values([]Value{{space: boolean, key: "false"}, {space: boolean, key: "true"}})
	case number:
		return slices.Values(numbers(landmarks(constraints), limit))
	}
	return unnamed(within, limit)
}

// unnamed yields values of a large space that no literal stands for.
func unnamed(s space, limit int) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for i := range limit {
			key := "\x00" + strconv.Itoa(i)
			if !yield(Value{space: s, key: key}) || s == text && !yield(Value{space: s, key: key, language: "und"}) {
				return
			}
		}
	}
}

// landmarks returns, in order, zero and the numbers that the constraints name.
func landmarks(constraints []Constraint) []*big.Rat {
	points := []*big.Rat{new(big.Rat)}
	for _, c := range constraints {
		for _, b := range c.Range.bounds {
			if c.Range.space == number {
				points = append(points, b.limit)
			}
		}
		for _, v := range c.Range.values {
			if v.space == number {
				points = append(points, v.size)
			}
		}
	}
	slices.SortFunc(points, (*big.Rat).Cmp)
	return slices.CompactFunc(points, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
}

// numbers returns the landmarks, and limit integers and fractions from each gap
// between and around them.
func numbers(points []*big.Rat, limit int) []Value {
	margin := big.NewRat(int64(limit)+1, 1)
	low := new(big.Rat).Sub(points[0], margin)
	var values []Value
	for _, high := range append(points, new(big.Rat).Add(points[len(points)-1], margin)) {
		values = append(values, numeric(high))
		whole := new(big.Rat).SetInt(new(big.Int).Div(low.Num(), low.Denom()))
		step := new(big.Rat).Sub(high, low)
		for range limit {
			if whole = new(big.Rat).Add(whole, big.NewRat(1, 1)); whole.Cmp(high) < 0 {
				values = append(values, numeric(whole))
			}
			fraction := new(big.Rat)
			for fraction.IsInt() {
				fraction.Add(low, step.Mul(step, big.NewRat(1, 2)))
			}
			values = append(values, numeric(fraction))
		}
		low = high
	}
	return values
}
