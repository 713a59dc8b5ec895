package datatype

import (
	"iter"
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
		return numbers(landmarks(constraints, number), limit)
	case float, double:
		return floats(within, landmarks(constraints, within), limit)
	case dateTime:
		return times(landmarks(constraints, dateTime), limit+listed(constraints))
	}
	if slices.ContainsFunc(constraints, func(c Constraint) bool { return c.Range.space == within && c.Range.looksAtText() }) {
		return texts(within, constraints, limit+listed(constraints))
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

// listed counts the values that the constraints name.
func listed(constraints []Constraint) (n int) {
	for _, c := range constraints {
		n += len(c.Range.values)
	}
	return n
}
