package records

import (
	"slices"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/similarity/internal/profile"
)

// declaredKey is properties whose equal values make two individuals equal: an inverse
// functional data property, or the list of an owl:hasKey.
type declaredKey struct {
	side owl.Side
	// class is that to whose members the key applies, or owl.None for all.
	class      owl.ID
	predicates []rdf.Term
}

// declares reports whether an ontology gives a field's own property a characteristic.
func declares(t *profile.Table, f profile.FieldID, characteristic rdf.Term) bool {
	return t.Fields[f].Parent == profile.NoField && t.Graph().Has(t.Fields[f].Predicate, rdf.RDFType, characteristic)
}

func declaredKeys(tables [2]*profile.Table) (keys []declaredKey) {
	for s := range owl.Side(2) {
		t := tables[s]
		for f, field := range t.Fields {
			if field.Kind == profile.Data && declares(t, profile.FieldID(f), rdf.OWLInverseFunctionalProperty) {
				keys = append(keys, declaredKey{s, owl.None, []rdf.Term{field.Predicate}})
			}
		}
		for class := range t.All(owl.Class) {
			for _, triple := range t.Graph().With(t.Term(class), rdf.OWLHasKey) {
				if predicates, ok := t.Graph().List(triple.O); ok && len(predicates) > 0 {
					keys = append(keys, declaredKey{s, class, predicates})
				}
			}
		}
	}
	return keys
}

// heldKey returns a declared key on which a pair agrees, or nil.
func (r *Scorer) heldKey(p owl.Pair, outcomes []outcome) *declaredKey {
	for i := range r.fields.keys {
		key := &r.fields.keys[i]
		if !slices.ContainsFunc(key.predicates, func(predicate rdf.Term) bool { return !r.agreesOn(key.side, predicate, p, outcomes) }) &&
			(key.class == owl.None || isMember(r.tables[key.side].Ontology, p[key.side], key.class)) {
			return key
		}
	}
	return nil
}

// agreesOn reports whether a pair has an equal value, or a link to one end, for a property of one side.
func (r *Scorer) agreesOn(s owl.Side, predicate rdf.Term, p owl.Pair, outcomes []outcome) bool {
	isOwn := func(f profile.FieldID) bool {
		field := &r.tables[s].Fields[f]
		return field.Predicate == predicate && field.Parent == profile.NoField && field.Kind != profile.Backlink
	}
	agrees := slices.ContainsFunc(outcomes, func(o outcome) bool {
		return o.level() <= equal && isOwn(r.fields.comparisons[o.comparison()].fields[s])
	})
	r.links.join(p, func(ends [2][]edge) {
		agrees = agrees || len(ends[s.Other()]) > 0 && slices.ContainsFunc(ends[s], func(x edge) bool { return isOwn(x.Field) })
	})
	return agrees
}

func isMember(o *owl.Ontology, e, class owl.ID) bool {
	const maxClasses = 64
	classes := slices.Clone(o.Types(e))
	for i := 0; i < len(classes) && i < maxClasses; i++ {
		if classes[i] == class {
			return true
		}
		classes = append(classes, o.Parents(classes[i])...)
	}
	return false
}
