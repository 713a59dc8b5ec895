package xsd

import "github.com/iliads/iliads/internal/rdf"

// valueType is what an element or attribute holds: a class, a datatype or neither.
type valueType struct {
	class    *class
	datatype rdf.Term
	list     bool
}

// typeOf returns the type of a declaration, or that which a type or derivation stands for.
func (m *mapper) typeOf(e *element) valueType {
	var chain []*element
	var t valueType
	for e != nil {
		if known, ok := m.types[e]; ok {
			t = known // or nothing, if the chain has met itself
			break
		}
		m.types[e], chain = valueType{}, append(chain, e)
		e, t = m.step(e)
	}
	for i := len(chain) - 1; i >= 0; i-- {
		t.list = t.list || chain[i].kind == "list"
		m.types[chain[i]] = t
	}
	return t
}

// step returns the element that e takes its type from, or else the type.
func (m *mapper) step(e *element) (*element, valueType) {
	switch {
	case e.kind == "complexType":
		return nil, valueType{class: m.newClass(e)}
	case e.isRef:
		return m.find(e, e.kind, e.to), valueType{}
	case e.to.Space == namespace:
		if e.to.Local == "anyType" || e.to.Local == "anySimpleType" {
			return nil, valueType{}
		}
		return nil, valueType{datatype: m.b.IRI(rdf.NamespaceXSD + e.to.Local)}
	case e.to.Local != "":
		return m.find(e, "type", e.to), valueType{}
	}
	inline := e.child("complexType", "simpleType", "restriction", "list")
	if inline == nil && e.substitutes.Local != "" {
		return m.find(e, "element", e.substitutes), valueType{}
	}
	return inline, valueType{}
}
