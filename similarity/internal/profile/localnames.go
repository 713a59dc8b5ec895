package profile

import "github.com/iliads/iliads/internal/owl"

// LocalNames returns a function that gives an entity's local name if that is made of words, and else "".
func LocalNames(o *owl.Ontology) func(owl.ID) string {
	x := newIdentifiers(o)
	return func(e owl.ID) string {
		if name := o.LocalName(e); !o.Graph().IsRow(o.Term(e)) && x.meaningful(name) {
			return withoutPrefix(name)
		}
		return ""
	}
}
