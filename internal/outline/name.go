package outline

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/iliads/iliads/internal/owl"
	"github.com/iliads/iliads/internal/text"
)

const (
	// sampled is about how many records show what a property holds.
	sampled = 1000
	// A made-up name takes up to nameValues values, until it has shortName characters.
	// It is cut at longName.
	nameValues = 2
	shortName  = 16
	longName   = 100
)

// Name returns an entity's label. A record that has only a code for a name is called
// by its most telling values instead.
func (x *Outline) Name(e owl.ID) string {
	o := x.o
	label := o.Label(e)
	if o.Kind(e) != owl.Individual || len(o.Names(e)) > 0 || !isCode(label) && !o.Is(e, owl.Anonymous) {
		return label
	}
	facts := slices.DeleteFunc(slices.Clone(o.Facts(e)), func(f owl.Fact) bool {
		return f.Object != owl.None || strings.TrimSpace(o.Text(f.Value)) == ""
	})
	slices.SortStableFunc(facts, func(a, b owl.Fact) int { return cmp.Compare(x.naming[b.Property], x.naming[a.Property]) })
	var values []string
	for _, f := range facts[:min(len(facts), nameValues)] {
		if utf8.RuneCountInString(strings.Join(values, "")) < shortName {
			values = append(values, strings.Join(strings.Fields(o.Text(f.Value)), " "))
		}
	}
	name := []rune(cmp.Or(strings.Join(values, ", "), label))
	if len(name) > longName {
		return string(name[:longName]) + "…"
	}
	return string(name)
}

// isCode reports whether a name has a digit in it or no letter, as "row12" and "4711" have.
func isCode(name string) bool {
	return strings.ContainsFunc(name, unicode.IsDigit) || !strings.ContainsFunc(name, unicode.IsLetter)
}

// rateProperties says how well the values of each data property would name a record:
// those do best that are words, short enough to read, and differ from record to record.
// A property that is called a name or a title beats the others.
func rateProperties(o *owl.Ontology) map[owl.ID]float64 {
	rating, seen, taken := map[owl.ID]float64{}, map[owl.Fact]bool{}, 0
	from, to := o.Span(owl.Individual)
	for i := from; i < to; i += 1 + (to-from)/sampled {
		taken++
		for j, f := range o.Facts(i) {
			if firstValue := j == 0 || o.Facts(i)[j-1].Property != f.Property; f.Object == owl.None && firstValue && !seen[f] {
				seen[f] = true
				rating[f.Property] += readability(o.Text(f.Value))
			}
		}
	}
	for p := range rating {
		rating[p] /= float64(taken)
		if slices.ContainsFunc(text.Tokens(o.Label(p)), func(word string) bool { return strings.HasSuffix(word, "name") || word == "title" }) {
			rating[p]++
		}
	}
	return rating
}

// readability is a value's share of letters, lessened if it is too long for a name.
func readability(value string) float64 {
	letters, all := 0, 0
	for _, r := range value {
		if all++; (unicode.IsLetter(r) || r == ' ') && all <= longName {
			letters++
		}
	}
	if all == 0 || strings.Contains(value, "://") {
		return 0
	}
	return float64(letters) / float64(all)
}
