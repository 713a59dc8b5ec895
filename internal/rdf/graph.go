// Package rdf holds an RDF graph in flat arrays. Readers of every syntax fill a
// [Builder]; [Builder.Graph] turns it into an immutable [Graph] whose order does
// not depend on the order of the input.
package rdf

import (
	"iter"
	"sort"
	"strconv"
	"unsafe"
)

// Term numbers an IRI, a blank node or a literal within one Builder or Graph.
// Equal terms have equal numbers.
type Term uint32

// Kind tells the three sorts of term apart.
type Kind uint8

// The kinds of term.
const (
	IRI Kind = iota
	Blank
	Literal
)

// Triple is one statement.
type Triple struct{ S, P, O Term }

// Prefix is a namespace abbreviation that a document declared.
type Prefix struct{ Name, IRI string }

// term locates a term's text in the arena. It holds no pointer, so the garbage
// collector never scans the term table.
type term struct {
	chunk, offset, length uint32
	// tag is a literal's datatype, or an index into languages if tagged.
	tag    uint32
	kind   Kind
	tagged bool
	// imported and row are the marks of MarkImported and MarkRow.
	imported, row bool
}

// table is the part that a Builder and a Graph share: terms and their text.
type table struct {
	terms     []term
	chunks    [][]byte
	languages []string
	home      Home
}

// store copies text into the arena and returns where it is.
func (t *table) store(text string) (chunk, offset uint32) {
	last := len(t.chunks) - 1
	if c := t.chunks[last]; len(c)+len(text) > cap(c) {
		t.chunks = append(t.chunks, make([]byte, 0, max(len(text), min(2*cap(c), maxChunkSize))))
		last++
	}
	offset = uint32(len(t.chunks[last]))
	t.chunks[last] = append(t.chunks[last], text...)
	return uint32(last), offset
}

// Terms returns one more than the highest term number.
func (t *table) Terms() int { return len(t.terms) }

// Kind returns the sort of term that x is.
func (t *table) Kind(x Term) Kind { return t.terms[x].kind }

// Text returns an IRI or a literal's lexical form, without copying. It is empty
// for a blank node.
func (t *table) Text(x Term) string {
	e := &t.terms[x]
	if e.length == 0 {
		return ""
	}
	// Bytes in the arena are never written twice.
	return unsafe.String(&t.chunks[e.chunk][e.offset], e.length)
}

// Language returns a literal's language tag in lower case, or "".
func (t *table) Language(x Term) string {
	if e := &t.terms[x]; e.tagged {
		return t.languages[e.tag]
	}
	return ""
}

// Datatype returns a literal's datatype: XSDString for a plain one and
// RDFLangString for one with a language.
func (t *table) Datatype(x Term) Term {
	e := &t.terms[x]
	if e.tagged {
		return RDFLangString
	}
	return Term(e.tag)
}

// Graph is an immutable set of triples, safe for concurrent use. Terms are
// numbered in a canonical order: built-in terms, other IRIs, blank nodes sorted by
// their surroundings, then literals. The IRIs are sorted by text, except that each class
// or concept is followed by its descendants.
type Graph struct {
	table
	triples    []Triple
	start      []uint32 // triples[start[s]:start[s+1]] have subject s
	byText     []Term   // the IRIs that are not built in
	firstBlank Term
	prefixes   []Prefix
}

// Triples returns all triples, without repeats, sorted by subject and predicate.
// The caller must not change them.
func (g *Graph) Triples() []Triple { return g.triples }

// Prefixes returns the declared prefixes, sorted by name.
func (g *Graph) Prefixes() []Prefix { return g.prefixes }

// Subjects yields the triples of each subject in turn: the ontology headers first, and
// the IRIs in the order of their text.
func (g *Graph) Subjects() iter.Seq[[]Triple] {
	return func(yield func([]Triple) bool) {
		for _, headers := range [...]bool{true, false} {
			for s := range Term(len(g.start) - 1) {
				if s >= firstFreeTerm && s < g.firstBlank {
					s = g.byText[s-firstFreeTerm]
				}
				if about := g.About(s); len(about) > 0 && g.Has(s, RDFType, OWLOntology) == headers && !yield(about) {
					return
				}
			}
		}
	}
}

// BlankLabel returns a name for a blank node that is legal in every syntax.
func (g *Graph) BlankLabel(x Term) string { return "b" + strconv.Itoa(int(x-g.firstBlank)) }

// About returns the triples whose subject is s.
func (g *Graph) About(s Term) []Triple {
	if int(s)+1 >= len(g.start) {
		return nil
	}
	return g.triples[g.start[s]:g.start[s+1]]
}

// With returns the triples whose subject is s and whose predicate is p.
func (g *Graph) With(s, p Term) []Triple {
	about := g.About(s)
	from := sort.Search(len(about), func(i int) bool { return about[i].P >= p })
	to := from
	for to < len(about) && about[to].P == p {
		to++
	}
	return about[from:to]
}

// Object returns the first object of s and p, or None.
func (g *Graph) Object(s, p Term) Term {
	if with := g.With(s, p); len(with) > 0 {
		return with[0].O
	}
	return None
}

// Has reports whether the graph holds the triple.
func (g *Graph) Has(s, p, o Term) bool {
	for _, t := range g.With(s, p) {
		if t.O == o {
			return true
		}
	}
	return false
}

// List returns the members of the RDF list that starts at head. It reports false
// if the list is broken or circular.
func (g *Graph) List(head Term) ([]Term, bool) {
	var members []Term
	behind := head // follows at half speed, and so meets head only on a cycle
	for head != RDFNil {
		first := g.Object(head, RDFFirst)
		if first == None {
			return members, false
		}
		members = append(members, first)
		head = g.Object(head, RDFRest)
		if len(members)%2 == 0 {
			behind = g.Object(behind, RDFRest)
		}
		if head == behind {
			return members, false
		}
	}
	return members, true
}
