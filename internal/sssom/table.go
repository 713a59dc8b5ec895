// Package sssom reads and edits a table of mappings: SSSOM in any of its forms, or plain pairs as a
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
	AuthorID          = "author_id"
	AuthorLabel       = "author_label"
	Date              = "mapping_date"
	Comment           = "comment"
	Tool              = "mapping_tool"
	Agreement         = "reviewer_agreement"
)

// Values with a meaning: the modifier that denies a mapping, and the justification of a person's decision.
const (
	Not    = "Not"
	Manual = "semapv:ManualMappingCuration"
	// Unspecified is the justification of a mapping whose origin is not known.
	Unspecified = "semapv:UnspecifiedMatching"
	// NoTermFound stands in the place of an entity, and says that the other one has no match.
	NoTermFound = "sssom:NoTermFound"
)

// Table is a mapping set. Rows are numbered from 0.
type Table struct {
	*Prefixes
	name string
	// metadata holds the lines of the file's own block, and beside those of a file beside it.
	metadata, beside []string
	// columns has SSSOM's name for each column that it knows, and header the file's own, if it has any.
	columns, header []string
	rows            []row
	// delimiter is that of the rows' Raw text; isJSON says that the file is SSSOM's JSON.
	delimiter byte
	isJSON    bool
	// keys holds the slots that the file had, if it was JSON or RDF.
	keys   map[string]bool
	inputs Inputs
	// rejectsWholly says that a person's Not rejects the pair in every relation, whatever the predicate.
	// It holds for review files of format 1, known by a file: mapping_set_id.
	rejectsWholly bool
	verdicts      verdictColumn
	// literals says that the metadata makes every subject, or every object, a literal.
	literals [2]bool
	// repeated holds the columns that repeat the subject and the object as their inputs write them, or -1.
	repeated [2]int
	// trailer holds the comments below the last row.
	trailer []string
}

type row struct {
	sheet.Record
	// above holds the comments between it and the row before.
	above []string
	// shared says that another table has the same Cells.
	shared bool
}

// Input is an ontology or a table that the mappings are about.
type Input interface {
	// Expand returns the IRI for an identifier as the input writes it, or "", and whether it has that entity.
	Expand(id string) (iri string, found bool)
}

// Inputs is the source and the target. Either may be nil.
type Inputs [2]Input

func newTable(name string) *Table {
	return &Table{Prefixes: NewPrefixes(), name: name, delimiter: '\t', verdicts: verdictColumn{index: -1}, repeated: [2]int{-1, -1}}
}

// New returns a table without rows; id is the IRI of the mapping set.
func New(id string) *Table {
	t := newTable("")
	t.metadata = []string{Entry("mapping_set_id", id), Entry("license", Unlicensed)}
	t.columns = []string{SubjectID, SubjectLabel, PredicateID, PredicateModifier, ObjectID, ObjectLabel, Justification}
	return t
}

// Options says how to read a table.
type Options struct {
	// Name stands in errors.
	Name string
	// Metadata is the YAML of a file that stands beside the table.
	Metadata []byte
	Inputs   Inputs
}

// Parse reads delimited UTF-8 text.
func Parse(data []byte, opts Options) (*Table, error) {
	text := string(data)
	dialect := sheet.Dialect{Delimiter: sheet.DelimiterOf(text)}
	records, err := dialect.Parse(text, opts.Name)
	if err != nil {
		return nil, err
	}
	t, err := FromRecords(records, opts)
	if err == nil {
		t.delimiter = dialect.Delimiter
	}
	return t, err
}

