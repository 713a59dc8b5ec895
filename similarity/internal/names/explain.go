package names

import (
	"slices"
	"strconv"
	"strings"

	"github.com/iliads/iliads/internal/owl"
)

// Describe says in words how the names behind a likeness compare.
func (x *Index) Describe(p owl.Pair, l Likeness) string {
	if l.Relation == Unrelated {
		return "their names have no word in common"
	}
	var quoted [2]string
	for s := range owl.Side(2) {
		quoted[s] = x.quote(s, &x.sides[s].namesOf(p[s])[l.names[s]])
	}
	if x.problem.Swapped {
		slices.Reverse(quoted[:])
	}
	if l.Equal() && quoted[0] == quoted[1] {
		return "both are called " + quoted[0]
	}
	return quoted[0] + " and " + quoted[1] + [...]string{
		Conflict:    " conflict in a sign, a number, a unit, a negation, opposite words or the roles of words",
		Substituted: " each have words that the other lacks",
		Modified:    " agree, but one adds words",
		Paraphrase:  " agree word for word, given synonyms, derivations and what their neighbours are called",
		Variant:     " are variants of one name",
		Same:        " are the same name",
	}[l.Relation]
}

func (x *Index) quote(s owl.Side, n *name) string {
	o := &x.sides[s]
	if n.origin == background {
		var words []string
		for _, t := range o.termsOf(n) {
			words = append(words, x.terms[t].text)
		}
		return strconv.Quote(strings.Join(words, " ")) + " (from the background)"
	}
	return [narrowSynonym + 1]string{
		exactSynonym: "the exact synonym ", relatedSynonym: "the related synonym ", broadSynonym: "the broad synonym ", narrowSynonym: "the narrow synonym ",
	}[n.origin] + strconv.Quote(o.written(n))
}

// written returns a name that is not from the background as its ontology has it.
func (s *side) written(n *name) string {
	if n.literal == 0 {
		return s.LocalName(n.entity)
	}
	return strings.TrimSpace(s.Text(n.literal))
}
