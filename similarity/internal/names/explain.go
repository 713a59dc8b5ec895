package names

import (
	"strconv"
	"strings"

	"github.com/iliads/iliads/internal/owl"
)

// Describe says in words how the names behind a likeness compare.
func (x *Index) Describe(p owl.Pair, l Likeness) string {
	var quoted [2]string
	for s := range owl.Side(2) {
		quoted[s] = x.quote(s, &x.sides[s].namesOf(p[s])[l.names[s]])
	}
	both := quoted[owl.Left] + " and " + quoted[owl.Right]
	switch {
	case l.Equal && quoted[owl.Left] == quoted[owl.Right]:
		return "both are called " + quoted[owl.Left]
	case l.Equal:
		return both + " are the same name"
	case l.Contrary:
		return both + " differ in a numeral, a negation or opposite words"
	case l.Synonymy > 0:
		return both + " are synonyms in WordNet"
	case l.Extra == [2]uint8{} && l.Fair > l.Score:
		return both + " differ only in words that their neighbours explain"
	case l.Extra == [2]uint8{}:
		return both + " agree word for word, given variants and synonyms"
	}
	return both + " agree in part"
}

func (x *Index) quote(s owl.Side, n *name) string {
	o := &x.sides[s]
	switch {
	case n.origin == background:
		var words []string
		for _, t := range o.termsOf(n) {
			words = append(words, x.terms[t].text)
		}
		return strconv.Quote(strings.Join(words, " ")) + " (from the background)"
	case n.origin > localName && n.origin != shortened:
		return "the synonym " + strconv.Quote(o.written(n))
	}
	return strconv.Quote(o.written(n))
}

// written returns a name that is not from the background as its ontology has it.
func (s *side) written(n *name) string {
	if n.literal == 0 {
		return s.LocalName(n.entity)
	}
	return strings.TrimSpace(s.Text(n.literal))
}
