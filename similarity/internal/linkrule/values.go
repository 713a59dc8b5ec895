package linkrule

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/similarity/internal/blocking"
	"github.com/iliads/iliads/similarity/internal/literal"
	"github.com/iliads/iliads/similarity/internal/profile"
)

const (
	// maxValues is the most nodes that a path may reach from one individual. With more,
	// it does not identify the individual, and counts as missing.
	maxValues = 16
	// maxLength is how many characters of a value are compared.
	maxLength = 128
)

// route is a Path in the terms of one graph.
type route []rdf.Term

// values returns the values at the end of a route, in canonical form.
func (r route) values(o *owl.Ontology, e owl.ID) (values []literal.Value) {
	g, nodes := o.Graph(), []rdf.Term{o.Term(e)}
	for _, predicate := range r {
		var next []rdf.Term
		for _, node := range nodes {
			triples := g.With(node, predicate)
			if len(next)+len(triples) > maxValues {
				return nil
			}
			for _, t := range triples {
				next = append(next, t.O)
			}
		}
		nodes = next
	}
	for _, node := range nodes {
		if v := literal.Parse(g.Text(node)); v.Kind != literal.Empty && g.Kind(node) == rdf.Literal {
			values = append(values, v)
		}
	}
	return values
}

// texts is values, as the functions compare them.
func (r route) texts(o *owl.Ontology, e owl.ID) (texts []string) {
	for _, v := range r.values(o, e) {
		if len(v.Text) > maxLength {
			v.Text = fmt.Sprintf("%.*s", maxLength, v.Text)
		}
		texts = append(texts, v.Text)
	}
	return texts
}

func (r route) path(o *owl.Ontology) Path {
	path := make(Path, len(r))
	for i, predicate := range r {
		path[i] = o.Graph().Text(predicate)
	}
	return path
}

// isWholeRecord reports whether two routes are empty, as those of recordCosine are.
func isWholeRecord(routes [2]route) bool { return len(routes[owl.Left]) == 0 }

// equalValues returns the pairs that share a value of two routes that are compared.
func equalValues(ctx context.Context, tables [2]*profile.Table, records [2][]owl.ID, compared [][2]route) (found []blocking.Candidate, err error) {
	for i := 0; i < len(compared) && err == nil; i++ {
		var more []blocking.Candidate
		more, err = blocking.Candidates(ctx, records, func(keys []uint64, s owl.Side, e owl.ID) []uint64 {
			for _, v := range compared[i][s].values(tables[s].Ontology, e) {
				keys = append(keys, v.Hash)
			}
			return keys
		})
		found = append(found, more...)
	}
	return blocking.Distinct(found), err
}

// vocabulary holds the terms among which a rule's names are looked up.
type vocabulary struct {
	graph *rdf.Graph
	terms []rdf.Term
}

// predicatesOf returns the predicates that an ontology's individuals have.
func predicatesOf(o *owl.Ontology) vocabulary {
	v := vocabulary{graph: o.Graph()}
	seen := make([]bool, v.graph.Terms())
	for e := range o.All(owl.Individual) {
		for _, t := range v.graph.About(o.Term(e)) {
			if !seen[t.P] {
				seen[t.P], v.terms = true, append(v.terms, t.P)
			}
		}
	}
	return v
}

func classesOf(o *owl.Ontology) vocabulary {
	v := vocabulary{graph: o.Graph()}
	for class := range o.All(owl.Class) {
		v.terms = append(v.terms, o.Term(class))
	}
	return v
}

// find returns the term of an IRI or a local name. The error completes "the source has".
func (v vocabulary) find(sort, name string) (rdf.Term, error) {
	var found []string
	term := rdf.None
	for _, t := range v.terms {
		if iri := v.graph.Text(t); iri == name || owl.LocalName(iri) == name {
			term, found = t, append(found, iri)
		}
	}
	slices.Sort(found)
	switch len(found) {
	case 0:
		return term, fmt.Errorf("no individual with the %s %q", sort, name)
	case 1:
		return term, nil
	}
	return term, fmt.Errorf("more than one %s named %q; write its IRI: %s", sort, name, strings.Join(found, ", "))
}
