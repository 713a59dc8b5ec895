package table

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/language"

	"github.com/iliads/iliads/internal/document"
)

// role is what a column holds.
type role uint8

const (
	other role = iota
	id
	label
	synonyms
	definition
	parent
	xrefs
	obsolete
)

// column is what the name of a column says.
type column struct {
	role role
	// exact says that the name is the role's own, as "id" is and "customer id" is not.
	exact bool
	// ofTerms says that only a vocabulary has such a column.
	ofTerms  bool
	language string
}

func hasWord(words, word string) bool {
	return word != "" && strings.Contains(" "+words+" ", " "+word+" ")
}

// wordsOf splits a name at punctuation and capitals, into lower case.
func wordsOf(name string) []string {
	var spaced strings.Builder
	last := ' '
	for _, c := range name {
		if unicode.IsUpper(c) && unicode.IsLower(last) {
			spaced.WriteByte(' ')
		}
		last = c
		spaced.WriteRune(unicode.ToLower(c))
	}
	return strings.FieldsFunc(spaced.String(), func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) })
}

func roleOf(name string) (c column) {
	const longestName = 60
	words := wordsOf(name[:min(len(name), longestName)])
	if len(words) > 1 && hasWord("skos rdfs owl obo dc dcterms", words[0]) {
		words = words[1:]
	}
	if n := len(words) - 1; n > 0 && len(words[n]) == 2 && !hasWord("id no nr of is as to by", words[n]) {
		if _, err := language.ParseBase(words[n]); err == nil {
			c.language, words = words[n], words[:n]
		}
	}
	if n := len(words) - 1; n > 0 && (strings.Trim(words[n], "0123456789") == "" || words[n] == "s") { // "synonym 2", "synonym(s)"
		words = words[:n]
	}
	const mostWords = 4
	if len(words) == 0 || len(words) > mostWords || len(name) > longestName {
		return column{}
	}
	whole, last := strings.TrimRight(strings.Join(words, ""), "0123456789"), words[len(words)-1]
	has := func(some string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return hasWord(some, word) })
	}
	switch {
	case hasWord("id identifier iri uri curie code key notation termid conceptid classid uuid no nr", whole):
		c.role, c.exact = id, true
	case hasWord("label labels preflabel preferredlabel preferredterm preferredname term terms concept concepts termname termlabel begriff terme término", whole):
		c.role, c.exact, c.ofTerms = label, true, true
	case hasWord("name names title bezeichnung titel nom libellé titre nombre título nome naam", whole):
		c.role, c.exact = label, true
	case has("synonym synonyms synonyme synonymes sinónimos") || hasWord("altlabel altlabels alternativelabel alternativelabels alternativeterm alternativeterms", whole):
		c.role, c.exact, c.ofTerms = synonyms, true, true
	case hasWord("alias aliases aka alsoknownas abbreviation abbreviations acronym alternativename alternativenames alternatename othernames altname altnames", whole):
		c.role = synonyms
	case hasWord("parent parents broader superclass superclasses subclassof isa oberbegriff", whole),
		hasWord("parent broader", words[0]) && hasWord("id ids code iri uri label term terms name class concept", last):
		c.role, c.exact, c.ofTerms = parent, true, true
	case hasWord("definition definitions def scopenote définition definición", whole):
		c.role, c.exact, c.ofTerms = definition, true, true
	case hasWord("description desc comment comments note notes beschreibung descripción", whole):
		c.role, c.exact = definition, hasWord("description desc", whole)
	case hasWord("xref xrefs dbxref dbxrefs", whole):
		c.role = xrefs
	case hasWord("obsolete isobsolete deprecated", whole):
		c.role = obsolete
	case hasWord("id code iri uri key no nr number sku", last):
		c.role = id
	case hasWord("label term name title", last) && !has("first given middle last family sur user file"):
		c.role, c.ofTerms = label, last == "term"
	}
	return c
}

// knownNames counts the cells that name a column which most tables have. Cells of data seldom do.
func knownNames(cells []string) (n int) {
	for _, cell := range cells {
		if c := roleOf(strings.TrimLeft(cell, "# ")); c.exact && (c.role != id || !strings.EqualFold(cell, "no")) ||
			c.role != other && strings.Contains(cell, "_") {
			n++
		}
	}
	return n
}

// columns is what the columns of a table hold.
type columns struct {
	all []column
	// id and label are the columns of those roles, or -1.
	id, label int
	// surrogate says that the ids mean nothing outside the table.
	surrogate bool
	// Rows is what the rows are taken for, and Certain that the user or the columns leave no doubt.
	Rows    string
	Certain bool
}

func (t *Table) findColumns(want document.TableOptions) (err error) {
	t.all = make([]column, len(t.header))
	for i, name := range t.header {
		t.all[i] = roleOf(name)
	}
	if t.id, err = t.chosen(want.IDColumn, &t.Used.IDColumn, want.Lenient); err != nil {
		return err
	}
	if t.label, err = t.chosen(want.LabelColumn, &t.Used.LabelColumn, want.Lenient); err != nil {
		return err
	}
	if t.id < 0 {
		t.id = t.guessID()
	}
	if t.label < 0 {
		t.label = t.guessLabel()
	}
	t.surrogate = t.id >= 0 && t.id != t.label && (t.header[t.id] == "" || t.isCounter(t.id) ||
		slices.ContainsFunc(wordsOf(t.header[t.id]), func(word string) bool { return hasWord("id iri uri key", word) }))
	if t.Rows, t.Certain = want.Rows, true; want.Rows == "" {
		t.Rows, t.Certain = t.guessRows()
	}
	return nil
}

