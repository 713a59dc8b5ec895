package linkrule

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/iliads/iliads/internal/parallel"
)

// The paper's settings.
const (
	populationSize = 1000
	generations    = 20
	// patience is how many generations the mean fitness may fail to rise.
	patience = 10
	// The shares of a generation that are copied from the best and bred by crossover.
	// The rest are mutants.
	eliteRate, crossoverRate = 0.1, 0.3
	// The chances of each mutation. The rest change the aggregation.
	attributeRate, weightRate, functionRate, thresholdRate = 0.3, 0.15, 0.15, 0.3
)

// gene says how one pair of attributes is compared; with weight 0, not at all.
type gene struct {
	function function
	weight   float64
}

// chromosome is a rule, with the result of its trial.
type chromosome struct {
	genes     [maxAttributes]gene
	maximum   bool
	threshold float64

	precision, recall, fitness float64
}

// active returns the attributes that are compared.
func (c *chromosome) active() []int {
	active := make([]int, 0, maxAttributes)
	for i, g := range c.genes {
		if g.weight > 0 {
			active = append(active, i)
		}
	}
	return active
}

func (c *chromosome) totalWeight() (total float64) {
	for _, g := range c.genes {
		total += g.weight
	}
	return total
}

// normalize makes the weights add up to 1.
func (c *chromosome) normalize() {
	total := c.totalWeight()
	for _, i := range c.active() {
		c.genes[i].weight = rounded(c.genes[i].weight / total)
	}
}

// breeder makes all random choices, in one sequence.
type breeder struct {
	*rand.Rand
	attributes int
}

// evolve returns the fittest chromosome of the last generation.
func evolve(ctx context.Context, t *trial, seed uint64) (chromosome, error) {
	b := breeder{rand.New(rand.NewPCG(seed, 0)), len(t.columns)}
	population := make([]chromosome, populationSize)
	for i := range population {
		population[i] = b.founder()
	}
	workspaces := make([]workspace, parallel.Workers())
	bestMean, stagnant := 0.0, 0
	for generation := 1; ; generation++ {
		err := parallel.Blocks(ctx, len(population), block, func(worker, from, to int) {
			for i := from; i < to; i++ {
				if generation == 1 || i >= eliteRate*populationSize { // the elite have been tried
					t.try(&population[i], &workspaces[worker])
				}
			}
		})
		slices.SortStableFunc(population, fitterFirst)
		var mean float64
		for i := range population {
			mean += population[i].fitness / populationSize
		}
		if stagnant++; mean > bestMean {
			bestMean, stagnant = mean, 0
		}
		if err != nil || generation == generations || stagnant == patience {
			return population[0], err
		}
		population = b.next(population)
	}
}

// fitterFirst prefers the shorter of two equally fit rules.
func fitterFirst(a, b chromosome) int {
	if a.fitness != b.fitness {
		return cmp.Compare(b.fitness, a.fitness)
	}
	return len(a.active()) - len(b.active())
}

func (b breeder) function() function { return function(b.IntN(int(functionCount))) }

// founder compares a single pair of attributes.
func (b breeder) founder() chromosome {
	c := chromosome{maximum: b.IntN(2) == 0, threshold: rounded(b.Float64())}
	c.genes[b.IntN(b.attributes)] = gene{b.function(), 1}
	return c
}

// next breeds a generation from one that is sorted by fitness.
func (b breeder) next(population []chromosome) []chromosome {
	wheel := make([]float64, len(population))
	var total float64
	for i := range population {
		total += population[i].fitness
		wheel[i] = total
	}
	spin := func() chromosome { return population[sort.SearchFloat64s(wheel, b.Float64()*total)] }
	next := append(make([]chromosome, 0, populationSize), population[:eliteRate*populationSize]...)
	for len(next) < (eliteRate+crossoverRate)*populationSize {
		x, y := b.cross(spin(), spin())
		next = append(next, x, y)
	}
	for len(next) < populationSize {
		next = append(next, b.mutate(spin()))
	}
	return next
}

// cross deals each gene of two parents to one child, and its counterpart to the other.
func (b breeder) cross(x, y chromosome) (first, second chromosome) {
	for i := range b.attributes {
		if b.IntN(2) == 0 {
			x.genes[i], y.genes[i] = y.genes[i], x.genes[i]
		}
	}
	if b.IntN(2) == 0 {
		x.maximum, y.maximum = y.maximum, x.maximum
	}
	if b.IntN(2) == 0 {
		x.threshold, y.threshold = y.threshold, x.threshold
	}
	x.normalize()
	y.normalize()
	return x, y
}

// mutate changes one gene.
func (b breeder) mutate(c chromosome) chromosome {
	active := c.active()
	if len(active) == 0 {
		return b.founder()
	}
	chosen, n := &c.genes[active[b.IntN(len(active))]], float64(len(active))
	switch x := b.Float64(); {
	case x < attributeRate && b.Float64() < 1/n:
		c.genes[b.IntN(b.attributes)] = gene{b.function(), rounded(b.Float64())}
	case x < attributeRate:
		*chosen = gene{}
	case x < attributeRate+weightRate:
		const leastChange = 0.2
		chosen.weight = rounded(chosen.weight + b.sign()*(leastChange+(1-leastChange)*b.Float64())/n)
	case x < attributeRate+weightRate+functionRate:
		chosen.function = b.function()
	case x < attributeRate+weightRate+functionRate+thresholdRate:
		c.threshold = b.moveThreshold(c)
	default:
		c.maximum = !c.maximum
	}
	c.normalize()
	return c
}

func (b breeder) sign() float64 { return float64(2*b.IntN(2) - 1) }

// moveThreshold takes longer steps the further precision or recall is from 1.
func (b breeder) moveThreshold(c chromosome) float64 {
	if b.IntN(2) == 0 {
		return rounded(c.threshold + b.Float64()*(1-c.precision)*(1-c.threshold))
	}
	return rounded(c.threshold - b.Float64()*(1-c.recall)*c.threshold)
}
