package records

import (
	"math"

	"github.com/iliads/iliads/internal/owl"
)

const (
	// assumedStrength is for how many pairs the assumed rates count.
	assumedStrength = 10
	// conflictWeight is the least that counts against texts that differ in nothing but a
	// number, and against different values of a property that is declared functional.
	conflictWeight = -6
	// noKey is the key weight of an outcome that identifies nothing.
	noKey = -100
)

// The columns of a count.
const (
	inFalse = iota
	inTrue
)

// counts holds how often each outcome occurred in false and in true pairs.
type counts [][2]float64

func (c counts) add(outcomes []outcome, asFalse, asTrue float64) {
	for _, o := range outcomes {
		c[o][inFalse] += asFalse
		c[o][inTrue] += asTrue
	}
}

// rates returns the share of each level among a comparison's false and true pairs, drawn
// towards what is assumed of any field.
func (c counts) rates(comparison int) [levels][2]float64 {
	rates := [levels][2]float64{
		unique: {0.005, 0.25}, rare: {0.02, 0.15}, equal: {0.08, 0.15}, variant: {0.02, 0.12}, extended: {0.06, 0.12},
		substituted: {0.12, 0.06}, renumbered: {0.06, 0.02}, conflicting: {0.05, 0.01}, partial: {0.135, 0.06}, different: {0.45, 0.06},
	}
	own := c[comparison*int(levels):][:levels]
	for column := range 2 {
		total := float64(assumedStrength)
		for _, n := range own {
			total += n[column]
		}
		for l, n := range own {
			rates[l][column] = (n[column] + assumedStrength*rates[l][column]) / total
		}
	}
	return rates
}

// weight is what is learned of an outcome.
type weight struct {
	// ratio is its log-likelihood ratio. linked is that among the pairs which links alone
	// single out, if it is negative: names in two languages differ in all of those.
	ratio, linked float32
	// key is the log-odds that its equal value gives a pair by itself.
	key float32
}

func (d *fieldModel) newCounts() counts { return make(counts, len(d.comparisons)*int(levels)) }

// fit sets the weights from the outcomes of all pairs, and of those that links single out.
func (d *fieldModel) fit(all, linked counts) {
	d.weights = make([]weight, len(all))
	for i, c := range d.comparisons {
		rates, linkedRates := all.rates(i), linked.rates(i)
		equals := rates[unique][inTrue] + rates[rare][inTrue] + rates[equal][inTrue]
		// Repeat estimates the inverse functionality of a field at a value seen once.
		repeat := (d.tables[owl.Left].Fields[c.fields[owl.Left]].Repeat + d.tables[owl.Right].Fields[c.fields[owl.Right]].Repeat) / 2
		for l := range levels {
			w := weight{ratio: c.ratio(l, rates[l]), linked: min(c.ratio(l, linkedRates[l]), 0), key: noKey}
			switch l {
			case unique:
				w.key = float32(math.Log(equals / repeat))
			case rare:
				w.key = float32(math.Log(equals / (rareCount / 2)))
			default:
			}
			if n := all[i*int(levels)+int(l)]; l <= rare {
				w.key += float32(max(0, math.Log((n[inTrue]+assumedStrength)/(n[inFalse]+assumedStrength))))
			}
			d.weights[i*int(levels)+int(l)] = w
		}
	}
}

// ratio returns the log-likelihood ratio of a level, with the sign that it must have.
func (c *comparison) ratio(l level, rates [2]float64) float32 {
	w := math.Log(rates[inTrue] / rates[inFalse])
	switch {
	case l <= variant:
		w = max(w, 0)
	case l == conflicting, l == different && c.functional:
		w = min(w, conflictWeight)
	case l >= substituted:
		w = min(w, 0)
	}
	return float32(c.emphasis * w)
}
