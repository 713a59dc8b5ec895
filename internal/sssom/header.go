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

// takeMetadata takes the metadata off the records: the comments at their start or, as in the
// CSV that iliads writes, at their end. The YAML of a file beside the table joins it.
func (t *Table) takeMetadata(records []sheet.Record, beside []byte) []sheet.Record {
	for ; len(records) > 0 && records[0].Comment != ""; records = records[1:] {
		t.metadata = append(t.metadata, records[0].Comment)
	}
	end := len(records)
	for end > 0 && records[end-1].Comment != "" {
		end--
	}
	if len(t.metadata) == 0 && slices.ContainsFunc(records[end:], func(r sheet.Record) bool { return entryOf(r.Comment).key == "mapping_set_id" }) {
		for _, r := range records[end:] {
			t.metadata = append(t.metadata, r.Comment)
		}
		records = records[:end]
	}
	for line := range strings.Lines(strings.TrimPrefix(string(beside), "\ufeff")) {
		if line = strings.TrimRight(line, "\r\n"); line != "" && line != "---" {
			t.beside = append(t.beside, "#"+line)
		}
	}
	t.declareAll(curieMapOf(t.metadata).namespaces)
	t.declareAll(curieMapOf(t.beside).namespaces)
	return records
}

// readHead takes any titles and the header off the records.
func (t *Table) readHead(records []sheet.Record) ([]sheet.Record, error) {
	for i, r := range records[:min(len(records), maxTitles)] {
		if columns := named(r.Cells); isHeader(columns) {
			t.columns, t.header = columns, r.Cells
			for side, names := range [...]string{"sourceid", "targetid"} {
				t.repeated[side] = slices.IndexFunc(columns, func(column string) bool { return keyOf(column) == names })
			}
			if !slices.Contains(columns, PredicateID) {
				t.columns = t.withRelation(columns, firstValues(records[i+1:]))
			}
			t.keepTitles(records[:i])
			return records[i+1:], nil
		}
		if len(r.Cells) < 2 || !slices.ContainsFunc(r.Cells, t.isEntity) {
			continue
		}
		if rows := t.readOwnIDs(records); rows != nil {
			return rows, nil
		}
		titles, header := records[:i], []string(nil)
		if i > 0 && len(records[i-1].Cells) > 1 {
			titles, header, t.header = records[:i-1], named(records[i-1].Cells), records[i-1].Cells
		}
		t.keepTitles(titles)
		if t.columns = t.recognised(header, firstValues(records[i:])); slices.Contains(t.columns, ObjectID) {
			return records[i:], nil
		}
		return nil, &syntax.Error{File: t.name, Line: r.Line, Cause: "expected two IRIs in the row"}
	}
	if rows := t.readOwnIDs(records); rows != nil {
		return rows, nil
	}
	cause := "not an alignment: expected the Alignment format, a bridge ontology, JSON, SSSOM, or CSV or TSV with two columns of IRIs"
	if len(records) == 0 {
		return nil, &syntax.Error{File: t.name, Cause: "the file is empty, or holds only comments"}
	}
	return nil, &syntax.Error{File: t.name, Line: records[0].Line, Cause: cause}
}

// readOwnIDs is readHead for a table whose header is unknown and whose entities are named as the inputs name
// them. It takes the two columns that hold the most of those, and returns nil if there are none.
func (t *Table) readOwnIDs(records []sheet.Record) []sheet.Record {
	at := t.idColumns(records)
	first := slices.IndexFunc(records, func(r sheet.Record) bool { return r.Cell(at[0]) != "" && r.Cell(at[1]) != "" })
	if first < 0 {
		return nil
	}
	t.keepTitles(records[:first])
	isID := func(side int) bool {
		cell := records[first].Cell(at[side])
		return t.isEntity(cell) || t.inputs.has(side, cell) || strings.Trim(cell, "0123456789") == ""
	}
	if !isID(0) && !isID(1) {
		t.header, first = records[first].Cells, first+1
	}
	values := firstValues(records[first:])
	t.columns = padded(named(t.header), len(values))
	for i, column := range t.columns {
		if column == SubjectID || column == ObjectID {
			t.columns[i] = ""
		}
	}
	t.columns[min(at[0], at[1])], t.columns[max(at[0], at[1])] = SubjectID, ObjectID
	t.columns = t.withRelation(t.columns, values)
	return records[first:]
}

// idColumns returns the columns of the source's and the target's entities, or -1 and -1 unless one holds an id that is no IRI.
func (t *Table) idColumns(records []sheet.Record) [2]int {
	const sampleRows, sampleColumns = 2000, 32
	var hits [sampleColumns][2]int
	own := false
	for _, r := range records[:min(len(records), sampleRows)] {
		for i, cell := range r.Cells[:min(len(r.Cells), sampleColumns)] {
			for side := range 2 {
				if iri, isIRI := t.Expand(cell); t.inputs.has(side, iri) {
					hits[i][side]++
					own = own || !isIRI
				}
			}
		}
	}
	best, most := [2]int{-1, -1}, 0
	for i := range hits {
		for j := range hits {
			if n := hits[i][0] * hits[j][1]; own && i != j && n > most {
				best, most = [2]int{i, j}, n
			}
		}
	}
	return best
}

// isHeader accepts a label in the place of an identifier, as a table of literal mappings has it.
func isHeader(columns []string) bool {
	has := func(id, label, kind string) bool {
		return slices.Contains(columns, id) || slices.Contains(columns, label) && slices.Contains(columns, PredicateID) &&
			(slices.Contains(columns, kind) || slices.Contains(columns, Justification))
	}
	return has(SubjectID, SubjectLabel, SubjectType) && has(ObjectID, ObjectLabel, ObjectType)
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
	return known && cell != "" || strings.HasPrefix(iri, rdf.NamespaceSKOS) && strings.HasSuffix(iri, "Match") || predicateWord(cell) != ""
}

// aliases returns the names that each column goes by, best first, in lower case and without separators.
func aliases() map[string]string {
	return map[string]string{
		SubjectID:         "subjectid entity1 sourceiri sourceuri sourceid srcentity iri1 uri1 id1 leftid ltableid subject source",
		ObjectID:          "objectid entity2 targetiri targeturi targetid tgtentity iri2 uri2 id2 rightid rtableid object target",
		PredicateID:       "predicateid relation predicate relationship",
		Confidence:        "confidence measure score",
		SubjectLabel:      "subjectlabel sourcelabel label1",
		ObjectLabel:       "objectlabel targetlabel label2",
		PredicateModifier: "predicatemodifier",
		Justification:     "mappingjustification",
		SubjectType:       "subjecttype",
		ObjectType:        "objecttype",
		AuthorID:          "authorid",
		AuthorLabel:       "authorlabel",
		Date:              "mappingdate",
		Comment:           "comment",
		Agreement:         "revieweragreement",
	}
}

// keyOf returns the name of a column in lower case and without separators.
func keyOf(name string) string {
	return strings.ToLower(strings.Join(strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(" _-.?\u00a0", r) }), ""))
}

// named returns a header with the SSSOM name for each column that it knows.
func named(header []string) []string {
	keys := make([]string, len(header))
	for i, cell := range header {
		keys[i] = keyOf(cell)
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
	for i, column := range t.columns {
		if !isKnown(column) && i != t.verdicts.index && !t.Repeats(i) {
			return !slices.Contains(t.columns, PredicateID)
		}
	}
	return false
}
