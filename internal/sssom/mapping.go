package sssom

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/iliads/iliads/internal/syntax"
)

const noTermFound = "https://w3id.org/sssom/NoTermFound"

// Mapping is what a row says.
type Mapping struct {
	// Subject and Object are IRIs. One is empty if the row says that the other has no match.
	Subject, Object string
	// Relation is one of =, <, >, % and, for any other predicate, ?.
	Relation   string
	Negated    bool
	Confidence float64
}

// Mapping interprets a row. An error names its line.
func (t *Table) Mapping(row int) (m Mapping, err error) {
	if m.Subject, err = t.iri(row, SubjectID); err != nil {
		return m, err
	}
	if m.Object, err = t.iri(row, ObjectID); err != nil {
		return m, err
	}
	var ok bool
	predicate := t.Get(row, PredicateID)
	if m.Relation, ok = Relation(predicate); !ok && !strings.Contains(predicate, ":") {
		return m, t.errorAt(row, "%q is not a relation such as =, <, > or skos:exactMatch", predicate)
	}
	modifier := strings.TrimSpace(t.Get(row, PredicateModifier))
	if m.Negated = strings.EqualFold(modifier, Not); !m.Negated && modifier != "" {
		return m, t.errorAt(row, "predicate_modifier is %q; it can only be Not or empty", modifier)
	}
	if m.Confidence, ok = Number(t.Get(row, Confidence)); strings.TrimSpace(t.Get(row, Confidence)) == "" {
		m.Confidence = 1
	} else if !ok {
		return m, t.errorAt(row, "the confidence %q is not a number from 0 to 1", t.Get(row, Confidence))
	}
	return m, nil
}

func (t *Table) iri(row int, column string) (string, error) {
	id := t.Get(row, column)
	iri, ok := t.Expand(id)
	switch prefix, _, isCURIE := strings.Cut(id, ":"); {
	case iri == noTermFound:
		return "", nil
	case ok:
		return iri, nil
	case id == "":
		return "", t.errorAt(row, "the row has no %s", column)
	case isCURIE:
		return "", t.errorAt(row, "the prefix %q of %q is not declared in a curie_map", prefix, id)
	}
	return "", t.errorAt(row, "%q is neither an IRI nor a CURIE", id)
}

func (t *Table) errorAt(row int, format string, args ...any) error {
	return &syntax.Error{File: t.name, Line: t.rows[row].Line, Cause: fmt.Sprintf(format, args...)}
}

// Relation returns the sign for a relation as any alignment spells it: a sign, a word,
// a SKOS or OWL predicate, or a class of the Alignment API. No relation is
// equivalence. For one that it does not know it returns "?" and false.
func Relation(text string) (sign string, known bool) {
	text = strings.TrimSpace(text)
	if len(text) > 2 {
		text = strings.Trim(text, "<>")
	}
	switch strings.ToLower(text[strings.LastIndexAny(text, "#/:.")+1:]) {
	case "":
		if text == "" {
			return "=", true
		}
	case "=", "==", "≡", "exactmatch", "equivalentclass", "equivalentproperty", "sameas", "equivalent", "equivalence", "equivrelation":
		return "=", true
	case "<", "<=", "≤", "⊑", "broadmatch", "subclassof", "subpropertyof", "subsumedrelation":
		return "<", true
	case ">", ">=", "≥", "⊒", "narrowmatch", "superclassof", "subsumerelation":
		return ">", true
	case "%", "⊥", "disjointwith", "propertydisjointwith", "differentfrom", "incompatrelation":
		return "%", true
	case "?", "mappingrelation":
		return "?", true
	}
	return "?", false
}

// Predicate returns the CURIE that stands for the sign of a relation.
func Predicate(sign string) string {
	switch sign {
	case "=":
		return "skos:exactMatch"
	case "<":
		return "skos:broadMatch"
	case ">":
		return "skos:narrowMatch"
	case "%":
		return "owl:disjointWith"
	}
	return "skos:mappingRelation"
}

// Number reads a confidence, also with a decimal comma or as a percentage. It
// reports false for anything but a number from 0 to 1.
func Number(text string) (float64, bool) {
	text, percent := strings.CutSuffix(strings.TrimSpace(text), "%")
	if text = strings.Replace(strings.TrimSpace(text), ",", ".", 1); percent {
		text += "e-2"
	}
	x, err := strconv.ParseFloat(text, 64)
	return max(x, 0), err == nil && x >= 0 && x <= 1
}
