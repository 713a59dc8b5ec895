package sheet

import (
	"bufio"
	"strconv"
	"strings"
)

// WriteRow writes cells as a line of TSV. A cell that a spreadsheet would run as a
// formula gets an apostrophe before it, which [Parse] takes off again.
func WriteRow(out *bufio.Writer, cells []string) error {
	for i, cell := range cells {
		if i > 0 {
			out.WriteByte('\t')
		}
		if isFormula(cell) {
			cell = "'" + cell
		}
		if strings.ContainsAny(cell, "\t\r\n\"") || strings.TrimSpace(cell) != cell {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		out.WriteString(cell)
	}
	return out.WriteByte('\n')
}

// isFormula looks past apostrophes, so that text which starts with one reads back unchanged.
func isFormula(cell string) bool {
	cell = strings.TrimLeft(cell, "' \t\r\n")
	if cell == "" || strings.IndexByte("=+-@", cell[0]) < 0 {
		return false
	}
	_, err := strconv.ParseFloat(cell, 64)
	return err != nil
}

func unguarded(cell string) string {
	if strings.HasPrefix(cell, "'") && isFormula(cell) {
		return cell[1:]
	}
	return cell
}
