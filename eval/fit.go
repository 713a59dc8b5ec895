package eval

import (
	"fmt"

	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/sssom"
)

// sides tells which IRIs belong to the source and which to the target.
type sides struct{ inSource, inTarget func(iri string) bool }

// fit returns the pairs of both alignments the same way round, with notes on what did not fit.
func fit(found Found, reference *alignment.Alignment) (given, expected []alignment.Correspondence, notes []string) {
	if found.Alignment != nil {
		given = found.Alignment.Correspondences
	}
	if reference != nil {
		expected = reference.Correspondences
	}
	if len(expected) == 0 {
		notes = append(notes, "the reference is empty")
	}
	if found.Source == nil || found.Target == nil {
		given, more := fitToReference(given, expected)
		return given, expected, append(notes, more...)
	}
	ontologies := sides{
		func(iri string) bool { return kindIn(found.Source, iri) != "" },
		func(iri string) bool { return kindIn(found.Target, iri) != "" },
	}
	given, first := ontologies.fit(given, "alignment")
	expected, second := ontologies.fit(expected, "reference")
	return given, expected, append(append(notes, first...), second...)
}

// fitToReference does without the ontologies: it knows a side by the reference's IRIs.
func fitToReference(given, expected []alignment.Correspondence) ([]alignment.Correspondence, []string) {
	if len(given) == 0 || len(expected) == 0 {
		return given, nil
	}
	for _, part := range []func(string) string{decoded, sssom.Namespace} {
		sources, targets := map[string]bool{}, map[string]bool{}
		for _, c := range expected {
			sources[part(c.Source.IRI)], targets[part(c.Target.IRI)] = true, true
		}
		reference := sides{func(iri string) bool { return sources[part(iri)] }, func(iri string) bool { return targets[part(iri)] }}
		switch straight, swapped := reference.count(given); {
		case isSwapped(straight, swapped):
			return mirrored(given), []string{"the sides of the reference and the alignment are swapped; the alignment was turned round to score it"}
		case straight > 0:
			return given, nil
		}
	}
	return given, []string{fmt.Sprintf("the reference seems to be for other ontologies: it pairs IRIs like %s and %s, the alignment IRIs like %s and %s",
		expected[0].Source.IRI, expected[0].Target.IRI, given[0].Source.IRI, given[0].Target.IRI)}
}

func (s sides) fit(pairs []alignment.Correspondence, name string) (fitted []alignment.Correspondence, notes []string) {
	known, swapped := s.count(pairs)
	if isSwapped(known, swapped) {
		pairs, known = mirrored(pairs), swapped
		notes = append(notes, "the sides of the "+name+" are swapped; it was turned round to score it")
	}
	// Published references often hold a few pairs of entities that are gone.
	const tolerated = 0.1
	if unknown := len(pairs) - known; float64(unknown) > tolerated*float64(len(pairs)) {
		notes = append(notes, fmt.Sprintf("%d of the %d pairs of the %s name an IRI that is not in its ontology, such as %s",
			unknown, len(pairs), name, s.stranger(pairs)))
	}
	return pairs, notes
}

// count returns how many pairs fit the sides as they are, and how many when turned.
func (s sides) count(pairs []alignment.Correspondence) (straight, swapped int) {
	for _, c := range pairs {
		if s.inSource(c.Source.IRI) && s.inTarget(c.Target.IRI) {
			straight++
		} else if s.inSource(c.Target.IRI) && s.inTarget(c.Source.IRI) {
			swapped++
		}
	}
	return straight, swapped
}

// isSwapped wants a clear majority, since a few pairs may be the wrong way round in any file.
func isSwapped(straight, swapped int) bool { return swapped > 2*straight }

func (s sides) stranger(pairs []alignment.Correspondence) string {
	for _, c := range pairs {
		if !s.inSource(c.Source.IRI) {
			return c.Source.IRI
		}
		if !s.inTarget(c.Target.IRI) {
			return c.Target.IRI
		}
	}
	return ""
}

func mirrored(pairs []alignment.Correspondence) []alignment.Correspondence {
	turned := make([]alignment.Correspondence, len(pairs))
	for i, c := range pairs {
		turned[i] = c.Mirror()
	}
	return turned
}
