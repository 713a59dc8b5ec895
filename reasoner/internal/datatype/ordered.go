package datatype

import (
	"iter"
	"math"
	"math/big"
	"slices"
)

// landmarks returns, in order, zero and the sizes in a space that the constraints name.
func landmarks(constraints []Constraint, s space) []*big.Rat {
	points := []*big.Rat{new(big.Rat)}
	for _, c := range constraints {
		for _, b := range c.Range.bounds {
			if c.Range.space != s {
				break
			}
			if points = append(points, b.limit); s == dateTime {
				zone := big.NewRat(widestZone, 1)
				points = append(points, new(big.Rat).Sub(b.limit, zone), new(big.Rat).Add(b.limit, zone))
			}
		}
		for _, v := range c.Range.values {
			if v.space == s && v.size != nil {
				points = append(points, v.size)
			}
		}
	}
	slices.SortFunc(points, (*big.Rat).Cmp)
	return slices.CompactFunc(points, func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
}

// numbers yields the landmarks, and limit numbers of each level from each gap between and
// around them.
func numbers(points []*big.Rat, limit int) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for _, point := range points {
			if !yield(numeric(point)) {
				return
			}
		}
		margin := big.NewRat(int64(limit)+1, 1)
		low := new(big.Rat).Sub(points[0], margin)
		for _, high := range append(points, new(big.Rat).Add(points[len(points)-1], margin)) {
			for _, v := range between(low, high, limit) {
				if !yield(v) {
					return
				}
			}
			low = high
		}
	}
}

func between(low, high *big.Rat, limit int) (values []Value) {
	// multiples returns the first n multiples of a step that lie in the gap.
	multiples := func(step *big.Rat, n int) (found []*big.Rat) {
		steps := new(big.Rat).Quo(low, step)
		x := new(big.Rat).SetInt(new(big.Int).Div(steps.Num(), steps.Denom()))
		for x.Mul(x, step); len(found) < n; found = append(found, x) {
			if x = new(big.Rat).Add(x, step); x.Cmp(high) >= 0 {
				break
			}
		}
		return found
	}
	for _, whole := range multiples(big.NewRat(1, 1), limit) {
		values = append(values, numeric(whole))
	}
	// Twice as many decimals as needed, since some are integers, and room for a third of a step after each.
	step, room := big.NewRat(1, 10), new(big.Rat).Sub(high, low)
	for room.Quo(room, big.NewRat(int64(2*limit+2), 1)); step.Cmp(room) > 0; {
		step.Quo(step, big.NewRat(10, 1))
	}
	third := new(big.Rat).Quo(step, big.NewRat(3, 1))
	for _, x := range multiples(step, 2*limit) {
		values = append(values, numeric(x), numeric(new(big.Rat).Add(x, third)), Value{space: number, key: "~" + x.RatString(), size: x, irrational: true})
	}
	return values
}

// floats yields the special values, and the landmarks with the limit floats after each.
func floats(s space, points []*big.Rat, limit int) iter.Seq[Value] {
	starts := []float64{math.Inf(-1), math.Inf(1), math.NaN(), math.Copysign(0, -1)}
	for _, point := range points {
		f, _ := point.Float64()
		starts = append(starts, f)
	}
	return func(yield func(Value) bool) {
		for _, f := range slices.Backward(starts) {
			for range limit + 1 {
				if !yield(floating(s, f)) {
					return
				}
				if s == float {
					f = float64(math.Nextafter32(float32(f), float32(math.Inf(1))))
				} else {
					f = math.Nextafter(f, math.Inf(1))
				}
			}
		}
	}
}

// times yields the instants at and between the landmarks, without a time zone and in limit zones.
func times(points []*big.Rat, limit int) iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for n := range numbers(points, limit) {
			if n.level() < decimals {
				continue
			}
			if !yield(instant(n.size, false, 0)) {
				return
			}
			zones := 1
			if _, isLandmark := slices.BinarySearchFunc(points, n.size, (*big.Rat).Cmp); isLandmark {
				zones = min(limit, 2*widestZone/60+1)
			}
			for zone := range zones {
				if !yield(instant(n.size, true, zone-widestZone/60)) {
					return
				}
			}
		}
	}
}
