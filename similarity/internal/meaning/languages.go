package meaning

import (
	"slices"
	"strings"
	"unicode"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
	"github.com/iliads/iliads/internal/wordnet"
)

const (
	english = "en"
	// undetermined is BCP 47's tag, here for untagged names that do not read as English.
	undetermined = "und"
	// languageSample is how many entities of a group are looked at.
	languageSample = 400
)

// languages says what the names of one ontology are written in.
type languages struct {
	// shares is the share of the named entities that have a name in each language.
	shares map[string]float64
	// untagged is the language of names without a tag, and "" if they tell too little.
	untagged string
	// mostlyNamed says that over half of the entities have a name.
	mostlyNamed bool
}

// of returns the language of a tag, without its region or script.
func (l languages) of(tag string) string {
	if tag, _, _ = strings.Cut(tag, "-"); tag == "" {
		return l.untagged
	}
	return tag
}

// readLanguages samples the groups of entities that both ontologies have.
func readLanguages(o, other *owl.Ontology, localName func(owl.ID) string) languages {
	var untagged []string
	var tags []map[string]bool
	sampled := 0
	for g := range groupCount {
		first, end := g.span(o)
		if from, to := g.span(other); from == to {
			continue
		}
		for e := first; e < end; e += (end-first)/languageSample + 1 {
			seen := map[string]bool{}
			for _, n := range o.Names(e) {
				tag := languages{}.of(o.Language(n.Value))
				if tag == "" && !seen[tag] {
					untagged = append(untagged, o.Text(n.Value))
				}
				seen[tag] = true
			}
			if len(seen) == 0 && localName(e) != "" {
				untagged, seen[""] = append(untagged, localName(e)), true
			}
			if sampled++; len(seen) > 0 {
				tags = append(tags, seen)
			}
		}
	}
	l := languages{shares: map[string]float64{}, untagged: guessLanguage(untagged), mostlyNamed: 2*len(tags) > sampled}
	for _, seen := range tags {
		for tag := range seen {
			if tag != "" || !seen[l.untagged] {
				l.shares[l.of(tag)] += 1 / float64(len(tags))
			}
		}
	}
	return l
}

// guessLanguage tells English from other languages by the dictionary, which has most words
// of even a technical English vocabulary, and under half of those of a French one.
func guessLanguage(names []string) string {
	const (
		leastShare = 0.6
		shortest   = 4 // bytes; nearly any three letters are some word
	)
	known, all := 0, 0
	for _, name := range names {
		text.EachToken(name, func(token string) {
			foreign := strings.ContainsFunc(token, func(r rune) bool { return r > unicode.MaxASCII && unicode.IsLetter(r) })
			if foreign || len(token) >= shortest && strings.ContainsFunc(token, unicode.IsLetter) {
				if all++; !foreign && wordnet.Find(strings.ToLower(token)) != 0 {
					known++
				}
			}
		})
	}
	switch {
	case all == 0:
		return ""
	case float64(known) >= leastShare*float64(all):
		return english
	}
	return undetermined
}

// English reports whether nearly everything in both inputs has an English name.
func (n *Names) English() bool {
	const nearlyAll = 0.9
	for _, l := range n.languages {
		if len(l.shares) > 0 && l.shares[english]+l.shares[""] < nearlyAll {
			return false
		}
	}
	return true
}

// DifferInLanguage reports whether there is no language that most entities of both inputs are,
// or may be, named in.
func (n *Names) DifferInLanguage() bool {
	const most = 0.5
	left, right := n.languages[owl.Left].shares, n.languages[owl.Right].shares
	for a, share := range left {
		for b, other := range right {
			perhaps := a == "" || b == "" || a == undetermined && b != english || b == undetermined && a != english
			if (a == b || perhaps) && min(share, other) >= most {
				return false
			}
		}
	}
	return n.languages[owl.Left].mostlyNamed && n.languages[owl.Right].mostlyNamed
}

// languagesOf returns the languages of an entity's names.
func (n *Names) languagesOf(s owl.Side, e owl.ID) (all []string) {
	o := n.problem.Sides[s]
	for _, name := range o.Names(e) {
		if language := n.languages[s].of(o.Language(name.Value)); !slices.Contains(all, language) {
			all = append(all, language)
		}
	}
	if len(all) == 0 {
		return []string{n.languages[s].untagged}
	}
	return all
}
