package plain

import (
	"bufio"
	"io"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// maxPadded is the widest cell that other rows are padded to; a wider one sticks out.
const maxPadded = 48

// Table writes rows in aligned columns, each cell passed through [Line]. It goes
// through the rows twice and keeps none of them.
func Table(w io.Writer, rows iter.Seq[[]string]) error {
	var widths []int
	for row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], min(width(Line(cell)), maxPadded))
		}
	}
	out, spaces := bufio.NewWriter(w), strings.Repeat(" ", maxPadded)
	for row := range rows {
		for len(row) > 0 && row[len(row)-1] == "" {
			row = row[:len(row)-1]
		}
		for i, cell := range row {
			cell = Line(cell)
			out.WriteString(cell)
			if i < len(row)-1 {
				out.WriteString(spaces[:max(widths[i]-width(cell), 0)])
				out.WriteString("  ")
			}
		}
		if err := out.WriteByte('\n'); err != nil {
			return err
		}
	}
	return out.Flush()
}

// width returns how many columns of a terminal text takes.
func width(text string) int {
	if utf8.RuneCountInString(text) == len(text) {
		return len(text)
	}
	return uniseg.StringWidth(text)
}