// chosen returns the column that an option names, or -1.
func (t *Table) chosen(name string, used *string, lenient bool) (int, error) {
	i := find(t.header, name)
	if i >= 0 {
		*used = name
	} else if name != "" && !lenient {
		return -1, t.errorf(0, "there is no column %q, only %s", name, quoted(t.names(nil)))
	}
	return i, nil
}

// distinct counts the cells of a column that are not empty, and their different values.
func (t *Table) distinct(i int) (cells, values int) {
	seen := make(map[string]struct{}, len(t.rows))
	for _, r := range t.rows {
		if cell := r.Cell(i); cell != "" {
			cells, seen[cell] = cells+1, struct{}{}
		}
	}
	return cells, len(seen)
}

// every reports whether a column has cells, and all of them pass a test.
func (t *Table) every(i int, test func(cell string) bool) (some bool) {
	for _, r := range t.rows {
		if cell := r.Cell(i); cell != "" {
			if some = true; !test(cell) {
				return false
			}
		}
	}
	return some
}

// isCounter reports whether a column only numbers the rows.
func (t *Table) isCounter(i int) bool {
	const longest = 6
	return t.every(i, func(cell string) bool { return len(cell) <= longest && strings.Trim(cell, "0123456789") == "" })
}

// isKey allows for a few faulty rows.
func (t *Table) isKey(i int) bool {
	cells, values := t.distinct(i)
	return values*20 >= cells*19 && cells*4 >= len(t.rows)*3
}

func isCode(cell string) bool {
	isDate := len(cell) >= len("2000-1-1") && hasWord("0-0-0 0/0/0", shapeOf(cell))
	return !isDate && !strings.Contains(cell, " ") && (strings.ContainsAny(cell, "0123456789") || strings.Contains(cell, "://"))
}

// guessID prefers a column named as ids are. Those may repeat only where a term has a row for each synonym or parent.
func (t *Table) guessID() int {
	long := slices.ContainsFunc(t.all, func(c column) bool { return c.ofTerms })
	for _, fits := range []func(i int, c column) bool{
		func(i int, c column) bool {
			return c.role == id && c.exact && !hasWord("no nr", strings.Join(wordsOf(t.header[i]), "")) && t.isKey(i)
		},
		func(i int, c column) bool {
			cells, _ := t.distinct(i)
			return c.role == id && c.exact && cells > 0 && (long || strings.EqualFold(t.header[i], "id"))
		},
		func(i int, c column) bool {
			return c.role == id && (i == t.firstFilled() || c.exact || long) && t.isKey(i)
		},
		func(i int, c column) bool {
			return i == t.firstFilled() && c.role == other && i+1 < len(t.all) && t.every(i, isCode) && t.isKey(i)
		},
	} {
		for i, c := range t.all {
			if i != t.label && (c.role == id || i == t.firstFilled()) && fits(i, c) {
				return i
			}
		}
	}
	return -1
}

// firstFilled passes over the empty columns at the left of a sheet.
func (t *Table) firstFilled() int {
	first := len(t.header)
	for _, r := range t.rows[:min(len(t.rows), sampleRows)] {
		first = min(first, slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" }))
	}
	return first
}

// guessLabel takes the best-named column, or the only one that holds text.
func (t *Table) guessLabel() int {
	best, bestRank := -1, 0
	for i, c := range t.all {
		rank := 0
		switch {
		case i == t.id:
		case c.role == label && c.exact && c.ofTerms && !t.isCounter(i):
			rank = 4
		case c.role == label && c.exact && !t.isCounter(i):
			rank = 3
		case c.role == label && !t.isCounter(i):
			rank = 2
		}
		if rank > bestRank && t.hasCells(i) {
			best, bestRank = i, rank
		}
	}
	if texts := t.texts(); best < 0 && len(texts) > 0 &&
		(len(texts) == 1 || slices.ContainsFunc(t.all, func(c column) bool { return c.ofTerms })) {
		return texts[0]
	}
	return best
}

// texts returns the columns that could hold labels.
func (t *Table) texts() (found []int) {
	for i, c := range t.all {
		wordless := func(cell string) bool { return !strings.ContainsFunc(cell, unicode.IsLetter) }
		if i != t.id && (c.role <= label || c.role == definition) && t.hasCells(i) && !t.every(i, wordless) {
			found = append(found, i)
		}
	}
	slices.SortStableFunc(found, func(a, b int) int { return cmp.Compare(t.all[a].role/definition, t.all[b].role/definition) })
	return found
}

// guessRows takes rows for records if they have values that no term has.
func (t *Table) guessRows() (rows string, certain bool) {
	fields := 0
	for i, c := range t.all {
		switch {
		case i == t.id || i == t.label || !t.hasCells(i):
		case c.ofTerms && c.role != label && t.label >= 0:
			return document.Terms, true
		case c.role <= id || c.role == label && c.language == "":
			fields++
		}
	}
	if t.label >= 0 && (fields == 0 || t.all[t.label].ofTerms) {
		return document.Terms, false
	}
	return document.Records, false
}

// names returns the names of some columns, or with nil of all.
func (t *Table) names(some []int) []string {
	var names []string
	for i := range t.header {
		if some == nil || slices.Contains(some, i) {
			names = append(names, t.name(i))
		}
	}
	return names
}

func (t *Table) hasCells(i int) bool { return t.every(i, func(string) bool { return true }) }
