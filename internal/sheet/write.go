package sheet

import (
	"bufio"
	"slices"
	"strconv"
	"strings"
)

// WriteRow writes cells as a line of TSV. A cell that a spreadsheet would run as a
// formula gets an apostrophe before it, which [Parse] takes off again. So does a first
// cell that would make the line a comment.
func WriteRow(out *bufio.Writer, cells []string) error {
	return Dialect{Delimiter: '\t'}.Write(out, Record{Cells: cells})
}

// Write is [WriteRow] with any delimiter. A cell that still has the value that it has in
// the record's Raw text is written as it stands there.
func (d Dialect) Write(out *bufio.Writer, r Record) error {
	old := parser{Dialect: d, rest: r.Raw}
	for i, cell := range r.Cells {
		if i > 0 {
			out.WriteByte(d.Delimiter)
		}
		if before := old.rest; before != "" {
			was, _ := old.cell()
			raw := before[:len(before)-len(old.rest)]
			if old.rest != "" {
				old.rest = old.rest[1:]
			}
			if unguarded(was, i == 0) == cell {
				out.WriteString(raw)
				continue
			}
		}
		if needsGuard(cell, i == 0) {
			cell = "'" + cell
		}
		if d.needsQuotes(cell) {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		out.WriteString(cell)
	}
	return out.WriteByte('\n')
}

// needsQuotes also quotes the semicolons of CSV, at which a spreadsheet may cut a cell too.
func (d Dialect) needsQuotes(cell string) bool {
	return strings.ContainsAny(cell, "\t\r\n\"") || strings.TrimSpace(cell) != cell ||
		d.Delimiter != '\t' && (strings.IndexByte(cell, d.Delimiter) >= 0 || strings.Contains(cell, ";"))
}

// needsGuard looks past apostrophes, so that text which starts with one reads back unchanged.
func needsGuard(cell string, first bool) bool {
	cell = strings.TrimLeft(cell, "' \t\r\n")
	if cell == "" || strings.IndexByte("=+-@", cell[0]) < 0 {
		return first && strings.HasPrefix(cell, "#")
	}
	_, err := strconv.ParseFloat(cell, 64)
	return err != nil
}

func unguarded(cell string, first bool) string {
	if strings.HasPrefix(cell, "'") && needsGuard(cell, first) {
		return cell[1:]
	}
	return cell
}

// Insert returns a record with an empty cell before the one at an index.
func (d Dialect) Insert(r Record, at int) Record {
	if at >= len(r.Cells) {
		return r
	}
	r.Cells = slices.Insert(slices.Clone(r.Cells), at, "")
	old := parser{Dialect: d, rest: r.Raw}
	for i := 0; i < at && old.rest != ""; i++ {
		if old.cell(); old.rest != "" {
			old.rest = old.rest[1:]
		}
	}
	if old.rest != "" {
		r.Raw = r.Raw[:len(r.Raw)-len(old.rest)] + string(rune(d.Delimiter)) + old.rest
	}
	return r
}
