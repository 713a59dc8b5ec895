package linkrule

import (
	"context"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
)

const (
	// sampleSize is how many records with a likely partner are sampled, and how many without.
	sampleSize = 600
	// maxPairs and maxWork end the sample early. Work is counted in pairs of characters.
	maxPairs, maxWork = 8000, 20 << 20
	// beta makes precision a hundred times as important as recall.
	beta = 0.1
	// block is how many pairs a worker compares at a time.
	block = 64
)

// trial is a sample of candidate pairs with every comparison made once, so that
// trying a rule is only arithmetic.
type trial struct {
	// pairs number the sampled records of each side from 0.
	pairs   [][2]int32
	records [2]int
	many    [2]bool
	// columns[attribute][function] holds the similarity of each pair.
	columns [][functionCount][]float32
	// expected is the number of links that the sample is estimated to hold.
	expected int
}

func newTrial(ctx context.Context, s *survey) (*trial, error) {
	// Records are sampled on a side where each has at most one partner, with all their candidates.
	chooser := owl.Left
	if s.many[owl.Left] && !s.many[owl.Right] {
		chooser = owl.Right
	}
	records := [2][]owl.ID{s.population(owl.Left), s.population(owl.Right)}
	records[chooser] = s.sample(chooser, records[chooser])
	found, err := candidates(ctx, s.tables, records, s.attributes)
	if err != nil {
		return nil, err
	}
	around, partners := map[owl.ID][]owl.Pair{}, map[owl.ID]int{}
	for _, c := range found {
		around[c.Pair[chooser]] = append(around[c.Pair[chooser]], c.Pair)
	}
	for _, p := range s.likely {
		partners[p[chooser]]++
	}
	t, texts := &trial{many: s.many}, newTextTable(s)
	for i := 0; i < len(records[chooser]) && len(t.pairs) < maxPairs && texts.work < maxWork; i++ {
		t.expected += partners[records[chooser][i]]
		pairs := around[records[chooser][i]]
		for _, p := range pairs[:min(len(pairs), maxPairs)] {
			t.pairs = append(t.pairs, texts.add(p))
		}
	}
	t.records = [2]int{len(texts.of[owl.Left]), len(texts.of[owl.Right])}
	return t, t.compare(ctx, texts)
}

// population returns the individuals of a side that the rule will be for.
func (s *survey) population(side owl.Side) []owl.ID {
	t := s.tables[side]
	return slices.DeleteFunc(slices.Collect(t.All(owl.Individual)), func(e owl.ID) bool {
		return len(s.classes[side]) > 0 && !slices.ContainsFunc(t.Types(e), func(c owl.ID) bool { return slices.Contains(s.classes[side], c) })
	})
}

// sample draws records with and without a likely partner apart, so that there is
// something to learn from even where few have one.
func (s *survey) sample(side owl.Side, population []owl.ID) []owl.ID {
	var with, without []owl.ID
	partnered, fingerprint := s.partnered(side), s.tables[side].Fingerprint
	for _, e := range population {
		if partnered[e] {
			with = append(with, e)
		} else {
			without = append(without, e)
		}
	}
	with, without = evidence.Sample(with, sampleSize, fingerprint), evidence.Sample(without, sampleSize, fingerprint)
	var sample []owl.ID
	for i := range max(len(with), len(without)) {
		for _, stratum := range [...][]owl.ID{with, without} {
			if i < len(stratum) {
				sample = append(sample, stratum[i])
			}
		}
	}
	return sample
}

// textTable numbers the sampled records and holds their values, by attribute.
type textTable struct {
	*survey
	number [2]map[owl.ID]int32
	of     [2][][][]string
	work   int
}

func newTextTable(s *survey) *textTable {
	return &textTable{survey: s, number: [2]map[owl.ID]int32{{}, {}}}
}

func (x *textTable) add(p owl.Pair) (numbers [2]int32) {
	for s, e := range p {
		if _, known := x.number[s][e]; !known {
			texts := make([][]string, len(x.attributes))
			for i, routes := range x.attributes {
				texts[i] = routes[s].texts(x.tables[s].Ontology, e)
			}
			x.number[s][e], x.of[s] = int32(len(x.of[s])), append(x.of[s], texts)
		}
		numbers[s] = x.number[s][e]
	}
	for i := range x.attributes {
		x.work += length(x.of[owl.Left][numbers[owl.Left]][i]) * length(x.of[owl.Right][numbers[owl.Right]][i])
	}
	return numbers
}

