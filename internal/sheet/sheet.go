// Package sheet reads delimited text and workbooks as people and spreadsheets save them,
// and writes them so that a spreadsheet takes no cell for a formula.
//
// Unlike encoding/csv it finds the delimiter, keeps comment lines and ends a line at
// a lone carriage return.
package sheet

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iliads/iliads/internal/syntax"
)

const (
	// delimiters is in order of preference: a file of semicolons may have a decimal
	// comma in every line.
	delimiters = "\t;,|"
	// sampleLines is how many lines vote on the delimiter.
	sampleLines = 50
	// maxColumns is far above the fifty or so of SSSOM, and keeps finding one by name cheap.
	maxColumns = 1000
)

// Record is a row that is not empty, or a comment.
type Record struct {
	// Line counts from 1.
	Line int
	// Cells has no empty cell at its end. A cell has no space around it, unless
	// that stood inside quotes.
	Cells []string
	// Comment is a line that starts with "#", which it includes. Cells is then nil.
	Comment string
	// Raw is the text that Cells were read from, without the line's end.
	Raw string
}

// IsTotal reports whether a cell names the row of sums below a table.
func IsTotal(cell string) bool {
	return slices.Contains([]string{"total", "totals", "grand total", "sum", "summe", "gesamt"}, strings.ToLower(strings.TrimRight(cell, ": ")))
}

// Dialect says how text is cut into cells.
type Dialect struct {
	// Delimiter is 0 for text of one column.
	Delimiter byte
	// NoComments reads a line that starts with "#" as a row.
	NoComments bool
	// MaxRows and MaxCells are limits, unless they are 0.
	MaxRows, MaxCells int
}

// Cell returns the cell at an index, or "" if there is none.
func (r Record) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// Parse splits UTF-8 text into records. The name stands in errors.
func Parse(text, name string) ([]Record, error) {
	return Dialect{Delimiter: DelimiterOf(text)}.Parse(text, name)
}

// Parse splits UTF-8 text into records. The name stands in errors, with which it returns the records so far.
func (d Dialect) Parse(text, name string) ([]Record, error) {
	p := parser{Dialect: d, rest: text, line: 1}
	if delimiter, ok := NamedDelimiter(text); ok {
		_, p.rest = cutLine(text)
		p.line, p.Delimiter = 2, delimiter
	}
	var records []Record
	for cells := 0; p.rest != ""; {
		record, ok := p.record()
		cause := d.excess(len(records), len(p.cells), cells)
		if !ok {
			cause = "a quotation mark opens a cell that never ends"
		}
		isFence := len(record.Cells) == 1 && strings.HasPrefix(record.Cells[0], "```") // the text was pasted from Markdown
		if ok && (isFence || record.Comment == "" && len(record.Cells) == 0) {
			continue
		}
		if cause != "" {
			return records, &syntax.Error{File: name, Line: record.Line, Cause: cause}
		}
		records, cells = append(records, record), cells+len(record.Cells)
	}
	return records, nil
}

// excess names the limit that one more row of some columns would pass, or returns "".
func (d Dialect) excess(rows, columns, cells int) string {
	switch {
	case columns > maxColumns:
		return fmt.Sprintf("more than the limit of %d columns", maxColumns)
	case d.MaxRows > 0 && rows >= d.MaxRows:
		return fmt.Sprintf("more than the limit of %d rows", d.MaxRows)
	case d.MaxCells > 0 && cells+columns > d.MaxCells:
		return fmt.Sprintf("more than the limit of %d cells", d.MaxCells)
	}
	return ""
}

// NamedDelimiter returns the delimiter that a first line such as "sep=;" names for Excel.
func NamedDelimiter(text string) (byte, bool) {
	first, _ := cutLine(text)
	if first = strings.Trim(first, `"`); len(first) == len("sep=;") && strings.EqualFold(first[:len("sep=")], "sep=") {
		return first[len(first)-1], true
	}
	return 0, false
}

