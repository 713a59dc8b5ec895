// Package sssom reads and edits a table of mappings: SSSOM TSV, or plain pairs as a
// spreadsheet saves them. The columns and comments that it does not know survive a
// rewrite.
package sssom

import (
	"bufio"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/sheet"
)

// The columns that have a meaning here.
const (
	SubjectID         = "subject_id"
	SubjectLabel      = "subject_label"
	PredicateID       = "predicate_id"
	PredicateModifier = "predicate_modifier"
	ObjectID          = "object_id"
	ObjectLabel       = "object_label"
	Justification     = "mapping_justification"
	SubjectType       = "subject_type"
	ObjectType        = "object_type"
	Confidence        = "confidence"
)

// Values with a meaning: the modifier that denies a mapping, and the justification of a person's decision.
const (
	Not    = "Not"
	Manual = "semapv:ManualMappingCuration"
)

// Table is a mapping set. Rows are numbered from 0.
type Table struct {
	*Prefixes
	name     string
	metadata []string
	columns  []string
	rows     []row
	// trailer holds the comments below the last row.
	trailer []string
}

type row struct {
	sheet.Record
	// above holds the comments between it and the row before.
	above []string
}

// New returns a table without rows; id is the IRI of the mapping set.
func New(id string) *Table {
	return &Table{
		Prefixes: NewPrefixes(),
		metadata: []string{Entry("mapping_set_id", id), Entry("license", Unlicensed)},
		columns:  []string{SubjectID, SubjectLabel, PredicateID, PredicateModifier, ObjectID, ObjectLabel, Justification},
	}
}

// Parse reads UTF-8 text; name stands in errors. A column that is known by another
// name, or by its content alone, gets its SSSOM name.
func Parse(data []byte, name string) (*Table, error) {
	records, err := sheet.Parse(string(data), name)
	if err != nil {
		return nil, err
	}
	t := &Table{Prefixes: NewPrefixes(), name: name}
	if records, err = t.readHead(records); err != nil {
		return nil, err
	}
	t.rows = make([]row, 0, len(records))
	for _, r := range records {
		switch {
		case r.Comment != "":
			t.trailer = append(t.trailer, r.Comment)
		case r.Cell(slices.Index(t.columns, SubjectID)) != SubjectID: // not the header of a file joined on
			t.rows, t.trailer = append(t.rows, row{r, t.trailer}), nil
			for len(t.columns) < len(r.Cells) {
				t.columns = append(t.columns, "")
			}
		}
	}
	return t, nil
}

// MetadataBeside returns the metadata file that belongs to the table at path, if there is one.
func MetadataBeside(path string) []byte {
	if stem, ok := strings.CutSuffix(strings.TrimSuffix(path, ".gz"), ".tsv"); ok {
		for _, extension := range []string{".yml", ".yaml"} {
			if data, err := os.ReadFile(stem + extension); err == nil {
				return data
			}
		}
	}
	return nil
}

// Declare adds the prefixes of a metadata file that stands beside the table.
func (t *Table) Declare(yaml []byte) {
	t.declareAll(curieMapOf(strings.Split(strings.ReplaceAll(string(yaml), "\r", ""), "\n")).namespaces)
}

// Metadata returns a plain value of the metadata block, or "".
func (t *Table) Metadata(key string) string {
	for _, line := range t.metadata {
		if e := entryOf(line); e.key == key {
			return e.text()
		}
	}
	return ""
}

// Columns returns the names of the columns. The caller must not change them.
func (t *Table) Columns() []string { return t.columns }

// Len returns the number of rows.
func (t *Table) Len() int { return len(t.rows) }

// Line returns where a row stood in the text that was parsed.
func (t *Table) Line(row int) int { return t.rows[row].Line }

// Get returns a cell, or "" if there is no such column.
func (t *Table) Get(row int, column string) string {
	return t.rows[row].Cell(slices.Index(t.columns, column))
}

// Set changes a cell, and adds its column if the value needs one.
func (t *Table) Set(row int, column, value string) {
	i := slices.Index(t.columns, column)
	if i < 0 {
		if value == "" {
			return
		}
		i, t.columns = len(t.columns), append(t.columns, column)
	}
	r := &t.rows[row]
	r.Cells = padded(r.Cells, i+1)
	r.Cells[i] = value
}

func padded(cells []string, n int) []string {
	return append(cells, make([]string, max(n-len(cells), 0))...)
}

// Append adds an empty row and returns its number.
func (t *Table) Append() int {
	t.rows, t.trailer = append(t.rows, row{above: t.trailer}), nil
	return len(t.rows) - 1
}

// Delete removes a row but not the comments above it. Later rows move up.
func (t *Table) Delete(row int) {
	next := &t.trailer
	if row+1 < len(t.rows) {
		next = &t.rows[row+1].above
	}
	*next = slices.Concat(t.rows[row].above, *next)
	t.rows = slices.Delete(t.rows, row, row+1)
}

// Write writes the table as TSV.
func (t *Table) Write(w io.Writer) error {
	out := bufio.NewWriter(w)
	WriteComments(out, withPrefixes(t.metadata, t.Prefixes))
	if err := sheet.WriteRow(out, t.columns); err != nil {
		return err
	}
	for _, r := range t.rows {
		WriteComments(out, r.above)
		if err := sheet.WriteRow(out, padded(r.Cells, len(t.columns))); err != nil {
			return err
		}
	}
	WriteComments(out, t.trailer)
	return out.Flush()
}

// WriteComments writes lines that start with "#".
func WriteComments(out *bufio.Writer, lines []string) {
	continued := strings.NewReplacer("\r\n", "\n#", "\r", "\n#", "\n", "\n#")
	for _, line := range lines {
		out.WriteString(continued.Replace(line))
		out.WriteByte('\n')
	}
}
