package records

import (
	"cmp"
	"math"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/profile"
)

// laterShare is how much an implied equality counts beside the strongest one, since the
// links of a record are far from independent.
const laterShare = 0.5

// agreement returns the log-likelihood ratio of two links with one end: how often their
// roles agree in true pairs, against the chance that any record has the link. That chance is
// the inverse functionality of the roles at this end.
func (g *linkModel) agreement(a, b edge) float64 {
	return g.logSize + float64(g.correspondence([2]profile.FieldID{a.Field, b.Field})-(a.logCount+b.logCount)/2)
}

// step is what the functionality of one role says of a pair.
type step struct {
	side  owl.Side
	field profile.FieldID
	// weight is the sum of its log-likelihood ratios, and ends the edges of the greatest.
	weight, greatest float64
	ends             [2]profile.Item
	// links counts those of the role that it rests on.
	links int
}

// inference is the evidence from links.
type inference struct {
	// implied and contradicted are the sums of the steps for and against.
	implied, contradicted float32
}

// infer appends the weightiest steps for a pair, at most N, and sums them.
func (g *linkModel) infer(steps []step, p owl.Pair) ([]step, inference) {
	none := profile.Item{Entity: owl.None}
	add := func(s owl.Side, f profile.FieldID, weight float64, ends [2]profile.Item) {
		i := slices.IndexFunc(steps, func(x step) bool { return x.side == s && x.field == f && (x.weight > 0) == (weight > 0) })
		if i < 0 {
			i, steps = len(steps), append(steps, step{side: s, field: f})
		}
		x := &steps[i]
		x.links++
		if x.weight += weight; math.Abs(weight) > math.Abs(x.greatest) {
			x.greatest, x.ends = weight, ends
		}
	}
	g.join(p, func(ends [2][]edge) {
		var best float64
		var items [2]profile.Item
		for _, a := range ends[owl.Left] {
			for _, b := range ends[owl.Right] {
				if w := g.agreement(a, b); w > best {
					best, items = w, [2]profile.Item{a.item(), b.item()}
				}
			}
		}
		if best > 0 {
			add(owl.Left, items[owl.Left].Field, best, items)
		}
		for s := range owl.Side(2) {
			for i := 0; i < len(ends[s]) && len(ends[s.Other()]) == 0; i++ {
				x := ends[s][i]
				if w := g.roles[s][x.Field].missing[g.hasCounterpart(s, x.Field, p)]; w < 0 {
					items = [2]profile.Item{none, none}
					items[s] = x.item()
					add(s, x.Field, float64(w), items)
				}
			}
		}
	})
	return g.discount(steps)
}

// discount counts every implied equality but the strongest in part, since links are far
// from independent, and keeps N steps for the pair and N against it.
func (g *linkModel) discount(steps []step) ([]step, inference) {
	strongest := -1
	for i, x := range steps {
		isType := g.tables[x.side].Fields[x.field].Kind == profile.Type
		if x.greatest > 0 && !isType && (strongest < 0 || x.greatest > steps[strongest].greatest) {
			strongest = i
		}
	}
	for i := range steps {
		x := &steps[i]
		if x.links > 1 {
			x.weight = x.greatest + (x.weight-x.greatest)/math.Sqrt(float64(x.links-1))
		}
		if x.weight > 0 {
			x.weight *= laterShare
			if i == strongest {
				x.weight += (1 - laterShare) * x.greatest
			}
		}
	}
	implied := 0
	for _, x := range steps {
		if x.weight > 0 {
			implied++
		}
	}
	if max(implied, len(steps)-implied) > g.steps {
		slices.SortFunc(steps, func(a, b step) int { return cmp.Compare(b.weight, a.weight) })
		steps = slices.Delete(steps, min(implied, g.steps), max(implied, len(steps)-g.steps))
	}
	var sums [2]float64
	for _, x := range steps {
		sums[0], sums[1] = sums[0]+max(x.weight, 0), sums[1]+min(x.weight, 0)
	}
	return steps, inference{float32(sums[0]), float32(sums[1])}
}
