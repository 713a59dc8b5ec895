// Package synthetic makes pairs of ontologies of any size whose alignment is known.
// Both are noisy views of one hidden ontology. Their IRIs are hashes and their order is
// shuffled, so only content can match them.
package synthetic

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
)

// Shape is the sort of ontology to make.
type Shape string

// The two ordinary shapes, then the awkward ones.
const (
	// Classes is a deep hierarchy with part-of restrictions and disjoint siblings.
	Classes Shape = "classes"
	// Individuals is records of people, with values and a link to a town.
	Individuals Shape = "individuals"
	// Siblings is classes that all have one parent, and Disjoint says in one axiom that
	// those are disjoint.
	Siblings Shape = "siblings"
	Disjoint Shape = "disjoint"
	// Chain is classes that are each below the one before.
	Chain Shape = "chain"
	// Namesakes is a hierarchy in which every class has the same label.
	Namesakes Shape = "namesakes"
	// CommonValue is records that all have one value in common.
	CommonValue Shape = "common-value"
	// Transitive is records in one chain of a transitive property.
	Transitive Shape = "transitive"
)

// Shapes returns every shape.
func Shapes() []Shape {
	return []Shape{Classes, Individuals, Siblings, Disjoint, Chain, Namesakes, CommonValue, Transitive}
}

// oneSided is the share of the hidden entities that each side lacks.
const oneSided = 0.1

// Pair is a hidden ontology and its two views.
type Pair struct {
	shape    Shape
	seed     uint64
	entities []entity
	words    []string
}

type entity struct {
	words        []int32
	parent, link int32
	// absent is the side that lacks it, or -1.
	absent int8
}

// New makes a pair with about size entities a side. The same arguments give the same pair.
func New(shape Shape, size int, seed uint64) (*Pair, error) {
	if !slices.Contains(Shapes(), shape) || size < 1 {
		return nil, fmt.Errorf("no pair of the shape %q and size %d: the shapes are %v", shape, size, Shapes())
	}
	random := rand.New(rand.NewPCG(seed, 0))
	// By Heaps' law a vocabulary grows with a power of the text.
	p := &Pair{shape: shape, seed: seed, words: inventWords(random, int(20*math.Pow(float64(size), 0.7))+50)}
	zipf := rand.NewZipf(random, 1.05, 8, uint64(len(p.words)-1))
	for i := range int(float64(size) / (1 - oneSided)) {
		e := entity{parent: p.parentOf(random, i), link: -1, absent: -1}
		for range 2 + random.IntN(3) {
			e.words = append(e.words, int32(zipf.Uint64()))
		}
		if lot := random.Float64(); lot < 2*oneSided && i > 0 {
			e.absent = int8(lot / oneSided)
		}
		if i > 0 && random.IntN(5) == 0 {
			e.link = random.Int32N(int32(i))
		}
		p.entities = append(p.entities, e)
	}
	return p, nil
}

func inventWords(random *rand.Rand, n int) []string {
	const consonants, vowels = "bcdfghjklmnprstvwz", "aeiou"
	seen := map[string]bool{}
	var words []string
	for len(words) < n {
		var word []byte
		for range 3 + random.IntN(2) {
			word = append(word, consonants[random.IntN(len(consonants))], vowels[random.IntN(len(vowels))])
		}
		if !seen[string(word)] {
			seen[string(word)], words = true, append(words, string(word))
		}
	}
	return words
}

// parentOf draws from the later two thirds of the entities so far, which makes a
// million classes some thirty levels deep.
func (p *Pair) parentOf(random *rand.Rand, i int) int32 {
	switch {
	case i == 0:
		return -1
	case p.shape == Siblings || p.shape == Disjoint:
		return 0
	case p.shape == Chain || p.shape == Transitive:
		return int32(i - 1)
	}
	return int32(i/3 + random.IntN(i-i/3))
}

// present returns the entity or, if a side lacks it, its nearest ancestor there.
func (p *Pair) present(side int, i int32) int32 {
	for i >= 0 && int(p.entities[i].absent) == side {
		i = p.entities[i].parent
	}
	return i
}

func namespace(side int) string {
	return "http://example.org/" + [...]string{"source", "target"}[side] + "/"
}

// id returns an entity's local name, which tells nothing of its number.
func (p *Pair) id(side int, i int32) string {
	return fmt.Sprintf("E%016x", rand.NewPCG(p.seed+uint64(side)+1, uint64(i)).Uint64())
}

// WriteSide writes the source (0) or the target (1) as Turtle.
func (p *Pair) WriteSide(out io.Writer, side int) error {
	v := view{Pair: p, Writer: bufio.NewWriter(out), side: side, random: rand.New(rand.NewPCG(p.seed, uint64(side)+1))}
	fmt.Fprintf(v, "@prefix : <%s> .\n@prefix owl: <http://www.w3.org/2002/07/owl#> .\n"+
		"@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n@prefix skos: <http://www.w3.org/2004/02/skos/core#> .\n", namespace(side))
	write := v.class
	if p.hasRecords() {
		write = v.record
		v.recordSchema()
	} else {
		v.classSchema()
	}
	for _, i := range v.random.Perm(len(p.entities)) {
		if int(p.entities[i].absent) != side {
			write(int32(i))
		}
	}
	return v.Flush()
}

func (p *Pair) hasRecords() bool {
	return p.shape == Individuals || p.shape == CommonValue || p.shape == Transitive
}

// WriteReference writes the pairs of the hidden entities, without the towns and the
// few terms of the schema, as tab-separated IRIs.
func (p *Pair) WriteReference(out io.Writer) error {
	w := bufio.NewWriter(out)
	w.WriteString("source\ttarget\n")
	for i, e := range p.entities {
		if e.absent < 0 {
			fmt.Fprintf(w, "%s%s\t%s%s\n", namespace(0), p.id(0, int32(i)), namespace(1), p.id(1, int32(i)))
		}
	}
	return w.Flush()
}

// view writes one side.
type view struct {
	*Pair
	*bufio.Writer
	side   int
	random *rand.Rand
}

// name returns an entity's name, and on the target side sometimes a variant of it: in
// another order, with a letter lost, or with a word more.
func (v view) name(i int32) string {
	var words []string
	for _, w := range v.entities[i].words {
		words = append(words, v.words[w])
	}
	switch v.random.IntN(10) + 10*(1-v.side) {
	case 0:
		words = append(words[len(words)-1:], append([]string{"of"}, words[:len(words)-1]...)...)
	case 1:
		at := 1 + v.random.IntN(len(words[0])-1)
		words[0] = words[0][:at] + words[0][at+1:]
	case 2:
		words = append([]string{v.words[v.random.IntN(20)]}, words...)
	}
	return strings.Join(words, " ")
}