// DelimiterOf returns the delimiter that most of the first lines hold, or else a space.
func DelimiterOf(text string) byte {
	if delimiter, ok := NamedDelimiter(text); ok {
		return delimiter
	}
	var votes [len(delimiters)]int
	quotes := 0 // a quoted cell may go on in the next line
	for seen := 0; seen < sampleLines && text != ""; {
		var line string
		if line, text = cutLine(text); line == "" || quotes%2 == 0 && strings.HasPrefix(strings.TrimPrefix(line, `"`), "#") {
			continue
		}
		seen++
		var unquoted strings.Builder
		for i, part := range strings.Split(line, `"`) {
			if (quotes+i)%2 == 0 {
				unquoted.WriteString(part)
			}
		}
		quotes += strings.Count(line, `"`)
		for i := range votes {
			if strings.IndexByte(unquoted.String(), delimiters[i]) >= 0 {
				votes[i]++
			}
		}
	}
	best, most := byte(' '), 0
	for i, n := range votes {
		if n > most {
			best, most = delimiters[i], n
		}
	}
	return best
}

func cutLine(text string) (line, rest string) {
	i := strings.IndexAny(text, "\r\n")
	switch {
	case i < 0:
		return text, ""
	case strings.HasPrefix(text[i:], "\r\n"):
		return text[:i], text[i+2:]
	}
	return text[:i], text[i+1:]
}

type parser struct {
	Dialect
	rest  string
	line  int
	cells []string
}

// record reads to the end of a line. It reports false if a quote is never closed.
func (p *parser) record() (Record, bool) {
	r := Record{Line: p.line}
	start := p.rest
	p.cells = p.cells[:0]
	p.skipSpaces()
	if p.NoComments || !strings.HasPrefix(p.rest, "#") {
		if !p.readCells() {
			return r, false
		}
		r.Raw = start[:len(start)-len(p.rest)]
		if !p.NoComments && strings.HasPrefix(strings.TrimSpace(r.Raw), `"#`) { // a spreadsheet quoted it
			r.Comment, r.Raw = strings.Join(p.cells, " "), ""
		} else {
			r.Cells = append(r.Cells, p.cells...)
		}
	}
	var comment string
	if comment, p.rest = cutLine(p.rest); comment != "" {
		r.Comment = strings.TrimRight(comment, " "+string(rune(p.Delimiter)))
	}
	p.line++
	return r, true
}

func (p *parser) readCells() bool {
	for {
		cell, ok := p.cell()
		if !ok {
			return false
		}
		if cell != "" || len(p.cells) <= maxColumns { // a spreadsheet may pad a row to any width
			p.cells = append(p.cells, unguarded(cell, len(p.cells) == 0))
		}
		if p.rest == "" || p.rest[0] != p.Delimiter {
			break
		}
		if len(p.cells) > maxColumns && cell != "" {
			return true
		}
		p.rest = p.rest[1:]
	}
	for len(p.cells) > 0 && p.cells[len(p.cells)-1] == "" {
		p.cells = p.cells[:len(p.cells)-1]
	}
	return true
}

func (p *parser) cell() (string, bool) {
	p.skipSpaces()
	if strings.HasPrefix(p.rest, `"`) {
		closed := false
		for _, escape := range [...]string{`"`, `\`} { // MySQL and some scripts write \" for ""
			end := closingQuote(p.rest, escape[0])
			if closed = closed || end >= 0; end < 0 {
				continue
			}
			after := p.rest[end+1:]
			if p.Delimiter != ' ' {
				after = strings.TrimLeft(after, " ")
			}
			if after == "" || p.ends(after[0]) {
				cell := p.rest[1:end]
				p.line += strings.Count(cell, "\n")
				p.rest = after
				return strings.ReplaceAll(cell, escape+`"`, `"`), true
			}
		}
		if !closed { // otherwise the quote is part of the text
			return "", false
		}
	}
	end := 0
	for end < len(p.rest) && !p.ends(p.rest[end]) {
		end++
	}
	cell := p.rest[:end]
	p.rest = p.rest[end:]
	return strings.TrimSpace(cell), true
}

func (p *parser) skipSpaces() { p.rest = strings.TrimLeft(p.rest, " ") }

func (p *parser) ends(c byte) bool { return c == p.Delimiter || c == '\n' || c == '\r' }

// closingQuote returns the index of the quote that ends the cell at the start of text, or -1.
func closingQuote(text string, escape byte) int {
	for i := 1; i < len(text); i++ {
		if text[i] == escape && i+1 < len(text) && text[i+1] == '"' {
			i++
		} else if text[i] == '"' {
			return i
		}
	}
	return -1
}
