package owl

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
)

// MaxExpressionDepth bounds the nesting of expressions, so that code may recurse
// on them. What lies deeper becomes Unknown.
const MaxExpressionDepth = 1000

// expression returns the class expression, or if data is set the data range, that
// a node stands for.
func (b *builder) expression(t rdf.Term, data bool, depth int) Expr {
	switch {
	case t == rdf.OWLThing && !data, t == rdf.RDFSLiteral && data, t == rdf.RDFSResource:
		return Thing
	case t == rdf.OWLNothing:
		return Nothing
	case t == rdf.None, b.g.Kind(t) == rdf.Literal:
		return b.unknown("malformed class expression")
	case b.g.Kind(t) == rdf.IRI && data:
		return b.datatype(t, depth)
	case b.g.Kind(t) == rdf.IRI:
		if e := b.id(t, Class); e != None {
			return Expr(e)
		}
		return b.unknown(b.short(t) + " as a class")
	case depth > MaxExpressionDepth:
		return b.unknown("expression nested too deeply")
	}
	key := parsedKey{t, data}
	if x, ok := b.parsed[key]; ok {
		if x == inProgress {
			return b.unknown("circular class expression")
		}
		return x
	}
	b.parsed[key] = inProgress
	var x Expr
	switch parts := b.constructors(t, data, depth); len(parts) {
	case 0:
		x = b.unknown("class expression without a known constructor")
	case 1:
		x = parts[0]
	default:
		x = b.unknown("class expression with several constructors")
	}
	b.parsed[key] = x
	return x
}

type parsedKey struct {
	node rdf.Term
	data bool
}

const inProgress Expr = -1

// constructors returns an expression for each constructor stated on a node.
func (b *builder) constructors(node rdf.Term, data bool, depth int) []Expr {
	var found []Expr
	for _, t := range b.g.About(node) {
		switch t.P {
		case rdf.OWLIntersectionOf:
			found = append(found, b.junction(And, t.O, data, depth))
		case rdf.OWLUnionOf:
			found = append(found, b.junction(Or, t.O, data, depth))
		case rdf.OWLComplementOf, rdf.OWLDatatypeComplementOf:
			found = append(found, b.intern(Expression{Op: Not, Args: []Expr{b.expression(t.O, data, depth+1)}}))
		case rdf.OWLOneOf:
			members, ok := b.g.List(t.O)
			if !ok {
				return []Expr{b.unknown("malformed list")}
			}
			found = append(found, b.enumeration(members, data))
		case rdf.OWLOnDatatype:
			found = append(found, b.restrictedDatatype(node, t.O))
		case rdf.OWLHasSelf:
			found = append(found, b.self(t))
		case rdf.OWLOnProperties:
			found = append(found, b.unknown(b.short(t.P)))
		case rdf.OWLSomeValuesFrom, rdf.OWLAllValuesFrom, rdf.OWLHasValue,
			rdf.OWLCardinality, rdf.OWLMinCardinality, rdf.OWLMaxCardinality,
			rdf.OWLQualifiedCardinality, rdf.OWLMinQualifiedCardinality, rdf.OWLMaxQualifiedCardinality:
			found = append(found, b.restriction(t, depth))
		}
	}
	return found
}

func (b *builder) operands(head rdf.Term, data bool, depth int) []Expr {
	members, ok := b.g.List(head)
	if !ok {
		return []Expr{b.unknown("malformed list")}
	}
	args := make([]Expr, len(members))
	for i, member := range members {
		args[i] = b.expression(member, data, depth+1)
	}
	slices.Sort(args)
	return args
}

func (b *builder) junction(op Op, head rdf.Term, data bool, depth int) Expr {
	args := slices.Compact(b.operands(head, data, depth))
	switch {
	case len(args) == 1:
		return args[0]
	case len(args) == 0 && op == And:
		return Thing
	case len(args) == 0:
		return Nothing
	}
	return b.intern(Expression{Op: op, Args: args})
}

func (b *builder) enumeration(members []rdf.Term, data bool) Expr {
	if len(members) == 0 {
		return Nothing
	}
	slices.Sort(members)
	members = slices.Compact(members)
	if data {
		if slices.ContainsFunc(members, func(t rdf.Term) bool { return b.g.Kind(t) != rdf.Literal }) {
			return b.unknown("individual as a data value")
		}
		return b.intern(Expression{Op: Values, Literals: members})
	}
	individuals := make([]ID, len(members))
	for i, member := range members {
		if individuals[i] = b.id(member, Individual); individuals[i] == None {
			return b.unknown("literal or built-in term as an individual")
		}
	}
	return b.intern(Expression{Op: OneOf, Individuals: individuals})
}

func (b *builder) restrictedDatatype(node, datatype rdf.Term) Expr {
	facets, ok := b.g.List(b.g.Object(node, rdf.OWLWithRestrictions))
	if !ok || b.g.Kind(datatype) != rdf.IRI {
		return b.unknown("malformed datatype restriction")
	}
	x := Expression{Op: Datatype, Name: b.g.Text(datatype)}
	for _, facet := range facets {
		for _, t := range b.g.About(facet) {
			if b.g.Kind(t.O) == rdf.Literal {
				x.Facets = append(x.Facets, Facet{b.g.Text(t.P), t.O})
			}
		}
	}
	if b.isView() && b.isDefined(datatype) {
		return b.narrowed(b.datatype(datatype, 0), x.Facets)
	}
	return b.intern(x)
}

