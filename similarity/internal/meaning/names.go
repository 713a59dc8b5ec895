package meaning

import (
	"cmp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/iliads/iliads/internal/evidence"
	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
	"github.com/iliads/iliads/similarity/internal/profile"
)

const (
	// maxNames is how many names of an entity are encoded.
	maxNames = 3
	// maxWords is where a text is cut.
	maxWords = 24
)

// group is the entities that can match each other.
type group int

const (
	classes group = iota
	properties
	individuals
	groupCount
)

func groupOf(k owl.Kind) group {
	return [...]group{owl.Class: classes, owl.ObjectProperty: properties, owl.DataProperty: properties, owl.Individual: individuals}[k]
}

// span returns the ids of a group: from first up to, but not including, end.
func (g group) span(o *owl.Ontology) (first, end owl.ID) {
	first, _ = o.Span([...]owl.Kind{owl.Class, owl.ObjectProperty, owl.Individual}[g])
	_, end = o.Span([...]owl.Kind{owl.Class, owl.DataProperty, owl.Individual}[g])
	return first, end
}

// Names chooses the texts that stand for the entities of two ontologies.
type Names struct {
	problem   *evidence.Problem
	languages [2]languages
	// localNames gives an entity's local name if that is made of words, and else "".
	localNames [2]func(owl.ID) string
}

// ReadNames looks at a sample of the names, so it is cheap enough for a run without a model.
func ReadNames(p *evidence.Problem) *Names {
	n := &Names{problem: p}
	for s, o := range p.Sides {
		local := sync.OnceValue(func() func(owl.ID) string { return profile.LocalNames(o) })
		n.localNames[s] = func(e owl.ID) string { return local()(e) }
		n.languages[s] = readLanguages(o, p.Sides[1-s], n.localNames[s])
	}
	return n
}

// of returns an entity's texts, the best first: its names in the language that the other side
// knows best, then its labels in others unless all is English. An entity without a label has
// its local name.
func (n *Names) of(s owl.Side, e owl.ID, synonyms bool) (texts []string) {
	o := n.problem.Sides[s]
	type ranked struct {
		text    string
		source  owl.Source
		answers float64
	}
	var all []ranked
	for _, name := range o.Names(e) {
		language := n.languages[s].of(o.Language(name.Value))
		answers := n.languages[s.Other()].shares[language]
		if language == english || language == "" { // which every model knows best
			answers += 0.25
		} else if n.English() {
			answers = -1
		}
		if name.Source <= owl.Label || synonyms && name.Source <= owl.RelatedSynonym && answers > 0 {
			all = append(all, ranked{o.Text(name.Value), max(name.Source, owl.Label), answers})
		}
	}
	if len(all) == 0 || all[0].source > owl.Label {
		all = append(all, ranked{text: n.localNames[s](e), source: owl.Label})
	}
	slices.SortFunc(all, func(a, b ranked) int {
		return cmp.Or(cmp.Compare(a.source, b.source), cmp.Compare(b.answers, a.answers), strings.Compare(a.text, b.text))
	})
	for _, name := range all {
		t := asSentence(name.text, o.Kind(e) != owl.Individual)
		if t != "" && len(texts) < maxNames && !slices.Contains(texts, t) && (name.answers >= 0 || len(texts) == 0) {
			texts = append(texts, t)
		}
	}
	return texts
}

// asSentence writes a name as the text that models are trained on: "hasPDF_file" as "has PDF
// file". It returns "" for a name without letters.
func asSentence(name string, lowercase bool) string {
	if !strings.ContainsFunc(name, unicode.IsLetter) {
		return ""
	}
	words := strings.FieldsFunc(name, func(r rune) bool { return r == '_' || unicode.IsSpace(r) })
	if lowercase && !strings.Contains(strings.TrimSpace(name), " ") && !strings.ContainsFunc(name, func(r rune) bool { return unicode.Is(unicode.Han, r) }) {
		words = words[:0]
		text.EachToken(name, func(word string) { words = append(words, word) })
	}
	name = strings.Join(words[:min(len(words), maxWords)], " ")
	if lowercase {
		return strings.ToLower(name)
	}
	return name
}
