package sssom

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/syntax"
)

// Mapping is what a row says.
type Mapping struct {
	// Subject and Object are IRIs. One is empty if the row says that the other has no match.
	Subject, Object string
	// Relation is one of =, <, >, % and, for any other predicate, ?.
	Relation string
	// Predicate is the IRI of such another predicate. In a negated row it is set unless the row
	// rejects the pair in every relation.
	Predicate  string
	Negated    bool
	Confidence float64
	// Manual says that a person made or reviewed the row, and Machine that its justification
	// names another origin.
	Manual, Machine bool
	// Inert says that the row states nothing about two entities, as a literal mapping does.
	Inert bool
}

// Mapping interprets a row. An error names its line.
func (t *Table) Mapping(row int) (m Mapping, err error) {
	if t.isAside(row) {
		return Mapping{Relation: "?", Inert: true}, nil
	}
	var literal [2]bool
	if m.Subject, literal[0], err = t.entity(row, 0); err != nil {
		return m, err
	}
	if m.Object, literal[1], err = t.entity(row, 1); err != nil {
		return m, err
	}
	m.Inert = literal[0] || literal[1] || m.Subject+m.Object == ""
	if m.Relation, m.Predicate, err = t.predicate(row); err != nil {
		return m, err
	}
	modifier := strings.TrimSpace(t.Get(row, PredicateModifier))
	if m.Negated = strings.EqualFold(modifier, Not); !m.Negated && modifier != "" {
		return m, t.errorAt(row, "predicate_modifier is %q; it can only be Not or empty", modifier)
	}
	var ok bool
	if m.Confidence, ok = Number(t.Get(row, Confidence)); strings.TrimSpace(t.Get(row, Confidence)) == "" {
		m.Confidence = 1
	} else if !ok {
		return m, t.errorAt(row, "the confidence %q is not a number from 0 to 1", t.Get(row, Confidence))
	}
	justification := t.Get(row, Justification)
	m.Manual = strings.HasSuffix(justification, "ManualMappingCuration") || strings.HasSuffix(justification, "MappingReview")
	if err := t.applyVerdict(row, &m); err != nil {
		return m, err
	}
	m.Machine = !m.Manual && justification != ""
	m.Inert = m.Inert || m.Negated && (m.Subject == "" || m.Object == "")
	if m.Negated && m.Relation != "=" && m.Predicate == "" && (!m.Manual || !t.rejectsWholly) {
		m.Predicate = PredicateIRI(m.Relation)
	}
	return m, nil
}

func (t *Table) predicate(row int) (sign, other string, err error) {
	text := t.Get(row, PredicateID)
	if sign, known := Relation(text); known {
		return sign, "", nil
	}
	if iri := predicateWord(text); iri != "" {
		return "?", iri, nil
	}
	if !strings.Contains(text, ":") {
		return "", "", t.errorAt(row, "%q is not a relation such as =, <, > or skos:exactMatch", text)
	}
	iri, _ := t.Expand(text)
	return "?", iri, nil
}

// The predicates of SKOS that say more than "?" and have no sign.
const (
	CloseMatch   = rdf.NamespaceSKOS + "closeMatch"
	RelatedMatch = rdf.NamespaceSKOS + "relatedMatch"
)

// predicateWord returns the IRI of closeMatch or relatedMatch, however it is spelled, or "".
func predicateWord(text string) string {
	switch keyOf(strings.Trim(text[strings.LastIndexAny(text, "#/:")+1:], "<>")) {
	case "close", "closematch", "~":
		return CloseMatch
	case "related", "relatedmatch":
		return RelatedMatch
	}
	return ""
}

// OtherPredicate returns the Predicate of a mapping whose relation [Relation] does not know.
func OtherPredicate(text string) string { return cmp.Or(predicateWord(text), strings.TrimSpace(text)) }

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
	word := strings.ToLower(text[strings.LastIndexAny(text, "#/:.")+1:])
	if strings.Contains(text, "skos") && (word == "broader" || word == "narrower") { // alone, either word could mean both signs
		word = strings.TrimSuffix(word, "er") + "match"
	}
	switch strings.ReplaceAll(word, " ", "") {
	case "":
		if text == "" {
			return "=", true
		}
	case "=", "==", "≡", "exact", "exactmatch", "equivalentclass", "equivalentproperty", "sameas", "equivalent", "equivalence", "equivrelation":
		return "=", true
	case "<", "<=", "≤", "⊑", "broadmatch", "subclassof", "subpropertyof", "subsumedrelation":
		return "<", true
	case ">", ">=", "≥", "⊒", "narrowmatch", "superclassof", "subsumerelation":
		return ">", true
	case "%", "⊥", "disjointwith", "propertydisjointwith", "differentfrom", "incompatrelation":
		return "%", true
	case "?", "mappingrelation", "unknown":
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
