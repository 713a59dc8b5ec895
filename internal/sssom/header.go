package sssom

import (
	"cmp"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/sheet"
	"github.com/iliads/iliads/internal/syntax"
)

// maxTitles is how many rows may stand above the header.
const maxTitles = 20

// readHead takes the metadata, any titles and the header off the records.
func (t *Table) readHead(records []sheet.Record) ([]sheet.Record, error) {
	for ; len(records) > 0 && records[0].Comment != ""; records = records[1:] {
		t.metadata = append(t.metadata, records[0].Comment)
	}
	t.declareAll(curieMapOf(t.metadata).namespaces)
	for i, r := range records[:min(len(records), maxTitles)] {
		if columns := named(r.Cells); slices.Contains(columns, SubjectID) && slices.Contains(columns, ObjectID) {
			t.columns = columns
			if !slices.Contains(columns, PredicateID) {
				t.columns = t.withRelation(columns, firstValues(records[i+1:]))
			}
			t.keepTitles(records[:i])
			return records[i+1:], nil
		}
		if len(r.Cells) < 2 || !slices.ContainsFunc(r.Cells, t.isEntity) {
			continue
		}
		titles, header := records[:i], []string(nil)
		if i > 0 && len(records[i-1].Cells) > 1 {
			titles, header = records[:i-1], named(records[i-1].Cells)
		}
		t.keepTitles(titles)
		if t.columns = t.recognised(header, firstValues(records[i:])); slices.Contains(t.columns, ObjectID) {
			return records[i:], nil
		}
		return nil, &syntax.Error{File: t.name, Line: r.Line, Cause: "expected two IRIs in the row"}
	}
	cause := "not an alignment: expected the Alignment format, a bridge ontology, JSON, SSSOM, or CSV or TSV with two columns of IRIs"
	if len(records) == 0 {
		return nil, &syntax.Error{File: t.name, Cause: "the file is empty, or holds only comments"}
	}
	return nil, &syntax.Error{File: t.name, Line: records[0].Line, Cause: cause}
}

func (t *Table) keepTitles(titles []sheet.Record) {
	for _, r := range titles {
		if r.Comment == "" {
			r.Comment = "## " + strings.Join(r.Cells, " ")
		}
		t.metadata = append(t.metadata, r.Comment)
	}
	if len(titles) > 0 { // the metadata may stand below them
		t.declareAll(curieMapOf(t.metadata).namespaces)
	}
}

func (t *Table) isEntity(cell string) bool {
	_, isID := t.Expand(cell)
	return isID && !t.isRelation(cell)
}

// isRelation also holds for the properties of SKOS that Relation does not know.
func (t *Table) isRelation(cell string) bool {
	_, known := Relation(cell)
	iri, _ := t.Expand(cell)
	return known && cell != "" || strings.HasPrefix(iri, rdf.NamespaceSKOS) && strings.HasSuffix(iri, "Match")
}

// aliases returns the names that each column goes by, best first, in lower case and without separators.
func aliases() map[string]string {
	return map[string]string{
		SubjectID:         "subjectid entity1 sourceiri sourceuri sourceid srcentity iri1 uri1 subject source",
		ObjectID:          "objectid entity2 targetiri targeturi targetid tgtentity iri2 uri2 object target",
		PredicateID:       "predicateid relation predicate relationship",
		Confidence:        "confidence measure score",
		SubjectLabel:      "subjectlabel sourcelabel label1",
		ObjectLabel:       "objectlabel targetlabel label2",
		PredicateModifier: "predicatemodifier",
		Justification:     "mappingjustification",
		SubjectType:       "subjecttype",
		ObjectType:        "objecttype",
	}
}

// named returns a header with the SSSOM name for each column that it knows.
func named(header []string) []string {
	keys := make([]string, len(header))
	for i, cell := range header {
		keys[i] = strings.ToLower(strings.Join(strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune(" _-.\u00a0", r) }), ""))
	}
	columns := slices.Clone(header)
	for column, names := range aliases() {
		for alias := range strings.FieldsSeq(names) {
			if i := slices.Index(keys, alias); i >= 0 {
				columns[i] = column
				break
			}
		}
	}
	return columns
}

// firstValues returns the first cell of each column that is not empty.
func firstValues(records []sheet.Record) (first []string) {
	for _, r := range records {
		first = padded(first, len(r.Cells))
		for i, cell := range r.Cells {
			first[i] = cmp.Or(first[i], cell)
		}
	}
	return first
}

// recognised names the columns that the header, if any, does not, by their first values.
func (t *Table) recognised(header, first []string) []string {
	columns := padded(header, len(first))
	for i, column := range columns {
		if column == SubjectID || column == ObjectID { // the other one is missing, so it proves nothing
			columns[i] = ""
		}
	}
	missing := func(column string) bool { return !slices.Contains(columns, column) }
	for i, cell := range first {
		_, isNumber := Number(cell)
		switch {
		case t.isEntity(cell) && missing(SubjectID):
			columns[i] = SubjectID
		case t.isEntity(cell) && missing(ObjectID):
			columns[i] = ObjectID
		case isNumber && header == nil && !missing(ObjectID) && missing(Confidence):
			columns[i] = Confidence
		}
	}
	return t.withRelation(columns, first)
}

// withRelation makes the first column that holds a relation the predicate, if none is.
func (t *Table) withRelation(columns, first []string) []string {
	columns = padded(columns, len(first))
	for i, cell := range first {
		if t.isRelation(cell) && !isKnown(columns[i]) && !slices.Contains(columns, PredicateID) {
			columns[i] = PredicateID
		}
	}
	return columns
}

func isKnown(column string) bool { return aliases()[column] != "" }

// LacksRelation reports whether no column holds the relation although one of unknown meaning might.
func (t *Table) LacksRelation() bool {
	return !slices.Contains(t.columns, PredicateID) && slices.ContainsFunc(t.columns, func(column string) bool { return !isKnown(column) })
}
