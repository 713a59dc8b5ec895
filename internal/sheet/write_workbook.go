package sheet

import (
	"bufio"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"
)

// The widths of columns, in characters.
const (
	narrowestColumn = 8
	widestColumn    = 50
)

// Page is a sheet to write. Its first row is the header.
type Page struct {
	Name string
	// Rows is gone through twice.
	Rows iter.Seq[[]string]
	// Numbers names the columns that hold numbers. Every other cell is text, and never a formula.
	Numbers []string
}

// WriteWorkbook writes an xlsx file whose headers stay in sight and whose columns fit their text.
func WriteWorkbook(w io.Writer, pages ...Page) error {
	file := excelize.NewFile()
	defer file.Close()
	for i, page := range pages {
		var err error
		if i == 0 {
			err = file.SetSheetName(file.GetSheetName(0), page.Name)
		} else {
			_, err = file.NewSheet(page.Name)
		}
		if err != nil {
			return err
		}
		if err := page.write(file); err != nil {
			return err
		}
	}
	return file.Write(w)
}

func (p Page) write(file *excelize.File) error {
	out, err := file.NewStreamWriter(p.Name)
	if err != nil {
		return err
	}
	if err := p.layOut(out); err != nil {
		return err
	}
	bold, err := file.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	if err != nil {
		return err
	}
	var numeric []bool
	var values []any
	line := 0
	for row := range p.Rows {
		values, line = values[:0], line+1
		for i, cell := range row {
			var value any = cell
			switch {
			case line == 1:
				value, numeric = excelize.Cell{StyleID: bold, Value: cell}, append(numeric, slices.Contains(p.Numbers, cell))
			case cell == "":
				value = nil
			case i < len(numeric) && numeric[i]:
				if x, err := strconv.ParseFloat(cell, 64); err == nil {
					value = x
				}
			}
			values = append(values, value)
		}
		if err := out.SetRow("A"+strconv.Itoa(line), values); err != nil {
			return err
		}
	}
	return out.Flush()
}

func (p Page) layOut(out *excelize.StreamWriter) error {
	var widths []int
	rows := 0
	for row := range p.Rows {
		rows++
		widths = append(widths, make([]int, max(len(row)-len(widths), 0))...)
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	if rows > excelize.TotalRows {
		return fmt.Errorf("%d rows are more than the %d that a workbook holds: write CSV", rows, excelize.TotalRows)
	}
	for i, width := range widths {
		if err := out.SetColWidth(i+1, i+1, float64(min(max(width+2, narrowestColumn), widestColumn))); err != nil {
			return err
		}
	}
	return out.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
}

// WriteCSV writes a page as comma-separated text. Text that is not all ASCII starts with a
// byte-order mark, without which Excel would read it in another encoding.
func WriteCSV(w io.Writer, page Page) error {
	out := bufio.NewWriter(w)
	for row := range page.Rows {
		if slices.ContainsFunc(row, func(cell string) bool { return utf8.RuneCountInString(cell) != len(cell) }) {
			out.WriteString("\ufeff")
			break
		}
	}
	for row := range page.Rows {
		if err := (Dialect{Delimiter: ','}).Write(out, Record{Cells: row}); err != nil {
			return err
		}
	}
	return out.Flush()
}
