package shape

import (
	"math"

	"github.com/iliads/iliads/internal/owl"
)

const (
	// maxKept keeps one differing feature from ruling a pair out.
	maxKept = 0.95
	// negligible is the rate below which a family is no evidence.
	negligible = 0.05
	// priorWeight is how many observations the earlier estimate of a rate counts for.
	priorWeight = 2
	// temper discounts the evidence, since a statement gives rise to several features.
	temper = 0.5
	// burst is the loss from which further differences cost less and less: one edit,
	// such as removing a level of the hierarchy, changes many features of an entity.
	burst = 8
	// priorShare is the share of the smaller side's free entities that is first assumed to have counterparts.
	priorShare = 0.7
)

// model is what has been learned of how the two ontologies relate.
type model struct {
	// kept is the chance that the counterpart of an entity has one of its features.
	kept [families][2]float64
	// matched is the expected number of pairs in each group.
	matched [2]float64
}

// newModel makes a first estimate from how often each side has each feature, and
// corrects it by what the anchors have in common.
func newModel(c *table, anchors []link) *model {
	var shared [families]float64
	var total [families][2]float64
	for _, f := range c.features {
		shared[f.family] += float64(min(f.holders[owl.Left], f.holders[owl.Right]))
		for s, n := range f.holders {
			total[f.family][s] += float64(n)
		}
	}
	m := &model{}
	for f := range families {
		for s := range 2 {
			m.kept[f][s] = maxKept * shared[f] / (total[f][s] + 1)
		}
	}
	m.learn(c, anchors)
	for g, known := range m.matched {
		m.matched[g] += priorShare * (min(c.population[owl.Left][g], c.population[owl.Right][g]) - known)
	}
	return m
}

// learn estimates the model afresh from the probable pairs.
func (m *model) learn(c *table, links []link) {
	var shared [families]float64
	var total [families][2]float64
	mass := [2][]float64{make([]float64, len(c.cohorts[owl.Left])), make([]float64, len(c.cohorts[owl.Right]))}
	m.matched = [2]float64{}
	for _, l := range links {
		pairs := c.pairs(l)
		m.matched[c.cohorts[owl.Left][l.ends[owl.Left]].group] += pairs
		if pairs < negligible {
			continue
		}
		c.common(l.ends, func(f int32) { shared[c.features[f].family] += pairs })
		for s, i := range l.ends {
			mass[s][i] += pairs
		}
	}
	for s, cohorts := range c.cohorts {
		for i, k := range cohorts {
			for _, f := range k.features {
				total[c.features[f].family][s] += mass[s][i]
			}
		}
	}
	for f := range families {
		for s := range 2 {
			m.kept[f][s] = min((shared[f]+priorWeight*m.kept[f][s])/(total[f][s]+priorWeight), maxKept)
		}
	}
}

func (m *model) ignores(f family) bool {
	return min(m.kept[f][owl.Left], m.kept[f][owl.Right]) < negligible
}

// weights is the model applied to a table, in log odds.
type weights struct {
	// prior is a cohort's part in the odds of a pair before any feature is looked at,
	// and loss what it would cost if the counterpart had none of its features.
	prior, loss [2][]float64
	// gain is what a shared feature adds, and saved what it takes off the two losses.
	gain, saved []float64
}

// weigh assumes that a feature is either kept, or drawn again by chance.
func (m *model) weigh(c *table) weights {
	var lost [families][2]float64
	for f, kept := range m.kept {
		lost[f] = [2]float64{-temper * math.Log1p(-kept[owl.Left]), -temper * math.Log1p(-kept[owl.Right])}
	}
	w := weights{gain: make([]float64, len(c.features)), saved: make([]float64, len(c.features))}
	for i, f := range c.features {
		if f.holders[owl.Left] > 0 && f.holders[owl.Right] > 0 {
			kept := min(m.kept[f.family][owl.Left], m.kept[f.family][owl.Right])
			w.gain[i] = temper * math.Log(kept/c.chance(f)+1-kept)
			w.saved[i] = lost[f.family][owl.Left] + lost[f.family][owl.Right]
		}
	}
	for s, cohorts := range c.cohorts {
		w.prior[s], w.loss[s] = make([]float64, len(cohorts)), make([]float64, len(cohorts))
		for i, k := range cohorts {
			matched := m.matched[k.group]
			w.prior[s][i] = math.Log(math.Sqrt(matched+1) / (max(c.population[s][k.group]-matched, 0) + 1))
			for _, f := range k.features {
				w.loss[s][i] += lost[c.features[f].family][s]
			}
		}
	}
	return w
}

// logOdds compares that two entities correspond with that neither has a counterpart.
func (w *weights) logOdds(c *table, ends [2]int32) float64 {
	var sum, loss float64
	for s, i := range ends {
		sum += w.prior[s][i]
		loss += w.loss[s][i]
	}
	c.common(ends, func(f int32) {
		sum += w.gain[f]
		loss -= w.saved[f]
	})
	return sum - burst*math.Log1p(loss/burst)
}
