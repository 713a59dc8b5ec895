package review

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/iliads/iliads/internal/engine"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/outline"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/parallel"
	"github.com/iliads/iliads/internal/sealed"
	"github.com/iliads/iliads/internal/text"
	"github.com/iliads/iliads/similarity"
)

// entityBlock is how many entities or pairs a worker takes at a time.
const entityBlock = 256

// problem is what all rounds of a review share.
type problem struct {
	sides      [2]*owl.Ontology
	options    engine.Options
	neighbours evidence.Neighbourhoods
	// catalogues is filled only for a session, and vetted only if it vets an alignment.
	catalogues [2]*catalogue
	vetted     *vetted
}

func newProblem(sides [2]*owl.Ontology, opts engine.Options) *problem {
	opts.Report.NoEvidence = true // it is worked out for the one pair on show
	return &problem{sides: sides, options: opts, neighbours: sealed.Open(similarity.Parts()).Neighbourhoods(sides)}
}

// has reports whether e is an entity of side s that a decision can name.
func (p *problem) has(s owl.Side, e owl.ID) bool {
	return e >= 0 && int(e) < p.sides[s].Len() && !p.sides[s].Is(e, owl.Anonymous)
}

// decidable reports whether two entities can correspond.
func (p *problem) decidable(pair owl.Pair) bool {
	if !p.has(owl.Left, pair[owl.Left]) || !p.has(owl.Right, pair[owl.Right]) {
		return false
	}
	left, right := p.sides[owl.Left], p.sides[owl.Right]
	return group(left.Kind(pair[owl.Left])) == group(right.Kind(pair[owl.Right])) && left.IRI(pair[owl.Left]) != right.IRI(pair[owl.Right])
}

// names reports whether a pair is decidable, or is one entity alone.
func (p *problem) names(pair owl.Pair) bool {
	return p.decidable(pair) || isAlone(pair) && p.has(firstEnd(pair))
}

// alone returns an entity as a pair whose other end is missing.
func alone(s owl.Side, e owl.ID) owl.Pair { return owl.PairOf(s, e, owl.None) }

func isAlone(p owl.Pair) bool { return p[owl.Left] == owl.None || p[owl.Right] == owl.None }

func firstEnd(p owl.Pair) (owl.Side, owl.ID) {
	if p[owl.Left] == owl.None {
		return owl.Right, p[owl.Right]
	}
	return owl.Left, p[owl.Left]
}

// group names a kind as --kinds does.
func group(k owl.Kind) string {
	if k.IsProperty() {
		return "property"
	}
	return k.String()
}

func first[T any](list []T, n int) []T { return list[:min(len(list), n)] }

// catalogue is one ontology made ready for listing, so that a filter or a sort reads only arrays.
type catalogue struct {
	*outline.Outline
	// names holds each entity's IRI and names, and values its literal values, both folded.
	names, values []string
	// rank is each entity's place in the order of the names that are shown.
	rank []uint32
}

func (p *problem) fillCatalogues(ctx context.Context) {
	var both sync.WaitGroup
	for s, o := range p.sides {
		both.Go(func() { p.catalogues[s] = newCatalogue(ctx, o) })
	}
	both.Wait()
}

// newCatalogue is incomplete if the context ends.
func newCatalogue(ctx context.Context, o *owl.Ontology) *catalogue {
	n := o.Len()
	c := &catalogue{outline.New(o), make([]string, n), make([]string, n), make([]uint32, n)}
	shown, order := make([]string, n), make([]int, n)
	_ = parallel.Blocks(ctx, n, entityBlock, func(_, from, to int) { // the caller looks at the context
		for i := from; i < to; i++ {
			e := owl.ID(i)
			c.names[i] = text.Fold(strings.Join(append(namesOf(o, e), o.IRI(e)), " "))
			c.values[i] = text.Fold(strings.Join(valuesOf(o, e), " "))
			shown[i], order[i] = text.Fold(c.Name(e)), i
		}
	})
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(strings.Compare(shown[a], shown[b]), a-b) })
	for place, e := range order {
		c.rank[e] = uint32(place)
	}
	return c
}

func namesOf(o *owl.Ontology, e owl.ID) (names []string) {
	for _, n := range o.Names(e) {
		names = append(names, o.Text(n.Value))
	}
	return names
}

func valuesOf(o *owl.Ontology, e owl.ID) (values []string) {
	for _, f := range o.Facts(e) {
		if f.Object == owl.None {
			values = append(values, o.Text(f.Value))
		}
	}
	for _, n := range o.References(e) {
		values = append(values, o.Text(n.Value))
	}
	return values
}

// mentions reports whether every folded word occurs in a name or the IRI of either end,
// or, if asked for, in one of their values.
func (p *problem) mentions(pair owl.Pair, words []string, values bool) bool {
	for _, word := range words {
		in := func(s owl.Side) bool {
			c, e := p.catalogues[s], pair[s]
			return e != owl.None && (strings.Contains(c.names[e], word) || values && strings.Contains(c.values[e], word))
		}
		if !in(owl.Left) && !in(owl.Right) {
			return false
		}
	}
	return true
}
