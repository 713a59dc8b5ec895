package statement

import (
	"context"
	"iter"
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/iliads/iliads/internal/owl"
)

// maxTypes is the most classes that an individual may have and still speak for them.
const maxTypes = 4

// Usage calls emit with each distinct way in which individuals use a property.
func Usage(ctx context.Context, o *owl.Ontology, emit func(Statement)) error {
	seen := map[[3]owl.ID]bool{}
	use := func(c, p, d owl.ID) {
		if key := [3]owl.ID{c, p, d}; !seen[key] {
			seen[key] = true
			emit(Statement{Relation: Uses, Subject: c, Property: p, Object: d})
		}
	}
	for i := range individuals(ctx, o) {
		for _, c := range types(o, i) {
			for _, f := range o.Facts(i) {
				objectTypes := types(o, f.Object)
				if len(objectTypes) == 0 {
					use(c, f.Property, owl.None)
				}
				for _, d := range objectTypes {
					use(c, f.Property, d)
				}
			}
		}
	}
	return ctx.Err()
}

// Values returns, for each class and property, a sketch of the literals that its
// individuals have: their lowest hashes, at most size of them. Entities with the
// same literals have the same sketch. An object property has those of its objects.
func Values(ctx context.Context, o *owl.Ontology, size int) (map[owl.ID][]uint64, error) {
	sketches := map[owl.ID][]uint64{}
	add := func(e owl.ID, hash uint64) {
		sketch := sketches[e]
		if at, found := slices.BinarySearch(sketch, hash); !found && at < size {
			sketches[e] = slices.Insert(sketch[:min(len(sketch), size-1)], at, hash)
		}
	}
	for i := range individuals(ctx, o) {
		owners := slices.Clone(types(o, i))
		for _, l := range o.Incoming(i) {
			owners = append(owners, l.Property)
		}
		owners = slices.Compact(owners)
		for _, f := range o.Facts(i) {
			if f.Object != owl.None {
				continue
			}
			hash := xxhash.Sum64String(o.Text(f.Value))
			add(f.Property, hash)
			for _, e := range owners {
				add(e, hash)
			}
		}
	}
	return sketches, ctx.Err()
}

// individuals yields them all until the context ends. A sample by position would
// make the result depend on how their identifiers are numbered.
func individuals(ctx context.Context, o *owl.Ontology) iter.Seq[owl.ID] {
	return func(yield func(owl.ID) bool) {
		first, end := o.Span(owl.Individual)
		for i := first; i < end; i++ {
			if ((i-first)%cancelEvery == 0 && ctx.Err() != nil) || !yield(i) {
				return
			}
		}
	}
}

func types(o *owl.Ontology, i owl.ID) []owl.ID {
	if i == owl.None || len(o.Types(i)) > maxTypes {
		return nil
	}
	return o.Types(i)
}