// FromRecords reads the rows of a sheet. A column that is known by another name, or by
// its content alone, gets its SSSOM name.
func FromRecords(records []sheet.Record, opts Options) (t *Table, err error) {
	t = newTable(opts.Name)
	t.inputs = opts.Inputs
	if records, err = t.readHead(t.takeMetadata(records, opts.Metadata)); err != nil {
		return nil, err
	}
	t.rows = make([]row, 0, len(records))
	for _, r := range records {
		switch {
		case r.Comment != "":
			t.trailer = append(t.trailer, r.Comment)
		case !slices.Equal(r.Cells, t.header) && r.Cell(slices.Index(t.columns, SubjectID)) != SubjectID: // not the header of a file joined on
			t.rows, t.trailer = append(t.rows, row{Record: r, above: t.trailer}), nil
			t.columns = padded(t.columns, len(r.Cells))
		}
	}
	t.rejectsWholly = strings.HasPrefix(t.Metadata("mapping_set_id"), "file:") && t.Metadata("license") == Unlicensed
	t.literals = [2]bool{t.Metadata(SubjectType) == literalType, t.Metadata(ObjectType) == literalType}
	t.findVerdicts()
	t.orientInputs()
	return t, nil
}

// Clone returns a table that can be edited while t is read.
func (t *Table) Clone() *Table {
	c := *t
	c.Prefixes = t.clone()
	c.metadata, c.columns, c.trailer, c.rows = slices.Clone(t.metadata), slices.Clone(t.columns), slices.Clone(t.trailer), slices.Clone(t.rows)
	for i := range c.rows {
		c.rows[i].shared = true
	}
	return &c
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

// Metadata returns a plain value of the metadata block, or "".
func (t *Table) Metadata(key string) string {
	for _, line := range slices.Concat(t.metadata, t.beside) {
		if e := entryOf(line); e.key == key {
			return e.text()
		}
	}
	return ""
}

// SetMetadata replaces the metadata block by lines without a curie_map.
func (t *Table) SetMetadata(lines []string) { t.metadata = lines }

// MetadataLines returns the metadata block, with every prefix that is in use.
func (t *Table) MetadataLines() []string { return withPrefixes(t.metadata, t.Prefixes) }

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
	t.SetCell(row, i, value)
}

// Cell is Get by the column's number, which also reaches columns that share a name.
func (t *Table) Cell(row, column int) string { return t.rows[row].Cell(column) }

// SetCell is Set by the column's number.
func (t *Table) SetCell(row, column int, value string) {
	r := &t.rows[row]
	if r.Cell(column) == value {
		return
	}
	if r.shared {
		r.Cells, r.shared = slices.Clone(r.Cells), false
	}
	r.Cells = padded(r.Cells, column+1)
	r.Cells[column] = value
}

func padded(cells []string, n int) []string {
	return append(slices.Clip(cells), make([]string, max(n-len(cells), 0))...)
}

// Append adds an empty row and returns its number.
func (t *Table) Append() int {
	t.rows, t.trailer = append(t.rows, row{above: t.trailer}), nil
	return len(t.rows) - 1
}

// Delete removes rows but not the comments above them. Later rows move up.
func (t *Table) Delete(rows ...int) {
	doomed := make([]bool, len(t.rows))
	for _, row := range rows {
		doomed[row] = true
	}
	kept, comments := t.rows[:0], []string(nil)
	for i, r := range t.rows {
		if comments = append(comments, r.above...); !doomed[i] {
			r.above, comments = comments, nil
			kept = append(kept, r)
		}
	}
	t.rows, t.trailer = kept, append(comments, t.trailer...)
}

// Write writes the table in the form that it was read in, under its own header. A cell that
// was not changed keeps its bytes.
func (t *Table) Write(w io.Writer) error {
	if t.isJSON {
		return t.WriteJSON(w)
	}
	out, dialect := bufio.NewWriter(w), sheet.Dialect{Delimiter: t.delimiter}
	header := slices.Clone(t.columns)
	for i, name := range named(t.header) {
		if name == t.columns[i] { // else its content told the column, which may not work again
			header[i] = t.header[i]
		}
	}
	if t.delimiter == ' ' {
		dialect.Delimiter = '\t'
	}
	WriteComments(out, t.MetadataLines())
	if err := dialect.Write(out, sheet.Record{Cells: header}); err != nil {
		return err
	}
	for _, r := range t.rows {
		WriteComments(out, r.above)
		if r.Cells = padded(r.Cells, len(t.columns)); dialect.Delimiter != t.delimiter {
			r.Raw = ""
		}
		if err := dialect.Write(out, r.Record); err != nil {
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