func length(texts []string) (n int) {
	for _, text := range texts {
		n += len(text)
	}
	return n
}

func (t *trial) compare(ctx context.Context, texts *textTable) error {
	t.columns = make([][functionCount][]float32, len(texts.attributes))
	for i := range t.columns {
		for f := range functionCount {
			t.columns[i][f] = make([]float32, len(t.pairs))
		}
	}
	return parallel.Blocks(ctx, len(t.pairs), block, func(_, from, to int) {
		for k := from; k < to; k++ {
			left, right := texts.of[owl.Left][t.pairs[k][owl.Left]], texts.of[owl.Right][t.pairs[k][owl.Right]]
			for i := range t.columns {
				oneWord := !slices.ContainsFunc(left[i], hasSpace) && !slices.ContainsFunc(right[i], hasSpace)
				for f := range functionCount {
					if oneWord && f >= tokenForm {
						t.columns[i][f][k] = t.columns[i][f-tokenForm][k]
					} else {
						t.columns[i][f][k] = float32(f.best(left[i], right[i]))
					}
				}
			}
		}
	})
}

func hasSpace(s string) bool { return strings.Contains(s, " ") }

// workspace is one worker's scratch space for trying rules.
type workspace struct {
	aggregate []float32
	linked    [2][]bool
}

// try applies a chromosome to the sample, and sets its pseudo-precision, pseudo-recall
// and fitness.
func (t *trial) try(c *chromosome, w *workspace) {
	t.aggregate(c, w)
	var links, sum float64
	var distinct [2]float64
	for s := range w.linked {
		w.linked[s] = append(w.linked[s][:0], make([]bool, t.records[s])...)
	}
	threshold := float32(c.threshold - rounding)
	for k, similarity := range w.aggregate {
		if similarity < threshold {
			continue
		}
		links, sum = links+1, sum+float64(similarity)
		for s, record := range t.pairs[k] {
			if !w.linked[s][record] {
				w.linked[s][record] = true
				distinct[s]++
			}
		}
	}
	c.precision, c.recall, c.fitness = 0, 0, 0
	if links == 0 || t.expected == 0 {
		return
	}
	c.precision = 1
	for s, many := range t.many {
		if !many {
			c.precision = min(c.precision, distinct[s]/links)
		}
	}
	// More links than expected are no gain: the surplus is wrong.
	c.recall = min(links/float64(t.expected), 1)
	c.precision = min(c.precision, float64(t.expected)/links)
	c.fitness = fitness(c.precision, c.recall, sum/links)
}

// tighten raises a threshold to just below the weakest link of the sample. Fitness
// cannot tell the two apart, but other data would.
func (t *trial) tighten(c *chromosome) {
	const margin = 0.05
	var w workspace
	t.aggregate(c, &w)
	links := slices.DeleteFunc(w.aggregate, func(similarity float32) bool { return similarity < float32(c.threshold-rounding) })
	c.threshold = max(c.threshold, rounded(float64(slices.Min(links))-margin))
}

// fitness is the pseudo-F-measure, lowered where the links' mean similarity is far from 1.
func fitness(precision, recall, similarity float64) float64 {
	f := (1 + beta*beta) * precision * recall / (beta*beta*precision + recall)
	return f * (1 - (1-similarity)*(1-similarity))
}

func (t *trial) aggregate(c *chromosome, w *workspace) {
	w.aggregate = append(w.aggregate[:0], make([]float32, len(t.pairs))...)
	total := c.totalWeight()
	for _, i := range c.active() {
		column, weight := t.columns[i][c.genes[i].function], float32(c.genes[i].weight/total)
		aggregate := w.aggregate[:len(column)]
		if c.maximum {
			for k, similarity := range column {
				aggregate[k] = max(aggregate[k], similarity)
			}
			continue
		}
		for k, similarity := range column {
			aggregate[k] += weight * similarity
		}
	}
}
