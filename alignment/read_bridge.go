package alignment

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/load"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/sssom"
)

// bridge is a graph of mapping axioms.
type bridge struct {
	*rdf.Graph
	kinds map[rdf.Term]Kind
	// annotations leads from an axiom to its owl:Axiom node.
	annotations           map[rdf.Triple]rdf.Term
	subjectID, confidence rdf.Term
}

// readBridge reads the mapping axioms of an ontology, or the cells of the Alignment
// format in a syntax other than XML.
func (r *reader) readBridge(ctx context.Context, in io.Reader) error {
	g, err := load.ReadGraph(ctx, in, r.name, load.Options{Warn: func(err error) {
		if r.opts.Warn != nil {
			r.opts.Warn(err.Error())
		}
	}})
	if err != nil {
		return err
	}
	for _, namespace := range []string{alignmentNamespace + "#", alignmentNamespace} {
		if g.Lookup(namespace+"entity1") != rdf.None {
			return r.readCells(g, namespace)
		}
	}
	if sssom.IsRDF(g) {
		return r.adopt(sssom.FromRDF(g, r.tableOptions()))
	}
	b := newBridge(g)
	r.Source.IRI, r.Target.IRI = b.first("subject_source"), b.first("object_source")
	if r.Correspondences, err = b.correspondences(ctx); err != nil {
		return err
	}
	if len(r.Correspondences) == 0 && b.subjectID == rdf.None {
		return r.errorf(0, "not an alignment: it is an ontology with no axiom that maps one namespace to another")
	}
	return nil
}

func (r *reader) readCells(g *rdf.Graph, namespace string) error {
	first, second := g.Lookup(namespace+"entity1"), g.Lookup(namespace+"entity2")
	relation, measure := g.Lookup(namespace+"relation"), g.Lookup(namespace+"measure")
	for _, t := range g.Triples() {
		if t.P != first {
			continue
		}
		c := cell{
			entities: [2]string{g.Text(t.O), g.Text(g.Object(t.S, second))},
			relation: g.Text(g.Object(t.S, relation)), measure: g.Text(g.Object(t.S, measure)),
			complex: g.Kind(t.O) == rdf.Blank || g.Kind(g.Object(t.S, second)) == rdf.Blank,
		}
		if err := r.add(c); err != nil {
			return err
		}
	}
	return nil
}

func newBridge(g *rdf.Graph) *bridge {
	b := &bridge{
		Graph: g, kinds: map[rdf.Term]Kind{}, annotations: map[rdf.Triple]rdf.Term{},
		subjectID: g.Lookup(sssomNamespace + "subject_id"), confidence: g.Lookup(sssomNamespace + "confidence"),
	}
	for kind, typ := range kindTypes() {
		b.kinds[g.Lookup(expanded(typ))] = kind
	}
	for _, t := range g.Triples() {
		if t.P == rdf.OWLAnnotatedSource {
			axiom := rdf.Triple{S: t.O, P: g.Object(t.S, rdf.OWLAnnotatedProperty), O: g.Object(t.S, rdf.OWLAnnotatedTarget)}
			b.annotations[axiom] = t.S
		}
	}
	return b
}

// first returns the first value of a property of SSSOM, or "".
func (b *bridge) first(name string) string {
	property := b.Lookup(sssomNamespace + name)
	if i := slices.IndexFunc(b.Triples(), func(t rdf.Triple) bool { return t.P == property }); i >= 0 {
		return b.Text(b.Triples()[i].O)
	}
	return ""
}

func (b *bridge) correspondences(ctx context.Context) ([]Correspondence, error) {
	var sided, unsided []Correspondence
	for _, t := range b.Triples() {
		if t.P == rdf.RDFType || b.Kind(t.S) != rdf.IRI || b.Kind(t.O) != rdf.IRI {
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		sign, known := sssom.Relation(b.Text(t.P))
		other := ""
		if p := b.Text(t.P); p == sssom.CloseMatch || p == sssom.RelatedMatch {
			other = p
		} else if !known || p == rdf.NamespaceSKOS+"broader" || p == rdf.NamespaceSKOS+"narrower" {
			continue
		}
		c := Correspondence{Source: b.entity(t.S, t.P), Target: b.entity(t.O, t.P), Relation: Relation(sign), Confidence: 1, Predicate: other}
		node := b.annotations[t]
		if confidence, ok := sssom.Number(b.Text(b.Object(node, b.confidence))); ok {
			c.Confidence = confidence
		}
		switch source := b.Object(node, b.subjectID); {
		case source == t.S:
			sided = append(sided, c)
		case source == t.O:
			sided = append(sided, c.Mirror())
		case isMapping(&c):
			unsided = append(unsided, c)
		}
	}
	all := slices.Concat(sided, oriented(unsided))
	slices.SortStableFunc(all, func(a, b Correspondence) int {
		return cmp.Or(strings.Compare(a.Source.IRI, b.Source.IRI), strings.Compare(a.Target.IRI, b.Target.IRI))
	})
	return all, nil
}

// entity takes the kind from the declaration, or else from the axiom's predicate.
func (b *bridge) entity(t, predicate rdf.Term) Entity {
	e := Entity{IRI: b.Text(t), Label: b.Text(b.Object(t, rdf.RDFSLabel))}
	switch predicate {
	case rdf.OWLEquivalentClass, rdf.RDFSSubClassOf:
		e.Kind = Class
	case rdf.OWLSameAs:
		e.Kind = Individual
	default:
		for _, typed := range b.With(t, rdf.RDFType) {
			if kind := b.kinds[typed.O]; e.Kind == "" || kind == Concept {
				e.Kind = kind
			}
		}
	}
	return e
}

// isMapping tells a mapping from an ontology's own hierarchy and disjointness.
func isMapping(c *Correspondence) bool {
	from, to := sssom.Namespace(c.Source.IRI), sssom.Namespace(c.Target.IRI)
	return to != rdf.NamespaceOWL && to != rdf.NamespaceRDFS && (from != to || c.Relation == Equivalent)
}

// oriented turns axioms so that each namespace keeps to one side: the source, if it
// is more often the subject of equivalences or, failing that, of any axiom.
func oriented(list []Correspondence) []Correspondence {
	lead := map[string]int{}
	for _, c := range list {
		weight := 1
		if c.Relation == Equivalent {
			weight += len(list)
		}
		lead[sssom.Namespace(c.Source.IRI)] += weight
		lead[sssom.Namespace(c.Target.IRI)] -= weight
	}
	for i, c := range list {
		from, to := sssom.Namespace(c.Source.IRI), sssom.Namespace(c.Target.IRI)
		if cmp.Or(lead[from]-lead[to], strings.Compare(to, from)) < 0 {
			list[i] = c.Mirror()
		}
	}
	return list
}
