package table

import (
	"regexp"
	"slices"

	"github.com/iliads/iliads/internal/sheet"
)

// withoutBullets takes the bullets or numbers off a list in which most lines have one.
func withoutBullets(records []sheet.Record) {
	bullet := regexp.MustCompile(`^([-*•]|\d+[.)])\s+`)
	marked := 0
	for _, r := range records[:min(len(records), sampleRows)] {
		if bullet.MatchString(r.Cells[0]) {
			marked++
		}
	}
	if marked*2 <= min(len(records), sampleRows) {
		return
	}
	for _, r := range records {
		r.Cells[0] = bullet.ReplaceAllString(r.Cells[0], "")
	}
}

// fromOutline returns a table of labels and parents if each row has one cell, whose column shows its
// depth. It returns any other table as it is. The first row may name the levels.
func fromOutline(records []sheet.Record) []sheet.Record {
	rows := records
	if len(rows) > 0 && filled(rows[0]) > 1 {
		rows = rows[1:]
	}
	deeper := 0
	for i, r := range rows {
		if filled(r) != 1 {
			return records
		}
		if i > 0 && len(r.Cells) == len(rows[i-1].Cells)+1 {
			deeper++
		}
	}
	if deeper == 0 || slices.ContainsFunc(rows[:min(len(rows), maxTitles)], func(r sheet.Record) bool { return len(r.Cells) > 1 && knownNames(r.Cells) > 0 }) {
		return records
	}
	table := []sheet.Record{{Cells: []string{"label", "parent"}}}
	var above []string
	for _, r := range rows {
		depth := len(r.Cells) - 1
		above = append(above, make([]string, max(depth-len(above), 0))...)
		above = append(above[:depth], r.Cells[depth])
		row := sheet.Record{Line: r.Line, Cells: []string{r.Cells[depth]}}
		if depth > 0 && above[depth-1] != "" {
			row.Cells = append(row.Cells, above[depth-1])
		}
		table = append(table, row)
	}
	return table
}
