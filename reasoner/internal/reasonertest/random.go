package reasonertest

import (
	"fmt"
	"strings"

	"pgregory.net/rapid"
)

// Term is an axiom or an expression of the functional syntax, or a name.
type Term struct {
	Head string
	Args []Term
}

// Make returns a term.
func Make(head string, args ...Term) Term { return Term{head, args} }

func (x Term) String() string {
	if x.Args == nil {
		return x.Head
	}
	return x.Head + "(" + strings.Join(Strings(x.Args), " ") + ")"
}

// Strings spells out terms.
func Strings(terms []Term) []string {
	texts := make([]string, len(terms))
	for i, x := range terms {
		texts[i] = x.String()
	}
	return texts
}

// Language is a vocabulary and a choice of constructors to draw axioms from. Classes are
// :C0, :C1 and so on, roles :r0 and individuals :i0. If Transitive is set, :r0 may be
// transitive or implied by chains. It is then below no other role and is never counted, as
// OWL 2 DL demands.
type Language struct {
	Classes, Roles, Individuals int
	Transitive, Nominals        bool
	// Universal leaves out whatever could demand a new element.
	Universal bool
	// Keys adds keys, which bind all the individuals that an ontology names.
	Keys bool
	// Data adds the data properties :p0 and :p1.
	Data bool
}

func pick(t *rapid.T, prefix string, from, to int) Term {
	return Make(fmt.Sprint(prefix, rapid.IntRange(from, to-1).Draw(t, "name")))
}

func (l Language) role(t *rapid.T, simple bool) Term {
	first := 0
	if simple && l.Transitive {
		first = 1
	}
	if !simple && l.Nominals && rapid.IntRange(0, 19).Draw(t, "extreme") == 19 {
		return Make(rapid.SampledFrom([]string{"owl:topObjectProperty", "owl:bottomObjectProperty"}).Draw(t, "which"))
	}
	if r := pick(t, ":r", first, l.Roles); rapid.IntRange(0, 2).Draw(t, "inverse") < 2 {
		return r
	}
	return Make("Inverse", pick(t, ":r", first, l.Roles))
}

func (l Language) individual(t *rapid.T) Term { return pick(t, ":i", 0, l.Individuals) }

// Class draws a class expression.
func (l Language) Class(t *rapid.T, depth int) Term {
	heads := []string{"name", "Not", "name", "OneOf", "Only", "And", "Or", "Max", "ObjectHasSelf", "Some", "Some", "Min", "Exactly"}
	if depth == 0 {
		heads = heads[:4]
	} else if l.Universal {
		heads = heads[:9]
	}
	if l.Data && rapid.IntRange(0, 4).Draw(t, "data") == 4 {
		return l.dataRestriction(t)
	}
	switch head := rapid.SampledFrom(heads).Draw(t, "constructor"); {
	case head == "OneOf" && l.Nominals:
		return Make(head, l.individual(t))
	case head == "Not" && l.Universal:
		return Make(head, pick(t, ":C", 0, l.Classes))
	case head == "Not":
		return Make(head, l.Class(t, max(depth-1, 0)))
	case head == "ObjectHasSelf":
		return Make(head, l.role(t, true))
	case head == "And", head == "Or":
		return Make(head, l.Class(t, depth-1), l.Class(t, depth-1))
	case head == "Some", head == "Only":
		return Make(head, l.role(t, false), l.Class(t, depth-1))
	case head == "Min", head == "Max", head == "Exactly":
		filler := Make("owl:Thing")
		if rapid.Bool().Draw(t, "qualified") {
			filler = l.Class(t, 0)
		}
		return Make(head, pick(t, "", 0, 3), l.role(t, true), filler)
	}
	return pick(t, ":C", 0, l.Classes)
}

func value(t *rapid.T) Term {
	return Make(rapid.SampledFrom([]string{`"1"^^xsd:int`, `"2"^^xsd:int`, `"true"^^xsd:boolean`}).Draw(t, "value"))
}

func (Language) dataRestriction(t *rapid.T) Term {
	p := pick(t, ":p", 0, 2)
	switch head := rapid.SampledFrom([]string{"DataHasValue", "DataSomeValuesFrom", "DataAllValuesFrom", "DataMinCardinality", "DataMaxCardinality"}).Draw(t, "on data"); head {
	case "DataHasValue":
		return Make(head, p, value(t))
	case "DataSomeValuesFrom", "DataAllValuesFrom":
		return Make(head, p, Make(rapid.SampledFrom([]string{"xsd:int", "xsd:boolean"}).Draw(t, "datatype")))
	default:
		return Make(head, pick(t, "", 1, 4), p)
	}
}

