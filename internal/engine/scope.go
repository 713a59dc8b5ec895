package engine

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/clustering"
	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
)

// scope says which entities of the user's source and target may be reported. Nil is all of them.
type scope [2][]bool

func (s *scope) has(side owl.Side, e owl.ID) bool { return s[side] == nil || s[side][e] }

func (s *scope) hasPair(p owl.Pair) bool {
	return s.has(owl.Left, p[owl.Left]) && s.has(owl.Right, p[owl.Right])
}

// settleScope refuses a scope that names nothing.
func (r *run) settleScope() error {
	// Between two tables users ask for rows, unless they ask for properties too.
	rowsOnly := r.input(owl.Left).Graph().Home().Rows && r.input(owl.Right).Graph().Home().Rows && !r.Report.NoClasses && !r.Report.NoIndividuals
	for side, names := range r.Report.Scopes {
		if len(names) == 0 && !r.Report.NoImported && !rowsOnly {
			continue
		}
		o := r.input(owl.Side(side))
		inside := slices.Repeat([]bool{len(names) == 0}, o.Len())
		for _, name := range names {
			if !markScope(o, strings.Trim(name, "<>"), inside) {
				return fmt.Errorf("%s has no class and no namespace named %q%s", o.Location(), name, hint(name, o))
			}
		}
		for e := range owl.ID(o.Len()) {
			inside[e] = inside[e] && (!r.Report.NoImported || !o.Graph().Imported(o.Term(e))) && (!rowsOnly || !o.Kind(e).IsProperty())
		}
		r.scope[side] = inside
	}
	return nil
}

// markScope marks what a name stands for: an entity by its identifier, else a namespace, else an entity
// by its label. It reports whether there is any.
func markScope(o *owl.Ontology, name string, inside []bool) bool {
	iri, _ := o.Graph().Expand(name)
	heads := o.Lookup(iri)
	if heads == nil {
		for _, namespace := range namespacesOf(o.Graph(), name) {
			members := filter(o, func(e owl.ID) bool { return strings.HasPrefix(o.IRI(e), namespace) })
			for _, e := range members {
				inside[e] = true
			}
			if members != nil {
				return true
			}
		}
		heads = find(o, name)
	}
	seen := make([]bool, o.Len())
	for queue := slices.Clone(heads); len(queue) > 0; queue = queue[1:] {
		if e := queue[0]; !seen[e] {
			seen[e], inside[e] = true, true
			queue = append(append(append(queue, o.Children(e)...), o.Equivalents(e)...), o.Instances(e)...)
		}
	}
	return heads != nil
}

// namespacesOf returns the starts of IRIs that a name may mean, the likeliest first.
func namespacesOf(g *rdf.Graph, name string) (starts []string) {
	if strings.Contains(name, ":/") || strings.HasPrefix(name, "urn:") {
		if strings.TrimRight(name, "#/_:") == name { // so that …/onto does not take in …/onto2#
			starts = []string{name + "#", name + "/", name + "_"}
		}
		return append(starts, name)
	}
	name = strings.TrimSuffix(name, ":")
	for _, p := range g.Prefixes() {
		if p.Name == name {
			starts = append(starts, p.IRI)
		}
	}
	if home := g.Home(); home.Rows {
		starts = append(starts, home.Row(name+":"))
	}
	return append(starts, rdf.NamespaceOBO+name+"_")
}

// breakTies accepts the pairs that tied only with rivals outside the scope, which tells them apart.
func (r *run) breakTies(ctx context.Context) error {
	if len(r.Report.Scopes[owl.Left])+len(r.Report.Scopes[owl.Right]) == 0 && !r.Report.NoImported {
		return nil
	}
	var offers []evidence.Offer
	alone := func(side owl.Side, j clustering.Judgement) bool {
		return !slices.ContainsFunc(r.loop.Candidates(side, j.Pair[side]), func(other clustering.Judgement) bool {
			return other.Pair != j.Pair && (isAccepted(other) || other.Fate == clustering.Tied && r.scope.hasPair(r.turnPair(other.Pair)))
		})
	}
	for e := range owl.ID(r.problem.Sides[owl.Left].Len()) {
		if !r.scope.has(r.turnSide(owl.Left), e) {
			continue
		}
		for _, j := range r.loop.Candidates(owl.Left, e) {
			if j.Fate == clustering.Tied && r.scope.hasPair(r.turnPair(j.Pair)) && alone(owl.Left, j) && alone(owl.Right, j) {
				offers = append(offers, evidence.Offer{Bridge: j.Bridge, Score: j.Score, Evidence: r.loop.Evidence(j.Pair)})
			}
		}
	}
	return r.loop.Add(ctx, offers)
}
