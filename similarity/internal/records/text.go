package records

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/similarity/internal/blocking"
	"github.com/iliads/iliads/similarity/internal/literal"
	"github.com/iliads/iliads/similarity/internal/profile"
)

const (
	// evenCosine gives even odds where half of the records have a partner, and slope is
	// the log-odds that a cosine of 1 has over one of 0.
	evenCosine, slope = 0.57, 14
	// lowestScale bounds the allowance for inputs whose best pairs are far from equal.
	lowestScale = 0.7
	// fullRecurrence is the share of a field's text that must recur for it to count in full.
	// Each seed adds doubt to the assumption that it does, so a few false ones change nothing.
	fullRecurrence, doubt = 0.6, 0.05
	// vouchingCover is the share of the rest of a record that must recur for a seed to count by half.
	vouchingCover = 0.7
	idfSteps      = 16
	// maxTerms is how many terms of a record are compared.
	maxTerms = 2048
	// spread mixes the bits of a hash.
	spread = 0x9E3779B97F4A7C15
)

// textModel compares whole records, whatever their fields, by the cosine of their words
// and character trigrams, weighted by rarity. It keeps no vectors, which would take
// several times the memory of the records.
type textModel struct {
	tables [2]*profile.Table
	// holders counts the records of each side that have a term, by the term's high bits.
	holders [][2]uint16
	shift   int
	// idf holds their weights in steps of 1/idfSteps: a byte each, to stay in the cache.
	idf []uint8
	// weights says how much each field counts.
	weights [2][]float32
	// scale is the cosine that the best pairs of these inputs reach.
	scale float64
}

// term is the hash of a word or of a trigram. It is never 0.
type term = uint32

func wordTerm(word string) term {
	h := uint64(len(word))
	for i := range len(word) {
		h = h*257 + uint64(word[i])
	}
	return term(h*spread>>32) | 1
}

// appendTerms appends a value's words, and the trigrams of its text without the spaces,
// so that "TC-37 LZ" and "TC37LZ" share theirs. A date, a fraction or an IRI is one term.
func appendTerms(terms []term, v literal.Value) []term {
	if v.Kind != literal.Text && v.Kind != literal.Digits {
		return append(terms, term(v.Hash>>32)|1)
	}
	const runeBits, length = 21, 3
	var window uint64
	start, n := 0, 0
	for i, c := range v.Text {
		if c == ' ' {
			terms, start = append(terms, wordTerm(v.Text[start:i])), i+1
			continue
		}
		window = (window<<runeBits | uint64(c)) & (1<<(length*runeBits) - 1)
		if n++; n >= length {
			terms = append(terms, term(window*spread>>32)&^1|2)
		}
	}
	return append(terms, wordTerm(v.Text[start:]))
}

// vector is the weighted terms of one record, in a hash table that is used again.
type vector struct {
	slots   []slot
	shift   int
	used    []uint16
	squares float64
	terms   []term
}

type slot struct {
	term   term
	weight float32
}

// reset empties the table and sizes it for a number of terms, so that a short record stays in the cache.
func (v *vector) reset(terms int) {
	const sparseness = 4
	for _, i := range v.used {
		v.slots[i] = slot{}
	}
	if v.slots == nil {
		v.slots = make([]slot, sparseness*maxTerms)
	}
	width := bits.Len(uint(sparseness*min(max(terms, 1), maxTerms) - 1))
	v.slots, v.shift, v.used, v.squares = v.slots[:1<<width], 32-width, v.used[:0], 0
}

func (v *vector) place(t term) int {
	i := int(t >> v.shift)
	for v.slots[i].term != t && v.slots[i].term != 0 {
		i = (i + 1) & (len(v.slots) - 1)
	}
	return i
}

func (v *vector) cosine(other *vector) float32 {
	var dot float64
	for _, i := range other.used {
		dot += float64(other.slots[i].weight * v.slots[v.place(other.slots[i].term)].weight)
	}
	if dot == 0 {
		return 0
	}
	return float32(dot / math.Sqrt(v.squares*other.squares))
}

func newTextModel(ctx context.Context, problem *evidence.Problem, tables [2]*profile.Table) (*textModel, error) {
	const minBits, maxBits, termsPerRecord = 16, 21, 64
	records := tables[owl.Left].Count(owl.Individual) + tables[owl.Right].Count(owl.Individual)
	width := min(max(bits.Len(uint(records*termsPerRecord)), minBits), maxBits)
	x := &textModel{tables: tables, holders: make([][2]uint16, 1<<width), shift: 32 - width, scale: 1}
	var counts [2][]uint16
	var withText [2]int
	err := parallel.Blocks(ctx, len(tables), 1, func(_, s, _ int) {
		x.weights[s] = make([]float32, len(tables[s].Fields))
		for f := range x.weights[s] {
			if field := &tables[s].Fields[f]; field.HasText() {
				x.weights[s][f] = float32(emphasis(problem, field))
			}
		}
		counts[s], withText[s] = x.countHolders(ctx, owl.Side(s))
	})
	if err != nil {
		return nil, err
	}
	records = withText[owl.Left] + withText[owl.Right]
	byHolders := make([]uint8, min(records, 2*math.MaxUint16)+1)
	for n := range byHolders {
		byHolders[n] = uint8(min(math.Round(idfSteps*blocking.IDF(records, n)), math.MaxUint8))
	}
	x.idf = make([]uint8, len(x.holders))
	for i := range x.holders {
		x.holders[i] = [2]uint16{counts[owl.Left][i], counts[owl.Right][i]}
		x.idf[i] = byHolders[min(int(counts[owl.Left][i])+int(counts[owl.Right][i]), len(byHolders)-1)]
	}
	return x, nil
}

