package owl

import (
	"cmp"
	"context"
	"slices"

	"github.com/iliads/iliads/internal/rdf"
)

// builder holds what is needed only while a graph is turned into a model.
type builder struct {
	*Ontology
	g *rdf.Graph
	// base is set while its Logical view is built.
	base *Ontology
	// uses says how each term is used; text says what an annotation property gives.
	uses []use
	text map[rdf.Term]Source
	// entity maps a term to its first entity; others are found by search.
	entity []ID
	skips  map[Skipped]int
	// imported holds the ontologies that another one imports.
	imported map[rdf.Term]bool

	parsed   map[parsedKey]Expr
	interned map[string]Expr
	heights  []int
	// defined holds the top and bottom properties that have their axiom.
	defined map[rdf.Term]bool
}

// Build makes the model of a graph that was read from location. It accepts any
// graph: what it cannot understand is counted in Skipped. It fails only when the
// context ends.
func Build(ctx context.Context, g *rdf.Graph, location string) (*Ontology, error) {
	b := newBuilder(g, location)
	return b.run(ctx,
		b.readDeclarations, b.readSchemaUses, b.settleProperties, b.readDataUses, b.numberEntities,
		b.readAxioms, b.readAnnotations, b.indexSchema, b.indexData, b.listSkipped)
}

func newBuilder(g *rdf.Graph, location string) *builder {
	return &builder{
		defined:  map[rdf.Term]bool{},
		Ontology: &Ontology{graph: g, location: location, lists: [][]Expr{nil}},
		g:        g,
		uses:     make([]use, g.Terms()),
		text:     textProperties(g),
		skips:    map[Skipped]int{},
		parsed:   map[parsedKey]Expr{},
		interned: map[string]Expr{},
	}
}

func (b *builder) run(ctx context.Context, phases ...func()) (*Ontology, error) {
	for _, phase := range phases {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		phase()
	}
	return b.Ontology, nil
}

func (b *builder) numberEntities() {
	b.entity = slices.Repeat([]ID{None}, len(b.uses))
	for k := range kindCount {
		b.first[k] = ID(len(b.terms))
		for t, u := range b.uses {
			if u&useOf(k) == 0 || u&builtIn != 0 && !b.isOrdinary(rdf.Term(t), k) {
				continue
			}
			anonymous := b.g.Kind(rdf.Term(t)) != rdf.IRI
			if anonymous && k != Individual {
				continue
			}
			var flags Flags
			if anonymous {
				flags |= Anonymous
			}
			if u&declared != 0 {
				flags |= Declared
			}
			if u&asConcept != 0 && k == Class {
				flags |= Concept
			}
			if b.describes(rdf.Term(t), k) {
				flags |= Described
			}
			if b.entity[t] == None {
				b.entity[t] = ID(len(b.terms))
			}
			b.terms = append(b.terms, rdf.Term(t))
			b.flags = append(b.flags, flags)
		}
	}
	b.first[kindCount] = ID(len(b.terms))
}

// describes reports whether the graph says more of t than what kind it is.
func (b *builder) describes(t rdf.Term, k Kind) bool {
	return slices.ContainsFunc(b.g.About(t), func(x rdf.Triple) bool {
		return x.P != rdf.RDFType || k == Individual && b.uses[x.O]&builtIn == 0
	})
}

// id returns the entity of a kind that t stands for, or None.
func (b *builder) id(t rdf.Term, k Kind) ID {
	if e := b.entity[t]; e == None || b.Kind(e) == k {
		return e
	}
	return b.Entity(t, k)
}

// skip counts a construct that the model does not hold.
func (b *builder) skip(construct string, logical bool) {
	b.skips[Skipped{Construct: construct, Logical: logical}]++
	b.omitsAxioms = b.omitsAxioms || logical && construct != SWRLRule
}

func (b *builder) listSkipped() {
	for s, count := range b.skips {
		s.Count = count
		b.skipped = append(b.skipped, s)
	}
	slices.SortFunc(b.skipped, func(x, y Skipped) int { return cmp.Compare(x.Construct, y.Construct) })
}
