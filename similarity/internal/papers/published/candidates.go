package published

import (
	"context"
	"strings"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
)

const (
	// maxAllPairs is the most pairs of a kind that are all scored, as in the paper.
	maxAllPairs = 250_000
	// maxProduct is the most pairs that one word, value or merge proposes beyond that.
	maxProduct = 256
)

// Propose emits all pairs of a kind if they are few, and else those that share a rare
// word or value.
func (s *Scorer) Propose(ctx context.Context, round int, m *evidence.Matches, emit func(owl.Pair)) error {
	for k := owl.Class; k <= owl.Individual && ctx.Err() == nil; k++ {
		if s.sides[owl.Left].Count(k)*s.sides[owl.Right].Count(k) > maxAllPairs {
			s.proposeByKeys(ctx, k, emit)
			continue
		}
		for left := range s.sides[owl.Left].All(k) {
			for right := range s.sides[owl.Right].All(k) {
				emit(owl.Pair{left, right})
			}
		}
	}
	if round == 0 {
		for p := range m.All() {
			s.Touched([]owl.Pair{p}, m, emit)
		}
	}
	return ctx.Err()
}

func (s *Scorer) proposeByKeys(ctx context.Context, k owl.Kind, emit func(owl.Pair)) {
	holders := map[string][2][]owl.ID{}
	for side, o := range s.sides {
		for e := range o.All(k) {
			if ctx.Err() != nil {
				return
			}
			keys := append(strings.Fields(s.names[side][e].text), s.names[side][e].text)
			for _, f := range o.Facts(e) {
				keys = append(keys, o.Text(f.Value))
			}
			for _, key := range keys {
				if h := holders[key]; key != "" && len(h[side]) <= maxProduct {
					h[side] = append(h[side], e)
					holders[key] = h
				}
			}
		}
	}
	for _, h := range holders {
		pairUp(h[owl.Left], h[owl.Right], emit)
	}
}

func pairUp(lefts, rights []owl.ID, emit func(owl.Pair)) {
	if len(lefts)*len(rights) > maxProduct {
		return
	}
	for _, left := range lefts {
		for _, right := range rights {
			emit(owl.Pair{left, right})
		}
	}
}

// Touched emits the pairs in whose neighbourhoods or extensions the merged ones are.
func (ms measures) Touched(merged []owl.Pair, _ *evidence.Matches, emit func(owl.Pair)) {
	for _, p := range merged {
		for _, near := range [...]func(*owl.Ontology, owl.ID) []owl.ID{neighbours, (*owl.Ontology).Instances, (*owl.Ontology).Types, referrers, properties} {
			pairUp(near(ms.sides[owl.Left], p[owl.Left]), near(ms.sides[owl.Right], p[owl.Right]), emit)
		}
	}
}

func referrers(o *owl.Ontology, i owl.ID) (found []owl.ID) {
	for _, in := range o.Incoming(i) {
		found = append(found, in.Entity)
	}
	return found
}

func properties(o *owl.Ontology, i owl.ID) (found []owl.ID) {
	for _, f := range o.Facts(i) {
		found = append(found, f.Property)
	}
	return found
}
