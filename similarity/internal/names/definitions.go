package names

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
	"github.com/iliads/iliads/similarity/internal/blocking"
	"github.com/iliads/iliads/similarity/internal/graph"
)

// definitions holds the definitions and comments of one ontology's classes and
// properties as vectors of TF-IDF weights. A nil one is empty.
type definitions struct {
	// words[start[e]:start[e+1]] are those of entity e, sorted by stem.
	start []uint32
	words []definitionWord
}

type definitionWord struct {
	stem   uint32
	weight float32
}

// stemOf hashes the start of a folded word, which stands in for its stem in any language.
func stemOf(word string) uint32 {
	const length = 6
	return uint32(xxhash.Sum64String(strings.TrimSuffix(word[:min(len(word), length)], "s")))
}

func readDefinitions(ctx context.Context, o *graph.Graph) (*definitions, error) {
	// A text is read up to maxRead words. Each vector is lengthened by unsaid rare words, so
	// that a short or often repeated text agrees little with any.
	const maxRead, unsaid = 128, 1
	d, holders, defined := &definitions{start: make([]uint32, o.Size()+1)}, map[uint32]int{}, 0
	var stems []uint32
	for e := owl.ID(0); int(e) < o.Size() && !stopped(ctx, e); e++ {
		stems = stems[:0]
		for _, n := range o.Notes(e) {
			if n.Source <= owl.Comment && len(stems) < maxRead && !o.Is(e, owl.Deprecated) {
				text.EachToken(o.Text(n.Value), func(word string) { stems = append(stems, stemOf(text.Fold(word))) })
			}
		}
		stems = stems[:min(len(stems), maxRead)]
		slices.Sort(stems)
		for _, stem := range slices.Compact(stems) {
			d.words = append(d.words, definitionWord{stem: stem})
			holders[stem]++
		}
		d.start[e+1], defined = uint32(len(d.words)), defined+min(len(stems), 1)
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	for e := range owl.ID(o.Size()) {
		words, length := d.of(e), unsaid*math.Pow(blocking.IDF(defined, 1), 2)
		for i := range words {
			weight := blocking.IDF(defined, holders[words[i].stem])
			words[i].weight, length = float32(weight), length+weight*weight
		}
		for i := range words {
			words[i].weight /= float32(math.Sqrt(length))
		}
	}
	return d, nil
}

func (d *definitions) of(e owl.ID) []definitionWord {
	if d == nil || int(e)+1 >= len(d.start) {
		return nil
	}
	return d.words[d.start[e]:d.start[e+1]]
}

// has reports whether an entity's definition has a word.
func (d *definitions) has(e owl.ID, word string) bool {
	words := d.of(e)
	if len(words) == 0 {
		return false
	}
	_, found := slices.BinarySearchFunc(words, stemOf(word), func(w definitionWord, stem uint32) int { return cmp.Compare(w.stem, stem) })
	return found
}

// compareDefinitions returns the cosine of two entities' definitions.
func (x *Index) compareDefinitions(p owl.Pair) (cosine float32) {
	a, b := x.sides[owl.Left].definitions.of(p[owl.Left]), x.sides[owl.Right].definitions.of(p[owl.Right])
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0].stem < b[0].stem:
			a = a[1:]
		case a[0].stem > b[0].stem:
			b = b[1:]
		default:
			cosine, a, b = cosine+a[0].weight*b[0].weight, a[1:], b[1:]
		}
	}
	return cosine
}
