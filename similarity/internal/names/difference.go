package names

import (
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

// Difference compares the first names of two classes or properties. It is zero if they have
// no word in common, or all.
func (x *Index) Difference(p owl.Pair) (d evidence.Difference) {
	lefts, rights := x.sides[owl.Left].namesOf(p[owl.Left]), x.sides[owl.Right].namesOf(p[owl.Right])
	if len(lefts) == 0 || len(rights) == 0 {
		return d
	}
	c := x.newComparison(&lefts[0], &rights[0], [2]owl.Side{owl.Left, owl.Right})
	if c.answerEqual(); c.agreed == 0 {
		return d
	}
	for s := range d {
		for i := range members(c.open[s]) {
			d[s] += c.terms[s][i].hash()
		}
	}
	return d
}
