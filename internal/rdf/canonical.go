package rdf

import (
	"cmp"
	"slices"
	"strings"

	"github.com/cespare/xxhash/v2"
)

// blankRounds is how many steps away from a blank node its surroundings count
// towards its place in the order.
const blankRounds = 6

// Graph returns the finished graph. The Builder must not be used afterwards, and
// its term numbers, apart from the built-in ones, mean nothing in the Graph.
func (b *Builder) Graph() *Graph {
	b.slots = nil
	g := &Graph{table: table{chunks: b.chunks, languages: b.languages}}
	for name, iri := range b.prefixes {
		g.prefixes = append(g.prefixes, Prefix{name, iri})
	}
	slices.SortFunc(g.prefixes, func(x, y Prefix) int { return strings.Compare(x.Name, y.Name) })

	number := make([]Term, len(b.terms))
	g.terms = make([]term, 0, len(b.terms))
	assign := func(old Term) {
		number[old] = Term(len(g.terms))
		g.terms = append(g.terms, b.terms[old])
	}
	for x := range firstFreeTerm {
		assign(x)
	}
	iris, place := b.sortedIRIs(), make([]uint32, len(b.terms))
	for i, x := range iris {
		place[x] = uint32(i + 1)
	}
	g.byText = make([]Term, len(iris))
	for _, at := range depthFirst(plant(b.triples, place, len(iris))) {
		g.byText[at-1] = Term(len(g.terms))
		assign(iris[at-1])
	}
	g.firstBlank = Term(len(g.terms))
	for _, x := range b.sortedBlanks() {
		assign(x)
	}

	g.groupBySubject(b.triples, number)
	b.triples = nil
	kept := 0
	for s := range len(g.start) - 1 {
		about := b.sortAndCompact(g.About(Term(s)), number, place)
		g.start[s] = uint32(kept)
		for _, t := range about {
			if number[t.O] == None { // a literal, met for the first time
				assign(t.O)
				if e := &g.terms[number[t.O]]; !e.tagged {
					e.tag = uint32(number[e.tag])
				}
			}
			g.triples[kept] = Triple{t.S, t.P, number[t.O]}
			kept++
		}
	}
	g.start[len(g.start)-1] = uint32(kept)
	g.triples = g.triples[:kept]
	b.terms, b.chunks = nil, nil
	g.repack()
	return g
}

// repack stores the text in the order of the terms, in which it is mostly read.
func (t *table) repack() {
	packed := table{chunks: [][]byte{make([]byte, 0, firstChunkSize)}}
	for x := range t.terms {
		e := &t.terms[x]
		e.chunk, e.offset = packed.store(t.Text(Term(x)))
	}
	t.chunks = packed.chunks
}

// groupBySubject is a counting sort that renumbers subjects and predicates.
func (g *Graph) groupBySubject(triples []Triple, number []Term) {
	next := make([]uint32, len(g.terms)+2)
	for _, t := range triples {
		next[number[t.S]+2]++
	}
	for i := 2; i < len(next); i++ {
		next[i] += next[i-1]
	}
	g.triples = make([]Triple, len(triples))
	for _, t := range triples {
		s := number[t.S]
		g.triples[next[s+1]] = Triple{s, number[t.P], t.O}
		next[s+1]++
	}
	g.start = next[:len(next)-1]
}

// sortAndCompact orders one subject's triples, whose objects still have the
// Builder's numbers, and drops repeats.
func (b *Builder) sortAndCompact(about []Triple, number []Term, place []uint32) []Triple {
	compare := func(x, y Term) int { return cmp.Or(cmp.Compare(place[x], place[y]), cmp.Compare(number[x], number[y])) }
	slices.SortFunc(about, func(x, y Triple) int {
		if x.P != y.P || x.O == y.O {
			return cmp.Compare(x.P, y.P)
		}
		ex, ey := &b.terms[x.O], &b.terms[y.O]
		if ex.kind != ey.kind {
			return cmp.Compare(ex.kind, ey.kind)
		}
		if ex.kind != Literal {
			return compare(x.O, y.O)
		}
		if c := strings.Compare(b.Text(x.O), b.Text(y.O)); c != 0 {
			return c
		}
		return cmp.Or(strings.Compare(b.Language(x.O), b.Language(y.O)), compare(b.Datatype(x.O), b.Datatype(y.O)))
	})
	return slices.Compact(about)
}

func (b *Builder) termsOfKind(kind Kind) []Term {
	var found []Term
	for x := firstFreeTerm; int(x) < len(b.terms); x++ {
		if b.terms[x].kind == kind {
			found = append(found, x)
		}
	}
	return found
}

func (b *Builder) sortedIRIs() []Term {
	iris := b.termsOfKind(IRI)
	b.sortByText(iris)
	return iris
}

// sortedBlanks orders blank nodes by a hash of their surroundings, refined over a
// few rounds. Nodes that still tie look alike that far, and keep the input's order.
func (b *Builder) sortedBlanks() []Term {
	blanks := b.termsOfKind(Blank)
	if len(blanks) == 0 {
		return nil
	}
	hash, next := make([]uint64, len(b.terms)), make([]uint64, len(b.terms))
	var near []Triple
	for _, t := range b.triples {
		if b.Kind(t.S) != Blank && b.Kind(t.O) != Blank {
			continue
		}
		near = append(near, t)
		for _, x := range [...]Term{t.S, t.P, t.O} {
			if hash[x] == 0 {
				hash[x] = xxhash.Sum64String(b.Text(x)) + mix(xxhash.Sum64String(b.Language(x)))
			}
		}
	}
	slices.SortFunc(near, func(x, y Triple) int {
		return cmp.Or(cmp.Compare(x.S, y.S), cmp.Compare(x.P, y.P), cmp.Compare(x.O, y.O))
	})
	near = slices.Compact(near)
	for range blankRounds {
		for _, t := range near {
			next[t.S] += mix(hash[t.P] + mix(hash[t.O]))
			next[t.O] += mix(mix(hash[t.P]) + hash[t.S] + 1)
		}
		for _, x := range blanks {
			hash[x] = mix(hash[x] + next[x])
		}
	}
	keys := make([]keyed, len(blanks))
	for i, x := range blanks {
		keys[i] = keyed{hash[x], x}
	}
	slices.SortFunc(keys, compareKeyed)
	for i, k := range keys {
		blanks[i] = k.term
	}
	return blanks
}

// mix scrambles the bits of x, so that sums of mixed values rarely collide.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xBF58476D1CE4E5B9
	x = (x ^ x>>27) * 0x94D049BB133111EB
	return x ^ x>>31
}
