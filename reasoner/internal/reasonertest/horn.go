package reasonertest

import "pgregory.net/rapid"

// Horn draws an ontology of Horn-SRI: classes with ∃ on either side of an axiom and ∀ on the
// right, disjointness, inverses, chains and assertions. It needs no choice and no merging.
func (l Language) Horn(t *rapid.T, least, most int) []Term {
	return l.declared(t, rapid.SliceOfN(rapid.Custom(l.hornAxiom), least, most).Draw(t, "axioms"))
}

func (l Language) hornAxiom(t *rapid.T) Term {
	name := func() Term { return pick(t, ":C", 0, l.Classes) }
	switch rapid.IntRange(0, 13).Draw(t, "axiom") {
	case 0, 1, 2, 3:
		return Make("SubClassOf", name(), l.hornClass(t, 2, true))
	case 4, 5:
		return Make("SubClassOf", l.hornClass(t, 2, false), l.hornClass(t, 1, true))
	case 6:
		return Make("EquivalentClasses", name(), l.hornClass(t, 2, false))
	case 7:
		return Make("ObjectPropertyDomain", l.role(t, false), name())
	case 8:
		return Make("SubObjectPropertyOf", l.role(t, true), l.role(t, false))
	case 9:
		return l.chain(t)
	case 10:
		return Make("ClassAssertion", l.hornClass(t, 1, true), l.individual(t))
	case 11:
		return Make("ObjectPropertyAssertion", pick(t, ":r", 0, l.Roles), l.individual(t), l.individual(t))
	case 12:
		return Make("DisjointClasses", Make(":C0"), Make(":C1"), pick(t, ":C", 2, l.Classes))
	}
	return Make("DisjointClasses", pick(t, ":C", 0, l.Classes/2), pick(t, ":C", l.Classes/2, l.Classes))
}

func (l Language) hornClass(t *rapid.T, depth int, right bool) Term {
	switch head := rapid.SampledFrom([]string{"Some", "name", "And", "Only", "Some"}).Draw(t, "constructor"); {
	case depth == 0:
	case head == "And":
		return Make(head, l.hornClass(t, depth-1, right), l.hornClass(t, depth-1, right))
	case head == "Some", head == "Only" && right:
		return Make(head, l.role(t, false), l.hornClass(t, depth-1, right))
	}
	return pick(t, ":C", 0, l.Classes)
}
