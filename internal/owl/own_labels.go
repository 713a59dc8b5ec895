package owl

import (
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"github.com/iliads/iliads/internal/rdf"
)

// findLabelProperty looks for a property of the user's own that names the classes and
// properties which have only a code: one that gives most of them a short, distinct text.
func (b *builder) findLabelProperty() {
	const longest = 120 // bytes of a name
	texts, unnamed := map[rdf.Term]map[rdf.Term]bool{}, 0
	entities := b.terms[:b.first[Individual]]
	for _, term := range entities {
		about := b.g.About(term)
		labelled := slices.ContainsFunc(about, func(t rdf.Triple) bool { source, ok := b.text[t.P]; return ok && source <= Label })
		if labelled || !strings.ContainsAny(LocalName(b.g.Text(term)), "0123456789") {
			continue
		}
		unnamed++
		for i, t := range about {
			if _, known := b.text[t.P]; known || b.g.Kind(t.O) != rdf.Literal || i > 0 && about[i-1].P == t.P {
				continue
			}
			if text := b.g.Text(t.O); len(text) <= longest && isWords(text) {
				if texts[t.P] == nil {
					texts[t.P] = map[rdf.Term]bool{}
				}
				texts[t.P][t.O] = true
			}
		}
	}
	// Of several such properties the one with the shortest texts is the name.
	best, shortest := rdf.None, math.MaxInt
	for _, p := range slices.Sorted(maps.Keys(texts)) {
		length := 0
		for text := range texts[p] {
			length += len(b.g.Text(text))
		}
		if n := len(texts[p]); 2*unnamed > len(entities) && 5*n >= 4*unnamed && length/n < shortest {
			best, shortest = p, length/n
		}
	}
	if best != rdf.None {
		b.text[best] = Label
	}
}

// isWords tells words from a code, a date or an address, in which letters are fewer.
func isWords(text string) bool {
	letters, digits := 0, 0
	for _, r := range text {
		if unicode.IsLetter(r) {
			letters++
		} else if unicode.IsDigit(r) {
			digits++
		}
	}
	return letters > 2*digits+1 && !strings.Contains(text, "://")
}
