package cli

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/iliads/iliads"
	"github.com/iliads/iliads/alignment"
	"github.com/iliads/iliads/internal/sheet"
)

// checkUnmatched checks the path of --unmatched before any long work.
func checkUnmatched(path string, output *outputFlags, inputs []string) error {
	if path == "-" && (isStdout(output.path) || output.json) || path != "" && filepath.Clean(path) == filepath.Clean(output.path) {
		return usagef("the alignment and the unmatched entities cannot both be written to %s", path)
	}
	return checkOutput(path, inputs...)
}

// writeUnmatched writes a workbook, TSV or JSON if the extension says so, and otherwise CSV.
func (a *app) writeUnmatched(ctx context.Context, path string, unmatched []iliads.Unmatched) error {
	header := []string{"side", "id", "label", "kind", "candidate_id", "candidate_label", "confidence", "reason", "iri"}
	page := sheet.Page{Name: "unmatched", Numbers: []string{"confidence"}, Rows: func(yield func([]string) bool) {
		for i, row := 0, header; yield(row) && i < len(unmatched); i++ {
			row = a.unmatchedRow(unmatched[i])
		}
	}}
	return a.write(ctx, path, func(w io.Writer) error {
		switch extension(path) {
		case ".xlsx":
			return sheet.WriteWorkbook(w, page)
		case ".json":
			return writeRowsAsJSON(w, page)
		case ".tsv", ".txt":
			out := bufio.NewWriter(w)
			for row := range page.Rows {
				_ = sheet.WriteRow(out, row) // Flush returns the first error
			}
			return out.Flush()
		}
		return sheet.WriteCSV(w, page)
	})
}

func writeRowsAsJSON(w io.Writer, page sheet.Page) error {
	var header []string
	objects := []map[string]any{}
	for row := range page.Rows {
		if header == nil {
			header = row
			continue
		}
		object := map[string]any{}
		for i, cell := range row {
			if object[header[i]] = cell; slices.Contains(page.Numbers, header[i]) {
				object[header[i]] = json.Number(cmp.Or(cell, "0"))
			}
		}
		objects = append(objects, object)
	}
	return json.NewEncoder(w).Encode(objects)
}

func (a *app) unmatchedRow(u iliads.Unmatched) []string {
	side, confidence := 0, ""
	if u.InTarget {
		side = 1
	}
	var candidate alignment.Entity
	if u.Best != nil {
		candidate, confidence = [...]alignment.Entity{u.Best.Target, u.Best.Source}[side], strconv.FormatFloat(u.Best.Confidence, 'f', -1, 64)
	}
	a.identify(side, &u.Entity)
	a.identify(1-side, &candidate)
	return []string{
		[...]string{"source", "target"}[side], cmp.Or(u.Entity.ID, u.Entity.IRI), u.Entity.Label, string(u.Entity.Kind),
		cmp.Or(candidate.ID, candidate.IRI), candidate.Label, confidence, u.Reason, u.Entity.IRI,
	}
}

// coverageText is as "3 of 4 source entities (75%)". A share is rounded down, so that 100% means all.
func coverageText(c iliads.Coverage, side string) string {
	return fmt.Sprintf("%d of %d %s entities (%d%%)", c.Matched, c.Total, side, 100*c.Matched/max(c.Total, 1))
}
