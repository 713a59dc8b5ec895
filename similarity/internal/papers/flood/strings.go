package flood

import (
	"context"
	"maps"
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
	"github.com/iliads/iliads/similarity/internal/papers/mapping"
)

const (
	// minAffix is the shortest common prefix or suffix that counts.
	minAffix = 2
	// maxWords bounds the words of a literal that are compared.
	maxWords = 16
)

// phrase is the words of a literal.
type phrase [][]rune

func phraseOf(literal string) phrase {
	var p phrase
	for _, word := range text.Tokens(literal) {
		p = append(p, []rune(word))
	}
	return p[:min(len(p), maxWords)]
}

// stringMatch compares every literal of one graph with every literal of the other.
func stringMatch(ctx context.Context, graphs [2]*graph) (mapping.Mapping, error) {
	var nodes [2][]owl.ID
	var phrases [2][]phrase
	for s, g := range graphs {
		for _, literal := range slices.Sorted(maps.Keys(g.texts)) {
			nodes[s], phrases[s] = append(nodes[s], g.texts[literal]), append(phrases[s], phraseOf(literal))
		}
	}
	var seeds mapping.Mapping
	for i, a := range phrases[owl.Left] {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for j, b := range phrases[owl.Right] {
			if similarity := a.similarity(b); similarity > 0 {
				seeds = append(seeds, mapping.Entry{Pair: owl.Pair{nodes[owl.Left][i], nodes[owl.Right][j]}, Similarity: similarity})
			}
		}
	}
	return seeds, nil
}

// similarity is Dice's coefficient over words that may match in part. The paper
// gives no formula; this one yields the values of its Table 1.
func (p phrase) similarity(q phrase) float64 {
	if len(p) == 0 || len(q) == 0 {
		return 0
	}
	return 2 * min(p.coveredBy(q), q.coveredBy(p)) / float64(len(p)+len(q))
}

func (p phrase) coveredBy(q phrase) (sum float64) {
	for _, a := range p {
		best := 0.0
		for _, b := range q {
			best = max(best, affixes(a, b))
		}
		sum += best
	}
	return sum
}

// affixes scores two words by the squared lengths of their common prefix and suffix.
func affixes(a, b []rune) float64 {
	if slices.Equal(a, b) {
		return 1
	}
	shorter, prefix, suffix := min(len(a), len(b)), 0, 0
	for prefix < shorter && a[prefix] == b[prefix] {
		prefix++
	}
	for suffix < shorter && a[len(a)-1-suffix] == b[len(b)-1-suffix] {
		suffix++
	}
	sum := 0
	for _, n := range [...]int{prefix, suffix} {
		if n >= minAffix {
			sum += n * n
		}
	}
	return float64(sum) / float64(2*len(a)*len(b))
}
