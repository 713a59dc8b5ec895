package eval

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/sssom"
)

// Ontology tells the kind of an entity, or "" for an IRI that it does not have.
// *iliads.Ontology is one.
type Ontology interface {
	Kind(iri string) alignment.Kind
}

// Found is what a matcher found. The ontologies are optional: with both, every pair
// is counted under its kind, and a reference that does not fit them is noticed.
type Found struct {
	Alignment      *alignment.Alignment
	Source, Target Ontology
}

// Relations says how relations are compared.
type Relations string

// The ways of comparing relations.
const (
	// Exact counts a pair as correct if its relation is the reference's.
	Exact Relations = ""
	// Equivalence leaves out every pair, on both sides, that is not an equivalence.
	Equivalence Relations = "equivalence"
	// Split counts an equivalence as two subsumptions, as the ILIADS paper does.
	Split Relations = "split"
)

// Protocol says which pairs count. Under any protocol, these do not: a pair of an IRI
// with itself, and a pair that the reference marks as unknown.
type Protocol struct {
	Relations Relations
	// Partial says that the reference is a sample, so that a pair is wrong only if
	// the reference has another for one of its entities.
	Partial bool
	// Judged, unless nil, holds the source IRIs that the reference covers, without
	// percent-encoding. A pair of any other is not wrong.
	Judged map[string]bool
	// Equivalent lists the predicates that also count as equivalence, such as "skos:closeMatch". Only
	// the local name of each matters.
	Equivalent []string
}

// Report is the result of a comparison.
type Report struct {
	Score
	Breakdown
	// WrongPairs and MissedPairs are in the order of their alignments. Under Split
	// they hold the halves of equivalences.
	WrongPairs  []alignment.Correspondence `json:"wrong_pairs,omitempty"`
	MissedPairs []alignment.Correspondence `json:"missed_pairs,omitempty"`
	// Notes says why the figures may mislead: the sides were swapped, say.
	Notes []string `json:"notes,omitempty"`

	byConfidence tally
}

// Compare scores an alignment. Confidence plays no part, and IRIs that differ only in
// percent-encoding are equal. If the sides are swapped it turns them, and says so.
func Compare(found Found, reference *alignment.Alignment, protocol Protocol) Report {
	report := Report{Breakdown: newBreakdown()}
	var given, expected []alignment.Correspondence
	given, expected, report.Notes = fit(found, reference)
	given, expected = protocol.equated(given), protocol.equated(expected)
	if i := slices.IndexFunc(expected, func(c alignment.Correspondence) bool { return c.Predicate != "" }); i >= 0 {
		report.Notes = append(report.Notes, fmt.Sprintf("the reference's pairs with the predicate %s are neither right nor wrong, unless it is named as equivalent",
			localName(expected[i].Predicate)))
	}
	kindOf := kinds(found, given, expected)
	count := func(c claim, s Score) {
		report.Score = report.Add(s)
		report.count(kindOf(c.from), relationName(c.from.Relation), s)
	}
	givenClaims, isGiven := claims(given, protocol.Relations)
	expectedClaims, isExpected := claims(expected, protocol.Relations)
	for _, c := range expectedClaims {
		if confidence, ok := isGiven[c.key]; ok {
			count(c, Score{Correct: 1})
			report.byConfidence[stepOf(confidence)].correct++
		} else {
			count(c, Score{Missed: 1})
			report.MissedPairs = append(report.MissedPairs, c.pair())
		}
	}
	judges := protocol.judge(expected, expectedClaims)
	for _, c := range givenClaims {
		if _, ok := isExpected[c.key]; !ok && judges(c.key) {
			count(c, Score{Wrong: 1})
			report.byConfidence[stepOf(isGiven[c.key])].wrong++
			report.WrongPairs = append(report.WrongPairs, c.pair())
		}
	}
	return report
}

// key is a statement that is right or wrong, with its IRIs decoded.
type key struct {
	source, target string
	relation       alignment.Relation
}

// claim is a key with the correspondence that it comes from.
type claim struct {
	key
	from *alignment.Correspondence
}

func (c claim) pair() alignment.Correspondence {
	pair := *c.from
	pair.Relation = c.relation
	return pair
}

