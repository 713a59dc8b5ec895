package sssom

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/sheet"
)

const (
	literalType = "rdfs literal"
	// maxNamespace bounds how much a table can grow through its prefixes.
	maxNamespace = 1 << 10
)

// end names the columns of the subject (0) or the object (1).
func end(side int) (id, label, kind string) {
	if side == 0 {
		return SubjectID, SubjectLabel, SubjectType
	}
	return ObjectID, ObjectLabel, ObjectType
}

func (in Inputs) expand(side int, id string) (string, bool) {
	if in[side] == nil {
		return "", false
	}
	return in[side].Expand(id)
}

func (in Inputs) has(side int, id string) bool {
	_, found := in.expand(side, id)
	return found
}

// orientInputs swaps the inputs if more of the table's identifiers are known that way round.
func (t *Table) orientInputs() {
	const sample = 200
	lead := 0
	for row := range min(t.Len(), sample) {
		subject, object := t.Get(row, SubjectID), t.Get(row, ObjectID)
		if t.inputs.has(0, subject) && t.inputs.has(1, object) {
			lead++
		}
		if t.inputs.has(1, subject) && t.inputs.has(0, object) {
			lead--
		}
	}
	if lead < 0 {
		slices.Reverse(t.inputs[:])
	}
}

// Repeats reports whether a column repeats the subject or the object as its input writes it.
func (t *Table) Repeats(column int) bool { return slices.Contains(t.repeated[:], column) }

// ShortID returns the subject (0) or the object (1) as its input writes it, if a column of its own says so.
func (t *Table) ShortID(row, side int) string { return t.Cell(row, t.repeated[side]) }

// identifier returns the cell that names an end. Where a table has both an id and an IRI, and they
// differ, a person has changed the id.
func (t *Table) identifier(row, side int) string {
	column, _, _ := end(side)
	long, short := t.Get(row, column), t.ShortID(row, side)
	if long == "" || short == "" {
		return cmp.Or(long, short)
	}
	iri, _ := t.Expand(long)
	if decoded, err := url.PathUnescape(iri); err == nil && !strings.Contains(short, "%") {
		iri = decoded
	}
	prefix, local, isCURIE := strings.Cut(short, ":")
	if strings.HasSuffix(iri, "/"+short) || iri == short || strings.HasSuffix(iri, "/"+url.PathEscape(short)) ||
		isCURIE && (strings.HasSuffix(iri, "/"+prefix+"_"+local) || endsWithName(iri, local)) || isMangled(short, iri) {
		return long
	}
	return short
}

func endsWithName(iri, local string) bool {
	rest, ok := strings.CutSuffix(iri, local)
	return ok && rest != "" && strings.IndexByte("#/:_=", rest[len(rest)-1]) >= 0
}

// isMangled reports whether an id is what a spreadsheet makes of the number at the end of an IRI:
// without its leading zeros, or in scientific notation.
func isMangled(id, iri string) bool {
	local := iri[strings.LastIndexByte(iri, '/')+1:]
	return strings.TrimLeft(local, "0") == id || strings.Trim(local, "0123456789") == "" && strings.Contains(id, "E+")
}

// entity returns the IRI of the subject (0) or the object (1), which is "" for NoTermFound. A literal
// has none either, unless it is the id of a row of its input.
func (t *Table) entity(row, side int) (iri string, literal bool, err error) {
	column, label, kind := end(side)
	id := t.identifier(row, side)
	if id == "" && (t.literals[side] || t.Get(row, kind) == literalType) && t.Get(row, label) != "" {
		if iri, found := t.inputs.expand(side, t.Get(row, label)); found {
			return iri, false, nil
		}
		return "", true, nil
	}
	iri, isIRI := t.Expand(id)
	if len(iri) > len(id)+maxNamespace {
		return "", false, t.errorAt(row, "the prefix of %.40q stands for more than the limit of %d bytes", id, maxNamespace)
	}
	if isIRI && t.holdsSeveral(id) {
		return "", false, t.errorAt(row, "%s holds several identifiers, %q: give each pair a row of its own", column, id)
	}
	switch {
	case iri == namespace+"NoTermFound":
		return "", false, nil
	case isIRI && !strings.HasPrefix(iri, "file:"):
		return iri, false, nil
	}
	own, found := t.inputs.expand(side, iri)
	other, foundOther := t.inputs.expand(1-side, iri)
	switch prefix, _, isCURIE := strings.Cut(id, ":"); {
	case found:
		return own, false, nil
	case foundOther && (isIRI || own == ""): // this row names the target first
		return other, false, nil
	case isIRI:
		return iri, false, nil
	case own != "":
		return own, false, nil
	case id == "":
		return "", false, t.errorAt(row, "the row has no %s", column)
	case isCURIE:
		return "", false, t.errorAt(row, "the prefix %q of %q is not declared in a curie_map", prefix, id)
	}
	return "", false, t.errorAt(row, "%q is neither an IRI nor a CURIE", id)
}

// holdsSeveral reports whether a separator in a cell is followed by another identifier.
func (t *Table) holdsSeveral(cell string) bool {
	for {
		i := strings.IndexAny(cell, "|;, \n")
		if i < 0 {
			return false
		}
		if cell = cell[i+1:]; strings.HasPrefix(cell, "http://") || strings.HasPrefix(cell, "https://") {
			return true
		}
		const longestPrefix = 64
		if t.isCURIE(cell[:min(len(cell), longestPrefix)]) {
			return true
		}
	}
}

// isAside reports whether a row of a person's sheet is no mapping: a total, a line of units, or a pair that was cleared.
func (t *Table) isAside(row int) bool {
	if t.identifier(row, 1) != "" || t.Get(row, ObjectLabel) != "" {
		return t.isCleared(row)
	}
	subject := t.identifier(row, 0) + t.Get(row, SubjectLabel)
	return subject == "" && t.Get(row, Justification) == "" || sheet.IsTotal(subject)
}

// isCleared reports whether a person has emptied an id and left its IRI.
func (t *Table) isCleared(row int) bool {
	for side, column := range t.repeated {
		if id, _, _ := end(side); column >= 0 && t.Cell(row, column) == "" && t.Get(row, id) != "" &&
			(t.ShortID(row, 1-side) != "" || t.Get(row, Justification) == "") { // a review adds rows with neither id
			return true
		}
	}
	return false
}
