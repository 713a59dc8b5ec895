package tableau

import (
	"slices"

	"github.com/iliads/iliads/reasoner/internal/datatype"
	"github.com/iliads/iliads/reasoner/internal/logic"
)

// firstBuckets is the starting size of the table of facts, a power of two.
const firstBuckets = 1 << 10

// Nodes, facts and edges are numbered from 1, so that 0 is none.
type (
	nodeID int32
	factID int32
	edgeID int32
)

// standing is what merging can change about a node.
type standing struct {
	// parent is 0 for a root: an individual, or any node that is never blocked or pruned.
	parent nodeID
	// A node is gone once it is pruned, or merged into another for a reason.
	gone   bool
	into   nodeID
	merged reason
}

type node struct {
	standing
	// label, restrictions and edges are the newest cells of lists.
	label, restrictions factID
	edges               edgeID
	degree              int32
	data, individual    bool
	// origin is a hash of how the node came about, by which it is known again after an undo.
	origin uint64
	// value is, for a data node, one that meets the constraints checked so far.
	value *datatype.Value
	// hash is the sum of the hashes of the label's concepts.
	hash uint64
	// signature and isBlocked are valid for the nodes below graph.stale.
	signature uint64
	isBlocked bool
}

// fact puts a concept in a node's label. A negative concept is a token: nodes that
// hold the same one are different.
type fact struct {
	node    nodeID
	concept logic.Concept
	why     reason
	// These lead to the older facts of the label, of its restrictions and of the bucket.
	older, olderRestriction, collision factID
}

// edge is one direction of a link. The other is always stored too.
type edge struct {
	from, to nodeID
	role     logic.Role
	why      reason
	older    edgeID
}

type change struct {
	node nodeID
	was  standing
}

// splice records what followed an edge in its list.
type splice struct{ edge, older edgeID }

type graph struct {
	nodes   []node
	facts   []fact
	edges   []edge
	changes []change
	splices []splice
	// buckets is a chained hash table of the facts. They leave in the reverse order of
	// their coming, so the one to remove always heads its chain.
	buckets []factID
	// stale is the first node whose blocking may be out of date.
	stale nodeID
	// oldest is the first node that has changed since Fix.
	oldest nodeID
}

func newGraph() graph {
	return graph{nodes: make([]node, 1), facts: make([]fact, 1), edges: make([]edge, 1), buckets: make([]factID, firstBuckets), stale: 1}
}

// push is append, but doubles even a large array, which halves the copying.
func push[T any](items []T, item T) []T {
	if len(items) == cap(items) {
		items = slices.Grow(items, len(items))
	}
	return append(items, item)
}

// mix is the finaliser of the SplitMix64 generator.
func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// labelHash leaves tokens out, since blocking ignores them.
func labelHash(c logic.Concept) uint64 { return mix(uint64(max(c, 0))) }

// bucket puts the facts of one concept on consecutive nodes side by side, for the cache.
func (g *graph) bucket(x nodeID, c logic.Concept) *factID {
	return &g.buckets[(uint64(uint32(c))*0x9e3779b97f4a7c15>>32+uint64(x))&uint64(len(g.buckets)-1)]
}

func (g *graph) touch(x nodeID) { g.stale, g.oldest = min(g.stale, x), min(g.oldest, x) }

// find returns the fact that x is in c, or 0.
func (g *graph) find(x nodeID, c logic.Concept) factID {
	f := *g.bucket(x, c)
	for f != 0 && (g.facts[f].node != x || g.facts[f].concept != c) {
		f = g.facts[f].collision
	}
	return f
}

// store adds a fact that is not there yet.
func (g *graph) store(x nodeID, c logic.Concept, why reason, restriction bool) {
	if len(g.facts) > len(g.buckets)/2 {
		g.buckets = make([]factID, 4*len(g.buckets))
		for f := 1; f < len(g.facts); f++ {
			b := g.bucket(g.facts[f].node, g.facts[f].concept)
			g.facts[f].collision, *b = *b, factID(f)
		}
	}
	n, b, id := &g.nodes[x], g.bucket(x, c), factID(len(g.facts))
	g.facts = push(g.facts, fact{x, c, why, n.label, n.restrictions, *b})
	n.label, *b = id, id
	if restriction {
		n.restrictions = id
	}
	n.hash += labelHash(c)
	g.touch(x)
}

func (g *graph) storeEdge(from, to nodeID, r logic.Role, why reason) {
	n := &g.nodes[from]
	g.edges = push(g.edges, edge{from, to, r, why, n.edges})
	n.edges = edgeID(len(g.edges) - 1)
	n.degree++
	g.touch(max(from, to))
}

func (g *graph) setStanding(x nodeID, s standing) {
	g.changes = append(g.changes, change{x, g.nodes[x].standing})
	g.nodes[x].standing = s
	g.touch(x)
}

func (g *graph) truncate(m Mark) {
	for _, f := range slices.Backward(g.facts[m.facts:]) {
		n := &g.nodes[f.node]
		n.label, n.restrictions, *g.bucket(f.node, f.concept) = f.older, f.olderRestriction, f.collision
		n.hash -= labelHash(f.concept)
		g.stale = min(g.stale, f.node)
	}
	for _, s := range slices.Backward(g.splices[m.splices:]) {
		g.edges[s.edge].older = s.older
	}
	for _, e := range slices.Backward(g.edges[m.edges:]) {
		g.nodes[e.from].edges = e.older
		g.nodes[e.from].degree--
		g.stale = min(g.stale, max(e.from, e.to))
	}
	for _, c := range slices.Backward(g.changes[m.changes:]) {
		g.nodes[c.node].standing = c.was
		g.stale = min(g.stale, c.node)
	}
	g.nodes, g.facts, g.edges = g.nodes[:m.nodes], g.facts[:m.facts], g.edges[:m.edges]
	g.changes, g.splices = g.changes[:m.changes], g.splices[:m.splices]
	g.stale, g.oldest = min(g.stale, nodeID(m.nodes)), m.oldest
}
