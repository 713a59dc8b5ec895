// Package table reads CSV, TSV, xlsx and plain lists as people save them. The rows become
// classes if they are terms, and individuals if they are records.
package table

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/iliads/iliads/internal/document"
	"github.com/iliads/iliads/internal/sheet"
	"github.com/iliads/iliads/internal/syntax"
)

// The names of the syntaxes. CSV stands for any delimiter but the tab.
const (
	CSV  = "csv"
	TSV  = "tsv"
	List = "list"
	XLSX = "xlsx"
)

// The limits of a table, which is held in memory whole.
const (
	maxSize  = 256 << 20
	maxRows  = 2_000_000
	maxCells = 15_000_000
)

// Table is a table whose header and columns are known.
type Table struct {
	// Syntax is the one that it was read in.
	Syntax string
	// Sheet names the sheet of a workbook, if that is not the one that is read by default.
	Sheet string
	// Used holds those of the options that applied to it.
	Used document.TableOptions

	opts      syntax.Options
	delimiter byte
	// sheetName is that of any sheet of a workbook that has several.
	sheetName string
	// header has a name for each column; named says that the file gave them.
	header []string
	named  bool
	rows   []sheet.Record
	columns
}

// Read reads delimited text. The syntax may be "", to tell it from the content.
func Read(ctx context.Context, r io.Reader, name string, opts syntax.Options, want document.TableOptions) (*Table, error) {
	text, err := readWhole(r, opts.File)
	if err != nil {
		return nil, err
	}
	t := &Table{opts: opts}
	switch t.delimiter = delimiterOf(text); {
	case name == List:
		t.delimiter = 0
	case name == TSV:
		t.delimiter = '\t'
	case t.delimiter == 0 && (name == CSV || strings.Count(firstLine(text), ",") >= manyCommas):
		t.delimiter = ','
	}
	t.Syntax = map[byte]string{0: List, '\t': TSV}[t.delimiter]
	if t.Syntax == "" {
		t.Syntax = CSV
	}
	records, err := sheet.Dialect{Delimiter: t.delimiter, NoComments: true, MaxRows: maxRows, MaxCells: maxCells}.Parse(text, opts.File)
	if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return t, t.understand(records, want)
}

// readWhole keeps pieces until the end, since a buffer that grows would take four times the limit to reach it.
func readWhole(r io.Reader, file string) (string, error) {
	const pieceSize = 256 << 10
	var pieces []string
	buffer := make([]byte, pieceSize)
	for size := 0; size <= maxSize; {
		n, err := r.Read(buffer)
		pieces, size = append(pieces, string(buffer[:n])), size+n
		if errors.Is(err, io.EOF) && size <= maxSize {
			return strings.Join(pieces, ""), nil
		} else if err != nil && !errors.Is(err, io.EOF) {
			return "", err
		}
	}
	return "", &syntax.Error{File: file, Cause: fmt.Sprintf("larger than the limit of %d bytes for a table", maxSize)}
}

// manyCommas is more than a term has. A first row with as many is too wide to be sampled.
const manyCommas = 1000

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

// ReadWorkbook reads the sheet that is asked for, or else the first that looks like a table.
func ReadWorkbook(ctx context.Context, r io.Reader, opts syntax.Options, want document.TableOptions) (*Table, error) {
	book, err := sheet.OpenWorkbook(ctx, r, opts.File, opts.Limits)
	if err != nil {
		return nil, err
	}
	t, names := &Table{Syntax: XLSX, opts: opts}, book.Sheets()
	name, records, err := defaultSheet(ctx, book)
	if err != nil {
		return nil, err
	}
	if i := find(names, want.Sheet); i >= 0 {
		if t.Used.Sheet = want.Sheet; names[i] != name {
			name, t.Sheet = names[i], names[i]
			if records, err = book.Records(ctx, name, sheet.Dialect{NoComments: true}); err != nil {
				return nil, err
			}
		}
	} else if want.Sheet != "" && !want.Lenient {
		return nil, t.errorf(0, "there is no sheet %q, only %s", want.Sheet, quoted(names))
	}
	if len(names) > 1 {
		t.sheetName = name
	}
	return t, t.understand(records, want)
}

// defaultSheet passes over a cover or a page of notes: it takes the first sheet whose header has
// several known names, or else the longest.
func defaultSheet(ctx context.Context, book *sheet.Workbook) (name string, records []sheet.Record, err error) {
	for _, candidate := range book.Sheets() {
		rows, err := book.Records(ctx, candidate, sheet.Dialect{NoComments: true})
		if err != nil {
			return "", nil, err
		}
		if i, named := findHeader(rows); named && knownNames(rows[i].Cells) > 1 && i+1 < len(rows) {
			return candidate, rows, nil
		}
		if name == "" || len(rows) > len(records) {
			name, records = candidate, rows
		}
	}
	return name, records, nil
}