// restriction reads the restriction whose constraint is the triple t.
func (b *builder) restriction(t rdf.Triple, depth int) Expr {
	qualifier := max(b.g.Object(t.S, rdf.OWLOnClass), b.g.Object(t.S, rdf.OWLOnDataRange))
	on := b.g.With(t.S, rdf.OWLOnProperty)
	if len(on) != 1 {
		return b.unknown("restriction without exactly one property")
	}
	isValue := t.P == rdf.OWLSomeValuesFrom || t.P == rdf.OWLAllValuesFrom || t.P == rdf.OWLHasValue
	role, ok := b.role(on[0].O, b.isData(qualifier) || isValue && b.isData(t.O))
	if !ok {
		return b.unknown("restriction on a built-in or annotation property")
	}
	data := b.isDataRole(role)
	x := Expression{Op: Some, Role: role, Args: []Expr{Thing}}
	switch t.P {
	case rdf.OWLHasValue:
		x.Args[0] = b.enumeration([]rdf.Term{t.O}, data)
	case rdf.OWLSomeValuesFrom:
		x.Args[0] = b.expression(t.O, data, depth+1)
	case rdf.OWLAllValuesFrom:
		x.Op, x.Args[0] = Only, b.expression(t.O, data, depth+1)
	case rdf.OWLMinCardinality, rdf.OWLMinQualifiedCardinality:
		x.Op = AtLeast
	case rdf.OWLMaxCardinality, rdf.OWLMaxQualifiedCardinality:
		x.Op = AtMost
	default:
		x.Op = Exactly
	}
	if !isValue {
		n, err := strconv.ParseInt(strings.TrimSpace(b.g.Text(t.O)), 10, 32)
		if err != nil || n < 0 {
			return b.unknown("cardinality that is not a count")
		}
		x.N = int32(n)
		if qualifier != rdf.None {
			x.Args[0] = b.expression(qualifier, data, depth+1)
		}
	}
	return b.intern(x)
}

func (b *builder) self(t rdf.Triple) Expr {
	role, ok := b.role(b.g.Object(t.S, rdf.OWLOnProperty), false)
	if !ok || b.isDataRole(role) || !isTrue(b.g.Text(t.O)) {
		return b.unknown("malformed owl:hasSelf")
	}
	return b.intern(Expression{Op: Self, Role: role, Args: []Expr{Thing}})
}

func (b *builder) isData(t rdf.Term) bool {
	return b.g.Kind(t) == rdf.Literal || b.uses[t]&asDatatype != 0
}

// role returns the property, or inverse of one, that a node stands for. Where an
// IRI is both kinds of property, preferData chooses.
func (b *builder) role(t rdf.Term, preferData bool) (Role, bool) {
	if b.g.Kind(t) == rdf.Blank {
		named := b.g.Object(t, rdf.OWLInverseOf)
		b.defineExtreme(named)
		p := b.id(named, ObjectProperty)
		return Role(p).Inverse(), p != None
	}
	b.defineExtreme(t)
	object, data := b.id(t, ObjectProperty), b.id(t, DataProperty)
	if data != None && (preferData || object == None) {
		return Role(data), true
	}
	return Role(object), object != None
}

// unknown returns a new expression that equals no other, and counts it as skipped.
func (b *builder) unknown(construct string) Expr {
	b.skip(construct, true)
	return b.store(Expression{Op: Unknown, Name: construct}, 0)
}

func (b *builder) intern(x Expression) Expr {
	height := 0
	key := append(make([]byte, 0, 64), byte(x.Op))
	key = binary.AppendVarint(binary.AppendVarint(key, int64(x.Role)), int64(x.N))
	for _, arg := range x.Args {
		key = binary.AppendVarint(key, int64(arg))
		if i := int(arg) - len(b.terms); i >= 0 {
			height = max(height, b.heights[i]+1)
		}
	}
	if height > MaxExpressionDepth {
		return b.unknown("expression nested too deeply")
	}
	for _, i := range x.Individuals {
		key = binary.AppendVarint(key, int64(i))
	}
	for _, l := range x.Literals {
		key = binary.AppendVarint(key, int64(l))
	}
	key = append(key, x.Name...)
	for _, f := range x.Facets {
		key = binary.AppendVarint(append(append(append(key, 0), f.IRI...), 0), int64(f.Value))
	}
	id, ok := b.interned[string(key)]
	if !ok {
		id = b.store(x, height)
		b.interned[string(key)] = id
	}
	return id
}

func (b *builder) store(x Expression, height int) Expr {
	b.expressions = append(b.expressions, x)
	b.heights = append(b.heights, height)
	return Expr(len(b.terms) + len(b.expressions) - 1)
}