func (l Language) dataAxiom(t *rapid.T) Term {
	switch head := rapid.SampledFrom([]string{"", "FunctionalDataProperty", "", "SubDataPropertyOf", "DisjointDataProperties"}).Draw(t, "data axiom"); head {
	case "":
		return Make("DataPropertyAssertion", pick(t, ":p", 0, 2), l.individual(t), value(t))
	case "FunctionalDataProperty":
		return Make(head, pick(t, ":p", 0, 2))
	default:
		return Make(head, Make(":p0"), Make(":p1"))
	}
}

func (l Language) axiom(t *rapid.T) Term {
	if l.Data && rapid.IntRange(0, 3).Draw(t, "data") == 3 {
		return l.dataAxiom(t)
	}
	const depth = 2
	left := depth
	if l.Universal {
		left = 0
	}
	switch rapid.IntRange(0, 19).Draw(t, "axiom") {
	case 0, 1, 2:
		return Make("SubClassOf", pick(t, ":C", 0, l.Classes), l.Class(t, depth))
	case 3:
		return Make("SubClassOf", l.Class(t, left), l.Class(t, depth))
	case 4:
		return Make("EquivalentClasses", pick(t, ":C", 0, l.Classes), l.Class(t, left))
	case 5:
		return Make("DisjointClasses", Make(":C0"), pick(t, ":C", 1, l.Classes), Make("And", l.Class(t, 0), l.Class(t, left)))
	case 6, 7:
		return Make("ClassAssertion", l.Class(t, depth), l.individual(t))
	case 8, 9:
		return Make("ObjectPropertyAssertion", pick(t, ":r", 0, l.Roles), l.individual(t), l.individual(t))
	case 10:
		return Make("ObjectPropertyDomain", l.role(t, false), l.Class(t, 1))
	case 11:
		return Make("SubObjectPropertyOf", l.role(t, true), l.role(t, false))
	case 12:
		return Make("FunctionalObjectProperty", l.role(t, true))
	case 13:
		return Make("DifferentIndividuals", Make(":i0"), pick(t, ":i", 1, l.Individuals))
	case 14:
		return Make("SameIndividual", Make(":i0"), pick(t, ":i", 1, l.Individuals))
	case 16, 17, 18, 19:
		return l.roleAxiom(t)
	}
	return Make("DisjointClasses", Make(":C0"), pick(t, ":C", 1, l.Classes))
}

// chain draws a regular chain that implies :r0.
func (l Language) chain(t *rapid.T) Term {
	roles := []Term{l.role(t, true), l.role(t, true)}
	if place := rapid.IntRange(0, 2).Draw(t, "recursion"); place < 2 {
		roles[place] = Make(":r0")
	}
	if rapid.IntRange(0, 3).Draw(t, "length") == 3 {
		roles = []Term{roles[0], l.role(t, true), roles[1]}
	}
	return Make("SubObjectPropertyOf", Make("ObjectPropertyChain", roles...), Make(":r0"))
}

func (l Language) roleAxiom(t *rapid.T) Term {
	heads := []string{
		"chain", "HasKey", "NegativeObjectPropertyAssertion", "chain", "ReflexiveObjectProperty", "IrreflexiveObjectProperty",
		"AsymmetricObjectProperty", "DisjointObjectProperties",
	}
	switch head := rapid.SampledFrom(heads).Draw(t, "form"); {
	case head == "chain" && l.Transitive:
		return l.chain(t)
	case head == "HasKey" && l.Keys:
		return Make(head, l.Class(t, 0), Make("", l.role(t, true)), Make("()"))
	case head == "DisjointObjectProperties":
		first := l.role(t, true)
		if second := l.role(t, true); first.String() != second.String() {
			return Make(head, first, second)
		}
	case strings.HasSuffix(head, "Property"):
		return Make(head, l.role(t, true))
	}
	return Make("NegativeObjectPropertyAssertion", pick(t, ":r", 0, l.Roles), l.individual(t), l.individual(t))
}

// Axioms draws an ontology that declares the whole vocabulary.
func (l Language) Axioms(t *rapid.T, least, most int) []Term {
	return l.declared(t, rapid.SliceOfN(rapid.Custom(l.axiom), least, most).Draw(t, "axioms"))
}

func (l Language) declared(t *rapid.T, axioms []Term) []Term {
	declare := func(kind, prefix string, n int) {
		for i := range n {
			axioms = append(axioms, Make("Declaration", Make(kind, Make(fmt.Sprint(prefix, i)))))
		}
	}
	declare("Class", ":C", l.Classes)
	declare("ObjectProperty", ":r", l.Roles)
	declare("NamedIndividual", ":i", l.Individuals)
	if l.Transitive && rapid.Bool().Draw(t, "transitive") {
		axioms = append(axioms, Make("TransitiveObjectProperty", Make(":r0")))
	}
	return axioms
}
