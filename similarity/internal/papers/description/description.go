// Package description compares classes and properties by documents made of their
// text: the cosine of bags of words, weighted by rarity.
package description

import (
	"cmp"
	"context"
	"math"
	"slices"
	"unicode"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/internal/text"
	"github.com/iliads/iliads/similarity/internal/papers/mapping"
)

const (
	// maxHolders is the most documents that a term may be in and still be looked up.
	maxHolders = 128
	// maxCandidates bounds the entries of one left entity.
	maxCandidates = 8
	// maxWords bounds the words that are read of one text.
	maxWords     = 128
	compareBlock = 256
)

// Term is a word or another token, by its hash.
type Term struct {
	Hash   uint64
	Weight float64
}

// Document is the terms that describe an entity. A term may occur several times.
type Document struct {
	Entity owl.ID
	Terms  []Term
}

// AddWords adds the words of a text. Numbers are left out, since in names they are
// serial numbers.
func (d *Document) AddWords(phrase string, weight float64) {
	words := text.Tokens(phrase)
	for _, word := range words[:min(len(words), maxWords)] {
		if word != "" && !unicode.IsDigit(rune(word[0])) {
			d.Terms = append(d.Terms, Term{xxhash.Sum64String(word), weight})
		}
	}
}

// AddNotes adds the words of the entity's definitions and comments.
func (d *Document) AddNotes(o *owl.Ontology, weight float64) {
	for _, n := range o.Notes(d.Entity) {
		if n.Source <= owl.Comment {
			d.AddWords(o.Text(n.Value), weight)
		}
	}
}

// posting is a right document that holds a term.
type posting struct {
	document int32
	weight   float64
}

// Compare returns the best candidates of each left document whose cosine reaches a
// minimum. It changes the documents. Terms that many hold add nothing to a cosine.
func Compare(ctx context.Context, sides [2]*owl.Ontology, documents [2][]Document, minimum float64) (mapping.Mapping, error) {
	if err := weigh(ctx, documents); err != nil {
		return nil, err
	}
	index := map[uint64][]posting{}
	for i, d := range documents[owl.Right] {
		for _, t := range d.Terms {
			if holders := index[t.Hash]; len(holders) <= maxHolders {
				index[t.Hash] = append(holders, posting{int32(i), t.Weight})
			}
		}
	}
	found := make([]mapping.Mapping, len(documents[owl.Left]))
	err := parallel.Blocks(ctx, len(found), compareBlock, func(_, from, to int) {
		cosines := map[int32]float64{}
		for i := from; i < to; i++ {
			d := documents[owl.Left][i]
			clear(cosines)
			d.accumulate(index, cosines)
			for j, cosine := range cosines {
				if p := (owl.Pair{d.Entity, documents[owl.Right][j].Entity}); cosine >= minimum && mapping.Comparable(sides, p) {
					found[i] = append(found[i], mapping.Entry{Pair: p, Similarity: min(cosine, 1)})
				}
			}
			found[i] = found[i].Highest(maxCandidates)
		}
	})
	return slices.Concat(found...), err
}

func (d *Document) accumulate(index map[uint64][]posting, cosines map[int32]float64) {
	for _, t := range d.Terms {
		if holders := index[t.Hash]; len(holders) <= maxHolders {
			for _, h := range holders {
				cosines[h.document] += t.Weight * h.weight
			}
		}
	}
}

// weigh turns each document into a unit vector of TF-IDF weights.
func weigh(ctx context.Context, documents [2][]Document) error {
	all := float64(len(documents[owl.Left]) + len(documents[owl.Right]))
	holders := map[uint64]float64{}
	for _, side := range documents {
		for i := range side {
			if i%compareBlock == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			side[i].merge()
			for _, t := range side[i].Terms {
				holders[t.Hash]++
			}
		}
	}
	for _, d := range slices.Concat(documents[:]...) {
		length := 0.0
		for i, t := range d.Terms {
			d.Terms[i].Weight *= math.Log1p(all / holders[t.Hash])
			length += d.Terms[i].Weight * d.Terms[i].Weight
		}
		for i := range d.Terms {
			d.Terms[i].Weight /= math.Sqrt(length)
		}
	}
	return nil
}

// merge leaves each term once, at its highest weight.
func (d *Document) merge() {
	slices.SortFunc(d.Terms, func(a, b Term) int { return cmp.Or(cmp.Compare(a.Hash, b.Hash), cmp.Compare(b.Weight, a.Weight)) })
	d.Terms = slices.CompactFunc(d.Terms, func(a, b Term) bool { return a.Hash == b.Hash })
}
