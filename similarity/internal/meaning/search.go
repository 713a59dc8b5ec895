package meaning

import (
	"context"
	"slices"

	"github.com/iliads/iliads/internal/embedding/kernel"
	"github.com/iliads/iliads/internal/parallel"
)

const (
	// neighbourCount is how many neighbours are kept of each vector.
	neighbourCount = 6
	// A large set is cut into lists of about listSize similar vectors, and a query reads the
	// probes lists whose centres are nearest. A set of up to probes lists is read in full.
	listSize, probes = 256, 48
	// The centres are trained on so many vectors each, in so many steps of k-means.
	trainingEach, trainingSteps = 32, 3
	// queryBlock is how many queries a worker takes at a time, and rowBlock how many it multiplies.
	queryBlock, rowBlock = 1024, 96
)

// vector is a direction, as kernel.Quantize gives it.
type vector = []int16

type neighbour struct {
	index  int32
	cosine float32
}

// neighbours is sorted, the nearest first. Empty places have the index -1.
type neighbours []neighbour

func noNeighbours(n int) neighbours { return slices.Repeat(neighbours{{-1, -2}}, n) }

// offer keeps a neighbour if it is nearer than the farthest.
func (n neighbours) offer(index int32, cosine float32) {
	i := len(n)
	for ; i > 0 && n[i-1].cosine < cosine; i-- {
		if i < len(n) {
			n[i] = n[i-1]
		}
	}
	if i < len(n) {
		n[i] = neighbour{index, cosine}
	}
}

// list is some vectors, packed for multiplication, with their indexes in the whole set.
type list struct {
	members []int32
	packed  *kernel.Panels
}

func newList(all []vector, members []int32) list {
	var rows kernel.Rows
	rows.Reset(len(all[0]))
	for _, i := range members {
		rows.AppendUnit(all[i])
	}
	return list{members, kernel.Pack(&rows, nil)}
}

// index is an inverted file: it finds the nearest of a set of vectors without reading them all.
type index struct {
	lists []list
	// centres has a vector for each list, or is nil if all lists are read.
	centres *index
}

func upTo(n int) []int32 {
	all := make([]int32, n)
	for i := range all {
		all[i] = int32(i)
	}
	return all
}

// exactIndex returns an index that reads every vector.
func exactIndex(vectors []vector) *index {
	x := &index{}
	for members := range slices.Chunk(upTo(len(vectors)), listSize) {
		x.lists = append(x.lists, newList(vectors, members))
	}
	return x
}

func newIndex(ctx context.Context, vectors []vector) (*index, error) {
	if len(vectors) <= probes*listSize {
		return exactIndex(vectors), nil
	}
	count := len(vectors) / listSize
	centres, training := spread(vectors, count), spread(vectors, count*trainingEach)
	for range trainingSteps {
		groups, err := assign(ctx, training, centres)
		if err != nil {
			return nil, err
		}
		for c, members := range groups {
			sum := newSum(len(vectors[0]))
			sum.add(centres[c], 1)
			for _, i := range members {
				sum.add(training[i], 1)
			}
			centres[c] = sum.direction()
		}
	}
	groups, err := assign(ctx, vectors, centres)
	x := &index{centres: exactIndex(centres)}
	for _, members := range groups {
		x.lists = append(x.lists, newList(vectors, members))
	}
	return x, err
}

// spread returns n vectors at even distances in a list.
func spread(vectors []vector, n int) (some []vector) {
	for i := range int64(n) {
		some = append(some, vectors[i*int64(len(vectors))/int64(n)])
	}
	return some
}

// assign returns the vectors that are nearest to each centre.
func assign(ctx context.Context, vectors, centres []vector) ([][]int32, error) {
	found, err := exactIndex(centres).search(ctx, vectors, 1)
	if err != nil {
		return nil, err
	}
	groups := make([][]int32, len(centres))
	for i, nearest := range found {
		groups[nearest[0].index] = append(groups[nearest[0].index], int32(i))
	}
	return groups, nil
}

// search returns the k nearest vectors to each query.
func (x *index) search(ctx context.Context, queries []vector, k int) ([]neighbours, error) {
	found := slices.Collect(slices.Chunk(noNeighbours(k*len(queries)), k))
	err := parallel.Blocks(ctx, len(queries), queryBlock, func(_, from, to int) { x.searchBlock(queries[from:to], found[from:to]) })
	return found, err
}

func (x *index) searchBlock(queries []vector, found []neighbours) {
	readers := slices.Repeat([][]int32{upTo(len(queries))}, len(x.lists))
	if x.centres != nil {
		clear(readers)
		nearest := slices.Collect(slices.Chunk(noNeighbours(probes*len(queries)), probes))
		x.centres.searchBlock(queries, nearest)
		for q, lists := range nearest {
			for _, l := range lists {
				readers[l.index] = append(readers[l.index], int32(q))
			}
		}
	}
	var rows kernel.Rows
	var cosines []float32
	for l, list := range x.lists {
		for some := range slices.Chunk(readers[l], rowBlock) {
			rows.Reset(len(queries[0]))
			for _, q := range some {
				rows.AppendUnit(queries[q])
			}
			cosines = kernel.Multiply(cosines, &rows, list.packed)
			for i, q := range some {
				best := found[q]
				for j, cosine := range cosines[i*list.packed.Columns():][:len(list.members)] {
					if cosine > best[len(best)-1].cosine {
						best.offer(list.members[j], cosine)
					}
				}
			}
		}
	}
}

// sum is a weighted sum of vectors.
type sum []float32

func newSum(width int) sum { return make(sum, width) }

func (s sum) add(v vector, weight float32) {
	for i, x := range v {
		s[i] += float32(weight * float32(x)) // the conversion forbids a fused operation, as in package kernel
	}
}

func (s sum) direction() vector {
	v := make(vector, len(s))
	kernel.Quantize(v, s)
	return v
}

func cosine(a, b vector) float64 { return float64(kernel.Cosine(a, b)) }
