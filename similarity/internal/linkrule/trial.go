package linkrule

import (
	"cmp"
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
	// similarityBonus is the most that a rule gains over an equal one whose links are less similar.
	similarityBonus = 0.002
	// block is how many pairs a worker compares at a time.
	block = 64
)

// trial is a sample of records with their candidates. Every comparison is made once, so
// that trying a rule is only arithmetic.
type trial struct {
	// pairs number the sampled records of each side from 0. likely says which the model accepts.
	pairs  [][2]int32
	likely []bool
	// choosers divide the pairs among the sampled records.
	choosers []chooser
	// several says that a sampled record may have several partners.
	several bool
	// columns[attribute][function] holds the similarity of each pair.
	columns [][functionCount][]float32
	// expected is the weight of the likely pairs.
	expected float64
}

// chooser is a sampled record, whose pairs run up to end.
type chooser struct {
	end       int
	partnered bool
	// weight is the number of records that it stands for.
	weight float64
}

func newTrial(ctx context.Context, s *survey) (*trial, error) {
	// Records are sampled on the smaller side, unless only the other has one partner each.
	populations := [2][]owl.ID{s.population(owl.Left), s.population(owl.Right)}
	side := owl.Left
	if s.many[owl.Left] != s.many[owl.Right] && s.many[owl.Left] || s.many[owl.Left] == s.many[owl.Right] && len(populations[owl.Right]) < len(populations[owl.Left]) {
		side = owl.Right
	}
	other := side.Other()
	partnered, taken := s.partnered(side), s.partnered(other)
	t, texts := &trial{several: s.many[side]}, newTextTable(s)
	var cosines []float32
	for _, e := range s.sample(side, populations[side]) {
		if len(t.pairs) >= maxPairs || texts.work >= maxWork {
			break
		}
		for _, p := range s.model.Candidates(side, e) {
			// A record without a partner could not take one that has found its own.
			if s.applies(other, p[other]) && (partnered[e] || s.many[other] || !taken[p[other]]) {
				_, likely := slices.BinarySearchFunc(s.likely, p.Key(), func(q owl.Pair, key uint64) int { return cmp.Compare(q.Key(), key) })
				t.pairs, t.likely, cosines = append(t.pairs, texts.add(p)), append(t.likely, likely), append(cosines, float32(s.model.Cosine(p)))
			}
		}
		t.choosers = append(t.choosers, chooser{end: len(t.pairs), partnered: partnered[e]})
	}
	t.weigh(len(partnered), len(populations[side])-len(partnered))
	return t, t.compare(ctx, texts, cosines)
}

// weigh lets the sampled records stand for all those with and without a likely partner.
func (t *trial) weigh(with, without int) {
	all, sampled := map[bool]float64{true: float64(with), false: float64(without)}, map[bool]float64{}
	for _, c := range t.choosers {
		sampled[c.partnered]++
	}
	from := 0
	for i := range t.choosers {
		c := &t.choosers[i]
		for c.weight = all[c.partnered] / sampled[c.partnered]; from < c.end; from++ {
			if t.likely[from] {
				t.expected += c.weight
			}
		}
	}
}

func (s *survey) applies(side owl.Side, e owl.ID) bool {
	return len(s.classes[side]) == 0 || slices.ContainsFunc(s.tables[side].Types(e), func(c owl.ID) bool { return slices.Contains(s.classes[side], c) })
}

// population returns the individuals of a side that the rule will be for.
func (s *survey) population(side owl.Side) []owl.ID {
	return slices.DeleteFunc(slices.Collect(s.tables[side].All(owl.Individual)), func(e owl.ID) bool { return !s.applies(side, e) })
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

func (t *trial) compare(ctx context.Context, texts *textTable, cosines []float32) error {
	t.columns = make([][functionCount][]float32, len(texts.attributes))
	for i := range t.columns {
		for f := range functionCount {
			if t.columns[i][f] = cosines; i > 0 {
				t.columns[i][f] = make([]float32, len(t.pairs))
			}
		}
	}
	return parallel.Blocks(ctx, len(t.pairs), block, func(_, from, to int) {
		for k := from; k < to; k++ {
			left, right := texts.of[owl.Left][t.pairs[k][owl.Left]], texts.of[owl.Right][t.pairs[k][owl.Right]]
			for i := 1; i < len(t.columns); i++ {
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
type workspace struct{ aggregate []float32 }

// links visits the pairs of the sample that a chromosome links, with their weights.
func (t *trial) links(c *chromosome, w *workspace, visit func(pair int, weight float64)) {
	t.aggregate(c, w)
	threshold, from := float32(c.threshold-rounding), 0
	for _, record := range t.choosers {
		best, tied := -1, false
		for k := from; k < record.end; k++ {
			switch similarity := w.aggregate[k]; {
			case similarity < threshold:
			case t.several:
				visit(k, record.weight)
			case best < 0 || similarity > w.aggregate[best]:
				best, tied = k, false
			case similarity == w.aggregate[best]:
				tied = true
			}
		}
		if from = record.end; best >= 0 && !tied {
			visit(best, record.weight)
		}
	}
}

// try applies a chromosome to the sample, and sets its estimated precision, recall and fitness.
func (t *trial) try(c *chromosome, w *workspace) {
	var links, right, sum float64
	t.links(c, w, func(k int, weight float64) {
		if links, sum = links+weight, sum+weight*float64(w.aggregate[k]); t.likely[k] {
			right += weight
		}
	})
	c.precision, c.recall, c.fitness = 0, 0, 0
	if right > 0 {
		c.precision, c.recall = right/links, right/t.expected
		c.fitness = 2 * right / (links + t.expected) * (1 - similarityBonus*(1-sum/links))
	}
}

// tighten raises a threshold to just below the weakest link of the sample. Fitness
// cannot tell the two apart, but other data would.
func (t *trial) tighten(c *chromosome) {
	const margin = 0.05
	var w workspace
	weakest := float32(1)
	t.links(c, &w, func(k int, _ float64) { weakest = min(weakest, w.aggregate[k]) })
	c.threshold = max(c.threshold, rounded(float64(weakest)-margin))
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
