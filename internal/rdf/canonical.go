package rdf

import (
	"cmp"
	"slices"
	"strings"
)

// Graph returns the finished graph. The Builder must not be used afterwards, and
// its term numbers, apart from the built-in ones, mean nothing in the Graph.
func (b *Builder) Graph() *Graph {
	b.slots = nil
	g := &Graph{table: table{chunks: b.chunks, languages: b.languages, home: b.home}}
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