// understand finds the header and the meaning of the columns.
func (t *Table) understand(records []sheet.Record, want document.TableOptions) error {
	if t.Syntax == List {
		withoutBullets(records)
	}
	records = fromOutline(records)
	at, named := findHeader(records)
	for _, name := range []string{want.IDColumn, want.LabelColumn} { // a name that the user gave shows the header
		for i := 0; name != "" && i < min(len(records), maxTitles) && (!named || byName(records[at].Cells, name) < 0); i++ {
			if byName(records[i].Cells, name) >= 0 && strings.Trim(name, "0123456789") != "" {
				at, named = i, true
			}
		}
	}
	if t.named, t.rows = named, records[min(at, len(records)):]; named {
		t.header, t.rows = slices.Clone(records[at].Cells), records[at+1:]
		t.header[0] = strings.TrimLeft(t.header[0], "# ")
	}
	t.rows = slices.DeleteFunc(t.rows, func(r sheet.Record) bool {
		return len(r.Cells) == 1 && isComment(r.Cells[0]) || named && slices.Equal(r.Cells, t.header)
	})
	if len(t.rows) == 0 {
		return t.errorf(1, "the table has no rows")
	}
	for _, r := range t.rows {
		if named && len(r.Cells) > len(t.header) && t.Syntax != XLSX {
			t.warnf(r.Line, "the row has more cells than the header; a cell that holds %q needs quotation marks", t.delimiter)
		}
		t.header = append(t.header, make([]string, max(len(r.Cells)-len(t.header), 0))...)
		for i, cell := range r.Cells {
			if inner, ok := strings.CutPrefix(cell, `="`); ok && strings.HasSuffix(inner, `"`) { // keeps Excel from changing a code
				r.Cells[i] = strings.TrimSuffix(inner, `"`)
			}
		}
	}
	if err := t.findColumns(want); err != nil {
		return err
	}
	t.dropAsides()
	return nil
}

// dropAsides takes off a row of units below the header, and a row of sums at the end.
func (t *Table) dropAsides() {
	if first := t.rows[0]; len(t.rows) > 1 && t.id >= 0 && t.label >= 0 && first.Cell(t.id)+first.Cell(t.label) == "" {
		t.warnf(first.Line, "the first row has neither an id nor a label, and is left out")
		t.rows = t.rows[1:]
	}
	last := t.rows[len(t.rows)-1]
	words := slices.DeleteFunc(slices.Clone(last.Cells), func(cell string) bool { return !strings.ContainsFunc(cell, unicode.IsLetter) })
	if len(t.rows) > 1 && len(t.header) > 1 && len(words) == 1 && sheet.IsTotal(words[0]) && (t.id < 0 || last.Cell(t.id) == "" || last.Cell(t.id) == words[0]) {
		t.warnf(last.Line, "the last row holds sums, and is left out")
		t.rows = t.rows[:len(t.rows)-1]
	}
}

// isComment tells "# a remark" from "#1" and "#hashtag".
func isComment(line string) bool {
	return line == "#" || strings.HasPrefix(line, "# ") || strings.HasPrefix(line, "##")
}

func (t *Table) errorf(line int, format string, args ...any) error {
	return &syntax.Error{File: t.opts.File, Line: line, Cause: fmt.Sprintf(format, args...)}
}

func (t *Table) warnf(line int, format string, args ...any) {
	if t.opts.Warn != nil {
		t.opts.Warn(&syntax.Error{File: t.opts.File, Line: line, Cause: fmt.Sprintf(format, args...)})
	}
}

// find returns the place of a name among names, or else the place that a number from 1 gives, or -1.
func find(names []string, name string) int {
	if i := byName(names, name); i >= 0 || name == "" {
		return i
	}
	var n int
	if _, err := fmt.Sscanf(name+"\n", "%d\n", &n); err != nil || n < 1 || n > len(names) {
		return -1
	}
	return n - 1
}

func byName(names []string, name string) int {
	if i := slices.Index(names, name); i >= 0 && name != "" {
		return i
	}
	return slices.IndexFunc(names, func(other string) bool { return name != "" && strings.EqualFold(other, strings.TrimSpace(name)) })
}

func quoted(names []string) string {
	const most = 12
	parts := make([]string, min(len(names), most))
	for i := range parts {
		parts[i] = fmt.Sprintf("%.40q", names[i])
	}
	if len(names) > most {
		parts = append(parts, "…")
	}
	return strings.Join(parts, ", ")
}
