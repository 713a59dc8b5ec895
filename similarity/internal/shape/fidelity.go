package shape

import (
	"math"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/similarity/internal/statement"
)

const (
	// Structure earns no trust at a fidelity of chanceFidelity, which unrelated
	// ontologies reach, and full trust from fullFidelity.
	chanceFidelity, fullFidelity = 0.2, 0.4
	// readableFidelity is added to both for a pair whose names can be read.
	readableFidelity = 0.45
	// Any two small graphs look alike. Structure earns no trust if the pairs that it
	// found share fewFeatures distinct features, and full trust from manyFeatures.
	fewFeatures, manyFeatures = 20, 45
)

// agreement is how far the structures of two ontologies coincide under some links.
type agreement struct {
	// fidelity is the share of the statements between entities that both sides make.
	// A sort of statement that one side does not use is left out.
	fidelity float64
	// variety is the number of distinct features behind it.
	variety int
}

func measure(c *table, links []link) agreement {
	var a agreement
	var shared float64
	counted := make([]bool, len(c.features))
	for _, l := range links {
		pairs := c.pairs(l)
		if pairs < negligible {
			continue
		}
		c.common(l.ends, func(f int32) {
			if family := c.features[f].family; family.placed() && family.topic().relational() {
				shared += pairs
				if !counted[f] && l.chance > 0.5 {
					counted[f] = true
					a.variety++
				}
			}
		})
	}
	var total [topics][2]float64
	for _, f := range c.features {
		if t := f.family.topic(); !f.family.placed() && t.relational() {
			total[t][owl.Left] += float64(f.holders[owl.Left])
			total[t][owl.Right] += float64(f.holders[owl.Right])
		}
	}
	possible := 1.0
	for _, t := range total {
		possible += math.Sqrt(t[owl.Left] * t[owl.Right])
	}
	a.fidelity = shared / possible
	return a
}

// relational reports whether the topic ties entities to each other.
func (t topic) relational() bool {
	return t <= ancestry && t != topic(statement.Datatype) && t != topic(statement.Characteristic)
}

// trust returns how far structure may speak for a pair that shares so many statements. It is
// the chance that the two structures have one origin. As far as the pair's names can be
// read they have had their say, and more is asked.
func (a agreement) trust(readable float64, statements int) float64 {
	const fewStatements = 2
	return ramp(a.fidelity-readable*readableFidelity, chanceFidelity, fullFidelity) * ramp(float64(a.variety), fewFeatures, manyFeatures) *
		(1 - readable*fewStatements/float64(max(fewStatements, statements)))
}

func ramp(x, from, to float64) float64 { return min(max((x-from)/(to-from), 0), 1) }