// claims returns the statements that count, each once, as a list and with their highest confidences.
func claims(pairs []alignment.Correspondence, relations Relations) ([]claim, map[key]float64) {
	list, set := make([]claim, 0, len(pairs)), make(map[key]float64, len(pairs))
	for i := range pairs {
		c := &pairs[i]
		add := func(relation alignment.Relation) {
			k := key{decoded(c.Source.IRI), decoded(c.Target.IRI), relation}
			if k.source == k.target && unescaped(c.Source.IRI) == unescaped(c.Target.IRI) {
				return
			}
			if _, seen := set[k]; !seen {
				list = append(list, claim{k, c})
			}
			set[k] = max(set[k], c.Confidence)
		}
		switch {
		case c.Relation == alignment.Unknown:
		case relations == Equivalence && c.Relation != alignment.Equivalent:
		case relations == Split && c.Relation == alignment.Incompatible:
		case relations == Split && c.Relation == alignment.Equivalent:
			add(alignment.Narrower)
			add(alignment.Broader)
		default:
			add(c.Relation)
		}
	}
	return list, set
}

// judge returns a function that says whether a claim that the reference lacks is wrong.
func (p Protocol) judge(reference []alignment.Correspondence, counted []claim) func(key) bool {
	unsure, sources, targets := map[[2]string]bool{}, map[string]bool{}, map[string]bool{}
	for _, c := range reference {
		if c.Relation == alignment.Unknown {
			unsure[[2]string{decoded(c.Source.IRI), decoded(c.Target.IRI)}] = true
		}
	}
	if p.Partial {
		for _, c := range counted {
			sources[c.source], targets[c.target] = true, true
		}
	}
	return func(k key) bool {
		return (p.Judged == nil || p.Judged[k.source]) && !unsure[[2]string{k.source, k.target}] &&
			(!p.Partial || sources[k.source] || targets[k.target])
	}
}

// kinds returns a function that names the kind of a pair, from the ontologies or else
// from any pair that states the kind of one of its entities.
func kinds(found Found, lists ...[]alignment.Correspondence) func(*alignment.Correspondence) string {
	if found.Source != nil && found.Target != nil {
		return func(c *alignment.Correspondence) string {
			if kind := cmp.Or(c.Source.Kind, kindIn(found.Source, c.Source.IRI)); kind != "" {
				return kindName(kind)
			}
			return kindName(kindIn(found.Target, c.Target.IRI))
		}
	}
	stated := map[string]alignment.Kind{}
	for _, list := range lists {
		for _, c := range list {
			if c.Source.Kind != "" {
				stated[c.Source.IRI], stated[c.Target.IRI] = c.Source.Kind, c.Source.Kind
			}
		}
	}
	return func(c *alignment.Correspondence) string {
		return kindName(cmp.Or(stated[c.Source.IRI], stated[c.Target.IRI]))
	}
}

func kindIn(o Ontology, iri string) alignment.Kind {
	if kind := o.Kind(iri); kind != "" {
		return kind
	}
	return o.Kind(decoded(iri))
}

func kindName(kind alignment.Kind) string {
	switch kind {
	case alignment.Class, alignment.Concept:
		return "class"
	case alignment.ObjectProperty, alignment.DataProperty:
		return "property"
	case alignment.Individual:
		return "individual"
	}
	return "unknown"
}

func relationName(relation alignment.Relation) string {
	switch relation {
	case alignment.Equivalent:
		return "equivalence"
	case alignment.Incompatible:
		return "disjointness"
	}
	return "subsumption"
}

// equated returns pairs in which the predicates that count as equivalence are one.
func (p Protocol) equated(pairs []alignment.Correspondence) []alignment.Correspondence {
	if len(p.Equivalent) == 0 {
		return pairs
	}
	pairs = slices.Clone(pairs)
	for i, c := range pairs {
		own := localName(cmp.Or(c.Predicate, sssom.Predicate(string(c.Relation))))
		if slices.ContainsFunc(p.Equivalent, func(name string) bool { return strings.EqualFold(localName(name), own) }) {
			pairs[i].Relation, pairs[i].Predicate = alignment.Equivalent, ""
		}
	}
	return pairs
}

func localName(predicate string) string { return predicate[strings.LastIndexAny(predicate, "#/:")+1:] }

// decoded returns an IRI in the form in which it is compared.
func decoded(iri string) string { return unescaped(rdf.WithoutFolders(iri)) }

// unescaped undoes percent-encoding. Unlike url.PathUnescape it lets a stray % stand.
func unescaped(iri string) string {
	if !strings.Contains(iri, "%") {
		return iri
	}
	out := make([]byte, 0, len(iri))
	for i := 0; i < len(iri); i++ {
		c := iri[i]
		if c == '%' && i+2 < len(iri) {
			if n, err := strconv.ParseUint(iri[i+1:i+3], 16, 8); err == nil {
				c, i = byte(n), i+2
			}
		}
		out = append(out, c)
	}
	return string(out)
}