func (x *textModel) countHolders(ctx context.Context, s owl.Side) (counts []uint16, withText int) {
	counts = make([]uint16, len(x.holders))
	// last holds the low bits of the latest record that had a term, so that each counts once.
	last := make([]uint16, len(x.holders))
	t := x.tables[s]
	var terms []term
	for e := range t.All(owl.Individual) {
		if e%block == 0 && ctx.Err() != nil {
			break
		}
		terms = terms[:0]
		for _, it := range t.Record(e) {
			if x.weights[s][it.Field] > 0 && t.Hash(it) != 0 {
				terms = appendTerms(terms, t.Value(it))
			}
		}
		withText += min(len(terms), 1)
		for _, next := range terms {
			if i := next >> x.shift; (counts[i] == 0 || last[i] != uint16(e)) && counts[i] < math.MaxUint16 {
				counts[i], last[i] = counts[i]+1, uint16(e)
			}
		}
	}
	return counts, withText
}

func (x *textModel) rarity(t term) float32 { return float32(x.idf[t>>x.shift]) / idfSteps }

// load fills a vector with a record. A term that is in several fields has the weight of the best.
func (x *textModel) load(v *vector, s owl.Side, e owl.ID) {
	t := x.tables[s]
	size := 0
	for _, it := range t.Record(e) {
		if x.weights[s][it.Field] > 0 {
			size += len(t.Value(it).Text)
		}
	}
	v.reset(size)
	for _, it := range t.Record(e) {
		weight := x.weights[s][it.Field]
		if weight == 0 || t.Hash(it) == 0 {
			continue
		}
		v.terms = appendTerms(v.terms[:0], t.Value(it))
		// A long description counts for more than a title, but not in proportion.
		weight /= float32(math.Sqrt(math.Sqrt(float64(len(v.terms)))))
		for _, next := range v.terms[:min(len(v.terms), maxTerms-len(v.used))] {
			i := v.place(next)
			place := &v.slots[i]
			if place.term == 0 {
				place.term, v.used = next, append(v.used, uint16(i))
			}
			if w := weight * x.rarity(next); w > place.weight {
				v.squares += float64(w*w - place.weight*place.weight)
				place.weight = w
			}
		}
	}
}

func (x *textModel) cosine(vectors *[2]vector, p owl.Pair) float32 {
	for s := range owl.Side(2) {
		x.load(&vectors[s], s, p[s])
	}
	return vectors[owl.Left].cosine(&vectors[owl.Right])
}

// odds returns the log-odds that a cosine gives a pair, where half of the records have a partner.
func (x *textModel) odds(cosine float32) float64 {
	return slope * (float64(cosine)/x.scale - evenCosine)
}

// cover is the squared weight of some terms, and the part of it that another record has.
type cover struct{ shared, all float64 }

func (x *textModel) coverOf(value literal.Value, v *vector) (c cover) {
	v.terms = appendTerms(v.terms[:0], value)
	for _, t := range v.terms {
		w := float64(x.rarity(t))
		if c.all += w * w; v.slots[v.place(t)].term != 0 {
			c.shared += w * w
		}
	}
	length := math.Sqrt(float64(len(v.terms)))
	return cover{c.shared / length, c.all / length}
}

// reweigh lets each field count as far as its text recurs in the other record of the
// seeds, so that a field which only one input has drops out. Then it sets the scale.
func (x *textModel) reweigh(vectors *[2]vector, seeds []seed) {
	x.weights = [2][]float32{x.recurrence(owl.Left, &vectors[owl.Right], seeds), x.recurrence(owl.Right, &vectors[owl.Left], seeds)}
	var cosines []float32
	for _, p := range seeds {
		cosines = append(cosines, x.cosine(vectors, p.pair))
	}
	if slices.Sort(cosines); len(cosines) > 0 {
		n := float64(len(cosines))
		x.scale = (n*max(float64(cosines[len(cosines)*9/10]), lowestScale) + assumedStrength) / (n + assumedStrength)
	}
}

// recurrence returns the new weights of a side. A seed counts for a field as far as the
// rest of its record agrees, or pairs that share a surname by chance would make that all.
func (x *textModel) recurrence(s owl.Side, other *vector, seeds []seed) []float32 {
	t := x.tables[s]
	found, seen := make([]float64, len(t.Fields)), make([]float64, len(t.Fields))
	for _, p := range seeds {
		x.load(other, s.Other(), p.pair[s.Other()])
		var fields []profile.FieldID
		var covers []cover
		var whole cover
		for run := range profile.Runs(t.Record(p.pair[s])) {
			var own cover
			for i := 0; i < len(run) && x.weights[s][run[0].Field] > 0; i++ {
				if t.Hash(run[i]) != 0 {
					c := x.coverOf(t.Value(run[i]), other)
					own = cover{own.shared + c.shared, own.all + c.all}
				}
			}
			if own.all > 0 {
				fields, covers, whole = append(fields, run[0].Field), append(covers, own), cover{whole.shared + own.shared, whole.all + own.all}
			}
		}
		for i, own := range covers {
			weight := p.weight
			if len(covers) > 1 {
				weight = evidence.Logistic(slope * ((whole.shared-own.shared)/(whole.all-own.all) - vouchingCover))
			}
			found[fields[i]] += weight*own.shared/own.all + doubt*fullRecurrence
			seen[fields[i]] += weight + doubt
		}
	}
	weights := make([]float32, len(t.Fields))
	for f, w := range x.weights[s] {
		weights[f] = w * float32(min(1, (found[f]/fullRecurrence+assumedStrength/2)/(seen[f]+assumedStrength/2)))
	}
	return weights
}
