package profile

import (
	"strings"
	"unicode"

	"github.com/iliads/iliads/internal/owl"
)

// identifiers tells the local names of an ontology that are made of words from those
// that only identify.
type identifiers struct {
	// stems counts the numbered names by what is left of them without their digits.
	stems map[string]int
	// namespaces counts those that start with a name, which finds the "this" of "…/7#this".
	namespaces map[string]int
}

func newIdentifiers(o *owl.Ontology) identifiers {
	x := identifiers{map[string]int{}, map[string]int{}}
	previous := ""
	for e := range owl.ID(o.Len()) {
		name := o.LocalName(e)
		if stem, ok := stemOf(name); ok {
			x.stems[stem]++
		}
		if namespace := strings.TrimSuffix(o.IRI(e), name); namespace != previous {
			x.namespaces[name]++
			previous = namespace
		}
	}
	return x
}

// meaningful reports whether a local name is a name. A number may be one of its words,
// as in "Expo_2000", unless it is all that sets the name apart from another: then it
// is a numbering, which must never decide a match.
func (x identifiers) meaningful(name string) bool {
	const shortestHash, maxNamesakes = 8, 2
	switch {
	case x.namespaces[name] > maxNamesakes:
		return false
	case !strings.ContainsFunc(name, unicode.IsDigit):
		return len(name) < shortestHash || strings.Trim(name, "abcdef-") != ""
	}
	stem, ok := stemOf(name)
	return ok && x.stems[stem] == 1
}

// withoutPrefix drops what stands before a colon that joins two words, as in "Category:Maps".
func withoutPrefix(name string) string {
	if prefix, rest, ok := strings.Cut(name, ":"); ok && rest != "" && rest[0] != '_' && !strings.Contains(prefix, "_") {
		return rest
	}
	return name
}

// mentions marks the individuals of which nothing is stated, and on whose site no other is described.
func mentions(o *owl.Ontology) []bool {
	site := func(e owl.ID) string {
		_, rest, _ := strings.Cut(o.IRI(e), "//")
		host, _, _ := strings.Cut(rest, "/")
		return host
	}
	own := map[string]bool{}
	for e := range o.All(owl.Individual) {
		if o.Is(e, owl.Described|owl.Declared) {
			own[site(e)] = true
		}
	}
	marks := make([]bool, 0, o.Count(owl.Individual))
	for e := range o.All(owl.Individual) {
		marks = append(marks, !o.Is(e, owl.Described|owl.Declared|owl.Anonymous) && !own[site(e)])
	}
	return marks
}

// stemOf returns the letters of a name that has both numbers and a word, with no
// digit joined to a letter.
func stemOf(name string) (string, bool) {
	const shortestWord = 3
	numbered, word, longest := false, 0, 0
	var last rune
	for _, r := range name {
		switch {
		case unicode.IsDigit(r) && word > 0, unicode.IsLetter(r) && unicode.IsDigit(last):
			return "", false
		case unicode.IsLetter(r):
			word++
		default:
			word, numbered = 0, numbered || unicode.IsDigit(r)
		}
		last, longest = r, max(longest, word)
	}
	if !numbered || longest < shortestWord {
		return "", false
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) {
			return r
		}
		return -1
	}, name), true
}
