package manchester

import (
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/syntax/scan"
	"github.com/iliads/iliads/owl/internal/syntax/owlrdf"
)

// node is a construct with its arguments, or, if it has no name, a name or literal.
// A * in the name stands for Object or Data, which is settled when it is built.
type node struct {
	name  string
	args  []node
	value owlrdf.Value
	at    scan.Position
}

// unsettledAtom is an atom of a rule, whose kind follows from its predicate.
const unsettledAtom = "*Atom"

const namespaceSWRLB = "http://www.w3.org/2003/11/swrlb#"

func side(data bool) string {
	if data {
		return "Data"
	}
	return "Object"
}

// property returns the argument that decides between Object and Data, if one does.
func (n node) property() (node, bool) {
	switch {
	case !strings.Contains(n.name, "*"), strings.HasSuffix(n.name, "Of"):
		return node{}, false
	case strings.HasSuffix(n.name, "Cardinality"):
		return n.args[1], true
	case strings.HasSuffix(n.name, "Properties"):
		return n.args[len(n.args)-1], true
	}
	return n.args[0], true
}

// state maps an axiom now, or at the end if it uses a property that is not yet known.
func (p *parser) state(axiom node) {
	if p.Err() != nil {
		return
	}
	if p.usesUnknownProperty(axiom) {
		p.waiting = append(p.waiting, axiom)
	} else {
		p.build(axiom, false)
	}
}

func (p *parser) usesUnknownProperty(n node) bool {
	property, ok := n.property()
	t := property.value.Term
	return ok && property.name == "" && !p.Mapper.IsObjectProperty(t) && !p.Mapper.IsDataProperty(t) ||
		slices.ContainsFunc(n.args, p.usesUnknownProperty)
}

// build maps a node that stands where a data range is due, or else where one is not.
func (p *parser) build(n node, data bool) owlrdf.Value {
	if n.name == "" || p.Err() != nil {
		return n.value
	}
	name := n.name
	switch property, ok := n.property(); {
	case name == unsettledAtom:
		name = p.atomName(n)
		data = name == "DataRangeAtom"
	case ok:
		data = p.isDataProperty(property, n.args[len(n.args)-1])
	case !strings.Contains(name, "*"):
		data = name == "DataPropertyRange" || name == "DatatypeDefinition"
	}
	args := make([]owlrdf.Value, len(n.args))
	for i, arg := range n.args {
		args[i] = p.build(arg, data)
	}
	defer p.Check(n.at)
	return p.Mapper.Apply(strings.Replace(name, "*", side(data), 1), args...)
}

// isDataProperty goes by the property's frame. Where there is none, or one of each
// kind, it goes by the value.
func (p *parser) isDataProperty(property, value node) bool {
	t := property.value.Term
	if data := p.Mapper.IsDataProperty(t); data != p.Mapper.IsObjectProperty(t) || property.name != "" {
		return data
	}
	return p.isData(value)
}

func (p *parser) isData(n node) bool {
	for strings.HasSuffix(n.name, "Of") && len(n.args) > 0 {
		n = n.args[0]
	}
	return n.name == "DatatypeRestriction" || n.value.IsLiteral() || p.Mapper.IsDatatype(n.value.Term)
}

func (p *parser) atomName(n node) string {
	predicate, arity := n.args[0], len(n.args)-1
	switch {
	case strings.HasPrefix(p.b.Text(predicate.value.Term), namespaceSWRLB) || arity > 2:
		return "BuiltInAtom"
	case arity == 2:
		return side(p.isDataProperty(predicate, n.args[2])) + "PropertyAtom"
	case p.isData(predicate):
		return "DataRangeAtom"
	}
	return "ClassAtom"
}
