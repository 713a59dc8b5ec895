// Package statement flattens an ontology into short statements about its classes
// and properties, which is how the structural scorers see it. Statements hold no
// blank nodes, so the syntax and the order of the input leave no trace in them.
package statement

import (
	"context"
	"iter"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
)

const (
	// maxDisjoint is the largest disjointness axiom that is spelled out pair by pair.
	maxDisjoint = 16
	// maxParts bounds the parts of one class expression that are visited.
	maxParts    = 256
	cancelEvery = 1024
)

// Relation is what a statement says of its subject.
type Relation uint8

// The relations. Those from Some on have a Property.
const (
	SubClass Relation = iota
	SubProperty
	Equivalent
	Disjoint
	Inverse
	Domain
	Range
	Datatype       // Constant is the datatype of a property's values
	Characteristic // Constant is, for example, "functional" or a built-in superclass
	Related        // skos:related, or a class inside a union or a complement
	Some
	Only
	AtLeast
	AtMost
	Exactly
	Uses // an instance of Subject has Property, with an instance of Object if there is one
	Relations
)

func (r Relation) String() string {
	return [...]string{
		"subclass", "subproperty", "equivalence", "disjointness", "inverse", "domain", "range", "datatype",
		"characteristic", "related", "some", "only", "at least", "at most", "exactly", "use by individuals",
	}[r]
}

// Symmetric reports whether subject and object can change places. Such a statement
// is given in both directions.
func (r Relation) Symmetric() bool { return r == Equivalent || r == Disjoint || r == Inverse }

// Statement ties a subject to an Object or a Constant, perhaps through a Property.
// Entities that it lacks are owl.None.
type Statement struct {
	Relation                  Relation
	Subject, Property, Object owl.ID
	// N is the number in a cardinality restriction.
	N        int32
	Constant string
}

// Entities returns the number of classes and properties. Their ids are those below it.
func Entities(o *owl.Ontology) int { return o.Len() - o.Count(owl.Individual) }

// Schema calls emit with what the axioms and the SKOS relations state. If the
// context ends, it stops and returns that error.
func Schema(ctx context.Context, o *owl.Ontology, emit func(Statement)) error {
	r := reader{o: o, emit: emit, rangeIncludes: o.Graph().Lookup(rdf.RangeIncludes)}
	for e := range owl.ID(Entities(o)) {
		if e%cancelEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		r.entity(e)
	}
	for i, a := range o.Axioms() {
		if i%cancelEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		r.axiom(a)
	}
	return nil
}

type reader struct {
	o             *owl.Ontology
	emit          func(Statement)
	rangeIncludes rdf.Term
}

func (r reader) link(relation Relation, subject owl.ID, objects ...owl.ID) {
	for _, object := range objects {
		r.emit(Statement{Relation: relation, Subject: subject, Property: owl.None, Object: object})
	}
}

func (r reader) constant(relation Relation, subject owl.ID, constant string) {
	r.emit(Statement{Relation: relation, Subject: subject, Property: owl.None, Object: owl.None, Constant: constant})
}

func (r reader) entity(e owl.ID) {
	r.link(Equivalent, e, r.o.Equivalents(e)...)
	if r.o.Kind(e) == owl.Class {
		r.link(SubClass, e, r.o.Parents(e)...)
		for _, l := range r.o.Links(e) {
			if l.Property == owl.None {
				r.link(Related, e, l.Entity)
			}
		}
		r.builtInParents(e)
		return
	}
	r.link(SubProperty, e, r.o.Parents(e)...)
	r.link(Inverse, e, r.o.Inverses(e)...)
	r.link(Domain, e, r.o.Domains(e)...)
	r.link(Range, e, r.o.Ranges(e)...)
	if g := r.o.Graph(); r.o.Kind(e) == owl.DataProperty && r.rangeIncludes != rdf.None {
		for _, t := range g.With(r.o.Term(e), r.rangeIncludes) {
			r.constant(Datatype, e, g.Text(t.O))
		}
	}
	for i, name := range [...]string{"functional", "inverse functional", "transitive", "symmetric"} {
		if r.o.Is(e, owl.Functional<<i) {
			r.constant(Characteristic, e, name)
		}
	}
}

// builtInParents gives the superclasses that are not entities, such as rdf:List.
func (r reader) builtInParents(c owl.ID) {
	g := r.o.Graph()
	for _, t := range g.With(r.o.Term(c), rdf.RDFSSubClassOf) {
		if g.Kind(t.O) == rdf.IRI && t.O != rdf.OWLThing && r.o.Entity(t.O, owl.Class) == owl.None {
			r.constant(Characteristic, c, g.Text(t.O))
		}
	}
}

func (r reader) axiom(a owl.Axiom) {
	switch {
	case (a.Type == owl.SubClassOf || a.Type == owl.EquivalentClasses) && r.o.IsNamed(a.X):
		r.description(owl.ID(a.X), a.Y)
	case a.Type == owl.EquivalentClasses && r.o.IsNamed(a.Y):
		r.description(owl.ID(a.Y), a.X)
	case a.Type == owl.DisjointClasses && len(r.o.Members(a)) <= maxDisjoint:
		r.disjoint(r.o.Members(a))
	case a.Type == owl.Range && !r.o.IsNamed(a.X):
		if x := r.o.Expression(a.X); x.Op == owl.Datatype {
			r.constant(Datatype, a.P.Property(), x.Name)
		}
	}
}

func (r reader) disjoint(members []owl.Expr) {
	for _, x := range members {
		for _, y := range members {
			if x != y && r.o.IsNamed(x) && r.o.IsNamed(y) {
				r.link(Disjoint, owl.ID(x), owl.ID(y))
			}
		}
	}
}

// description gives the restrictions, unions and complements that describe a class.
func (r reader) description(c owl.ID, description owl.Expr) {
	if r.o.IsNamed(description) {
		return
	}
	for x := range r.parts(description) {
		switch {
		case x.Op >= owl.Some && x.Op <= owl.Exactly:
			r.restriction(c, x)
		case x.Op == owl.Or || x.Op == owl.Not:
			for _, member := range x.Args {
				if r.o.IsNamed(member) {
					r.link(Related, c, owl.ID(member))
				}
			}
		}
	}
}

// restriction gives one statement for each named filler, or one without an object.
func (r reader) restriction(c owl.ID, x owl.Expression) {
	s := Statement{Relation: Some + Relation(x.Op-owl.Some), Subject: c, Property: x.Role.Property(), Object: owl.None, N: x.N}
	for filler := range r.parts(x.Args[0]) {
		switch filler.Op {
		case owl.Named:
			s.Object = filler.Class
			r.emit(s)
		case owl.Datatype:
			s.Constant = filler.Name
		default:
		}
	}
	if s.Object == owl.None {
		r.emit(s)
	}
}

// parts yields an expression and its operands, through unions and intersections.
func (r reader) parts(root owl.Expr) iter.Seq[owl.Expression] {
	return func(yield func(owl.Expression) bool) {
		queue := append(make([]owl.Expr, 0, 8), root)
		for i := 0; i < len(queue); i++ {
			x := r.o.Expression(queue[i])
			if !yield(x) {
				return
			}
			if (x.Op == owl.And || x.Op == owl.Or) && len(queue)+len(x.Args) <= maxParts {
				queue = append(queue, x.Args...)
			}
		}
	}
}
