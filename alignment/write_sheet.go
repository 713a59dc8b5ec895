package alignment

import (
	"bufio"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/iliads/iliads/internal/rdf"
	"github.com/iliads/iliads/internal/sheet"
	"github.com/iliads/iliads/internal/sssom"
)

// metadataSheet is the sheet of a workbook that holds a mapping set's metadata, a line a row.
const metadataSheet = "metadata"

// writeCSV puts the metadata of a mapping set below the rows, so that the header comes first.
func writeCSV(out *bufio.Writer, a *Alignment) error {
	page, metadata := a.page()
	if err := sheet.WriteCSV(out, page); err != nil {
		return err
	}
	for _, line := range metadata {
		if strings.ContainsAny(line, ",;\"\t\r\n") { // what follows a delimiter could be a formula
			line = `"` + strings.ReplaceAll(line, `"`, `""`) + `"`
		}
		_ = put(out, line, "\n")
	}
	return nil
}

func writeXLSX(out *bufio.Writer, a *Alignment) error {
	page, metadata := a.page()
	if metadata == nil {
		return sheet.WriteWorkbook(out, page)
	}
	return sheet.WriteWorkbook(out, page, sheet.Page{Name: metadataSheet, Rows: slices.Chunk(metadata, 1)})
}

func sheetHeader() []string {
	return []string{"source_id", "source_label", "relation", "target_id", "target_label", sssom.Confidence, "source_iri", "target_iri"}
}

// sheetRow has the IRIs too, so that the sheet reads back without its inputs.
func sheetRow(row []string, source Entity, relation string, target Entity, confidence string) []string {
	return append(row[:0], source.identifier(), source.Label, relation, target.identifier(), target.Label, confidence, source.IRI, target.IRI)
}

func (e Entity) identifier() string {
	if e.ID != "" || e.IRI == "" {
		return e.ID
	}
	return rdf.OBOIdentifier(e.IRI)
}

// page returns the alignment as a sheet for people, and any metadata that it inherited.
func (a *Alignment) page() (sheet.Page, []string) {
	page := sheet.Page{Name: "alignment", Numbers: []string{sssom.Confidence, "rank"}}
	if !a.isRanked() && (a.isCurated() || len(a.Rejected)+len(a.NoMatch) > 0) {
		t := a.table()
		if page.Rows = a.curatedRows(t); a.file == nil || a.file.Metadata("mapping_set_id") == "" && len(a.file.MetadataLines()) == 0 {
			return page, nil
		}
		return page, t.MetadataLines()
	}
	page.Rows = func(yield func([]string) bool) {
		row, prefixes := sheetHeader(), sssom.NewPrefixes()
		if a.isRanked() {
			row = append(row, "rank", "outcome")
		}
		for i := 0; yield(row) && i < len(a.Correspondences); i++ {
			c := &a.Correspondences[i]
			relation := c.Predicate
			if relation == "" || strings.HasPrefix(relation, rdf.NamespaceSKOS) {
				relation = prefixes.PredicateCell(c.mapping(false))
			}
			if row = sheetRow(row, c.Source, relation, c.Target, decimal(c.Confidence)); c.Rank > 0 {
				row = append(row, strconv.Itoa(c.Rank), c.outcome())
			}
		}
	}
	return page, nil
}

// curatedRows yields the rows of a table, with its other columns after the usual ones.
func (a *Alignment) curatedRows(t *sssom.Table) func(func([]string) bool) {
	known := map[string]Entity{}
	for c := range a.all {
		known[c.Source.IRI], known[c.Target.IRI] = c.Source, c.Target
	}
	header, shown := sheetHeader(), []string{sssom.SubjectID, sssom.SubjectLabel, sssom.PredicateID, sssom.ObjectID, sssom.ObjectLabel, sssom.Confidence}
	var others []int
	for i, column := range t.Columns() {
		if !slices.Contains(shown, column) && !t.Repeats(i) {
			others, header = append(others, i), append(header, t.ColumnName(i))
		}
	}
	entity := func(row int, iri, id, label string) Entity {
		e := Entity{IRI: iri, ID: known[iri].ID, Label: cmp.Or(t.Get(row, label), known[iri].Label)}
		if iri == "" {
			e.ID = t.Get(row, id)
		}
		return e
	}
	return func(yield func([]string) bool) {
		cells := slices.Clone(header)
		for row := 0; yield(cells) && row < t.Len(); row++ {
			m, _ := t.Mapping(row) // it was read once
			cells = sheetRow(cells, entity(row, m.Subject, sssom.SubjectID, sssom.SubjectLabel), t.Get(row, sssom.PredicateID),
				entity(row, m.Object, sssom.ObjectID, sssom.ObjectLabel), t.Get(row, sssom.Confidence))
			for _, i := range others {
				cells = append(cells, t.Cell(row, i))
			}
		}
	}
}
